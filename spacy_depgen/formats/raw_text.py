"""Raw text cut into passages that can be parsed one at a time."""

import math
import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, chain

SOFT_LIMIT = 10_000  # characters, after which a passage ends at the next likely sentence end
HARD_LIMIT = 100_000
DOCUMENT_LIMIT = 50_000  # of the passages that are read together

_CLOSERS = r"""[\s"'»”’)\]]*"""
_ENDS_SENTENCE = re.compile(rf"[.!?。！？…]{_CLOSERS}$")
# The last full stop after a long word, or else the last space.
_CUTS = (re.compile(r".*(?:\w{4}[.!?]\s|[。！？])", re.DOTALL), re.compile(r".*\s", re.DOTALL))


class Passage(str):
    """A text that knows where it stood."""

    file = ""  # empty for standard input
    id = ""  # of a table's record
    start = 0  # in the file's characters, where a line's end is one
    gaps: Sequence[tuple[int, int]] = ()  # from each place on, how many spaces were left out in all
    pages: Sequence[tuple[int, int]] = ()  # from each place on, its page in a PDF

    def page(self, offset: int) -> int | None:
        passed = bisect_right(self.pages, (offset, math.inf))
        return self.pages[passed - 1][1] if passed else None

    def origin(self, offset: int) -> int:
        """Where its character stands in the file, or in a record's own text."""
        passed = bisect_right(self.gaps, (offset, math.inf))
        return self.start + offset + (self.gaps[passed - 1][1] if passed else 0)


def passages(lines: Iterable[str]) -> Iterator[Passage]:
    """Paragraphs, which blank lines divide. Very long ones come in parts."""
    held: list[str] = []
    start = end = 0
    for line in chain(lines, [""]):
        held += [line] if (text := line.rstrip()) else []
        end += len(line) + 1
        size = end - start
        at_end = size > HARD_LIMIT or (size > SOFT_LIMIT and _ENDS_SENTENCE.search(text[-20:]))
        if at_end or not text:
            yield from _joined(held, start) if held else ()
            held, start = [], end


def of_paragraphs(paragraphs: Iterable[tuple[str, list[tuple[int, int]]]]) -> Iterator[Passage]:
    """Of a document, each with its `pages`. Offsets count as if blank lines divided them."""
    start = 0
    for text, pages in paragraphs:
        for part in _joined(text.split("\n"), start):
            part.pages = [(start + at - part.start, page) for at, page in pages]
            yield part
        start += len(text) + 2


def together(passages: Iterable[Passage]) -> Iterator[Passage]:
    """One file's, joined by blank lines into as few as DOCUMENT_LIMIT allows."""
    held, size = list[Passage](), 0
    for passage in passages:
        if held and size + len(passage) > DOCUMENT_LIMIT:
            yield _as_one(held)
            held, size = [], 0
        held.append(passage)
        size += len(passage)
    if held:
        yield _as_one(held)


def _as_one(passages: list[Passage]) -> Passage:
    whole, at = Passage("\n\n".join(passages)), 0
    gaps, pages = list[tuple[int, int]](), list[tuple[int, int]]()
    for own in passages:
        places = [0, *(place for place, _ in own.gaps if 0 < place < len(own))]
        gaps += ((at + place, own.origin(place) - at - place) for place in places)
        pages += ((at + max(place, 0), page) for place, page in own.pages if place < len(own))
        at += len(own) + 2
    whole.file, whole.gaps, whole.pages = passages[0].file, gaps, pages
    return whole


def single_lines(lines: Iterable[str]) -> Iterator[Passage]:
    start = 0
    for line in lines:
        if text := line.lstrip():
            yield from _joined([text], start + len(line) - len(text))
        start += len(line) + 1


def _joined(lines: list[str], start: int) -> Iterator[Passage]:
    """Without the spaces that end the lines."""
    texts = [line.rstrip() for line in lines]
    whole = Passage("\n".join(texts))
    whole.start = start
    if len(whole) + 1 < sum(map(len, lines)) + len(lines):
        ends = (end - 1 for end in accumulate(len(text) + 1 for text in texts))
        dropped = accumulate(len(a) - len(b) for a, b in zip(lines, texts, strict=True))
        whole.gaps = list(zip(ends, dropped, strict=True))
    first = 0
    while len(whole) - first > HARD_LIMIT:
        found = (cut.match(whole, first, first + HARD_LIMIT) for cut in _CUTS)
        end = next((match.end() for match in found if match), first + HARD_LIMIT)
        yield _part(whole, first, end)
        first = end
    yield _part(whole, first, len(whole)) if first else whole


def _part(whole: Passage, first: int, end: int) -> Passage:
    part = Passage(whole[first:end])
    part.start, part.gaps = whole.start + first, [(at - first, size) for at, size in whole.gaps]
    return part
