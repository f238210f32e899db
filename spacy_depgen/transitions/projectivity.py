"""Pseudo-projective parsing (Nivre and Nilsson, 2005), in the "head" encoding.

A tree is a list of heads, from 1 with 0 for the root, whose index 0 is unused.
"""

from collections.abc import Hashable, Sequence


def projectivize(heads: Sequence[int]) -> list[int]:
    """Lift the shortest non-projective arc to its head's head until there is none."""
    lifted = list(heads)
    while words := [word for word in range(1, len(lifted)) if _is_crossing(lifted, word)]:
        shortest = min(words, key=lambda word: abs(lifted[word] - word))
        lifted[shortest] = lifted[lifted[shortest]]
    return lifted


def _is_crossing(heads: list[int], word: int) -> bool:
    head = heads[word]
    for between in range(min(head, word) + 1, max(head, word)):
        while between not in (head, 0):
            between = heads[between]
        if between != head:
            return True
    return False


def deprojectivize(
    heads: Sequence[int], labels: Sequence[Hashable], wanted: dict[int, Hashable]
) -> list[int]:
    """Lower each word of `wanted` to the highest word below its head that has that label."""
    heads = list(heads)
    for word, label in wanted.items():
        below = [heads[word]] if heads[word] else []
        for head in below:
            children = [i for i in range(1, len(heads)) if heads[i] == head and i != word]
            if matching := [child for child in children if labels[child] == label]:
                heads[word] = min(matching, key=lambda child: abs(child - word))
                break
            below += children
    return heads
