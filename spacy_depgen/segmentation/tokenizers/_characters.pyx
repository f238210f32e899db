"""The tokenizers' loops over the characters of a chunk.

A chunk is what lies between whitespace, and a run is a stretch of letters, or of digits, or one
other character. What `describe` writes is a stored format, since models are trained on it.
"""
from cpython.unicode cimport (
    Py_UNICODE_ISALPHA, Py_UNICODE_ISDIGIT, Py_UNICODE_ISLOWER, Py_UNICODE_ISSPACE,
    Py_UNICODE_ISUPPER, Py_UNICODE_TOLOWER,
)
from libc.stdint cimport uint32_t, uint64_t
from libc.string cimport memset
from libcpp.pair cimport pair
from libcpp.vector cimport vector

from ...linear.engine._engine cimport RowLabeller
from ...text._index cimport prefetch

import numpy

from ...text.words import COLUMNS

cpdef enum:
    CONTINUES = 0  # the masks of a character
    OPEN = 1
    STARTS = 2
    LONGEST_ENTRY = 6
    LONGEST_GRAM = 4
    INNER = 2  # as a cut: it divides a token's words
    # A word list's value: the count's logarithm, the tag's number, and a bit for each list.
    LOG_COUNT = 15
    TAG_SHIFT = 4
    SOURCE_SHIFT = 10
    # A vocabulary's value for a word is its count, up to 3, and these.
    COUNT = 3
    PRONOUN = 4
    PREFIX = 8  # it was cut from the start of a run of letters
    SUFFIX = 16
    WHOLE = 32  # an abbreviation or an emoticon
    BEFORE_NUMBER = 64  # an abbreviation if a number follows
    BEFORE_LOWER = 128  # and if a comma or a word in lower case does

cdef enum:
    EDGE, LOWER, UPPER, UNCASED, DIGIT, EMOJI, HYPHEN, APOSTROPHE, OTHER

cdef uint64_t BASE = 0x9E3779B97F4A7C15
cdef int WORD, SHAPE, RIGHT, LEFT, LEFT2, RIGHT2, RIGHT3, HEAD, REST, LEFT_KIND, RIGHT_KIND
cdef int WIDTH = len(COLUMNS)
cdef int[3] SHARES = [COLUMNS["suffix4"], COLUMNS["suffix5"], COLUMNS["lemma"]]
cdef int LISTED = COLUMNS["treebank"]  # and the four columns after it
cdef int RIGHT2_KIND, SIZES, PLACE, DEFAULT, BEFORE, AFTER, ENTRIES, GRAMS
(WORD, SHAPE, RIGHT, LEFT, LEFT2, RIGHT2, RIGHT3, HEAD, REST, LEFT_KIND, RIGHT_KIND, RIGHT2_KIND,
 SIZES, PLACE, DEFAULT, BEFORE, AFTER, ENTRIES, GRAMS) = [COLUMNS[name] for name in (
    "word", "shape", "lower", "prefix1", "prefix2", "suffix1", "suffix2", "prefix3", "suffix3",
    "pos", "tag", "morph", "length", "flags", "hint4", "suffix4", "suffix5", "hint1", "Number")]


