"""Bindings of the neural kernels. Every shape and index is checked before C++ sees it."""
from libc.math cimport exp
from libc.stdint cimport uint32_t, uint64_t
from libcpp.unordered_map cimport unordered_map
from libcpp.vector cimport vector

from ...text._index cimport KeyIndex

import numpy


cdef extern from "neural/kernels/network.hpp" namespace "depgen" nogil:
    cdef cppclass ByteMatrix:
        void assign(const float*, const float*, int, int) except +
        int inputs() const
        int outputs() const
        void apply(const float*, int, int, float, float*) except +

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

    void c_score_arcs "depgen::score_arcs"(
        const float*, const float*, int, const float*, int, const float*, int, const int*, int,
        float*) except +
    void c_best_classes "depgen::best_classes"(const float*, int, int, const int*, const int*, int*)

    cdef cppclass Pairs:
        const float* as_dependent
        const float* as_head
        const float* root
        const int* dependents
        const int* heads
        int stride, width, count

    void c_read_pairs "depgen::read_pairs"(Pairs&, const ByteMatrix*, float*) except +

    cdef struct Head:
        const ByteMatrix* projection
        const ByteMatrix* queries
        const float* root
        const float* distance
        int reach
        float* arcs
        float* for_labels

    cdef cppclass Network:
        vector[LstmWeights] directions
        int tagged_layer
        const ByteMatrix* tagger
        int* tags
        int tag_ranks
        float tag_margin
        vector[Head] heads

    void c_run_network "depgen::run_network"(
        Network&, const float*, int, const int*, const int*, int) except +

    const char* c_simd_name "depgen::simd_name"()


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


cdef require_within(const int[:, ::1] rows, Py_ssize_t size):
    cdef Py_ssize_t i, j
    cdef bint inside = True
    for i in range(rows.shape[0]):
        for j in range(rows.shape[1]):
            inside &= 0 <= rows[i, j] < size
    require(inside)


cdef require_among(const int[::1] values, Py_ssize_t size):
    cdef Py_ssize_t i
    cdef bint inside = True
    for i in range(values.shape[0]):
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


def read_pairs(const float[:, :] as_dependent, const float[:, :] as_head, const float[::1] root,
               const int[::1] dependents, const int[::1] heads, layer=None):
    """[d, h, d * h] for each arc, or what the Int8Matrix `layer` makes of that.

    heads: counts the rows of `as_head` from 1; 0 is the root.
    """
    cdef Pairs pairs
    pairs.width, pairs.stride, pairs.count = root.shape[0], row_stride(as_head), heads.shape[0]
    require(as_dependent.shape[1] == as_head.shape[1] == pairs.width)
    require(row_stride(as_dependent) == pairs.stride and dependents.shape[0] == pairs.count)
    require_among(dependents, as_dependent.shape[0])
    require_among(heads, as_head.shape[0] + 1)
    pairs.as_dependent, pairs.as_head, pairs.root = &as_dependent[0, 0], &as_head[0, 0], &root[0]
    pairs.dependents, pairs.heads = &dependents[0], &heads[0]
    cdef const ByteMatrix* matrix = NULL
    if layer is not None:
        matrix = matrix_of(layer, 3 * pairs.width)
    result = numpy.empty((pairs.count, matrix.outputs() if matrix else 3 * pairs.width), "float32")
    cdef float[:, ::1] out = result
    with nogil:
        c_read_pairs(pairs, matrix, &out[0, 0])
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
    require_among(rows, weights.shape[0])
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


def best_classes(const float[:, ::1] scores, const int[:, ::1] allowed, const int[::1] situations):
    """For each row, the best of the classes that are 1, not 0, in allowed[its situation]."""
    require(scores.shape[1] == allowed.shape[1] > 0 and scores.shape[0] == situations.shape[0])
    require_among(situations, allowed.shape[0])
    result = numpy.empty(scores.shape[0], dtype="int32")
    cdef int[::1] out = result
    with nogil:
        c_best_classes(&scores[0, 0], scores.shape[0], scores.shape[1], &allowed[0, 0],
                       &situations[0], &out[0])
    return result


