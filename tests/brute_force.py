"""Slow and obvious versions of what the compiled code does."""

from functools import cache
from itertools import product

import numpy


def is_tree(heads):
    """heads[0] is ignored."""
    words = range(1, len(heads))

    def reaches_root(word):
        for _ in heads:
            word = heads[word] if word else 0
        return word == 0

    in_range = all(0 <= heads[word] < len(heads) for word in words)
    return in_range and sum(heads[w] == 0 for w in words) == 1 and all(map(reaches_root, words))


def is_projective(heads):
    spans = [sorted((word, heads[word])) for word in range(1, len(heads))]
    return not any(a < c < b < d for a, b in spans for c, d in spans)


@cache
def all_trees(n, projective):
    candidates = ((-1, *heads) for heads in product(range(n + 1), repeat=n))
    trees = [t for t in candidates if t.count(0) == 1 and is_tree(t)]
    return numpy.array([tree for tree in trees if not projective or is_projective(tree)])


def tree_scores(scores, trees):
    trees = numpy.atleast_2d(trees)
    return scores[numpy.arange(1, len(scores)), trees[:, 1:]].sum(axis=1)


def partition_and_marginals(scores, projective):
    trees = all_trees(len(scores) - 1, projective)
    totals = tree_scores(scores, trees)
    log_z = numpy.logaddexp.reduce(totals)
    marginals = numpy.zeros_like(scores)
    if log_z > -numpy.inf:
        for word in range(1, len(scores)):
            numpy.add.at(marginals[word], trees[:, word], numpy.exp(totals - log_z))
    return log_z, marginals
