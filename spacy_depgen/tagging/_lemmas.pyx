"""Finding lemmas, a new word at a time. In fresh text, about one word in eight is new."""
cimport cython
from libc.stdint cimport uint32_t, uint64_t
from libc.string cimport memset
from libcpp.algorithm cimport lower_bound
from libcpp.vector cimport vector

from ..linear.engine._engine cimport RowLabeller
from ..text._attributes cimport FORM, LEMMA, POS, TAG, copy_spelling
from ..text._index cimport KeyIndex, KeyMap

import unicodedata

import numpy
from spacy.strings import hash_string

from ..text.words import COLUMNS


cdef enum:
    CACHE_SIZE = 200_000
    MAX_WIDTH = 64
    MAX_COUNT = (1 << 21) - 1  # so that three make one number

cdef uint64_t MIX = 0x9E3779B97F4A7C15ULL
# What each unit of a number adds to a key, and the factor that undoes that in 31 bits.
cdef uint64_t STEP = 0x9E3779B1, UNDO_STEP = pow(<object>STEP, -1, 1 << 31)
cdef int WIDTH = len(COLUMNS), LOWER = COLUMNS["lower"], FIRST_TAG = COLUMNS["pos"]
assert WIDTH <= MAX_WIDTH


cdef inline str lowered(str form):
    return (form.replace("İ", "i") if "İ" in form else form).lower()


cpdef str spelling(str form):
    cdef Py_UCS4 c
    for c in form:
        if c >= 0x300:  # where the combining accents start
            return unicodedata.normalize("NFC", form).replace("’", "'")
    return form


@cython.boundscheck(True)
cpdef str edited(rule, str form):
    """rule: the fields of a `Rule`."""
    cdef str removed = rule[1], added = rule[2], removed_start = rule[3], added_start = rule[4]
    cdef str source = lowered(form) if rule[0] else form
    cdef str stem = source[len(removed_start):max(len(source) - len(removed), 0)]
    return added_start + stem + added or form


@cython.boundscheck(True)
cdef bint fits(rule, str lower) except -1:
    cdef str removed = rule[1], removed_start = rule[3]
    return (len(lower) >= len(removed) + len(removed_start) and lower.endswith(removed)
            and lower.startswith(removed_start))


@cython.boundscheck(True)
cdef bint leaves_stem(rule, str lower) except -1:
    cdef Py_ssize_t removed = len(rule[1]) + len(rule[3])
    return not removed or len(lower) - removed >= 2


cpdef uint32_t known_key(str text, uint64_t tags) except? 0:
    """Cut to 31 bits, which halves the file and hardly ever confuses two."""
    return (<uint64_t>hash_string(text) + tags * STEP) & 0x7FFFFFFF


cpdef uint32_t attested_key(str lower, uint64_t pos, uint64_t rule) except? 0:
    return known_key(lower, pos * 8191 + rule)


cdef inline uint64_t paired(uint64_t first, uint64_t second) noexcept:
    return first << 32 | second


cdef class RuleIndex:
    """A word may take the rules whose removed ending and start it has."""

    cdef KeyMap longer  # a trie, from an ending's number and the letter before it to their number
    cdef vector[vector[int]] by_ending
    cdef vector[vector[uint32_t]] starts

    def __init__(self, list rules, numbers=None):
        """numbers: of the only rules that may be chosen, in order."""
        cdef uint64_t ending, key
        self.by_ending.resize(1)
        self.starts = [list(map(ord, rule.removed_start)) for rule in rules]
        for number in range(len(rules)) if numbers is None else numbers:
            ending, rule = 0, rules[number]
            for letter in reversed(rule.removed):
                key = paired(ending, ord(letter))
                if not self.longer.get(key):
                    self.longer.set(key, self.by_ending.size())
                    self.by_ending.resize(self.by_ending.size() + 1)
                ending = self.longer.get(key)
            self.by_ending[ending].push_back(number)

    cpdef vector[int] choices(self, str lower) except *:
        cdef vector[int] found
        cdef Py_ssize_t rest = len(lower)
        cdef uint64_t ending = 0
        cdef int number
        while True:
            for number in self.by_ending[ending]:
                if starts_with(lower, self.starts[number]):
                    found.push_back(number)
            rest -= 1
            ending = self.longer.get(paired(ending, <Py_UCS4>lower[rest])) if rest >= 0 else 0
            if not ending:
                return found


cdef inline bint starts_with(str text, vector[uint32_t]& start) except -1:
    cdef Py_ssize_t i
    for i in range(<Py_ssize_t>start.size()):
        if i == len(text) or <uint32_t><Py_UCS4>text[i] != start[i]:
            return False
    return True


