"""Lemmas by edit rules, chosen from a word's spelling and tags."""

import os
import unicodedata
from collections import Counter
from typing import Any

import numpy
from numpy import ndarray

from ..linear._engine import Batch
from ..linear.labelling import Task, labelling_model
from ..linear.model import Learning
from ..storage import storable
from ..text._index import KeyIndex
from ..text.words import FORM, LEMMA, Words
from .inventory import row_keys

EPOCHS = 10
MAX_RULES = 4000  # the commonest are kept
CACHE_SIZE = 200_000

# Whether to lower-case the word, the ending to remove, and the ending to add.
Rule = tuple[bool, str, str]
IDENTITY: Rule = (False, "", "")


def _spelling(form: str) -> str:
    return form if form.isascii() else unicodedata.normalize("NFC", form).replace("’", "'")


def find_rule(form: str, lemma: str) -> Rule:
    lower = lemma == lemma.lower()
    source = form.lower() if lower else form
    stem = len(os.path.commonprefix([source, lemma]))
    return lower, source[stem:].lower(), lemma[stem:]


def apply_rule(rule: Rule, form: str) -> str:
    lower, removed, added = rule
    source = form.lower() if lower else form
    return source[: len(source) - len(removed)] + added or form


@storable("lemmatizer")
class Lemmatizer:
    def __init__(self, words: Words) -> None:
        known = words.values[words.values[:, LEMMA] != 0]
        seen = KeyIndex(row_keys(known))
        # Each type once for every doubling of its count: rare words teach the most about new ones.
        repeats = numpy.log2(numpy.bincount(seen.inverse)).astype("int64") + 1
        types = _single_words(words, known[numpy.repeat(seen.first, repeats)])
        forms = [_spelling(form) for form in types.texts()]
        rules = [find_rule(*pair) for pair in zip(forms, types.texts(LEMMA), strict=True)]
        commonest = [rule for rule, _ in Counter(rules).most_common(MAX_RULES)]
        self._set_rules(list(dict.fromkeys([IDENTITY, *commonest])))
        classes = {rule: number for number, rule in enumerate(self.rules)}
        learning = Learning("mira", rate=0.5)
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
        self._by_ending: dict[str, list[int]] = {"": []}
        for number, (_, removed, _) in enumerate(rules):
            self._by_ending.setdefault(removed, []).append(number)
        self._tails = {end[start:] for end in self._by_ending for start in range(len(end))}

    def _task(self, types: Words, forms: list[str]) -> Task:
        """A word may take the rules whose removed ending it has."""
        situations: dict[str, int] = {}
        found = []
        for form in forms:
            lower, start = form.lower(), len(form)
            while start and lower[start - 1 :] in self._tails:
                start -= 1
            found.append(situations.setdefault(lower[start:], len(situations)))
        choices = [
            [rule for start in range(len(end), -1, -1) for rule in self._by_ending.get(end[start:], ())]
            for end in situations
        ]
        return Task(Batch(types.table, types.lengths), choices, numpy.array(found, dtype="int32"))

    def __call__(self, words: Words) -> ndarray:
        """The ID of each word's lemma."""
        types = KeyIndex(row_keys(words.values[:, FORM:LEMMA]))
        keys = types.keys.tolist()
        if len(self._cache) > CACHE_SIZE:
            self._cache = {}
        cache = self._cache  # another thread may replace it meanwhile
        if new := [i for i, key in enumerate(keys) if key not in cache]:
            unseen = _single_words(words, words.values[types.first[new]])
            forms = [_spelling(form) for form in unseen.texts()]
            rules = self._task(unseen, forms).predict(self.model).tolist()
            for i, rule, form in zip(new, rules, forms, strict=True):
                cache[keys[i]] = apply_rule(self.rules[rule], form)
        add = words.vocab.strings.add
        return numpy.array([add(cache[key]) for key in keys], dtype="uint64")[types.inverse]


def _single_words(words: Words, values: ndarray) -> Words:
    return Words(words.vocab, values, numpy.ones(len(values), dtype="int32"))
