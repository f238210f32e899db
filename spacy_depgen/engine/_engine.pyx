"""Binds the compiled pass. Every shape and index is checked before C++ sees it."""
from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libc.string cimport memcpy
from libcpp.deque cimport deque
from libcpp.vector cimport vector

from ..text._index cimport KeyIndex, KeyMap, prefetch

import numpy


cdef extern from "engine/network.hpp" namespace "depgen" nogil:
    cdef cppclass ByteMatrix:
        void apply(const float*, int, int, float, float*) except +

    cdef cppclass Dense:
        ByteMatrix bytes
        void assign(const float*, const float*, int, int, bint) except +
        int inputs()
        int outputs()

    cdef cppclass Labeller:
        Dense dense
        vector[float] root

    cdef cppclass Biaffine:
        Dense projection, queries
        vector[float] root, distance
        Labeller labeller, edges

    cdef struct TreeSettings:
        vector[vector[int]] masks
        vector[int] rightward, groups
        int punctuation
        bint projective, crf

    cdef struct GraphSettings:
        vector[vector[int]] masks
        vector[vector[float]] agreement
        float margin, tree_weight
        int punctuation
        bint acyclic, single_root, reachable, keeps_scores

    cdef struct RoleSettings:
        vector[int] labels, is_core
        float margin
        int key_width

    cdef enum HeadKind:
        TAGS, SPANS, TREE, GRAPH, ROLES

    cdef cppclass Head:
        HeadKind kind
        Dense classes
        Biaffine arcs
        TreeSettings tree
        GraphSettings graph
        RoleSettings roles

    cdef cppclass Network:
        deque[Dense] lstm
        deque[Head] heads
        int tagged_layer

    cdef struct Request:
        const int* lengths
        int sentences
        const uint8_t* is_doubtful
        const int* heads
        bint nests
        float* arcs
        float* vectors

    cdef cppclass Table:
        vector[int] cells
        vector[float] probs, scores

    cdef cppclass NetworkRunner:
        NetworkRunner(Network&, Request&) except +
        void run(const float*, int, const int*) except +
        void run_heads(const int*, int, const float*, int, float, const float*) except +
        vector[Table] tables

    int TAG_RANKS


cdef extern from "neural/kernels/rows.hpp" namespace "depgen" nogil:
    void sum_rows(const float*, int, const int*, int, int, float*)
    void standardize_rows(float*, int, int, float*)


cdef dict KINDS = {"tags": TAGS, "spans": SPANS, "tree": TREE, "graph": GRAPH, "roles": ROLES}
cdef object new_array = numpy.empty, INT = numpy.dtype("int32"), FLOAT = numpy.dtype("float32")


cdef require(bint condition):
    if not condition:
        raise ValueError("The shapes of a layer's weights and input do not fit together.")


cdef int load(Dense& layer, tuple given, int inputs, bint int8) except -1:
    """given: the weights and the bias. Returns the number of outputs."""
    cdef const float[:, ::1] weights = given[0]
    cdef const float[::1] bias = given[1]
    require(weights.shape[1] == inputs and weights.shape[0] == bias.shape[0] > 0)
    layer.assign(&weights[0, 0], &bias[0], bias.shape[0], inputs, int8)
    return bias.shape[0]


cdef int load_labeller(Labeller& layer, tuple given, int room, bint int8) except -1:
    layer.root = given[1].tolist()
    require(2 * <int>layer.root.size() <= room)
    return load(layer.dense, given[0], 3 * layer.root.size(), int8)


