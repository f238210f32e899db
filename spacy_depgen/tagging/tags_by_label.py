"""Tags that only the tree can tell: a `de` that is a `case` is no determiner."""

from collections import Counter
from functools import cached_property
from typing import Any

import numpy
from numpy import ndarray

from ..storage import storable
from ..text._index import KeyIndex
from ..text.words import POS, Words, row_keys

USUAL = 0.01  # the share of a relation's words from which a part of speech is usual for it
FEWEST_USES = 2


@storable("tags_by_label")
class TagsByLabel:
    """Tags are read off a lower layer than arcs are, so where the two disagree the arc is likelier
    to be right. `usual` has the keys of the relations with their usual parts of speech, `keys`
    those of forms with a relation, and `classes` the commonest tags of each such form."""

    def __init__(self, words: Words, classes: ndarray, labels: ndarray) -> None:
        """From the first treebank. classes: of the words' tags. labels: their relations' IDs."""
        rows = (words.column("treebank") == 0) & (classes >= 0) & (labels != 0)
        pairs, labels = _keys(words.values[rows, POS], labels[rows]), labels[rows]
        is_usual = _uses(pairs) >= USUAL * _uses(labels)
        self.usual = numpy.unique(pairs[is_usual])
        forms = _keys(words.column("lower")[rows], labels)[is_usual].tolist()
        uses = Counter(zip(forms, classes[rows][is_usual].tolist(), strict=True)).most_common()
        best = {form: tags for (form, tags), count in reversed(uses) if count >= FEWEST_USES}
        self.keys = numpy.array(list(best), "uint64")
        self.classes = numpy.array(list(best.values()), "int32")

    def __getstate__(self) -> dict[str, Any]:
        return {"usual": self.usual, "keys": self.keys, "classes": self.classes}

    @cached_property
    def _indexes(self) -> tuple[KeyIndex, KeyIndex]:
        return KeyIndex(self.usual), KeyIndex(self.keys)

    def correct(self, classes: ndarray, parts: ndarray, words: Words, labels: ndarray) -> None:
        """In place. parts: the part of speech of each class."""
        usual, forms = self._indexes
        if len(rows := (usual.find(_keys(parts[classes], labels)) < 0).nonzero()[0]):
            found = forms.find(_keys(words.column("lower")[rows], labels[rows]))
            classes[rows[found >= 0]] = self.classes[found[found >= 0]]


def _keys(values: ndarray, labels: ndarray) -> ndarray:
    return row_keys(numpy.array([values, labels], "uint64").T)


def _uses(keys: ndarray) -> ndarray:
    """How often each of them occurs."""
    numbers = KeyIndex(keys).inverse
    return numpy.bincount(numbers)[numbers]
