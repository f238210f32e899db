"""Bindings of the neural kernels. Every shape and index is checked before C++ sees it."""
from libc.stdint cimport uint32_t

import numpy


cdef extern from "neural/lstm.hpp" namespace "depgen" nogil:
    cdef cppclass ByteMatrix:
        void assign(const float*, const float*, int, int) except +
        int inputs()
        int outputs()
        void apply(const float*, int, int, float, float*) except +

    cdef cppclass Schedule:
        Schedule(const int*, int, bint) except +

    cdef struct LstmTrace:
        float* gates
        float* cells
        float* previous

    void c_lstm_forward "depgen::lstm_forward"(
        Schedule&, const float*, int, LstmTrace, float*, int) except +
    void c_lstm_backward "depgen::lstm_backward"(
        Schedule&, const float*, int, LstmTrace, const float*, int) except +
    void c_lstm_predict "depgen::lstm_predict"(
        Schedule&, ByteMatrix&, ByteMatrix&, const float*, const int*, float*, int) except +


cdef extern from "neural/rows.hpp" nogil:
    cdef struct AdamStep "depgen::AdamStep":
        float scale, beta1, beta2, eps, step, keep

    void pair_row "depgen::pair_row"(const float*, const float*, int, float*)
    void c_adam_step "depgen::adam_step"(float*, float*, float*, float*, size_t, AdamStep)
    void c_sum_rows "depgen::sum_rows"(const float*, int, const int*, int, int, float*)
    void c_scatter_rows "depgen::scatter_rows"(float*, int, const int*, int, int, const float*)
    void c_standardize "depgen::standardize_rows"(float*, int, int, float*)
    void c_dropout_mask "depgen::dropout_mask"(uint32_t, float, size_t, float*)
    void c_score_arcs "depgen::score_arcs"(
        const float*, const float*, int, const float*, int, const float*, int, const int*, int,
        float*) except +


cdef require(bint condition):
    if not condition:
        raise ValueError("The shapes of a layer's weights and input do not fit together.")


cdef int row_stride(const float[:, :] rows) except -1:
    """Rows may be column slices of a wider array."""
    require(rows.shape[1] == 1 or rows.strides[1] == sizeof(float))
    return rows.strides[0] // sizeof(float)


cdef require_within(const int[:, ::1] rows, Py_ssize_t size):
    cdef Py_ssize_t i, j
    cdef bint inside = True
    for i in range(rows.shape[0]):
        for j in range(rows.shape[1]):
            inside &= 0 <= rows[i, j] < size
    require(inside)


cdef class Int8Matrix:
    """A weight matrix (outputs, inputs) and its bias, rounded to 8 bits for inference."""

    cdef ByteMatrix matrix

    def __init__(self, const float[:, ::1] weights, const float[::1] bias=None):
        require(bias is None or bias.shape[0] == weights.shape[0])
        cdef const float* offsets = NULL
        if bias is not None:
            offsets = &bias[0]
        self.matrix.assign(&weights[0, 0], offsets, weights.shape[0], weights.shape[1])

    def apply(self, const float[:, :] x, bint relu):
        require(x.shape[1] == self.matrix.inputs())
        result = numpy.empty((x.shape[0], self.matrix.outputs()), dtype="float32")
        cdef float[:, ::1] out = result
        cdef int stride = row_stride(x)
        with nogil:
            self.matrix.apply(&x[0, 0], stride, x.shape[0], 0 if relu else -3e38, &out[0, 0])
        return result


cdef class Direction:
    """One direction of an LSTM, run over one batch."""

    cdef Schedule* schedule
    cdef Py_ssize_t words
    cdef const float[:, ::1] recurrent
    cdef LstmTrace trace
    cdef object arrays

    def __cinit__(self, const int[::1] lengths, bint reverse):
        sizes = numpy.asarray(lengths)
        require(sizes.min(initial=0) >= 0)
        self.words = sizes.sum()
        self.schedule = new Schedule(&lengths[0], lengths.shape[0], reverse)

    def __dealloc__(self):
        del self.schedule

    def predict(self, Int8Matrix projection not None, Int8Matrix recurrent not None,
                const float[:, ::1] x, float[:, :] hidden, const int[::1] types=None):
        """types: each word's row of `x`, if words share rows. Each row is projected once."""
        cdef int width = hidden.shape[1], stride = row_stride(hidden)
        cdef const int* rows = NULL
        require((x.shape[0] if types is None else types.shape[0]) == hidden.shape[0] == self.words)
        require(x.shape[1] == projection.matrix.inputs() and width == recurrent.matrix.inputs())
        require(projection.matrix.outputs() == recurrent.matrix.outputs() == 4 * width)
        if types is not None:
            require_within(numpy.reshape(types, (-1, 1)), x.shape[0])
            x, rows = projection.apply(x, False), &types[0]
        with nogil:
            c_lstm_predict(self.schedule[0], projection.matrix, recurrent.matrix, &x[0, 0], rows,
                           &hidden[0, 0], stride)

    def forward(self, float[:, ::1] gates, const float[:, ::1] recurrent, float[:, :] hidden):
        """Fill `hidden` from the projected input in `gates`, which is overwritten."""
        cdef int width = hidden.shape[1], stride = row_stride(hidden)
        require(gates.shape[0] == hidden.shape[0] == self.words and recurrent.shape[1] == width)
        require(gates.shape[1] == recurrent.shape[0] == 4 * width)
        states = numpy.empty((2, self.words, width), dtype="float32")
        cdef float[:, :, ::1] view = states
        self.trace = LstmTrace(&gates[0, 0], &view[0, 0, 0], &view[1, 0, 0])
        self.arrays = numpy.asarray(gates), states[1]
        self.recurrent = recurrent
        with nogil:
            c_lstm_forward(
                self.schedule[0], &recurrent[0, 0], width, self.trace, &hidden[0, 0], stride)

    def backward(self, const float[:, :] d_hidden):
        """The gradient of the projected input, and the state that each step started from."""
        if self.arrays is None:
            raise ValueError("Each forward pass of an LSTM allows one backward pass.")
        cdef int width = d_hidden.shape[1], stride = row_stride(d_hidden)
        require(d_hidden.shape[0] == self.words and width == self.recurrent.shape[1])
        with nogil:
            c_lstm_backward(
                self.schedule[0], &self.recurrent[0, 0], width, self.trace, &d_hidden[0, 0], stride)
        result, self.arrays = self.arrays, None
        return result


