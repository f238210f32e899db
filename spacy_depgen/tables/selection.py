"""Which rows a user asks for, and under which names."""

import csv
from collections import Counter
from dataclasses import dataclass, field
from itertools import product
from pathlib import Path

from spacy.language import Language

from ..errors import FormatError
from ..formats.files import display_name, read_lines
from ..formats.records import DELIMITERS
from ..running.lemmas import possible_lemmas
from .rows import Cell, Row

LONGEST_PHRASE = 4  # words, of which each may be inflected
HEADERS = {"alias", "name", "from", "to", "old", "new", "variant", "canonical"}
# How often each value was seen under an option, and with None how often each wish was met.
Tally = Counter[tuple[str, str | None, str | None]]


def spellings(text: str, pos: str, nlp: Language) -> frozenset[str]:
    """What the table may have for what a user typed, such as "call off" for "called off"."""
    words = text.casefold().replace("’", "'").replace("'", "' ").split()
    start, last = words[:-LONGEST_PHRASE], words[-LONGEST_PHRASE:]
    choices = product(*({word, *possible_lemmas(word, pos, nlp)} for word in last))
    return frozenset(" ".join([*start, *own]).replace("' ", "'") for own in choices)


@dataclass(frozen=True)
class Selection:
    # By column: what the user typed, with its spellings.
    wanted: dict[str, dict[str, frozenset[str]]] = field(default_factory=dict)
    asserted: bool = False
    confidence: float = 0.0

    def keeps(self, row: Row, tally: Tally) -> bool:
        is_kept = row.cells["confidence"] >= self.confidence
        is_kept &= row.cells["asserted"] or not self.asserted
        for column, wishes in self.wanted.items():
            cell = (
                next(iter(row.roles[column]), None)
                if column in row.roles
                else Cell(row.cells[column])
            )
            if cell is None or cell.name is None or cell.is_clause:
                is_kept = False
                continue
            met = [x for x, own in wishes.items() if _is_called(cell, own, column in row.roles)]
            tally.update([(column, cell.name, None), *((column, None, x) for x in met)])
            is_kept &= bool(met)
        return is_kept


def _is_called(cell: Cell, spellings: frozenset[str], is_participant: bool) -> bool:
    """A participant also answers to the end of its name, as to a surname."""
    name = (cell.name or "").casefold().replace("’", "'")
    if name in spellings or not is_participant:
        return name in spellings
    for text in spellings:
        if name.endswith(text) and (name[-len(text) - 1] in " ·" or text[0] >= "\u2e80"):
            return True
    return " ".join((cell.text or "").casefold().split()) in spellings


def read_aliases(path: Path, encoding: str | None) -> dict[str, str]:
    """Each row has a name, and then the one that is to take its place."""
    lines, source = list(read_lines(path, encoding)), display_name(path)
    first = next((line for line in lines if line.strip() and not line.startswith("sep=")), "")
    delimiter = max(
        reversed(DELIMITERS), key=lambda x: len(next(csv.reader([first], delimiter=x), ())) == 2
    )
    found: dict[str, str] = {}
    for number, row in enumerate(csv.reader(lines, delimiter=delimiter, skipinitialspace=True), 1):
        cells = [own for cell in row if (own := " ".join(cell.split()))]
        is_header = not found and HEADERS.issuperset(map(str.lower, cells))
        if not cells or is_header or cells[0].startswith("sep="):
            continue
        if len(cells) != 2:
            raise FormatError(
                source, number, "expected two cells: a name, and the one to use for it"
            )
        if found.setdefault(cells[0].casefold(), cells[1]) != cells[1]:
            raise FormatError(source, number, f"'{cells[0]}' has been given another name above")
    for alias, name in found.items():  # from a to b to c is from a to c
        passed = {alias}
        while (following := found.get(name.casefold(), name)) != name:
            if name.casefold() in passed:
                raise FormatError(source, None, f"the names for '{alias}' go round in a circle")
            passed.add(name.casefold())
            name = found[alias] = following
    return found
