"""The CoNLL-2009 format: a tree, and then a column of roles for each predicate."""

import warnings

from ...graph.propositions import Filler, Proposition
from .. import role_cells as roles
from ..sentence import MISSING, Sentence
from . import conll
from .blocks import Block, split_cells

FIXED_COLUMNS = 14
FILLPRED, PRED = 12, 13
NOTHING = (MISSING, "-")  # the task's scorer takes either in the columns for roles


def looks_like(rows: list[list[str]]) -> bool:
    return bool(rows) and all(
        len(x) >= FIXED_COLUMNS and x[FILLPRED] in ("Y", *NOTHING) for x in rows
    )


def parse_block(block: Block) -> Sentence:
    """Of the gold and the predicted columns, the gold ones count unless they are empty."""
    rows = [split_cells(row) for _, row in block.rows]
    predicates = [i for i, x in enumerate(rows) if set(x[FILLPRED : PRED + 1]) - set(NOTHING)]
    plain = []
    for (line, _), cells in zip(block.rows, rows, strict=True):
        if len(cells) < FIXED_COLUMNS:
            raise block.error(line, f"expected at least 14 columns, found {len(cells)}")
    for (line, _), cells in zip(block.rows, rows, strict=True):
        if len(cells) != (expected := FIXED_COLUMNS + len(predicates)):
            cause = f"expected {expected} columns for {len(predicates)} predicates"
            raise block.error(line, f"{cause}, found {len(cells)}")
        lemma, tag, *rest = (cells[i + (cells[i] == MISSING)] for i in range(2, FILLPRED, 2))
        plain.append((line, "\t".join([*cells[:2], lemma, tag, tag, *rest, MISSING, MISSING])))
    sentence = conll.parse_block(Block(block.source, block.comments, plain), require_tree=False)
    found = []
    for column, row in enumerate(predicates, FIXED_COLUMNS):
        cells = [own[column] for own in rows]
        labels = (
            (i, x) for i, cell in enumerate(cells, 1) for x in cell.split("|") if x not in NOTHING
        )
        sense = None if rows[row][PRED] in (*NOTHING, roles.NO_SENSE) else rows[row][PRED]
        found.append(Proposition(row + 1, sense, tuple(Filler(*x) for x in labels)))
    sentence.set_propositions(found)
    return sentence


def lines(sentence: Sentence) -> list[str]:
    if (found := sentence.propositions()) is None:
        warnings.warn(
            f"{sentence.origin[0]} has sentences whose roles are unknown. CoNLL-2009 cannot say "
            "that, so they are written without predicates.",
            stacklevel=2,
        )
        found = []
    senses, written = {x.predicate: x.sense or roles.NO_SENSE for x in found}, []
    for number, word in enumerate(sentence.words, 1):
        tag, head = word.upos if word.xpos == MISSING else word.xpos, word.head
        twice = word.lemma, tag, word.feats, MISSING if head is None else str(head), word.deprel
        cells = [str(number), word.form, *(cell for cell in twice for _ in range(2))]
        cells += ["Y", senses[number]] if number in senses else [MISSING] * 2
        for proposition in found:
            labels = (x.label for x in proposition.arguments if x.head == number)
            cells.append("|".join(x.replace("ARG", "A", 1) for x in labels) or MISSING)
        written.append("\t".join(cells))
    return written
