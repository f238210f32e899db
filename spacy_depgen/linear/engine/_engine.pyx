"""Bindings of the linear engine. Every index is checked here, before C++ sees it."""
from libc.stdint cimport uint16_t

import numpy


cdef extern from "linear/engine/classifier.hpp" nogil:
    double c_label_words "depgen::label_words"(
        SentenceBatch&, CModel&, vector[vector[int]]&, const int*, const int*, const int*, int*
    ) except +
    double c_label_with "depgen::label_words"(
        SentenceBatch&, Classifier&, vector[vector[int]]&, const int*, const int*, const int*, int*
    ) except +


# Words, below which threads lose more by handing the GIL over than they gain.
cdef Py_ssize_t SHORT_BATCH = 2000


cdef require(bint condition, str what):
    if not condition:
        raise ValueError(f"{what} out of range")


cdef class Templates:
    def __init__(self, int anchors, positions, atoms, members, int columns):
        cdef Position position
        cdef Atom atom
        self.c.anchors = anchors
        for position.origin, position.step, position.offset in positions:
            require(0 <= position.step <= 5 and abs(position.offset) <= 1000, "step")
            self.c.positions.push_back(position)
        for atom.kind, atom.a, atom.b, atom.column, atom.salt in atoms:
            self.c.atoms.push_back(atom)
        self.c.members = members
        self.c.prepare(columns)
        self.columns = columns


cdef int load_rows(CWeights* store, const uint32_t[::1] keys, const uint16_t[::1] sizes,
                   const uint16_t[::1] classes, const float[::1] values) except -1:
    require(keys.shape[0] == sizes.shape[0], "number of rows")
    require(numpy.sum(sizes) == classes.shape[0] == values.shape[0], "number of weights")
    require(numpy.max(classes, initial=0) < store.classes(), "class")
    require(numpy.min(keys, initial=1) > 0 and numpy.isfinite(values).all(), "weight")
    cdef Py_ssize_t row, i = 0
    cdef size_t place
    cdef int _
    with nogil:
        for row in range(keys.shape[0]):
            store.add_row(keys[row], sizes[row])
            for _ in range(sizes[row]):
                place = store.make(keys[row], classes[i])
                (&store.weight(place))[0] = values[i]
                i += 1
    return 0


cdef Features to_features(pairs) except *:
    cdef Features features
    for key, value in pairs:
        features.push(key, value)
    return features


cdef class Weights:
    """Finished weights, from arrays: each key has `sizes` entries in `classes` and `values`."""

    def __cinit__(self, int class_count, keys, sizes, classes, values):
        self.c = new CWeights(class_count, False, len(keys))
        load_rows(self.c, keys, sizes, classes, values)
        self.c.seal()

    def __dealloc__(self):
        del self.c

    def score(self, features):
        scores = numpy.zeros(self.c.padded_classes(), dtype="float32")
        cdef float[::1] out = scores
        cdef Features found = to_features(features)
        self.c.score(found, &out[0])
        return scores[:self.c.classes()]


cdef class Learner:
    def __cinit__(self, int class_count, int kind, float rate, int rivals):
        require(0 <= kind <= 2 and rivals >= 1, "learner")
        self.c = new CLearner(class_count, kind, rate, rivals)

    def __dealloc__(self):
        del self.c

    def load(self, keys, sizes, classes, values):
        load_rows(&self.c.weights, keys, sizes, classes, values)

    def start_counting(self):
        self.c.start_counting()

    def finish_counting(self, int cutoff, bint keep_counts):
        require(self.c.counting(), "state")
        self.c.finish_counting(cutoff, keep_counts)

    def correct(self, differences, losses):
        """One update of class 0, from the gold features less each rival's."""
        require(0 < len(differences) == len(losses), "number of rivals")
        cdef vector[Delta] deltas = vector[Delta](len(losses))
        cdef Features features
        for i in range(len(losses)):
            features = to_features(differences[i])
            deltas[i].add(features, 0, 1)
            deltas[i].loss = losses[i]
        self.c.correct(deltas)
        self.c.tick()

    def export(self):
        """(key, class, weight) arrays, averaged if the learner averages."""
        cdef vector[uint32_t] keys
        cdef vector[int] classes
        cdef vector[float] values
        self.c.export_weights(keys, classes, values)
        cdef Py_ssize_t size = keys.size()
        if not size:
            return numpy.empty(0, "uint32"), numpy.empty(0, "int32"), numpy.empty(0, "float32")
        return (numpy.array(<uint32_t[:size]>keys.data()), numpy.array(<int[:size]>classes.data()),
                numpy.array(<float[:size]>values.data()))


cdef class Batch:
    """Sentences to extract features from. A set column is None or (rows, starts, values, weights).
    """

    def __init__(self, table_array, length_array, sets=()):
        self.table, self.lengths, self.sets = table_array, length_array, sets
        cdef const uint32_t[:, ::1] table = table_array
        cdef const int[::1] lengths = length_array
        cdef Py_ssize_t i, words = 0
        for i in range(lengths.shape[0]):
            require(lengths[i] >= 0, "lengths")
            words += lengths[i]
        require(words == table.shape[0], "lengths")
        require(len(sets) <= 2, "set column")
        self.c.all.table, self.c.all.width = &table[0, 0], table.shape[1]
        self.c.all.n = table.shape[0]
        self.c.lengths, self.c.size = &lengths[0], lengths.shape[0]
        for column, arrays in enumerate(sets):
            if arrays is not None:
                rows, starts, values, weights = arrays
                bind_sets(&self.c.all.sets[column], self, rows, starts, values, weights)