@cython.final
cdef class Entries:
    """A dictionary's readings, ranked by how well they go with a word's tags in the treebank."""

    cdef object dictionary
    cdef list rules
    cdef KeyIndex index
    cdef const int[::1] paradigms, edges, categories
    cdef const int[:, ::1] rows
    cdef KeyMap fits, trusted, met
    cdef bint is_small

    def __init__(self, dictionary, known):
        self.dictionary, self.rules, self.index = dictionary, dictionary.rules, dictionary.index
        self.paradigms, self.edges = dictionary.numbers, dictionary.edges
        self.rows, numbers, self.is_small = dictionary.rows, {}, known.is_small
        self.categories = numpy.array(
            [numbers.setdefault(name, len(numbers)) for name, _ in dictionary.tags], "int32")
        for tags, tag, count in known.fits.tolist():
            self.fits.set(paired(tags, tag), min(count, MAX_COUNT))
        for pos, category, count in known.trusted:
            self.met.set(pos, True)
            self.trusted.set(paired(pos, numbers.get(category, len(numbers))),
                             min(count, MAX_COUNT))

    @cython.boundscheck(True)
    @cython.wraparound(True)
    cdef vector[int] best_rules(self, uint32_t lower_hash, uint64_t pos, uint64_t tags,
                                bint is_strict) except *:
        cdef int paradigm = self.paradigms[self.index.number(lower_hash)], row, tag
        cdef uint64_t best = <uint64_t>1 << 42 * is_strict, rank, trust
        cdef vector[int] found
        for row in range(self.edges[paradigm], self.edges[paradigm + 1]):
            tag = self.rows[row, 0]
            # A small treebank may share no word with the dictionary, which is then believed.
            trust = (self.trusted.get(paired(pos, self.categories[tag]))
                     or self.is_small and not self.met.get(pos))
            rank = self.fits.get(paired(tags, tag)) << 42 | trust << 21
            rank |= self.fits.get(paired(pos, tag))
            if trust and rank >= best:
                if rank > best:
                    found.clear()
                best = rank
                found.push_back(self.rows[row, 1])
        return found

    @cython.boundscheck(True)
    cdef list lemmas(self, str form, str lower, uint32_t lower_hash, uint64_t pos, uint64_t tags,
                     bint is_strict=False):
        """Those of its best readings. is_strict: only readings that have gone with all its tags."""
        cdef vector[int] numbers = self.best_rules(lower_hash, pos, tags, is_strict)
        cdef list found = []
        cdef int number
        for number in numbers:
            if fits(self.rules[number], lower):
                lemma = edited(self.rules[number], form)
                if lemma not in found:
                    found.append(lemma)
        return found


@cython.final
cdef class Found:
    """The lemmas found so far, by their words' keys."""

    cdef KeyMap numbers
    cdef list texts  # by number, and None for a word that is its own lemma

    def __init__(self):
        self.texts = [None]


@cython.final
cdef class Added:
    """The lemmas that one vocabulary holds, by their words' keys."""

    cdef object vocab
    cdef KeyMap ids

    def __init__(self, vocab):
        self.vocab = vocab


