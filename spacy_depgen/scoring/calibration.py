"""Whether a parser is right as often as it says."""

import numpy
from numpy import ndarray

from ..errors import FormatError
from ..formats.sentence import HEAD_PROB_KEY, Sentence, misc_value

BINS = 10


def calibration_error(probs: ndarray, right: ndarray) -> float:
    """The gap between confidence and accuracy, averaged over bins of equal width."""
    bins = numpy.minimum(probs * BINS, BINS - 1).astype("int64")
    return float(numpy.abs(numpy.bincount(bins, probs - right)).sum() / len(probs))


def score_confidence(gold: list[Sentence], predicted: list[Sentence]) -> dict[str, float]:
    """`ece` in percent, if the heads come with probabilities and the sentences match."""
    if [len(s.words) for s in gold] != [len(s.words) for s in predicted]:
        return {}
    pairs = [
        (_probability(cell, sentence), word.head == reference.head)
        for sentence, references in zip(predicted, gold, strict=True)
        for word, reference in zip(sentence.words, references.words, strict=True)
        if (cell := misc_value(word.misc, HEAD_PROB_KEY)) and reference.head is not None
    ]
    return {"ece": 100 * calibration_error(*numpy.array(pairs).T)} if pairs else {}


def _probability(cell: str, sentence: Sentence) -> float:
    try:
        if 0 <= float(cell) <= 1:
            return float(cell)
    except ValueError:
        pass
    raise FormatError(*sentence.origin, f"{HEAD_PROB_KEY}={cell} is not a probability")
