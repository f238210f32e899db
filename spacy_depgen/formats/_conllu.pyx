"""Freshly parsed tokens as CoNLL-U, straight from their arrays.

It writes what `surface.sentences_of` and `render` would make of the annotated Docs, many times
faster, since it makes no object for a token.
"""
cimport cython
from libc.stdint cimport int64_t, uint8_t, uint64_t
from libcpp.vector cimport vector

import numpy

from ..text import token_data
from ..text.normalization import compose
from .columns.conformance import NUMBER
from .sentence import MISSING, NO_SPACE, ROOT_LABEL, Arc
from .structure import spanning_tree
from .token_cells import cell, feats_cell, pos_cell, tree_label

cdef enum:
    FORM, POS, TAG, MORPH, LEMMA, DEP, HEAD  # HEAD is a distance in tokens

cdef int KEEP = token_data.KEEP, JOIN = token_data.JOIN, GROUP = token_data.GROUP
cdef int SPLIT = token_data.SPLIT
cdef list NUMBERS = [str(number) for number in range(256)]


cdef inline str written(Py_ssize_t number):
    return NUMBERS[number] if 0 <= number < 256 else str(number)


cdef str tag_cells(str pos, str tag, str morph):
    return f"{pos_cell(pos or 'X')}\t{cell(tag)}\t{feats_cell(morph)}"


@cython.final
cdef class Line:
    """A word, and the multiword token that it opens, if any."""

    cdef str form, lemma, tags, label, range_form, deps
    cdef bint spaced, range_spaced, has_whole_lemma
    cdef Py_ssize_t head_token, head_part, head, range_size


