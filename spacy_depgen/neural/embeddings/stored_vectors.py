"""Word vectors that live in the model, so that they neither need nor replace the pipeline's."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy
from numpy import ndarray
from spacy.util import registry
from thinc.api import Model

from ...errors import DepgenError
from ...lexical.vectors import WordVectors
from ...text._attributes import spelling_column
from ...text._index import KeyIndex
from ...text.words import COLUMNS, Words
from ..dense import Dense, dropout, dropout_rate, initialize_dense
from .layer import embedding_layer, key_index

MAX_WORDS = 100_000
STEPS = 40  # 8-bit steps in a standard deviation


@registry.architectures("depgen.StoredVectors.v1")
def build_stored_vectors(
    width: int, path: str | None, attrs: list[str] | None = None, max_words: int = MAX_WORDS
) -> Model:
    """Fixed vectors under a learned projection. A word without one gets zeros.

    path: a pipeline with vectors or a word2vec file, read once when the model is initialized.
    attrs: the spellings to look up. In Chinese, a word's first and last characters help.
    max_words: how many are kept, from the commonest on.
    """

    return embedding_layer(
        "depgen.stored_vectors",
        _forward,
        init=partial(_init, path, max_words),
        dims={"nO": width},
        layers=[Dense(width)],
        attrs={
            "columns": [COLUMNS[name] for name in attrs or ["lower"]],
            "dropout_rate": 0.0,
            "keys": numpy.empty(0, dtype="uint64"),
            "table": numpy.empty((0, 0), dtype="int8"),
        },
    )


def _init(path: str | None, max_words: int, model: Model, X: Any = None, Y: Any = None) -> None:
    if not path:
        raise DepgenError("depgen.StoredVectors.v1 needs the `path` of word vectors to train.")
    vectors = WordVectors.load(path, max_words)
    keys = KeyIndex(spelling_column(vectors.keys, "lower"))
    model.attrs.update(keys=keys.keys.copy(), table=_as_bytes(vectors.data[keys.first]))
    initialize_dense(model.layers[0], len(model.attrs["columns"]) * vectors.data.shape[1])


def _as_bytes(vectors: ndarray) -> ndarray:
    """Centred and of one length, with a last row of zeros."""
    for _ in range(2):
        vectors = vectors - vectors.mean(axis=0)
        vectors /= vectors.std(axis=1, keepdims=True) + 1e-9
    return numpy.pad((STEPS * vectors).round().clip(-127, 127), [(0, 1), (0, 0)]).astype("int8")


def look_up(model: Model, words: Words) -> ndarray:
    """The vectors of each word's spellings, side by side."""
    rows, table = (
        key_index(model).find(words.table[:, model.attrs["columns"]]),
        model.attrs["table"],
    )
    return table[rows].reshape(len(rows), rows.shape[1] * table.shape[1]) * numpy.float32(1 / STEPS)


def _forward(model: Model, words: Words, is_train: bool) -> tuple[ndarray, Callable]:
    vectors, _ = dropout(look_up(model, words), dropout_rate(model, is_train))
    return model.layers[0](vectors, is_train)
