"""Giving each word a class, greedily from left to right."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy
from numpy import ndarray

from ...text import ragged
from . import _engine
from .model import Learning, LinearModel
from .template_sets import TemplateSpec

ANCHORS = ["t"]


def labelling_model(templates: TemplateSpec, classes: int, learning: Learning) -> LinearModel:
    return LinearModel(templates, ANCHORS, max(classes, 1), learning)


@dataclass
class Task:
    """Word i has the label mask `choices[masks[i]]`. With one choice, nothing is scored."""

    batch: _engine.Batch
    choices: Sequence[Sequence[int]]
    masks: ndarray
    heads: ndarray | None = None

    def predict(self, model: LinearModel) -> ndarray:
        given = self.choices, self.masks.astype("int32", copy=False), self.heads
        return _engine.label_words(self.batch, model.for_prediction(), *given)[0]

    def learn(self, model: LinearModel, gold: ndarray) -> tuple[ndarray, float]:
        """The classes that the model chose on the way, and its number of mistakes."""
        given = self.choices, self.masks.astype("int32"), self.heads, gold.astype("int32")
        return _engine.label_words(self.batch, model.for_training(), *given)

    def fit(self, model: LinearModel, gold: ndarray, epochs: int) -> None:
        """Train to the end, on sentences in an order that is shuffled the same way every time."""
        generator = numpy.random.default_rng(0)
        batch = self.batch
        for _ in range(epochs):
            order = generator.permutation(len(batch.lengths))
            rows = ragged.items_of(batch.lengths, order)
            shuffled = _engine.Batch(batch.table[rows], batch.lengths[order])
            Task(shuffled, self.choices, self.masks[rows]).learn(model, gold[rows])
        model.finish()