cdef class Lookup:
    """From 32-bit keys to 16-bit values, which are 0 for any other key."""

    cdef vector[uint64_t] slots
    cdef uint32_t mask

    def __init__(self, const uint32_t[:] keys, const unsigned short[:] values):
        if keys.shape[0] != values.shape[0]:
            raise ValueError("The values do not fit the keys.")
        self.mask = (1 << int(keys.shape[0] * 3 // 2 + 1).bit_length()) - 1
        self.slots.assign(self.mask + 1, 0)
        cdef Py_ssize_t i
        for i in range(keys.shape[0]):
            self.slots[self.slot_of(keys[i])] = <uint64_t>keys[i] << 16 | values[i]

    cdef inline uint32_t slot_of(self, uint32_t key) noexcept:
        cdef uint32_t slot = key & self.mask
        while self.slots[slot] and self.slots[slot] >> 16 != key:
            slot = (slot + 1) & self.mask
        return slot

    cdef inline uint32_t get(self, uint32_t key) noexcept:
        return self.slots[self.slot_of(key)] & 0xFFFF


cdef inline int class_of(Py_UCS4 c) noexcept:
    if Py_UNICODE_ISALPHA(c):
        return LOWER if Py_UNICODE_ISLOWER(c) else UPPER if Py_UNICODE_ISUPPER(c) else UNCASED
    if Py_UNICODE_ISDIGIT(c):
        return DIGIT
    return HYPHEN if c == "-" else APOSTROPHE if c == "'" else EMOJI if c == "☺" else OTHER


cdef inline bint is_letter(int kind) noexcept:
    return LOWER <= kind <= UNCASED


cdef inline bint is_alphanumeric(int kind) noexcept:
    return LOWER <= kind <= DIGIT


cdef class Chunk:
    """Has a blank character on either side, and gives the key of any stretch in constant time."""

    cdef vector[Py_UCS4] text
    cdef vector[int] kinds, run_starts, run_ends
    cdef vector[uint64_t] sums, powers
    cdef int size

    cdef void read(self, str text):
        cdef int i = 0, size = len(text)
        cdef Py_UCS4 c
        self.size = size
        self.text.assign(size + 3, 32)
        self.kinds.assign(size + 3, EDGE)
        self.sums.assign(size + 3, 0)
        self.run_starts.assign(size + 3, 0)
        self.run_ends.assign(size + 3, size + 1)
        while <int>self.powers.size() <= size:
            self.powers.push_back(self.powers.back() * BASE if self.powers.size() else 1)
        for c in text:
            i += 1
            self.text[i], self.kinds[i] = c, class_of(c)
            self.sums[i + 1] = self.sums[i] * BASE + (
                48 if self.kinds[i] == DIGIT else <uint64_t>Py_UNICODE_TOLOWER(c))
            self.run_starts[i] = self.run_starts[i - 1] if self.in_run(i) else i
        for i in range(size, 0, -1):
            self.run_ends[i] = self.run_ends[i + 1] if self.in_run(i + 1) else i + 1

    cdef inline bint in_run(self, int i) noexcept:
        cdef int a = self.kinds[i - 1], b = self.kinds[i]
        return (is_letter(a) and is_letter(b)) or a == b == DIGIT

    cdef inline uint32_t key(self, int start, int end) noexcept:
        """Of the characters from `start` up to `end`, which count from 1. It is 0 for none."""
        if not 1 <= start < end <= self.size + 1:
            return 0
        return ((self.sums[end] - self.sums[start] * self.powers[end - start]) * BASE >> 32) | 1

    cdef inline bint links(self, int i) noexcept:
        """Whether the mark at i usually holds its neighbours together."""
        cdef int a = self.kinds[i - 1], b = self.kinds[i + 1]
        cdef Py_UCS4 c = self.text[i]
        if not (is_alphanumeric(a) and is_alphanumeric(b)):
            return False
        if c == ".":
            return a == b if b == UPPER else True
        return c in "-'_&" or (a == b == DIGIT and c in ",:/")

    cdef inline bint ends(self, int i) noexcept:
        """Whether a Chinese character meets a mark of punctuation before character i."""
        cdef Py_UCS4 mark = self.text[i if self.kinds[i - 1] == UNCASED else i - 1]
        return UNCASED in (self.kinds[i - 1], self.kinds[i]) and mark in '?!,;:。、"()《》「」…'

    cdef bint is_cut(self, int i, bint unspaced) noexcept:
        """What to do before character i unless the treebank teaches otherwise."""
        cdef int a = self.kinds[i - 1], b = self.kinds[i]
        if unspaced and UNCASED in (a, b):
            return True
        if is_alphanumeric(a) and is_alphanumeric(b):
            return False
        if unspaced and UNCASED in (self.kinds[max(i - 2, 0)], self.kinds[i + 1]):
            return self.text[i - 1] != self.text[i]
        if self.text[i - 1] == self.text[i] and self.text[i] in ".-!?*=_/":
            return False
        if self.text[i - 1] in "#@" and i == 2 and is_letter(b):
            return False
        return not (self.links(i) or self.links(i - 1))


def keys_of(list words):
    result = numpy.empty(len(words), dtype="uint32")
    cdef uint32_t[::1] out = result
    cdef Chunk chunk = Chunk()
    cdef Py_ssize_t i
    for i in range(len(words)):
        chunk.read(words[i])
        out[i] = chunk.key(1, chunk.size + 1)
    return result


def gram_keys(str text, int length):
    """The key of each stretch of that length."""
    result = numpy.empty(max(len(text) - length + 1, 0), dtype="uint32")
    cdef uint32_t[::1] out = result
    cdef Chunk chunk = Chunk()
    cdef int i
    chunk.read(text)
    for i in range(out.shape[0]):
        out[i] = chunk.key(i + 1, i + 1 + length)
    return result


def describe(list chunks, list following, Lookup words not None, Lookup grams not None,
             Lookup lists, bint in_context, bint unspaced, const int[::1] own_lengths=None):
    """For each character: its row of features, its mask, and whether the default is to cut.

    following: for each chunk, `kind_after` it.
    own_lengths: in training, the length of the word that starts at each character, or 0.
    """
    cdef Py_ssize_t total = sum(map(len, chunks)), row = 0, number
    if len(following) != len(chunks) or (own_lengths is not None and len(own_lengths) != total):
        raise ValueError("The arrays do not fit the chunks.")
    # `numpy.zeros` would hand the GIL over for each text, which slows threads down.
    arrays = numpy.empty((total, WIDTH), "uint32"), *numpy.empty((2, total), "int32")
    cdef uint32_t[:, ::1] table = arrays[0]
    cdef int[::1] masks = arrays[1], cuts = arrays[2]
    cdef Chunk chunk = Chunk()
    cdef uint32_t before = 0, own
    cdef int i, end, last_size = 0
    for number in range(len(chunks)):
        chunk.read(chunks[number])
        if not chunk.size:
            continue
        memset(&table[row, 0], 0, chunk.size * WIDTH * sizeof(uint32_t))
        describe_runs(chunk, following[number], words, unspaced, in_context, &table[row, 0],
                      table.shape[1], &masks[row], &cuts[row])
        if unspaced:
            # The tables are far larger than the cache, so all look-ups are started at once.
            for i in range(1, chunk.size + 1):
                for end in range(i + 1, min(i + LONGEST_ENTRY, chunk.size + 1) + 1):
                    own = chunk.key(i, end)
                    prefetch(&words.slots[own & words.mask])
                    if 2 <= end - i <= LONGEST_GRAM:
                        prefetch(&grams.slots[own & grams.mask])
                    if lists is not None:
                        prefetch(&lists.slots[own & lists.mask])
            describe_grams(chunk, words, grams, table[row:],
                           <const int*>NULL if own_lengths is None else &own_lengths[row])
            if lists is not None:
                describe_listed(chunk, lists, table[row:])
        elif in_context:
            own = chunk.key(1, chunk.size + 1)
            for i in range(chunk.size):
                table[row + i, BEFORE] = before
            for i in range(last_size):
                table[row - 1 - i, AFTER] = own
            before, last_size = own, chunk.size
        row += chunk.size
    return arrays


cdef class ChunkCutter:
    """Describes, decides and cuts one chunk in one call, for a model that reads no context."""

    cdef Lookup words
    cdef RowLabeller model
    cdef object prepare
    cdef bint folds
    cdef Chunk chunk
    cdef vector[uint32_t] table
    cdef vector[int] masks, cuts, changes
    cdef vector[vector[int]] choices

    def __init__(self, Lookup words not None, model, prepare, bint folds):
        """prepare: gives a chunk's plain form, its origins and its fixed tokens' spans.
        folds: whether even ordinary letters may have another plain form."""
        self.words, self.prepare, self.folds = words, prepare, folds
        self.model = RowLabeller(model, WIDTH)
        self.chunk, self.choices = Chunk(), [[0], [0, 1]]

    def __call__(self, str text, int following):
        """Its tokens."""
        cdef vector[pair[int, int]] fixed
        plain, origins = text, None
        if not self.folds and "’" in text:  # the commonest reason for a plain form
            plain = text.replace("’", "'")
        if self.folds or not is_ordinary(plain):
            plain, origins, fixed = self.prepare(text)
        cdef vector[int] starts = self.token_starts(plain, following, fixed)
        cdef list tokens = []
        cdef Py_ssize_t start = 0, end
        for end in starts:
            end = end if origins is None else origins[end]
            tokens.append(text[start:end])
            start = end
        tokens.append(text[start:])
        return tuple(tokens)

    cdef vector[int] token_starts(self, str plain, int following,
                                  vector[pair[int, int]]& fixed) except *:
        """Other than 0. No Python code runs here, so threads can share the scratch space."""
        cdef int size = len(plain), i
        cdef bint is_open = False
        cdef pair[int, int] span
        cdef vector[int] starts
        self.chunk.read(plain)
        self.table.assign(size * WIDTH, 0)
        self.masks.assign(size, 0)
        self.cuts.assign(size, 0)
        self.changes.assign(size, 0)
        describe_runs(self.chunk, following, self.words, False, False, self.table.data(), WIDTH,
                      self.masks.data(), self.cuts.data())
        for span in fixed:
            for i in range(max(span.first, 0), min(span.second + 1, size)):
                self.masks[i], self.cuts[i] = CONTINUES, i == span.first or i == span.second
        for i in range(size):
            self.masks[i] = self.masks[i] == OPEN
            is_open |= self.masks[i]
        if is_open:
            self.model.label(self.table.data(), size, self.choices, self.masks.data(),
                             self.changes.data())
        for i in range(1, size):
            if self.cuts[i] != self.changes[i]:
                starts.push_back(i)
        return starts


cdef bint is_ordinary(str text) except -1:
    """Whether it surely is its own plain form, and holds no address or pronoun."""
    cdef Py_UCS4 c
    for c in text:
        if c in "@-/" or 0x80 <= c < 0xC0 or c > 0x24F:
            return False
    return "www." not in text


cdef inline uint32_t kind_of(Chunk chunk, Lookup words, int start, int end) noexcept:
    """A word seen once stands in for the unknown ones."""
    cdef uint32_t value = words.get(chunk.key(start, end))
    return (value if value & COUNT > 1 else value & ~COUNT) << 4 | chunk.kinds[start]


cdef void describe_runs(Chunk chunk, int following, Lookup words, bint unspaced, bint in_context,
                        uint32_t* rows, int width, int* masks, int* cuts) noexcept:
    cdef int i, left, right, right2, size = chunk.size, first = 1, last = size
    cdef uint32_t* row
    while last > 1 and not is_alphanumeric(chunk.kinds[last]):
        last -= 1
    while first < last and not is_alphanumeric(chunk.kinds[first]):
        first += 1
    for i in range(1, size + 1):
        row, left, right = rows + (i - 1) * width, chunk.run_starts[i - 1], chunk.run_ends[i]
        right2 = chunk.run_ends[right]
        cuts[i - 1] = i == 1 or chunk.is_cut(i, unspaced)
        row[WORD], row[SHAPE], row[DEFAULT] = chunk.key(i, i + 1), chunk.kinds[i], 1 + cuts[i - 1]
        row[LEFT], row[RIGHT] = chunk.key(left, i), chunk.key(i, right)
        row[LEFT2] = chunk.key(chunk.run_starts[max(left - 1, 0)], left)
        row[RIGHT2] = chunk.key(right, right2)
        row[RIGHT3] = chunk.key(right2, chunk.run_ends[right2])
        row[HEAD], row[REST] = chunk.key(first, i), chunk.key(i, last + 1)
        row[SIZES] = min(i - left, 5) << 4 | min(right - i, 5)
        row[PLACE] = (1 + (i <= first) + 2 * (i > last) + 4 * (right > last) + 8 * (right2 > last)
                      + 16 * following * (i == size))
        if not unspaced:
            row[LEFT_KIND] = kind_of(chunk, words, left, i)
            row[RIGHT_KIND] = kind_of(chunk, words, i, right)
            row[RIGHT2_KIND] = kind_of(chunk, words, right, right2)
        if i == 1 or EMOJI in (chunk.kinds[i - 1], chunk.kinds[i]) or (unspaced and chunk.ends(i)):
            masks[i - 1], cuts[i - 1] = STARTS, True
        elif unspaced or chunk.kinds[i - 1] == chunk.kinds[i] == DIGIT:
            masks[i - 1] = OPEN if cuts[i - 1] else CONTINUES
        elif chunk.in_run(i) and not in_context:
            masks[i - 1] = (row[LEFT_KIND] >> 4 & PREFIX or row[RIGHT_KIND] >> 4 & SUFFIX) != 0
        else:
            masks[i - 1] = OPEN
    # An emoticon is a whole chunk. An abbreviation may have other marks around it, or follow an
    # elided word or a number.
    if not keep_whole(chunk, words, 1, size + 1, following, masks, cuts):
        if chunk.text[last + 1] == ".":
            left = chunk.run_starts[last]
            if (not keep_whole(chunk, words, first, last + 2, following, masks, cuts)
                    and chunk.kinds[left - 1] == APOSTROPHE and left < last):
                keep_whole(chunk, words, left, last + 2, following, masks, cuts)
            left = chunk.run_ends[first]
            if (chunk.kinds[first] == DIGIT and is_letter(chunk.kinds[left])
                    and keep_whole(chunk, words, left, last + 2, following, masks, cuts)):
                masks[left - 1], cuts[left - 1] = STARTS, True


cdef bint keep_whole(Chunk chunk, Lookup words, int start, int end, int following, int* masks,
                     int* cuts) noexcept:
    cdef uint32_t value = words.get(chunk.key(start, end))
    cdef int i
    cdef uint32_t here = BEFORE_LOWER * (chunk.text[end] == ",")
    if end > chunk.size:
        here = BEFORE_NUMBER * (following == DIGIT) | BEFORE_LOWER * (following == LOWER)
    if value & (WHOLE | here):
        for i in range(start, end - 1):
            masks[i], cuts[i] = CONTINUES, False
        return True
    return False


cdef void describe_grams(Chunk chunk, Lookup words, Lookup grams, uint32_t[:, ::1] table,
                         const int* own_lengths) noexcept:
    """The vocabulary's words that start at, end at and span each gap, and raw text's statistics."""
    cdef int length, i, j, size = chunk.size
    cdef uint32_t value
    for length in range(2, LONGEST_ENTRY + 1):  # longer matches overwrite shorter ones
        for i in range(size - length + 1):
            value = words.get(chunk.key(i + 1, i + 1 + length)) & COUNT
            # Without this occurrence, or the model would never meet a word that is not listed.
            if value > (own_lengths != NULL and own_lengths[i] == length):
                table[i, ENTRIES] = length
                if i + length < size:
                    table[i + length, ENTRIES + 1] = length
                for j in range(i + 1, i + length):
                    table[j, ENTRIES + 2] = length
            if length <= LONGEST_GRAM:
                value = grams.get(chunk.key(i + 1, i + 1 + length))
                table[i, GRAMS + length - 2] = value & 15
                if i + length < size:
                    table[i + length, GRAMS + length + 1] = value >> 4 & 15
                table[i + 1, LEFT_KIND + length - 2] = value >> 8 & 15
                table[i, SHARES[length - 2]] = value >> 12


cdef void describe_listed(Chunk chunk, Lookup lists, uint32_t[:, ::1] table) noexcept:
    """For the gap before each character: the longest listed words that start at, end at and span
    it, and how the likeliest sequence of listed words treats it."""
    cdef int length, i, j, size = chunk.size, cost, before
    cdef uint32_t value, seen
    cdef vector[int] costs = vector[int](size + 1, 1 << 30), lengths = vector[int](size + 1)
    cdef vector[uint32_t] values = vector[uint32_t](size + 1)
    costs[0] = 0
    for i in range(size):
        for length in range(1, min(LONGEST_ENTRY, size - i) + 1):
            value = lists.get(chunk.key(i + 1, i + 1 + length))
            if length > 1 and not value:
                continue
            # About the word's negative log-probability, in the units of its count.
            cost = costs[i] + 19 - (value & LOG_COUNT)
            if cost <= costs[i + length]:
                costs[i + length], lengths[i + length], values[i + length] = cost, length, value
            if length > 1:
                seen = min(length, 4) | (value & LOG_COUNT) // 3 << 3 | value >> SOURCE_SHIFT << 6
                table[i, LISTED] = seen
                if i + length < size and not table[i + length, LISTED + 1]:
                    table[i + length, LISTED + 1] = seen
                for j in range(i + 1, i + length):
                    table[j, LISTED + 2] = max(table[j, LISTED + 2], seen)
    i = size
    while i:
        length, before = lengths[i], i - lengths[i]
        for j in range(before, i):
            table[j, LISTED + 3] = length << 3 | j - before
            table[j, LISTED + 4] = 1 + (values[i] >> TAG_SHIFT)
        i = before


def kind_after(str text, Py_ssize_t end):
    """How the text goes on after a chunk that ends in a full stop: all that its cuts depend on."""
    while end < len(text) and Py_UNICODE_ISSPACE(text[end]):
        end += 1
    cdef int kind = class_of(text[end]) if end < len(text) else EDGE
    return kind if kind in (LOWER, DIGIT) else EDGE
