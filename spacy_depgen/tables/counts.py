"""The commonest combinations of some columns."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from ..formats.own_outputs import COUNT_COLUMNS
from .rows import Row

STATUS = ("negated", "modality", "asserted")  # facts that differ in these are never added up


class Countable(NamedTuple):
    key: tuple
    fact: tuple  # its document, and then its place there
    confidence: float
    sentence: str


@dataclass(slots=True)
class _Count:
    best: Countable
    last: tuple = (None,)
    facts: int = 0
    documents: int = 0


def key_columns(columns: Sequence[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys([*columns, *STATUS]))


def count_columns(columns: Sequence[str]) -> tuple[str, ...]:
    return (*key_columns(columns), *COUNT_COLUMNS)


def countable(
    row: Row, keys: Sequence[str], document: Any, spared: Iterable[str]
) -> Countable | None:
    """None if a cell is empty or holds a pronoun, which would add up all that it stands for.

    spared: the columns whose pronouns the user has asked for by name.
    """
    cells = row.cells
    if any(cells[column] in (None, "") for column in keys):
        return None
    if any(x.is_pronoun for role in keys if role not in spared for x in row.roles.get(role, ())):
        return None
    fact = document, cells["id"], cells["start"]
    return Countable(tuple(cells[x] for x in keys), fact, cells["confidence"], cells["sentence"])


def counted(items: Iterable[Countable]) -> Iterator[tuple]:
    """Rows of `count_columns`. A document's items must come together, and so must a fact's."""
    counts: dict[tuple, _Count] = {}
    for item in items:
        own = counts.get(item.key) or counts.setdefault(item.key, _Count(item))
        # A fact has a row for each conjunct, and counts once for those that share a key.
        own.facts += own.last != item.fact
        own.documents += own.last[0] != item.fact[0]
        own.last, own.best = item.fact, max(own.best, item, key=lambda x: x.confidence)
    for key, own in sorted(
        counts.items(), key=lambda x: (-x[1].facts, -x[1].documents, -x[1].best.confidence)
    ):
        yield *key, own.facts, own.documents, own.best.sentence
