"""Bindings of the neural kernels. Every shape and index is checked before C++ sees it."""
from libc.stdint cimport uint32_t

import numpy


cdef extern from "neural/kernels/int8_lstm.hpp" namespace "depgen" nogil:
    cdef cppclass ByteMatrix:
        void assign(const float*, const float*, int, int) except +
        int inputs() const
        int outputs() const
        void apply(const float*, int, int, float, float*) except +
        void apply_scaled(const float*, int, int, const float*, const float*, float*) except +

    cdef cppclass Schedule:
        Schedule(const int*, int, bint) except +

    cdef struct LstmWeights:
        const ByteMatrix* input
        const ByteMatrix* recurrent

    cdef struct LstmTrace:
        float* gates
        float* cells
        float* previous

    void c_lstm_forward "depgen::lstm_forward"(
        Schedule&, const float*, int, LstmTrace, float*, int) except +
    void c_lstm_backward "depgen::lstm_backward"(
        Schedule&, const float*, int, LstmTrace, const float*, int) except +
    void c_lstm_predict "depgen::lstm_predict"(
        Schedule&, LstmWeights, const float*, int, float*, int) except +

    const char* c_simd_name "depgen::simd_name"()


cdef extern from "neural/kernels/outputs.hpp" namespace "depgen" nogil:
    void c_score_arcs "depgen::score_arcs"(
        const float*, const float*, int, const float*, int, const float*, int, const int*, int,
        float*) except +
    void pair_features(const float*, const float*, int, float*)


cdef extern from "neural/kernels/rows.hpp" nogil:
    cdef struct AdamStep "depgen::AdamStep":
        float scale, beta1, beta2, eps, step, keep

    void c_adam_step "depgen::adam_step"(float*, float*, float*, float*, size_t, AdamStep)
    void c_sum_rows "depgen::sum_rows"(const float*, int, const int*, int, int, float*)
    void c_scatter_rows "depgen::scatter_rows"(float*, int, const int*, int, int, const float*)
    void c_standardize "depgen::standardize_rows"(float*, int, int, float*)
    void c_dropout_mask "depgen::dropout_mask"(uint32_t, float, size_t, float*)


cdef require(bint condition):
    if not condition:
        raise ValueError("The shapes of a layer's weights and input do not fit together.")


cdef int row_stride(const float[:, :] rows) except -1:
    """Rows may be column slices of a wider array."""
    require(rows.shape[1] == 1 or rows.strides[1] == sizeof(float))
    return rows.strides[0] // sizeof(float)


cdef require_indices(const int* values, Py_ssize_t count, Py_ssize_t size):
    cdef Py_ssize_t i
    cdef bint inside = True
    for i in range(count):
        inside &= 0 <= values[i] < size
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

    def apply_scaled(self, const float[:, :] x, const float[::1] mean, const float[::1] factors):
        """To (x - mean) * factors."""
        require(x.shape[1] == mean.shape[0] == factors.shape[0] == self.matrix.inputs())
        result = numpy.empty((x.shape[0], self.matrix.outputs()), dtype="float32")
        cdef float[:, ::1] out = result
        cdef int stride = row_stride(x)
        with nogil:
            self.matrix.apply_scaled(
                &x[0, 0], stride, x.shape[0], &mean[0], &factors[0], &out[0, 0])
        return result


cdef const ByteMatrix* matrix_of(Int8Matrix layer, int inputs) except NULL:
    require(layer is not None and layer.matrix.inputs() == inputs)
    return &layer.matrix


cdef LstmWeights lstm_weights(projection, recurrent, int inputs, int width) except *:
    cdef LstmWeights found = LstmWeights(matrix_of(projection, inputs), matrix_of(recurrent, width))
    require(found.input.outputs() == found.recurrent.outputs() == 4 * width)
    return found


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

    def predict(self, projection, recurrent, const float[:, ::1] x, float[:, :] hidden):
        cdef LstmWeights weights = lstm_weights(projection, recurrent, x.shape[1], hidden.shape[1])
        cdef int stride = row_stride(hidden)
        require(x.shape[0] == hidden.shape[0] == self.words)
        with nogil:
            c_lstm_predict(self.schedule[0], weights, &x[0, 0], x.shape[0], &hidden[0, 0], stride)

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
    require_indices(&rows[0, 0], rows.shape[0] * rows.shape[1], table.shape[0])
    result = numpy.empty((rows.shape[0], table.shape[1]), dtype="float32")
    cdef float[:, ::1] out = result
    with nogil:
        c_sum_rows(
            &table[0, 0], table.shape[1], &rows[0, 0], rows.shape[0], rows.shape[1], &out[0, 0])
    return result


def scatter_rows(float[:, ::1] table, const int[:, ::1] rows, const float[:, ::1] values):
    require_indices(&rows[0, 0], rows.shape[0] * rows.shape[1], table.shape[0])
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


def read_pairs(const float[:, ::1] vectors, const float[::1] root, const int[::1] dependents,
               const int[::1] heads):
    """[d, h, d * h] for each arc. A row of `vectors` starts with d and h.

    heads: counts the rows from 1; 0 is the root.
    """
    cdef int width = root.shape[0], arc
    require(vectors.shape[1] >= 2 * width and dependents.shape[0] == heads.shape[0])
    require_indices(&dependents[0], dependents.shape[0], vectors.shape[0])
    require_indices(&heads[0], heads.shape[0], vectors.shape[0] + 1)
    result = numpy.empty((heads.shape[0], 3 * width), "float32")
    cdef float[:, ::1] out = result
    for arc in range(heads.shape[0]):
        pair_features(&vectors[dependents[arc], 0],
                      &vectors[heads[arc] - 1, width] if heads[arc] else &root[0], width,
                      &out[arc, 0])
    return result


def adam_step(float[::1] weights, float[::1] gradient, float[::1] first, float[::1] second,
              **settings):
    require(weights.shape[0] == gradient.shape[0] == first.shape[0] == second.shape[0])
    cdef AdamStep step = settings
    with nogil:
        c_adam_step(&weights[0], &gradient[0], &first[0], &second[0], weights.shape[0], step)


cdef inline bint is_zero(const float* row, Py_ssize_t width) noexcept nogil:
    cdef const uint32_t* bits = <const uint32_t*>row
    cdef uint32_t found = 0
    cdef Py_ssize_t k
    for k in range(width):
        found |= bits[k]
    return found == 0


def used_rows(const float[:, ::1] gradient):
    """The rows of a table that have a gradient."""
    result = numpy.empty(gradient.shape[0], dtype="int32")
    cdef int[::1] out = result
    cdef Py_ssize_t i, count = 0
    with nogil:
        for i in range(gradient.shape[0]):
            if not is_zero(&gradient[i, 0], gradient.shape[1]):
                out[count] = i
                count += 1
    return result[:count]


def adam_rows(float[:, ::1] weights, float[:, ::1] gradient, float[::1] first, float[::1] second,
              const int[::1] rows, **settings):
    cdef Py_ssize_t i, start, width = weights.shape[1]
    require(weights.size == gradient.size == first.shape[0] == second.shape[0])
    require_indices(&rows[0], rows.shape[0], weights.shape[0])
    cdef AdamStep step = settings
    with nogil:
        for i in range(rows.shape[0]):
            start = rows[i] * width
            c_adam_step(&weights[0, 0] + start, &gradient[0, 0] + start, &first[start],
                        &second[start], width, step)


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


def simd_name():
    return c_simd_name().decode()
