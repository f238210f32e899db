"""Losses and their gradients. A target of -1 is unknown, and teaches nothing."""

import numpy
from numpy import ndarray

from ..decoders.batch import ArcBatch
from ..text import ragged

TINY = 1e-30
# Steers the CRF's numerator to the trees nearest the gold one, even if that one is out of reach.
MISMATCH_PENALTY = 100.0


def softmax(scores: ndarray) -> ndarray:
    result = numpy.exp(numpy.maximum(scores - scores.max(axis=1, keepdims=True), -60))
    result /= result.sum(axis=1, keepdims=True)
    return result


def cross_entropy(scores: ndarray, targets: ndarray) -> tuple[float, ndarray]:
    known = numpy.flatnonzero(targets >= 0)
    gradient = softmax(scores)
    loss = -numpy.log(gradient[known, targets[known]] + TINY).sum(dtype="float64")
    gradient[known, targets[known]] -= 1
    gradient[targets < 0] = 0
    return float(loss), gradient


def head_selection(
    arcs: ArcBatch, heads: ndarray, certainty: ndarray | None = None
) -> tuple[float, ndarray]:
    """Each word picks its head on its own (Dozat and Manning, 2017).

    certainty: a soft target, which gives the head this probability and shares the rest among the
    other heads as the model itself does.
    """
    cells, gradient = arcs.rows + heads.clip(0), arcs.softmax()
    found, wanted = gradient[cells], 1 if certainty is None else certainty
    loss = -numpy.log(found[heads >= 0] + TINY).sum(dtype="float64")
    # A word that is given its head as surely as is wanted teaches nothing more.
    pull = (1 - numpy.minimum((1 - wanted) / numpy.maximum(1 - found, 1e-6), 1)) * (heads >= 0)
    gradient[cells] -= 1
    return float(loss), gradient * arcs.spread(pull.astype("float32"))


def head_selection_log_z(scores: ndarray) -> float:
    """Of one sentence's matrix: the sum of its words' normalizers."""
    rows = numpy.nan_to_num(scores.astype("float64"))
    numpy.fill_diagonal(rows, -numpy.inf)
    return float(numpy.logaddexp.reduce(rows[1:], axis=1).sum(dtype="float64"))


def tree_crf(arcs: ArcBatch, heads: ndarray, projective: bool) -> tuple[float, ndarray]:
    """The likelihood of all trees that agree with the known heads (Ma and Hovy, 2017)."""
    mismatch = arcs.spread(heads >= 0).astype("float32")
    mismatch[(arcs.rows + heads)[heads >= 0]] = 0
    agreeing = ArcBatch(arcs.scores - MISMATCH_PENALTY * mismatch, arcs.lengths)
    (log_z, expected), (log_gold, gold) = (x.inference(projective) for x in (arcs, agreeing))
    unavoidable = MISMATCH_PENALTY * (gold * mismatch).sum()
    return float(log_z - log_gold - unavoidable), expected - gold


def sigmoid(scores: ndarray) -> ndarray:
    return 1 / (1 + numpy.exp(-scores.clip(-40, 40)))


def arc_presence(
    arcs: ArcBatch, words: ndarray, heads: ndarray, known: ndarray, ranking_weight: float
) -> tuple[float, ndarray]:
    """Each arc is there or not, on its own (Dozat and Manning, 2018).

    ranking_weight: of an added head-selection loss, shared among a word's gold heads. It teaches
    which head is best far more directly than the many absent arcs do.
    """
    dependent, head = arcs.cells()
    counted = arcs.spread(known) * (dependent != head)
    gold = numpy.zeros_like(arcs.scores)
    gold[arcs.rows[words] + heads] = 1
    present = sigmoid(arcs.scores)
    loss = ((numpy.logaddexp(0, arcs.scores) - gold * arcs.scores) * counted).sum(dtype="float64")
    gradient = present - gold
    if ranking_weight:
        counts = arcs.spread(numpy.bincount(words, minlength=len(known)).astype("float32"))
        shares, ranked = gold / numpy.maximum(counts, 1), arcs.softmax()
        loss -= ranking_weight * (shares * numpy.log(ranked + TINY) * counted).sum(dtype="float64")
        gradient += ranking_weight * (ranked * (counts > 0) - shares)
    return float(loss), (gradient * counted).astype("float32")


def predicates_and_arguments(
    arcs: ArcBatch, words: ndarray, places: ndarray, known: ndarray
) -> tuple[float, ndarray]:
    """Each arc is there or not. Every known word learns its arc to the root, which makes it a
    predicate, and only predicates learn their others."""
    predicates = words[places == 0]
    sizes = arcs.lengths.repeat(arcs.lengths)[predicates]
    others = arcs.rows[predicates].repeat(sizes) + ragged.positions_of(sizes) + 1
    cells, gold = numpy.append(arcs.rows[known], others), numpy.zeros_like(arcs.scores)
    gold[arcs.rows[words] + places] = 1
    scores, wanted, gradient = arcs.scores[cells], gold[cells], numpy.zeros_like(gold)
    gradient[cells] = sigmoid(scores) - wanted
    return float((numpy.logaddexp(0, scores) - wanted * scores).sum(dtype="float64")), gradient
