"""Writing a value per token into `doc.user_data`.

Tuples of numbers and strings cannot be in a cycle, so they are hidden from the garbage collector
as they are made. It would otherwise spend as long on them as writing them takes.
"""
from libc.stdint cimport int64_t


cdef extern from "Python.h":
    int PyObject_GC_IsTracked(object)
    void PyObject_GC_UnTrack(void*)


cdef inline tuple untracked(tuple value):
    if PyObject_GC_IsTracked(value):
        PyObject_GC_UnTrack(<void*>value)
    return value


def store_values(data, str name, list offsets, list values):
    """Set the token extension `name` at each character offset."""
    for offset, value in zip(offsets, values):
        data[untracked(("._.", name, offset, None))] = value


def store_in_docs(list docs, str name, const int64_t[:] owners, const int64_t[:] offsets,
                  const double[:] values):
    """Set the token extension `name` to a number, for tokens given by Doc and character offset."""
    cdef Py_ssize_t i
    cdef int64_t owner = -1
    if not owners.shape[0] == offsets.shape[0] == values.shape[0]:
        raise ValueError("The values do not fit the tokens.")
    for i in range(values.shape[0]):
        if owners[i] != owner:
            owner = owners[i]
            if not 0 <= owner < len(docs):
                raise IndexError("A token lies outside the batch.")
            data = docs[owner].user_data
        data[untracked(("._.", name, offsets[i], None))] = values[i]


def graph_entries(list offsets, list checks, arcs):
    """Each token's entry as graph/store.py lays it out, from (head, dependent, label, prob)."""
    cdef Py_ssize_t size = len(offsets), word, parent
    cdef list incoming = [()] * size, children = [()] * size
    for head, word, label, prob in arcs:
        parent = word if head is None else head
        if not (0 <= word < size and 0 <= parent < size):
            raise IndexError("An arc lies outside the Doc.")
        if head is None:
            arc = None, 0, label, prob
        else:
            arc = offsets[parent] - offsets[word], checks[parent], label, prob
            children[parent] = untracked(children[parent] + (offsets[word] - offsets[parent],))
        incoming[word] = untracked(incoming[word] + (untracked(arc),))
    return [untracked((checks[word], incoming[word], children[word])) for word in range(size)]
