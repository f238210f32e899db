"""Semantic roles in the columns of Universal Propositions, whose cells a `Word` keeps in MISC."""

import re
from collections.abc import Iterable, Sequence
from typing import Any, Protocol

from ..errors import FormatError
from ..graph.propositions import Filler, Proposition

PREDICATE, HEADS, SPANS, NAMES = COLUMNS = "UP:PRED", "UP:ARGHEADS", "UP:ARGSPANS", "DEPGEN:ROLES"
NO_SENSE = "Y"  # as in the FILLPRED column of CoNLL-2009
UNANNOTATED = "propbank"  # the key of a comment on a sentence whose roles are unknown
SEPARATOR = "\\p"  # how MISC holds a `|`
_SHORT_LABEL = re.compile(r"^([RC]-)?A(?=[0-9AM])")
_ITEM = re.compile(r"(.+):([0-9]{1,9})(?:-([0-9]{1,9}))?")


class Rows(Protocol):
    """What this needs of a `Sentence`, which keeps its roles through it."""

    words: list[Any]
    comments: list[str]
    extra_columns: tuple[str, ...]
    origin: tuple[str, int]

    def comment(self, key: str) -> str | None: ...


def full_label(label: str) -> str:
    """`A0` and `AM-TMP`, as CoNLL-2009 spells them, are `ARG0` and `ARGM-TMP`."""
    return _SHORT_LABEL.sub(r"\1ARG", label)


def read(sentence: Rows) -> list[Proposition] | None:
    found = []
    for number, word in enumerate(sentence.words, 1):
        if PREDICATE in word.misc:
            cells = dict(item.partition("=")[::2] for item in word.misc.split("|"))
            sense = None if cells.get(PREDICATE) == NO_SENSE else cells.get(PREDICATE)
            found.append(Proposition(number, sense, _fillers(sentence, number, cells)))
    is_known = PREDICATE in sentence.extra_columns and sentence.comment(UNANNOTATED) is None
    return found if found or is_known else None


def _fillers(sentence: Rows, predicate: int, cells: dict[str, str]) -> tuple[Filler, ...]:
    heads, spans = (_items(sentence, predicate, name, cells) for name in (HEADS, SPANS))
    names = cells[NAMES].split(SEPARATOR) if NAMES in cells else []
    fillers = []
    for place, (label, head, _) in enumerate(heads):
        own = (x[1:] for x in spans if x[0] == label and x[1] <= head <= x[2])
        role = names[place] if len(names) == len(heads) and names[place] != "_" else None
        first, last = next(own, (None, None))
        fillers.append(Filler(head, label, first, last, role))
    return tuple(fillers)


def _items(
    sentence: Rows, predicate: int, column: str, cells: dict[str, str]
) -> list[tuple[str, int, int]]:
    found = []
    for item in cells[column].split(SEPARATOR) if column in cells else ():
        match = _ITEM.fullmatch(item)
        first, last = (int(match[2]), int(match[3] or match[2])) if match else (0, 0)
        if not (match and 1 <= first <= last <= len(sentence.words)):
            cause = f"{column} of word {predicate} holds '{item}', not a label and words' numbers"
            raise FormatError(*sentence.origin, cause)
        found.append((full_label(match[1]), first, last))
    return found


def write(sentence: Rows, propositions: Iterable[Proposition] | None) -> None:
    cells = {x.predicate: _cells(x.sense, x.arguments) for x in propositions or ()}
    for number, word in enumerate(sentence.words, 1):
        if number in cells or PREDICATE in word.misc:
            kept = [x for x in word.misc.split("|") if x.partition("=")[0] not in ("_", *COLUMNS)]
            word.misc = "|".join([*kept, *cells.get(number, ())]) or "_"
    others = [name for name in sentence.extra_columns if name not in COLUMNS]
    sentence.extra_columns = tuple(others) if propositions is None else (*others, *COLUMNS)
    sentence.comments = [x for x in sentence.comments if not x.startswith(f"# {UNANNOTATED} =")]


def _cells(sense: str | None, fillers: Sequence[Filler]) -> list[str]:
    lists = {
        PREDICATE: [(sense or NO_SENSE).replace("|", "_").replace(" ", "_")],
        HEADS: [f"{x.label}:{x.head}" for x in fillers],
        SPANS: [f"{x.label}:{x.first}-{x.last}" for x in fillers if x.first is not None],
        NAMES: [x.role or "_" for x in fillers] if any(x.role for x in fillers) else [],
    }
    return [f"{name}={SEPARATOR.join(items)}" for name, items in lists.items() if items]
