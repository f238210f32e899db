"""CoNLL-U Plus, whose first line names its columns, and Deep Sequoia, which comes in it."""

import re
from collections.abc import Sequence

from ...errors import FormatError
from ..sentence import MISSING, misc_value, with_misc
from .blocks import Block, split_cells
from .conll import COLUMNS

HEADER = "# global.columns = "
_HEADER = re.compile(r"#\s*global\.columns\s*=(.*)")
_STAND_OFF = (
    "this file of Universal Propositions has roles and no words. Merge it with the UD treebank "
    "that it was made for, using up2/merge_ud_up.py of https://github.com/UniversalPropositions/tools"
)


def columns_in(comments: Sequence[str]) -> list[str] | None:
    found = (_HEADER.match(line.strip()) for line in comments)
    return next((match[1].split() for match in found if match), None)


def extra_columns(columns: Sequence[str]) -> tuple[str, ...]:
    return tuple(name for name in columns if name not in COLUMNS)


def has_layers(lines: Sequence[str], columns: Sequence[str]) -> bool:
    """Whether HEAD and DEPREL list several arcs, each marked as surface, deep or both."""
    if "HEAD" not in columns or "DEPREL" not in columns:
        return False
    rows = (split_cells(line.strip()) for line in lines if not line.startswith("#"))
    cells = (dict(zip(columns, row, strict=False)) for row in rows)
    return any("|" in x.get("HEAD", "") or x.get("DEPREL", "")[:2] in ("S:", "D:") for x in cells)


def as_ten_columns(block: Block, columns: Sequence[str], is_layered: bool) -> Block:
    """Other columns go to MISC under their names, and the deep arcs to DEPS."""
    if "FORM" not in columns and "UP:PRED" in columns:
        raise FormatError(block.source, 1, _STAND_OFF)
    if "FORM" not in columns or len(set(columns)) < len(columns):
        raise FormatError(block.source, 1, "global.columns must name FORM, and no column twice")
    rows = []
    for number, (line, row) in enumerate(block.rows, 1):
        if len(cells := split_cells(row)) != len(columns):
            cause = f"expected the {len(columns)} columns of global.columns, found {len(cells)}"
            raise block.error(line, cause)
        own = {"ID": str(number), "MISC": MISSING} | dict(zip(columns, cells, strict=True))
        for name in extra_columns(columns):
            if own[name] != MISSING:
                own["MISC"] = with_misc(own["MISC"], name, own[name].replace("|", "\\p"))
        if is_layered and own["HEAD"] != MISSING:
            own |= _layers(block, line, own["HEAD"].split("|"), own["DEPREL"].split("|"))
        rows.append((line, "\t".join(own.get(name, MISSING) for name in COLUMNS)))
    return Block(block.source, [line for line in block.comments if not _HEADER.match(line)], rows)


def _layers(block: Block, line: int, heads: list[str], labels: list[str]) -> dict[str, str]:
    if len(heads) != len(labels):
        raise block.error(line, f"HEAD has {len(heads)} arcs, and DEPREL {len(labels)}")
    arcs = list(zip(heads, labels, strict=True))
    surface = [(h, label.removeprefix("S:")) for h, label in arcs if not label.startswith("D:")]
    deep = [f"{h}:{label.removeprefix('D:')}" for h, label in arcs if not label.startswith("S:")]
    head, label = surface[0] if surface else (MISSING, MISSING)
    return {"HEAD": head, "DEPREL": label, "DEPS": "|".join(deep) or MISSING}


def plus_lines(conllu: list[str], extras: Sequence[str]) -> list[str]:
    """From a sentence's CoNLL-U, with the header before it."""
    lines = [HEADER + " ".join([*COLUMNS, *extras])]
    for line in conllu:
        if not line.startswith("#"):
            start, _, misc = line.rpartition("\t")
            cells = [(misc_value(misc, name) or MISSING).replace("\\p", "|") for name in extras]
            for name in extras:
                misc = with_misc(misc, name, None)
            line = "\t".join([start, misc, *cells])
        lines.append(line)
    return lines
