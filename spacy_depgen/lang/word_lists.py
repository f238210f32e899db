"""A language's word lists for facts and names. docs/languages.md explains them."""

import configparser
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import NamedTuple

ACTUAL = "actual"
CACHED_WORDS = 50_000


class Operator(NamedTuple):
    """What a word does to the clause that it modifies or governs."""

    modality: str = ACTUAL
    negates: bool = False
    reports: bool = False  # whether the clause is its agent's claim
    presupposes: bool = False  # whether the clause holds whatever becomes of the word's own
    is_ability: bool = False  # "cannot" and "was able to" are actual, where "can" is possible


OPERATORS = {
    **{name: Operator(name) for name in ("future", "possible", "required", "intended")},
    **{name: Operator(name) for name in ("conditional", "question")},
    "neutral": Operator(),
    "implicative": Operator(),
    "negative": Operator(negates=True),
    "ability": Operator("possible", is_ability=True),
    "unlikely": Operator("possible", negates=True),
    "forbidding": Operator("required", negates=True),
    "refusing": Operator("intended", negates=True),
    "factive": Operator(presupposes=True),
    "reporting": Operator(reports=True),
    "denying": Operator(negates=True, reports=True),
    "promising": Operator("intended", reports=True),
    "predicting": Operator("future", reports=True),
    "suspecting": Operator("possible", reports=True),
}
Words = frozenset[str]
NO_WORDS = Words()


class Negating(dict[str, bool]):
    """Whether a word can have a part in a negation. A sentence without one negates nothing."""

    def __init__(self, words: Words = frozenset(), prefixes: tuple[str, ...] = ()) -> None:
        self.words, self.prefixes = words, prefixes

    def __missing__(self, text: str) -> bool:
        if len(self) > CACHED_WORDS:
            self.clear()
        lower = text.lower().replace("’", "'")
        return self.setdefault(text, lower in self.words or lower.startswith(self.prefixes))


@dataclass(frozen=True)
class WordLists(dict[str, Words]):
    """Entries are in lower case, and a phrase is written without its spaces. The lists that have no
    field are found by their names, as in any dictionary."""

    cues: dict[str, Operator] = field(default_factory=dict)  # auxiliaries, adverbs and particles
    markers: dict[str, Operator] = field(default_factory=dict)  # of adverbial clauses
    finite: dict[str, Operator] = field(default_factory=dict)  # words with a finite complement
    nonfinite: dict[str, Operator] = field(default_factory=dict)
    light: dict[str, Words] = field(default_factory=dict)  # each light verb's nouns
    phrases: Words = frozenset()
    phrase_starts: Words = frozenset()  # every beginning of a phrase
    negating: Negating = field(default_factory=Negating)
    spelling: tuple[str, ...] = ()  # of a reflexive: whole, elided, and the letters that elide it
    confidence: dict[str, float] = field(default_factory=dict)  # see facts/_confidence.pyx

    def __missing__(self, name: str) -> Words:
        return self.setdefault(name, NO_WORDS)


@cache
def word_lists(lang: str) -> WordLists:
    """They are empty for a language that has no file."""
    file, phrases = configparser.ConfigParser(interpolation=None), set[str]()
    folder = Path(__file__).parent / (lang if lang.isalpha() else "")
    file.read(
        [folder / f"{name}.cfg" for name in ("facts", "names", "confidence")], encoding="utf-8"
    )

    def section(name: str) -> dict[str, Words]:
        lists = {key: own.split() for key, own in file[name].items()} if name in file else {}
        phrases.update(x.replace("_", "") for own in lists.values() for x in own if "_" in x)
        return {key: frozenset(x.replace("_", "") for x in own) for key, own in lists.items()}

    def operators(name: str) -> dict[str, Operator]:
        return {word: OPERATORS[kind] for kind, own in section(name).items() for word in own}

    cues, markers, finite, nonfinite = map(operators, ("cues", "markers", "finite", "nonfinite"))
    light, words = section("light verbs"), section("words")
    starts = frozenset(phrase[:end] for phrase in phrases for end in range(1, len(phrase)))
    weights = {x: float(y) for x, y in file["confidence"].items()} if "confidence" in file else {}
    spelling = tuple(file.get("words", "reflexive_spelling", fallback="").split())
    tables = cues, markers, finite, nonfinite, light
    lists = WordLists(*tables, frozenset(phrases), starts, _negating(file), spelling, weights)
    lists.update(words)
    return lists


def _negating(file: configparser.ConfigParser) -> Negating:
    kinds = [name for name, operator in OPERATORS.items() if operator.negates]
    kinds += ["negative_words", "negative_particles"]
    entries = [x for own in file.values() for kind in kinds for x in own.get(kind, "").split()]
    parts = [entry.partition("+")[0].split("_") for entry in entries]
    words = {own[0] for own in parts if len(own) == 1}
    whole = {"".join(own) for own in parts}
    longest = {max(own, key=len) for own in parts if words.isdisjoint(own)}
    prefixes = file.get("words", "negative_prefixes", fallback="").split()
    return Negating(frozenset(whole | longest), tuple(prefixes))
