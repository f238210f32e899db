"""Rows of CSV and TSV that a spreadsheet opens as they are meant."""

import csv
import io
from collections.abc import Iterable, Sequence
from pathlib import Path

from .files import open_output

DELIMITERS = {"csv": ",", "tsv": "\t"}
FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")


def cell(text: str) -> str:
    """On one line. An apostrophe before it tells a spreadsheet that it is no formula."""
    text = " ".join(text.split())
    return f"'{text}" if text.startswith(FORMULA_STARTS) else text


def render_rows(rows: Iterable[Sequence[object]], format: str) -> str:
    text = io.StringIO()
    cells = ([cell(x) if x and isinstance(x, str) else x for x in row] for row in rows)
    csv.writer(text, delimiter=DELIMITERS[format], lineterminator="\n").writerows(cells)
    return text.getvalue()


def write_table(
    columns: Sequence[str], rendered: Iterable[str], path: Path | None, format: str
) -> None:
    """Without a byte-order mark, Excel would read the file in a legacy encoding."""
    with open_output(path, "utf-8-sig") as stream:
        stream.write(render_rows([columns], format))
        stream.writelines(rendered)
