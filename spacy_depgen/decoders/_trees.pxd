from libcpp.vector cimport vector


cdef extern from "decoders/rules.hpp" namespace "depgen" nogil:
    cdef struct Rule:
        int first, last, first_head, last_head, slack

    cdef cppclass ScoredTree:
        double score
        vector[int] heads


cdef inline vector[Rule] checked_rules(rules, int n) except *:
    cdef vector[Rule] result
    cdef Rule rule
    for rule.first, rule.last, rule.first_head, rule.last_head, rule.slack in rules:
        if not (1 <= rule.first <= rule.last <= n and 0 <= rule.first_head <= rule.last_head <= n):
            raise ValueError("A rule does not fit the sentence.")
        result.push_back(rule)
    return result


cdef inline list to_pairs(vector[ScoredTree]& trees):
    return [(trees[i].heads, trees[i].score) for i in range(trees.size())]
