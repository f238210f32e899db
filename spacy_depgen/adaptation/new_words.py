"""Embeddings for a domain's new words, as weighted mixes of their known neighbours'.

This is the lexical generalization of Henestroza Anguiano and Candito (2012), with a word standing
for its nearest neighbours in a distributional thesaurus, done once in the network's own space.
"""

from typing import NamedTuple

import numpy
from numpy import ndarray
from thinc.api import Model

from ..components.neural.parser import Parser
from ..errors import DepgenError
from ..lexical.vectors import WordVectors
from ..neural.dense import param
from ..neural.embeddings.layer import key_index
from ..text._attributes import spelling_column
from ..text.words import COLUMNS

NEIGHBOURS, SHARPNESS = 25, 5.0  # and how much more a nearer one weighs
NEW_COUNT = 5  # what a new word counts as, which decides how often training hides it
LENGTH = 1.5  # of a mix, against that of its parts
BLOCK = 2000


class NewWords(NamedTuple):
    words: list[str]  # the commonest first
    neighbours: list[list[str]]


def word_embedding(parser: Parser) -> Model:
    layers = (x for x in parser.encoder.walk() if x.name == "depgen.word_embed")
    if (embed := next((x for x in layers if "lower" in x.attrs["attrs"]), None)) is None:
        raise DepgenError(f"To be adapted, '{parser.name}' must embed the attribute `lower`.")
    return embed


def add_new_words(parser: Parser, vectors: WordVectors) -> NewWords:
    embed = word_embedding(parser)
    names, hashes = embed.attrs["attrs"], spelling_column(vectors.keys, "lower").astype("uint64")
    keys = hashes | numpy.uint64(names.index("lower") << 32)
    rows = key_index(embed).find(keys)
    known, new = numpy.flatnonzero(rows >= 0), numpy.flatnonzero(rows < 0)
    new = numpy.sort(new[numpy.unique(keys[new], return_index=True)[1]])
    if not len(new) or not len(known):
        return NewWords([], [])
    nearest, weights = _nearest(vectors.data, new, known)
    table = param(embed, "E")
    centre = table[rows[known] + len(names)].mean(axis=0)
    mixed = centre + _lengthened(table - centre, rows[nearest] + len(names), weights)
    embed.set_param("E", numpy.vstack([table, mixed]))
    embed.attrs["keys"] = numpy.append(embed.attrs["keys"], keys[new])
    embed.attrs["counts"] = numpy.append(embed.attrs["counts"], [NEW_COUNT] * len(new)).astype("i")
    for layer in (x for x in embed.layers if x.name == "depgen.stored_vectors"):
        _extend_stored(layer, hashes[new], hashes[nearest], weights)
    words = numpy.array(vectors.keys, dtype=object)
    return NewWords(words[new].tolist(), words[nearest].tolist())


def _nearest(data: ndarray, new: ndarray, known: ndarray) -> tuple[ndarray, ndarray]:
    """For each new word its nearest known ones by cosine, and their weights."""
    unit = data - data.mean(axis=0)
    unit /= numpy.linalg.norm(unit, axis=1, keepdims=True) + 1e-9
    count, nearest, cosines = min(NEIGHBOURS, len(known)), [], []
    for start in range(0, len(new), BLOCK):
        scores = unit[new[start : start + BLOCK]] @ unit[known].T
        best = numpy.argpartition(-scores, count - 1, axis=1)[:, :count]
        best = numpy.take_along_axis(best, numpy.take_along_axis(-scores, best, 1).argsort(1), 1)
        nearest.append(known[best])
        cosines.append(numpy.take_along_axis(scores, best, 1))
    weights = numpy.exp(SHARPNESS * numpy.concatenate(cosines))
    return numpy.concatenate(nearest), weights / weights.sum(axis=1, keepdims=True)


def _mixed(table: ndarray, rows: ndarray, weights: ndarray) -> ndarray:
    return sum(table[own] * share[:, None] for own, share in zip(rows.T, weights.T, strict=True))  # type: ignore[return-value]


def _lengthened(table: ndarray, rows: ndarray, weights: ndarray) -> ndarray:
    """A mix is shorter than its parts, and the network would hardly hear it beside the affixes."""
    mixed, lengths = _mixed(table, rows, weights), numpy.linalg.norm(table, axis=1, keepdims=True)
    wanted = LENGTH * _mixed(lengths, rows, weights)
    return mixed * wanted / (numpy.linalg.norm(mixed, axis=1, keepdims=True) + 1e-9)


def _extend_stored(layer: Model, hashes: ndarray, nearest: ndarray, weights: ndarray) -> None:
    """Only for the words that its own vectors lack. Its last row stays that of unknown words."""
    index, table = key_index(layer), layer.attrs["table"]
    if COLUMNS["lower"] in layer.attrs["columns"] and (lacks := index.find(hashes) < 0).any():
        added = _mixed(table, index.find(nearest[lacks]), weights[lacks]).round().astype("int8")
        layer.attrs["keys"] = numpy.append(layer.attrs["keys"], hashes[lacks])
        layer.attrs["table"] = numpy.vstack([table[:-1], added, table[-1:]])
