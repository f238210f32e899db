from libc.stdint cimport uint32_t
from libcpp.vector cimport vector


cdef extern from "linear/engine/classifier.hpp" namespace "depgen" nogil:
    cdef cppclass Features:
        vector[uint32_t] keys
        vector[float] values
        int size
        void push(uint32_t, float) except +

    cdef cppclass CWeights "depgen::Weights":
        CWeights(int, bint, size_t) except +
        int classes()
        int padded_classes()
        void seal() except +
        size_t add_row(uint32_t, int) except +
        size_t make(uint32_t, int) except +
        float& weight(size_t)
        void score(Features&, float*)

    cdef cppclass Delta:
        float loss
        void add(Features&, int, float) except +

    cdef cppclass CLearner "depgen::Learner":
        CLearner(int, int, float, int) except +
        CWeights weights
        void start_counting() except +
        bint counting()
        void finish_counting(int, bint) except +
        void correct(vector[Delta]&) except +
        void tick()
        void export_weights(vector[uint32_t]&, vector[int]&, vector[float]&) except +

    cdef cppclass Position "depgen::Templates::Position":
        int origin "from"
        int step, offset

    cdef cppclass Atom "depgen::Templates::Atom":
        int kind, a, b, column
        uint32_t salt

    cdef cppclass CTemplates "depgen::Templates":
        int anchors
        vector[Position] positions
        vector[Atom] atoms
        vector[vector[int]] members
        void prepare(int) except +

    cdef cppclass ValueSets:
        const int* rows
        const int* starts
        const uint32_t* values
        const float* weights

    cdef cppclass Sentence:
        const uint32_t* table
        int width, n
        ValueSets sets[2]

    cdef cppclass SentenceBatch:
        Sentence all
        const int* lengths
        int size

    cdef cppclass Context:
        const int* anchors

    cdef cppclass Transform:
        const CWeights* index
        int nearest

    cdef cppclass Extractor:
        Extractor(CTemplates&, Transform) except +
        const Features& extract "operator()"(Sentence&, Context&) except +

    cdef cppclass CModel "depgen::Model":
        const CTemplates* templates
        const CWeights* weights
        CLearner* learner
        Transform transform

    cdef cppclass Classifier:
        Classifier(CModel&) except +


cdef class Templates:
    cdef CTemplates c
    cdef readonly int columns


cdef class Weights:
    cdef CWeights* c


cdef class Learner:
    cdef CLearner* c


cdef class Batch:
    cdef SentenceBatch c
    cdef readonly object table, lengths, sets


cdef class Model:
    cdef CModel c
    cdef object owners
    cdef CModel checked(self, Batch batch, int anchors, int classes) except *


cdef class RowLabeller:
    cdef Model model
    cdef Classifier* classifier
    cdef int width
    cdef int label(self, const uint32_t* table, int size, vector[vector[int]]& choices,
                   const int* masks, int* labels) except -1


cdef const int* word_values(const int[::1] values, Batch batch, int low, int high) except? NULL
cdef const int* word_heads(const int[::1] heads, Batch batch) except? NULL
cdef vector[vector[int]] checked_choices(choices, int classes) except *
