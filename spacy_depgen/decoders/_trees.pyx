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


cdef extern from "decoders/higher_order.hpp" namespace "depgen" nogil:
    vector[ScoredTree] best_trees_from_tables(ArcScores, vector[float_pointer], int) except +


cdef extern from "decoders/graphs.hpp" namespace "depgen" nogil:
    cdef cppclass GraphDecoder:
        GraphDecoder(bint, bint, bint)
        void decode_batch(const float*, const int*, int, vector[int]&) except +


cdef extern from "decoders/spans.hpp" namespace "depgen" nogil:
    void span_tags "depgen::best_span_tags"(const float*, int, int, int*) except +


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
    crossing = numpy.zeros(lengths.shape[0], dtype="uint8")
    cdef unsigned char[::1] out = crossing
    cdef Py_ssize_t sentence, start = 0
    with nogil:
        for sentence in range(lengths.shape[0]):
            out[sentence] = has_crossing(&heads[start] - 1, lengths[sentence])
            start += lengths[sentence]
    return crossing.view("bool")


def batch_graphs(const float[::1] scores, const int[::1] lengths, bint acyclic, bint single_root,
                 bint reachable):
    cdef GraphDecoder* decoder = new GraphDecoder(acyclic, single_root, reachable)
    cdef vector[int] arcs
    try:
        with nogil:
            decoder.decode_batch(&scores[0], &lengths[0], lengths.shape[0], arcs)
    finally:
        del decoder
    cdef Py_ssize_t size = arcs.size()
    return numpy.array(<int[:size]>arcs.data()) if size else numpy.empty(0, dtype="int32")


def best_span_tags(const float[:, ::1] scores, const int[::1] lengths):
    """Each word's BILUO class. scores: (words, 1 + 4 * labels), of sentences of those lengths."""
    cdef int sentence, start = 0
    sizes = numpy.asarray(lengths)
    if scores.shape[1] % 4 != 1 or sizes.sum() != scores.shape[0] or (sizes < 0).any():
        raise ValueError("the scores do not fit the sentences")
    found = numpy.empty(scores.shape[0], dtype="int32")
    cdef int[::1] best = found
    with nogil:
        for sentence in range(lengths.shape[0]):
            span_tags(&scores[start, 0], lengths[sentence], scores.shape[1], &best[start])
            start += lengths[sentence]
    return found
