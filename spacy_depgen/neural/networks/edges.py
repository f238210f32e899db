"""Where an argument's span begins and ends: a pointer to each side of its head."""

from typing import NamedTuple

import numpy
from numpy import ndarray

from ...text import ragged
from ..embeddings.layer import sum_by_type
from ..losses import TINY

STEPS = 4  # distances from the head and from the limit that have a bias of their own


class Reaches(NamedTuple):
    """Two entries for each argument, leftwards and then rightwards, as indices in the batch."""

    heads: ndarray  # int32
    limits: ndarray  # int32: the furthest word that the span may have

    @classmethod
    def of(cls, predicates: ndarray, heads: ndarray, lengths: ndarray) -> "Reaches":
        """A span holds neither its predicate nor another of that predicate's arguments.

        The arguments are sorted by predicate, and then by head.
        """
        sentences = ragged.owners(lengths)[heads]
        low = ragged.starts_of(lengths)[sentences]
        high = low + lengths[sentences] - 1
        follows = numpy.flatnonzero((predicates[1:] == predicates[:-1]) & (heads[1:] > heads[:-1]))
        low[follows + 1], high[follows] = heads[follows] + 1, heads[follows + 1] - 1
        low = numpy.where(predicates < heads, numpy.maximum(low, predicates + 1), low)
        high = numpy.where(predicates > heads, numpy.minimum(high, predicates - 1), high)
        return cls(heads.repeat(2).astype("int32"), numpy.stack([low, high], 1, dtype="i").ravel())


def query_width(key_width: int) -> int:
    return 2 * (key_width + 2 * STEPS)


def edge_loss(
    queries: ndarray, keys: ndarray, reaches: Reaches, edges: ndarray
) -> tuple[float, ndarray, ndarray]:
    """The cross-entropy of the given edges, and its gradients for the queries and the keys.

    A word's score is the product of its key and the query, plus the two biases that follow in the
    query. An edge that is unknown or out of reach teaches nothing.
    """
    width, offsets = keys.shape[1], reaches.limits - reaches.heads
    sizes, wanted = numpy.abs(offsets) + 1, numpy.abs(edges - reaches.heads)
    owners, steps, starts = (
        ragged.owners(sizes),
        ragged.positions_of(sizes),
        ragged.starts_of(sizes),
    )
    words = (reaches.heads[owners] + numpy.sign(offsets)[owners] * steps).astype("int32")
    near, far = (
        numpy.eye(STEPS, dtype="float32")[x.clip(max=STEPS - 1)]
        for x in (steps, sizes[owners] - 1 - steps)
    )
    features, own = numpy.hstack([keys[words], near, far]), queries.reshape(len(sizes), -1)[owners]
    scores = numpy.einsum("ij,ij->i", features, own)
    probs = numpy.exp(scores - numpy.maximum.reduceat(scores, starts)[owners])
    probs /= numpy.add.reduceat(probs, starts)[owners]
    known = (edges >= 0) & (wanted < sizes)
    loss = -numpy.log(probs[(starts + wanted)[known]] + TINY).sum(dtype="float64")
    probs[(starts + wanted)[known]] -= 1
    gradient = (probs * known[owners])[:, None]
    d_queries = sum_by_type(gradient * features, owners.astype("int32"), len(sizes))
    d_keys = sum_by_type(gradient * own[:, :width], words, len(keys))
    return float(loss), d_queries.reshape(queries.shape), d_keys
