"""Texts that come in a table: JSON Lines, CSV or TSV."""

import csv
import json
import re
import warnings
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any

from ..errors import FormatError
from .files import MAX_LINE
from .raw_text import Passage

TEXT_FIELD = "text"
ID_FIELDS = ("id", "_id", "doc_id", "uid")
DELIMITERS = ",;\t|"
TITLE_LINES = 20  # at most, above a table's header
MAX_NESTING = 100  # of a JSON record's arrays and objects
_BARE_QUOTES = re.compile(r'(?<![^\t])"(?:[^"\t]|"")*"[^"\t][^\t]*')


class Record(Passage):
    """A text, which knows the row that it came from."""

    fields: dict[str, Any]

    @classmethod
    def of(cls, text: str, fields: dict[str, Any], number: int) -> "Record":
        record, meta = cls(text), fields.get("meta")
        named = {name.lower(): value for name, value in fields.items()}
        ids = chain(map(named.get, ID_FIELDS), [meta.get("id")] if isinstance(meta, dict) else [])
        own = next((x for x in ids if x is not None and str(x).strip()), number)
        record.fields, record.id = fields, " ".join(str(own).split())
        return record


def read_json_lines(lines: Iterable[str], source: str, field: str) -> Iterator[Record]:
    rows = ((number, line) for number, line in enumerate(lines, 1) if line.strip())
    for count, (number, line) in enumerate(rows, 1):
        try:
            fields = json.loads(line.strip())
            json.dumps(fields, ensure_ascii=False).encode()
        except UnicodeEncodeError:
            raise FormatError(source, number, "half of a surrogate pair is no character") from None
        except (ValueError, RecursionError) as error:
            cause = f"not JSON ({getattr(error, 'msg', error)}). Each line must be one object"
            raise FormatError(source, number, cause) from None
        if line.count("[") + line.count("{") > MAX_NESTING and _depth(fields) > MAX_NESTING:
            raise FormatError(source, number, f"it is nested more than {MAX_NESTING} levels deep")
        if not isinstance(fields, dict):
            raise FormatError(source, number, f'expected an object such as {{"{field}": "..."}}')
        if field not in fields:
            raise FormatError(source, number, no_field(field, fields))
        if not isinstance(text := fields[field], str | None):
            raise FormatError(source, number, f"'{field}' holds no text")
        if "\0" in (text or ""):
            raise FormatError(source, number, f"'{field}' holds a zero byte, which is not text")
        yield Record.of(text or "", fields, count)


def _depth(value: Any) -> int:
    depth, level = 0, [value]
    while level := [x for x in level if isinstance(x, dict | list)]:
        level = [item for x in level for item in (x.values() if isinstance(x, dict) else x)]
        depth += 1
    return depth


def find_header(lines: list[str], field: str) -> tuple[int, str] | None:
    """The line that has `field` as one of its cells, and its delimiter. Only titles, which have
    fewer cells, may stand above it. Otherwise it is a row of data with that word in it."""
    declared = re.fullmatch(r'"?sep=(.)"?', lines[0].strip(" ")) if lines else None
    for number, line in enumerate(lines[:TITLE_LINES]):
        marks = declared[1] if declared else DELIMITERS
        rows: dict[str, list[str]] = {mark: next(_rows([line], mark), []) for mark in marks}
        fitting = [mark for mark, cells in rows.items() if field.lower() in _names(cells)]
        if fitting:
            mark = max(fitting, key=lambda mark: len(rows[mark]))
            above = lines[bool(declared) : number]
            widths = (sum(map(bool, next(_rows([x], mark), ()))) for x in above)
            return (number, mark) if all(x < max(len(rows[mark]), 2) for x in widths) else None
    return None


