"""Bindings of the decoders. `decoders.trees` and `decoders.batch` check the arguments."""
from libcpp.vector cimport vector

import numpy

ctypedef const float* float_pointer


cdef extern from "decoders/trees.hpp" namespace "depgen" nogil:
    cdef cppclass ArcScores:
        const double* values
        int n

    vector[ScoredTree] best_trees(ArcScores, bint, int, vector[Rule]&) except +
    bint best_tree(ArcScores, bint, int*) except +
    double tree_marginals(ArcScores, bint, double*) except +
    void decode_batch(const float*, const int*, int, bint, int*) except +
    double marginals_batch(const float*, const int*, int, bint, float*) except +
    void head_softmax_batch(const float*, const int*, int, float*)
    bint has_crossing(const int*, int)
    bint arc_crosses(const int*, int, int, int)


cdef extern from "decoders/higher_order.hpp" namespace "depgen" nogil:
    vector[ScoredTree] best_trees_from_tables(ArcScores, vector[float_pointer], int) except +


cdef ArcScores view(const double[:, ::1] scores):
    cdef ArcScores result
    result.values = &scores[0, 0]
    result.n = scores.shape[0] - 1
    return result


def argmax(scores, bint projective):
    cdef ArcScores arcs = view(scores)
    heads = numpy.full(arcs.n + 1, -1, dtype="int32")
    cdef int[::1] out = heads
    cdef bint found
    with nogil:
        found = best_tree(arcs, projective, &out[0])
    return heads if found else None


def topk(scores, bint projective, int k, rules=()):
    cdef ArcScores arcs = view(scores)
    cdef vector[Rule] kept = checked_rules(rules, arcs.n)
    cdef vector[ScoredTree] trees
    with nogil:
        trees = best_trees(arcs, projective, k, kept)
    return to_pairs(trees)


def higher_order_topk(scores, tables, int k):
    """`tables` has None or a full array for each kind of part; see higher_order.hpp."""
    cdef vector[float_pointer] pointers = vector[float_pointer](6)
    cdef const float[:, :, :, :, ::1] table
    for kind in range(1, 6):
        if tables[kind] is not None:
            if tables[kind].shape != (len(scores),) * 5:
                raise ValueError("A table of parts does not fit the sentence.")
            table = tables[kind]
            pointers[kind] = &table[0, 0, 0, 0, 0]
    cdef vector[ScoredTree] trees = best_trees_from_tables(view(scores), pointers, k)
    return to_pairs(trees)


def log_partition(scores, bint projective, double[:, ::1] marginals=None):
    cdef ArcScores arcs = view(scores)
    cdef double* out = NULL
    if marginals is not None:
        out = &marginals[0, 0]
    cdef double log_z
    with nogil:
        log_z = tree_marginals(arcs, projective, out)
    return log_z


def batch_argmax(const float[::1] scores, const int[::1] lengths, bint projective, int[::1] out):
    with nogil:
        decode_batch(&scores[0], &lengths[0], lengths.shape[0], projective, &out[0])


def batch_marginals(
    const float[::1] scores, const int[::1] lengths, bint projective, float[::1] out
):
    cdef double log_z
    with nogil:
        log_z = marginals_batch(&scores[0], &lengths[0], lengths.shape[0], projective, &out[0])
    return log_z


def batch_softmax(const float[::1] scores, const int[::1] lengths, float[::1] out):
    with nogil:
        head_softmax_batch(&scores[0], &lengths[0], lengths.shape[0], &out[0])


def batch_crossing(const int[::1] heads, const int[::1] lengths):
    """For each sentence, whether two of its arcs cross."""
    crossing = numpy.zeros(lengths.shape[0], dtype="bool")
    cdef unsigned char[::1] out = crossing
    cdef Py_ssize_t sentence, start = 0
    for sentence in range(lengths.shape[0]):
        out[sentence] = has_crossing(&heads[start] - 1, lengths[sentence])
        start += lengths[sentence]
    return crossing


def count_crossing(const int[::1] heads, const unsigned char[::1] marks, const int[::1] lengths):
    """Of the marked words' arcs, how many cross another. An unknown head is -1."""
    cdef int sentence, word, start = 0, count = 0
    for sentence in range(lengths.shape[0]):
        for word in range(start, start + lengths[sentence]):
            if marks[word] and heads[word] > 0:
                count += arc_crosses(&heads[start], lengths[sentence], word - start + 1,
                                     heads[word])
        start += lengths[sentence]
    return count
