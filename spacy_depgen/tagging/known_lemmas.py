"""What keeps a lemmatizer from inventing words: the treebank's lemmas, and a dictionary's."""

from collections import Counter, defaultdict
from typing import Any

import numpy
from numpy import ndarray

from ..storage import storable
from ..text.normalization import lowered
from ..text.words import LEMMA, POS, TAG, Words, row_keys
from ._lemmas import attested_key, known_key
from .dictionary import Dictionary

TRUSTED = 0.6  # the share of a dictionary tag's lemmas that must be the treebank's too
PRODUCTIVE, FEW_LEMMAS = 3, 1000  # the lemmas that such a rule needs; among few, one less
PLAUSIBLE = 0.05  # the share of like words that must take a rule for it to be tried


@storable("known_lemmas")
class KnownLemmas:
    """`seen` has the keys of the treebank's forms and `lemmas` of its lemmas, each with its part
    of speech. `alternatives` has the common rules for each last letter and set of tags.
    `fits` counts how often a dictionary's tag gave the right lemma for a word's tags, and `trusted`
    how often its category did for a part of speech, where it mostly does.

    `attested` has the key of each form with its part of speech and its rule, and with all its
    tags. `productive` lists the
    rules that several lemmas take; any other is for its own words alone."""

    attested: ndarray | None = None  # which those stored before format version 3 lack
    productive: list[int] | None = None

    def __init__(
        self, types: Words, forms: list[str], rules: list[int], dictionary: Dictionary | None
    ) -> None:
        """types: the treebank's distinct words. rules: the number of each one's edit, or -1."""
        lemmas, (parts, classes) = types.texts(LEMMA), _tag_keys(types)
        by_ending: dict[int, Counter[int]] = defaultdict(Counter)
        for form, tags, rule in zip(forms, classes, rules, strict=True):
            by_ending[known_key(lowered(form)[-1:], tags)][rule] += 1
        fits: Counter[tuple[int, int]] = Counter()
        agrees: dict[tuple[int, str], list[bool]] = defaultdict(list)
        if dictionary is not None:
            paradigms = dictionary.paradigms(types.column("lower")).tolist()
            for form, lemma, pos, tags, own in zip(
                forms, lemmas, parts, classes, paradigms, strict=True
            ):
                right: dict[str, bool] = defaultdict(bool)
                for tag, edit in dictionary.readings(own):
                    is_right = edit.apply(form) == lemma
                    right[dictionary.tags[tag][0]] |= is_right
                    fits.update([(tags, tag), (pos, tag)] * is_right)
                for category, is_right in right.items():
                    agrees[pos, category].append(is_right)
        self.seen = _array(map(known_key, map(lowered, forms), parts))
        own_keys = (
            attested_key(lowered(x), pos, rule)
            for x, pos, rule in zip(forms, parts, rules, strict=True)
            if rule >= 0
        )
        self.attested = _array([*own_keys, *map(known_key, map(lowered, forms), classes)])
        takers = Counter(rule for rule, _ in set(zip(rules, map(lowered, lemmas), strict=True)))
        fewest = PRODUCTIVE - (len(set(lemmas)) < FEW_LEMMAS)
        self.productive = sorted({0, *(x for x, count in takers.items() if count >= fewest)} - {-1})
        self.lemmas = _array(map(known_key, lemmas, parts))
        self.alternatives = [
            [key, [r for r, n in own.most_common() if r >= 0 and n >= PLAUSIBLE * own.total()]]
            for key, own in by_ending.items()
        ]
        self.fits = numpy.array([[*pair, n] for pair, n in fits.items()], "int32").reshape(-1, 3)
        self.trusted = [
            [*pair, sum(own)] for pair, own in agrees.items() if sum(own) >= TRUSTED * len(own)
        ]

    @property
    def is_small(self) -> bool:
        return len(self.lemmas) < FEW_LEMMAS


def _tag_keys(words: Words) -> tuple[list[int], list[int]]:
    """A number for each word's part of speech, and one for all its tags."""
    values = words.values
    parts = numpy.where(values[:, POS], values[:, POS], values[:, TAG])
    return (parts & 0x7FFFFFFF).tolist(), (row_keys(values[:, POS:LEMMA]) >> 33).tolist()


def _array(keys: Any) -> ndarray:
    return numpy.array(sorted(set(keys)), dtype="int32")
