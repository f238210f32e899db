"""From offsets in a Doc to the text that the user gave, and to offsets in that."""

from bisect import bisect_right

from spacy import attrs
from spacy.tokens import Doc

from ..formats.raw_text import Passage
from ..formats.sentence import Sentence
from .parsing import Item, place_of

LONGEST = 2000  # characters of a cell. Without a limit, a run-on sentence fills every row.
CUT = "…"


def shortened(text: str) -> str:
    return text[: LONGEST - 1] + CUT if len(text) > LONGEST else text


class Excerpts:
    """A treebank's Doc has a token for each word, so its text has "à le" for the user's "au"."""

    def __init__(self, item: Item, doc: Doc) -> None:
        self.file, self.id = place_of(item)
        self._words: list[int] = []  # their offsets in the Doc
        if isinstance(item, Sentence):
            self.passage, self._edges = _surface_of(item)
            self._words = doc.to_array(attrs.IDX).tolist()
        else:
            self.passage = item if isinstance(item, Passage) else Passage(item)

    def in_passage(self, start: int, end: int) -> tuple[int, int]:
        if not self._words:
            return start, end
        first, last = (bisect_right(self._words, offset) - 1 for offset in (start, end - 1))
        return self._edges[first][0], self._edges[last][1]

    def offsets(self, start: int, end: int) -> tuple[int, int]:
        """In the file, or in a record's or sentence's own text."""
        start, end = self.in_passage(start, end)
        return self.passage.origin(start), self.passage.origin(end - 1) + 1

    def text(self, start: int, end: int) -> str:
        start, end = self.in_passage(start, end)
        return shortened(self.passage[start : min(end, start + LONGEST + 1)])

    def window(self, start: int, end: int, around: int) -> slice:
        """Of the passage: a sentence, or as much of it around an offset as a cell may hold."""
        (start, end), (middle, _) = self.in_passage(start, end), self.in_passage(around, around + 1)
        first = max(start, min(middle - LONGEST // 2, end - LONGEST))
        return slice(first, min(end, first + LONGEST))

    def sentence(self, start: int, end: int, around: int) -> str:
        window, (start, end) = self.window(start, end, around), self.in_passage(start, end)
        before, after = CUT * (window.start > start), CUT * (window.stop < end)
        text = self.passage[window.start + len(before) : window.stop - len(after)]
        return before + text.strip() + after


def _surface_of(sentence: Sentence) -> tuple[Passage, list[tuple[int, int]]]:
    """Its text, and the offsets of the token that each word is part of."""
    for text in filter(None, (sentence.comment("text"), sentence.text)):
        edges, end = list[tuple[int, int]](), 0
        for token in sentence.tokens():
            if (start := text.find(token.form, end)) < 0:
                break
            end = start + len(token.form)
            edges += [(start, end)] * (token.last - token.first + 1)
        else:
            return Passage(text), edges
    return Passage(sentence.text), [(0, len(sentence.text))] * len(sentence.words)
