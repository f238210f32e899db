"""Names in IOB files: a word and its tag on each line, as in CoNLL-2003 and Universal NER."""

import re
from collections.abc import Iterable, Iterator, Sequence

from ...errors import FormatError
from ...text import names
from ..sentence import NAME_TAG, Sentence, Word
from .blocks import split_cells

SUFFIXES = (".iob", ".iob2", ".bio")
_DOCUMENT_START = "-DOCSTART-"


def _word_and_tag(line: str) -> tuple[str, str] | None:
    cells = split_cells(line)
    # Universal NER numbers its words, and has two further columns after the tag.
    if len(cells) > 2 and cells[0].isdigit() and NAME_TAG.fullmatch(cells[2]) and "\t" in line:
        return cells[1], cells[2]
    return (cells[0], cells[-1]) if len(cells) > 1 and NAME_TAG.fullmatch(cells[-1]) else None


def looks_like(lines: Sequence[str]) -> bool:
    rows = [line for line in lines if line and not line.startswith("#")]
    return len(rows) > 2 and all(len(split_cells(x)) <= 5 and _word_and_tag(x) for x in rows)


def read(lines: Iterable[str], source: str) -> Iterator[Sentence]:
    rows: list[tuple[str, str]] = []
    comments: list[str] = []
    number = 0
    for number, line in enumerate(map(str.strip, lines), 1):
        row = _word_and_tag(line) if line else None
        if line.startswith("#") and (row is None or re.match(r"#\s*[\w ]+ = ", line)):
            comments.append(line)
        elif line and row is None:
            raise FormatError(source, number, "expected a word and a tag such as O or B-PER")
        elif row and row[0] != _DOCUMENT_START:
            rows.append(row)
        elif rows:
            yield _sentence(rows, comments, source, number)
            rows, comments = [], []
    if rows:
        yield _sentence(rows, comments, source, number + 1)


def _sentence(rows: list[tuple[str, str]], comments: list[str], source: str, end: int) -> Sentence:
    words = [Word(form) for form, _ in rows]
    sentence = Sentence(words, comments, origin=(source, end - len(rows)), format="iob")
    sentence.set_names(names.from_tags([tag for _, tag in rows]))
    return sentence


def lines(sentence: Sentence) -> list[str]:
    tags = names.to_tags(sentence.names() or (), len(sentence.words))
    return [f"{word.form}\t{tag}" for word, tag in zip(sentence.words, tags, strict=True)]
