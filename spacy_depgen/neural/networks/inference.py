"""Prediction with a parser's network: in one compiled piece if possible, else layer by layer."""

from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from typing import NamedTuple

import numpy
from numpy import ndarray
from thinc.api import Model

from ...decoders.batch import ArcBatch
from ...text import ragged
from ...text.words import Words
from ..dense import int8_dense, param
from ..embeddings.word_embed import compiled_embedding
from ..kernels import _kernels
from ..quantization import uses_int8
from .biaffine import ArcScores, run_scorer
from .labeller import int8_labeller
from .lstm import DIRECTIONS, int8_direction
from .word_encoder import EncoderInput, reads_words

# Of like length. Layer by layer, all of a chunk's vectors should stay in the cache.
LAYERED_WORDS, COMPILED_WORDS = 2000, 6000
# How many tags the tree may choose among, and from where on a score is far behind the best.
TAG_RANKS, TAG_MARGIN = 4, 2.0


class Outputs(NamedTuple):
    tags: ndarray  # each word's best few, the best first; one that is far behind is ~tag
    vectors: ndarray | None
    scores: dict[str, ArcScores]


def predict_chunks(
    encoder: Model, scorers: dict[str, Model], batch: EncoderInput, tags: bool, vectors: bool
) -> Iterator[tuple[ndarray, Words, Outputs]]:
    """For each chunk: the indices of its words, the words, and the network's outputs.

    tags, vectors: whether those are wanted.
    """
    compiled = None if vectors else _compiled(encoder, scorers, tags)
    run, lengths = compiled or partial(_run_layers, encoder, scorers), batch.words.lengths
    if len(lengths) == 1:
        yield numpy.arange(lengths[0]), batch.words, run(batch)
        return
    for sentences in ragged.chunks_by_length(
        lengths, COMPILED_WORDS if compiled else LAYERED_WORDS
    ):
        chunk = batch.take(sentences)
        yield ragged.items_of(lengths, sentences), chunk.words, run(chunk)


def _run_layers(encoder: Model, scorers: dict[str, Model], batch: EncoderInput) -> Outputs:
    vectors, tags = encoder.predict(batch)
    given = vectors, batch.words.lengths, False
    scores = {name: run_scorer(scorer, *given)[0] for name, scorer in scorers.items()}
    return Outputs(_ranked(tags), vectors, scores)


def _ranked(scores: ndarray) -> ndarray:
    """TAG_RANKS for each word. Where there are fewer, the best fills up."""
    order = numpy.argsort(-scores, axis=1, kind="stable")[:, :TAG_RANKS]
    ranked, top = order[:, :1].repeat(TAG_RANKS, axis=1), numpy.take_along_axis(scores, order, 1)
    ranked[:, : order.shape[1]] = numpy.where(top < top[:, :1] - TAG_MARGIN, ~order, order)
    return ranked


def _compiled(encoder: Model, scorers: dict[str, Model], tags: bool) -> Callable | None:
    # Whatever changes the network changes these outputs too, so that one tells for all.
    layer = next((x.get_ref("projection") for x in scorers.values()), encoder.get_ref("tagger"))
    if not uses_int8(layer, False):
        return None
    made = layer.attrs["int8"].derived(int8_dense(layer), dict)
    if (key := (tags, *scorers)) not in made:
        made[key] = _compile(encoder, scorers, tags) if can_compile(encoder) else None
    return made[key]


def can_compile(word_encoder: Model) -> bool:
    """Whether it is made of our own embeddings and BiLSTMs."""
    tok2vec = word_encoder.get_ref("tok2vec")
    parts = [
        tok2vec.maybe_get_ref(name) for name in ("embed", "encode") if name in tok2vec.ref_names
    ]
    return (
        len(parts) == 2
        and tok2vec.layers == parts
        and reads_words(word_encoder)
        and all(encoder.name == "depgen.bilstm_encoder" for encoder in _encoders(word_encoder))
    )


def _encoders(word_encoder: Model) -> list[Model]:
    found = word_encoder.get_ref("tok2vec").get_ref("encode"), word_encoder.maybe_get_ref("encoder")
    return [encoder for encoder in found if encoder is not None]


def _compile(word_encoder: Model, scorers: dict[str, Model], tags: bool) -> Callable:
    encoders = _encoders(word_encoder)
    layers = (layer for encoder in encoders for layer in encoder.layers)
    heads = ((x.get_ref("projection"), x.get_ref("arcs")) for x in scorers.values())
    network = _kernels.CompiledNetwork(
        tuple(tuple(int8_direction(layer, side) for side in DIRECTIONS) for layer in layers),
        len(encoders[0].layers) - 1 if tags else -1,
        int8_dense(word_encoder.get_ref("tagger")),
        tuple(
            (int8_dense(x), int8_dense(y.layers[0]), param(y, "root"), param(y, "distance"))
            for x, y in heads
        ),
    )
    embed = compiled_embedding(word_encoder.get_ref("tok2vec").get_ref("embed"))
    labellers = {name: int8_labeller(x.get_ref("labeller")) for name, x in scorers.items()}

    def run(batch: EncoderInput) -> Outputs:
        lengths = batch.words.lengths
        best_tags, outputs = network(*embed(batch.words), lengths, TAG_RANKS, TAG_MARGIN)
        scores = {
            name: ArcScores(ArcBatch(arcs, lengths), partial(label, vectors, lengths), vectors)
            for (name, label), (arcs, vectors) in zip(labellers.items(), outputs, strict=True)
        }
        return Outputs(best_tags, None, scores)

    return run


def best_allowed(label_scores: ndarray, choices: list[list[int]], situations: ndarray) -> ndarray:
    """The best label for each arc, from `choices[its situation]`. The root's situation is 1."""
    allowed = _mask(tuple(map(tuple, choices)), label_scores.shape[1])
    return _kernels.best_classes(label_scores, allowed, situations.astype("int32"))


@lru_cache(maxsize=16)
def _mask(choices: tuple[tuple[int, ...], ...], classes: int) -> ndarray:
    allowed = numpy.zeros((len(choices), classes), dtype="int32")
    for row, own in zip(allowed, choices, strict=True):
        row[list(own)] = 1
    return allowed
