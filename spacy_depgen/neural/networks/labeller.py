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
    int8_dense,
    no_backprop,
    param,
    random_weights,
)
from ..embeddings.layer import sum_by_type
from ..kernels import _kernels
from ..quantization import uses_int8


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


def int8_labeller(model: Model) -> Callable[[ndarray, ndarray, Arcs], ndarray]:
    root, matrix = param(model, "root"), int8_dense(model.layers[0])
    return lambda *given: _kernels.read_pairs(*_pairs(root, *given), matrix)


def _pairs(
    root: ndarray, vectors: ndarray, lengths: ndarray, arcs: Arcs
) -> tuple[ndarray, ndarray, ndarray, ndarray, ndarray]:
    rows, width = arcs.heads, len(root)
    if len(lengths) > 1:
        offsets = ragged.starts_of(lengths).repeat(lengths)[arcs.dependents]
        rows = numpy.where(rows > 0, offsets + rows, 0)
    return (
        vectors[:, :width],
        vectors[:, width : 2 * width],
        root,
        arcs.dependents,
        rows.astype("int32"),
    )


def _forward(
    model: Model, given: tuple[ndarray, ndarray, Arcs], is_train: bool
) -> tuple[ndarray, Callable]:
    vectors, lengths, arcs = given
    if uses_int8(model.layers[0], is_train):
        return int8_labeller(model)(vectors, lengths, arcs), no_backprop
    pairs = _pairs(param(model, "root"), vectors, lengths, arcs)
    head_rows = pairs[-1]
    features = _kernels.read_pairs(*pairs)
    scores, callback = model.layers[0](features, is_train)

    def backprop(d_scores: ndarray) -> ndarray:
        dependent, head, _ = numpy.hsplit(features, 3)
        d_dependent, d_head, d_product = numpy.hsplit(callback(d_scores), 3)
        d_heads = sum_by_type(d_head + d_product * dependent, head_rows, len(vectors) + 1)
        d_dependents = sum_by_type(d_dependent + d_product * head, arcs.dependents, len(vectors))
        model.inc_grad("root", d_heads[0].copy())
        return numpy.hstack([d_dependents, d_heads[1:], 0 * vectors[:, 2 * d_heads.shape[1] :]])

    return scores, backprop
