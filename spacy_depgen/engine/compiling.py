"""From a network's Thinc layers to the engine, which runs as many of them as it can."""

from collections.abc import Iterator
from typing import Any

import numpy
from numpy import ndarray
from thinc.api import Model

from ..neural.dense import param, weights_of
from ..neural.embeddings.layer import embed_distinct, key_index
from ..neural.embeddings.stored_vectors import STEPS
from ..neural.networks.lstm import DIRECTIONS
from ..neural.networks.word_encoder import EncoderInput, reads_words, with_token_vectors
from ..text import ragged
from ..text.words import COLUMNS
from ._engine import Embedding, Engine

CHUNK_WORDS = 2000  # whose vectors should stay in the cache while Thinc runs layer after layer

# A head's result, sorted by word: a row of numbers for each column, probabilities, and scores.
Table = tuple[ndarray, ndarray, ndarray]


class CompiledNetwork:
    """The heads always run in the engine, and so does an int8 encoder made of our own layers."""

    def __init__(self, encoder: Model, heads: list[dict[str, Any]], layered: bool = False) -> None:
        """heads: what `Head.compiled` gives. layered: leave the encoder to Thinc in any case."""
        int8 = encoder.get_ref("tagger").attrs["int8"].enabled
        stacks = [] if layered or not int8 else bilstms_of(encoder)
        lstm = [
            weights
            for layer in (layer for stack in stacks for layer in stack.layers)
            for side in DIRECTIONS
            for own, recurrent, bias in [[param(layer, f"{side}_{x}") for x in "WUb"]]
            for weights in ((own, bias), (recurrent, numpy.zeros_like(bias)))
        ]
        self.encoder, self.embed = encoder, None
        if stacks:
            self.embed = encoder.get_ref("tok2vec").get_ref("embed")
        self.embedding = _embedding(self.embed) if self.embed else None
        tagged = len(stacks[0].layers) - 1 if stacks else -1
        self.engine = Engine(self.embedding, lstm, tagged, encoder.get_dim("nO"), heads, int8)

    def __call__(self, batch: EncoderInput, **request: Any) -> list[Table]:
        """The further arguments are those of `Engine.run`."""
        given: Any = ()
        if self.embedding:
            given = batch.words.table
        elif self.embed and len(batch.words):
            given = embed_distinct(self.embed, batch.words)
        else:
            given = self._encoded(batch)
        return self.engine.run(batch.words.lengths, given, **request)

    def new_vectors(self, batch: EncoderInput) -> ndarray:
        """Room for the encoder's output."""
        return numpy.empty((len(batch.words), self.engine.width), "float32")

    def _encoded(self, batch: EncoderInput) -> Iterator[tuple]:
        if len(batch.words):
            batch = with_token_vectors(self.encoder, batch)
            for sentences in ragged.chunks_by_length(batch.words.lengths, CHUNK_WORDS):
                vectors, tags = self.encoder.predict(batch.take(sentences))
                yield sentences, numpy.ascontiguousarray(vectors), 0, tags

    def run_heads(self, vectors: ndarray, lengths: ndarray, **request: Any) -> list[Table]:
        """From vectors that an earlier call gave, with the very scores that it had."""
        limit = 1 if self.embed else 0  # the engine's LSTM rounds its output within -1..1
        given = [(numpy.arange(len(lengths)), vectors, limit, None)]
        return self.engine.run(lengths, given, **request)


def bilstms_of(encoder: Model) -> list[Model]:
    """None, unless the encoder is just an embedding of words and our own BiLSTMs."""
    tok2vec = encoder.get_ref("tok2vec")
    parts = [tok2vec.maybe_get_ref(x) for x in ("embed", "encode") if x in tok2vec.ref_names]
    if len(parts) < 2 or tok2vec.layers != parts or not reads_words(encoder):
        return []
    stacks = [x for x in (parts[1], encoder.maybe_get_ref("encoder")) if x is not None]
    return stacks if all(x.name == "depgen.bilstm_encoder" for x in stacks) else []


def _embedding(model: Model) -> Embedding | None:
    names = [layer.name for layer in model.layers]
    if model.name != "depgen.word_embed" or names not in ([], ["depgen.stored_vectors"]):
        return None
    stored: tuple = ()
    for layer in model.layers:
        table, columns = layer.attrs["table"], layer.attrs["columns"]
        stored = key_index(layer), table, columns, 1 / STEPS, weights_of(layer.layers[0])
    columns = [COLUMNS[name] for name in model.attrs["attrs"]]
    return Embedding(key_index(model), param(model, "E"), columns, stored)
