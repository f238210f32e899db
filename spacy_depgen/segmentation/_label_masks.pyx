"""What a token may be, before a model is asked: a sentence's start, a word, or part of one.

The arrays of tokens are those of `Tokens`. `table` and the results have a row per visible token.
"""
from libc.stdint cimport int64_t, uint8_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from ..text._index cimport KeyIndex, KeyMap

import numpy
from spacy.strings import hash_string

from ..text import _attributes, token_data
from ..text.words import COLUMNS


cpdef enum:
    NEVER, MAYBE, ALWAYS  # does a sentence start here?

cpdef enum:
    PLAIN, ATTACHED, MAY_SPLIT, MAY_JOIN, MUST_JOIN, MUST_SPLIT

cdef enum:
    NO_MARK, OPENING, CLOSING, QUOTE

cdef enum:
    LONGEST_ENCLOSED = 40  # tokens; a mark that is not closed by then may never be

cdef int KEEP = token_data.KEEP, JOIN = token_data.JOIN, GROUP = token_data.GROUP
cdef int SPLIT = token_data.SPLIT
cdef int WORD = COLUMNS["word"], LOWER = COLUMNS["lower"], FLAGS = COLUMNS["flags"]
cdef int POS = COLUMNS["pos"]
cdef int GAP = COLUMNS["hint1"], HINT3 = COLUMNS["hint3"], HINT4 = COLUMNS["hint4"]
cdef uint32_t PUNCTUATION = _attributes.PUNCTUATION, FULL_STOP = _attributes.FULL_STOP
cdef uint32_t STARTS_LOWER = _attributes.STARTS_LOWER
cdef uint32_t NOT_NUMBER = PUNCTUATION | _attributes.HAS_LOWER | _attributes.HAS_UPPER

# By their normalized spelling, which leaves only straight quotes, and by their own.
cdef dict MARKS = {
    key: kind
    for kind, marks in [(OPENING, "([{「『《‹"), (CLOSING, ")]}」』》›"), (QUOTE, ['"', "'", "''"])]
    for key in _attributes.spelling_column(marks, "word").tolist()
}
cdef dict SHAPES = {
    hash_string(mark): kind
    for kind, marks in [(OPENING, "«“„‘"), (CLOSING, "»”’")] for mark in marks
}


cdef void find_marks(const uint32_t* rows, int width, int size, const uint64_t[:] forms,
                     const int64_t* visible, int* kinds):
    """For a quote, the spacing decides if it can, then its shape, then whether one is open."""
    cdef bint is_open = False, before, after
    cdef int i, shape
    for i in range(size):
        kinds[i] = NO_MARK
        if rows[i * width + FLAGS] & PUNCTUATION:
            kinds[i] = MARKS.get(rows[i * width + WORD], NO_MARK)
        if kinds[i] == QUOTE:
            before, after = rows[i * width + GAP], i + 1 == size or rows[(i + 1) * width + GAP]
            shape = SHAPES.get(forms[visible[i]], NO_MARK)
            if before != after and (before or shape != OPENING):
                is_open = before
            else:
                is_open = shape == OPENING or (shape == NO_MARK and not is_open)
            kinds[i] = OPENING if is_open else CLOSING


def may_start(uint32_t[:, ::1] table, const int[::1] lengths, const uint64_t[:] forms,
              const int64_t[::1] visible, bint knows_punctuation):
    """NEVER for a word in lower case after another word, which spares scoring most tokens, and
    where quotes, brackets or an abbreviation before a number forbid it.

    It also lets the model see past such marks: `hint3` is the word before any closing ones, and
    `hint4` the flags of the word after any opening ones.
    """
    masks = numpy.zeros(table.shape[0], "int32")
    cdef int[::1] out = masks
    cdef vector[int] kinds = vector[int](table.shape[0])
    cdef Py_ssize_t doc, start = 0, end, i
    cdef uint32_t own, previous, seen
    for doc in range(lengths.shape[0]):
        end = start + lengths[doc]
        if knows_punctuation:
            find_marks(&table[start, 0], table.shape[1], end - start, forms, &visible[start],
                       &kinds[start])
            seen = 0
            for i in range(start, end):
                table[i, HINT3] = seen
                seen = seen if kinds[i] == CLOSING else table[i, LOWER]
            seen = 0
            for i in range(end - 1, start - 1, -1):
                seen = table[i, HINT4] = seen if kinds[i] == OPENING else table[i, FLAGS]
        for i in range(start + 1, end):
            own, previous = table[i, FLAGS], table[i - 1, FLAGS]
            out[i] = previous & PUNCTUATION != 0 or (table[i, GAP] and not own & STARTS_LOWER)
            if knows_punctuation and (
                    kinds[i] == CLOSING or kinds[i - 1] == OPENING
                    or (kinds[i - 1] == CLOSING and own & STARTS_LOWER)
                    or (previous & (FULL_STOP | PUNCTUATION) == FULL_STOP
                        and not own & NOT_NUMBER)):
                out[i] = NEVER
        start = end
    return masks


