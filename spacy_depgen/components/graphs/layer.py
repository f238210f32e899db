"""What the semantic parsers share: their constraints, and writing graphs to Docs."""

from collections.abc import Iterator
from typing import Any, ClassVar

import numpy
from numpy import ndarray
from spacy.glossary import GLOSSARY
from spacy.tokens import Doc
from spacy.training import Example

from ...batch.gold import Gold
from ...batch.gold_graphs import GoldGraphs, incoming_arcs
from ...batch.layout import Layout
from ...batch.targets import Targets
from ...errors import DepgenError
from ...formats.sentence import FALLBACK_LABEL
from ...graph import store
from ...graph.glossary import explain_labels
from ...graph.guarantees import Constraints
from ...graph.store import WHOLE_TOKEN, ArcColumns, WordArcs
from ...storage import Stored
from ...text import ragged
from .. import scores
from .labels import GraphLabels


class GraphLayer(Stored):
    """For a linear parser, and for the neural parser's graph heads.

    Settings: the three constraints, each True, False, or None for as in the training data; the
    name of the `graph`; and `from_trees`, for whether a tree stands in for a missing graph.
    """

    stored: ClassVar[tuple[str, ...]] = ("graph_labels", "obeyed")
    cfg: dict[str, Any]
    name: str
    key: Any

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(self.graph_labels.names) if hasattr(self, "graph_labels") else ()

    @property
    def _source(self) -> tuple[str | None, bool]:
        return self.cfg.get("graph"), self.cfg.get("from_trees", True)

    @property
    def constraints(self) -> Constraints:
        """What every graph from this parser obeys."""
        given = (self.cfg[name] for name in Constraints._fields)
        return Constraints(
            *(b if a is None else a for a, b in zip(given, self.obeyed, strict=True))
        )

    def _collect_graph_labels(
        self, gold: Gold, both_ways: bool = False, chain_label: str | None = None
    ) -> GoldGraphs:
        graphs = GoldGraphs.of(gold, *self._source)
        if not any(graphs.graphs):
            raise DepgenError(
                f"The training examples of '{self.name}' have no graphs. Read them from a "
                "treebank, or set `doc._.graph` on their references."
            )
        self.obeyed = list(graphs.constraints())
        self.graph_labels = GraphLabels(
            graphs, both_ways and not self.constraints.acyclic, chain_label
        )
        return graphs

    def has_annotation(self, doc: Doc) -> bool:
        return any(arcs is not None for arcs in incoming_arcs(doc, *self._source))

    def _add_labels(self, labels: list[str]) -> None:
        self.graph_labels.add([[((False, label, ""),) for label in labels], []])
        self._labels_grew()

    def grow_for(self, gold: Gold) -> None:
        (rows, known), is_grown = self.graph_labels.encode_growing(
            GoldGraphs.of(gold, *self._source)
        )
        gold.targets[self.key] = Targets(rows, known > 0)  # encoding is too slow to do twice
        if is_grown:
            self._labels_grew()

    def read(self, gold: Gold) -> Targets:
        rows, known = self.graph_labels.encode(GoldGraphs.of(gold, *self._source))
        return Targets(rows, known > 0)

    def _labels_grew(self) -> None:
        """Make room in the models for all of `graph_labels`."""

    def clear(self, docs: list[Doc]) -> None:
        store.clear(docs, self.cfg.get("graph"))

    def write_graphs(self, layout: Layout, arcs: ArcColumns) -> None:
        name = self.cfg.get("graph")
        if unexplained := set(arcs.labels).difference(GLOSSARY):  # those that hold a lemma
            explain_labels(unexplained)
        if not (layout.is_plain and layout.words.lengths is layout.whole_lengths):
            found = self.word_arcs(layout, arcs)
            store.write_parts(layout.entries, layout.tokens.offsets, found, name)
            arcs = found.between_tokens()
        layout.entries.store_graph(store.key_of(name), *arcs)

    def word_arcs(self, layout: Layout, arcs: ArcColumns) -> WordArcs:
        if self.constraints.single_root and len(layout.words.lengths) > len(layout.whole_lengths):
            arcs = _with_one_top(arcs, ragged.owners(layout.whole_lengths))
        tokens = numpy.append(layout.word_tokens, -1).astype("int64")
        ends = numpy.stack([arcs.heads, arcs.dependents])
        arcs = arcs._replace(heads=tokens[arcs.heads], dependents=tokens[arcs.dependents])
        if layout.tokens.has_space:
            arcs = arcs.joined(ArcColumns.of(self._loose_arcs(layout)))
        parts = numpy.full((2, len(arcs.heads)), WHOLE_TOKEN)
        if len(layout.splits):
            numbers = numpy.arange(len(layout.words)) - layout.first_words[layout.word_tokens]
            numbers[layout.word_counts[layout.word_tokens] == 1] = WHOLE_TOKEN
            parts[:, : ends.shape[1]] = numpy.append(numbers, WHOLE_TOKEN)[ends]
        return WordArcs(arcs, parts)

    def _loose_arcs(self, layout: Layout) -> Iterator[store.StoredArc]:
        """Arcs for whitespace and emoji, where the constraints call for them."""
        loose, hosts = layout.hosts()
        _, single_root, reachable = self.constraints
        for host, token in zip(hosts.tolist(), loose.tolist(), strict=True):
            if host == token and (single_root or reachable):
                yield None, token, self.graph_labels.top_label, None
            elif reachable:
                yield host, token, FALLBACK_LABEL, None

    def score(self, examples: list[Example]) -> dict[str, Any]:
        return scores.score_graphs(examples, *self._source)


def _with_one_top(arcs: ArcColumns, sentences: ndarray) -> ArcColumns:
    """The later pieces of a long sentence hang from the top of the first."""
    tops: dict[int, int] = {}
    for word in sorted(arcs.dependents[arcs.heads < 0].tolist()):
        tops.setdefault(sentences[word], word)
    joined: dict[store.StoredArc, None] = {}  # a top with two labels gets one arc
    for head, word, label, prob in zip(
        arcs.heads.tolist(), arcs.dependents.tolist(), *arcs[2:], strict=True
    ):
        if head < 0 and (top := tops[sentences[word]]) != word:
            head, label, prob = top, FALLBACK_LABEL, None
        joined[head, word, label, prob] = None
    return ArcColumns.of(joined)
