cimport cython


@cython.final
cdef class Word:
    cdef public Py_ssize_t i, start, end
    cdef public str text, form, lemma, key, pos, morph, label, dep, sense
    cdef public Word head
    cdef public list kids, sentence, roles
    cdef public object prob, predicate_prob
    cdef public bint is_negative

    cdef fill(self, Py_ssize_t start, str text, str lemma, str pos, str morph, str label)
    cdef set_label(self, str label)
    cpdef bint is_under(self, Word other)


@cython.final
cdef class Role:
    cdef readonly Word word
    cdef readonly str name, label
    cdef readonly object span, prob
