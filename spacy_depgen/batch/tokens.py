"""The tokens of a batch of Docs, as arrays."""

from collections.abc import Sequence

from numpy import ndarray
from spacy import attrs
from spacy.tokens import Doc

from ..linear.engine._engine import Batch
from ..text._attributes import word_flags
from ..text._caching import cached_property
from ..text.words import COLUMNS, FORM, VALUE_ATTRS, Words, read_columns, shared_vocab
from ._arrays import scan_tokens

_COLUMNS = [*VALUE_ATTRS, attrs.SENT_START, attrs.SPACY, attrs.IDX, attrs.LENGTH]


class Tokens:
    """`has_gap` says whether anything lies between a token and the visible one before it.
    `given_parts` has the treebank's words in each token whose tokenizer has said what they are."""

    described_by: object = None  # the splitter whose hints are in `stream`

    def __init__(self, docs: Sequence[Doc]) -> None:
        self.docs, self.vocab = docs, shared_vocab(docs)
        columns = read_columns(docs, _COLUMNS)
        self.values, self.is_spaced, self.sizes = (
            columns[:, :-4].copy(),
            columns[:, -3],
            columns[:, -1],
        )
        self.stands_alone: ndarray | None = None  # the tokens that must be exactly one word
        self.flags = word_flags(self.values[:, FORM], self.vocab.strings)
        numbers, marks, by_doc, self.given_parts = scan_tokens(docs, columns, self.flags)
        self.given_starts, self.offsets, self.owners, self.visible = numbers
        self.is_space, self.is_visible, self.has_gap = marks
        self.lengths, self.doc_starts, self.first_tokens, self.visible_lengths = by_doc[:4]
        self.is_text, self.is_final = by_doc[4]
        self.has_space = len(self.visible) < len(columns)  # or emoji
        self.visible_gaps = self.has_gap.take(self.visible)

    def __len__(self) -> int:
        return len(self.values)

    def text(self, token: int) -> str:
        return self.vocab.strings[self.values[token, FORM]]

    @cached_property
    def stream(self) -> Batch:
        """Each Doc's visible tokens as one sequence, with `hint1` telling gaps."""
        lengths = self.visible_lengths
        table = Words(self.vocab, self.values.take(self.visible, axis=0), lengths).table
        table[:, COLUMNS["hint1"]] = self.visible_gaps
        return Batch(table, lengths)
