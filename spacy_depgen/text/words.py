"""A batch of sentences, as the models see it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy
from numpy import ndarray
from spacy import attrs
from spacy.tokens import Doc
from spacy.vocab import Vocab

from . import ragged
from ._attributes import SPELLING_COLUMNS, fill_spelling
from ._caching import cached_property
from ._index import KeyIndex

# The columns of `Words.values`.
FORM, POS, TAG, MORPH, LEMMA = range(5)
VALUE_ATTRS = [attrs.ORTH, attrs.POS, attrs.TAG, attrs.MORPH, attrs.LEMMA]
TAG_COLUMNS = {"pos": POS, "tag": TAG, "morph": MORPH, "lemma": LEMMA}

# The columns of `Words.table`. Morphological features and hints are filled by whoever needs them.
FEATURE_COLUMNS = ("Number", "Gender", "Person", "Case", "VerbForm", "PronType")
HINT_COLUMNS = ("hint1", "hint2", "hint3", "hint4")
# The number of the training file, which is 0 in prediction, and the fine and the coarse tags that a
# dictionary allows.
SOURCE_COLUMNS = ("treebank", "entry", "category")
CLASS_COLUMNS = ("coarse", "fine")  # of the word's form, from a lexicon
_FILLED_LATER = (*FEATURE_COLUMNS, *HINT_COLUMNS, *SOURCE_COLUMNS, *CLASS_COLUMNS)
_NAMES = (*SPELLING_COLUMNS, *TAG_COLUMNS, *_FILLED_LATER)
COLUMNS = {name: index for index, name in enumerate(_NAMES)}
FEW_WORDS = 100  # among which finding the repeated ones costs more than it saves


@dataclass
class Words:
    vocab: Vocab  # holds every string in `values`
    values: ndarray  # uint64 (words, 5): spaCy's IDs, 0 where missing
    lengths: ndarray  # int32 (sentences,)

    @classmethod
    def from_docs(cls, docs: Sequence[Doc]) -> "Words":
        """Each Doc as one sequence, whitespace and all."""
        lengths = numpy.array([len(doc) for doc in docs], dtype="int32")
        return cls(shared_vocab(docs), read_columns(docs, VALUE_ATTRS), lengths)

    def __len__(self) -> int:
        return len(self.values)

    @cached_property
    def table(self) -> ndarray:
        """uint32 (words, len(COLUMNS)): hashes of each word's attributes, 0 where missing."""
        table = numpy.zeros((len(self.values), len(COLUMNS)), dtype="uint32")
        fill_spelling(table, self.values[:, FORM], self.lengths, self.vocab.strings)
        table[:, COLUMNS["pos"] : COLUMNS["lemma"] + 1] = self.values[:, POS:]
        return table

    def column(self, name: str) -> ndarray:
        return self.table[:, COLUMNS[name]]

    def texts(self, column: int = FORM) -> list[str]:
        strings = self.vocab.strings
        return [strings[key] for key in self.values[:, column].tolist()]

    def take(self, sentences: ndarray) -> "Words":
        rows = ragged.items_of(self.lengths, sentences)
        taken = Words(self.vocab, self.values.take(rows, axis=0), self.lengths[sentences])
        if "table" in vars(self):  # it may hold more than the values give
            vars(taken)["table"] = self.table.take(rows, axis=0)
        return taken

    def distinct(self) -> tuple["Words", ndarray]:
        """One sequence with each word once, and each word's place in it."""
        if len(self) < FEW_WORDS:
            return self, numpy.arange(len(self), dtype="int32")
        # Context changes the shape and, with it, the spelling of a word in capitals.
        context = self.column("shape").astype("uint64") << numpy.uint64(32) | self.column("word")
        types = KeyIndex(row_keys(numpy.column_stack([self.values, context])))
        found = Words(self.vocab, self.values[types.first], numpy.array([len(types)], "int32"))
        vars(found)["table"] = self.table[types.first]
        return found, types.inverse

    def with_values(self, values: ndarray) -> "Words":
        return replace(self, values=values)


def as_words(source: "Words | Sequence[Doc]") -> Words:
    return source if isinstance(source, Words) else Words.from_docs(source)


def read_columns(docs: Sequence[Doc], columns: list[int]) -> ndarray:
    if len(docs) == 1:
        return docs[0].to_array(columns)
    empty = numpy.empty((0, len(columns)), dtype="uint64")
    return numpy.concatenate([empty, *(doc.to_array(columns) for doc in docs)])


def shared_vocab(docs: Sequence[Doc], more_columns: Sequence[int] = ()) -> Vocab:
    """The first Doc's vocabulary, taught the strings of any Doc that has another."""
    vocab = docs[0].vocab if docs else Vocab()
    for doc in docs:
        if doc.vocab is not vocab:
            copy_strings(doc.to_array([*VALUE_ATTRS, *more_columns]), doc.vocab, vocab)
    return vocab


def copy_strings(keys: ndarray, source: Vocab, target: Vocab) -> None:
    for key in numpy.unique(keys).tolist():
        target.strings.add(source.strings[key])


def sentence_keys(words: Words) -> list[int]:
    """A hash of each sentence's forms."""
    weights = (2 * ragged.positions_of(words.lengths) + 1).astype("uint64")
    mixed = words.values[:, FORM] * weights
    mixed ^= mixed >> numpy.uint64(29)
    return numpy.add.reduceat(mixed, ragged.starts_of(words.lengths)).tolist()


def row_keys(ids: ndarray) -> ndarray:
    """One 64-bit key for each row of IDs."""
    keys = ids[:, 0]
    for column in range(1, ids.shape[1]):
        keys = keys * numpy.uint64(0x9E3779B97F4A7C15) + ids[:, column]
    return keys
