"""What the semantic parsers share: their constraints, and writing graphs to Docs."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any, NamedTuple

import numpy
from spacy import attrs
from spacy.training import Example

from ..errors import DepgenError
from ..formats.sentence import FALLBACK_LABEL
from ..graph import store
from ..graph.constraints import Constraints
from ..text import ragged
from ..text.words import Words
from . import scores
from .base import Component
from .gold import Gold
from .gold_graphs import GoldGraphs
from .graph_labels import GraphLabels, ScoredArc
from .layout import Layout

# The number of a Doc in the batch, and some of its arcs.
DocArcs = tuple[int, list[store.StoredArc]]


class Graphs(NamedTuple):
    graphs: list[list[ScoredArc]]  # for each sentence of `Layout.words`
    words: Words  # with whatever tags are known by now


class GraphComponent(Component):
    """Settings: the three constraints, each True, False, or None for as in the training data."""

    stored = (*Component.stored, "graph_labels", "obeyed")
    forms_words = False  # a graph has nowhere to keep the arcs of half a token

    def _parse(self, layout: Layout) -> Graphs:
        raise NotImplementedError

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(self.graph_labels.names) if self.is_trained else ()

    @property
    def constraints(self) -> Constraints:
        """What every graph from this parser obeys."""
        given = (self.cfg[name] for name in Constraints._fields)
        return Constraints(
            *(b if a is None else a for a, b in zip(given, self.obeyed, strict=True))
        )

    def _collect_labels(self, gold: Gold, both_ways: bool, chain_label: str | None) -> GoldGraphs:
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

    def _predict(self, layout: Layout) -> Graphs:
        return self._parse(layout) if len(layout.words) else Graphs([], layout.words)

    def _annotate(self, layout: Layout, found: Graphs) -> None:
        columns = self._token_tags(layout, found.words)
        if not layout.tokens.preset_starts.all():
            columns[attrs.SENT_START] = layout.start_column()
        layout.write(columns)
        arcs: list[list[store.StoredArc]] = [[] for _ in layout.docs]
        for doc, new in chain(self._word_arcs(layout, found.graphs), self._loose_arcs(layout)):
            arcs[doc] += new
        for doc, own_arcs in zip(layout.docs, arcs, strict=True):
            store.write(doc, own_arcs)

    def _word_arcs(self, layout: Layout, graphs: list[list[ScoredArc]]) -> Iterator[DocArcs]:
        lengths = layout.words.lengths
        in_doc = ragged.positions_of(layout.tokens.lengths)[layout.word_tokens]
        firsts = layout.word_tokens[ragged.starts_of(lengths)]
        docs, opens = layout.tokens.owners[firsts], numpy.diff(layout.sentences[firsts], prepend=-1)
        pieces = zip(graphs, ragged.split(in_doc.tolist(), lengths), docs, opens, strict=True)
        top = None
        for graph, words, doc, opens_sentence in pieces:
            heads = [None, *words]
            arcs = [(heads[head], words[word - 1], label, p) for head, word, label, p in graph]
            if opens_sentence:
                top = next((word for head, word, _, _ in arcs if head is None), None)
            elif self.constraints.single_root:  # a later piece of a long sentence
                tops = {word for head, word, _, _ in arcs if head is None}
                arcs = [arc for arc in arcs if arc[0] is not None]
                arcs += [(top, word, FALLBACK_LABEL, None) for word in tops]
            yield doc, arcs

    def _loose_arcs(self, layout: Layout) -> Iterator[DocArcs]:
        """Arcs for whitespace and emoji, where the constraints call for them."""
        loose, hosts = layout.hosts()
        _, single_root, reachable = self.constraints
        in_doc = ragged.positions_of(layout.tokens.lengths)
        columns = layout.tokens.owners[loose], in_doc[hosts].tolist(), in_doc[loose].tolist()
        for doc, host, token in zip(*columns, strict=True):
            if host == token and (single_root or reachable):
                yield doc, [(None, token, self.graph_labels.top_label, None)]
            elif reachable:
                yield doc, [(host, token, FALLBACK_LABEL, None)]

    def score(self, examples: Iterable[Example], **settings: Any) -> dict[str, Any]:
        return scores.score_graphs(list(examples))
