"""Where the words and sentences of a batch of Docs are, and the way back to their tokens."""

import warnings
from functools import cached_property

import numpy
from numpy import ndarray
from spacy import attrs

from ..errors import LongSentenceWarning
from ..text import ragged
from ..text.token_data import GROUP, JOIN, KEEP, SPLIT
from ..text.words import POS, Words, copy_strings
from .splitter import Splitter
from .tokens import Tokens


class Layout:
    """Models see `words`. Whitespace and emoji are left out of them, tokens may be split or
    joined as in the treebank, and a sentence that is too long comes in pieces."""

    def __init__(
        self, tokens: Tokens, splitter: Splitter, max_length: int, form_words: bool
    ) -> None:
        self.docs, self.tokens = tokens.docs, tokens
        self.is_start, roles = splitter.divide(tokens)
        self.sentences = numpy.cumsum(self.is_start) - 1
        self.roles = roles if form_words else numpy.full_like(roles, KEEP)
        if tokens.stands_alone.any():
            follows = numpy.zeros_like(tokens.stands_alone)
            follows[tokens.visible[1:]] = tokens.stands_alone[tokens.visible[:-1]]
            is_kept = tokens.stands_alone | (follows & (roles == JOIN))
            self.roles = numpy.where(is_kept & (roles != GROUP), KEEP, self.roles)
        self.word_counts = (tokens.is_visible & (self.roles != JOIN)).astype("int32")
        self.splits = numpy.flatnonzero(self.roles == SPLIT)
        self.expansions = splitter.expansions(tokens, self.splits)
        self.word_counts[self.splits] = [len(found.values) for found in self.expansions]
        self.first_words = ragged.starts_of(self.word_counts)
        self.word_tokens = ragged.owners(self.word_counts).astype("int32")
        self.whole_lengths = ragged.run_lengths(self.sentences[self.word_tokens])
        if (longest := self.whole_lengths.max(initial=0)) > max_length:
            warnings.warn(
                f"A sentence of {longest} words is longer than max_length ({max_length}), "
                "and is parsed in pieces.",
                LongSentenceWarning,
                stacklevel=2,
            )
        lengths = ragged.divided(self.whole_lengths, max_length)
        self.words = Words(tokens.vocab, self._word_values(), lengths)

    def _word_values(self) -> ndarray:
        values = self.tokens.values.take(self.word_tokens, axis=0)
        if self.expansions:
            rows = ragged.items_of(self.word_counts, self.splits)
            parts = numpy.concatenate([found.values for found in self.expansions])
            # A part has only the kinds of tag that its token came with.
            parts[:, POS:] *= values[rows, POS:] != 0
            values[rows] = parts
        joined = numpy.flatnonzero(self.roles == JOIN)
        strings = self.tokens.vocab.strings
        for token, word in zip(joined.tolist(), self.first_words[joined] - 1, strict=True):
            gap = " " * bool(self.tokens.has_gap[token])
            text = strings[values[word, 0]] + gap + strings[self.tokens.values[token, 0]]
            values[word, 0] = strings.add(text)
        return values

    @cached_property
    def bearers(self) -> ndarray:
        """The tokens that stand for at least one word."""
        return numpy.flatnonzero(self.word_counts)

    @cached_property
    def worded_sentences(self) -> ndarray:
        """The number of each sentence that `whole_lengths` lists."""
        return self.sentences[self.word_tokens[ragged.starts_of(self.whole_lengths)]]

    def hosts(self) -> tuple[ndarray, ndarray]:
        """The tokens that stand for no word, and the token that each hangs from.

        That is the nearest word before it in the sentence, or else after it. In a sentence
        without words, it is one of its own tokens.
        """
        loose = numpy.flatnonzero(self.word_counts == 0)
        if not len(loose):
            return loose, loose
        rank = numpy.where(self.word_counts > 0, 0, numpy.where(self.tokens.is_space, 2, 1))
        best = numpy.minimum.reduceat(rank, numpy.flatnonzero(self.is_start))[self.sentences]
        candidates = numpy.flatnonzero(rank == best)
        first = candidates[numpy.searchsorted(self.sentences[candidates], self.sentences[loose])]
        before = numpy.append(self.bearers, -1)[numpy.searchsorted(self.bearers, loose) - 1]
        return loose, numpy.maximum(before, first)

    def write(self, columns: dict[int, ndarray]) -> None:
        """Set attributes, given by ID with a value per token."""
        if not columns:
            return
        names = list(columns)
        table = numpy.column_stack([column.view("uint64") for column in columns.values()])
        strings = [i for i, name in enumerate(names) if name not in (attrs.HEAD, attrs.SENT_START)]
        for doc, rows in zip(self.docs, ragged.split(table, self.tokens.lengths), strict=True):
            if doc.vocab is not self.tokens.vocab:
                copy_strings(rows[:, strings], self.tokens.vocab, doc.vocab)
            doc.from_array(names, rows)

    def start_column(self) -> ndarray:
        return numpy.where(self.is_start, 1, -1).astype("int64")
