"""What a treebank's trees hardly ever do, so that the decoder does not do it either."""

from collections.abc import Sequence
from typing import Any

import numpy
from numpy import ndarray

from ...batch.gold import Gold
from ...decoders._trees import count_crossing
from ...storage import storable
from ...text import ragged

# UD gives a predicate one subject, besides an outer one, and one object.
ONE_EACH = (("nsubj", "csubj"), ("obj",))
RIGHTWARD = ("appos", "conj", "fixed", "flat", "goeswith")  # whose first word is their head
EXEMPT, PUNCTUATION = "outer", "punct"
EXCEPTIONS = 0.01  # the share that may be errors of annotation


@storable("habits")
class TreeConstraints:
    rightward: Sequence[str] = ()  # the labels of words that always follow their heads

    def __init__(self, gold: Gold, labels: ndarray, names: list[str]) -> None:
        """labels: the gold classes, whose `names` are given."""
        self.single: list[list[str]] = []  # of each group, a head has one dependent at most
        lengths = gold.words.lengths
        heads = (ragged.starts_of(lengths).repeat(lengths) + gold.heads)[labels >= 0]
        for kinds in ONE_EACH:
            own = [x for x in names if x.partition(":")[0] in kinds and not x.endswith(EXEMPT)]
            found = heads[numpy.isin(labels[labels >= 0], list(map(names.index, own)))]
            if len(found) - len(numpy.unique(found)) < EXCEPTIONS * len(found):
                self.single.append(own)
        is_leftward = gold.heads > ragged.positions_of(lengths)
        self.rightward = [
            name
            for number, name in enumerate(names)
            if name.partition(":")[0] in RIGHTWARD
            and is_leftward[labels == number].sum() < EXCEPTIONS * (labels == number).sum()
        ]
        marks = labels == (names.index(PUNCTUATION) if PUNCTUATION in names else len(names))
        crossing = count_crossing(gold.heads, marks, lengths)
        self.nests_punctuation = bool(crossing < EXCEPTIONS * marks.sum())

    def settings(self, names: list[str], choices: list[int]) -> dict[str, Any]:
        """For engine/tree_decoder.hpp. choices: the classes of an ordinary arc."""
        numbers = {name: number for number, own in enumerate(self.single, 1) for name in own}
        return {
            "rightward": list(map(names.index, self.rightward)),
            "groups": [numbers.get(x, 0) if i in choices else -1 for i, x in enumerate(names)],
            "punctuation": names.index(PUNCTUATION) if self.nests_punctuation else -1,
        }
