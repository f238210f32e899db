"""Lemmas by edit rules, chosen from a word's spelling and tags."""

import os
from collections import Counter
from typing import Any

import numpy
from numpy import ndarray

from ..linear._engine import Batch
from ..linear.labelling import Task, labelling_model
from ..linear.model import Learning
from ..storage import storable
from ..text._index import KeyIndex
from ..text.words import FORM, LEMMA, Words, row_keys
from ._lemma_rules import apply_rules, cached_ids, longest_endings, spelling

EPOCHS = 10
MAX_RULES = 4000  # the commonest are kept
CACHE_SIZE = 200_000

# Whether to lower-case the word, the ending to remove, and the ending to add.
Rule = tuple[bool, str, str]
IDENTITY: Rule = (False, "", "")


def find_rule(form: str, lemma: str) -> Rule:
    lower = lemma == lemma.lower()
    source = form.lower() if lower else form
    stem = len(os.path.commonprefix([source, lemma]))
    return lower, source[stem:].lower(), lemma[stem:]


@storable("lemmatizer")
class Lemmatizer:
    def __init__(self, words: Words) -> None:
        known = words.values[words.values[:, LEMMA] != 0]
        seen = KeyIndex(row_keys(known))
        # Each type once for every doubling of its count: rare words teach the most about new ones.
        repeats = numpy.log2(numpy.bincount(seen.inverse)).astype("int64") + 1
        types = _single_words(words, known[numpy.repeat(seen.first, repeats)])
        forms = list(map(spelling, types.texts()))
        rules = [find_rule(*pair) for pair in zip(forms, types.texts(LEMMA), strict=True)]
        commonest = [rule for rule, _ in Counter(rules).most_common(MAX_RULES)]
        self._set_rules(list(dict.fromkeys([IDENTITY, *commonest])))
        classes = {rule: number for number, rule in enumerate(self.rules)}
        learning = Learning("mira", rate=0.5, prune=0.3)
        self.model = labelling_model("lemmas", len(classes), learning)
        gold = numpy.array([classes.get(rule, -1) for rule in rules])
        self._task(types, forms).fit(self.model, gold, EPOCHS)

    def __getstate__(self) -> dict[str, Any]:
        return {"rules": self.rules, "model": self.model}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.model = state["model"]
        self._set_rules([(lower, removed, added) for lower, removed, added in state["rules"]])

    def _set_rules(self, rules: list[Rule]) -> None:
        self.rules = rules
        self._cache: dict[int, str] = {}
        by_ending: dict[str, list[int]] = {}
        for number, (_, removed, _) in enumerate(rules):
            by_ending.setdefault(removed, []).append(number)
        endings = sorted({tail for ending in by_ending for tail in _tails(ending)})
        self._endings = {ending: number for number, ending in enumerate(endings)}
        # A word may take the rules whose removed ending it has.
        self._choices = [
            [r for tail in _tails(end) for r in by_ending.get(tail, ())] for end in endings
        ]

    def _task(self, types: Words, forms: list[str]) -> Task:
        used = KeyIndex(longest_endings(forms, self._endings))
        choices = [self._choices[number] for number in used.keys.tolist()]
        return Task(Batch(types.table, types.lengths), choices, used.inverse)

    def __call__(self, words: Words) -> ndarray:
        """The ID of each word's lemma."""
        types, strings = KeyIndex(row_keys(words.values[:, FORM:LEMMA])), words.vocab.strings
        if len(self._cache) > CACHE_SIZE:
            self._cache = {}
        cache = self._cache  # another thread may replace it meanwhile
        ids = cached_ids(types.keys, cache, strings)
        if len(new := numpy.flatnonzero(ids == 0)):
            unseen = _single_words(words, words.values.take(types.first[new], axis=0))
            forms = list(map(spelling, unseen.texts()))
            rules = [
                self.rules[rule] for rule in self._task(unseen, forms).predict(self.model).tolist()
            ]
            cache.update(zip(types.keys[new].tolist(), apply_rules(forms, rules), strict=True))
            ids[new] = cached_ids(types.keys[new], cache, strings)
        return ids[types.inverse]


def _tails(ending: str) -> list[str]:
    return [ending[start:] for start in range(len(ending), -1, -1)]


def _single_words(words: Words, values: ndarray) -> Words:
    return Words(words.vocab, values, numpy.ones(len(values), dtype="int32"))
