"""`depgen_joint_parser`: a tree and a graph from one pass of one network."""

from functools import lru_cache
from typing import Any

import numpy
from numpy import ndarray
from spacy.training import Example
from spacy.vocab import Vocab
from thinc.api import Model

from ...batch.gold import Gold
from ...batch.inventory import Inventory
from ...batch.layout import Layout
from ...decoders.batch import ArcBatch
from ...errors import DepgenError
from ...graph import store
from ...graph.store import ArcColumns
from ...neural.networks.biaffine import Gradients, ParserScores
from .. import scores
from ..trees.biaffine import BiaffineParser
from ..trees.writing import Trees
from .arc_scores import ChunkArcs, ScoredGraphs
from .labels import GraphLabels


class JointParser(BiaffineParser, ScoredGraphs):
    """`tree_weight` is added to the graph's scores for the tree's arcs and labels."""

    def __init__(self, vocab: Vocab, name: str, model: Model, **settings: Any) -> None:
        if "graph" not in model.ref_names:
            raise DepgenError(f"The model of '{name}' must be a depgen.JointBiaffine.v1.")
        super().__init__(vocab, name, model, crop=0.0, **settings)
        self.forms_words = False

    def _initialize(self, gold: Gold, earlier: list[Any]) -> None:
        self._collect_graph_labels(gold)
        super()._initialize(gold, earlier)

    @property
    def _label_counts(self) -> list[int]:
        return [len(self.inventory), len(self.graph_labels.bundles)]

    def _losses(self, gold: Gold, found: ParserScores) -> tuple[float, Gradients]:
        assert found.graph is not None
        loss, gradients = super()._losses(gold, found)
        (arc_loss, d_arcs), (label_loss, d_labels) = self._graph_losses(gold, found.graph)
        graph = Gradients(gradients.tags, d_arcs / len(gold.words), d_labels / len(gold.words))
        return loss + arc_loss + label_loss, gradients._replace(graph=graph)

    def _parse(self, layout: Layout) -> Trees:
        chunks: list[ChunkArcs] = []
        trees = self._parse_chunks(layout, lambda *given: chunks.append(self._graph(*given)))
        return trees._replace(graph=self._joined(chunks, trees.words))

    def _graph(
        self, rows: ndarray, found: ParserScores, heads: ndarray, labels: ndarray
    ) -> ChunkArcs:
        assert found.graph is not None
        arcs, weight = found.graph.arcs, self.cfg["tree_weight"]
        raised = arcs.scores.copy()
        raised[arcs.rows + heads] += weight
        chosen = self._choose_arcs(ArcBatch(raised, arcs.lengths))
        label_scores = found.graph.label(chosen)
        in_tree = heads[chosen.dependents] == chosen.heads
        agreement = _agreement(self.inventory, self.graph_labels, *self._label_counts)[
            labels[chosen.dependents]
        ]
        label_scores += agreement * (numpy.float32(weight) * in_tree)[:, None]
        return self._labelled(rows, arcs, chosen, label_scores)

    def _annotate(self, layout: Layout, trees: Trees) -> None:
        store.clear(layout.docs)  # now, while there are no probabilities to search through
        super()._annotate(layout, trees)
        self._write_graphs(layout, self._token_graph(layout, trees))

    def _token_graph(self, layout: Layout, trees: Trees) -> ArcColumns:
        return self._token_arcs(layout, trees.graph or ArcColumns.of([]))

    def _scores(self, examples: list[Example]) -> dict[str, Any]:
        return super()._scores(examples) | scores.score_graphs(examples)


@lru_cache(maxsize=8)
def _agreement(tree: Inventory, graph: GraphLabels, *sizes: int) -> ndarray:
    """(tree's classes, graph's classes): whether they share a relation. sizes: as they grow."""
    relations = [{label.split(":")[0].lower() for _, label, _ in own} for own in graph.bundles]
    names = [name.split(":")[0].lower() for name in tree.names()]
    return numpy.array([[name in own for own in relations] for name in names], dtype="float32")
