"""A tree over the treebank's words, where they differ from spaCy's tokens."""

import numpy
from numpy import ndarray

from ...batch.inventory import Inventory
from ...batch.layout import Layout
from ...formats.sentence import FALLBACK_LABEL
from ...formats.token_cells import SPACY_ROOT
from ...text import ragged
from ...text.words import Words
from . import _writing


class WordTree:
    """`heads` are indices into the batch's words, and a root is its own head."""

    def __init__(
        self, layout: Layout, heads: ndarray, labels: ndarray, inventory: Inventory
    ) -> None:
        self.layout, self.labels = layout, inventory.decode(labels, layout.tokens.vocab)[:, 0]
        lengths = layout.words.lengths
        self.heads = _writing.batch_heads(heads, lengths)
        # The later pieces of a long sentence hang from the root of the first.
        self.forced: ndarray | None = None
        if len(lengths) > len(layout.whole_lengths):
            roots = numpy.flatnonzero(heads == 0)
            sentences = ragged.owners(layout.whole_lengths)[roots]
            first_roots = roots[numpy.searchsorted(sentences, sentences)]
            self.heads[roots] = first_roots
            self.forced = roots[roots != first_roots]
            self.labels[self.forced] = layout.tokens.vocab.strings.add(
                FALLBACK_LABEL, allow_transient=False
            )
        self.main_words = _writing.main_words(self.heads, layout.first_words, layout.word_counts)

    def token_arcs(self) -> tuple[ndarray, ndarray]:
        """For each token of the batch, the distance to its head and its label's ID."""
        layout, add = self.layout, self.layout.tokens.vocab.strings.add
        given = self.heads, self.labels, self.main_words, layout.word_tokens
        offsets, labels = _writing.token_arcs(*given, add(FALLBACK_LABEL, allow_transient=False))
        if layout.joined or layout.tokens.has_space:
            loose, hosts = layout.hosts()
            offsets[loose] = hosts - loose
            labels[loose[loose == hosts]] = add(SPACY_ROOT, allow_transient=False)
        return offsets, labels

    def entries(self, words: Words) -> tuple[list[int], list[tuple]]:
        """The tokens whose own attributes cannot hold their words, and what those are."""
        return _writing.word_entries(self.layout, self.heads, self.labels, words.values)