def likely_arcs(const float[::1] scores, const int[::1] lengths, float margin):
    """Words, places and probabilities: of each positive arc to the root, which marks a predicate,
    and after it of that word's other arcs above the margin."""
    cdef vector[int] words, places
    cdef vector[float] logits
    cdef Py_ssize_t sentence, start = 0, cells = 0
    cdef int word = 0, own, place, side
    cdef const float* row
    for sentence in range(lengths.shape[0]):
        require(lengths[sentence] >= 0)
        cells += (lengths[sentence] + <Py_ssize_t>1) * (lengths[sentence] + 1)
    require(cells == scores.shape[0])
    with nogil:
        for sentence in range(lengths.shape[0]):
            side = lengths[sentence] + 1
            for own in range(1, side):
                row = &scores[start + own * side]
                for place in range(side if row[0] > 0 else 0):
                    if place == 0 or (place != own and row[place] > margin):
                        words.push_back(word)
                        places.push_back(place)
                        logits.push_back(row[place])
                word += 1
            start += side * side
    found = numpy.empty((2, words.size()), "int32"), numpy.empty(words.size(), "float32")
    cdef int[:, ::1] ends = found[0]
    cdef float[::1] probs = found[1]
    for start in range(probs.shape[0]):
        ends[0, start], ends[1, start] = words[start], places[start]
        probs[start] = 1 / (1 + exp(-logits[start]))
    return found[0][0], found[0][1], found[1]


def best_edges(const float[:, ::1] queries, const float[:, :] keys, const int[::1] heads,
               const int[::1] limits):
    """The first and last word of each argument, as networks/edges.py scores them. The span of one
    ends before that of the next begins."""
    cdef int width = keys.shape[1], size = queries.shape[1] // 2, steps = (size - width) // 2
    cdef int step, way, reach, k
    cdef Py_ssize_t i
    cdef float score, best
    cdef const float* query
    cdef const float* key
    require(heads.shape[0] == limits.shape[0] == 2 * queries.shape[0] and steps > 0)
    require_among(heads, keys.shape[0])
    require_among(limits, keys.shape[0])
    row_stride(keys)
    result = numpy.array(heads, dtype="int32")
    cdef int[::1] out = result
    with nogil:
        for i in range(heads.shape[0]):
            query, way, best = &queries[0, 0] + i * size, 1 if limits[i] > heads[i] else -1, -3e38
            reach = way * (limits[i] - heads[i])
            for step in range(reach + 1 if reach else 0):
                key = &keys[heads[i] + way * step, 0]
                score = query[width + min(step, steps - 1)]
                score += query[width + steps + min(reach - step, steps - 1)]
                for k in range(width):
                    score += query[k] * key[k]
                if score > best:
                    out[i], best = heads[i] + way * step, score
            if i and i % 2 == 0 and limits[i] - heads[i - 1] == 1 == heads[i] - limits[i - 1]:
                out[i - 1] = min(out[i - 1], out[i] - 1)
    return result


def simd_name():
    return c_simd_name().decode()


ctypedef const uint32_t* Row  # of `Words.table`


cdef class CompiledEmbedding:
    """`WordEmbed` and its stored vectors at prediction, in one call."""

    cdef KeyIndex index, vector_index
    cdef const float[:, ::1] rows
    cdef const signed char[:, ::1] vectors
    cdef vector[int] columns, vector_columns, read
    cdef Int8Matrix projection
    cdef float step

    def __init__(self, KeyIndex index not None, rows, list columns, tuple stored=()):
        """stored: the vectors' index, bytes, columns, step size and projection."""
        self.index, self.rows, self.columns = index, rows, columns
        require(self.rows.shape[0] == len(columns) + len(index))
        if stored:
            self.vector_index, self.vectors, self.vector_columns = stored[:3]
            self.step, self.projection = stored[3:]
            require(self.vectors.shape[0] == len(self.vector_index) + 1)
            matrix_of(self.projection, self.vector_columns.size() * self.vectors.shape[1])
            require(self.projection.matrix.outputs() == self.rows.shape[1])
        self.read = list({*columns, *(stored[2] if stored else ())})

    def __call__(self, const uint32_t[:, ::1] table):
        """A row for each distinct word, and each word's row."""
        cdef int column, width = self.rows.shape[1]
        for column in self.read:
            require(0 <= column < table.shape[1])
        types = numpy.empty(table.shape[0], dtype="int32")
        cdef vector[Row] words = self.distinct(table, types)
        embedded = numpy.empty((words.size(), width), dtype="float32")
        cdef float[:, ::1] out = embedded
        cdef vector[float] scales = vector[float](words.size())
        with nogil:
            self.sum_attributes(words, &out[0, 0])
            if self.vector_columns.size():
                self.add_vectors(words, &out[0, 0])
            c_standardize(&out[0, 0], words.size(), width, scales.data())
        return embedded, types

    cdef vector[Row] distinct(self, const uint32_t[:, ::1] table, int[::1] types) except *:
        cdef unordered_map[uint64_t, int] numbers  # from 1
        cdef vector[Row] words
        cdef uint64_t key
        cdef Py_ssize_t i
        cdef int column
        numbers.reserve(table.shape[0])
        for i in range(table.shape[0]):
            key = 0
            for column in self.read:
                key = (key + table[i, column]) * 0x9E3779B97F4A7C15ULL
            types[i] = numbers[key] - 1
            if types[i] < 0:
                types[i] = words.size()
                words.push_back(&table[i, 0])
                numbers[key] = words.size()
        return words

    cdef int sum_attributes(self, vector[Row]& words, float* out) except -1 nogil:
        cdef vector[int] rows
        cdef int count = self.columns.size(), place, found
        cdef size_t i
        for i in range(words.size()):
            for place in range(count):
                found = self.index.number(<uint64_t>place << 32 | words[i][self.columns[place]])
                rows.push_back(place if found < 0 else count + found)
        c_sum_rows(&self.rows[0, 0], self.rows.shape[1], rows.data(), words.size(), count, out)
        return 0

    cdef int add_vectors(self, vector[Row]& words, float* out) except -1 nogil:
        cdef int size = self.vectors.shape[1], inputs = size * self.vector_columns.size(), row, k
        cdef vector[float] given, projected
        cdef const signed char* own
        cdef size_t i, place
        given.resize(words.size() * inputs)
        projected.resize(words.size() * self.rows.shape[1])
        cdef float* values = given.data()
        for i in range(words.size()):
            for place in range(self.vector_columns.size()):
                row = self.vector_index.number(words[i][self.vector_columns[place]])
                own = &self.vectors[row if row >= 0 else self.vectors.shape[0] - 1, 0]
                for k in range(size):
                    values[k] = own[k] * self.step
                values += size
        self.projection.matrix.apply(given.data(), inputs, words.size(), -3e38, projected.data())
        for i in range(projected.size()):
            out[i] += projected[i]
        return 0


