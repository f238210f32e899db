"""The part of a neural parser below its arc scores: any tok2vec, a tag layer and an encoder."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy
from numpy import ndarray
from spacy.tokens import Doc
from thinc.api import Model

from ...text import ragged
from ...text.words import Words
from ..dense import (
    Dense,
    Sequences,
    concatenate,
    cpu_layer,
    dropout,
    dropout_rate,
    initialize_dense,
    like_given,
)
from ..embeddings.layer import sum_by_type


@dataclass
class EncoderInput:
    """Our own embedding layers read `words`. Any other tok2vec reads `docs`."""

    words: Words
    docs: list[Doc]
    tokens: ndarray  # int32: for each word, its token among those of `docs`
    token_vectors: ndarray | None = None  # the tok2vec's output, if it has already run

    @classmethod
    def of_docs(cls, docs: list[Doc]) -> "EncoderInput":
        """Each as one sentence, for `spacy debug model`."""
        words = Words.from_docs(docs)
        return cls(words, docs, numpy.arange(len(words), dtype="int32"))

    def take(self, sentences: ndarray) -> "EncoderInput":
        rows = ragged.items_of(self.words.lengths, sentences)
        return replace(self, words=self.words.take(sentences), tokens=self.tokens[rows])


def build_word_encoder(tok2vec: Model, encoder: Model | None) -> Model:
    """Gives (vectors, tag scores). Tags are read off the tok2vec, below the encoder."""
    layers = {"tok2vec": tok2vec, "tagger": Dense(zero=True)}
    if encoder is not None:
        layers["encoder"] = encoder
    return cpu_layer(
        "depgen.word_encoder",
        _forward,
        layers=list(layers.values()),
        refs={"encoder": None, **layers},
        dims={"nO": None},
        attrs={"dropout_rate": 0.0},
    )


def reads_words(model: Model) -> bool:
    tok2vec = model.get_ref("tok2vec")
    embed = tok2vec.maybe_get_ref("embed") if "embed" in tok2vec.ref_names else None
    return bool((tok2vec if embed is None else embed).attrs.get("reads_words"))


def with_token_vectors(model: Model, batch: EncoderInput) -> EncoderInput:
    """Run a tok2vec that needs whole Docs now, so that the rest can go in smaller pieces."""
    if reads_words(model) or batch.token_vectors is not None:
        return batch
    vectors = _joined(model.get_ref("tok2vec").predict(batch.docs))
    return replace(batch, token_vectors=vectors)


def _joined(outputs: list[ndarray]) -> ndarray:
    """spacy-transformers gives an empty Doc an array without columns."""
    if isinstance(outputs, Sequences):
        return concatenate(outputs, outputs[0].shape[1])
    return concatenate([x for x in outputs if len(x)], max(x.shape[1] for x in outputs))


def initialize_word_encoder(model: Model, batch: EncoderInput, tag_count: int) -> None:
    tok2vec = model.get_ref("tok2vec")
    if reads_words(model) and tok2vec.name.count(">>") == 1 and len(tok2vec.layers) == 2:
        # Thinc's `chain` would embed the whole training set, only to learn the width.
        embed, encode = tok2vec.layers
        embed.initialize(X=batch.words)
        encode.initialize(X=embed.predict(batch.words.take(numpy.arange(1))))
    else:
        tok2vec.initialize(X=batch.words if reads_words(model) else batch.docs[:10])
    width = tok2vec.maybe_get_dim("nO") or tok2vec.predict(batch.docs[:1])[0].shape[1]
    initialize_dense(model.get_ref("tagger"), width, max(tag_count, 1))
    if (encoder := model.maybe_get_ref("encoder")) is not None:
        probe = [numpy.zeros((2, width), dtype="float32")]
        encoder.initialize(X=probe)
        width = encoder.predict(probe)[0].shape[1]
    model.set_dim("nO", width, force=True)


def _embed(model: Model, batch: EncoderInput, is_train: bool) -> tuple[ndarray, Callable]:
    if batch.token_vectors is not None:
        return batch.token_vectors[batch.tokens], lambda gradient: None
    direct = reads_words(model)
    outputs, callback = model.get_ref("tok2vec")(batch.words if direct else batch.docs, is_train)
    lengths = numpy.array([len(output) for output in outputs])
    flat = _joined(outputs)

    def backprop(gradient: ndarray) -> None:
        if not direct:
            gradient = sum_by_type(gradient, batch.tokens, len(flat))
        callback(like_given(Sequences(gradient, lengths), outputs))

    return flat if direct else flat[batch.tokens], backprop


def _forward(
    model: Model, batch: EncoderInput, is_train: bool
) -> tuple[tuple[ndarray, ndarray], Callable]:
    rate, lengths = dropout_rate(model, is_train), batch.words.lengths
    embedded, backprop_embed = _embed(model, batch, is_train)
    tag_input, undo_tag_dropout = dropout(embedded, rate)
    tag_scores, backprop_tags = model.get_ref("tagger")(tag_input, is_train)
    encoded, encoder = embedded, model.maybe_get_ref("encoder")
    if encoder is not None:
        outputs, backprop_encoder = encoder(Sequences(embedded, lengths), is_train)
        encoded = concatenate(outputs, model.get_dim("nO"))
    encoded, undo_dropout = dropout(encoded, rate)

    def backprop(gradients: tuple[ndarray, ndarray]) -> None:
        gradient = undo_dropout(gradients[0])
        if encoder is not None:
            gradient = numpy.concatenate(backprop_encoder(Sequences(gradient, lengths)))
        backprop_embed(gradient + undo_tag_dropout(backprop_tags(gradients[1])))

    return (encoded, tag_scores), backprop
