"""The columns of the tables that commands write, and telling such a file from a user's own."""

import json
import re
from contextlib import ExitStack, suppress
from pathlib import Path

from .files import open_bytes

TOKEN_COLUMNS = tuple("file id start end token text lemma pos tag morph head dep head_prob".split())
EVENT_COLUMNS = tuple(
    """file id start end predicate lemma sense negated agent patient recipient time place other
    confidence sentence""".split()
)
# The columns that a user keeps from the input stand between these two groups.
FACT_PLACE_COLUMNS = ("file", "id", "page", "start", "end")
FACT_COLUMNS = tuple(
    """agent relation patient recipient attribute time place negated modality source asserted
    confidence agent_text patient_text recipient_text source_text agent_type patient_type
    recipient_type source_type sentence""".split()
)
COUNT_COLUMNS = ("count", "documents", "example")
SAMPLE_BYTES = 1 << 20

_MARKS = {
    "extract": rb'<!DOCTYPE html>\n<html><head><meta charset="utf-8"><title>Events</title>',
    "facts": rb"(<!DOCTYPE html>|<\?xml ).{0,900}spacy-depgen facts",
    "parse": rb"(#[^\n]*\n)*# source_file = ",
}


def writer_of(path: Path) -> str | None:
    """The command that plainly wrote the file. One that has other columns by now is the user's."""
    with suppress(Exception), ExitStack() as stack:  # what cannot be read is not plainly ours
        start = open_bytes(path, stack).read(SAMPLE_BYTES)
        if start.startswith(b"PAR1"):
            from pyarrow import parquet

            return _by_columns(tuple(parquet.read_schema(path).names))
        for command, pattern in _MARKS.items():
            if re.match(pattern, start, re.DOTALL):
                return command
        line = start.partition(b"\n")[0].decode("utf-8-sig")
        if not line.startswith("{"):
            return _by_columns(tuple(re.split("[,\t]", line)))
        keys = tuple(json.loads(line))
        if {"source_file", "sents", "tokens"} <= set(keys):
            return "parse"
        return _by_columns(keys[:-1] if keys[-1] == "arguments" else keys)
    return None


def _by_columns(names: tuple[str, ...]) -> str | None:
    if names[-len(COUNT_COLUMNS) :] == COUNT_COLUMNS or names[-len(FACT_COLUMNS) :] == FACT_COLUMNS:
        return "facts"
    return {TOKEN_COLUMNS: "parse", EVENT_COLUMNS: "extract"}.get(names)
