"""Where a parser goes wrong: scores by length, and the labels that it confuses."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable

from ..formats.sentence import Arc, Sentence
from .comparison import ROOT, SentenceArcs
from .counts import Counts

ARC_LENGTHS = (1, 2, 3, 6, 10)  # the upper ends of the ranges
SENTENCE_LENGTHS = (10, 20, 30, 40, 60)


def grouped(sentences: list[SentenceArcs], group: Callable[[Arc, Sentence], Hashable]) -> dict:
    counts: dict[Hashable, Counts] = defaultdict(Counts)
    for sentence, gold, predicted in sentences:
        for arc in gold:
            counts[group(arc, sentence)].gold += 1
        for arc in predicted:
            counts[group(arc, sentence)].predicted += 1
            counts[group(arc, sentence)].correct += arc in gold
    return counts


def by_label(sentences: list[SentenceArcs]) -> dict[str, dict[str, float]]:
    counts = grouped(sentences, lambda arc, _: arc.label)
    ranked = sorted(counts.items(), key=lambda item: (-item[1].gold, item[0]))
    return {label: found.summary() for label, found in ranked}


def by_arc_length(sentences: list[SentenceArcs]) -> dict[str, dict[str, float]]:
    def group(arc: Arc, sentence: Sentence) -> int:
        return -1 if arc.head == ROOT else bisect_left(ARC_LENGTHS, abs(arc.head - arc.dependent))

    return _named(grouped(sentences, group), ARC_LENGTHS)


def by_sentence_length(sentences: list[SentenceArcs]) -> dict[str, dict[str, float]]:
    counts = grouped(
        sentences, lambda _, sentence: bisect_left(SENTENCE_LENGTHS, len(sentence.words))
    )
    return _named(counts, SENTENCE_LENGTHS)


def _named(counts: dict[int, Counts], ends: tuple[int, ...]) -> dict[str, dict[str, float]]:
    ranges = zip((1, *(end + 1 for end in ends)), ends, strict=False)
    names = [
        *(f"{low}–{high}" if low < high else str(low) for low, high in ranges),
        f"{ends[-1] + 1}+",
        "root",
    ]
    return {names[group]: counts[group].summary() for group in sorted(counts)}


def confusions(sentences: list[SentenceArcs]) -> list[tuple[tuple[str, str, bool], int]]:
    """(gold label, predicted label, whether the head was right), commonest first."""
    counts: Counter[tuple[str, str, bool]] = Counter()
    for _, gold, predicted in sentences:
        extra = sorted(predicted - gold)
        for missed in sorted(gold - predicted):
            if rivals := [arc for arc in extra if arc.dependent == missed.dependent]:
                rival = max(rivals, key=lambda arc: arc.head == missed.head)
                counts[missed.label, rival.label, rival.head == missed.head] += 1
    return counts.most_common()