cdef class Embedding:
    """`depgen.WordEmbed.v1` with its stored vectors, at prediction."""

    cdef KeyIndex index, vector_index
    cdef const float[:, ::1] rows
    cdef const signed char[:, ::1] vectors
    cdef vector[int] columns, vector_columns, read
    cdef Dense projection
    cdef float step

    def __init__(self, KeyIndex index not None, rows, list columns, tuple stored):
        """stored: nothing, or the vectors' index, bytes, columns, step size and projection."""
        self.index, self.rows, self.columns = index, rows, columns
        require(self.rows.shape[0] == len(columns) + len(index))
        if stored:
            self.vector_index, self.vectors, self.vector_columns, self.step = stored[:4]
            require(self.vectors.shape[0] == len(self.vector_index) + 1)
            inputs = self.vector_columns.size() * self.vectors.shape[1]
            require(load(self.projection, stored[4], inputs, True) == self.rows.shape[1])
        self.read = sorted({*columns, *(stored[2] if stored else ())})

    cdef int run(self, const uint32_t[:, ::1] table, NetworkRunner* runner) except -1 nogil:
        """Embeds each distinct row of `Words.table` once, and hands the result on."""
        cdef int count = self.columns.size(), width = self.rows.shape[1], size = 0, place, row, k
        cdef vector[int] types, rows, stored
        cdef vector[uint64_t] keys, stored_keys
        cdef vector[float] given, embedded, projected
        cdef KeyMap numbers  # from 1
        cdef uint64_t key
        cdef Py_ssize_t i
        for i in range(table.shape[0]):
            key = 0
            for place in self.read:
                key = (key + table[i, place]) * 0x9E3779B97F4A7C15ULL
            types.push_back(numbers.get(key) - 1)
            if types.back() >= 0:
                continue
            types[i], size = size, size + 1
            numbers.set(key, size)
            for place in range(count):
                keys.push_back(<uint64_t>place << 32 | table[i, self.columns[place]])
            for place in self.vector_columns:
                stored_keys.push_back(table[i, place])
        rows.resize(keys.size())
        stored.resize(stored_keys.size())
        if stored.size():
            self.vector_index.number_all(stored_keys.data(), stored.size(), stored.data())
        for i in range(<Py_ssize_t>stored.size()):
            stored[i] = stored[i] if stored[i] >= 0 else self.vectors.shape[0] - 1
            prefetch(&self.vectors[stored[i], 0])
        self.index.number_all(keys.data(), keys.size(), rows.data())
        for i in range(<Py_ssize_t>rows.size()):
            rows[i] = count + rows[i] if rows[i] >= 0 else keys[i] >> 32
            for k in range(0, width * (size < 100), 16):  # more would leave the cache again
                prefetch(&self.rows[rows[i], k])
        for row in stored:
            given.resize(given.size() + self.vectors.shape[1])
            scale_bytes(&self.vectors[row, 0], self.vectors.shape[1], self.step, &given.back())
        embedded.resize(<size_t>size * width)
        projected.resize(embedded.size())
        sum_rows(&self.rows[0, 0], width, rows.data(), size, count, embedded.data())
        if given.size():
            k = self.projection.inputs()
            self.projection.bytes.apply(given.data(), k, size, -3e38, projected.data())
            for i in range(<Py_ssize_t>embedded.size()):
                embedded[i] += projected[i]
        standardize_rows(embedded.data(), size, width, projected.data())
        runner.run(embedded.data(), size, types.data())
        return 0


cdef inline void scale_bytes(const signed char* values, int size, float step,
                             float* last) noexcept nogil:
    cdef int k
    for k in range(size):
        last[k + 1 - size] = values[k] * step


