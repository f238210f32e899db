"""Hash tables on 64-bit keys, several times faster than NumPy's sorting and bisection."""
from libc.stdint cimport uint32_t, uint64_t
from libcpp.vector cimport vector

import numpy


cdef class KeyIndex:
    """Numbers the distinct keys in order of first appearance."""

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

    def find(self, keys):
        """Each key's number, or -1, in the shape of `keys`."""
        wanted = numpy.asarray(keys, dtype="uint64")
        result = numpy.empty(wanted.size, dtype="int32")
        cdef const uint64_t[::1] flat = wanted.ravel()
        cdef int[::1] out = result
        with nogil:
            self.number_all(&flat[0], flat.shape[0], &out[0])
        return result.reshape(wanted.shape)

    def fill(self, uint32_t[:, ::1] table, int source, const uint32_t[:, ::1] values, int target):
        """Look up the column `source`, and copy each key's row of `values` to the columns from
        `target` on. The last row is for a missing key."""
        if not (0 <= source < table.shape[1] and 0 <= target <= table.shape[1] - values.shape[1]
                and values.shape[0] == len(self.keys) + 1):
            raise ValueError("The values do not fit the keys or the table.")
        cdef Py_ssize_t i, column, row
        cdef vector[uint64_t] keys = vector[uint64_t](table.shape[0])
        cdef vector[int] rows = vector[int](table.shape[0])
        for i in range(table.shape[0]):
            keys[i] = table[i, source]
        self.number_all(keys.data(), keys.size(), rows.data())
        for i in range(table.shape[0]):
            row = rows[i]
            for column in range(values.shape[1]):
                table[i, target + column] = values[row if row >= 0 else values.shape[0] - 1, column]

    def __len__(self):
        return len(self.keys)

    def __reduce__(self):
        return KeyIndex, (self.keys,)
