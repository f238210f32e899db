"""What the semantic parsers share: their constraints, and writing graphs to Docs."""

from abc import abstractmethod
from collections.abc import Iterator
from typing import Any, ClassVar, NamedTuple

import numpy
from numpy import ndarray
from spacy import attrs
from spacy.tokens import Doc
from spacy.training import Example

from ...batch.gold import Gold
from ...batch.gold_graphs import GoldGraphs, incoming_arcs
from ...batch.layout import Layout
from ...batch.tokens import Tokens
from ...errors import DepgenError
from ...formats.sentence import FALLBACK_LABEL
from ...graph import store
from ...graph.guarantees import Constraints
from ...graph.store import ArcColumns
from ...linear.parsers.arcs import GoldArcs
from ...text import ragged
from ...text.words import FORM, Words
from .. import scores
from ..base import Component
from ..conllu import Written, as_conllu
from .labels import GraphLabels


class Graphs(NamedTuple):
    arcs: ArcColumns  # between the words of `Layout.words`
    words: Words  # with whatever tags are known by now


class GraphOutput(Component):
    """Settings: the three constraints, each True, False, or None for as in the training data."""

    stored: ClassVar[tuple[str, ...]] = ("graph_labels", "obeyed")
    forms_words = False  # a graph has nowhere to keep the arcs of half a token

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
        graphs = GoldGraphs.of(gold)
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

    def _has_annotation(self, doc: Doc) -> bool:
        return any(arcs is not None for arcs in incoming_arcs(doc))

    def _add_labels(self, labels: list[str]) -> None:
        self.graph_labels.add([[((False, label, ""),) for label in labels], []])
        self._labels_grew()

    def grow_for(self, gold: Gold) -> None:
        super().grow_for(gold)
        arcs, is_grown = self.graph_labels.encode_growing(GoldGraphs.of(gold))
        gold.encoded[self.name] = arcs  # encoding is too slow to do twice
        if is_grown:
            self._labels_grew()

    def _gold_arcs(self, gold: Gold) -> GoldArcs:
        return gold.encoded.get(self.name) or self.graph_labels.encode(GoldGraphs.of(gold))

    def _labels_grew(self) -> None:
        """Make room in the models for all of `graph_labels`."""

    def _write_graphs(self, layout: Layout, arcs: ArcColumns) -> None:
        """arcs: between tokens."""
        tokens = layout.tokens
        store.write_batch(
            list(layout.docs), tokens.owners, tokens.offsets, tokens.values[:, FORM], arcs
        )

    def _token_arcs(self, layout: Layout, arcs: ArcColumns) -> ArcColumns:
        if self.constraints.single_root and len(layout.words.lengths) > len(layout.whole_lengths):
            arcs = _with_one_top(arcs, ragged.owners(layout.whole_lengths))
        tokens = numpy.append(layout.word_tokens, -1).astype("int64")
        arcs = arcs._replace(heads=tokens[arcs.heads], dependents=tokens[arcs.dependents])
        if len(layout.tokens.visible) < len(layout.tokens):
            arcs = arcs.joined(ArcColumns.of(self._loose_arcs(layout)))
        return arcs

    def _loose_arcs(self, layout: Layout) -> Iterator[store.StoredArc]:
        """Arcs for whitespace and emoji, where the constraints call for them."""
        loose, hosts = layout.hosts()
        _, single_root, reachable = self.constraints
        for host, token in zip(hosts.tolist(), loose.tolist(), strict=True):
            if host == token and (single_root or reachable):
                yield None, token, self.graph_labels.top_label, None
            elif reachable:
                yield host, token, FALLBACK_LABEL, None


class SemanticOutput(GraphOutput):
    """A parser that gives graphs and no tree."""

    @abstractmethod
    def _parse(self, layout: Layout) -> Graphs:
        """The graphs of a batch that has words."""

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(self.graph_labels.names) if self.is_trained else ()

    def _predict(self, tokens: Tokens) -> tuple[Layout, Graphs]:
        layout = self.layout(tokens)
        empty = Graphs(ArcColumns.of([]), layout.words)
        return layout, self._parse(layout) if len(layout.words) else empty

    def _annotate(self, layout: Layout, found: Graphs) -> None:
        columns = self._token_tags(layout, found.words)
        if not layout.tokens.given_starts.all():
            columns[attrs.SENT_START] = layout.start_column()
        layout.write(columns)
        store.clear(layout.docs)
        self._write_graphs(layout, self._token_arcs(layout, found.arcs))

    def _as_conllu(self, docs: list[Doc]) -> Written:
        """Parse Docs that have no trees, without changing them."""
        layout, found = self.predict(docs)
        tags = self._token_tags(layout, found.words)
        return as_conllu(layout, tags, {}, self._token_arcs(layout, found.arcs))

    def _scores(self, examples: list[Example]) -> dict[str, Any]:
        return scores.score_graphs(examples)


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