@cython.final
cdef class LemmaFinder:
    cdef list rules
    cdef RuleIndex index
    cdef RowLabeller model
    cdef object known
    cdef KeyIndex seen, lemmas, attested
    # The attested keys divided by STEP, and sorted. Those of one word then lie side by side, each
    # as far from the word's own as its rule's number says.
    cdef vector[uint32_t] by_word
    cdef dict alternatives
    cdef Entries entries
    cdef Found found
    cdef Added added

    def __init__(self, list rules, model, known):
        """known: a `KnownLemmas`, or None for the model's guesses alone."""
        self.rules, self.model = rules, RowLabeller(model, WIDTH)
        self.index = RuleIndex(rules, known and known.productive)
        self.known, self.found, self.added = known, Found(), Added(None)
        if known is not None:
            self.seen, self.lemmas = KeyIndex(known.seen), KeyIndex(known.lemmas)
            self.alternatives = dict(known.alternatives)
            if known.attested is not None:
                self.attested = KeyIndex(known.attested)
                keys = numpy.sort(known.attested.astype("uint32") * UNDO_STEP & 0x7FFFFFFF)
                # The lowest come again at the end, for a word whose keys wrap around 31 bits.
                self.by_word = [*keys.tolist(), *(keys[keys < len(rules)] + (1 << 31)).tolist()]

    def __call__(self, const uint64_t[:, ::1] values, vocab, dictionary):
        """A column with the ID of each word's lemma, which is added to the vocabulary."""
        if values.shape[1] <= LEMMA:
            raise ValueError("The words lack their tags.")
        if len(self.found.texts) > CACHE_SIZE:
            self.found, self.added = Found(), Added(None)
        cdef Found found = self.found
        cdef Entries entries = self.entries_of(dictionary)
        cdef Added added = self.added if self.added.vocab is vocab else Added(vocab)
        if vocab.in_memory_zone:  # whose strings will be gone when it ends
            added = Added(None)
        else:
            self.added = added
        ids = numpy.empty((values.shape[0], 1), dtype="uint64")
        cdef uint64_t[:, ::1] out = ids
        cdef Py_ssize_t i
        cdef uint64_t key
        strings = vocab.strings
        for i in range(values.shape[0]):
            key = mixed(&values[i, FORM], LEMMA - FORM)
            out[i, 0] = added.ids.get(key)
            if not out[i, 0]:
                if not found.numbers.get(key):
                    text = strings[values[i, FORM]]
                    lemma = self.find(spelling(text), &values[i, 0], strings, entries)
                    found.texts.append(None if lemma == text else lemma)
                    found.numbers.set(key, len(found.texts) - 1)
                lemma = found.texts[found.numbers.get(key)]
                out[i, 0] = values[i, FORM] if lemma is None else strings.add(lemma)
                added.ids.set(key, out[i, 0])
        return ids

    cdef Entries entries_of(self, dictionary):
        if dictionary is None or self.known is None:
            return None
        if self.entries is None or self.entries.dictionary is not dictionary:
            self.entries = Entries(dictionary, self.known)
        return self.entries

    cdef str guess(self, str form, str lower, const uint32_t* row, uint64_t pos, bint is_seen):
        """Among the word's own rules if it has been seen, and else among the productive ones."""
        cdef vector[vector[int]] choices = vector[vector[int]](1)
        cdef int mask = 0, rule
        if self.attested is not None and not is_seen and not lower[len(lower) - 1:].isalpha():
            return form  # a number or a code has no ending to edit
        if is_seen and self.attested is not None:
            choices[0] = self.attested_rules(lower, pos)
        else:
            for rule in self.index.choices(lower):
                if self.attested is None or leaves_stem(self.rules[rule], lower):
                    choices[0].push_back(rule)
        if choices[0].empty():
            return form
        self.model.label(row, 1, choices, &mask, &rule)
        return edited(self.rules[rule], form)

    cdef list attested_rules(self, str lower, uint64_t pos):
        """In the order that `RuleIndex` has, which decides ties."""
        cdef uint32_t first = attested_key(lower, pos, 0) * UNDO_STEP & 0x7FFFFFFF
        cdef size_t i = (lower_bound(self.by_word.begin(), self.by_word.end(), first)
                         - self.by_word.begin())
        cdef list found = []
        while i < self.by_word.size() and self.by_word[i] - first < <size_t>len(self.rules):
            rule = self.rules[self.by_word[i] - first]
            if lower.endswith(rule[1]) and lower.startswith(rule[3]):
                found.append((len(rule[1]), self.by_word[i] - first))
            i += 1
        return [number for _, number in sorted(found)]

    cdef bint is_lemma(self, str text, uint64_t pos) except -1:
        return self.lemmas.number(known_key(text, pos)) >= 0

    cdef str find(self, str form, const uint64_t* word, strings, Entries entries):
        """The model's guess for a word of the treebank. For any other, a dictionary's lemma, or
        else an edit that leads to a lemma of the treebank, or else the guess."""
        cdef uint32_t row[MAX_WIDTH]
        cdef str lower = lowered(form), guess
        cdef uint64_t pos = (word[POS] or word[TAG]) & 0x7FFFFFFF
        cdef uint64_t tags = mixed(word + POS, LEMMA - POS) >> 33
        cdef int column
        memset(row, 0, sizeof(row))
        copy_spelling(word[FORM], strings, row)
        for column in range(POS, LEMMA):
            row[FIRST_TAG + column - POS] = word[column]
        if self.known is None or self.seen.number(known_key(lower, pos)) >= 0:
            guess = self.guess(form, lower, row, pos, True)
            # The treebank may have `lay` only as a verb of its own, and never as the past of `lie`.
            if (self.attested is None or entries is None
                    or self.attested.number(known_key(lower, tags)) >= 0):
                return guess
            listed = entries.lemmas(form, lower, row[LOWER], pos, tags, True)
            return guess if not listed or guess.lower() in map(str.lower, listed) else listed[0]
        listed = [] if entries is None else entries.lemmas(form, lower, row[LOWER], pos, tags)
        if len(listed) == 1:
            return listed[0]
        guess = self.guess(form, lower, row, pos, False)
        if listed:  # A dictionary lists oddities too, such as `chevaux` as a lemma of its own.
            return max([(self.is_lemma(x, pos), x == guess, x) for x in listed])[2]
        if not self.is_lemma(guess, pos):
            last = lower[max(len(lower) - 1, 0):]
            for number in self.alternatives.get(known_key(last, tags), ()):
                rule = self.rules[number]
                if fits(rule, lower) and self.is_lemma(edited(rule, form), pos):
                    return edited(rule, form)
        return guess


cdef inline uint64_t mixed(const uint64_t* ids, int count) noexcept:
    """As `row_keys`."""
    cdef uint64_t key = 0
    cdef int i
    for i in range(count):
        key = key * MIX + ids[i]
    return key
