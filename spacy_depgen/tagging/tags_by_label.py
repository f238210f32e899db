"""Tags that only the tree can tell: a word with an object is no noun."""

from functools import cached_property

import numpy
from numpy import ndarray

from ..storage import public_attributes, storable
from ..text import ragged
from ..text._index import KeyIndex
from ..text.words import POS, Words, row_keys
from ._tags import consistent_tags

USUAL = 0.01  # the share of a relation's words from which a part of speech is usual for it


@storable("tags_by_label")
class TagsByLabel:
    """Tags are read off a lower layer than arcs are, so where the two disagree the arc is likelier
    to be right. `below` has the keys of the relations with their dependents' usual parts of speech,
    `above` with their heads', and `seen` with any that a dependent had."""

    def __init__(self, words: Words, classes: ndarray, heads: ndarray, labels: ndarray) -> None:
        """From the first treebank. classes: of the words' tags. labels: their relations' IDs."""
        is_known = (words.column("treebank") == 0) & (classes >= 0) & (labels != 0)
        parts, attached = words.values[:, POS], numpy.flatnonzero(is_known & (heads > 0))
        head_rows = ragged.batch_places(attached, heads[attached], words.lengths)
        self.seen = numpy.unique(_keys(parts[is_known], labels[is_known]))
        self.below = _usual(parts[is_known], labels[is_known])
        self.above = _usual(parts[head_rows], labels[attached])

    __getstate__ = public_attributes

    @cached_property
    def _indexes(self) -> tuple[KeyIndex, ...]:
        return KeyIndex(self.below), KeyIndex(self.above), KeyIndex(self.seen)

    def choose(
        self, ranked: ndarray, parts: ndarray, words: Words, heads: ndarray, labels: ndarray
    ) -> ndarray:
        """For each word, the first of its classes that goes with all its arcs, or else the first.

        ranked: (ranks, words), each word's best few classes. One that is far behind has its bits
            inverted, and only replaces a part of speech that the relation never had.
        parts: the part of speech of each class.
        """
        return consistent_tags(ranked, parts, words.lengths, heads, labels, *self._indexes)


def _usual(parts: ndarray, labels: ndarray) -> ndarray:
    pairs = _keys(parts, labels)
    return numpy.unique(pairs[_uses(pairs) >= USUAL * _uses(labels)])


def _keys(values: ndarray, labels: ndarray) -> ndarray:
    return row_keys(numpy.array([values, labels], "uint64").T)


def _uses(keys: ndarray) -> ndarray:
    """How often each of them occurs."""
    numbers = KeyIndex(keys).inverse
    return numpy.bincount(numbers)[numbers]
