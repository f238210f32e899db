"""Lists of words in jieba's format: a word on each line, then perhaps its count and its tag."""

from collections.abc import Iterator, Sequence
from math import log
from pathlib import Path
from typing import NamedTuple

from ...formats.files import read_lines
from ._characters import LOG_COUNT, LONGEST_ENTRY, SOURCE_SHIFT, TAG_SHIFT
from .vocabulary import KeyTable

MOST_TAGS, MOST_SOURCES = 63, 3
UNCOUNTED = 3  # the count of a word that no list counts


class Entry(NamedTuple):
    word: str
    count: int | None  # type: ignore[assignment]
    tag: str | None


def read_word_list(path: str | Path) -> Iterator[Entry]:
    """As in jieba, a word may hold spaces, unless a tab ends it."""
    for line in filter(None, map(str.strip, read_lines(path))):
        word, *rest = line.split("\t") if "\t" in line else line.rsplit(" ", 2)
        tag = rest.pop() if rest and rest[-1].isascii() and rest[-1].islower() else None
        count = int(rest.pop()) if rest and rest[-1].isdecimal() else None
        yield Entry(word if "\t" in line else " ".join([word, *rest]).strip(), count, tag)


def list_table(paths: Sequence[str | Path]) -> KeyTable:
    """The features of the listed words. Counts and tags are the first list's."""
    values: dict[str, int] = {}
    tags: dict[str | None, int] = {None: 0}
    for number, path in enumerate(paths):
        for word, count, tag in read_word_list(path):
            if len(word) <= LONGEST_ENTRY and not word.isascii():
                count, tag = (count, tag) if number == 0 else (None, None)
                own = min(round(1 + log(count or UNCOUNTED)), LOG_COUNT)
                own |= tags.setdefault(tag, min(len(tags), MOST_TAGS)) << TAG_SHIFT
                source = 1 << SOURCE_SHIFT + min(number, MOST_SOURCES - 1)
                values[word] = values.get(word, own) | source
    return KeyTable.of(values)
