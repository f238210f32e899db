"""What the semantic parsers share: their constraints, and writing graphs to Docs."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy
from numpy import ndarray
from spacy import attrs
from spacy.training import Example

from ..errors import DepgenError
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
from .tree_parser import FALLBACK_LABEL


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
        tokens = layout.tokens
        columns = self._token_tags(layout, found.words)
        if not tokens.preset_starts.all():
            columns[attrs.SENT_START] = layout.start_column()
        layout.write(columns)
        arcs: list[list[store.StoredArc]] = [[] for _ in layout.docs]
        in_doc = ragged.positions_of(tokens.lengths)
        lengths = layout.words.lengths
        firsts = layout.word_tokens[ragged.starts_of(lengths)]
        pieces = ragged.split(in_doc[layout.word_tokens].tolist(), lengths)
        sentence, top = -1, None
        for graph, piece, doc, owner in zip(
            found.graphs,
            pieces,
            tokens.owners[firsts].tolist(),
            layout.sentences[firsts].tolist(),
            strict=True,
        ):
            token = [None, *piece]
            new = [
                (token[head], token[dependent], label, prob)
                for head, dependent, label, prob in graph
            ]
            if owner != sentence:
                sentence, top = owner, next((arc[1] for arc in new if arc[0] is None), None)
            elif self.constraints.single_root:  # a later piece of a long sentence
                new = list(
                    dict.fromkeys(
                        a if a[0] is not None else (top, a[1], FALLBACK_LABEL, None) for a in new
                    )
                )
            arcs[doc] += new
        for doc, arc in self._loose_arcs(layout, in_doc):
            arcs[doc].append(arc)
        for doc, own_arcs in zip(layout.docs, arcs, strict=True):
            store.write(doc, own_arcs)

    def _loose_arcs(self, layout: Layout, in_doc: ndarray) -> list[tuple[int, store.StoredArc]]:
        """Arcs for whitespace and emoji, where the constraints call for them."""
        loose, hosts = layout.hosts()
        _, single_root, reachable = self.constraints
        needed = numpy.logical_or(reachable, single_root & (loose == hosts))
        top_label = self.graph_labels.bundles[self.graph_labels.choices[1][0]][0][1]
        columns = layout.tokens.owners[loose], in_doc[hosts], in_doc[loose]
        return [
            (
                doc,
                (None, token, top_label, None)
                if host == token
                else (host, token, FALLBACK_LABEL, None),
            )
            for doc, host, token in zip(
                *(column[needed].tolist() for column in columns), strict=True
            )
        ]

    def score(self, examples: Iterable[Example], **settings: Any) -> dict[str, Any]:
        return scores.score_graphs(list(examples))
