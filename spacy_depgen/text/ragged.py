"""Index arithmetic for sequences that lie end to end in one array."""

from collections.abc import Iterator
from typing import Any

import numpy
from numpy import ndarray


def starts_of(lengths: ndarray) -> ndarray:
    return lengths.cumsum() - lengths


def positions_of(lengths: ndarray) -> ndarray:
    """Each item's index within its sequence."""
    return numpy.arange(len(starts := starts_of(lengths).repeat(lengths))) - starts


def items_of(lengths: ndarray, sequences: ndarray) -> ndarray:
    """The indices of the items of the given sequences, in that order."""
    chosen = lengths[sequences]
    return starts_of(lengths)[sequences].repeat(chosen) + positions_of(chosen)


def split(array: Any, lengths: ndarray) -> list[Any]:
    """The sequences, as slices of an array or a list."""
    ends = lengths.cumsum().tolist()
    return [array[start:end] for start, end in zip([0, *ends], ends, strict=False)]


def chunks_by_length(lengths: ndarray, size: int) -> Iterator[ndarray]:
    """Groups of sequences of like length, with about `size` items in each."""
    order = numpy.argsort(lengths, kind="stable")
    chunk = starts_of(lengths[order]) // size
    yield from numpy.split(order, numpy.flatnonzero(numpy.diff(chunk)) + 1)


def owners(lengths: ndarray) -> ndarray:
    """Each item's sequence."""
    return numpy.arange(len(lengths)).repeat(lengths)


def run_lengths(ids: ndarray) -> ndarray:
    """The lengths of the runs of equal values."""
    is_edge = numpy.ones(len(ids) + 1, dtype="bool")
    is_edge[1:-1] = ids[1:] != ids[:-1]
    (edges,) = is_edge.nonzero()
    return (edges[1:] - edges[:-1]).astype("int32")


def divided(lengths: ndarray, limit: int) -> ndarray:
    """The lengths after cutting each sequence longer than `limit` into even pieces."""
    if not (lengths > limit).any():
        return lengths
    pieces = -(-lengths // limit)
    total, count = numpy.repeat(lengths, pieces), numpy.repeat(pieces, pieces)
    return (total // count + (positions_of(pieces) < total % count)).astype("int32")


def batch_places(words: ndarray, places: ndarray, lengths: ndarray) -> ndarray:
    """From places in the words' sentences to indices in the batch. The root's is meaningless."""
    return starts_of(lengths).repeat(lengths)[words] + places - 1
