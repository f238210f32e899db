"""Constraints as the decoders take them. rules.hpp says how they are kept."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy
from numpy import ndarray

from . import _trees

MAX_SCORE = 1e6

# Heads with -1 at index 0, and their score.
ScoredHeads = tuple[list[int], float]


class Rule(NamedTuple):
    """All but `slack` of the words first..last have their head among first_head..last_head."""

    first: int
    last: int
    first_head: int
    last_head: int
    slack: int = 0


def keeps(rules: Sequence[Rule], heads: Sequence[int]) -> bool:
    """heads[0] is unused."""
    return all(
        sum(not low <= head <= high for head in heads[first : last + 1]) <= slack
        for first, last, low, high, slack in rules
    )


def best_trees(
    scores: ndarray, k: int, projective: bool, rules: Sequence[Rule]
) -> list[ScoredHeads]:
    """As `decoders.topk`, for any scores and among the trees that keep the rules."""
    matrix = numpy.nan_to_num(scores.astype("float64"), nan=-MAX_SCORE).clip(-MAX_SCORE, MAX_SCORE)
    matrix[0] = -numpy.inf
    numpy.fill_diagonal(matrix, -numpy.inf)
    return _trees.topk(matrix, projective, k, rules)


def conflict(rules: Sequence[Rule], words: int, projective: bool) -> list[int]:
    """Rules that no tree keeps together, though it could without any one of them. Empty if none."""

    def is_possible(chosen: list[int]) -> bool:
        scores = numpy.zeros((words + 1, words + 1))
        return bool(best_trees(scores, 1, projective, [rules[i] for i in chosen]))

    needed = list(range(len(rules)))
    if is_possible(needed):
        return []
    for number in range(len(rules)):
        if not is_possible(rest := [other for other in needed if other != number]):
            needed = rest
    return needed