def read_table(lines: Iterable[str], source: str, field: str, tabs: bool) -> Iterator[Record]:
    lines = iter(lines)
    start = list(islice(lines, TITLE_LINES))
    if not any(line.strip() for line in start):
        return
    if (found := find_header(start, field)) is None:
        first = next(line for line in start if line.strip())
        raise FormatError(source, 1, no_field(field, re.split(r"\s*[,;\t|]\s*", first)))
    skipped, delimiter = found
    header = next(_rows([start[skipped]], delimiter))
    delimiter = "\t" if tabs and len(header) == 1 else delimiter
    body = chain(start[skipped + 1 :], lines)
    is_spaced = f"{delimiter} " in start[skipped]  # so that such a space is no part of a cell
    rows = _Rows(map(_quoted_if_bare, body) if delimiter == "\t" else body, delimiter, is_spaced)
    names, count, width = column_names(header), 0, None
    place = place_of_field(header, field, f"{source}, line {skipped + 1}")
    try:
        for cells in (
            cells
            for cells in rows
            if any(map(str.strip, cells)) and _names(cells) != _names(header)
        ):
            # A delimiter inside a text without quotes moves the rest of it into the next cell.
            rest = "".join(cells[place + 1 : place + 2]) if not rows.has_quotes else ""
            goes_on = delimiter != "\t" and rest.startswith(" ") and bool(rest.strip())
            is_cut = len(cells) > len(names) and (
                goes_on or rest and len(cells) > (width or len(cells))
            )
            if any(map(str.strip, cells[len(names) :])) or len(cells) <= place or is_cut:
                cause = (
                    f"{len(cells)} cells, where the header has {len(names)}. Is a text not quoted?"
                )
                raise csv.Error(cause)
            if delimiter == "\t" and any("\t" in cell.partition("\n")[2] for cell in cells):
                raise csv.Error(
                    "a quote opens here and takes in the rows below. Double or close it"
                )
            if goes_on:
                warnings.warn(
                    f"{source}, line {skipped + 1 + rows.first_line}: the text seems to go on in "
                    "the next cell. If it does, put quotes around it.",
                    stacklevel=2,
                )
            count, width = count + 1, len(cells)
            fields = dict(zip(names, (cell.lstrip(" ") for cell in cells), strict=False))
            yield Record.of(cells[place], fields | {names[place]: cells[place]}, count)
    except csv.Error as error:
        raise FormatError(source, skipped + 1 + rows.first_line, str(error)) from None


def column_names(header: list[str]) -> list[str]:
    return [name.strip() or f"column{number}" for number, name in enumerate(header, 1)]


def place_of_field(header: list[str], field: str, source: str) -> int:
    if _names(header).count(field.lower()) > 1:
        raise FormatError(source, None, f"two columns are called '{field}'")
    return _names(header).index(field.lower())


def _rows(lines: Iterable[str], delimiter: str, strict: bool = False, spaced: bool = True) -> Any:
    csv.field_size_limit(max(csv.field_size_limit(), MAX_LINE))
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=spaced, strict=strict)


class _Rows:
    """Spaces at the end of a row are dropped, and those inside a quoted cell are kept."""

    def __init__(self, lines: Iterable[str], delimiter: str, is_spaced: bool) -> None:
        self._reader = _rows(map(self._ended, lines), delimiter, True, is_spaced)
        self.first_line, self._quotes = 1, 0  # of the row that is being read
        self._quoted_cell = re.compile(rf'(^|{re.escape(delimiter)}) *("(?:[^"]|"")*(?:"|$))')

    @property
    def has_quotes(self) -> bool:
        return self._quotes > 0

    def _ended(self, line: str) -> str:
        if ' "' in line:  # a space before a cell's opening quote is no part of the cell
            opening = '"' * (self._quotes % 2)
            line = self._quoted_cell.sub(r"\1\2", opening + line).removeprefix(opening)
        self._quotes += line.count('"')
        return (line if self._quotes % 2 else line.rstrip(" ")) + "\n"

    def __iter__(self) -> Iterator[list[str]]:
        for cells in self._reader:
            yield cells
            self.first_line, self._quotes = self._reader.line_num + 1, 0


def _quoted_if_bare(line: str) -> str:
    """Most TSV files quote nothing, so a cell such as `"Yes," he said.` means what it shows."""
    return _BARE_QUOTES.sub(lambda cell: '"' + cell[0].replace('"', '""') + '"', line)


def _names(cells: list[str]) -> list[str]:
    return [cell.strip().lower() for cell in cells]


def no_field(field: str, names: Iterable[str]) -> str:
    listed = ", ".join(name[:30] for name in islice(names, 12))
    return f"there is no field '{field}' among {listed}. Name the text's with --text-field"
