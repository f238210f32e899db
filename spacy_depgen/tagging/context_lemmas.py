"""Lemmas that only the tree can tell: `'s` is `be` in "She's ill" and `have` in "She's left"."""

import re
from collections import Counter, defaultdict

import numpy
from numpy import ndarray

from ..storage import storable
from ..text import ragged
from ..text.words import FORM, LEMMA, POS, TAG, Words, row_keys

FEWEST_USES, FEWEST_IN_CONTEXT = 5, 2
_has_digit = re.compile(r"\d").search


@storable("context_lemmas")
class ContextLemmas:
    """For the few forms that have two common lemmas under one part of speech: the usual lemma for
    each relation and fine tag of the head."""

    def __init__(self, words: Words, heads: ndarray, labels: ndarray) -> None:
        first = numpy.flatnonzero((words.column("treebank") == 0) & (heads >= 0))
        forms, strings = _forms(words)[first].tolist(), words.vocab.strings
        lemmas = [strings[key] for key in words.values[first, LEMMA].tolist()]
        uses = Counter(zip(forms, map(str.lower, lemmas), strict=True))
        rivals = Counter(form for (form, x), count in uses.items() if x and count >= FEWEST_USES)
        found: dict[int, Counter[str]] = defaultdict(Counter)
        keys = _contexts(words, heads, labels, first).tolist()
        for form, key, lemma in zip(forms, keys, lemmas, strict=True):
            if rivals[form] > 1 and lemma:
                found[key][lemma] += 1
        self.forms = numpy.array(sorted(x for x, count in rivals.items() if count > 1), "uint64")
        best = ((key, *own.most_common(1)[0]) for key, own in found.items())
        self.lemmas = {str(key): lemma for key, lemma, count in best if count >= FEWEST_IN_CONTEXT}

    def correct(
        self, words: Words, read: Words, heads: ndarray, labels: ndarray, open_: ndarray
    ) -> None:
        """In place. read: the same words with their table. open_: which lemmas may change."""
        if not len(self.forms):
            return
        forms = _forms(read, words)
        rows = numpy.flatnonzero(
            open_ & (self.forms.take(self.forms.searchsorted(forms), mode="clip") == forms)
        )
        keys = _contexts(words, heads, labels, rows, forms).tolist() if len(rows) else []
        strings = words.vocab.strings
        for row, key in zip(rows.tolist(), keys, strict=True):
            # All digits are read alike, so numbers look like one form with many lemmas.
            if (lemma := self.lemmas.get(str(key))) and not _has_digit(
                strings[words.values.item(row, FORM)]
            ):
                words.values[row, LEMMA] = strings.add(lemma)


def _forms(read: Words, tagged: Words | None = None) -> ndarray:
    return (
        read.column("lower").astype("uint64") << numpy.uint64(16) | (tagged or read).values[:, POS]
    )


def _contexts(
    words: Words, heads: ndarray, labels: ndarray, rows: ndarray, forms: ndarray | None = None
) -> ndarray:
    above = ragged.starts_of(words.lengths).repeat(words.lengths)[rows] + heads[rows] - 1
    tags = words.values[above, TAG] * (heads[rows] > 0)
    own = (_forms(words) if forms is None else forms)[rows]
    return row_keys(numpy.column_stack([own, labels[rows], tags]))