cdef class CompiledNetwork:
    """The biaffine network's 8-bit weights, checked once and then run on any batch."""

    cdef Network network
    cdef object owners

    def __init__(self, tuple layers, int tagged_layer, tagger, tuple heads):
        """layers: for each BiLSTM layer and direction, its (projection, recurrent) matrices.
        heads: for each, its projection, its queries, the root's key and the distances' biases.
        tagged_layer: -1 for no tags."""
        require(-1 <= tagged_layer < len(layers))
        cdef int width = (<Int8Matrix?>layers[0][0][0]).matrix.inputs(), half
        cdef const float[::1] root, distance
        cdef Head head
        self.owners, self.network.tagged_layer = (layers, tagger, heads), tagged_layer
        for number, (forward, backward) in enumerate(layers):
            half = (<Int8Matrix?>forward[1]).matrix.inputs()
            for inputs, recurrent in (forward, backward):
                self.network.directions.push_back(lstm_weights(inputs, recurrent, width, half))
            width = 2 * half
            if number == tagged_layer:
                self.network.tagger = matrix_of(tagger, width)
        for projection, queries, root, distance in heads:
            head.projection = matrix_of(projection, width)
            head.queries = matrix_of(queries, root.shape[0])
            require(head.queries.outputs() == root.shape[0] <= head.projection.outputs() // 2)
            require(distance.shape[0] % 2 == 1)
            head.root, head.distance, head.reach = &root[0], &distance[0], distance.shape[0] // 2
            self.network.heads.push_back(head)

    def __call__(self, const float[:, ::1] embedded, const int[::1] types, const int[::1] lengths,
                 int tag_ranks, float tag_margin):
        """Each word's best few tags, and each head's arc scores and vectors for its labeller."""
        cdef Network network = self.network
        cdef Py_ssize_t i, words = 0, cells = 0
        for i in range(lengths.shape[0]):
            require(lengths[i] >= 0)
            words += lengths[i]
            cells += (lengths[i] + <Py_ssize_t>1) * (lengths[i] + 1)
        require(words == types.shape[0] and not network.directions.empty())
        require(embedded.shape[1] == network.directions[0].input.inputs())
        require_among(types, embedded.shape[0])
        best_tags, results = numpy.empty((words, tag_ranks), dtype="int32"), []
        cdef int[:, ::1] tags = best_tags
        cdef float[::1] arcs
        cdef float[:, ::1] for_labels
        cdef Head* head
        network.tags, network.tag_ranks, network.tag_margin = &tags[0, 0], tag_ranks, tag_margin
        for i in range(<Py_ssize_t>network.heads.size()):
            head = &network.heads[i]
            rest = head.projection.outputs() - 2 * head.queries.inputs()
            results.append((numpy.empty(cells, "float32"), numpy.empty((words, rest), "float32")))
            arcs, for_labels = results[i]
            head.arcs, head.for_labels = &arcs[0], &for_labels[0, 0]
        with nogil:
            c_run_network(network, &embedded[0, 0], embedded.shape[0], &types[0], &lengths[0],
                          lengths.shape[0])
        return best_tags, results
