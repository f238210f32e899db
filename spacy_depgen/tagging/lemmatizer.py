"""Lemmas by edit rules, chosen from a word's spelling and tags."""

from collections import Counter
from functools import cached_property
from typing import Any

import numpy
from numpy import ndarray

from ..linear.engine._engine import Batch
from ..linear.engine.labelling import Task, labelling_model
from ..linear.engine.model import Learning
from ..storage import public_attributes, storable
from ..text._index import KeyIndex
from ..text.normalization import lowered
from ..text.words import LEMMA, POS, Words, row_keys
from ._lemmas import LemmaFinder, RuleIndex, spelling
from .dictionary import Dictionary
from .known_lemmas import KnownLemmas
from .lemma_rules import Rule, find_rule

EPOCHS = 10
MAX_RULES = 4000  # the commonest are kept


@storable("lemmatizer")
class Lemmatizer:
    def __init__(self, words: Words, dictionary: Dictionary | None = None) -> None:
        known = words.values[(words.values[:, LEMMA] != 0) & _in_first_treebank(words)]
        seen = KeyIndex(row_keys(known))
        # Each type once for every doubling of its count: rare words teach the most about new ones.
        repeats = numpy.log2(numpy.bincount(seen.inverse)).astype("int64") + 1
        types = _single_words(words, known[numpy.repeat(seen.first, repeats)])
        forms = list(map(spelling, types.texts()))
        rules = [find_rule(*pair) for pair in zip(forms, types.texts(LEMMA), strict=True)]
        commonest = [rule for rule, _ in Counter(rules).most_common(MAX_RULES)]
        self.rules = list(dict.fromkeys([Rule(), *commonest]))
        classes = {rule: number for number, rule in enumerate(self.rules)}
        learning = Learning("mira", rate=0.5, prune=0.3)
        self.model = labelling_model("lemmas", len(classes), learning)
        gold = numpy.array([classes.get(rule, -1) for rule in rules])
        self._task(types, forms).fit(self.model, gold, EPOCHS)
        self.known: KnownLemmas | None = KnownLemmas(types, forms, gold.tolist(), dictionary)

    __getstate__ = public_attributes

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.rules = [Rule(*rule) for rule in state["rules"]]
        self.model, self.known = state["model"], state.get("known")

    @cached_property
    def _finder(self) -> LemmaFinder:
        return LemmaFinder(self.rules, self.model.for_prediction(), self.known)

    def _task(self, types: Words, forms: list[str]) -> Task:
        index = RuleIndex(self.rules)
        used: dict[tuple[int, ...], int] = {}
        choices = (tuple(index.choices(lowered(form))) for form in forms)
        masks = numpy.array([used.setdefault(own, len(used)) for own in choices], "int32")
        return Task(Batch(types.table, types.lengths), list(used), masks)

    def __call__(self, words: Words, dictionary: Dictionary | None = None) -> ndarray:
        """A column with the ID of each word's lemma."""
        return self._finder(words.values, words.vocab, dictionary)


def _in_first_treebank(words: Words) -> ndarray:
    """Treebanks differ in their lemmas, so a word takes those of the first that has it."""
    kinds = KeyIndex(row_keys(numpy.column_stack([words.column("lower"), words.values[:, POS]])))
    treebanks = words.column("treebank")
    first = numpy.full(len(kinds), treebanks.max(initial=0))
    numpy.minimum.at(first, kinds.inverse, treebanks)
    return treebanks == first[kinds.inverse]


def _single_words(words: Words, values: ndarray) -> Words:
    return Words(words.vocab, values, numpy.ones(len(values), dtype="int32"))
