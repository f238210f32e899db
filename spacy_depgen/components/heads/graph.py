"""A graph from the network's score for every arc (Dozat and Manning, 2018)."""

import math
from functools import lru_cache
from typing import Any

import numpy
from numpy import ndarray
from spacy.util import registry

from ...batch.gold import Gold
from ...batch.inventory import Inventory
from ...decoders.batch import ArcBatch
from ...errors import DepgenError, check_range
from ...graph.store import ArcColumns
from ...neural import losses
from ...neural.networks.biaffine import build_scorer
from ...neural.networks.inference import best_allowed
from ...neural.networks.labeller import Arcs
from ...text import ragged
from ..semantic.labels import GraphLabels
from ..semantic.layer import GraphLayer
from ..semantic.relabeller import Relabeller
from .base import ArcHead, Chunk, Lesson, Parse


@registry.misc("depgen.GraphHead.v1")
def make_graph_head(
    arc_width: int = 128,
    label_width: int = 64,
    graph: str | None = None,
    acyclic: bool | None = None,
    single_root: bool | None = None,
    reachable: bool | None = None,
    threshold: float = 0.7,
    ranking_weight: float = 1.0,
    tree_weight: float = 3.0,
    added_weight: float = 1.0,
) -> "GraphHead":
    settings = dict(locals(), from_trees=False)
    return GraphHead(build_scorer(arc_width, label_width), settings)


class GraphHead(GraphLayer, ArcHead):
    """`tree_weight` is added to the scores of the tree's arcs and labels, if there is a tree.
    `added_weight` weighs the loss of the arcs that the tree lacks."""

    optional = ("relabeller",)
    relabeller: Relabeller | None = None

    def check_settings(self) -> None:
        if not 0 < self.cfg["threshold"] < 1:
            raise DepgenError(f"threshold must lie between 0 and 1, not {self.cfg['threshold']}.")
        for name in ("ranking_weight", "tree_weight", "added_weight"):
            check_range(self.cfg, name, 0)

    @property
    def class_count(self) -> int:
        return len(self.graph_labels.bundles)

    def collect(self, gold: Gold) -> None:
        self._collect_graph_labels(gold)
        self.relabeller = Relabeller(self.class_count) if self.cfg.get("linear_weight") else None

    def _labels_grew(self) -> None:
        self.fit_labeller()
        if self.relabeller:
            self.relabeller.model.grow(self.class_count)

    def learn(self, lesson: Lesson) -> float:
        rows, known, _ = lesson.gold.targets[self.key]
        if not known.any():
            return 0.0
        found, backprop = self.begin(lesson)
        words, heads, labels = numpy.ascontiguousarray(rows.T)
        ranking = self.cfg["ranking_weight"]
        arc_loss, d_arcs = losses.arc_presence(found.arcs, words, heads, known, ranking)
        if (weight := self.cfg.get("added_weight", 1)) != 1:
            tree = lesson.gold.heads[words]
            cells = (found.arcs.rows[words] + heads)[(tree >= 0) & (tree != heads)]
            d_arcs[cells] += (weight - 1) * (losses.sigmoid(found.arcs.scores[cells]) - 1)
            arc_loss += (weight - 1) * float(numpy.logaddexp(0, -found.arcs.scores[cells]).sum())
        label_loss, d_labels = losses.cross_entropy(found.label(Arcs(words, heads)), labels)
        lesson.d_vectors += backprop(d_arcs / len(known), d_labels / len(known))
        return arc_loss + label_loss

    def decode(self, chunk: Chunk) -> tuple[ndarray, ndarray]:
        """Rows of (word, its head or -1, class) with words of the batch, and their logits."""
        found, tree = chunk.scores[self.name], self.parser.tree
        arcs, raised = found.arcs, found.arcs.scores.copy()
        if has_tree := tree is not None and tree.name in chunk.decoded:
            _, tree_heads, tree_labels, _ = chunk.decoded[tree.name]
            raised[arcs.rows + tree_heads] += self.cfg["tree_weight"]
        raised -= math.log(self.cfg["threshold"] / (1 - self.cfg["threshold"]))
        pairs = ArcBatch(raised, arcs.lengths).graphs(*self.constraints)
        words, heads = chosen = Arcs(*numpy.ascontiguousarray(pairs.T))
        scores = found.label(chosen)
        if has_tree and tree:
            shared = _agreement(tree.inventory, self.graph_labels, self.class_count)
            bonus = numpy.float32(self.cfg["tree_weight"]) * (tree_heads[words] == heads)
            scores += shared[tree_labels[words]] * bonus[:, None]
        if self.relabeller:
            self.relabeller.add_scores(chunk.words, chosen, self.cfg["linear_weight"], scores)
        labels = best_allowed(scores, self.graph_labels.choices, heads == 0)
        tops = numpy.where(
            heads > 0, chunk.rows[ragged.batch_places(words, heads, arcs.lengths)], -1
        )
        rows = numpy.column_stack([chunk.rows[words], tops, labels])
        return rows, arcs.scores[arcs.rows[words] + heads]

    def finish(self, decoded: list[Any], parse: Parse) -> ArcColumns:
        if not decoded:
            return ArcColumns.of([])
        rows, logits = map(numpy.concatenate, zip(*decoded, strict=True))
        order = numpy.argsort(rows[:, 0], kind="stable")
        if parse.kept is not None:
            order = order[parse.kept[rows[order, 0]]]
        words, heads = parse.renumbered(rows[order, :2]).T
        places = ragged.positions_of(parse.words.lengths)[heads] + 1
        is_top = rows[order, 1] < 0
        kept = is_top | (words != heads)
        rows = numpy.column_stack([words, places * ~is_top, rows[order, 2]])[kept]
        probs = numpy.fmax(losses.sigmoid(logits[order][kept]), 0)  # which leaves no NaN
        return self.graph_labels.decode(rows, probs, parse.words)

    def write(self, result: ArcColumns, parse: Parse) -> None:
        self.write_graphs(parse.layout, result)


@lru_cache(maxsize=8)
def _agreement(tree: Inventory, graph: GraphLabels, size: int) -> ndarray:
    """(tree's classes, graph's classes): whether they share a relation. size: as `graph` grows."""
    relations = [{label.split(":")[0].lower() for _, label, _ in own} for own in graph.bundles]
    names = [name.split(":")[0].lower() for name in tree.names()]
    return numpy.array([[name in own for own in relations] for name in names], dtype="float32")
