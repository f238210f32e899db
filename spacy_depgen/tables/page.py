"""The page on which facts are searched. It is one file, with page.css and page.js inside it."""

import json
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import Any

from ..facts.fact import MODALITIES
from ..facts.wording import status_in_words
from ..formats.files import open_output
from ..running.excerpts import Excerpts
from .rows import Row

HERE = Path(__file__).parent
OF_SENTENCES = ("file", "id", "page", "sentence")  # stored once for all of a sentence's facts


def _as_script(value: Any) -> str:
    """With no "<" in it, a user's text cannot end the element that holds it."""
    return json.dumps(value, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")


def sentence_entries(
    rows: Iterable[Row], excerpts: Excerpts, columns: Sequence[str]
) -> Iterator[str]:
    """For each sentence: its text, the cells OF_SENTENCES, and each row's other cells and marks."""
    for window, own in groupby(
        rows, lambda x: excerpts.window(x.sentence[0], x.sentence[1], x.predicate[0])
    ):
        facts, cells = [], {}
        for row in own:
            spans = [("relation", *row.predicate, False)]
            spans += [
                (role, x.start, x.end, x.is_pronoun or x.is_clause)
                for role, found in row.roles.items()
                for x in found
            ]
            marks = [
                [
                    role,
                    *(x - window.start for x in excerpts.in_passage(start, end)),
                    int(is_nameless),
                ]
                for role, start, end, is_nameless in spans
            ]
            cells = row.cells
            facts.append([[cells[x] for x in columns if x not in OF_SENTENCES], marks])
        text = excerpts.passage[window]
        yield _as_script([text, [cells[x] for x in OF_SENTENCES[:-1]], facts]) + ",\n"


def write_page(columns: Sequence[str], entries: Iterable[str], path: Path | None) -> None:
    wording = {
        x: [status_in_words(negated, x, None) for negated in (False, True)] for x in MODALITIES
    }
    settings = {"columns": columns, "ofSentences": OF_SENTENCES, "wording": wording}
    page = (HERE / "page.html").read_text("utf-8")
    for name in ("page.css", "page.js"):
        page = page.replace(f"/* {name} */", (HERE / name).read_text("utf-8"))
    before, after = page.split("/* data */")
    with open_output(path) as stream:
        stream.write(f"{before}[\n")
        stream.writelines(entries)
        stream.write(f"{_as_script(settings)}]{after}")
