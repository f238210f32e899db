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


cdef enum:
    SHARED_OFFSETS = 4096

cdef dict shared_keys = {}


cdef list keys_of(str name):
    """Docs share the keys of their first offsets, which saves making and freeing one per token."""
    return shared_keys.get(name) or shared_keys.setdefault(name, [None] * SHARED_OFFSETS)


cdef inline tuple key_at(list keys, str name, int64_t offset):
    if not 0 <= offset < SHARED_OFFSETS:
        return untracked(("._.", name, offset, None))
    if keys[offset] is None:
        keys[offset] = untracked(("._.", name, offset, None))
    return keys[offset]


def store_in_docs(list docs, str name, const int64_t[:] owners, const int64_t[:] offsets,
                  list values):
    """Set the token extension `name`, for tokens given by Doc and character offset."""
    cdef Py_ssize_t i
    cdef int64_t owner = -1
    cdef list keys = keys_of(name)
    if not owners.shape[0] == offsets.shape[0] == len(values):
        raise ValueError("The values do not fit the tokens.")
    for i in range(len(values)):
        if owners[i] != owner:
            owner = owners[i]
            if not 0 <= owner < len(docs):
                raise IndexError("A token lies outside the batch.")
            data = docs[owner].user_data
        data[key_at(keys, name, offsets[i])] = values[i]


def store_graphs(list docs, str name, const int64_t[:] owners, const int64_t[:] offsets,
                 const int64_t[:] checks, const int64_t[:] heads, const int64_t[:] dependents,
                 list labels, list probs):
    """Give each token its entry as graph/store.py lays it out.

    Tokens are numbered through all the Docs, and a top's head is -1.
    """
    cdef Py_ssize_t size = owners.shape[0], i, word, head
    if not (size == offsets.shape[0] == checks.shape[0]
            and heads.shape[0] == dependents.shape[0] == len(labels) == len(probs)):
        raise ValueError("The arcs do not fit the tokens.")
    cdef list incoming = [()] * size, children = [None] * size
    for i in range(heads.shape[0]):
        word, head = dependents[i], heads[i]
        if not (0 <= word < size and -1 <= head < size):
            raise IndexError("An arc lies outside the Doc.")
        if head < 0:
            arc = None, 0, labels[i], probs[i]
        else:
            arc = offsets[head] - offsets[word], checks[head], labels[i], probs[i]
            if children[head] is None:
                children[head] = []  # a tuple would be copied for each of any number of children
            (<list>children[head]).append(offsets[word] - offsets[head])
        incoming[word] = untracked(incoming[word] + (untracked(arc),))
    for i in range(size):
        below = () if children[i] is None else untracked(tuple(<list>children[i]))
        incoming[i] = untracked((checks[i], incoming[i], below))
    store_in_docs(docs, name, owners, offsets, incoming)
