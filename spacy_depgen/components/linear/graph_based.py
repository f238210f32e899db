"""`depgen_graph_parser`: the best tree under a linear model of first to fourth order."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy
from numpy import ndarray
from spacy.vocab import Vocab

from ...batch.gold import UNKNOWN, Gold
from ...batch.layout import Layout
from ...decoders.rules import Rule
from ...errors import DepgenError
from ...linear.engine._engine import Batch
from ...linear.engine.labelling import ANCHORS, Task, labelling_model
from ...linear.engine.model import Learning, LinearModel
from ...linear.engine.notation import TemplateSet
from ...linear.engine.template_sets import resolve
from ...linear.parsers.arcs import GoldArcs, take
from ...linear.parsers.graph_model import Decoding, GraphModel, check_settings
from ..trees.candidates import Candidates, Searcher, head_rows
from ..trees.writing import Trees
from .base import LinearComponent
from .lexical_layer import MODES
from .tree_output import TreeOutput

ETAS = (0.0, 0.2, 0.4, 0.6, 0.8, 1.0)


class GraphBasedParser(LinearComponent, TreeOutput):
    stored = ("parser", "labeller")
    lexical_modes = MODES

    def __init__(self, vocab: Vocab, name: str, **settings: Any) -> None:
        super().__init__(vocab, name, **settings)
        check_settings(
            settings["templates"], Learning.from_config(settings["learning"]), self._decoding
        )
        TemplateSet(resolve(settings["label_templates"]), ANCHORS)
        if not (1 <= settings["nearest"] <= 100 and 0 <= (settings["eta"] or 0) <= 1):
            raise DepgenError("`nearest` must be from 1 to 100, and `eta` from 0 to 1.")

    def choose_eta(self, score: Callable[[], float]) -> float | None:
        """Set fusion's weight to that with the best score, unless the config has fixed it."""
        if not self.parser.nearest or self.cfg["eta"] is not None:
            return None
        scores = {}
        for eta in ETAS:
            self.parser.eta = eta
            scores[eta] = score()
        self.parser.eta = max(scores, key=scores.__getitem__)
        return self.parser.eta

    @property
    def _decoding(self) -> Decoding:
        return Decoding(self.cfg["projective"], self.cfg["candidates"])

    @property
    def _models(self) -> list[LinearModel]:
        return [*self.parser.models, self.labeller]

    def _initialize(self, gold: Gold, earlier: list[Any]) -> None:
        self._collect_labels(gold)
        self.parser = GraphModel(
            self._lexicalized(self.cfg["templates"]),
            Learning.from_config(self.cfg["learning"]),
            self.cfg["nearest"] if self.cfg["lexical"] == "transform" else 0,
        )
        learning = Learning.from_config(self.cfg["label_learning"])
        self.labeller = labelling_model(
            self._lexicalized(self.cfg["label_templates"]), len(self.inventory), learning
        )
        batch = self._prepare_inputs(gold, earlier)
        self.parser.prepare(batch, _unlabelled(gold.heads), self._decoding)
        if learning.cutoff:
            with self.labeller.counting():
                self._label_task(batch, gold.heads).learn(self.labeller, self._gold_labels(gold))

    def _labels_grew_from(self, count: int) -> None:
        self.labeller.grow(len(self.inventory))

    def _label_task(self, batch: Batch, heads: ndarray) -> Task:
        return Task(batch, self.label_choices, heads == 0, heads)

    def learn(self, gold: Gold, drop: float) -> float:
        batch = self._training_batch(gold)
        _, mistakes = self._label_task(batch, gold.heads).learn(
            self.labeller, self._gold_labels(gold)
        )
        return mistakes + self.parser.learn(batch, _unlabelled(gold.heads), self._decoding)

    def _parse(self, layout: Layout) -> Trees:
        batch = self._batch(layout.words)
        heads, probs = self.parser.parse(batch, self._decoding, self.cfg["eta"])
        return Trees(
            layout,
            heads,
            self._label_task(batch, heads).predict(self.labeller),
            layout.words,
            probs,
        )

    @property
    def _is_projective(self) -> bool:
        return bool(self.cfg["projective"])

    def _searcher(self, layout: Layout) -> Searcher:
        batch = self._batch(layout.words)

        def search(sentence: int, k: int, rules: Sequence[Rule]) -> Candidates:
            own = take(batch, numpy.array([sentence]))
            # A first-order chart is cheap enough to search whole, which makes the list exact.
            decoding = self._decoding
            if self.parser.order == 1:
                decoding = decoding._replace(candidates=0)
            heads, scores = head_rows(self.parser.search(own, decoding, self.cfg["eta"], k, rules))
            copies = take(own, numpy.zeros(len(heads), dtype="int64"))
            labels = self._label_task(copies, heads.ravel()).predict(self.labeller)
            return Candidates(heads, labels.reshape(heads.shape), scores)

        return search

    def _support(self, layout: Layout, heads: ndarray) -> ndarray:
        return self.parser.support(
            self._batch(layout.words), self._decoding, self.cfg["eta"], heads
        )


def _unlabelled(heads: ndarray) -> GoldArcs:
    words = numpy.flatnonzero(heads != UNKNOWN)
    return GoldArcs.of(words, heads[words], numpy.full(len(words), -1), heads != UNKNOWN)