def describe_marks(uint32_t[:, ::1] table, const int[::1] lengths, const uint64_t[:] forms,
                   const uint8_t[::1] gaps, bint unspaced):
    """What the sentence network reads besides spelling, which also goes into the columns of tags:
    whether a space comes before each token, the kind of mark that it is, and the nearest mark that
    encloses it."""
    described = numpy.zeros((table.shape[0], 3), "uint64")
    cdef uint64_t[:, ::1] out = described
    cdef const int64_t[::1] places = numpy.arange(table.shape[0], dtype="int64")
    cdef vector[int] kinds = vector[int](table.shape[0])
    cdef vector[Py_ssize_t] opened
    cdef Py_ssize_t doc, start = 0, end, i, j
    for doc in range(lengths.shape[0]):
        end = start + lengths[doc]
        for i in range(start, end):
            table[i, GAP] = gaps[i] and not unspaced
        find_marks(&table[start, 0], table.shape[1], end - start, forms, &places[start],
                   &kinds[start])
        opened.clear()
        for i in range(start, end):
            out[i, 0], out[i, 1] = table[i, GAP], kinds[i]
            if kinds[i] == OPENING:
                opened.push_back(i)
            elif kinds[i] == CLOSING and opened.size():
                if i - opened.back() < LONGEST_ENCLOSED:
                    for j in range(opened.back() + 1, i + 1):
                        out[j, 2] = out[j, 2] or table[opened.back(), WORD]
                opened.pop_back()
        start = end
    for i in range(table.shape[0]):
        for j in range(3):
            table[i, POS + j] = out[i, j]
    return described


def given_starts(const int64_t[::1] given, const int64_t[::1] first_tokens,
                 const uint8_t[::1] is_visible):
    """Which tokens are known to start a sentence; for each visible token ALWAYS, NEVER or, if it is
    for the model to say, MAYBE; and whether there is any such.

    A sentence's first word adds no boundary after the whitespace that opens it.
    """
    arrays = numpy.zeros(given.shape[0], "bool"), numpy.empty(given.shape[0], "int32")
    cdef uint8_t[::1] is_start = arrays[0]
    cdef int[::1] out = arrays[1]
    cdef Py_ssize_t i, seen = 0
    cdef bint is_first = False, any_open = False
    for i in range(first_tokens.shape[0]):
        is_start[first_tokens[i]] = True
    for i in range(given.shape[0]):
        is_start[i] |= given[i] == 1
        is_first |= is_start[i]
        if is_visible[i]:
            out[seen] = ALWAYS if is_first else MAYBE if given[i] == 0 else NEVER
            any_open |= out[seen] == MAYBE
            is_first, seen = False, seen + 1
    return arrays[0], arrays[1][:seen], any_open


def add_starts(uint8_t[::1] is_start, const int64_t[::1] visible, const int[::1] masks,
               const int[::1] found):
    """Marks the starts that the model has found, where it had a say."""
    cdef Py_ssize_t i
    for i in range(visible.shape[0]):
        is_start[visible[i]] |= masks[i] == MAYBE and found[i] == 1


def action_masks(uint32_t[:, ::1] table, bint joins_words):
    """From the gaps alone, and the numbers that follow another after a gap."""
    masks = numpy.empty(table.shape[0], "int32")
    cdef int[::1] out = masks
    cdef list numbers = []
    cdef Py_ssize_t i
    cdef uint32_t both
    for i in range(table.shape[0]):
        table[i, HINT3] = table[i, HINT4] = 0
        out[i] = PLAIN if table[i, GAP] else ATTACHED
        if i and table[i, GAP]:
            both = table[i, FLAGS] | table[i - 1, FLAGS]
            if joins_words and not both & PUNCTUATION:
                out[i] = MAY_JOIN
            if not both & NOT_NUMBER:
                numbers.append(i)
    return masks, numbers


