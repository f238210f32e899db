"""The deep biaffine network (Dozat and Manning, 2017), for trees and for graphs."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy
from numpy import ndarray
from spacy.tokens import Doc
from spacy.util import registry
from thinc.api import Model
from thinc.types import Floats2d

from ...decoders.batch import ArcBatch
from ...text import ragged
from ..dense import (
    Dense,
    cpu_layer,
    dropout,
    dropout_rate,
    initialize_dense,
    no_backprop,
    param,
    random_weights,
)
from ..kernels import _kernels
from .labeller import Arcs, build_labeller, initialize_labeller
from .word_encoder import EncoderInput, build_word_encoder

DISTANCE_REACH = 16  # arcs longer than this share one bias for each direction


class ArcScores(NamedTuple):
    arcs: ArcBatch
    # Gives (arcs, labels) for chosen arcs: gold ones in training, where it is called once.
    label: Callable[[Arcs], ndarray]
    vectors: ndarray  # what the labeller reads, and then the scorer's further outputs


@registry.architectures("depgen.Encoder.v1")
def build_encoder(
    tok2vec: Model[list[Doc], list[Floats2d]],
    encoder: Model[list[Floats2d], list[Floats2d]] | None = None,
) -> Model:
    """The network below the heads, to which a `depgen_parser` adds their layers.

    encoder: runs over each sentence, on top of the tok2vec that the tags are read from.
    """
    return network("depgen.network", word_encoder=build_word_encoder(tok2vec, encoder))


@registry.architectures("depgen.Biaffine.v1")
def build_biaffine(
    tok2vec: Model[list[Doc], list[Floats2d]],
    encoder: Model[list[Floats2d], list[Floats2d]] | None = None,
    arc_width: int = 128,
    label_width: int = 64,
) -> Model:
    """depgen.Encoder.v1 with the layers of one head."""
    word_encoder = build_word_encoder(tok2vec, encoder)
    return network("depgen.biaffine", word_encoder=word_encoder, **_layers(arc_width, label_width))


@registry.architectures("depgen.JointBiaffine.v1")
def build_joint_biaffine(
    tok2vec: Model[list[Doc], list[Floats2d]],
    encoder: Model[list[Floats2d], list[Floats2d]] | None = None,
    arc_width: int = 128,
    label_width: int = 64,
) -> Model:
    """depgen.Encoder.v1 with the layers of a tree head and of a graph head."""
    return network(
        "depgen.biaffine",
        word_encoder=build_word_encoder(tok2vec, encoder),
        **_layers(arc_width, label_width),
        graph=build_scorer(arc_width, label_width),
    )


def build_scorer(arc_width: int, label_width: int, more: int = 0, **others: Model) -> Model:
    """Scores every arc, and then the labels of some. more: further outputs for each word."""
    return network("depgen.scorer", **_layers(arc_width, label_width, more), **others)


def _layers(arc_width: int, label_width: int, more: int = 0) -> dict[str, Model]:
    return {
        "projection": Dense(2 * (arc_width + label_width) + more, relu=True),
        "arcs": build_arc_scorer(arc_width),
        "labeller": build_labeller(label_width),
    }


def network(name: str, **layers: Model) -> Model:
    """Holds layers by name. The parser and its heads run them one by one."""
    settings = {"layers": list(layers.values()), "refs": layers, "attrs": {"dropout_rate": 0.0}}
    return cpu_layer(name, encode, **settings)


def encode(model: Model, docs: list[Doc], is_train: bool) -> tuple[Any, Callable]:
    """What calling the whole network does, as `spacy debug model` may."""
    return model.get_ref("word_encoder")(EncoderInput.of_docs(docs), is_train)


def initialize_scorer(model: Model, width: int, labels: int) -> None:
    initialize_dense(model.get_ref("projection"), width)
    model.get_ref("arcs").initialize()
    initialize_labeller(model.get_ref("labeller"), labels)


def run_scorer(
    model: Model, encoded: ndarray, lengths: ndarray, is_train: bool
) -> tuple[ArcScores, Callable[..., ndarray]]:
    """The callback takes the gradients of the arcs, of the labels, and perhaps of `vectors`."""
    projected, backprop_projection = model.get_ref("projection")(encoded, is_train)
    projected, undo_dropout = dropout(projected, dropout_rate(model, is_train))
    for_arcs, vectors = numpy.hsplit(projected, [2 * model.get_ref("arcs").get_dim("nH")])
    arcs, backprop_arcs = model.get_ref("arcs")((for_arcs, lengths), is_train)
    backprop_labels = no_backprop

    def label(chosen: Arcs) -> ndarray:
        nonlocal backprop_labels
        scores, backprop_labels = model.get_ref("labeller")((vectors, lengths, chosen), is_train)
        return scores

    def backprop(d_arcs: ndarray, d_labels: ndarray, d_vectors: ndarray | float = 0.0) -> ndarray:
        parts = backprop_arcs(d_arcs), backprop_labels(d_labels) + d_vectors
        return backprop_projection(undo_dropout(numpy.hstack(parts)))

    return ArcScores(arcs, label, vectors), backprop


def build_arc_scorer(width: int) -> Model:
    """From [as dependent, as head] vectors to (U d + u) . h + a bias for the distance."""
    return cpu_layer(
        "depgen.arc_scorer",
        _score_arcs,
        init=_init_arc_scorer,
        dims={"nH": width},
        params={"root": None, "distance": None},
        layers=[Dense(width, zero=True)],
    )


def _init_arc_scorer(model: Model, X: Any = None, Y: Any = None) -> None:
    initialize_dense(model.layers[0], model.get_dim("nH"))
    model.set_param("root", random_weights(model.get_dim("nH"), scale=0.5))
    model.set_param("distance", numpy.zeros(2 * DISTANCE_REACH + 1, dtype="float32"))


def _score_arcs(
    model: Model, given: tuple[ndarray, ndarray], is_train: bool
) -> tuple[ArcBatch, Callable]:
    vectors, lengths = given
    dependents, keys = numpy.hsplit(vectors, 2)
    queries, backprop_queries = model.layers[0](dependents, is_train)
    root, distance = param(model, "root"), param(model, "distance")
    arcs = ArcBatch(_kernels.score_arcs(queries, keys, root, distance, lengths), lengths)

    def backprop(d_scores: ndarray) -> ndarray:
        d_queries, d_keys = numpy.empty_like(queries), numpy.empty_like(queries)
        sentences = zip(ragged.starts_of(lengths).tolist(), arcs.matrices(d_scores), strict=True)
        for start, matrix in sentences:
            rows, d_words = slice(start, start + len(matrix) - 1), matrix[1:, 1:]
            numpy.matmul(d_words, keys[rows], out=d_queries[rows])
            numpy.matmul(d_words.T, queries[rows], out=d_keys[rows])
        d_root = d_scores[arcs.rows]
        d_queries += d_root[:, None] * root
        model.inc_grad("root", d_root @ queries)
        dependent, head = arcs.cells()
        bucket = (head - dependent).clip(-DISTANCE_REACH, DISTANCE_REACH) + DISTANCE_REACH
        d_distance = numpy.bincount(bucket, d_scores * (head * dependent > 0), len(distance))
        model.inc_grad("distance", d_distance.astype("float32"))
        return numpy.hstack([backprop_queries(d_queries), d_keys])

    return arcs, backprop
