"""Raw text as numbered word forms, with no more work than tokenizing."""

import numpy
from spacy import attrs
from spacy.language import Language

from ..lexical.numbering import NumberedBatch, folded
from ..segmentation.tokenizers.learned import LearnedTokenizer
from ..text import ragged
from ..text.words import read_columns
from . import parsing

CACHE_SIZE = 500_000
LONGEST_CACHED = 30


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
        if isinstance(nlp.tokenizer, LearnedTokenizer) and not nlp.tokenizer.user_rules:
            tokens = [nlp.tokenizer.words(run)[0] for run in runs]
            spelled = {word: self._spelling(word) for word in set().union(*tokens)}
            return {
                run: [spelled[word] for word in own] for run, own in zip(runs, tokens, strict=True)
            }
        with parsing.bounded_vocab(nlp):
            docs, strings = parsing.tokenized(nlp, runs), nlp.vocab.strings
            forms = read_columns(docs, [attrs.ORTH, attrs.SPACY])[:, 0].tolist()
            spellings = {form: self._spelling(strings[form]) for form in set(forms)}
            lengths = numpy.array([len(doc) for doc in docs], dtype="int64")
        words = ragged.split([spellings[form] for form in forms], lengths)
        return dict(zip(runs, words, strict=True))

    def _spelling(self, word: str) -> str:
        return folded(word) if self.fold else word
