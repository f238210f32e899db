"""The words that a token stands for: by a rule for that very token, or by a pattern of its ends."""

import os
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

import numpy
from numpy import ndarray
from spacy.strings import get_string_id

from ..batch.layout import Expansion
from ..text._attributes import spelling_column
from ..text._index import KeyIndex
from ._label_masks import Patterns

SHORTEST_STEM = 2
CACHE_SIZE = 10_000
MIN_STEMS = 3  # a pattern must have been seen with this many
DOUBTFUL_COUNT, DOUBTFUL_SHARE = 10, 0.02  # of the rarer reading

# A rule has the keys "token", "words" (each a form and its tags), "main" and perhaps "doubtful".
# A pattern is a rule with a "stem" too: which word it is, and the token's ends around it.
Rule = dict[str, Any]


def with_doubts(rules: list[Rule], splits: Counter[str], wholes: Counter[str]) -> list[Rule]:
    for rule in rules:
        counts = splits[rule["token"]], wholes[rule["token"]]
        is_common = min(counts) >= max(DOUBTFUL_COUNT, DOUBTFUL_SHARE * sum(counts))
        rule["doubtful"] = is_common and len(rule["words"]) == 2
    return rules


def find_patterns(rules: Iterable[Rule]) -> list[Rule]:
    """From `verlo` and `darlo`, that a token in `lo` may be its stem and `lo`. Longest first."""
    found: dict[tuple, list[Rule]] = defaultdict(list)
    for rule in rules:
        forms = [word[0] for word in rule["words"]]
        size, place, start = max(_shared(rule["token"], form, i) for i, form in enumerate(forms))
        if size >= SHORTEST_STEM and size < len(rule["token"]):
            ends = rule["token"][:start], rule["token"][start + size :]
            forms[place] = forms[place][size:]
            found[(*ends, place, *forms)].append(rule)
    patterns: dict[tuple[str, str], Rule] = {}
    for (start, end, place, *forms), own in sorted(found.items(), key=lambda x: -len(x[1])):
        words = [[form, *word[1:]] for form, word in zip(forms, own[0]["words"], strict=True)]
        if len(own) >= MIN_STEMS:
            pattern = {"words": words, "main": own[0]["main"], "stem": [place, start, end]}
            patterns.setdefault((start, end), pattern)
    return [patterns[ends] for ends in sorted(patterns, key=lambda ends: -len("".join(ends)))]


def _shared(token: str, form: str, place: int) -> tuple[int, int, int]:
    """How much of the form's start the token holds, the form's place, and where it holds it."""
    starts = range(len(token)) if place else [0]
    return max((len(os.path.commonprefix([token[i:], form])), place, i) for i in starts)


def compound(parts: Sequence[str], strings: Any) -> Expansion:
    """Words that spell their token, and of which the last is the main one."""
    return Expansion([[strings.add(part), 0, 0, 0, 0] for part in parts], len(parts) - 1, False)


class Expansions:
    def __init__(self, rules: Sequence[Rule], patterns: Sequence[Rule]) -> None:
        self.rules, self.patterns = rules, Patterns(list(patterns), SHORTEST_STEM)
        self.index = KeyIndex(spelling_column([rule["token"] for rule in rules], "lower"))
        self.doubts = numpy.array([*(rule.get("doubtful", False) for rule in rules), False])
        self.has_doubts = bool(self.doubts.any())
        self._known: dict[str, tuple[Expansion, list[list[str]]]] = {}

    def is_doubtful(self, lower_hashes: ndarray) -> ndarray:
        return self.doubts[self.index.find(lower_hashes)]

    def expand(self, text: str, strings: Any) -> Expansion:
        """Its strings are added to `strings`."""
        if (found := self._known.get(text)) is None:
            if len(self._known) > CACHE_SIZE:
                self._known = {}
            found = self._known[text] = self._expand(text)
        for form, *tags in found[1]:
            strings.add(form)
            for tag in tags:
                strings.add(tag, allow_transient=False)
        return found[0]

    def _expand(self, text: str) -> tuple[Expansion, list[list[str]]]:
        (number,) = self.index.find(spelling_column([text], "lower")).tolist()
        stem_place, stem = -1, ""
        if number >= 0:
            rule = self.rules[number]
        else:
            number, stem = self.patterns.match(text)
            rule = self.patterns.rules[number]
            stem_place = rule["stem"][0]
        rows = []
        for position, (form, *tags) in enumerate(rule["words"]):
            if position == stem_place:
                form, tags[-1] = stem, ""
            if text.isupper():
                form = form.upper()
            elif position == 0 and text[0].isupper():
                form = form[:1].upper() + form[1:]
            rows.append([form, *tags])
        ids = [list(map(get_string_id, row)) for row in rows]
        return Expansion(ids, rule["main"], rule.get("doubtful", False)), rows