@cython.final
cdef class Writer:
    """table: a row per token, with the columns named above. entries: for the tokens that have
    one, their `token_data.WORDS`. has_gap: whether a space follows a token, or its Doc ends.
    graph: `WordArcs` between the tokens, or None. has_tree: whether the table holds one."""

    cdef const uint64_t[:, ::1] table
    cdef const int64_t[::1] offsets
    cdef const uint8_t[::1] has_gap
    cdef dict entries, texts, tags, labels
    cdef object strings
    cdef bint has_graph, has_tree
    cdef const int64_t[::1] arc_heads, arc_order, arc_edges
    cdef const int64_t[:, ::1] arc_parts
    cdef list arc_labels

    def __init__(self, table, offsets, has_gap, dict entries, strings, graph, bint has_tree):
        self.has_graph, self.has_tree = graph is not None, has_tree
        if graph is not None:
            graph, self.arc_parts = graph
            self.arc_heads, self.arc_labels = graph.heads, graph.labels
            self.arc_order = order = graph.dependents.argsort(kind="stable")
            self.arc_edges = graph.dependents[order].searchsorted(numpy.arange(len(table) + 1))
        self.table, self.offsets, self.has_gap = table, offsets, has_gap
        if not len(table) == len(offsets) == len(has_gap) or self.table.shape[1] <= HEAD:
            raise ValueError("The arrays do not fit the tokens.")
        self.entries, self.strings = entries, strings
        self.texts, self.tags, self.labels = {}, {}, {}

    cdef str text(self, uint64_t key):
        """As a cell, or empty for whitespace."""
        found = self.texts.get(key)
        if found is None:
            raw = self.strings[key]
            found = self.texts[key] = "" if raw.isspace() else compose(cell(raw))
        return found

    cdef Line word(self, Py_ssize_t token, str form, bint spaced):
        cdef const uint64_t* row = &self.table[token, 0]
        cdef Line line = Line.__new__(Line)
        cdef uint64_t key = (row[POS] * 31 + row[TAG]) * 0x9E3779B97F4A7C15ULL + row[MORPH]
        line.form, line.lemma, line.spaced = form, self.text(row[LEMMA]) or MISSING, spaced
        line.tags, line.label = self.tags.get(key), self.labels.get(row[DEP])
        if line.tags is None:
            names = self.strings
            line.tags = self.tags[key] = tag_cells(
                names[row[POS]], names[row[TAG]], names[row[MORPH]])
        if line.label is None:
            line.label = self.labels[row[DEP]] = tree_label(self.strings[row[DEP]])
        line.head_token, line.head_part = token + <int64_t>row[HEAD], -(row[HEAD] == 0)
        return line

    cdef link(self, Line line, Py_ssize_t token, tuple part, Py_ssize_t start, Py_ssize_t end):
        """Give it the arc of a `token_data.Part`, whose head is a distance in characters."""
        cdef int64_t offset = self.offsets[token] + <int64_t>part[5]
        while start < end - 1 and self.offsets[start] < offset:
            start += 1
        line.head_token, line.head_part, line.label = start, part[6], tree_label(part[7])

    def sentence(self, Py_ssize_t start, Py_ssize_t end):
        """The number of words of the sentence with those tokens, and its text."""
        if not 0 <= start <= end <= self.table.shape[0]:
            raise IndexError("The sentence lies outside the batch.")
        cdef vector[Py_ssize_t] firsts = vector[Py_ssize_t](end - start, 0)
        cdef list lines = [], text = []
        cdef Line line = None, opener = None  # the last word, and the first of its range
        cdef Py_ssize_t token, head
        cdef int action
        cdef bint spaced
        cdef str form, gap
        for token in range(start, end):
            form = self.text(self.table[token, FORM])
            if not form:
                continue
            spaced = (self.has_gap[token] or token + 1 == self.table.shape[0]
                      or not self.text(self.table[token + 1, FORM]))
            text.append(form + " " if spaced else form)
            action, _, parts = self.entries.get(token) or (KEEP, "", ())
            action = action if lines or action == SPLIT else KEEP
            if action == JOIN and opener is None:
                gap = " " if line.spaced else ""
                line.form, line.spaced = line.form + gap + form, spaced
                if line.lemma != MISSING and not line.has_whole_lemma:
                    line.lemma += gap + self.text(
                        self.table[token, LEMMA] or self.table[token, FORM])
                firsts[token - start] = len(lines)
                continue
            firsts[token - start] = len(lines) + 1
            if action == SPLIT:
                for part in parts:
                    line = Line.__new__(Line)
                    line.form, line.lemma, line.spaced = part[0], cell(part[1]), True
                    line.tags = tag_cells(part[2], part[3], part[4])
                    self.link(line, token, part, start, end)
                    lines.append(line)
                opener = lines[firsts[token - start] - 1]
                opener.range_form, opener.range_size, opener.range_spaced = form, len(parts), spaced
                continue
            if action == GROUP and not (line.spaced if opener is None else opener.range_spaced):
                if opener is None:
                    opener, line.range_form, line.range_size = line, line.form, 1
                opener.range_form += form
                opener.range_size, opener.range_spaced = opener.range_size + 1, spaced
                line.spaced = spaced = True
            else:
                opener = None
            line = self.word(token, form, spaced)
            if parts:
                self.link(line, token, parts[0], start, end)
                if parts[0][0] != self.strings[self.table[token, FORM]] and parts[0][1]:
                    line.lemma, line.has_whole_lemma = compose(cell(parts[0][1])), True
            lines.append(line)
        for line in lines:
            if not start <= line.head_token < end:
                raise IndexError("A head lies outside its sentence.")
            head = firsts[line.head_token - start] + line.head_part
            line.head, line.deps = 0 if line.head_part < 0 else head, MISSING
        if self.has_graph and lines:
            self.add_graph(lines, firsts, start)
        return len(lines), rendered(lines, "".join(text).rstrip())

    @cython.boundscheck(True)
    cdef add_graph(self, list lines, vector[Py_ssize_t]& firsts, Py_ssize_t start):
        """firsts: the number of each token's word, or 0 for whitespace."""
        cdef Py_ssize_t size = firsts.size(), token, word, head, i, arc
        cdef list arcs = [], own
        cdef Line line
        cdef list incoming = [[] for _ in lines]
        for token in range(size):
            for i in range(self.arc_edges[start + token], self.arc_edges[start + token + 1]):
                arc = self.arc_order[i]
                head, word = self.arc_heads[arc], firsts[token]
                if word and (head < 0 or (0 <= head - start < size and firsts[head - start])):
                    head = 0 if head < 0 else firsts[head - start] + max(self.arc_parts[0, arc], 0)
                    word += max(self.arc_parts[1, arc], 0)
                    if head != word:
                        incoming[word - 1].append((head, self.arc_labels[arc]))
        for word in range(1, len(lines) + 1):
            line, own = lines[word - 1], incoming[word - 1]
            if not self.has_tree:
                arcs += [Arc(other, word, label) for other, label in own]
            if len(own) == 1:
                line.deps = f"{written(own[0][0])}:{own[0][1]}"
            elif own:
                line.deps = "|".join([f"{other}:{label}" for other, label in sorted(set(own))])
        if not self.has_tree:  # CoNLL-U tools refuse a file without a basic tree
            for line, (head, _, label) in zip(lines, spanning_tree(arcs, len(lines))):
                line.head, line.label = head, label if head else ROOT_LABEL


cdef str rendered(list lines, str text):
    cdef list rows = [f"# sent_id = {NUMBER}\n# text = {text}\n"]
    cdef Py_ssize_t number = 0
    cdef str spaced = MISSING, unspaced = NO_SPACE, misc
    cdef Line line
    for line in lines:
        number += 1
        if line.range_size:
            misc = spaced if line.range_spaced else unspaced
            rows.append(f"{number}-{number + line.range_size - 1}\t{line.range_form}"
                        f"\t_\t_\t_\t_\t_\t_\t_\t{misc}\n")
        misc = spaced if line.spaced else unspaced
        rows.append(f"{written(number)}\t{line.form}\t{line.lemma}\t{line.tags}"
                    f"\t{written(line.head)}\t{line.label}\t{line.deps}\t{misc}\n")
    rows.append("\n")
    return "".join(rows)
