"""What a treebank's trees hardly ever do, so that the decoder does not do it either."""

from collections.abc import Sequence
from functools import lru_cache

import numpy
from numpy import ndarray

from ...batch.gold import Gold
from ...decoders.batch import ArcBatch
from ...storage import storable
from ...text import ragged
from ._habits import count_crossing, forbid_leftward, relabel, uncross

# UD gives a predicate one subject, besides an outer one, and one object.
ONE_EACH = (("nsubj", "csubj"), ("obj",))
RIGHTWARD = ("appos", "conj", "fixed", "flat", "goeswith")  # whose first word is their head
EXEMPT, PUNCTUATION = "outer", "punct"
EXCEPTIONS = 0.01  # the share that may be errors of annotation


@storable("habits")
class Habits:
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

    def forbid_leftward(
        self, scores: ndarray, heads: ndarray, lengths: ndarray, names: tuple[str, ...]
    ) -> None:
        """In the scores of each word's labels."""
        forbid_leftward(scores, heads, lengths, list(map(names.index, self.rightward)))

    def relabel(
        self,
        labels: ndarray,
        scores: ndarray,
        heads: ndarray,
        lengths: ndarray,
        names: tuple[str, ...],
        choices: list[int],
    ) -> None:
        """Of two rivals for one place, the one that loses less takes its next best label."""
        groups = _groups(tuple(map(tuple, self.single)), names, tuple(choices))
        relabel(labels, scores, heads, lengths, groups)

    def uncross(
        self, arcs: ArcBatch, heads: ndarray, labels: ndarray, names: tuple[str, ...]
    ) -> None:
        """Give punctuation whose arc crosses another the best head that does not. The scores of
        better ones are lowered to below it, so that a search for the k best agrees."""
        if self.nests_punctuation:
            uncross(arcs.scores, heads, labels == names.index(PUNCTUATION), arcs.lengths)


@lru_cache(maxsize=16)
def _groups(single: tuple, names: tuple[str, ...], choices: tuple[int, ...]) -> ndarray:
    """For each class its group from 1, or 0 if it is free, or -1 if it is no choice."""
    numbers = {name: number for number, own in enumerate(single, 1) for name in own}
    found = [numbers.get(name, 0) if i in choices else -1 for i, name in enumerate(names)]
    return numpy.array(found, dtype="int32")
