"""A linear model's vote on a neural parser's labels.

Semantic roles hang on particular words, which a network overfits on a small treebank. The two
models err differently, so their sum is better than either.
"""

import numpy
from numpy import ndarray

from ...linear.engine.batch import make_batch
from ...linear.engine.model import Learning, LinearModel
from ...linear.parsers import _parsers
from ...linear.parsers.arcs import GoldArcs, take
from ...storage import storable
from ...text.words import Words

ANCHORS = ["h", "d"]
EPOCHS = 4


@storable("relabeller")
class Relabeller:
    def __init__(self, classes: int) -> None:
        self.model = LinearModel("graph-relabelling", ANCHORS, classes, Learning(prune=0.5))

    @property
    def attributes(self) -> set[str]:
        return self.model.templates.attributes

    def fit(self, words: Words, gold: GoldArcs) -> None:
        batch = make_batch(words, self.attributes)
        generator = numpy.random.default_rng(0)
        for _ in range(EPOCHS):
            order = generator.permutation(len(batch.lengths))
            arcs = gold.take(batch.lengths, order)
            _parsers.label_arcs(take(batch, order), self.model.for_training(), arcs.rows)
        self.model.finish()

    def add_scores(
        self, words: Words, arcs: tuple[ndarray, ...], weight: float, scores: ndarray
    ) -> None:
        """arcs: dependents and heads, as the rows of `scores` have them."""
        rows = numpy.column_stack([*arcs, numpy.zeros_like(arcs[0])])
        batch = make_batch(words, self.attributes)
        _parsers.label_arcs(batch, self.model.for_prediction(), rows, weight, scores)
