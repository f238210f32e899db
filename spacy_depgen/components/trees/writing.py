"""Writing a batch's trees to its Docs."""

from typing import NamedTuple

import numpy
from numpy import ndarray
from spacy import attrs

from ...batch.layout import Layout
from ...decoders._trees import batch_crossing
from ...text import ragged, token_data
from ...text._user_data import store_in_docs
from ...text.token_data import HEAD_PROB, OWN_PARSE, TREE_PROB, WORDS
from ...text.words import Words
from . import _writing
from .calibration import LIMIT, Calibration
from .word_layer import WordTree


class Trees(NamedTuple):
    """An entry per word of `Layout.words`."""

    layout: Layout  # a parser may have settled its words
    heads: ndarray  # int32: from 1 within the sentence, 0 for the root
    labels: ndarray  # classes of the parser's inventory
    words: Words  # with whatever tags are known by now
    probs: ndarray | None = None

    @classmethod
    def empty(cls, layout: Layout) -> "Trees":
        return cls(layout, numpy.empty(0, "int32"), numpy.empty(0, "int32"), layout.words)


def write_trees(tree: WordTree, trees: Trees, tags: dict[int, ndarray]) -> None:
    layout, (offsets, labels) = tree.layout, tree.token_arcs()
    layout.write({attrs.HEAD: offsets, attrs.DEP: labels, **tags})
    if numpy.count_nonzero(is_crossing := batch_crossing(trees.heads, layout.words.lengths)):
        _restore_starts(layout, is_crossing)
    for doc in layout.docs:
        if doc.user_data:
            token_data.clear(doc, HEAD_PROB, TREE_PROB, WORDS, OWN_PARSE)
    if numpy.count_nonzero(layout.actions):
        layout.entries.store(WORDS, *tree.entries(trees.words))


def write_probabilities(tree: WordTree, probs: ndarray, calibration: Calibration | None) -> None:
    layout, tokens = tree.layout, tree.layout.tokens
    docs, probs = list(layout.docs), probs.astype("float32")
    if tree.forced is not None:
        probs[tree.forced] = 0
    slope, bias = calibration.sentence_weights.tolist() if calibration else (1, 0)
    found = _writing.probabilities(layout, probs, tree.main_words, slope, bias, LIMIT)
    by_token, firsts, wholes = found
    store_in_docs(docs, HEAD_PROB, tokens.owners, tokens.offsets, by_token)
    layout.entries.store(TREE_PROB, firsts, wholes)


def _restore_starts(layout: Layout, is_crossing: ndarray) -> None:
    """spaCy derives sentence starts from heads, and can miss them where arcs cross."""
    tokens, lengths = layout.tokens, layout.words.lengths
    crossing = layout.word_tokens[ragged.starts_of(lengths)[is_crossing]]
    starts = layout.start_column().view("uint64")
    for index in set(tokens.owners[crossing].tolist()):
        doc, first = layout.docs[index], tokens.doc_starts[index]
        doc.from_array([attrs.SENT_START], starts[first : first + len(doc)])
