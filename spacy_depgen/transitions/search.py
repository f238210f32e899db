"""From a beam's derivations to distinct trees that keep some rules."""

from collections.abc import Callable, Sequence

import numpy

from ..decoders.rules import Rule, best_trees, keeps

MIN_WIDTH, MAX_WIDTH, GROWTH = 16, 1024, 4

# Heads and labels, each with an unused index 0, and their score.
Derivation = tuple[list[int], list[int], float]
# Runs a beam of some width or, given a tree's heads, derives that tree.
Run = Callable[[int, Sequence[int]], list[Derivation]]


def distinct_trees(
    run: Run, k: int, width: int, rules: Sequence[Rule], projective: bool
) -> list[Derivation]:
    """Widens the beam until it holds k trees. The rules must allow some tree."""
    width = max(width, 2 * k if k > 1 else 1, MIN_WIDTH if rules else 1)
    while True:
        found, best = run(width, ()), dict[tuple[int, ...], Derivation]()
        for derivation in found:
            if keeps(rules, derivation[0]):
                best.setdefault(tuple(derivation[0]), derivation)
        if len(best) >= k or len(found) < width or width >= max(MAX_WIDTH, GROWTH * k):
            break
        width *= GROWTH
    if best:
        return list(best.values())[:k]
    # Every derivation ran into a dead end. Take the tree that shares most arcs with them.
    size = len(found[0][0])
    votes = numpy.zeros((size, size))
    for heads, _, _ in found:
        votes[numpy.arange(1, size), heads[1:]] += 1
    return run(1, best_trees(votes, 1, projective, rules)[0][0])
