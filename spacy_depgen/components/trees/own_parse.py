"""Keeps the parser's own tags and UD tree for facts, where the Doc itself shows other ones."""

from itertools import pairwise

import numpy
from numpy import ndarray

from ...batch.layout import Layout
from ...text._index import KeyIndex
from ...text.token_data import OWN_PARSE
from ...text.words import FORM, LEMMA, MORPH, POS, VALUE_ATTRS


def keep_own_parse(
    layout: Layout, tags: dict[int, ndarray], heads: ndarray, labels: ndarray
) -> None:
    """The arrays have a value for each token. heads: the distance to each one's head."""
    tokens, firsts = layout.tokens, numpy.flatnonzero(layout.is_start)
    if not len(tokens):
        return
    # A column is missing if the tokens have those very values already.
    own = (tags.get(VALUE_ATTRS[x], tokens.values[:, x]) for x in (LEMMA, POS, MORPH))
    keys = KeyIndex(numpy.concatenate([tokens.values[:, FORM], *own, labels]).view("uint64"))
    strings = numpy.array([tokens.vocab.strings[key] for key in keys.keys.tolist()], "object")
    places = tokens.offsets - tokens.offsets[firsts][layout.is_start.cumsum() - 1]
    columns = [places.tolist(), *strings[keys.inverse].reshape(5, -1).tolist(), heads.tolist()]
    edges = pairwise([*firsts.tolist(), len(tokens)])
    entries = [tuple([column[start:stop] for column in columns]) for start, stop in edges]
    layout.entries.store(OWN_PARSE, firsts.tolist(), entries)
