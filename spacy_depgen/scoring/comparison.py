"""Gold and predicted arcs side by side, over one numbering of the words."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ..formats.sentence import MISSING, Arc, Sentence, Word
from .alignment import Analysis, align
from .counts import is_punctuation

ROOT = -1


class SentenceArcs(NamedTuple):
    """The arcs into the words of one gold sentence. Heads and dependents are word numbers."""

    sentence: Sentence
    gold: set[Arc]
    predicted: set[Arc]


class Comparison:
    """A predicted word without a gold counterpart is numbered after the gold words."""

    def __init__(self, gold: Sequence[Sentence], predicted: Sequence[Sentence]) -> None:
        self.gold, self.predicted = Analysis(gold), Analysis(predicted)
        self.matches = align(self.gold, self.predicted)

    def word(self, number: int) -> Word:
        size = len(self.gold.placed)
        return (
            self.gold.placed[number] if number < size else self.predicted.placed[number - size]
        ).word

    def arcs(
        self, read: Callable[[Sentence], list[Arc]], skip: Callable[[Word], bool] | None = None
    ) -> list[SentenceArcs]:
        """skip: tells the words whose incoming arcs do not count."""
        size = len(self.gold.placed)
        owners = [i for i, sentence in enumerate(self.gold.sentences) for _ in sentence.words]
        found: dict[int, set[Arc]] = defaultdict(set)
        owner = 0
        for arcs in _numbered(self.predicted, read):
            for head, dependent, label in arcs:
                head = head if head == ROOT else self.matches.get(head, size + head)
                dependent = self.matches.get(dependent, size + dependent)
                owner = owners[dependent] if dependent < size else owner
                found[owner].add(Arc(head, dependent, label))

        def kept(arcs: Sequence[Arc] | set[Arc]) -> set[Arc]:
            return {arc for arc in arcs if not (skip and skip(self.word(arc.dependent)))}

        return [
            SentenceArcs(self.gold.sentences[i], kept(arcs), kept(found[i]))
            for i, arcs in enumerate(_numbered(self.gold, read))
        ]


def _numbered(analysis: Analysis, read: Callable[[Sentence], list[Arc]]) -> Iterator[list[Arc]]:
    for first, sentence in zip(analysis.first_words, analysis.sentences, strict=True):
        yield [Arc(first + h - 1 if h else ROOT, first + d - 1, x) for h, d, x in read(sentence)]


def unlabelled(arcs: set[Arc]) -> set[tuple[int, int]]:
    return {arc[:2] for arc in arcs}


def is_punctuation_word(word: Word) -> bool:
    """By its tag where there is one, as in UD."""
    if word.upos == MISSING or not word.upos.isupper() or len(word.upos) < 3:
        return is_punctuation(word.form)
    return word.upos in ("PUNCT", "PONCT")
