"""A morphological dictionary: each form's possible tags and lemmas, without its spelling."""

from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy
from numpy import ndarray

from ..formats.dictionaries import Row, read_rows
from ..storage import storable
from ..text._attributes import spelling_column
from ..text._index import KeyIndex
from ..text.words import COLUMNS
from ._lemmas import spelling
from .lemma_rules import Rule, find_rule


@storable("dictionary")
class Dictionary:
    """Forms share a paradigm if they have the same tags and the same edits lead to their lemmas,
    so a form takes only its hash and its paradigm's number."""

    def __init__(self, rows: Iterable[Row]) -> None:
        tags: dict[tuple[str, str], int] = {}
        rules: dict[Rule, int] = {}
        forms, readings = [], []
        for form, lemma, category, features in rows:
            rule = find_rule(spelling(form), spelling(lemma))
            forms.append(form)
            tag = tags.setdefault((category, features), len(tags))
            readings.append((tag, rules.setdefault(rule, len(rules))))
        by_key = defaultdict(set)
        for key, reading in zip(spelling_column(forms, "lower").tolist(), readings, strict=True):
            by_key[key].add(reading)
        paradigms: dict[tuple, int] = {}
        keys = sorted(by_key)
        numbers = [paradigms.setdefault(tuple(sorted(by_key[k])), len(paradigms)) for k in keys]
        columns = list(tags)
        described = (
            spelling_column(
                [repr(sorted({columns[tag][:size] for tag, _ in own})) for own in paradigms], "word"
            )
            for size in (2, 1)
        )
        self.__setstate__(
            {
                "gaps": numpy.diff(keys, prepend=0).astype("uint32"),  # these compress
                "numbers": numpy.array(numbers, numpy.min_scalar_type(len(paradigms))),
                "sizes": numpy.array(list(map(len, paradigms)), "int32"),
                "readings": numpy.array([x for own in paradigms for x in own], "int32"),
                "features": numpy.column_stack(list(described)),
                "tags": columns,
                "rules": list(rules),
            }
        )

    def __getstate__(self) -> dict[str, Any]:
        return self._state

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._state, self.tags, self.rules = state, state["tags"], state["rules"]
        self.index = KeyIndex(numpy.cumsum(state["gaps"], dtype="uint64"))
        # A word that is not listed has the last paradigm, which is empty.
        self.numbers = numpy.append(state["numbers"], len(state["sizes"])).astype("int32")
        self._features = numpy.pad(state["features"], [(0, 1), (0, 0)]).take(self.numbers, axis=0)
        # Each paradigm's rows of a tag's number and a rule's lie between two edges.
        self.rows = state["readings"].reshape(-1, 2)
        self.edges = numpy.cumsum(numpy.pad(state["sizes"], 1), dtype="int32")

    def paradigms(self, lower_hashes: ndarray) -> ndarray:
        return self.numbers[self.index.find(lower_hashes)]

    def readings(self, paradigm: int) -> list[tuple[int, Rule]]:
        """Each tag's number, with the edit that gives its lemma."""
        own = self.rows[self.edges[paradigm] : self.edges[paradigm + 1]]
        return [(tag, Rule(*self.rules[rule])) for tag, rule in own.tolist()]

    def describe(self, table: ndarray) -> None:
        """Fill the columns `entry` and `category`."""
        self.index.fill(table, COLUMNS["lower"], self._features, COLUMNS["entry"])


def as_dictionary(source: "Dictionary | str | Path | None") -> Dictionary | None:
    return Dictionary(read_rows(source)) if isinstance(source, str | Path) else source
