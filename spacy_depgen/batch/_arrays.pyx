"""The passes over a batch's tokens and words.

Each is one call whatever the batch's size. As NumPy operations they would be a hundred, which is
most of the time that a single sentence takes. Only arrays that this package has made come here.
"""
from libc.stdint cimport int64_t, uint8_t, uint32_t, uint64_t

import numpy
from spacy.strings import get_string_id

from ..text import _attributes, token_data

cdef uint32_t SPACE = _attributes.SPACE, EMOJI = _attributes.EMOJI
cdef int JOIN = token_data.JOIN, SPLIT = token_data.SPLIT
cdef object FINAL = token_data.key(token_data.FINAL, 0), PARTS = token_data.PARTS


def scan_tokens(docs, const uint64_t[:, ::1] columns, const uint32_t[::1] flags):
    """The arrays of `Tokens`. The last columns are SENT_START, SPACY, IDX and LENGTH."""
    cdef Py_ssize_t size = columns.shape[0], last = columns.shape[1] - 2, count = len(docs)
    cdef Py_ssize_t doc, i = 0, seen = 0, runs = 0, filled = 0, first_seen, start
    arrays = numpy.empty((4, size), "int64"), numpy.empty((3, size), "bool")
    by_doc = (numpy.empty((3, count), "int64"), numpy.empty(count, "int32"),
              numpy.empty((2, count), "bool"))
    cdef int64_t[:, ::1] numbers = arrays[0], firsts = by_doc[0]
    cdef uint8_t[:, ::1] marks = arrays[1], kinds = by_doc[2]
    cdef int[::1] counts = by_doc[1]
    cdef dict given_parts = {}
    for doc in range(count):
        data = docs[doc].user_data
        firsts[2, doc] = len(docs[doc])
        kinds[0, doc], kinds[1, doc] = not docs[doc].has_unknown_spaces, FINAL in data
        firsts[0, doc], start, first_seen = i, i, seen
        for i in range(start, start + firsts[2, doc]):
            numbers[0, i], numbers[1, i] = columns[i, last - 2], columns[i, last]
            numbers[2, i] = doc
            marks[0, i], marks[1, i] = flags[i] & SPACE != 0, flags[i] & (SPACE | EMOJI) == 0
            marks[2, i] = i == start or columns[i - 1, last - 1] != 0 or not marks[1, i - 1]
            numbers[3, seen] = i
            seen += marks[1, i]
            if kinds[1, doc] and (parts := data.get(("._.", PARTS, numbers[1, i], None))):
                if get_string_id("".join(parts)) == columns[i, 0]:  # unless tokens were merged
                    given_parts[i] = parts
        i = start + firsts[2, doc]
        firsts[1, filled], counts[runs] = start, seen - first_seen
        filled += i > start
        runs += seen > first_seen
    given_starts, offsets, owners, visible = arrays[0]
    by_doc = by_doc[0][2], by_doc[0][0], by_doc[0][1, :filled], by_doc[1][:runs], by_doc[2]
    return (given_starts, offsets, owners, visible[:seen]), arrays[1], by_doc, given_parts


def count_words(const uint8_t[::1] is_visible, const int[::1] actions):
    """Each token's number of words if none is split, and the tokens that are split or joined."""
    counts = numpy.empty(actions.shape[0], "int32")
    cdef int[::1] out = counts
    cdef list splits = [], joined = []
    cdef Py_ssize_t i
    for i in range(actions.shape[0]):
        out[i] = is_visible[i] and actions[i] != JOIN
        if actions[i] == SPLIT:
            splits.append(i)
        elif actions[i] == JOIN:
            joined.append(i)
    return counts, numpy.array(splits, "int64"), joined


def number_words(const int[::1] counts, const uint8_t[::1] is_start):
    """Each token's sentence and first word, each word's token, and each sentence's length."""
    cdef Py_ssize_t size = counts.shape[0], words = 0, i, sentence = -1, last = -1, runs = 0
    for i in range(size):
        words += counts[i]
    arrays = numpy.empty((2, size), "int64"), numpy.zeros((2, words), "int32")
    cdef int64_t[:, ::1] by_token = arrays[0]
    cdef int[:, ::1] by_word = arrays[1]
    words = 0
    for i in range(size):
        sentence += is_start[i]
        by_token[0, i], by_token[1, i] = sentence, words
        for _ in range(counts[i]):
            runs += sentence != last
            by_word[0, words], last = i, sentence
            by_word[1, runs - 1] += 1
            words += 1
    return arrays[0][0], arrays[0][1], arrays[1][0], arrays[1][1, :runs]


def expand_words(uint64_t[:, ::1] values, const int64_t[::1] first_words, list expansions):
    """Put each expansion's rows at its first word. A part has only the kinds of tag that its token
    came with."""
    cdef Py_ssize_t i, row, column
    for i in range(len(expansions)):
        row = first_words[i]
        for part in expansions[i].rows:
            for column in range(values.shape[1]):
                if column == 0 or values[row, column]:
                    values[row, column] = part[column]
            row += 1


def fill_columns(uint64_t[:, ::1] values, Py_ssize_t first, const uint64_t[:, :] predicted,
                 bint overwrite):
    """Put `predicted` into the columns from `first` on. Returns those that it has changed."""
    cdef Py_ssize_t i, column
    cdef uint64_t changed = 0, old, new
    if values.shape[0] != predicted.shape[0] or first + predicted.shape[1] > values.shape[1]:
        raise ValueError("The tags do not fit the words.")
    for i in range(values.shape[0]):
        for column in range(predicted.shape[1]):
            old, new = values[i, first + column], predicted[i, column]
            if new and new != old and (overwrite or not old):
                values[i, first + column] = new
                changed |= 1 << (first + column)
    return [column for column in range(values.shape[1]) if changed >> column & 1]
