"""A batch's parse as CoNLL-U, without annotating its Docs."""

from itertools import pairwise

import numpy
from numpy import ndarray
from spacy import attrs

from ..batch.layout import Layout
from ..formats._conllu import Writer
from ..graph.store import WordArcs
from ..text.words import VALUE_ATTRS

# For each Doc, each sentence's number of words and its text.
Written = list[list[tuple[int, str]]]


def as_conllu(
    layout: Layout, columns: dict[int, ndarray], entries: dict, graph: WordArcs | None
) -> Written:
    """columns: as for `Layout.write`. entries: the `token_data.WORDS` of tokens that have one."""
    tokens = layout.tokens
    table = numpy.zeros((len(tokens), len(VALUE_ATTRS) + 2), dtype="uint64")
    table[:, : len(VALUE_ATTRS)] = tokens.values
    for place, name in enumerate([*VALUE_ATTRS, attrs.DEP, attrs.HEAD]):
        if name in columns:
            table[:, place] = columns[name].view("uint64")
    has_gap = tokens.is_spaced.astype("bool")
    has_gap[tokens.first_tokens - 1] = True
    strings, has_tree = tokens.vocab.strings, attrs.HEAD in columns
    writer = Writer(table, tokens.offsets, has_gap, entries, strings, graph, has_tree)
    found: Written = [[] for _ in layout.docs]
    for start, end in pairwise([*layout.is_start.nonzero()[0].tolist(), len(tokens)]):
        if (sentence := writer.sentence(start, end))[0]:
            found[tokens.owners[start]].append(sentence)
    return found
