"""The table that models read: a row of 32-bit hashes per word."""
from cpython.unicode cimport (
    Py_UNICODE_ISALPHA, Py_UNICODE_ISDIGIT, Py_UNICODE_ISLOWER, Py_UNICODE_ISSPACE,
    Py_UNICODE_ISUPPER, Py_UNICODE_TOLOWER,
)
from libc.stdint cimport uint32_t, uint64_t
from libc.string cimport memcpy
from libcpp.vector cimport vector

from ._index cimport prefetch

import numpy

from .normalization import normalize


cdef extern from "native/hashing.hpp" namespace "depgen" nogil:
    uint32_t hash_characters(const uint32_t*, int)


SPELLING_COLUMNS = (
    "word", "lower", "prefix1", "prefix2", "prefix3", "suffix1", "suffix2", "suffix3", "suffix4",
    "suffix5", "shape", "length", "flags",
)

cdef enum:
    WORD = 0
    LOWER = 1
    PREFIXES = 2
    SUFFIXES = 5
    SHAPE = 10
    LENGTH = 11
    FLAGS = 12
    SPELLING_WIDTH = 13
    CACHE_SIZE = 1 << 16
    SHAPE_LENGTH = 8
    AHEAD = 8  # words whose cache entries are on their way from memory

cpdef enum:
    SPACE = 1  # nothing visible
    EMOJI = 2
    NEWLINE = 4
    PUNCTUATION = 8  # no letter or digit
    HAS_LOWER = 16
    HAS_UPPER = 32
    STARTS_LOWER = 64
    FULL_STOP = 128

cdef struct Spelling:
    uint64_t key
    uint32_t columns[SPELLING_WIDTH]
    uint32_t lower_shape

# Keyed by the hash of the text, so it holds for every vocabulary. The GIL guards it.
cdef Spelling cache[CACHE_SIZE]


cdef inline bint is_emoji(Py_UCS4 c):
    return (0x1F000 <= c <= 0x1FAFF or 0x2600 <= c <= 0x27BF or 0x2B00 <= c <= 0x2BFF
            or 0xE0020 <= c <= 0xE007F)


cdef uint32_t shape_of(const vector[uint32_t]& characters):
    """'Xxx' for 'Paris', 'dd,d' for '123,4'."""
    cdef uint32_t shape[SHAPE_LENGTH]
    cdef int size = 0
    cdef Py_UCS4 c
    cdef size_t i
    for i in range(characters.size()):
        c = characters[i]
        if Py_UNICODE_ISALPHA(c):
            c = "X" if Py_UNICODE_ISUPPER(c) else "x" if Py_UNICODE_ISLOWER(c) else "c"
        elif Py_UNICODE_ISDIGIT(c):
            c = "d"
        if size < SHAPE_LENGTH and not (size >= 2 and shape[size - 1] == shape[size - 2] == c):
            shape[size] = c
            size += 1
    return hash_characters(shape, size)


cdef uint32_t flags_of(str text):
    cdef uint32_t flags = SPACE | EMOJI | PUNCTUATION
    cdef Py_UCS4 c
    for c in text:
        if Py_UNICODE_ISSPACE(c):
            if c in "\n\r\x0c\u2028\u2029":
                flags |= NEWLINE
            continue
        flags &= ~SPACE if is_emoji(c) else ~(SPACE | EMOJI)
        if Py_UNICODE_ISALPHA(c) or Py_UNICODE_ISDIGIT(c):
            flags &= ~PUNCTUATION
        flags |= HAS_LOWER * Py_UNICODE_ISLOWER(c) | HAS_UPPER * Py_UNICODE_ISUPPER(c)
    if flags & SPACE:
        return flags & ~EMOJI
    if Py_UNICODE_ISLOWER(text[0]):
        flags |= STARTS_LOWER
    c = text[len(text) - 1]
    return flags | FULL_STOP * (c in ".!?。")


