"""A Doc's sentences as trees of plain objects, which are far quicker to walk than its Tokens."""
cimport cython
from libc.stdint cimport int64_t, uint64_t

import numpy
from spacy import attrs
from spacy.parts_of_speech import NAMES as POS_NAMES

from ..graph.role_names import default_role
from ..text import token_data

COLUMNS = [attrs.IDX, attrs.ORTH, attrs.LEMMA, attrs.POS, attrs.MORPH, attrs.DEP, attrs.HEAD,
           attrs.SPACY]
cdef enum:
    IDX, ORTH, LEMMA, POS, MORPH, DEP, HEAD, SPACY
    MOST_CACHED = 100000

# The labels of UD's first version and of spaCy's English pipelines that only differ in name.
cdef dict RENAMED = {
    "dobj": "obj", "nsubjpass": "nsubj:pass", "csubjpass": "csubj:pass", "auxpass": "aux:pass",
    "dative": "iobj", "neg": "advmod", "relcl": "acl:relcl", "prt": "compound:prt",
    "poss": "nmod:poss", "npadvmod": "obl", "preconj": "cc:preconj", "ROOT": "root",
}
cdef dict spellings = {}, labels = {}, texts = {}
cdef str HEAD_PROB = token_data.HEAD_PROB, ROLES = token_data.ROLES
cdef str OWN_PARSE = token_data.OWN_PARSE


cdef str lower(str text):
    found = spellings.get(text)
    if found is None:
        found = spellings[text] = text.lower().replace("’", "'")
    return found


cdef str text_of(strings, uint64_t key):
    """spaCy decodes a string anew at each look-up. An ID means the same in every vocabulary."""
    found = texts.get(key)
    if found is None:
        found = texts[key] = strings[key]
    return found


@cython.final
cdef class Word:
    """`key` is its lemma in lower case, or the listed phrase that it is part of. `dep` is its
    `label` without the subtype, and `prob` the probability of its head. It has `roles` if it is a
    predicate. It `is_negative` if a word that is not its own dependent negates it."""

    cdef fill(self, Py_ssize_t start, str text, str lemma, str pos, str morph, str label):
        self.start, self.end, self.text, self.kids = start, start + len(text), text, []
        self.form, self.lemma, self.pos, self.morph = lower(text), lemma or text, pos, morph
        self.key = lower(self.lemma)
        self.set_label(label)

    cdef set_label(self, str label):
        found = labels.get(label)
        if found is None:
            whole = RENAMED.get(label, label)
            found = labels[label] = whole, whole.partition(":")[0]
        self.label, self.dep = <tuple>found

    def kid(self, *deps):
        """Its first dependent with one of those labels, with or without their subtypes."""
        cdef Word kid
        for kid in self.kids:
            if kid.dep in deps or (kid.label is not kid.dep and kid.label in deps):
                return kid

    def having(self, *deps):
        cdef Word kid
        return [kid for kid in self.kids
                if kid.dep in deps or (kid.label is not kid.dep and kid.label in deps)]

    def neighbour(self, Py_ssize_t step):
        return self.sentence[self.i + step] if 0 <= self.i + step < len(self.sentence) else None

    cpdef bint is_under(self, Word other):
        cdef Word word = self
        while word is not None and word is not other:
            word = word.head
        return word is not None

    def attach(self, Word head not None, str label):
        """Unless that would make a cycle, or leave the sentence without a root."""
        if self.head is not None and not head.is_under(self):
            self.head.kids.remove(self)
            head.kids, self.head = sorted([*head.kids, self], key=place), head
            self.set_label(label)

    def replace_head(self, str label):
        """Take the place of its own head, which then depends on it with that label."""
        cdef Word kid, head = self.head
        if head is None:
            return
        self.head, self.label, self.dep = head.head, head.label, head.dep
        if self.head is not None:
            self.head.kids[self.head.kids.index(head)] = self
        moved, head.kids = [kid for kid in head.kids if kid is not self], []
        self.kids = sorted([*self.kids, *moved, head], key=place)
        head.set_label(label)
        for kid in self.kids:
            kid.head = self

    def __repr__(self):
        return self.text


def place(Word word not None):
    return word.i


@cython.final
cdef class Role:
    """An argument of an event. Its span is in characters, or None where none was given."""


def text_from(doc, const uint64_t[:, ::1] table):
    """`doc.text`, which would make a Token of every word. table: the Doc's COLUMNS."""
    cdef list parts = []
    strings = doc.vocab.strings
    for i in range(table.shape[0]):
        parts.append(text_of(strings, table[i, ORTH]))
        if table[i, SPACY]:
            parts.append(" ")
    return "".join(parts)


