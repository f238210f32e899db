from libc.stdint cimport uint64_t


cdef extern from "native/compiler.hpp" namespace "depgen" nogil:
    void prefetch(const void*)


cdef extern from "native/key_map.hpp" namespace "depgen" nogil:
    cdef cppclass KeyMap:
        uint64_t get(uint64_t)
        void set(uint64_t, uint64_t) except +


cdef class KeyIndex:
    cdef readonly object keys, inverse, first
    cdef uint64_t[::1] distinct
    cdef int[::1] slots
    cdef int shift

    cdef inline Py_ssize_t first_slot(self, uint64_t key) noexcept nogil:
        return (key * 0x9E3779B97F4A7C15ULL) >> self.shift

    cdef inline Py_ssize_t slot_of(self, uint64_t key) noexcept nogil:
        cdef Py_ssize_t slot = self.first_slot(key)
        while self.slots[slot] >= 0 and self.distinct[self.slots[slot]] != key:
            slot = (slot + 1) & (self.slots.shape[0] - 1)
        return slot

    cdef inline int number(self, uint64_t key) noexcept nogil:
        return self.slots[self.slot_of(key)]

    cdef inline void number_all(self, const uint64_t* keys, Py_ssize_t size,
                                int* out) noexcept nogil:
        """A look-up waits for memory twice, so each step is started some keys ahead."""
        cdef Py_ssize_t i
        for i in range(-32, size):
            if i + 32 < size:
                prefetch(&self.slots[self.first_slot(keys[i + 32])])
            if 0 <= i + 16 < size:
                prefetch(&self.distinct[max(self.slots[self.first_slot(keys[i + 16])], 0)])
            if i >= 0:
                out[i] = self.number(keys[i])
