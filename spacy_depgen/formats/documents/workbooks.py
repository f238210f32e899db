"""The texts in a workbook of Excel or LibreOffice."""

import datetime
import warnings
from collections.abc import Iterator
from io import BytesIO
from typing import Any

from ...errors import FormatError
from ..records import TITLE_LINES, Record, column_names, no_field, place_of_field


def records(content: BytesIO, source: str, field: str) -> Iterator[Record]:
    """From every sheet that has the text's column."""
    from python_calamine import CalamineWorkbook

    book, count = CalamineWorkbook.from_filelike(content), 0
    lacking: dict[str, list[str]] = {}
    for name in book.sheet_names:
        rows = ([_text(x) for x in row] for row in book.get_sheet_by_name(name).to_python())
        filled = [row for row in rows if any(map(str.strip, row))]
        starts = enumerate(filled[:TITLE_LINES])
        first = next(
            (i for i, x in starts if field.lower() in map(str.lower, column_names(x))), None
        )
        if first is None:
            lacking |= {name: filled[0]} if filled else {}
            continue
        place, names = place_of_field(filled[first], field, source), column_names(filled[first])
        for cells in filled[first + 1 :]:
            count += 1
            yield Record.of(cells[place], dict(zip(names, cells, strict=True)), count)
    if lacking and not count:
        raise FormatError(source, None, no_field(field, next(iter(lacking.values()))))
    for name in lacking:
        warnings.warn(
            f"{source}: the sheet '{name}' has no '{field}', and is left out.", stacklevel=2
        )


def _text(value: Any) -> str:
    """As a spreadsheet shows it, which keeps every number as a fraction."""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return str(value.date())
    return str(value).replace("\r\n", "\n")
