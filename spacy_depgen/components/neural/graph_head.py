"""A graph from the network's score for every arc (Dozat and Manning, 2018)."""

import math
from typing import Any

import numpy
from spacy.util import registry

from ...batch.gold import Gold
from ...engine.compiling import Table
from ...errors import DepgenError, check_range
from ...graph.store import ArcColumns
from ...neural import losses
from ...neural.networks.biaffine import build_scorer
from ...neural.networks.labeller import Arcs
from ...text import ragged
from ..graphs.layer import GraphLayer
from .head import ArcHead, Parse, TrainingBatch
from .relabeller import Relabeller
from .tree_constraints import PUNCTUATION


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

    def learn(self, batch: TrainingBatch) -> float:
        rows, known, _ = batch.gold.targets[self.key]
        if not known.any():
            return 0.0
        found, backprop = self.begin(batch)
        words, heads, labels = numpy.ascontiguousarray(rows.T)
        ranking = self.cfg["ranking_weight"]
        arc_loss, d_arcs = losses.arc_presence(found.arcs, words, heads, known, ranking)
        if (weight := self.cfg.get("added_weight", 1)) != 1:
            tree = batch.gold.heads[words]
            cells = (found.arcs.rows[words] + heads)[(tree >= 0) & (tree != heads)]
            d_arcs[cells] += (weight - 1) * (losses.sigmoid(found.arcs.scores[cells]) - 1)
            arc_loss += (weight - 1) * float(numpy.logaddexp(0, -found.arcs.scores[cells]).sum())
        label_loss, d_labels = losses.cross_entropy(found.label(Arcs(words, heads)), labels)
        batch.d_vectors += backprop(d_arcs / len(known), d_labels / len(known))
        return arc_loss + label_loss

    def compiled(self, tree_labels: list[str]) -> dict[str, Any]:
        relations = [
            {x.split(":")[0].lower() for _, x, _ in own} for own in self.graph_labels.bundles
        ]
        # Enhanced UD adds no arc to a punctuation mark, so the tree alone attaches it.
        is_in_both = PUNCTUATION in tree_labels and PUNCTUATION in self.graph_labels.names
        copies_marks = is_in_both and self.cfg.get("tree_weight")
        return self._weights(
            "graph",
            punctuation=tree_labels.index(PUNCTUATION) if copies_marks else -1,
            masks=self._masks(self.graph_labels.choices),
            agreement=[[x.split(":")[0].lower() in own for own in relations] for x in tree_labels],
            margin=math.log(self.cfg["threshold"] / (1 - self.cfg["threshold"])),
            tree_weight=self.cfg.get("tree_weight", 0),
            keeps_scores=self.relabeller is not None,
            **self.constraints._asdict(),
        )

    def finish(self, decoded: Table, parse: Parse) -> ArcColumns:
        cells, probs, scores = decoded
        words, places, classes = cells
        if self.relabeller and len(words):
            self.relabeller.add_scores(
                parse.read, (words, places), self.cfg["linear_weight"], scores
            )
            masks = numpy.array(self._masks(self.graph_labels.choices))[1 * (places == 0)]
            classes[:] = numpy.where(masks, scores.clip(-1e30), -numpy.inf).argmax(axis=1)
        if parse.kept is not None:
            heads = parse.renumbered(ragged.batch_places(words, places, parse.read.lengths))
            kept = parse.kept[words] & ((places == 0) | (parse.renumbered(words) != heads))
            places[:] = (ragged.positions_of(parse.words.lengths)[heads] + 1) * (places > 0)
            words[:] = parse.renumbered(words)
            cells, probs = cells[:, kept], probs[kept]
        return self.graph_labels.decode(cells, probs, parse.words)

    def write(self, result: ArcColumns, parse: Parse) -> None:
        self.write_graphs(parse.layout, result)
