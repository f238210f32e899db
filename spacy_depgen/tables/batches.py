"""A batch of input as whatever `depgen facts` is to write. It runs in the workers."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from spacy.language import Language

from ..facts.reading import Reading
from ..formats.own_outputs import COUNT_COLUMNS, FACT_COLUMNS, FACT_PLACE_COLUMNS
from ..formats.records import Record
from ..formats.tables import DELIMITERS, render_rows
from ..running import parsing
from ..running.excerpts import Excerpts
from ..running.token_records import as_json
from . import counts, network, page
from .rows import COLUMNS, Row, rows_of
from .selection import Selection, Tally

ROWS, LEFT_OUT = ("rows", None, None), ("left out", None, None)  # in a tally


def kept_column(name: str) -> str:
    """An input's column gives way to one of ours."""
    return f"input_{name}" if name.lower() in (*COLUMNS, *COUNT_COLUMNS) else name


def render(columns: tuple[str, ...], rows: Iterable[Any], format: str) -> list[Any]:
    """Each row has a cell for each column. Parquet takes them as they are."""
    if format in DELIMITERS:
        return [render_rows(rows, format)]
    if format == "jsonl":
        return ["".join(as_json(dict(zip(columns, row, strict=True))) for row in rows)]
    return list(rows)


@dataclass(frozen=True)
class FactTask:
    settings: parsing.Settings
    format: str
    selection: Selection = Selection()
    aliases: dict[str, str] = field(default_factory=dict)
    kept: tuple[str, ...] = ()  # fields of the input
    counted: tuple[str, ...] = ()  # columns

    @cached_property
    def columns(self) -> tuple[str, ...]:
        return (*FACT_PLACE_COLUMNS, *map(kept_column, self.kept), *FACT_COLUMNS)

    def __call__(
        self, nlp: Language, items: list[parsing.Item]
    ) -> tuple[int, list[tuple[list, Tally]]]:
        """The number of words, and then the results with a tally of what was seen."""
        results, tally = list[Any](), Tally()
        with parsing.bounded_vocab(nlp), parsing.without_collecting():
            docs = parsing.parsed_docs(nlp, items, self.settings, bare=True)
            for item, doc in zip(items, docs, strict=True):
                excerpts, kept = Excerpts(item, doc), self._kept_cells(item)
                found = rows_of(Reading(doc, nlp.lang), excerpts, self.aliases)
                rows = [row for row in found if self.selection.keeps(row, tally)]
                for row in rows if kept else ():
                    row.cells |= kept
                tally[ROWS] += len(rows)
                document = excerpts.file, excerpts.id if isinstance(item, Record) else ""
                results += self._results(rows, excerpts, document, tally)
        return sum(map(len, docs)), [(results, tally)]

    def _kept_cells(self, item: parsing.Item) -> dict[str, Any]:
        own = (
            {name.lower(): x for name, x in item.fields.items()} if isinstance(item, Record) else {}
        )
        cells = {kept_column(name): own.get(name.lower()) for name in self.kept}
        if self.format == "jsonl" and not self.counted:
            return cells
        return {
            x: y if isinstance(y, str | None) else json.dumps(y, ensure_ascii=False)
            for x, y in cells.items()
        }

    def _results(
        self, rows: list[Row], excerpts: Excerpts, document: Any, tally: Tally
    ) -> Iterator:
        if self.counted:
            keys = counts.key_columns(self.counted)
            found = [counts.countable(x, keys, document, self.selection.wanted) for x in rows]
            tally[LEFT_OUT] += found.count(None)
            yield from filter(None, found)
        elif self.format in network.FORMATS:
            for ties in (list(network.ties_of(row)) for row in rows):
                tally[LEFT_OUT] += not ties
                yield from ties
        elif self.format == "html":
            yield from page.sentence_entries(rows, excerpts, self.columns)
        else:
            cells = (list(map(row.cells.__getitem__, self.columns)) for row in rows)
            yield from render(self.columns, cells, self.format)
