"""Finds the function words whose lemmas complete enhanced labels. See markers.py."""
from libc.stdint cimport uint64_t
from libcpp.algorithm cimport sort
from libcpp.vector cimport vector

import numpy

KINDS = ("case", "mark", "cc")
# The relations by which a marker is found.
CLUES = {name: number for number, name in enumerate((*KINDS, "conj", "fixed"))}

cdef enum:
    CC = 2, CONJ = 3, FIXED = 4

cdef struct Clue:
    int head, dependent, relation


cdef class MarkedSentence:
    """Words count from 1, and `forms` and `lemmas` are indexed from 0."""

    cdef vector[Clue] clues
    cdef object forms, lemmas

    def __init__(self, arcs, forms, lemmas):
        self.forms, self.lemmas = forms, lemmas
        for head, dependent, label in arcs:
            if (relation := CLUES.get(label.split(":")[0])) is not None:
                self.clues.push_back(Clue(head, dependent, relation))

    cdef vector[int] children(self, int head, int relation) noexcept:
        cdef vector[int] found
        for clue in self.clues:
            if clue.head == head and clue.relation == relation:
                found.push_back(clue.dependent)
        sort(found.begin(), found.end())
        return found

    cpdef tuple marker(self, int word, str kind):
        """The form and lemma of the word's marker, or None. Conjuncts share theirs."""
        cdef int relation = CLUES[kind], first = 0, nearest, owner, child
        cdef vector[int] owners = vector[int](1, word)
        for clue in self.clues:
            if clue.dependent == word and clue.relation == CONJ:
                first = max(first, clue.head)
        for child in self.children(first, CONJ if first and relation == CC else -1):
            if child > word:
                owners.push_back(child)
        if first and relation != CC:
            owners.push_back(first)
        for owner in owners:
            nearest = 0
            for child in self.children(owner, relation):
                nearest = child if child < owner or not 0 < nearest < owner else nearest
            if nearest:
                form = self.forms[nearest - 1]
                lemma = self.lemmas[nearest - 1] or form
                for child in self.children(nearest, FIXED):
                    form += "_" + self.forms[child - 1]
                    lemma += "_" + (self.lemmas[child - 1] or self.forms[child - 1])
                return form.lower(), lemma.lower()

    cpdef str label(self, str base, str kind, int word, written_out):
        """written_out: the markers that stand in labels by their form."""
        if not kind or (marker := self.marker(word, kind)) is None:
            return base
        text = marker[0] if marker[0] in written_out else marker[1]
        # Only letters may stand in a label.
        return f"{base}:{text}" if text.replace("_", "").isalpha() else base


cdef class Texts:
    """A column's strings, looked up only when they are asked for."""

    cdef const uint64_t[:] ids
    cdef object strings

    def __init__(self, ids, strings):
        self.ids, self.strings = ids, strings

    def __getitem__(self, size_t word):
        if word >= <size_t>self.ids.shape[0]:
            raise IndexError("An arc lies outside the batch.")
        return self.strings[self.ids[word]]


def labelled_arcs(const int[:, :] cells, list probs, const int[::1] lengths, Texts forms,
                  Texts lemmas, list bundles, written_out):
    """The fields of `ArcColumns`.

    cells: (3, pairs), grouped by sentence: a word, its head's place in the sentence, and a class.
    bundles: for each class, (whether it runs backwards, label, kind of marker, clue) of each arc.
    """
    cdef MarkedSentence marked = MarkedSentence((), forms, lemmas)
    cdef list heads = [], dependents = [], labels = [], scores = []
    cdef Py_ssize_t sentence, start = 0, first = 0, stop, i, own
    cdef int head, word, clue
    cdef bint is_labelling, backwards
    for sentence in range(lengths.shape[0]):
        stop = first
        while stop < cells.shape[1] and cells[0, stop] < start + lengths[sentence]:
            stop += 1
        marked.clues.clear()
        for is_labelling in (False, True):
            for i in range(first, stop):
                own = len(labels)
                if not 0 <= cells[2, i] < len(bundles):
                    raise IndexError("An arc has no class.")
                for backwards, label, kind, clue in <list>bundles[cells[2, i]]:
                    head, word = cells[1, i] and start + cells[1, i], cells[0, i] + 1
                    if backwards:
                        head, word = word, head
                    if not is_labelling:
                        if clue >= 0:
                            marked.clues.push_back(Clue(head, word, clue))
                        continue
                    label = marked.label(label, kind, word, written_out)
                    if own == len(labels) or (
                            (word - 1, label) not in zip(dependents[own:], labels[own:])):
                        heads.append(head - 1)
                        dependents.append(word - 1)
                        labels.append(label)
                        scores.append(probs[i])
        start, first = start + lengths[sentence], stop
    return numpy.array(heads, "int64"), numpy.array(dependents, "int64"), labels, scores
