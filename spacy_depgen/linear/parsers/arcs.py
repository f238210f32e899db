"""Gold arcs as the compiled parsers take them, and the model that guesses heads cheaply."""

from typing import NamedTuple

import numpy
from numpy import ndarray

from ...text import ragged
from ..engine._engine import Batch
from ..engine.model import Learning, LinearModel
from . import _parsers

PART_ANCHORS = ["h", "d", "s", "g", "t"]  # as in head_selector.hpp
SELECTOR_EPOCHS = 3
SELECTOR_WORDS = 120_000  # more would only take longer


class GoldArcs(NamedTuple):
    rows: ndarray  # int32 (arcs, 3): word's index in the batch, head, label or -1; sorted by word
    known: ndarray  # int32 (words,): 0 where a word's arcs are unknown or guessed

    @classmethod
    def of(cls, words: ndarray, heads: ndarray, labels: ndarray, known: ndarray) -> "GoldArcs":
        return cls(
            numpy.column_stack([words, heads, labels]).astype("int32"), known.astype("int32")
        )

    @classmethod
    def from_(cls, targets: tuple) -> "GoldArcs":
        return cls(targets[0], targets[1].astype("int32"))

    def take(self, lengths: ndarray, sentences: ndarray) -> "GoldArcs":
        words = ragged.items_of(lengths, sentences)
        counts = numpy.bincount(self.rows[:, 0], minlength=len(self.known))
        rows = self.rows[ragged.items_of(counts, words)]
        rows[:, 0] = ragged.owners(counts[words])
        return GoldArcs(rows, self.known[words])


def take(batch: Batch, sentences: ndarray) -> Batch:
    words = ragged.items_of(batch.lengths, sentences)
    sets = [None if found is None else (found[0][words], *found[1:]) for found in batch.sets]
    return Batch(batch.table[words], batch.lengths[sentences], sets)


def head_selector() -> LinearModel:
    return LinearModel("pruner", PART_ANCHORS, 1, Learning("log-linear", rate=0.2, prune=0.6))


def fit_head_selector(model: LinearModel, batch: Batch, gold: GoldArcs) -> None:
    generator = numpy.random.default_rng(0)
    for _ in range(SELECTOR_EPOCHS):
        order = generator.permutation(len(batch.lengths))
        order = order[ragged.starts_of(batch.lengths[order]) < SELECTOR_WORDS]
        arcs = gold.take(batch.lengths, order)
        _parsers.learn_heads(take(batch, order), model.for_training(), *arcs)
    model.finish()
