"""The tagger's dictionary: which classes each word had in training."""

from typing import Any

import numpy
from numpy import ndarray

from ..storage import public_attributes, storable
from ..text._index import KeyIndex


@storable("word_counts")
class WordCounts:
    """How often each key came with each class."""

    def __init__(self, keys: ndarray, classes: ndarray) -> None:
        known = classes >= 0
        self.pairs, self.counts = numpy.unique(
            pair(keys[known], classes[known]), return_counts=True
        )
        self._derive()

    __getstate__ = public_attributes

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._derive()

    def _derive(self) -> None:
        self._pairs, self._keys = KeyIndex(self.pairs), KeyIndex(self.pairs >> numpy.uint64(16))
        classes, owners = (self.pairs & numpy.uint64(0xFFFF)).astype("int64"), self._keys.inverse
        # Each array ends with the entry for an unknown key, which index -1 finds.
        size = len(self._keys) + 1
        self._totals = numpy.bincount(owners, self.counts, size)
        self._only = numpy.append(classes[self._keys.first], -1)
        self._only[numpy.bincount(owners, minlength=size) != 1] = -1
        self._signatures = numpy.zeros(size, dtype="uint32")
        numpy.add.at(self._signatures, owners, _class_hash(classes))

    def sure(self, keys: ndarray, count: int) -> ndarray:
        """The only class of each key that was seen `count` times, or -1."""
        found = self._keys.find(keys)
        return numpy.where(self._totals[found] >= count, self._only[found], -1)

    def signatures(self, keys: ndarray, own: ndarray | None = None) -> ndarray:
        """A hash of each key's set of classes, 0 if it has none.

        own: in training, each word's class. A word then sees the set that the other occurrences
        give, as it will in new text.
        """
        signatures = self._signatures[self._keys.find(keys)]
        if own is not None:
            counts = numpy.append(self.counts, 0)[self._pairs.find(pair(keys, own.clip(0)))]
            signatures -= _class_hash(own) * ((counts == 1) & (own >= 0))
        return signatures


def pair(keys: ndarray, classes: ndarray) -> ndarray:
    """One key from a key of up to 48 bits and a class of 16."""
    return keys.astype("uint64") << numpy.uint64(16) | classes.astype("uint64")


def _class_hash(classes: ndarray) -> ndarray:
    mixed = (classes + 1).astype("uint32") * numpy.uint32(0x9E3779B1)
    return (mixed ^ mixed >> numpy.uint32(15)) * numpy.uint32(0x85EBCA6B)