def close_masks(int[::1] masks, const int64_t[::1] visible, const int64_t[::1] owners,
                const uint8_t[::1] is_open, const uint8_t[::1] is_text):
    """Leave the Docs alone that are not open. In a list of tokens, a word that may hold a space
    would be one token already."""
    cdef Py_ssize_t i, doc
    for i in range(masks.shape[0]):
        doc = owners[visible[i]]
        if not is_open[doc] or (masks[i] == MAY_JOIN and not is_text[doc]):
            masks[i] = PLAIN


def token_actions(const int[::1] found, const uint8_t[::1] is_visible, const uint8_t[::1] is_start,
                  bint form_words):
    """Every token's action, without those that cannot follow what comes before them."""
    actions = numpy.zeros(is_visible.shape[0], "int32")
    cdef int[::1] out = actions
    cdef Py_ssize_t i, seen = 0
    cdef int action, previous = SPLIT
    for i in range(is_visible.shape[0]):
        previous = SPLIT if is_start[i] else previous
        if is_visible[i]:
            action, seen = found[seen], seen + 1
            if (previous == SPLIT and action != SPLIT) or (previous == GROUP and action == JOIN):
                action = KEEP
            out[i], previous = action if form_words or action == GROUP else KEEP, action
    return actions


cdef class Patterns:
    """The rules of expansions.py that say how to split a token by its two ends."""

    cdef readonly list rules
    cdef list sizes
    cdef dict by_ends
    cdef tuple endings
    cdef int shortest_stem
    cdef KeyMap hints  # of the forms met so far, plus 1
    cdef int met

    def __init__(self, list rules, int shortest_stem):
        self.rules, self.shortest_stem = rules, shortest_stem
        self.by_ends = {tuple(own["stem"][1:]): number for number, own in enumerate(rules)}
        self.endings = tuple({end for _, end in self.by_ends})
        self.sizes = list(dict.fromkeys([tuple(map(len, ends)) for ends in self.by_ends]))

    def __reduce__(self):
        return Patterns, (self.rules, self.shortest_stem)

    cpdef tuple match(self, str text):
        """The number of the longest pattern that fits, and the stem's word. None if none fits."""
        cdef str lower = text.replace("İ", "i").lower()
        cdef Py_ssize_t start, end, stop
        for start, end in self.sizes if lower.endswith(self.endings) else ():
            stop = len(lower) - end
            if stop - start >= self.shortest_stem:
                if (number := self.by_ends.get((lower[:start], lower[stop:]))) is not None:
                    rule = self.rules[number]
                    return number, text[start:stop] + rule["words"][rule["stem"][0]][0]

    def describe(self, uint32_t[:, ::1] table, int[::1] masks, tokens, KeyIndex words,
                 const uint32_t[:] usual_tags):
        """A token that fits a pattern may be split. `hint4` gets the pattern, with the usual tag of
        the stem. usual_tags: of `words`, and then of any other."""
        cdef const uint64_t[:, ::1] values = tokens.values
        cdef const int64_t[::1] visible = tokens.visible
        cdef KeyMap empty
        cdef uint64_t form, hint
        cdef Py_ssize_t i
        cdef int word
        if self.met > 200_000:
            self.hints, self.met = empty, 0
        for i in range(table.shape[0]):
            form = values[visible[i], 0]
            if not (hint := self.hints.get(form)):
                hint, self.met = 1, self.met + 1
                if (found := self.match(tokens.vocab.strings[form])) is not None:
                    word = words.number(_attributes.spelling_column(found[1:], "lower")[0])
                    word = word if word >= 0 else len(words)
                    hint += found[0] + 1 + <uint32_t>(usual_tags[word] << 16)
                self.hints.set(form, hint)
            table[i, HINT4] = hint - 1
            if hint > 1 and not table[i, FLAGS] & PUNCTUATION:
                masks[i] = MAY_SPLIT


def allow_splits(const uint32_t[:, ::1] table, int[::1] masks, KeyIndex rules,
                 const uint8_t[::1] doubts, bint split_doubtful):
    """Of the tokens that have a rule of their own. doubts: whether each is often one word."""
    cdef Py_ssize_t i
    cdef int rule
    for i in range(table.shape[0]):
        if (rule := rules.number(table[i, LOWER])) >= 0:
            masks[i] = MUST_SPLIT if split_doubtful and doubts[rule] else MAY_SPLIT
