"""Checks and conversions between trees and graphs."""

from collections import defaultdict

from .sentence import FALLBACK_LABEL, ROOT_LABEL, Arc, Word


def tree_fault(words: list[Word]) -> tuple[int, str] | None:
    """A word whose head keeps the known arcs from being part of a tree, and the reason."""
    roots = [i for i, word in enumerate(words, 1) if word.head == 0]
    if len(roots) > 1:
        return roots[1], f"words {roots[0]} and {roots[1]} are both the root"
    visitor = [0] * (len(words) + 1)
    for start in range(1, len(words) + 1):
        word = start
        while word and not visitor[word]:
            visitor[word] = start
            word = words[word - 1].head or 0
        if word and visitor[word] == start:
            return word, f"the heads form a cycle through word {word}"
    return None


def spanning_tree(arcs: list[Arc], size: int) -> list[Arc]:
    """An arc per word, taken from the graph breadth first. The rest hang from the root as `dep`."""
    outgoing = defaultdict(list)
    for arc in arcs:
        outgoing[arc.head].append(arc)
    top = outgoing[0][0] if outgoing[0] else Arc(0, 1, ROOT_LABEL)
    has_head = {arc.dependent for arc in arcs if arc.head}
    others = sorted(range(1, size + 1), key=has_head.__contains__)
    chosen: dict[int, Arc] = {}
    for entry in [top, *(Arc(top.dependent, word, FALLBACK_LABEL) for word in others)]:
        queue = [entry]
        for arc in queue:
            if arc.dependent not in chosen:
                chosen[arc.dependent] = arc._replace(label=arc.label.rpartition(">")[2])
                queue += outgoing[arc.dependent]
    return [chosen[word] for word in range(1, size + 1)]
