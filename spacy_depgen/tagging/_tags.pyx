"""The loop of `TagsByLabel.choose`."""
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from ..text._index cimport KeyIndex

import numpy


cdef inline bint has(KeyIndex index, uint64_t part, uint64_t label) noexcept:
    return index.number(part * 0x9E3779B97F4A7C15ULL + label) >= 0  # as `row_keys`


def consistent_tags(const int[:, :] ranked, const uint64_t[:] parts, const int[::1] lengths,
                    const int[::1] heads, const uint64_t[:] labels, KeyIndex below, KeyIndex above,
                    KeyIndex seen):
    found = numpy.array(ranked[0], "int32")
    cdef int[::1] out = found
    # A word's dependents are a linked list.
    cdef vector[int] first = vector[int](out.shape[0], -1), following = first
    cdef int sentence, start = 0, word, rank, tag, child
    for sentence in range(lengths.shape[0]):
        for word in range(start, start + lengths[sentence]):
            if heads[word]:
                following[word] = first.at(start + heads[word] - 1)
                first[start + heads[word] - 1] = word
        start += lengths[sentence]
    for word in range(out.shape[0]):
        for rank in range(ranked.shape[0]):
            tag, child = max(ranked[rank, word], ~ranked[rank, word]), first[word]
            if tag >= parts.shape[0]:
                raise IndexError("The tags do not fit the network.")
            if ranked[rank, word] < 0 and has(seen, parts[out[word]], labels[word]):
                break
            while child >= 0 and has(above, parts[tag], labels[child]):
                child = following[child]
            if child < 0 and has(below, parts[tag], labels[word]):
                out[word] = tag
                break
    return found
