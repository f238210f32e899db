"""Where the words and sentences of a batch of Docs are, and the way back to their tokens."""

import warnings
from collections.abc import Callable
from copy import copy
from itertools import compress, groupby
from typing import NamedTuple

import numpy
from numpy import ndarray
from spacy import attrs

from ..errors import LongSentenceWarning
from ..text import ragged
from ..text._caching import cached_property
from ..text._user_data import Sentences
from ..text.token_data import GROUP, JOIN, KEEP, SPLIT
from ..text.words import FORM, Words, copy_strings
from . import _arrays
from .tokens import Tokens


class Expansion(NamedTuple):
    rows: list[list[int]]  # like Words.values
    main: int  # the word whose tags the token gets
    doubtful: bool  # whether the token is often one word


class Layout:
    """Models see `words`. Whitespace and emoji are left out of them, tokens may be split or
    joined as in the treebank, and a sentence that is too long comes in pieces."""

    def __init__(
        self,
        tokens: Tokens,
        expand: Callable[[Tokens, ndarray], list[Expansion]],
        is_start: ndarray,
        actions: ndarray,
        max_length: int,
    ) -> None:
        self.docs, self.tokens, self.is_start, self.actions = tokens.docs, tokens, is_start, actions
        if tokens.stands_alone is not None:
            follows = numpy.zeros_like(tokens.stands_alone)
            follows[tokens.visible[1:]] = tokens.stands_alone[tokens.visible[:-1]]
            is_kept = tokens.stands_alone | (follows & (actions == JOIN))
            self.actions = numpy.where(is_kept & (actions != GROUP), KEEP, actions)
        self.word_counts, self.splits, self.joined = _arrays.count_words(
            tokens.is_visible, self.actions
        )
        self.expansions = expand(tokens, self.splits) if len(self.splits) else []
        if self.expansions:
            self.word_counts[self.splits] = [len(found.rows) for found in self.expansions]
        # Whether each token is one word.
        self.is_plain = not (self.expansions or self.joined or tokens.has_space)
        self._number_words()
        lengths = self.whole_lengths
        if len(self.word_tokens) > max_length and lengths.max() > max_length:
            lengths = ragged.divided(lengths, max_length)
            longest = self.whole_lengths.max()
            warnings.warn(
                f"A sentence of {longest} words is longer than max_length ({max_length}), "
                "and is parsed in pieces.",
                LongSentenceWarning,
                stacklevel=2,
            )
        self.words = Words(
            tokens.vocab, tokens.values if self.is_plain else self._word_values(), lengths
        )

    def _number_words(self) -> None:
        found = _arrays.number_words(self.word_counts, self.is_start)
        self.sentences, self.first_words, self.word_tokens, self.whole_lengths = found

    @property
    def doubtful(self) -> ndarray:
        """The split tokens that may be one word."""
        return self.splits[numpy.array([x.doubtful for x in self.expansions], dtype="bool")]

    def with_whole(self, whole: ndarray, kept: ndarray) -> "Layout":
        """A copy in which the split tokens `whole` are one word, which leaves the words `kept`."""
        new = copy(self)
        new.actions, new.word_counts = self.actions.copy(), self.word_counts.copy()
        new.actions[whole], new.word_counts[whole] = KEEP, 1
        still_split = new.actions[self.splits] == SPLIT
        new.splits = self.splits[still_split]
        new.expansions = list(compress(self.expansions, still_split))
        new._number_words()
        values = self.words.values[kept]
        values[new.first_words[whole]] = self.tokens.values[whole]
        lengths = ragged.run_lengths(ragged.owners(self.words.lengths)[kept])
        new.words = Words(self.tokens.vocab, values, lengths)
        return new

    def _word_values(self) -> ndarray:
        values = self.tokens.values.take(self.word_tokens, axis=0)
        if self.expansions:
            _arrays.expand_words(values, self.first_words[self.splits], self.expansions)
        tokens, strings = self.tokens, self.tokens.vocab.strings
        for word, rest in groupby(self.joined, lambda token: self.first_words[token] - 1):
            texts = (" " * bool(tokens.has_gap[token]) + tokens.text(token) for token in rest)
            values[word, 0] = strings.add(strings[values[word, 0]] + "".join(texts))
        return values

    @cached_property
    def bearers(self) -> ndarray:
        """The tokens that stand for at least one word."""
        return self.word_counts.nonzero()[0]

    @cached_property
    def last_tokens(self) -> ndarray:
        """For each word the last of its tokens, where `word_tokens` has the first."""
        found = self.word_tokens.copy()
        found[self.first_words[self.joined] - 1] = self.joined
        return found

    @cached_property
    def worded_sentences(self) -> ndarray:
        """The number of each sentence that `whole_lengths` lists."""
        return self.sentences[self.word_tokens[ragged.starts_of(self.whole_lengths)]]

    def hosts(self) -> tuple[ndarray, ndarray]:
        """The tokens that stand for no word, and the token that each hangs from.

        That is the nearest word before it in the sentence, or else after it. In a sentence
        without words, it is one of its own tokens.
        """
        loose = (self.word_counts == 0).nonzero()[0]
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
        # spaCy reads the table column by column, and would copy one that is laid out by rows.
        names, table, start = list(columns), numpy.array(list(columns.values()), "uint64").T, 0
        for doc in self.docs:
            rows = table[start : (start := start + len(doc))]
            if doc.vocab is not self.tokens.vocab:
                strings = [
                    i for i, x in enumerate(names) if x not in (attrs.HEAD, attrs.SENT_START)
                ]
                copy_strings(rows[:, strings], self.tokens.vocab, doc.vocab)
            doc.from_array(names, rows)

    @cached_property
    def entries(self) -> Sentences:
        """Where each sentence's annotation is kept in `user_data`."""
        tokens = self.tokens
        columns = tokens.owners, tokens.offsets, tokens.sizes, tokens.values[:, FORM]
        return Sentences(self.docs, *columns, self.is_start)

    def missing_starts(self) -> dict[int, ndarray]:
        """The column for `write` that marks the sentences, unless they were all given."""
        return {} if self.tokens.given_starts.all() else {attrs.SENT_START: self.start_column()}

    def start_column(self) -> ndarray:
        return numpy.where(self.is_start, 1, -1).astype("int64")