def sum_rows(const float[:, ::1] table, const int[:, ::1] rows):
    require_within(rows, table.shape[0])
    result = numpy.empty((rows.shape[0], table.shape[1]), dtype="float32")
    cdef float[:, ::1] out = result
    with nogil:
        c_sum_rows(
            &table[0, 0], table.shape[1], &rows[0, 0], rows.shape[0], rows.shape[1], &out[0, 0])
    return result


def scatter_rows(float[:, ::1] table, const int[:, ::1] rows, const float[:, ::1] values):
    require_within(rows, table.shape[0])
    require(values.shape[0] == rows.shape[0] and values.shape[1] == table.shape[1])
    with nogil:
        c_scatter_rows(
            &table[0, 0], table.shape[1], &rows[0, 0], rows.shape[0], rows.shape[1], &values[0, 0])


def standardize(float[:, ::1] rows):
    scales = numpy.empty((rows.shape[0], 1), dtype="float32")
    cdef float[:, ::1] out = scales
    with nogil:
        c_standardize(&rows[0, 0], rows.shape[0], rows.shape[1], &out[0, 0])
    return scales


def dropout_mask(shape, float rate, uint32_t seed):
    mask = numpy.empty(shape, dtype="float32")
    cdef float[::1] out = mask.reshape(-1)
    with nogil:
        c_dropout_mask(seed, rate, out.shape[0], &out[0])
    return mask


def pair_features(const float[:, :] as_dependent, const float[:, :] as_head, const float[::1] root,
                  const int[::1] dependents, const int[::1] heads):
    """[d, h, d * h] for each arc. `heads` counts the rows of `as_head` from 1; 0 is the root."""
    cdef int width = root.shape[0]
    require(as_dependent.shape[1] == as_head.shape[1] == width and len(dependents) == len(heads))
    row_stride(as_dependent)
    row_stride(as_head)
    require_within(numpy.reshape(dependents, (-1, 1)), as_dependent.shape[0])
    require_within(numpy.reshape(heads, (-1, 1)), as_head.shape[0] + 1)
    result = numpy.empty((heads.shape[0], 3 * width), dtype="float32")
    cdef float[:, ::1] out = result
    cdef Py_ssize_t i
    with nogil:
        for i in range(heads.shape[0]):
            pair_row(&as_dependent[dependents[i], 0],
                     &as_head[heads[i] - 1, 0] if heads[i] else &root[0], width, &out[i, 0])
    return result


def adam_step(float[::1] weights, float[::1] gradient, float[::1] first, float[::1] second,
              **settings):
    require(weights.shape[0] == gradient.shape[0] == first.shape[0] == second.shape[0])
    cdef AdamStep step = settings
    with nogil:
        c_adam_step(&weights[0], &gradient[0], &first[0], &second[0], weights.shape[0], step)


def score_arcs(const float[:, ::1] queries, const float[:, :] keys, const float[::1] root,
               const float[::1] distance, const int[::1] lengths):
    sizes = numpy.asarray(lengths, dtype="int64")
    require(sizes.min(initial=0) >= 0 and queries.shape[0] == keys.shape[0] == sizes.sum())
    require(queries.shape[1] == keys.shape[1] == root.shape[0] and distance.shape[0] % 2 == 1)
    scores = numpy.empty(((sizes + 1) ** 2).sum(), dtype="float32")
    cdef float[::1] out = scores
    cdef int stride = row_stride(keys)
    with nogil:
        c_score_arcs(&queries[0, 0], &keys[0, 0], stride, &root[0], root.shape[0], &distance[0],
                     distance.shape[0] // 2, &lengths[0], lengths.shape[0], &out[0])
    return scores
