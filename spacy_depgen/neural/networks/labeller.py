"""Label scores for given arcs."""

from collections.abc import Callable
from typing import NamedTuple

import numpy
from numpy import ndarray
from thinc.api import Model

from ...text import ragged
from ..dense import (
    Dense,
    cpu_layer,
    initialize_dense,
    param,
    random_weights,
)
from ..embeddings.layer import sum_by_type
from ..kernels import _kernels


class Arcs(NamedTuple):
    dependents: ndarray  # int32: a word's index in the batch
    heads: ndarray  # int32: from 1 within the sentence, 0 for the root


def build_labeller(width: int) -> Model:
    """A dense layer on [d, h, d * h]: a biaffine form whose matrix for each label is diagonal."""
    return cpu_layer(
        "depgen.labeller",
        _forward,
        dims={"nH": width},
        params={"root": None},
        layers=[Dense(zero=True)],
    )


def initialize_labeller(model: Model, label_count: int) -> None:
    initialize_dense(model.layers[0], 3 * model.get_dim("nH"), label_count)
    model.set_param("root", random_weights(model.get_dim("nH"), scale=0.5))


def _forward(
    model: Model, given: tuple[ndarray, ndarray, Arcs], is_train: bool
) -> tuple[ndarray, Callable]:
    vectors, lengths, (dependents, places) = given
    head_rows = (ragged.batch_places(dependents, places, lengths) + 1) * (places > 0)
    head_rows, vectors = head_rows.astype("int32"), numpy.ascontiguousarray(vectors)
    features = _kernels.read_pairs(vectors, param(model, "root"), dependents, head_rows)
    scores, callback = model.layers[0](features, is_train)

    def backprop(d_scores: ndarray) -> ndarray:
        dependent, head, _ = numpy.hsplit(features, 3)
        d_dependent, d_head, d_product = numpy.hsplit(callback(d_scores), 3)
        d_heads = sum_by_type(d_head + d_product * dependent, head_rows, len(vectors) + 1)
        d_dependents = sum_by_type(d_dependent + d_product * head, dependents, len(vectors))
        model.inc_grad("root", d_heads[0].copy())
        return numpy.hstack([d_dependents, d_heads[1:], 0 * vectors[:, 2 * d_heads.shape[1] :]])

    return scores, backprop
