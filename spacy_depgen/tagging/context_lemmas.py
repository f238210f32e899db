"""Lemmas that only the tree can tell: `'s` is `be` in "She's ill" and `have` in "She's left"."""

import re
from collections import Counter, defaultdict

import numpy
from numpy import ndarray

from ..storage import storable
from ..text import ragged
from ..text.words import FORM, LEMMA, POS, TAG, Words, row_keys

FEWEST_USES, FEWEST_IN_CONTEXT = 5, 2
_is_word = re.compile(r"\W*[^\W\d]\D*").fullmatch


@storable("context_lemmas")
class ContextLemmas:
    """For the few forms that have two common lemmas under one part of speech: the usual lemma for
    each relation with the head's fine tag, and with the next word, which outranks that."""

    def __init__(self, words: Words, heads: ndarray, labels: ndarray) -> None:
        first = numpy.flatnonzero((words.column("treebank") == 0) & (heads >= 0))
        forms, strings = _forms(words)[first].tolist(), words.vocab.strings
        lemmas = [strings[key] for key in words.values[first, LEMMA].tolist()]
        uses = Counter(zip(forms, map(str.lower, lemmas), strict=True))
        rivals = Counter(form for (form, x), count in uses.items() if x and count >= FEWEST_USES)
        found: dict[int, Counter[str]] = defaultdict(Counter)
        keys = _contexts(words, words, heads, labels, first)
        for form, own_keys, lemma in zip(forms, keys, lemmas, strict=True):
            for key in set(own_keys) if rivals[form] > 1 and lemma else ():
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
        keys = _contexts(words, read, heads, labels, rows) if len(rows) else []
        strings = words.vocab.strings
        for row, (by_head, by_next) in zip(rows.tolist(), keys, strict=True):
            lemma = self.lemmas.get(str(by_next)) or self.lemmas.get(str(by_head))
            # All digits are read alike, as are quotes, so they look like one form with many lemmas.
            if lemma and _is_word(strings[words.values.item(row, FORM)]):
                words.values[row, LEMMA] = strings.add(lemma)


def _forms(read: Words, tagged: Words | None = None) -> ndarray:
    return (
        read.column("lower").astype("uint64") << numpy.uint64(16) | (tagged or read).values[:, POS]
    )


def _contexts(
    words: Words, read: Words, heads: ndarray, labels: ndarray, rows: ndarray
) -> list[tuple[int, int]]:
    above = ragged.batch_places(rows, heads[rows], words.lengths)
    tags = words.values[above, TAG] * (heads[rows] > 0)
    following = read.column("lower").take(rows + 1, mode="clip").astype("uint64")
    own = _forms(read, words)[rows], labels[rows]
    keys = (row_keys(numpy.column_stack([*own, x])).tolist() for x in (tags, following))
    # Only a word before its head is sure to have a next one in its sentence.
    return [
        (by_head, by_next if is_before else by_head)
        for by_head, by_next, is_before in zip(*keys, above > rows, strict=True)
    ]
