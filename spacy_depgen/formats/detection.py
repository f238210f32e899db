"""Telling a file's format from its first lines."""

import re
from itertools import pairwise, takewhile

from spacy.parts_of_speech import IDS as UNIVERSAL_TAGS

from .blocks import split_cells
from .sdp import FLAGS, UNPARSED_COLUMNS

TEXT = "text"
TREEBANK_FORMATS = ("conllu", "conllx", "semeval16", "sdp2014", "sdp2015")
SAMPLE_LINES = 2000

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


def detect_format(sample: list[str], suffix: str) -> str:
    """The suffix only decides between formats that the content would fit equally."""
    lines = [line.strip() for line in sample]
    comments = [line for line in lines if line.startswith("#")]
    if any(line.startswith("#SDP") for line in comments):
        return "sdp2014" if "#SDP 2014" in comments else "sdp2015"
    body = [line for line in lines if not line.startswith("#")]
    rows = [cells for line in body if line and (cells := _cells_if_row(line))]
    has_metadata = any(re.match(r"#\s*(sent_id|text)\s*=", line) for line in comments)
    if not has_metadata and 2 * len(rows) <= sum(map(bool, body)):
        return "conllu" if suffix == ".conllu" and any("\t" in line for line in body) else TEXT
    if rows and all(len(cells) > 5 and cells[4] in FLAGS and cells[5] in FLAGS for cells in rows):
        first = [rows[0], *takewhile(lambda cells: cells[0] != "1", rows[1:])]
        predicates = sum(cells[5] == "+" for cells in first)
        return "sdp2015" if len(rows[0]) - predicates == 7 else "sdp2014"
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
