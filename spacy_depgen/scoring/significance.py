"""Whether two parsers really differ: approximate randomization (Noreen, 1989) over sentences."""

from typing import NamedTuple

import numpy
from numpy import ndarray

from .comparison import SentenceArcs

TRIALS_AT_ONCE = 200


class Difference(NamedTuple):
    first: float
    second: float
    p: float  # two-sided: the chance of so large a difference if the parsers were interchangeable


def compare(
    first: list[SentenceArcs], second: list[SentenceArcs], trials: int = 10_000
) -> Difference:
    """The F-scores of two parses of the same gold sentences."""
    ours, theirs = (
        numpy.array(
            [(2 * len(s.gold & s.predicted), len(s.gold) + len(s.predicted)) for s in side],
            "float64",
        )
        for side in (first, second)
    )
    totals = ours.sum(axis=0), theirs.sum(axis=0)
    observed = abs(_f_score(totals[1]) - _f_score(totals[0]))
    generator, as_large = numpy.random.default_rng(0), 0
    for done in range(0, trials, TRIALS_AT_ONCE):
        swaps = generator.integers(0, 2, (min(TRIALS_AT_ONCE, trials - done), len(ours)))
        moved = swaps @ (theirs - ours)
        differences = _f_score(totals[1] - moved) - _f_score(totals[0] + moved)
        as_large += int((numpy.abs(differences) >= observed - 1e-9).sum())
    return Difference(
        float(_f_score(totals[0])), float(_f_score(totals[1])), (as_large + 1) / (trials + 1)
    )


def _f_score(counts: ndarray) -> ndarray:
    return 100 * counts[..., 0] / numpy.maximum(counts[..., 1], 1)
