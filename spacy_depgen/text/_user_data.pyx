"""Writing to `doc.user_data`, in the layouts that token_data.py describes.

Tuples of numbers and strings cannot be in a cycle, so they are hidden from the garbage collector
as they are made. It would otherwise spend as long on them as writing them takes.
"""
from cpython.bytes cimport PyBytes_FromStringAndSize
from libc.math cimport NAN
from libc.stdint cimport int64_t, uint8_t, uint64_t
from libcpp.vector cimport vector

SENTENCE, TOKENS = "depgen_sentence_v1:", "tokens"
CHECK_MASK = 0x7FFFFFFF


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


def keys_in(dict data, tuple names):
    """The keys of token extensions whose names start with one of `names`."""
    return [key for key in data if type(key) is tuple and len(<tuple>key) == 4
            and type(key[1]) is str and (<str>key[1]).startswith(names)]


cdef class Sentences:
    """Writes to the entries of a batch's sentences. Tokens are numbered through all the Docs."""

    cdef list data, keys, tokens  # for each sentence: its Doc's user_data, its key, its TOKENS
    cdef vector[Py_ssize_t] starts, owners  # each sentence's first token, each token's sentence

    def __init__(self, docs, const int64_t[:] owners, const int64_t[:] offsets,
                 const uint64_t[:] sizes, const uint64_t[:] forms, const uint8_t[:] is_start):
        cdef Py_ssize_t size = is_start.shape[0], first = 0, i
        cdef uint64_t digest = 0, mask = CHECK_MASK
        cdef vector[int] cells
        if not owners.shape[0] == offsets.shape[0] == sizes.shape[0] == forms.shape[0] == size:
            raise ValueError("The columns do not fit the tokens.")
        self.data, self.keys, self.tokens = [], [], []
        for i in range(size):
            self.owners.push_back(len(self.keys))
            cells.push_back(offsets[i] - offsets[first])
            cells.push_back(forms[i] & mask)
            digest = (digest + forms[i] + offsets[i] - offsets[first]) * 0x9E3779B97F4A7C15ULL
            if i + 1 == size or is_start[i + 1] or owners[i + 1] != owners[i]:
                cells.push_back(offsets[i] + sizes[i] - offsets[first])
                self.starts.push_back(first)
                self.data.append(docs[owners[i]].user_data)
                key = "._.", f"{SENTENCE}{digest >> 24}", offsets[first], None
                self.keys.append(untracked(key))
                self.tokens.append(PyBytes_FromStringAndSize(<char*>cells.data(), 4 * cells.size()))
                first, digest = i + 1, 0
                cells.clear()

    cdef put(self, Py_ssize_t sentence, str name, tuple value):
        """The entry is replaced, since a copy of `user_data` may share it."""
        data, key = self.data[sentence], self.keys[sentence]
        entry = data[key] = dict(data.get(key, ()))
        entry[TOKENS], entry[name] = self.tokens[sentence], untracked(value)

    def store(self, str name, vector[Py_ssize_t] tokens, list values):
        """A value for each of some tokens, which are in order."""
        cdef Py_ssize_t sentence, i = 0, size = tokens.size()
        for sentence in range(len(self.keys)):
            own = []
            while i < size and self.owners.at(tokens[i]) == sentence:
                own += tokens[i] - self.starts[sentence], values[i]
                i += 1
            self.put(sentence, name, tuple(own))

    def store_graph(self, str name, const int64_t[:] heads, const int64_t[:] dependents,
                    list labels, list probs):
        """A top's head is -1. No arc may leave its sentence."""
        cdef vector[vector[Py_ssize_t]] arcs = vector[vector[Py_ssize_t]](len(self.keys))
        cdef Py_ssize_t sentence, arc
        cdef vector[int] ends
        cdef vector[double] values
        if not heads.shape[0] == dependents.shape[0] == len(labels) == len(probs):
            raise ValueError("The arcs do not fit together.")
        for arc in range(heads.shape[0]):
            arcs[self.owners.at(dependents[arc])].push_back(arc)
        for sentence in range(len(self.keys)):
            ends.clear()
            values.clear()
            own = []
            for arc in arcs[sentence]:
                ends.push_back(-1 if heads[arc] < 0 else heads[arc] - self.starts[sentence])
                ends.push_back(dependents[arc] - self.starts[sentence])
                values.push_back(NAN if probs[arc] is None else probs[arc])
                own.append(labels[arc])
            self.put(sentence, name, (
                PyBytes_FromStringAndSize(<char*>ends.data(), 4 * ends.size()),
                PyBytes_FromStringAndSize(<char*>values.data(), 8 * values.size()),
                untracked(tuple(own))))


def graph_entries(list offsets, list checks, stored):
    """From what `store_graph` wrote, each token's entry as graph/store.py lays it out."""
    cdef list ends = memoryview(stored[0]).cast("i").tolist()
    cdef list incoming = [()] * len(checks), children = [[] for _ in checks]
    cdef Py_ssize_t head, word, size = len(checks)
    probs = memoryview(stored[1]).cast("d")
    for head, word, label, prob in zip(ends[::2], ends[1::2], stored[2], probs):
        if not (0 <= word < size and -1 <= head < size):
            raise IndexError("An arc lies outside its sentence.")
        prob = None if prob != prob else prob
        if head < 0:
            arc = None, 0, label, prob
        else:
            arc = offsets[head] - offsets[word], checks[head], label, prob
            children[head].append(-arc[0])
        incoming[word] = untracked(incoming[word] + (untracked(arc),))
    return list(zip(checks, incoming, map(tuple, children)))
