"""`depgen_semantic_parser`: biaffine scores for every arc (Dozat and Manning, 2018)."""

import math
from typing import Any

import numpy
from spacy.vocab import Vocab
from thinc.api import Model

from ..decoders.batch import ArcBatch
from ..errors import DepgenError
from ..neural import losses
from ..neural.inference import best_allowed
from ..neural.labeller import Arcs
from .gold import Gold
from .gold_graphs import GoldGraphs
from .layout import Layout
from .neural import NeuralComponent
from .relabeller import Relabeller
from .semantic import GraphComponent, Graphs


class SemanticParser(NeuralComponent, GraphComponent):
    stored = (*GraphComponent.stored, *NeuralComponent.stored, "relabeller")

    def __init__(self, vocab: Vocab, name: str, model: Model, **settings: Any) -> None:
        super().__init__(vocab, name, model, **settings)
        if not 0 < settings["threshold"] < 1:
            raise DepgenError(f"threshold must lie between 0 and 1, not {settings['threshold']}.")
        self._configure_network()

    def _initialize(self, gold: Gold, earlier: list[Any]) -> None:
        graphs = self._collect_labels(gold, both_ways=False, chain_label=None)
        classes = len(self.graph_labels.bundles)
        self.relabeller = Relabeller(classes) if self.cfg["linear_weight"] else None
        self._initialize_network(
            gold, classes, self.relabeller.attributes if self.relabeller else ()
        )
        if self.relabeller:
            self.relabeller.fit(self.inputs.prepare(gold.words), self.graph_labels.encode(graphs))

    def _update(self, gold: Gold, drop: float) -> float:
        rows, known = self.graph_labels.encode(GoldGraphs.of(gold))
        words, heads, labels = numpy.ascontiguousarray(rows.T)
        weight = self.cfg["ranking_weight"]
        return self._train_network(
            gold,
            drop,
            Arcs(words, heads),
            labels,
            lambda arcs: losses.arc_presence(arcs, words, heads, known > 0, weight),
        )

    def _decode(self, arcs: ArcBatch) -> Arcs:
        margin = math.log(self.cfg["threshold"] / (1 - self.cfg["threshold"]))
        wanted = ArcBatch(arcs.scores - margin, arcs.lengths)
        return Arcs(*numpy.ascontiguousarray(wanted.graphs(*self.constraints).T))

    def _parse(self, layout: Layout) -> Graphs:
        tags = numpy.empty(len(layout.words), dtype="int32")
        found_rows, logits = [], []
        for rows, batch, found in self._chunks(layout):
            words, heads = chosen = self._decode(found.arcs)
            label_scores = found.label(chosen)
            if self.relabeller:
                weight = self.cfg["linear_weight"]
                self.relabeller.add_scores(batch.words, chosen, weight, label_scores)
            labels = best_allowed(label_scores, self.graph_labels.choices, heads == 0)
            found_rows.append(numpy.column_stack([rows[words], heads, labels]))
            logits.append(found.arcs.scores[found.arcs.rows[words] + heads])
            tags[rows] = found.tags
        arcs = numpy.concatenate(found_rows)
        order = numpy.argsort(arcs[:, 0], kind="stable")
        probs = losses.sigmoid(numpy.nan_to_num(numpy.concatenate(logits)[order]))
        tagged = self._tagged(layout.words, tags)
        return Graphs(self.graph_labels.decode(arcs[order], probs, tagged), tagged)
