"""A batch of score matrices in one array, decoded in one call."""

from dataclasses import dataclass
from functools import cached_property

import numpy
from numpy import ndarray

from . import _trees


@dataclass(frozen=True)
class ArcBatch:
    """The (n + 1, n + 1) matrices of `decoders.trees`, flattened and laid end to end.

    Arrays with an entry per word run over the whole batch. A head counts from 1 within its
    sentence, and 0 is the root. Any scores give a tree here, even NaN.
    """

    scores: ndarray  # float32
    lengths: ndarray  # int32, each at least 1

    def __post_init__(self) -> None:
        lengths = self.lengths.tolist()
        if min(lengths, default=1) < 1 or sum([(n + 1) ** 2 for n in lengths]) != len(self.scores):
            raise ValueError("The scores do not match the sentence lengths.")

    @classmethod
    def empty(cls, lengths: ndarray) -> "ArcBatch":
        return cls(numpy.empty(((lengths.astype("int64") + 1) ** 2).sum(), "float32"), lengths)

    @cached_property
    def sizes(self) -> ndarray:
        return (self.lengths.astype("int64") + 1) ** 2

    @cached_property
    def rows(self) -> ndarray:
        """For each word, where its row starts: arc (word, head) is at `rows[word] + head`."""
        # From one row to the next is the next one's width, and a sentence starts with the root's.
        steps = (self.lengths + 1).repeat(self.lengths).astype("int64")
        steps[self.lengths.cumsum()[:-1]] += self.lengths[:-1] + 1
        return steps.cumsum()

    def cells(self) -> tuple[ndarray, ndarray]:
        """The dependent and the head of every cell."""
        first_cell = numpy.repeat(numpy.cumsum(self.sizes) - self.sizes, self.sizes)
        sides = numpy.repeat(self.lengths + 1, self.sizes)
        return numpy.divmod(numpy.arange(len(self.scores)) - first_cell, sides)

    def matrices(self, flat: ndarray) -> list[ndarray]:
        """Views of each sentence's matrix, in an array laid out like `scores`."""
        parts = numpy.split(flat, numpy.cumsum(self.sizes)[:-1])
        return [part.reshape(n + 1, n + 1) for part, n in zip(parts, self.lengths, strict=True)]

    def spread(self, per_word: ndarray) -> ndarray:
        """Repeat each word's value over its row. The root's rows get zero."""
        starts = numpy.cumsum(self.lengths) - self.lengths
        sides = self.lengths + 1
        return numpy.repeat(numpy.insert(per_word, starts, 0), numpy.repeat(sides, sides))

    def argmax(self, projective: bool) -> ndarray:
        heads = numpy.empty(self.lengths.sum(), dtype="int32")
        _trees.batch_argmax(self.scores, self.lengths, projective, heads)
        return heads

    def completed(self, heads: ndarray) -> ndarray:
        """Whole trees: the given heads where they are not -1, and the best for the rest."""
        if (heads >= 0).all() and numpy.count_nonzero(heads == 0) == len(self.lengths):
            return heads.copy()
        scores = self.scores.copy()
        scores[(self.rows + heads)[heads >= 0]] = 1e5
        return ArcBatch(scores, self.lengths).argmax(projective=False)

    def inference(self, projective: bool) -> tuple[float, ndarray]:
        """The sum of the sentences' log Z, and the arcs' marginals."""
        result = numpy.empty_like(self.scores)
        return _trees.batch_marginals(self.scores, self.lengths, projective, result), result

    def softmax(self) -> ndarray:
        result = numpy.empty_like(self.scores)
        _trees.batch_softmax(self.scores, self.lengths, result)
        return result


def has_crossing(heads: ndarray, lengths: ndarray) -> ndarray:
    """For each tree of a batch, whether it is non-projective."""
    return _trees.batch_crossing(heads, lengths)
