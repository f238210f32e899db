"""Telling a file's format from its name and its first lines."""

import re
import warnings
from collections import Counter
from itertools import pairwise, takewhile

from spacy.parts_of_speech import IDS as UNIVERSAL_TAGS

from ..errors import FormatError
from .columns import conll2009, iob
from .columns.blocks import split_cells
from .columns.plus import columns_in
from .columns.sdp import FLAGS, UNPARSED_COLUMNS
from .documents.kinds import markdown_or_text
from .files import BINARY_KINDS
from .records import TEXT_FIELD, find_header

TEXT = "text"
TABLE_FORMATS = ("jsonl", "csv", "tsv")
TREEBANK_FORMATS = (
    "conllu",
    "conllup",
    "conllx",
    "conll2009",
    "semeval16",
    "sdp2014",
    "sdp2015",
    "iob",
)
PROSE_SUFFIXES = (".txt", ".text")
SAMPLE_LINES = 2000

_OVERRULE = "To read it as it stands, pass --input-format text"
_XML = r"<\?xml"
_PROLOGUE = r"(<\?xml[^>]*>\s*|<!--((?!-->).)*-->\s*)*"
_HEADER = re.compile(r"""[\w"' -]+([,;\t|](?! )[\w"' -]*)+""")
_HTML = rf"{_PROLOGUE}<(!doctype html|html|head|body|div|p|article|h1)[\s>]"
_FOREIGN = {
    _XML: "XML. Take its text out first",
    "%PDF-": BINARY_KINDS[b"%PDF-"],
    r"\{\\rtf": "RTF. Save it as plain text first",
    r'\[\s*\{\s*"|\{\s*\n\s*"': "JSON. Write an object on each line first, as `jq -c '.[]'` does",
}
_ITEM = re.compile(r"\(?\w{0,3}\W?")  # the number or bullet of a list's item
_ID = re.compile(r"[0-9]+([-.][0-9]+)?")


def _cells_if_row(line: str) -> list[str] | None:
    cells = split_cells(line)
    if not _ID.fullmatch(cells[0]):
        return None
    if "\t" in line:
        return cells if len(cells) >= UNPARSED_COLUMNS else None
    # Prose can start with a number too.
    has_flags = len(cells) >= 6 and cells[4] in FLAGS and cells[5] in FLAGS
    return cells if has_flags or (len(cells) >= 8 and "_" in cells) else None


def detect_format(sample: list[str], suffix: str, source: str, field: str | None) -> str:
    """The user's flags come first, then the suffix, then the content.

    field: the name that the user has given for a table's text.
    """
    lines = [line.strip() for line in sample if line.strip()]
    header = find_header(lines, field or TEXT_FIELD)
    if suffix in (".jsonl", ".ndjson") or _is_json_object(lines[0] if lines else ""):
        return "jsonl"
    is_table = suffix in (".csv", ".tsv")
    if header and (field or is_table):
        return "tsv" if header[1] == "\t" or suffix == ".tsv" else "csv"
    if suffix in iob.SUFFIXES or (not is_table and iob.looks_like(lines[:-1] or lines)):
        return "iob"
    if suffix in (".html", ".htm", ".xhtml"):
        return "html"
    if suffix in (".md", ".markdown"):
        return markdown_or_text(source)
    # A table of texts may number its rows as a treebank does.
    is_numbered_table = _has_prose_rows(lines) and (is_table or header is not None)
    if not is_numbered_table and (found := _treebank_format(sample, suffix)) != TEXT:
        return found
    if is_table:
        return suffix[1:]
    start = "\n".join(lines[:20])[:2000]
    if re.match(_HTML, start, re.IGNORECASE) and suffix != ".xml":
        return "html"
    for pattern, what in _FOREIGN.items():
        if re.match(pattern, start, re.IGNORECASE) or (pattern == _XML and suffix == ".xml"):
            raise FormatError(source, None, f"this is {what}. {_OVERRULE}")
    if field:
        return "csv"  # whose reader says that the field is missing
    if header and header[0] == 0 and _HEADER.fullmatch(lines[0]):
        return _table_or_text(lines, header[1], suffix, source)
    if columns := _unknown_columns(lines):
        raise FormatError(source, None, f"this is {columns}. {_OVERRULE}")
    return TEXT


