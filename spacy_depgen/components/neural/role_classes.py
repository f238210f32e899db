"""The classes of the role head's labeller.

An argument's class is its label with its plain name, so a language without rolesets has those names
too. A predicate's class is the ending of its sense.
"""

from typing import Any

import numpy
from numpy import ndarray

from ...batch.gold_roles import GoldRoles
from ...batch.targets import Targets
from ...graph.propositions import Filler
from ...graph.role_names import REFERENCE
from ...storage import storable
from ...text import ragged
from ...text.words import FORM, LEMMA, Words
from ._edge import RoleWriter
from .senses import Senses, ending


@storable("role_classes")
class RoleClasses:
    """`pairs` has (label, role) or ("", a sense's ending) for each class."""

    def __init__(self, senses: Senses) -> None:
        self.__setstate__({"senses": senses, "pairs": []})

    def __getstate__(self) -> dict[str, Any]:
        return {"senses": self.senses, "pairs": self.pairs}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.senses: Senses = state["senses"]
        self.pairs: list[tuple[str, str]] = [(label, role) for label, role in state["pairs"]]
        self.numbers = {pair: number for number, pair in enumerate(self.pairs)}
        labels = list(dict.fromkeys(["", *(label for label, _ in self.pairs)]))
        self.label_numbers = numpy.array([labels.index(x) for x, _ in self.pairs], "int32")
        self.is_core = [x[:3] == "ARG" and x[3:].isdigit() for x in labels]
        self.writer = RoleWriter(self.pairs, self.senses)

    def _pair(self, sense: str | None, filler: Filler, words: Words) -> tuple[str, str]:
        opening = () if filler.first is None else opening_of(words, filler.first, filler.last)
        return filler.label, filler.role or self.senses.role(sense, filler.label, opening)

    def add(self, gold: GoldRoles, words: Words) -> None:
        pairs = [
            self._pair(own.sense, x, words) for own in gold.propositions for x in own.arguments
        ]
        # The writer may have to call any numbered argument a reference.
        numbered = [pair for pair in dict.fromkeys(pairs) if pair[0][3:].isdigit()]
        pairs += [(f"R-{label}", REFERENCE) for label, _ in numbered]
        uses = [(own.predicate, own.sense) for own in gold.propositions if own.sense]
        pairs += [("", ending(sense)) for _, sense in uses]
        keys, strings = lemma_keys(words), words.vocab.strings
        self.senses.add((strings[keys.item(word)].lower(), sense) for word, sense in uses)
        self.__setstate__({"senses": self.senses, "pairs": dict.fromkeys([*self.pairs, *pairs])})

    def encode(self, gold: GoldRoles, words: Words) -> Targets:
        """Rows of (predicate, head, first word, last word, class). A predicate's own has head 0."""
        lengths = words.lengths
        before, rows = (ragged.starts_of(lengths).repeat(lengths) - 1).tolist(), list[tuple]()
        sizes = lengths.repeat(lengths).tolist()
        for word, sense, fillers, _ in gold.propositions:
            rows.append((word, 0, -1, -1, self.numbers.get(("", ending(sense or "")), -1)))
            for x in {x.head: x for x in sorted(fillers, key=lambda x: x.head)}.values():
                places = (-1 if i is None else i - before[word] for i in (x.head, x.first, x.last))
                inside = (place if 1 <= place <= sizes[word] else -1 for place in places)
                rows.append((word, *inside, self.numbers.get(self._pair(sense, x, words), -1)))
        return Targets(numpy.array(rows, dtype="int32").reshape(-1, 5), gold.known, 3)


def opening_of(words: Words, first: int, last: Any) -> list[str]:
    """The first two words of a span, in lower case."""
    forms = words.values[max(first, 0) : min(first + 2, last + 1), FORM].tolist()
    return [words.vocab.strings[form].lower() for form in forms]


def lemma_keys(words: Words) -> ndarray:
    return numpy.where(words.values[:, LEMMA], words.values[:, LEMMA], words.values[:, FORM])
