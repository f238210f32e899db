from libcpp.vector cimport vector


cdef extern from "transitions/system.hpp" namespace "depgen" nogil:
    cdef cppclass Arc:
        int head, dependent, label

    cdef cppclass State:
        bint input_ended

    cdef cppclass GoldArcs:
        GoldArcs(int, vector[Arc]&) except +

    cdef cppclass CSystem "depgen::System":
        int moves()
        bint makes_graphs()
        bint finished(State&)
        bint valid(State&, int)
        Arc arc(State&, int)
        void prepare(GoldArcs&) except +
        int valid_oracle(State&, GoldArcs&)
        int cost(State&, int, GoldArcs&) except +
        void start(State&, int) except +
        void apply(State&, int, int) except +

    vector[Arc] arcs_of(State&) except +


cdef class System:
    cdef CSystem* c
    cdef readonly tuple settings