cdef int describe(str original, Spelling* spelling) except -1:
    cdef str text = original if original.isascii() else normalize(original)
    cdef vector[uint32_t] cased, lower
    cdef Py_UCS4 c
    cdef int size = len(text), width
    cased.reserve(size + 1)
    lower.reserve(size + 1)
    for c in text:
        cased.push_back(c)
        lower.push_back(48 if Py_UNICODE_ISDIGIT(c) else Py_UNICODE_TOLOWER(c))
    cdef uint32_t* columns = spelling.columns
    columns[WORD] = hash_characters(cased.data(), size)
    columns[LOWER] = hash_characters(lower.data(), size)
    for width in range(1, 4):
        columns[PREFIXES + width - 1] = hash_characters(lower.data(), min(width, size))
    for width in range(1, 6):
        columns[SUFFIXES + width - 1] = hash_characters(
            lower.data() + max(size - width, 0), min(width, size))
    columns[SHAPE] = shape_of(cased)
    columns[LENGTH] = min(size, 12) + 1
    columns[FLAGS] = flags_of(text)
    spelling.lower_shape = shape_of(lower)
    return 0


cdef inline Spelling* spelling_of(uint64_t key, strings) except NULL:
    cdef Spelling* entry = &cache[key % CACHE_SIZE]
    cdef Spelling fresh
    if entry.key != key or key == 0:
        # Another thread may run during describe(), and must not see half an entry.
        describe(strings[key], &fresh)
        fresh.key = key
        entry[0] = fresh
    return entry


cdef int copy_spelling(uint64_t form, strings, uint32_t* row) except -1:
    """Fill the first columns of a table's row, for a word on its own."""
    memcpy(row, spelling_of(form, strings).columns, 4 * SPELLING_WIDTH)
    return 0


cdef inline void prefetch_spelling(uint64_t key) noexcept:
    prefetch(&cache[key % CACHE_SIZE].key)
    prefetch(&cache[key % CACHE_SIZE].lower_shape)


def spelling_column(texts, str name):
    """One column of the table, for strings that need not be in any vocabulary."""
    cdef int column = SPELLING_COLUMNS.index(name)
    cdef Spelling spelling
    result = numpy.empty(len(texts), dtype="uint32")
    cdef uint32_t[::1] out = result
    cdef Py_ssize_t i
    for i in range(out.shape[0]):
        describe(texts[i], &spelling)
        out[i] = spelling.columns[column]
    return result


def word_flags(const uint64_t[:] forms, strings):
    result = numpy.empty(forms.shape[0], dtype="uint32")
    cdef uint32_t[::1] out = result
    cdef Py_ssize_t i
    for i in range(forms.shape[0]):
        prefetch_spelling(forms[min(i + AHEAD, forms.shape[0] - 1)])
        out[i] = spelling_of(forms[i], strings).columns[FLAGS]
    return result


cdef uint32_t TITLE_SHAPE = spelling_column(["Title"], "shape")[0]


def fill_spelling(uint32_t[:, ::1] table, const uint64_t[:] forms, const int[::1] lengths, strings):
    """Fill the first columns of `table`. Text in capitals is given the shapes of ordinary text."""
    cdef Py_ssize_t sequence, start = 0, end = 0, i, run_start, j
    for sequence in range(lengths.shape[0]):
        end += lengths[sequence]
    if not table.shape[0] == forms.shape[0] == end or table.shape[1] < FLAGS + 1:
        raise ValueError("The table does not fit the words.")
    cdef int capitals
    for sequence in range(lengths.shape[0]):
        end = start + lengths[sequence]
        run_start, capitals = start, 0
        for i in range(start, end + 1):
            if i < end:
                prefetch_spelling(forms[min(i + AHEAD, forms.shape[0] - 1)])
                memcpy(&table[i, 0], spelling_of(forms[i], strings).columns, 4 * SPELLING_WIDTH)
                if not table[i, FLAGS] & HAS_LOWER:
                    capitals += table[i, FLAGS] & HAS_UPPER != 0
                    continue
            # Two words in capitals among ordinary ones are more likely acronyms than shouting.
            if capitals >= (2 if i - run_start == end - start else 4):
                for j in range(run_start, i):
                    if table[j, FLAGS] & HAS_UPPER:
                        table[j, WORD] = table[j, LOWER]
                        table[j, SHAPE] = (
                            TITLE_SHAPE if j == start or table[j - 1, FLAGS] & FULL_STOP
                            else spelling_of(forms[j], strings).lower_shape)
            run_start, capitals = i + 1, 0
        start = end
