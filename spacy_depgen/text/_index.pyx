"""Hash tables on 64-bit keys, several times faster than NumPy's sorting and bisection."""
from libc.stdint cimport uint64_t

import numpy


cdef class KeyIndex:
    """Numbers the distinct keys in order of first appearance."""

    cdef readonly object keys, inverse, first
    cdef uint64_t[::1] distinct
    cdef int[::1] slots
    cdef int shift

    def __init__(self, keys):
        cdef const uint64_t[:] given = numpy.asarray(keys, dtype="uint64")
        bits = max(2, int(2 * given.shape[0]).bit_length())
        self.shift = 64 - bits
        self.slots = numpy.full(1 << bits, -1, dtype="int32")
        self.distinct = distinct = numpy.empty(given.shape[0], dtype="uint64")
        self.inverse = numpy.empty(given.shape[0], dtype="int32")
        first = numpy.empty(given.shape[0], dtype="int32")
        cdef int[::1] inverse = self.inverse, origin = first
        cdef int count = 0
        cdef Py_ssize_t i, slot
        with nogil:
            for i in range(given.shape[0]):
                slot = self.slot_of(given[i])
                if self.slots[slot] < 0:
                    self.slots[slot] = count
                    self.distinct[count] = given[i]
                    origin[count] = i
                    count += 1
                inverse[i] = self.slots[slot]
        self.keys, self.first = distinct[:count], first[:count]

    cdef inline Py_ssize_t slot_of(self, uint64_t key) noexcept nogil:
        cdef Py_ssize_t slot = (key * 0x9E3779B97F4A7C15ULL) >> self.shift
        while self.slots[slot] >= 0 and self.distinct[self.slots[slot]] != key:
            slot = (slot + 1) & (self.slots.shape[0] - 1)
        return slot

    def find(self, keys):
        """Each key's number, or -1, in the shape of `keys`."""
        wanted = numpy.asarray(keys, dtype="uint64")
        result = numpy.empty(wanted.size, dtype="int32")
        cdef const uint64_t[:] flat = wanted.reshape(-1)
        cdef int[::1] out = result
        cdef Py_ssize_t i
        with nogil:
            for i in range(flat.shape[0]):
                out[i] = self.slots[self.slot_of(flat[i])]
        return result.reshape(wanted.shape)

    def __len__(self):
        return len(self.keys)

    def __reduce__(self):
        return KeyIndex, (self.keys,)
