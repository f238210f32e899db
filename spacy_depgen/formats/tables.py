"""Rows of CSV and TSV that a spreadsheet opens as they are meant."""

import csv
import io
import re
import warnings
from collections.abc import Iterable, Sequence
from pathlib import Path

from .files import open_output

DELIMITERS = {"csv": ",", "tsv": "\t"}
FORMULA_STARTS = "=+-@＝＋－＠"
LONGEST_CELL = 32_767  # characters, beyond which Excel moves the rest into another row
_NUMBER = re.compile(r"[-+][0-9]+([.,][0-9]+)?")
# Where decimals have a comma, a spreadsheet starts a new cell at a semicolon, and minds no quotes.
_INNER_STARTS = {
    format: re.compile(rf'([{marks}]"*(?: +(?=[=＝]))?)(?=[{re.escape(FORMULA_STARTS)}])')
    for format, marks in (("csv", ";"), ("tsv", ";,"))
}


def cell(text: str, format: str) -> str:
    """On one line. An apostrophe before it tells a spreadsheet that it is no formula."""
    text = " ".join(text.split())
    if ";" in text or (format == "tsv" and "," in text):
        text = _INNER_STARTS[format].sub(r"\1'", text)
    if text and text[0] in FORMULA_STARTS and not _NUMBER.fullmatch(text):
        text = f"'{text}"
    if 2 * len(text) > LONGEST_CELL and len(units := text.encode("utf-16-le")) > 2 * LONGEST_CELL:
        warnings.warn(
            f"A cell was cut to {LONGEST_CELL:,} characters, which is all that a spreadsheet "
            "holds. JSON Lines has no such limit.",
            stacklevel=2,
        )
        return units[: 2 * LONGEST_CELL - 2].decode("utf-16-le", "ignore") + "…"
    return text


def render_rows(rows: Iterable[Sequence[object]], format: str) -> str:
    text = io.StringIO()
    cells = ([cell(x, format) if x and isinstance(x, str) else x for x in row] for row in rows)
    csv.writer(text, delimiter=DELIMITERS[format], lineterminator="\n").writerows(cells)
    return text.getvalue()


def write_table(
    columns: Sequence[str], rendered: Iterable[str], path: Path | None, format: str
) -> None:
    """Without a byte-order mark, Excel would read the file in a legacy encoding."""
    with open_output(path, "utf-8-sig") as stream:
        stream.write(render_rows([columns], format))
        stream.writelines(rendered)
