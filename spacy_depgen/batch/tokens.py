"""The tokens of a batch of Docs, as arrays."""

from collections.abc import Sequence
from functools import cached_property

import numpy
from spacy import attrs
from spacy.tokens import Doc

from ..linear.engine._engine import Batch
from ..text import token_data
from ..text._attributes import word_flags
from ..text.words import COLUMNS, FORM, VALUE_ATTRS, Words, read_columns, shared_vocab
from ._arrays import scan_tokens

_COLUMNS = [*VALUE_ATTRS, attrs.SENT_START, attrs.SPACY, attrs.IDX]
_FINAL = token_data.key(token_data.FINAL, 0)


class Tokens:
    """`has_gap` says whether anything lies between a token and the visible one before it."""

    described_by: object = None  # the splitter whose hints are in `stream`

    def __init__(self, docs: Sequence[Doc]) -> None:
        self.docs, self.vocab = docs, shared_vocab(docs)
        columns = read_columns(docs, [*_COLUMNS, attrs.LENGTH])
        self.sizes, columns = columns[:, -1], numpy.ascontiguousarray(columns[:, :-1])
        self.values, self.is_spaced = columns[:, :-3].copy(), columns[:, -2]
        self.lengths = numpy.array([len(doc) for doc in docs], dtype="int64")
        self.is_text = numpy.array([not doc.has_unknown_spaces for doc in docs], dtype="bool")
        self.is_final = numpy.array([_FINAL in doc.user_data for doc in docs], dtype="bool")
        self.stands_alone = numpy.zeros(len(columns), dtype="bool")  # must be exactly one word
        self.flags = word_flags(self.values[:, FORM], self.vocab.strings)
        numbers, marks, by_doc = scan_tokens(columns, self.lengths, self.flags)
        self.given_starts, self.offsets, self.owners, self.visible = numbers
        self.is_space, self.is_visible, self.has_gap = marks
        self.doc_starts, self.first_tokens, self.visible_lengths = by_doc

    def __len__(self) -> int:
        return len(self.values)

    def text(self, token: int) -> str:
        return self.vocab.strings[self.values[token, FORM]]

    @cached_property
    def given_parts(self) -> dict[int, list[str]]:
        """The treebank's words in each token whose tokenizer has said what they are."""
        found = {}
        for doc, start in zip(self.docs, self.doc_starts.tolist(), strict=True):
            if _FINAL in doc.user_data and (keys := token_data.keys(doc, token_data.PARTS)):
                places = self.offsets[start : start + len(doc)].searchsorted([x[2] for x in keys])
                for key, token in zip(keys, (start + places).tolist(), strict=True):
                    parts = doc.user_data[key]  # which merging tokens may have outdated
                    if token < start + len(doc) and "".join(parts) == self.text(token):
                        found[token] = parts
        return found

    @cached_property
    def stream(self) -> Batch:
        """Each Doc's visible tokens as one sequence, with `hint1` telling gaps."""
        lengths = self.visible_lengths
        table = Words(self.vocab, self.values.take(self.visible, axis=0), lengths).table
        table[:, COLUMNS["hint1"]] = self.has_gap[self.visible]
        return Batch(table, lengths)