cdef bind_sets(ValueSets* sets, Batch batch, const int[::1] rows, const int[::1] starts,
               const uint32_t[::1] values, const float[::1] weights):
    require(values.shape[0] == weights.shape[0], "number of set values")
    require(0 <= numpy.min(starts) and numpy.max(starts) <= values.shape[0], "set start")
    sets.rows = word_values(rows, batch, 0, starts.shape[0] - 1)
    sets.starts, sets.values, sets.weights = &starts[0], &values[0], &weights[0]


cdef class Model:
    """Templates with finished weights, or with a learner."""

    def __init__(self, Templates templates not None, source not None, int nearest=0,
                 Model index=None):
        """With `nearest`, features are transformed into that many of those that `index` has."""
        require(0 <= nearest <= 1000, "number of nearest features")
        self.owners = templates, source, index
        self.c.transform.nearest = nearest
        if index is not None:
            self.c.transform.index = index.c.weights
        self.c.templates = &templates.c
        if isinstance(source, Learner):
            self.c.learner = (<Learner>source).c
            self.c.weights = &self.c.learner.weights
        else:
            self.c.learner = NULL
            self.c.weights = (<Weights?>source).c

    def features(self, Batch batch not None, vector[int] anchors):
        """The keys and values at the given anchors, in a batch of one sentence."""
        require(batch.c.size == 1, "batch")
        self.checked(batch, anchors.size(), -1)
        require(all([-1 <= word <= batch.c.all.n for word in anchors]), "anchor")
        cdef Context context
        cdef Features found
        cdef Extractor* extractor = new Extractor(self.c.templates[0], self.c.transform)
        context.anchors = anchors.data()
        try:
            found = extractor.extract(batch.c.all, context)
        finally:
            del extractor
        return [(found.keys[i], found.values[i]) for i in range(found.size)]

    cdef CModel checked(self, Batch batch, int anchors, int classes) except *:
        require(self.c.templates.anchors == anchors, "number of anchors")
        require(batch.c.all.width >= self.owners[0].columns, "table width")
        require(classes < 0 or (<CWeights*>self.c.weights).classes() == classes, "class count")
        return self.c


cdef const int* word_values(const int[::1] values, Batch batch, int low, int high) except? NULL:
    """A value per word in [low, high), or NULL for None."""
    if values is None:
        return NULL
    require(values.shape[0] == batch.c.all.n, "number of words")
    cdef Py_ssize_t i
    cdef bint inside = True
    for i in range(values.shape[0]):
        inside &= low <= values[i] < high
    require(inside, "value")
    return &values[0]


cdef const int* word_heads(const int[::1] heads, Batch batch) except? NULL:
    """Heads within their sentences, -1 where unknown."""
    cdef const int* result = word_values(heads, batch, -1, 2 ** 30)
    if heads is not None:
        require((numpy.asarray(heads) <= batch.lengths.repeat(batch.lengths)).all(), "head")
    return result


cdef vector[vector[int]] checked_choices(choices, int classes) except *:
    cdef vector[vector[int]] result = choices
    cdef size_t i
    cdef int cls
    for i in range(result.size()):
        require(not result[i].empty(), "number of choices")
        for cls in result[i]:
            require(0 <= cls < classes, "choice")
    return result


def label_words(Batch batch not None, Model model not None, choices, masks not None,
                heads=None, gold=None):
    """Each word's class and, in training, the number of mistakes."""
    cdef CModel bound = model.checked(batch, 1, -1)
    cdef int classes = (<CWeights*>bound.weights).classes()
    cdef vector[vector[int]] allowed = checked_choices(choices, classes)
    cdef const int* c_masks = word_values(masks, batch, 0, allowed.size())
    cdef const int* c_heads = word_heads(heads, batch)
    cdef const int* c_gold = word_values(gold, batch, -1, classes)
    labels = numpy.empty(batch.c.all.n, dtype="int32")
    cdef int[::1] out = labels
    cdef double loss
    if batch.c.all.n < SHORT_BATCH:
        loss = c_label_words(batch.c, bound, allowed, c_masks, c_heads, c_gold, &out[0])
    else:
        with nogil:
            loss = c_label_words(batch.c, bound, allowed, c_masks, c_heads, c_gold, &out[0])
    return labels, loss


cdef class RowLabeller:
    """`label_words` for one short sequence after another, which is not worth setting up anew for.

    It is for compiled code that vouches for its masks, and the GIL guards its scratch space.
    """

    def __cinit__(self, Model model not None, int width):
        require(model.c.templates.anchors == 1, "number of anchors")
        require(width >= (<Templates>model.owners[0]).columns, "table width")
        self.model, self.width, self.classifier = model, width, new Classifier(model.c)

    def __dealloc__(self):
        del self.classifier

    cdef int label(self, const uint32_t* table, int size, vector[vector[int]]& choices,
                   const int* masks, int* labels) except -1:
        cdef SentenceBatch batch
        cdef int classes = (<CWeights*>self.model.c.weights).classes(), cls
        cdef size_t i
        for i in range(choices.size()):
            require(not choices[i].empty(), "number of choices")
            for cls in choices[i]:
                if not 0 <= cls < classes:
                    require(False, "choice")
        batch.all.table, batch.all.width, batch.all.n = table, self.width, size
        batch.lengths, batch.size = &size, 1
        c_label_with(batch, self.classifier[0], choices, masks, NULL, NULL, labels)
        return 0
