"""Training examples as arrays."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy
from numpy import ndarray
from spacy import attrs
from spacy.tokens import Doc
from spacy.training import Example

from ..text import ragged, token_data
from ..text._attributes import EMOJI, SPACE, word_flags
from ..text.words import FORM, VALUE_ATTRS, Words, read_columns, shared_vocab
from .targets import Targets

UNKNOWN = -1


@dataclass(frozen=True)
class Gold:
    """The references' sentences, without the tokens that parsers skip."""

    examples: Sequence[Example]
    words: Words  # with the gold tags
    heads: ndarray  # int32: from 1 within the sentence, 0 for the root, or UNKNOWN
    labels: ndarray  # uint64 (words, 1): 0 where unknown
    tokens: ndarray  # for each word, its index among the tokens of all references
    treebanks: ndarray  # for each word, the number of the treebank that it came from
    certainty: ndarray  # for each word, the probability of its head: 1 unless a model chose it
    targets: dict[str, Targets] = field(default_factory=dict, init=False)  # by who reads them

    @classmethod
    def from_examples(cls, examples: Sequence[Example], max_length: int) -> "Gold":
        references = [example.reference for example in examples]
        vocab = shared_vocab(references, [attrs.DEP])
        columns = read_columns(references, [*VALUE_ATTRS, attrs.DEP, attrs.HEAD, attrs.SENT_START])
        values, labels = columns[:, :-3], columns[:, -3]
        offsets, starts = columns[:, -2:].view("int64").T
        index = numpy.arange(len(columns))
        targets = numpy.where((labels != 0) | (offsets != 0), index + offsets, UNKNOWN)
        is_start = _sentence_starts(references, starts == 1, targets)

        tokens = numpy.flatnonzero(
            word_flags(values[:, FORM], vocab.strings) & (SPACE | EMOJI) == 0
        )
        lengths = ragged.run_lengths(numpy.cumsum(is_start)[tokens])
        lengths = ragged.divided(lengths, max_length)
        words = Words(vocab, numpy.ascontiguousarray(values[tokens]), lengths)
        heads = heads_within(lengths, tokens, tokens, targets[tokens])
        # Only the first root of a sentence counts.
        roots = numpy.flatnonzero(heads == 0)
        heads[roots[1:][numpy.diff(ragged.owners(lengths)[roots]) == 0]] = UNKNOWN
        numbers = [doc.user_data.get(token_data.TREEBANK, 0) for doc in references]
        treebanks = numpy.repeat(numbers, list(map(len, references)))[tokens]
        labels = (labels[tokens] * (heads != UNKNOWN))[:, None]
        given = (doc.user_data.get(token_data.CERTAINTY) or [1] * len(doc) for doc in references)
        certainty = numpy.array([prob for own in given for prob in own], "float32")[tokens]
        return cls(examples, words, heads, labels, tokens, treebanks, certainty)

    def rearranged(self, rows: ndarray, lengths: ndarray, heads: ndarray) -> "Gold":
        """With the words at `rows`, in sentences of `lengths`."""
        words = Words(self.words.vocab, self.words.values[rows], lengths)
        columns = self.labels, self.tokens, self.treebanks, self.certainty
        gold = Gold(self.examples, words, heads, *(column[rows] for column in columns))
        for key, targets in self.targets.items():
            gold.targets[key] = targets.rearranged(self.words.lengths, rows, lengths)
        return gold

    @property
    def docs(self) -> list[Doc]:
        return [example.predicted for example in self.examples]

    def predicted_tokens(self) -> ndarray:
        """For each word, the nearest token among those of `docs`, whose tokenization may differ."""
        aligned, start = [], 0
        for example in self.examples:
            forms = example.reference.to_array(attrs.ORTH)
            if numpy.array_equal(forms, example.predicted.to_array(attrs.ORTH)):
                tokens = numpy.arange(len(forms))
            else:
                links = example.alignment.y2x
                found = numpy.append(links.data, 0)[ragged.starts_of(links.lengths.astype("int64"))]
                tokens = found.clip(0, len(example.predicted) - 1)
            aligned.append(tokens + start)
            start += len(example.predicted)
        return numpy.concatenate(aligned)[self.tokens].astype("int32")


def is_placeholder(examples: Sequence[Example]) -> bool:
    """Whether they are what `nlp.initialize()` makes up when it is given none."""
    reference = examples[0].reference if len(examples) == 1 else ()
    return [(token.text, token.dep) for token in reference] == [("x", 0), ("y", 0), ("z", 0)]


def heads_within(
    lengths: ndarray, tokens: ndarray, dependents: ndarray, targets: ndarray
) -> ndarray:
    """Turn arcs between tokens into heads within sentences. A token that is its own target is a
    root; a target that is not a word of the dependent's sentence gives UNKNOWN."""
    if not len(tokens):
        return numpy.empty(0, dtype="int32")
    words = numpy.searchsorted(tokens, dependents)
    found = numpy.searchsorted(tokens, targets).clip(max=len(tokens) - 1)
    sentence = ragged.owners(lengths)
    usable = (tokens[found] == targets) & (sentence[found] == sentence[words])
    heads = numpy.where(found == words, 0, ragged.positions_of(lengths)[found] + 1)
    return numpy.where(usable, heads, UNKNOWN).astype("int32")


def _sentence_starts(references: list[Doc], marked: ndarray, targets: ndarray) -> ndarray:
    """With heads missing, spaCy marks starts in mid-sentence. Drop those that arcs rule out."""
    index = numpy.arange(len(targets))
    known = targets != UNKNOWN
    low, high = numpy.minimum(index, targets)[known], numpy.maximum(index, targets)[known]
    size = len(targets) + 1
    spanning = numpy.bincount(low + 1, minlength=size) - numpy.bincount(high + 1, minlength=size)
    is_start = marked & (numpy.cumsum(spanning)[:-1] == 0)
    lengths = numpy.array([len(doc) for doc in references], dtype="int64")
    first_tokens = ragged.starts_of(lengths)[lengths > 0]
    is_start[first_tokens] = True
    # spaCy puts a start at the root's leftmost known descendant, cutting off the words before it.
    starts = numpy.flatnonzero(is_start)
    if len(starts) > len(first_tokens):
        has_root = numpy.add.reduceat(targets == index, starts) > 0
        is_start[starts[1:][has_root[1:] & ~has_root[:-1]]] = False
        is_start[first_tokens] = True
    return is_start
