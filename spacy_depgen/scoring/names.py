"""F1 of named entities, by their exact words and their labels."""

from collections.abc import Sequence

from ..formats.sentence import Sentence
from .comparison import Comparison
from .counts import Counts


def score_names(gold: Sequence[Sentence], predicted: Sequence[Sentence]) -> dict[str, float]:
    """Sentences whose names are unknown do not count. Nothing is returned if all are such."""
    comparison, counts = Comparison(gold, predicted), Counts()
    wanted, found, unknown = set[tuple](), set[tuple](), set[int]()
    for first, sentence in zip(comparison.gold.first_words, gold, strict=True):
        if (own := sentence.names()) is None:
            unknown.update(range(first, first + len(sentence.words)))
        wanted |= {(first + start, first + end, label) for start, end, label in own or ()}
    for first, sentence in zip(comparison.predicted.first_words, predicted, strict=True):
        for *edges, label in sentence.names() or ():
            found.add((*(comparison.matches.get(first + x, ~(first + x)) for x in edges), label))
    counts.add(wanted, {name for name in found if name[0] not in unknown})
    return {"names_f": counts.f} if wanted else {}