def sentences_of(doc, const uint64_t[:, ::1] table, having=None):
    """Without whitespace. They are in Universal Dependencies whatever labels the Doc was given.

    table: the Doc's COLUMNS. having: leave out the sentences in which this dictionary says of no
    word's form or lemma that it matters.
    """
    cdef Py_ssize_t first = 0, stop, i
    cdef list found = [], words
    cdef dict data = doc.user_data, roles = token_data.values(doc, ROLES)
    cdef dict parses = token_data.values(doc, OWN_PARSE)
    strings = doc.vocab.strings
    if table.shape[1] != len(COLUMNS):
        raise ValueError("The table has other columns.")
    if len(texts) + len(spellings) > MOST_CACHED:
        texts.clear()
        spellings.clear()
    for stop in sentence_ends(table):
        is_wanted = having is None
        for i in range(first, first if is_wanted else stop):
            form, lemma = text_of(strings, table[i, ORTH]), text_of(strings, table[i, LEMMA])
            if having[form] or having[lemma]:
                is_wanted = True
                break
        if is_wanted:
            words = stored_words(parses, strings, table, first, stop)
            if words := visible(words or own_words(strings, table, first, stop)):
                read_roles(words, data, roles)
                found.append(words)
        first = stop
    return found


cdef list sentence_ends(const uint64_t[:, ::1] table):
    """Of the stretches that no arc leaves. spaCy's own starts can be wrong where arcs cross."""
    cdef Py_ssize_t size = table.shape[0], reach = 0, i
    cdef int64_t[::1] lowest = numpy.empty(size + 1, "int64")
    cdef list ends = []
    lowest[size] = size
    for i in range(size - 1, -1, -1):
        if not 0 <= i + <int64_t>table[i, HEAD] < size:
            raise IndexError("A head lies outside the Doc.")
        lowest[i] = min(lowest[i + 1], i + <int64_t>table[i, HEAD])
    for i in range(size):
        reach = max(reach, i + <int64_t>table[i, HEAD])
        if reach <= i < lowest[i + 1]:
            ends.append(i + 1)
    return ends


cdef list own_words(strings, const uint64_t[:, ::1] table, Py_ssize_t first, Py_ssize_t stop):
    cdef list words = [Word.__new__(Word) for _ in range(first, stop)]
    cdef Py_ssize_t i
    cdef Word word
    for i in range(first, stop):
        word = words[i - first]
        word.fill(table[i, IDX], text_of(strings, table[i, ORTH]),
                  text_of(strings, table[i, LEMMA]), POS_NAMES.get(table[i, POS], ""),
                  text_of(strings, table[i, MORPH]), text_of(strings, table[i, DEP]))
        if table[i, HEAD]:
            word.head = words[i - first + <int64_t>table[i, HEAD]]
    return words


cdef list stored_words(dict parses, strings, const uint64_t[:, ::1] table, Py_ssize_t first,
                       Py_ssize_t stop):
    """The parser's own analysis, if the Doc has one for exactly this sentence."""
    cdef Py_ssize_t origin = table[first, IDX], size
    cdef Word word
    stored = parses.get(origin)
    if not stored:
        return None
    places, forms, lemmas, tags, morphs, names, links = stored
    size, end = len(forms), table[stop - 1, IDX] + len(text_of(strings, table[stop - 1, ORTH]))
    if origin + places[size - 1] + len(forms[size - 1]) != end:
        return None
    words = [Word.__new__(Word) for _ in range(size)]
    for i in range(size):
        word = words[i]
        word.fill(origin + places[i], forms[i], lemmas[i], tags[i], morphs[i], names[i])
        if links[i] and 0 <= i + links[i] < size:
            word.head = words[i + links[i]]
    return words


cdef list visible(list words):
    cdef list kept = []
    cdef Word word
    for word in words:
        if not word.text.isspace():
            for _ in words:  # which bounds the climb, even if the heads form a cycle
                if word.head is None or not word.head.text.isspace():
                    break
                word.head = word.head.head
            if word.head is not None:
                word.head.kids.append(word)
            word.i, word.sentence = len(kept), kept
            kept.append(word)
    return kept


cdef read_roles(list words, dict data, dict roles):
    cdef Word word, filler
    cdef Role role
    cdef Py_ssize_t at, i, head
    for word in words:
        origin = word.start
        word.prob = data.get(("._.", HEAD_PROB, origin, None))
        entry = roles.get(origin)
        if entry is None or not word.text.startswith(entry[0]):
            continue
        word.sense, word.predicate_prob, word.roles = entry[1], entry[2], []
        for head, start, end, label, name, prob in entry[3]:
            at, i, filler = word.start + head, word.i, word
            while 0 < i and at < filler.start:
                i -= 1
                filler = words[i]
            while i + 1 < len(words) and at >= filler.end:
                i += 1
                filler = words[i]
            if filler is not word and filler.start <= at < filler.end:
                role = Role.__new__(Role)
                role.word, role.label, role.prob = filler, label, prob
                role.name = name or default_role(label)
                role.span = None if start is None else (origin + start, origin + end)
                word.roles.append(role)