cdef class Engine:
    """A network's weights and decoders, checked once and then run on any batch, in any thread."""

    cdef Network network
    cdef Embedding embedding
    cdef readonly int width  # of the encoder's output

    def __init__(self, Embedding embedding, list lstm, int tagged_layer, int width, list heads,
                 bint int8):
        """embedding, lstm: None and empty where Python runs those layers.
        heads: what `Head.compiled` gives, for each."""
        self.embedding, self.width, self.network.tagged_layer = embedding, width, tagged_layer
        self.network.lstm.resize(len(lstm))
        self.network.heads.resize(len(heads))
        widths = [lstm[0][0].shape[1] if lstm else width]
        require(len(lstm) % 4 == 0 and (embedding is None or embedding.rows.shape[1] == widths[0]))
        for i in range(0, len(lstm), 4):
            half = lstm[i + 1][0].shape[1]
            for j in range(4):
                inputs = half if j % 2 else widths[i // 4]
                require(load(self.network.lstm[i + j], lstm[i + j], inputs, True) == 4 * half)
            widths.append(2 * half)
        require(widths.pop() == width and (not lstm or 0 <= tagged_layer < len(widths)))
        tree_labels = 0
        for i, head in enumerate(heads):
            self.network.heads[i].kind = KINDS[head["kind"]]
            if head["kind"] == "tags":
                inputs = [*widths, width][tagged_layer + 1] if lstm else head["classes"][0].shape[1]
                load(self.network.heads[i].classes, head["classes"], inputs, int8)
            elif head["kind"] == "spans":
                require(load(self.network.heads[i].classes, head["classes"], width, int8) % 4 == 1)
            else:
                classes = self.load_arcs(self.network.heads[i], head, tree_labels, int8)
                tree_labels = classes if head["kind"] == "tree" else tree_labels

    cdef int load_arcs(self, Head& head, dict given, int tree_labels, bint int8) except -1:
        head.arcs.root, head.arcs.distance = given["root"].tolist(), given["distance"].tolist()
        cdef int width = head.arcs.root.size()
        room = load(head.arcs.projection, given["projection"], self.width, int8) - 2 * width
        require(load(head.arcs.queries, given["queries"], width, int8) == width)
        classes = load_labeller(head.arcs.labeller, given["labeller"], room, int8)
        require(head.arcs.distance.size() % 2 == 1)
        if head.kind == ROLES:
            head.roles, rows = given, [given["labels"]]
            require(0 <= min(rows[0]) and 0 < max(rows[0]) < len(given["is_core"]))
            edges = load_labeller(head.arcs.edges, given["edges"], room - given["key_width"], int8)
            require(edges // 2 >= given["key_width"] + 2)
        elif head.kind == GRAPH:
            head.graph, rows = given, [*given["masks"], *given["agreement"]]
            require(len(given["masks"]) == 2 and len(given["agreement"]) >= tree_labels)
        else:
            head.tree, rows = given, [*given["masks"], given["groups"]]
            require(len(given["masks"]) == 3 and set(given["rightward"]) <= set(range(classes)))
        require(set(map(len, rows)) == {classes})
        return classes

    def run(self, const int[::1] lengths, given, const uint8_t[::1] is_doubtful=None,
            const int[::1] heads=None, bint nests=True, float[::1] arcs=None,
            float[:, ::1] vectors=None):
        """For each head, its (cells, probabilities, scores), sorted by word. `cells` has a row for
        each column of the table. See `Request` for the arguments.

        given: `Words.table`; or a tuple of embeddings and each word's row there; or, for some
            sentences at a time, their numbers and the arguments of `NetworkRunner.run_heads`.
        """
        cdef Request request = Request(&lengths[0], lengths.shape[0], NULL, NULL, nests, NULL, NULL)
        cdef Py_ssize_t s, i, words = 0, cells = 0
        for s in range(lengths.shape[0]):
            require(lengths[s] > 0 and (heads is None or heads.shape[0] >= words + lengths[s]))
            for i in range(words, words if heads is None else words + lengths[s]):
                require(0 <= heads[i] <= lengths[s])
            words += lengths[s]
            cells += (lengths[s] + <Py_ssize_t>1) * (lengths[s] + 1)
        require(is_doubtful is None or is_doubtful.shape[0] == words)
        require(arcs is None or arcs.shape[0] == cells)
        require(vectors is None or (vectors.shape[0], vectors.shape[1]) == (words, self.width))
        if is_doubtful is not None:
            request.is_doubtful = &is_doubtful[0]
        if heads is not None:
            request.heads = &heads[0]
        if arcs is not None:
            request.arcs = &arcs[0]
        if vectors is not None:
            request.vectors = &vectors[0, 0]
        cdef NetworkRunner* runner = new NetworkRunner(self.network, request)
        try:
            if isinstance(given, numpy.ndarray):
                self.from_table(runner, words, given)
            elif isinstance(given, tuple):
                self.from_embeddings(runner, words, given[0], given[1])
            else:
                for sentences, encoded, limit, tags in given:
                    require(numpy.asarray(lengths)[sentences].sum() == len(encoded))
                    self.from_encoder(runner, sentences.astype("uint32"), encoded, limit, tags)
            return [as_arrays(runner.tables[i], self.network.heads[i].kind, words)
                    for i in range(<Py_ssize_t>runner.tables.size())]
        finally:
            del runner

    cdef from_table(self, NetworkRunner* runner, Py_ssize_t words, const uint32_t[:, ::1] table):
        cdef Embedding embedding = self.embedding
        require(embedding is not None and table.shape[0] == words)
        require(embedding.read.back() < table.shape[1])
        with nogil:
            embedding.run(table, runner)

    cdef from_embeddings(self, NetworkRunner* runner, Py_ssize_t words, const float[:, ::1] rows,
                         const int[::1] types):
        require(self.network.lstm.size() and rows.shape[1] == self.network.lstm[0].inputs())
        require(types.shape[0] == words and (numpy.asarray(types, "uint32") < len(rows)).all())
        with nogil:
            runner.run(&rows[0, 0], rows.shape[0], &types[0])

    cdef from_encoder(self, NetworkRunner* runner, const uint32_t[::1] sentences,
                      const float[:, ::1] vectors, float limit, const float[:, ::1] tags):
        require(vectors.shape[1] == self.width and (tags is None or len(tags) == len(vectors)))
        for i in range(self.network.heads.size() * (tags is not None)):
            require(self.network.heads[i].kind != TAGS
                    or self.network.heads[i].classes.outputs() == tags.shape[1])
        cdef const float* scores = <const float*>NULL if tags is None else &tags[0, 0]
        with nogil:
            runner.run_heads(<const int*>&sentences[0], sentences.shape[0], &vectors[0, 0],
                             self.width, limit, scores)


cdef tuple as_arrays(Table& table, HeadKind kind, Py_ssize_t words):
    """Sentences were decoded in order of length, so this sorts the rows by counting."""
    cdef Py_ssize_t size = table.probs.size(), row, place, column
    cdef int width = 1 + (TAG_RANKS if kind == TAGS else 1 if kind == SPANS else
                          4 if kind == ROLES else 2)
    cdef int count = table.scores.size() // size if size else 0
    found = new_array((width, size), INT), new_array(size, FLOAT), new_array((size, count), FLOAT)
    cdef int[:, ::1] cells = found[0]
    cdef float[::1] probs = found[1]
    cdef float[:, ::1] scores = found[2]
    cdef vector[int] places = vector[int](words + 1)
    for row in range(size):
        places[table.cells[row * width] + 1] += 1
    for row in range(words):
        places[row + 1] += places[row]
    for row in range(size):
        place = places[table.cells[row * width]]
        places[table.cells[row * width]] += 1
        for column in range(width):
            cells[column, place] = table.cells[row * width + column]
        probs[place] = table.probs[row]
        if count:
            memcpy(&scores[place, 0], &table.scores[row * count], count * sizeof(float))
    return found
