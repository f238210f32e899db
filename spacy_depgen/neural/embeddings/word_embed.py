"""Word vectors summed from embeddings of spelling, tags and whatever else the config adds."""

from collections import Counter
from collections.abc import Callable, Iterable
from typing import Any

import numpy
from numpy import ndarray
from spacy.tokens import Doc
from spacy.util import registry
from thinc.api import Model
from thinc.types import Floats2d

from ...errors import DepgenError
from ...text._attributes import SPELLING_COLUMNS
from ...text.words import COLUMNS, SOURCE_COLUMNS, TAG_COLUMNS, Words
from ..dense import param, random_weights, standardize
from ..kernels import _kernels
from .layer import add_to_rows, embedding_layer, key_index
from .static_vectors import build_static_vectors


@registry.architectures("depgen.WordEmbed.v1")
def build_word_embed(
    width: int,
    attrs: list[str],
    include_static_vectors: bool = False,
    min_count: int = 1,
    rarity_dropout: float = 1.0,
    extra: Model | None = None,
    vectors: Model | None = None,
) -> Model[list[Doc], list[Floats2d]]:
    """Sum an embedding per attribute, then normalize.

    min_count: values seen less often in training share their attribute's unknown row.
    rarity_dropout: in training, a value seen c times is unknown with probability a / (a + c).
    extra: another depgen embedding layer of the same width, added to the sum.
    vectors: likewise. `depgen adapt` puts depgen.StoredVectors.v1 here.
    """
    known = (*SPELLING_COLUMNS, *TAG_COLUMNS, *SOURCE_COLUMNS)
    if unknown := [name for name in attrs if name not in known]:
        raise DepgenError(f"Cannot embed {unknown}. The attributes are: {', '.join(known)}.")
    layers = [layer for layer in (extra, vectors) if layer is not None]
    if any("flat_forward" not in x.attrs or x.get_dim("nO") != width for x in layers):
        raise DepgenError(f"`extra` and `vectors` must be depgen embeddings of width {width}.")
    if include_static_vectors:
        layers.append(build_static_vectors(width))
    return embedding_layer(
        "depgen.word_embed",
        _forward,
        init=_init,
        dims={"nO": width},
        params={"E": None},
        layers=layers,
        attrs={
            "attrs": list(attrs),
            "min_count": min_count,
            "rarity_dropout": rarity_dropout,
            "keys": numpy.empty(0, dtype="uint64"),
            "counts": numpy.empty(0, dtype="int32"),
        },
    )


def _keys(model: Model, words: Words) -> ndarray:
    """(words, attributes): each value tagged with its attribute's place in the config."""
    names = model.attrs["attrs"]
    places = numpy.arange(len(names), dtype="uint64") << numpy.uint64(32)
    return words.table.take([COLUMNS[name] for name in names], axis=1) | places


def _init(model: Model, X: Any = None, Y: Any = None) -> None:
    if not isinstance(X, Words):
        raise DepgenError(
            "depgen.WordEmbed.v1 builds its table from the whole training set, which only depgen "
            "parsers pass on. Elsewhere use depgen.CharCNNEmbed.v1 or spacy.MultiHashEmbed.v2."
        )
    keys, counts = numpy.unique(_keys(model, X), return_counts=True)
    kept = counts >= model.attrs["min_count"]
    model.attrs.update(keys=keys[kept], counts=counts[kept].astype("int32"))
    rows = len(model.attrs["attrs"]) + kept.sum()
    table = random_weights(rows, model.get_dim("nO"), scale=0.1)
    if "treebank" in (names := model.attrs["attrs"]):
        # It must be heard among all the others from the start, or the largest treebank would win.
        table[len(names) :][keys[kept] >> numpy.uint64(32) == names.index("treebank")] *= 4
    model.set_param("E", table)
    for layer in model.layers:
        layer.initialize(X=X)


def add_words(models: list[Model], batches: Iterable[Words], min_count: int) -> None:
    """Give rows to the values that are new and not rare. Each starts as its attribute's unknown
    row, so that nothing changes until it is trained. Call this before making an optimizer."""
    counters = [Counter[int]() for _ in models]
    for words in batches:
        for model, counter in zip(models, counters, strict=True):
            keys, counts = numpy.unique(_keys(model, words), return_counts=True)
            counter.update(dict(zip(keys.tolist(), counts.tolist(), strict=True)))
    for model, counter in zip(models, counters, strict=True):
        keys, counts = numpy.array(sorted(counter.items()), "uint64").T
        _add_rows(model, keys, counts, min_count)


def _add_rows(model: Model, keys: ndarray, counts: ndarray, min_count: int) -> None:
    keys, counts = keys.copy(), counts.astype("int64")
    found, old = key_index(model).find(keys), model.attrs["counts"].copy()
    old[found[found >= 0]] += counts[found >= 0].astype("int32")
    new = (found < 0) & (counts >= max(min_count, model.attrs["min_count"]))
    table = param(model, "E")
    model.set_param("E", numpy.vstack([table, table[keys[new] >> numpy.uint64(32)]]))
    model.set_grad("E", numpy.zeros_like(param(model, "E")))
    model.attrs["keys"] = numpy.append(model.attrs["keys"], keys[new])
    model.attrs["counts"] = numpy.append(old, counts[new]).astype("int32")


def _forward(model: Model, words: Words, is_train: bool) -> tuple[ndarray, Callable]:
    table = param(model, "E")
    found = key_index(model).find(_keys(model, words))
    if is_train and len(model.attrs["counts"]):
        rarity = model.attrs["rarity_dropout"]
        # One draw for all of a word's values: a short word is its own prefix and suffix, and
        # would otherwise nearly always be recognized by one of them.
        draws = numpy.random.random((len(found), 1))
        found[draws * (rarity + model.attrs["counts"][found]) < rarity] = -1
    # The first rows of the table are the attributes' unknown values.
    unknown = numpy.arange(found.shape[1], dtype="int32")
    rows = numpy.where(found < 0, unknown, found + len(unknown))
    total = _kernels.sum_rows(table, rows)
    callbacks = []
    for layer in model.layers:
        extra, callback = layer.attrs["flat_forward"](layer, words, is_train)
        total += extra
        callbacks.append(callback)
    undo_standardize = standardize(total)

    def backprop(gradient: ndarray) -> None:
        gradient = undo_standardize(gradient)
        add_to_rows(model, "E", rows, gradient)
        for callback in callbacks:
            callback(gradient)

    return total, backprop
