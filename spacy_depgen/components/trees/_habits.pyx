"""The loops of habits.py. Heads count from 1 within their sentence."""
from libc.math cimport INFINITY
from libc.stdint cimport uint8_t
from libcpp.vector cimport vector


cdef bint crosses(const int* heads, int size, int word, int head) noexcept:
    """Whether that arc would cross another, the root's included."""
    cdef int low = min(word, head), high = max(word, head), other, above
    for other in range(1, size + 1):
        above = heads[other - 1]
        if other != word and other != head and above >= 0 and above != word and above != head:
            if (low < other < high) != (low < above < high):
                return True
    return False


def count_crossing(const int[::1] heads, const uint8_t[::1] marks, const int[::1] lengths):
    cdef int sentence, word, start = 0, count = 0
    for sentence in range(lengths.shape[0]):
        for word in range(lengths[sentence]):
            if marks[start + word] and heads[start + word] > 0:
                count += crosses(&heads[start], lengths[sentence], word + 1, heads[start + word])
        start += lengths[sentence]
    return count


def uncross(float[::1] scores, int[::1] heads, const uint8_t[::1] marks, const int[::1] lengths):
    cdef Py_ssize_t sentence, start = 0, matrix = 0
    cdef int size, word
    for sentence in range(lengths.shape[0]):
        size = lengths[sentence]
        for word in range(1, size + 1):
            if marks[start + word - 1] and crosses(&heads[start], size, word,
                                                   heads[start + word - 1]):
                reattach(&scores[matrix + word * (size + 1)], &heads[start], &marks[start], size,
                         word)
        start, matrix = start + size, matrix + (size + 1) * (size + 1)


cdef void reattach(float* row, int* heads, const uint8_t* marks, int size, int word) noexcept:
    cdef int head, best = 0
    for head in range(size):
        if heads[head] == word or heads[word - 1] == 0:
            return  # only a leaf can move without closing a cycle
    for head in range(1, size + 1):
        if not marks[head - 1] and (not best or row[head] > row[best]):
            best = best if crosses(heads, size, word, head) else head
    if best:
        heads[word - 1] = best
        for head in range(size + 1):
            if head != best and row[head] >= row[best]:
                row[head] = row[best] - 0.01


def forbid_leftward(float[:, :] scores, const int[::1] heads, const int[::1] lengths,
                    vector[int] labels):
    cdef Py_ssize_t sentence, start = 0
    cdef int word, label
    for label in labels:
        if not 0 <= label < scores.shape[1]:
            raise IndexError("A label has no score.")
    for sentence in range(lengths.shape[0]):
        for word in range(lengths[sentence]):
            if heads[start + word] > word:
                for label in labels:
                    scores[start + word, label] = -INFINITY
        start += lengths[sentence]


def relabel(int[::1] labels, const float[:, :] scores, const int[::1] heads,
            const int[::1] lengths, const int[::1] groups):
    cdef Py_ssize_t sentence, start = 0, word, rival
    cdef int own, other
    for sentence in range(lengths.shape[0]):
        for word in range(start, start + lengths[sentence]):
            for rival in range(start, word if groups[labels[word]] > 0 else start):
                if heads[rival] == heads[word] and groups[labels[rival]] == groups[labels[word]]:
                    own, other = next_best(scores, word, groups), next_best(scores, rival, groups)
                    if own < 0:
                        return
                    if (scores[word, labels[word]] - scores[word, own]
                            < scores[rival, labels[rival]] - scores[rival, other]):
                        labels[word] = own
                    else:
                        labels[rival] = other
                    break
        start += lengths[sentence]


cdef int next_best(const float[:, :] scores, Py_ssize_t word, const int[::1] groups) noexcept:
    """Among the labels of which a head may have any number."""
    cdef int label, best = -1
    cdef float highest = -INFINITY
    for label in range(groups.shape[0]):
        if groups[label] == 0 and (best < 0 or scores[word, label] > highest):
            best, highest = label, scores[word, label]
    return best