def _has_prose_rows(lines: list[str]) -> bool:
    """Whether a header stands above rows that hold sentences."""
    header, *rows = [line.split("\t") for line in lines] or [[""]]
    prose = sum(
        any(" " in x or x.endswith(("。", "！", "？")) and x[1:] for x in row) for row in rows
    )
    is_header = len(header) > 1 and not _ID.fullmatch(header[0]) and not header[0].startswith("#")
    return is_header and 2 * prose >= len(rows)


def _is_json_object(line: str) -> bool:
    return bool(re.match(r'\{\s*"[^"]*"\s*:', line)) and line.endswith("}")


def _table_or_text(lines: list[str], delimiter: str, suffix: str, source: str) -> str:
    """For a file whose first line could be a table's header, and whose name does not say."""
    table = "tsv" if delimiter == "\t" else "csv"
    # In prose a space follows a comma, and in a table it mostly does not.
    rows = sum(bool(re.search(f"{re.escape(delimiter)}(?! )", line)) for line in lines[1:])
    is_table = 2 * rows >= len(lines) - 1
    if not is_table or suffix in PROSE_SUFFIXES:
        chosen, other = (table, TEXT) if is_table else (TEXT, table)
        warnings.warn(
            f"{source} could be text or a table, and is read as {chosen}. To choose, pass "
            f"--input-format {chosen} or --input-format {other}.",
            stacklevel=2,
        )
    return table if is_table else TEXT


def _unknown_columns(lines: list[str]) -> str | None:
    rows = [line.split("\t") for line in lines if not line.startswith("#")]
    (width, count), *_ = Counter(map(len, rows)).most_common(1) or [(0, 0)]
    is_list = width == 2 and all(_ITEM.fullmatch(x[0]) and " " in x[-1] for x in rows)
    if width > 1 and count > 1 and not is_list and count >= 0.9 * len(rows):
        if width in (3, 4) and all(cells[2].isdigit() for cells in rows if len(cells) == width):
            return "Malt-TAB, which we do not read. Convert it to CoNLL-X, with an ID in each row"
        return (
            f"a table of {width} columns in no format that we know. Give it a header and name the "
            "text's column with --text-field, or name a treebank's in a `# global.columns` line"
        )
    return None


def _treebank_format(sample: list[str], suffix: str) -> str:
    lines = [line.strip() for line in sample]
    comments = [line for line in lines if line.startswith("#")]
    if columns_in(comments):
        return "conllup"
    if any(line.startswith("#SDP") for line in comments):
        return "sdp2014" if "#SDP 2014" in comments else "sdp2015"
    body = [line for line in lines if not line.startswith("#")]
    rows = [cells for line in body if line and (cells := _cells_if_row(line))]
    has_metadata = any(re.match(r"#\s*(sent_id|text)\s*=", line) for line in comments)
    has_metadata &= bool(rows) or not any(body) or any("\t" in line for line in body)
    if not has_metadata and 2 * len(rows) <= sum(map(bool, body)):
        return "conllu" if suffix == ".conllu" and any("\t" in line for line in body) else TEXT
    if rows and all(len(cells) > 5 and cells[4] in FLAGS and cells[5] in FLAGS for cells in rows):
        first = [rows[0], *takewhile(lambda cells: cells[0] != "1", rows[1:])]
        predicates = sum(cells[5] == "+" for cells in first)
        return "sdp2015" if len(rows[0]) - predicates == 7 else "sdp2014"
    if conll2009.looks_like(rows):
        return "conll2009"
    if comments and not has_metadata and all(len(cells) == UNPARSED_COLUMNS for cells in rows):
        return "sdp2014"
    neighbours = (map(split_cells, pair) for pair in pairwise(body) if all(pair))
    is_conllu = any(not cells[0].isdigit() or ":" in "".join(cells[8:9]) for cells in rows)
    if not is_conllu and any(a[:2] == b[:2] and a != b for a, b in neighbours):
        return "semeval16"
    if is_conllu or has_metadata or suffix == ".conllu":
        return "conllu"
    universal = all(cells[3] in UNIVERSAL_TAGS for cells in rows)
    return "conllu" if universal and suffix not in (".conll", ".conllx") else "conllx"
