"""The loops that settle tags after the tree."""
from libc.stdint cimport int64_t, uint64_t
from libcpp.vector cimport vector

from ..text._attributes cimport FORM, LEMMA, POS, TAG
from ..text._index cimport KeyIndex

import numpy
from spacy import symbols

cdef uint64_t AUX = symbols.AUX, NOUN = symbols.NOUN, PROPN = symbols.PROPN, PART = symbols.PART


cdef inline bint has(KeyIndex index, uint64_t part, uint64_t label) noexcept:
    return index.number(part * 0x9E3779B97F4A7C15ULL + label) >= 0  # as `row_keys`


def consistent_tags(const int[:, :] ranked, const uint64_t[:] parts, const int[::1] lengths,
                    const int[::1] heads, const uint64_t[:] labels, KeyIndex below, KeyIndex above,
                    KeyIndex seen):
    """See `TagsByLabel.choose`."""
    found = numpy.array(ranked[0], "int32")
    cdef int[::1] out = found
    # A word's dependents are a linked list.
    cdef vector[int] first = vector[int](out.shape[0], -1), following = first
    cdef int sentence, start = 0, word, rank, tag, child
    for sentence in range(lengths.shape[0]):
        for word in range(start, start + lengths[sentence]):
            if heads[word]:
                following[word] = first.at(start + heads[word] - 1)
                first[start + heads[word] - 1] = word
        start += lengths[sentence]
    for word in range(out.shape[0]):
        for rank in range(ranked.shape[0]):
            tag, child = max(ranked[rank, word], ~ranked[rank, word]), first[word]
            if tag >= parts.shape[0]:
                raise IndexError("The tags do not fit the network.")
            if ranked[rank, word] < 0 and has(seen, parts[out[word]], labels[word]):
                break
            while child >= 0 and has(above, parts[tag], labels[child]):
                child = following[child]
            if child < 0 and has(below, parts[tag], labels[word]):
                out[word] = tag
                break
    return found


def tag_compounds(layout, tagged, const int[::1] heads, uint64_t[:, ::1] tags):
    """A compound is its own lemma. One that a suffix heads, as 馆 does 图书馆, is a noun."""
    cdef const uint64_t[:, ::1] words = tagged.values, tokens = layout.tokens.values
    cdef const int64_t[::1] firsts = layout.first_words
    cdef const int[::1] counts = layout.word_counts, lengths = tagged.lengths
    cdef Py_ssize_t token, first, main, column, sentence = 0, start = 0
    for token in layout.tokens.given_parts:
        first, main = firsts[token], firsts[token] + counts[token] - 1
        if main < first:
            continue
        while start + lengths[sentence] <= first:
            start, sentence = start + lengths[sentence], sentence + 1
        if heads is not None:
            tags[token, :] = words[first if heads[main] == first - start + 1 else main, :]
        for column in (POS, TAG):
            if tags[token, column] == PART:
                tags[token, column] = PROPN if words[first, POS] == PROPN else NOUN
        tags[token, LEMMA] = tags[token, LEMMA] and tokens[token, FORM]


def correct_auxiliaries(tagged, const int[::1] heads, const uint64_t[:] labels, dict lemmas):
    """Lemmas that only the tree can tell. lemmas: as in lang/en/contractions.py."""
    cdef uint64_t[:, ::1] words = tagged.values
    cdef const int[::1] lengths = tagged.lengths
    cdef Py_ssize_t sentence, word, verb, other, start = 0
    for sentence in range(lengths.shape[0]):
        for word in range(start, start + lengths[sentence]):
            if words[word, POS] == AUX and heads[word] and words[word, LEMMA]:
                # The verb that it goes with is the next auxiliary, or else its head.
                verb = start + heads[word] - 1
                for other in range(word + 1, verb):
                    if heads[other] == heads[word] and words[other, POS] == AUX:
                        verb = other
                        break
                key = words[word, FORM], labels[word], words[verb, TAG]
                if key in lemmas:
                    words[word, LEMMA] = tagged.vocab.strings.add(lemmas[key])
        start += lengths[sentence]
