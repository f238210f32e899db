"""From a parser's own confidence to probabilities that held on a dev set (Platt, 1999)."""

import numpy
from numpy import ndarray

from ...neural.losses import sigmoid
from ...storage import storable
from ...text import ragged
from . import _writing

LIMIT = 1e-5  # how near a probability may come to 0 or 1
RIDGE = 3.0  # the pull towards leaving probabilities as they are, which rules on a small dev set
NEWTON_STEPS = 25


@storable("calibration")
class Calibration:
    """An arc's log-odds follow from the parser's own, the arc's length and its label. A sentence's
    follow from the product over its arcs."""

    def __init__(
        self,
        probs: ndarray,
        heads: ndarray,
        labels: ndarray,
        lengths: ndarray,
        gold_heads: ndarray,
        label_count: int,
    ) -> None:
        known, right = gold_heads >= 0, heads == gold_heads
        one_hot = labels[:, None] == numpy.arange(label_count)
        features = numpy.column_stack([*_arc_features(probs, heads, lengths), one_hot])
        self.arc_weights = _fit(features[known], right[known])
        starts = ragged.starts_of(lengths)
        whole, all_right = (numpy.logical_and.reduceat(x, starts) for x in (known, right))
        odds = _log_odds(products(self.arcs(probs, heads, labels, lengths), lengths))
        self.sentence_weights = _fit(odds[whole, None], all_right[whole])

    def add_labels(self, count: int) -> None:
        self.arc_weights = numpy.insert(self.arc_weights, [-1] * count, 0)

    def arcs(self, probs: ndarray, heads: ndarray, labels: ndarray, lengths: ndarray) -> ndarray:
        probs, heads = probs.astype("float32", copy=False), heads.astype("int32", copy=False)
        labels, lengths = labels.astype("int32", copy=False), lengths.astype("int32", copy=False)
        return _writing.calibrated(probs, heads, labels, lengths, self.arc_weights, LIMIT)


@storable("scaling")
class Scaling:
    """A line through the log-odds of one kind of probability."""

    def __init__(self, probs: ndarray, right: ndarray) -> None:
        self.weights = _fit(_log_odds(probs)[:, None], right)


def products(probs: ndarray, lengths: ndarray) -> ndarray:
    return numpy.multiply.reduceat(probs.astype("float64"), ragged.starts_of(lengths))


def _log_odds(probs: ndarray) -> ndarray:
    probs = probs.clip(LIMIT, 1 - LIMIT)
    return numpy.log(probs / (1 - probs))


def _arc_features(probs: ndarray, heads: ndarray, lengths: ndarray) -> tuple[ndarray, ndarray]:
    distances = numpy.abs(ragged.positions_of(lengths) + 1 - heads) * (heads > 0)
    return _log_odds(probs), numpy.log1p(distances.astype("float32"))


def _fit(features: ndarray, outcomes: ndarray) -> ndarray:
    """Logistic regression, with the bias last. The first weight is drawn to 1, the others to 0."""
    x = numpy.column_stack([features, numpy.ones(len(features))])
    prior, weights = numpy.eye(x.shape[1])[0], numpy.zeros(x.shape[1])
    for _ in range(NEWTON_STEPS):
        expected = sigmoid(x @ weights)
        gradient = x.T @ (expected - outcomes) + RIDGE * (weights - prior)
        hessian = (x.T * (expected * (1 - expected))) @ x + RIDGE * numpy.eye(len(weights))
        step = numpy.linalg.solve(hessian, gradient)
        weights -= step / max(1.0, float(numpy.abs(step).max()))  # a long step can overshoot
    return weights.astype("float32")
