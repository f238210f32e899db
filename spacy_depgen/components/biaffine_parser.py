"""`depgen_biaffine_parser`: neural arc scores, and the best tree under them."""

from typing import Any

import numpy
from numpy import ndarray
from spacy.vocab import Vocab
from thinc.api import Model

from ..decoders.batch import ArcBatch
from ..errors import check_choice
from ..neural import losses
from ..neural.biaffine import ParserInput
from ..neural.labeller import Arcs
from .cropping import with_cropped_copies
from .gold import Gold
from .layout import Layout
from .neural import NeuralComponent, best_allowed
from .tree_parser import TreeParser, Trees

LOSSES = ("head-selection", "crf")


class BiaffineParser(NeuralComponent, TreeParser):
    stored = (*TreeParser.stored, *NeuralComponent.stored)

    def __init__(self, vocab: Vocab, name: str, model: Model, **settings: Any) -> None:
        check_choice("loss", settings["loss"], LOSSES)
        super().__init__(vocab, name, model, **settings)
        self._configure_network()
        self.forms_words = self._reads_words

    def _initialize(self, gold: Gold, earlier: list[Any]) -> None:
        self._collect_labels(gold)
        self._initialize_network(gold, len(self.inventory))

    def _update(self, gold: Gold, drop: float) -> float:
        if self.cfg["crop"]:
            gold = with_cropped_copies(gold, self.cfg["crop"])
        labels = self._gold_labels(gold)
        labelled = numpy.flatnonzero(labels >= 0).astype("int32")
        gold_arcs = Arcs(labelled, gold.heads[labelled])

        def arc_loss(arcs: ArcBatch) -> tuple[float, ndarray]:
            if self.cfg["loss"] == "crf":
                return losses.tree_crf(arcs, gold.heads, self.cfg["projective"])
            return losses.head_selection(arcs, gold.heads)

        return self._train_network(gold, drop, gold_arcs, labels[labelled], arc_loss)

    def _decode(self, arcs: ArcBatch) -> Arcs:
        heads = arcs.argmax(self.cfg["projective"])
        return Arcs(numpy.arange(len(heads), dtype="int32"), heads)

    def _probabilities(self, arcs: ArcBatch) -> ndarray:
        if self.cfg["loss"] == "crf":
            return arcs.inference(self.cfg["projective"])[1]
        return arcs.softmax()

    def _parse(self, layout: Layout) -> Trees:
        heads, labels, tags = numpy.empty((3, len(layout.words)), dtype="int32")
        probs = numpy.empty(len(layout.words), dtype="float32")
        for rows, batch in self._chunks(layout):
            found = self.model.predict(ParserInput(batch, self._decode))
            heads[rows] = chosen = found.chosen.heads
            labels[rows] = best_allowed(found.labels, self.label_choices, chosen == 0)
            tags[rows] = found.tags.argmax(axis=1)
            probs[rows] = self._probabilities(found.arcs)[found.arcs.rows + chosen]
        return Trees(heads, labels, self._tagged(layout.words, tags), probs)
