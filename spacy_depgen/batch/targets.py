"""What a head is to learn from a batch, in one form for all heads."""

from typing import NamedTuple

import numpy
from numpy import ndarray

from ..text import ragged


class Targets(NamedTuple):
    """Any number of rows for each word: the word's index in the batch, places, and then classes.

    A place is a word of the same sentence, counted from 1. It is 0 for the root and -1 if unknown.
    """

    rows: ndarray  # int32, sorted by word
    known: ndarray  # bool (words,): whether the word has all its rows
    places: int = 1  # the number of such columns

    def rearranged(self, old_lengths: ndarray, words: ndarray, lengths: ndarray) -> "Targets":
        """For the given words, in sentences of `lengths`. Of a repeated word the last copy counts,
        and a row goes if the word at its first place has gone."""
        size, sentences = len(self.known), ragged.owners(lengths)
        keys = sentences * size + words
        counts = numpy.bincount(self.rows[:, 0], minlength=size)
        bearers = numpy.flatnonzero(numpy.append(keys[1:] != keys[:-1], True))
        rows = self.rows[ragged.items_of(counts, words[bearers])]
        rows[:, 0] = owners = bearers.repeat(counts[words[bearers]])
        before = ragged.starts_of(old_lengths).repeat(old_lengths)[words[owners]] - 1
        places = rows[:, 1 : 1 + self.places]
        wanted = (sentences[owners] * size + before)[:, None] + places
        found = keys.searchsorted(wanted, "right") - 1
        moved = numpy.where(keys[found] == wanted, ragged.positions_of(lengths)[found] + 1, -1)
        places[:] = numpy.where(places > 0, moved, places)
        return Targets(rows[(places[:, :1] >= 0).all(axis=1)], self.known[words], self.places)
