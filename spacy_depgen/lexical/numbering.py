"""A batch of text as word numbers, which is how it travels from a worker to the skip-gram model."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy
from numpy import ndarray
from spacy import attrs
from spacy.language import Language
from spacy.tokens import Doc

from .. import parsing
from ..text import ragged
from ..text._index import KeyIndex
from ..text.normalization import normalize
from ..text.words import read_columns, row_keys
from .word_classes import NAMES, codes_of

CACHE_SIZE = 500_000
LONGEST_CACHED = 30
_COLUMNS = [attrs.ORTH, attrs.LEMMA, attrs.POS, attrs.TAG, attrs.IS_SPACE, attrs.SENT_START]
_DIGITS = str.maketrans("123456789", "0" * 9)


class NumberedBatch(NamedTuple):
    keys: list[str]
    text: ndarray  # int32: numbers of keys, and -1 after each sentence


def number_words(
    docs: Sequence[Doc], lemmas: bool = False, with_pos: bool = False
) -> NumberedBatch:
    vocab = docs[0].vocab
    columns = read_columns(docs, _COLUMNS)
    sentences = numpy.cumsum(columns[:, -1] == 1)
    kept = columns[:, -2] == 0
    forms, found, pos, tags = columns[kept, :4].T
    words = numpy.where(found, found, forms) if lemmas else forms
    codes = codes_of(pos, tags, vocab) * with_pos
    types = KeyIndex(row_keys(numpy.column_stack([words, codes])))
    pairs = zip(words[types.first].tolist(), codes[types.first].tolist(), strict=True)
    keys = [vocab.strings[word] + f"/{NAMES[code]}" * with_pos for word, code in pairs]
    ends = numpy.cumsum(ragged.run_lengths(sentences[kept]))
    return NumberedBatch(keys, numpy.insert(types.inverse, ends, -1))


class FormNumberer:
    """Tokenizes each run of characters between spaces once, and makes no Doc of the rest.

    fold: give each word `folded`.
    """

    def __init__(self, fold: bool = False) -> None:
        self.fold = fold
        self._cache: dict[str, list[str]] = {}

    def __call__(self, nlp: Language, items: list[parsing.Item]) -> tuple[int, NumberedBatch]:
        if len(self._cache) > CACHE_SIZE:
            self._cache = {}
        runs = [item.split() if isinstance(item, str) else [] for item in items]
        fresh = self._tokenize(nlp, list(set().union(*runs).difference(self._cache)))
        words, cached = [], self._cache.get
        for item, own in zip(items, runs, strict=True):
            if not isinstance(item, str):
                words += [self._spelling(word.form) for word in item.words]
            for run in own:
                words += cached(run) or fresh[run]
            words.append("")
        self._cache.update(pair for pair in fresh.items() if len(pair[0]) <= LONGEST_CACHED)
        numbers = {word: n for n, word in enumerate(dict.fromkeys(["", *words]), -1)}
        text = numpy.fromiter(map(numbers.__getitem__, words), "int32", len(words))
        return len(words) - len(items), NumberedBatch(list(numbers)[1:], text)

    def _tokenize(self, nlp: Language, runs: list[str]) -> dict[str, list[str]]:
        with parsing.bounded_vocab(nlp):
            docs, strings = parsing.tokenized(nlp, runs), nlp.vocab.strings
            forms = read_columns(docs, [attrs.ORTH, attrs.SPACY])[:, 0].tolist()
            spellings = {form: self._spelling(strings[form]) for form in set(forms)}
            lengths = numpy.array([len(doc) for doc in docs], dtype="int64")
        words = ragged.split([spellings[form] for form in forms], lengths)
        return dict(zip(runs, words, strict=True))

    def _spelling(self, word: str) -> str:
        return folded(word) if self.fold else word


def folded(word: str) -> str:
    """As the `lower` attribute spells it."""
    return normalize(word).lower().translate(_DIGITS) or word
