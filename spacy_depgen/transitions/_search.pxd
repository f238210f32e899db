from libcpp.vector cimport vector


cdef extern from "transitions/search.hpp" namespace "depgen" nogil:
    cdef cppclass LabelledTree:
        double score
        vector[int] heads, labels


cdef inline vector[int] checked_guide(vector[int] heads, int n) except *:
    """No heads, or those of a tree with -1 at index 0."""
    cdef size_t word
    cdef bint fits = heads.empty() or <int>heads.size() == n + 1
    for word in range(1, heads.size()):
        fits &= 0 <= heads[word] <= n
    if not fits:
        raise ValueError("The heads do not fit the sentence.")
    return heads


cdef inline list to_triples(vector[LabelledTree]& trees):
    return [(trees[i].heads, trees[i].labels, trees[i].score) for i in range(trees.size())]
