"""Matching the words of two analyses of one text, by the rules of the CoNLL 2018 shared task."""

import os
from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from ..errors import DepgenError
from ..formats.sentence import Sentence, Word
from ..text.normalization import compose


class Placed(NamedTuple):
    """A word and its token's span in the text without spaces."""

    word: Word
    start: int
    end: int
    in_multiword: bool


class Analysis:
    """A treebank's words in one sequence. A word's number is its index there."""

    def __init__(self, sentences: Sequence[Sentence]) -> None:
        self.sentences = sentences
        self.placed: list[Placed] = []
        self.first_words: list[int] = []
        self.sentence_spans: list[tuple[int, int]] = []
        characters, end = [], 0
        for sentence in sentences:
            self.first_words.append(len(self.placed))
            opening = end
            for token in sentence.tokens():
                characters.append("".join(compose(token.form).split()))
                start, end = end, end + len(characters[-1])
                words = sentence.words[token.first - 1 : token.last]
                self.placed += [Placed(word, start, end, len(words) > 1) for word in words]
            self.sentence_spans.append((opening, end))
        self.text = "".join(characters)

    def place(self, offset: int) -> str:
        if not self.sentences:
            return "an empty file"
        index = bisect_right(self.sentence_spans, (offset, len(self.text) + 1)) - 1
        source, line = self.sentences[max(index, 0)].origin
        return f"'{self.text[offset : offset + 20]}' in the sentence at {source}, line {line}"


def align(gold: Analysis, predicted: Analysis) -> dict[int, int]:
    """For each predicted word that has one, the number of its gold word."""
    ours, theirs = gold.placed, predicted.placed
    if [x.word.form for x in ours] == [x.word.form for x in theirs]:
        return {i: i for i in range(len(ours))}
    if gold.text != predicted.text:
        offset = len(os.path.commonprefix([gold.text, predicted.text]))
        raise DepgenError(
            f"The two files do not hold the same text: {gold.place(offset)}, "
            f"against {predicted.place(offset)}."
        )
    matches, g, p = {}, 0, 0
    while g < len(ours) and p < len(theirs):
        if ours[g].in_multiword or theirs[p].in_multiword:
            gold_range, predicted_range = _multiword_region(ours, theirs, g, p)
            matches.update(_common_words(ours, theirs, gold_range, predicted_range))
            g, p = gold_range.stop, predicted_range.stop
        elif ours[g][1:3] == theirs[p][1:3]:
            matches[p] = g
            g, p = g + 1, p + 1
        elif ours[g].start <= theirs[p].start:
            g += 1
        else:
            p += 1
    return matches


def _multiword_region(ours: list[Placed], theirs: list[Placed], g: int, p: int) -> list[range]:
    """The words on each side under a run of overlapping multiword tokens."""
    sides, cursors = (ours, theirs), [g, p]
    opener = 0 if ours[g].in_multiword else 1
    token, other = sides[opener][cursors[opener]], sides[1 - opener][cursors[1 - opener]]
    cursors[1 - opener] += not other.in_multiword and other.start < token.start
    firsts, end = list(cursors), token.end
    while True:
        ahead = [(sides[s][cursors[s]], s) for s in (0, 1) if cursors[s] < len(sides[s])]
        if not any(x.start < end if x.in_multiword else x.end <= end for x, _ in ahead):
            return [range(*bounds) for bounds in zip(firsts, cursors, strict=True)]
        word, side = min(ahead, key=lambda item: item[0].start)
        cursors[side] += 1
        if word.in_multiword:
            end = max(end, word.end)


def _common_words(
    ours: list[Placed], theirs: list[Placed], gold: range, predicted: range
) -> dict[int, int]:
    """A longest common subsequence of the forms, ignoring case."""

    def same(g: int, p: int) -> bool:
        return ours[g].word.form.lower() == theirs[p].word.form.lower()

    best: dict[tuple[int, int], int] = {}
    for g in reversed(gold):
        for p in reversed(predicted):
            matched = 1 + best.get((g + 1, p + 1), 0) if same(g, p) else 0
            best[g, p] = max(matched, best.get((g + 1, p), 0), best.get((g, p + 1), 0))
    matches, g, p = {}, gold.start, predicted.start
    while g in gold and p in predicted:
        if same(g, p):
            matches[p] = g
            g, p = g + 1, p + 1
        elif best[g, p] == best.get((g + 1, p), 0):
            g += 1
        else:
            p += 1
    return matches
