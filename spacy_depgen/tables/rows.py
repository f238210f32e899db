"""A Doc's facts as the rows of a table."""

import warnings
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import islice, product
from typing import Any, NamedTuple
from unicodedata import normalize

from spacy.tokens import Doc

from ..errors import DepgenError
from ..facts.composing import Statement
from ..facts.reading import Mention, Reading, reading_of
from ..formats.own_outputs import FACT_COLUMNS, FACT_PLACE_COLUMNS
from ..running.excerpts import Excerpts, shortened

MOST_ROWS = 100  # for one fact, however many agents and patients it joins
SEPARATOR = " | "
NAMED_ROLES = ("agent", "patient", "recipient", "source")
COLUMNS = (*FACT_PLACE_COLUMNS, *FACT_COLUMNS)


class Cell(NamedTuple):
    """A participant. Its offsets are those of the Doc."""

    name: str | None = None
    text: str | None = None
    type: str | None = None
    start: int = 0
    end: int = 0
    is_pronoun: bool = False  # one that was not resolved, and so names nobody
    is_clause: bool = False


NOBODY = Cell()


@dataclass(slots=True)
class Row:
    cells: dict[str, Any]  # by COLUMNS
    roles: dict[str, list[Cell]]  # by NAMED_ROLES
    predicate: tuple[int, int]
    sentence: tuple[int, int]


def rows_of(reading: Reading, excerpts: Excerpts, aliases: Mapping[str, str]) -> Iterator[Row]:
    """aliases: by names in `casefold`."""

    def cell(mention: Mention) -> Cell:
        (name, kind), text = reading.name(mention), excerpts.text(mention.start, mention.end)
        name = normalize("NFC", " ".join(text.split())) if mention.is_clause else shortened(name)
        name = aliases.get(name.casefold(), name) if aliases else name
        is_pronoun = reading.is_unresolved(mention)
        return Cell(name, text, kind, mention.start, mention.end, is_pronoun, mention.is_clause)

    for statement in reading.statements:
        roles = {x: list(map(cell, reading.mentions(statement, x))) for x in NAMED_ROLES[:3]}
        roles["source"] = [cell(source)] if (source := reading.source(statement)) else []
        attributes = list(map(cell, reading.mentions(statement, "attribute")))
        words, predicate = statement.predicate.sentence, statement.predicate
        edges = (predicate.start, predicate.end), (words[0].start, words[-1].end)
        shared = _shared_cells(reading, statement, excerpts, edges[1])
        shared["attribute"] = _joined(x.name for x in attributes)
        for role in NAMED_ROLES[2:]:
            if own := roles[role]:
                shared[role], shared[f"{role}_text"] = (
                    _joined(x.name for x in own),
                    _joined(x.text for x in own),
                )
                shared[f"{role}_type"] = own[0].type if len({x.type for x in own}) == 1 else None
        agents, patients = roles["agent"] or [NOBODY], roles["patient"] or [NOBODY]
        if len(agents) * len(patients) > MOST_ROWS:
            warnings.warn(
                f"A fact in {excerpts.file or 'the input'} has more than {MOST_ROWS} pairs of "
                "agent and patient. The further ones get no rows.",
                stacklevel=2,
            )
        for agent, patient in islice(product(agents, patients), MOST_ROWS):
            cells = shared.copy()
            cells["agent"], cells["agent_text"], cells["agent_type"] = agent[:3]
            cells["patient"], cells["patient_text"], cells["patient_type"] = patient[:3]
            pair = {"agent": [agent] * bool(agent.name), "patient": [patient] * bool(patient.name)}
            yield Row(cells, roles | pair, *edges)


def _shared_cells(
    reading: Reading, statement: Statement, excerpts: Excerpts, sentence: tuple[int, int]
) -> dict[str, Any]:
    cells, word = dict.fromkeys(COLUMNS), statement.predicate
    cells["file"], cells["id"] = excerpts.file or None, excerpts.id or None
    cells["page"] = excerpts.passage.page(word.start)
    cells["start"], cells["end"] = excerpts.offsets(word.start, word.end)
    cells["relation"] = statement.relation
    for role in ("time", "place"):
        if own := reading.mentions(statement, role):
            cells[role] = _joined(excerpts.text(x.start, x.end) for x in own)
    cells["negated"], cells["modality"] = statement.status[:2]
    cells["asserted"], cells["confidence"] = statement.asserted, round(reading.prob(statement), 3)
    cells["sentence"] = excerpts.sentence(*sentence, word.start)
    return cells


def _joined(texts: Iterable[str | None]) -> str | None:
    return shortened(SEPARATOR.join(filter(None, texts))) or None


def fact_rows(docs: Doc | Iterable[Doc]) -> list[dict[str, Any]]:
    """The rows that `depgen facts` writes, as plain records for pandas or JSON.

    Args:
        docs: One parsed Doc or several, such as `nlp.pipe` gives.

    Returns:
        A dictionary for each fact, and for each conjunct of its agent and patient. `id` is the
        number of the Doc, from 1, and an empty cell is None.

    Examples:
        >>> rows = fact_rows(spacy_depgen.load("en")("Sony and Sharp did not sell the factories."))
        >>> [(row["agent"], row["relation"], row["patient"], row["negated"]) for row in rows]
        [('Sony', 'sell', 'factory', True), ('Sharp', 'sell', 'factory', True)]
    """
    found: list[dict[str, Any]] = []
    for number, doc in enumerate([docs] if isinstance(docs, Doc) else docs, 1):
        if not isinstance(doc, Doc):
            raise DepgenError("`fact_rows` takes parsed text: fact_rows(nlp.pipe(texts)).")
        reading = reading_of(doc)
        rows = rows_of(reading, Excerpts(reading.text, doc), {})
        found += (row.cells | {"id": str(number)} for row in rows)
    return found
