"""From a batch's trees over words to its tokens, each step in one call. See batch/_arrays.pyx."""
from libc.math cimport exp, log, log1p
from libc.stdint cimport int64_t, uint64_t
from libc.stdlib cimport abs

from ...text._user_data cimport untracked

import numpy

from ...text import token_data

cdef int KEEP = token_data.KEEP, SPLIT = token_data.SPLIT


def batch_heads(const int[::1] heads, const int[::1] lengths):
    """As indices into the batch's words. A word without a head is its own."""
    found = numpy.empty(heads.shape[0], "int64")
    cdef int64_t[::1] out = found
    cdef Py_ssize_t sentence, start = 0, i
    for sentence in range(lengths.shape[0]):
        for i in range(start, start + lengths[sentence]):
            if heads[i] > lengths[sentence]:
                raise IndexError("A head lies outside its sentence.")
            out[i] = start + heads[i] - 1 if heads[i] > 0 else i
        start += lengths[sentence]
    return found


def main_words(const int64_t[::1] heads, const int64_t[::1] first_words, const int[::1] counts):
    """For each token its word nearest the root, or -1. Any other choice could close a cycle."""
    found = numpy.empty(counts.shape[0], "int64")
    cdef int64_t[::1] out = found
    cdef Py_ssize_t token, word, above, depth, least
    for token in range(counts.shape[0]):
        out[token], least = first_words[token] if counts[token] else -1, heads.shape[0]
        for word in range(first_words[token],
                          first_words[token] + counts[token] * (counts[token] > 1)):
            above, depth = word, 0
            while heads[above] != above and depth < least:
                above, depth = heads[above], depth + 1
            if depth < least:
                out[token], least = word, depth
    return found


def token_arcs(const int64_t[::1] heads, const uint64_t[:] labels, const int64_t[::1] main,
               const int[::1] word_tokens, uint64_t fallback):
    """Each token's distance to its head, and its label. One without a word is its own head."""
    arrays = numpy.empty(main.shape[0], "int64"), numpy.empty(main.shape[0], "uint64")
    cdef int64_t[::1] offsets = arrays[0]
    cdef uint64_t[::1] names = arrays[1]
    cdef Py_ssize_t token
    for token in range(main.shape[0]):
        offsets[token] = word_tokens[heads[main[token]]] - token if main[token] >= 0 else 0
        names[token] = labels[main[token]] if main[token] >= 0 else fallback
    return arrays


cdef class Names:
    """A string store's texts, each made once, so that the entries share them."""

    cdef object strings
    cdef dict known

    def __init__(self, strings):
        self.strings, self.known = strings, {}

    cdef str of(self, key):
        return self.known.get(key) or self.known.setdefault(key, self.strings[key])


def word_entries(layout, const int64_t[::1] heads, const uint64_t[:] labels,
                 const uint64_t[:, ::1] values):
    """The tokens whose own attributes cannot hold their words, and their token_data.WORDS."""
    cdef const int[::1] actions = layout.actions, counts = layout.word_counts
    cdef const int[::1] owners = layout.word_tokens
    cdef const int64_t[::1] firsts = layout.first_words, offsets = layout.tokens.offsets
    cdef const uint64_t[:, ::1] own = layout.tokens.values
    cdef Py_ssize_t token, word, head, size = actions.shape[0]
    cdef bint has_parts
    cdef list tokens = [], entries = []
    cdef Names name = Names(layout.tokens.vocab.strings)
    for token in range(size):
        word = firsts[token]
        has_parts = counts[token] and (
            actions[token] == SPLIT or values[word, 0] != own[token, 0]
            or (heads[word] != word and heads[word] != firsts[owners[heads[word]]]))
        if has_parts or actions[token] != KEEP:
            parts = []
            for word in range(firsts[token], firsts[token] + counts[token] * has_parts):
                head = heads[word]
                parts.append(untracked((
                    name.of(values[word, 0]), name.of(values[word, 4]), name.of(values[word, 1]),
                    name.of(values[word, 2]), name.of(values[word, 3]),
                    offsets[owners[head]] - offsets[token],
                    -1 if head == word else head - firsts[owners[head]], name.of(labels[word]))))
            tokens.append(token)
            entry = actions[token], name.of(own[token, 0]), untracked(tuple(parts))
            entries.append(untracked(entry))
    return tokens, entries


cdef inline double log_odds(double prob, double limit) noexcept:
    prob = min(max(prob, limit), 1 - limit)
    return log(prob / (1 - prob))


def calibrated(const float[::1] probs, const int[::1] heads, const int[::1] labels,
               const int[::1] lengths, const float[::1] weights, double limit):
    """`Calibration.arcs`."""
    found = numpy.empty(probs.shape[0], "float32")
    cdef float[::1] out = found
    cdef Py_ssize_t sentence, start = 0, i, last = weights.shape[0] - 1
    cdef double odds
    for sentence in range(lengths.shape[0]):
        for i in range(start, start + lengths[sentence]):
            if not 0 <= labels[i] < last - 2:
                raise IndexError("The calibration does not fit the labels.")
            odds = weights[0] * log_odds(probs[i], limit) + weights[2 + labels[i]] + weights[last]
            odds += weights[1] * log1p(abs(<int>(i - start) + 1 - heads[i]) * (heads[i] > 0))
            out[i] = 1 / (1 + exp(-odds))
        start += lengths[sentence]
    return found


def probabilities(layout, const float[::1] probs, const int64_t[::1] main, double slope,
                  double bias, double limit):
    """Each token's probability, each worded sentence's first token, and its tree's probability:
    the product over its arcs, with its log-odds scaled by `slope` and `bias`."""
    cdef const int[::1] counts = layout.word_counts
    cdef const int64_t[::1] firsts = layout.first_words, sentences = layout.sentences
    cdef Py_ssize_t token, word, first = 0, size = main.shape[0], words = 0
    cdef double product = 1
    cdef list by_token = [], openers = [], wholes = []
    for token in range(size):
        by_token.append(min(max(probs[main[token]], 0), 1) if main[token] >= 0 else 1.0)
        for word in range(firsts[token], firsts[token] + counts[token]):
            product, words = product * min(max(probs[word], 0), 1), words + 1
        if token + 1 == size or sentences[token + 1] != sentences[token]:
            if product > 0 and not (slope == 1 and bias == 0):
                product = 1 / (1 + exp(-slope * log_odds(product, limit) - bias))
            if words:
                openers.append(first)
                wholes.append(product)
            first, product, words = token + 1, 1, 0
    return by_token, openers, wholes
