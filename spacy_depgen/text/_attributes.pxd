from libc.stdint cimport uint32_t, uint64_t

cdef enum:
    FORM, POS, TAG, MORPH, LEMMA  # the columns of `Words.values`

cdef int copy_spelling(uint64_t form, strings, uint32_t* row) except -1
