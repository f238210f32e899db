"""Index arithmetic for sequences that lie end to end in one array."""

from collections.abc import Iterator
from typing import Any

import numpy
from numpy import ndarray


def starts_of(lengths: ndarray) -> ndarray:
    return numpy.cumsum(lengths) - lengths


def positions_of(lengths: ndarray) -> ndarray:
    """Each item's index within its sequence."""
    return numpy.arange(lengths.sum()) - numpy.repeat(starts_of(lengths), lengths)


def items_of(lengths: ndarray, sequences: ndarray) -> ndarray:
    """The indices of the items of the given sequences, in that order."""
    chosen = lengths[sequences]
    return numpy.repeat(starts_of(lengths)[sequences], chosen) + positions_of(chosen)


def lengths_from(is_start: ndarray) -> ndarray:
    """Sequence lengths from a mask of their first items."""
    return numpy.diff(numpy.flatnonzero(is_start), append=len(is_start)).astype("int32")


def split(array: Any, lengths: ndarray) -> list[Any]:
    """The sequences, as slices of an array or a list."""
    ends = numpy.cumsum(lengths).tolist()
    return [array[start:end] for start, end in zip([0, *ends], ends, strict=False)]


def chunks_by_length(lengths: ndarray, size: int) -> Iterator[ndarray]:
    """Groups of sequences of like length, with about `size` items in each."""
    order = numpy.argsort(lengths, kind="stable")
    chunk = starts_of(lengths[order]) // size
    yield from numpy.split(order, numpy.flatnonzero(numpy.diff(chunk)) + 1)


def owners(lengths: ndarray) -> ndarray:
    """Each item's sequence."""
    return numpy.repeat(numpy.arange(len(lengths)), lengths)


def run_lengths(ids: ndarray) -> ndarray:
    """The lengths of the runs of equal, non-negative values."""
    return lengths_from(numpy.diff(ids, prepend=-1))


def divided(lengths: ndarray, limit: int) -> ndarray:
    """The lengths after cutting each sequence longer than `limit` into even pieces."""
    if lengths.max(initial=0) <= limit:
        return lengths
    pieces = -(-lengths // limit)
    total, count = numpy.repeat(lengths, pieces), numpy.repeat(pieces, pieces)
    return (total // count + (positions_of(pieces) < total % count)).astype("int32")
