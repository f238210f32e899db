"""The stack-pointer network (Ma et al., 2018), on top of the biaffine network.

A decoder LSTM reads the word on top of the stack with its latest child and its head. The score of
pointing to a word is that state's product with the word's key, plus the biaffine score of the arc.
"""

from collections.abc import Callable, Iterator
from functools import partial

import numpy
from numpy import ndarray
from spacy.tokens import Doc
from spacy.util import registry
from thinc.api import Model
from thinc.types import Floats2d

from ...decoders.batch import ArcBatch
from ...text import ragged
from .. import losses
from ..dense import Dense, cpu_layer, dropout, dropout_rate, initialize_dense, param, random_weights
from ..embeddings.layer import sum_by_type
from ..kernels import _kernels, _pointer
from ..quantization import Int8Cache
from .biaffine import build_biaffine, encode
from .lstm import initialize_direction, run_direction

ROLES = 3  # head, sibling and grandparent. A word's fourth vector is its key.
FORBIDDEN = -1e9


@registry.architectures("depgen.StackPointer.v1")
def build_stack_pointer(
    tok2vec: Model[list[Doc], list[Floats2d]],
    encoder: Model[list[Floats2d], list[Floats2d]] | None = None,
    arc_width: int = 128,
    label_width: int = 64,
    decoder_width: int = 96,
) -> Model:
    scorer = build_biaffine(tok2vec, encoder, arc_width, label_width)
    pointer: Model = cpu_layer(
        "depgen.pointer",
        _forward,
        dims={"nH": decoder_width},
        params=dict.fromkeys(["nobody", "forward_W", "forward_U", "forward_b"]),
        layers=[Dense((ROLES + 1) * decoder_width)],
        attrs={"dropout_rate": 0.0, "recurrent_dropout": 0.0, "int8": Int8Cache()},
    )
    return cpu_layer(
        "depgen.stack_pointer",
        encode,
        layers=[scorer, pointer],
        refs={"word_encoder": scorer.get_ref("word_encoder"), "pointer": pointer},
    )


def initialize_pointer(model: Model, inputs: int) -> None:
    width = model.get_dim("nH")
    initialize_dense(model.layers[0], inputs)
    initialize_direction(model, "forward", width, width)
    model.set_param("nobody", random_weights((ROLES + 1) * width, scale=0.5))


def _vectors(model: Model, projected: ndarray, lengths: ndarray) -> ndarray:
    """(words + sentences, ROLES + 1, width), with a row for the root before each sentence."""
    rows = numpy.insert(projected, ragged.starts_of(lengths), param(model, "nobody"), axis=0)
    return rows.reshape(len(rows), ROLES + 1, -1)


def _forward(
    model: Model, given: tuple[ndarray, ArcBatch, ndarray], is_train: bool
) -> tuple[float, Callable[[float], tuple[ndarray, ndarray]]]:
    """The loss of the given heads. The callback scales it, and gives the gradients of the encoder's
    output and of the arc scores."""
    encoded, arcs, heads = given
    lengths, width, rate = arcs.lengths, model.get_dim("nH"), dropout_rate(model, is_train)
    projected, backprop_projection = model.layers[0](encoded, is_train)
    projected, undo_dropout = dropout(projected, rate)
    vectors, roots = _vectors(model, projected, lengths), ragged.starts_of(lengths + 1)
    steps = _pointer.oracle(heads, lengths)
    words = steps[:, :ROLES] + numpy.repeat(roots, 2 * lengths)[:, None]
    rows = ((ROLES + 1) * words + numpy.arange(ROLES)).astype("int32")
    inputs = _kernels.sum_rows(vectors.reshape(-1, width), rows)
    hidden = numpy.empty_like(inputs)
    direction = _kernels.Direction(2 * lengths, False)
    backprop_lstm = run_direction(model, "forward", direction, inputs, hidden, is_train)

    loss, d_arcs = 0.0, numpy.zeros_like(arcs.scores)
    d_hidden, d_vectors = numpy.empty_like(hidden), numpy.zeros_like(vectors)
    for moves, states, d_states, keys, d_keys, matrix, d_matrix in zip(
        *(ragged.split(x, 2 * lengths) for x in (steps, hidden, d_hidden)),
        *(ragged.split(x[:, ROLES], lengths + 1) for x in (vectors, d_vectors)),
        arcs.matrices(arcs.scores),
        arcs.matrices(d_arcs),
        strict=True,
    ):
        logits = numpy.where(_valid(moves), states @ keys.T + matrix.T[moves[:, 0]], FORBIDDEN)
        own_loss, d_logits = losses.cross_entropy(logits, moves[:, 3])
        loss += own_loss
        d_states[:], d_keys[:] = d_logits @ keys, d_logits.T @ states
        d_matrix[:] = sum_by_type(d_logits, moves[:, 0].copy(), len(keys)).T

    def backprop(scale: float) -> tuple[ndarray, ndarray]:
        total = d_vectors * scale
        _kernels.scatter_rows(total.reshape(-1, width), rows, backprop_lstm(d_hidden * scale))
        total = total.reshape(len(total), -1)
        model.inc_grad("nobody", total[roots].sum(axis=0))
        return backprop_projection(undo_dropout(numpy.delete(total, roots, axis=0))), d_arcs * scale

    return loss, backprop


def _valid(moves: ndarray) -> ndarray:
    """(moves, words + 1): the words that are still unattached, and the head if it may be popped."""
    heads, _, _, targets, may_pop = moves.T
    steps = numpy.arange(len(moves))
    attached = numpy.full(len(moves) // 2 + 1, -1)
    attached[targets[targets != heads]] = steps[targets != heads]
    valid = attached >= steps[:, None]
    valid[steps, heads] = may_pop
    return valid


def searches(
    model: Model, encoded: ndarray, arcs: ArcBatch, arc_weight: float
) -> Iterator[Callable]:
    """For each sentence, a function from (rules, beam, guide) to its derivations.

    arc_weight: of each arc's log-probability among its word's heads, added to the pointer's own.
    """
    vectors = _vectors(model, model.layers[0].predict(encoded), arcs.lengths)
    inputs = vectors[:, :ROLES].reshape(-1, vectors.shape[2])
    gates = model.attrs["int8"].apply("forward_W", param(model, "forward_W"), inputs)
    gates = gates.reshape(len(vectors), ROLES, -1)
    gates[:, 0] += param(model, "forward_b")
    bonus = numpy.float32(arc_weight) * numpy.log(arcs.softmax() + numpy.float32(losses.TINY))
    decoder = _pointer.Decoder(param(model, "forward_U"))
    for arrays in zip(
        ragged.split(gates, arcs.lengths + 1),
        ragged.split(numpy.ascontiguousarray(vectors[:, ROLES]), arcs.lengths + 1),
        arcs.matrices(arcs.scores),
        arcs.matrices(bonus),
        strict=True,
    ):
        yield partial(decoder.search, *arrays)
