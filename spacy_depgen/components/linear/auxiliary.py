"""Another component's arcs as features: the "semantic features" of Artsymenia et al. (2016)."""

import zlib
from collections.abc import Sequence

import numpy
from numpy import ndarray
from spacy import attrs
from spacy.tokens import Doc

from ...batch.gold import heads_within
from ...graph import store
from ...text import ragged
from ...text.words import COLUMNS, Words, read_columns

LAYERS = (None, "tree", "graph")
ARCS_PER_WORD = 2


def has_layer(docs: Sequence[Doc], layer: str) -> bool:
    if layer == "tree":
        return all(doc.has_annotation("DEP") for doc in docs)
    return all(store.entries_of(doc[0]) for doc in docs if len(doc))


def _arcs(docs: Sequence[Doc], layer: str) -> ndarray:
    """Rows of (token, its head or itself, a hash of the label), the likeliest arcs first."""
    if layer == "tree":
        offsets, labels = read_columns(docs, [attrs.HEAD, attrs.DEP]).view("int64").T
        index = numpy.arange(len(labels))
        return numpy.column_stack([index, index + offsets, labels & 0x7FFFFFFF])
    rows, start = [], 0
    for doc in docs:
        for head, word, label, _ in sorted(
            store.read(doc) or (), key=lambda a: (a[1], -(a[3] or 0))
        ):
            rows.append(
                (start + word, start + (word if head is None else head), zlib.crc32(label.encode()))
            )
        start += len(doc)
    return numpy.array(rows, dtype="int64").reshape(-1, 3)


def add_layer(words: Words, tokens: ndarray, docs: Sequence[Doc], layer: str) -> None:
    """Fill the hint columns with (label, head + 1) of each word's first two arcs.

    tokens: for each word, its index among the tokens of `docs`.
    """
    arcs = _arcs(docs, layer)
    arcs = arcs[numpy.isin(arcs[:, 0], tokens)]
    heads = heads_within(words.lengths, tokens, arcs[:, 0], arcs[:, 1])
    rank = ragged.positions_of(ragged.run_lengths(arcs[:, 0]))
    first = COLUMNS["hint1"]
    words.table[:, first : first + 2 * ARCS_PER_WORD] = 0
    kept = rank < ARCS_PER_WORD
    rows, columns = numpy.searchsorted(tokens, arcs[kept, 0]), first + 2 * rank[kept]
    words.table[rows, columns] = arcs[kept, 2]
    words.table[rows, columns + 1] = heads[kept] + 1
