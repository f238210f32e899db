"""A distributional thesaurus: PMI over syntactic contexts, compared by cosine (equations 9, 10)."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy
from numpy import ndarray
from spacy.tokens import Doc

from ..errors import DepgenError
from ..text._index import KeyIndex
from .contexts import contexts
from .lexicon import Lexicon
from .neighbours import BLOCK, import_scipy, nearest
from .word_classes import NAMES, NOUN, VERB

AUXILIARIES = {"fr": ["être", "avoir"], "en": ["be", "have"]}
CONTEXT_BITS = numpy.uint64(40)  # of a pair's key; the other 24 number the word
MERGE_EVERY = 4_000_000


class Occurrences(NamedTuple):
    lemmas: list[str]
    words: ndarray  # for each occurrence, its lemma's number
    contexts: ndarray  # and its context's hash


def occurrences(docs: Sequence[Doc]) -> dict[int, Occurrences]:
    """For NOUN and for VERB, in a form that needs no vocabulary."""
    found, strings = {}, docs[0].vocab.strings
    for code, (lemmas, hashes) in contexts(docs).items():
        types = KeyIndex(lemmas)
        found[code] = Occurrences(
            [strings[key] for key in types.keys.tolist()], types.inverse, hashes
        )
    return found


class PairCounts:
    """How often each word had each context. Its size follows the distinct pairs, not the text."""

    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}
        self._pairs, self._counts = numpy.empty(0, "uint64"), numpy.empty(0, "int64")
        self._pending: list[ndarray] = []

    @property
    def words(self) -> list[str]:
        return list(self._numbers)

    def add(self, found: Occurrences) -> None:
        known = self._numbers
        numbers = numpy.array([known.setdefault(w, len(known)) for w in found.lemmas], "uint64")
        if len(known) >> (64 - int(CONTEXT_BITS)):
            raise DepgenError("The text has over 16 million distinct nouns or verbs. Use --sample.")
        mixed = found.contexts * numpy.uint64(0x9E3779B97F4A7C15) >> (
            numpy.uint64(64) - CONTEXT_BITS
        )
        self._pending.append(numbers[found.words] << CONTEXT_BITS | mixed)
        if sum(map(len, self._pending)) > MERGE_EVERY:
            self._merge()

    def _merge(self) -> None:
        pairs = KeyIndex(numpy.concatenate([self._pairs, *self._pending]))
        counts = numpy.bincount(pairs.inverse[len(self._pairs) :], minlength=len(pairs))
        counts[: len(self._pairs)] += self._counts  # known pairs keep their numbers
        self._pairs, self._counts, self._pending = pairs.keys.copy(), counts, []

    def triples(self) -> tuple[ndarray, ndarray, ndarray]:
        """Word, context and count."""
        self._merge()
        columns = KeyIndex(self._pairs & ((numpy.uint64(1) << CONTEXT_BITS) - numpy.uint64(1)))
        return (self._pairs >> CONTEXT_BITS).astype("int64"), columns.inverse, self._counts


def build_thesaurus(
    batches: Iterable[dict[int, Occurrences]],
    min_count: int = 100,
    min_context_count: int = 3,
    neighbours: int = 100,
    excluded: Sequence[str] = (),
) -> Lexicon:
    """min_count: the context occurrences that a word needs to be listed."""
    import_scipy()  # before the long part
    counts = {NOUN: PairCounts(), VERB: PairCounts()}
    for batch in batches:
        for code, found in batch.items():
            counts[code].add(found)
    entries = (
        ((word, NAMES[code]), entry)
        for code in (NOUN, VERB)
        for word, entry in _entries(
            counts.pop(code), min_count, min_context_count, neighbours, excluded
        )
    )
    thesaurus = Lexicon(entries, similarities=True, excluded=excluded)
    if not len(thesaurus):
        raise DepgenError(
            f"No two nouns or verbs with {min_count} contexts have one in common. Use a pipeline "
            "that tags and parses, more text, or a lower --min-count."
        )
    return thesaurus


def _entries(
    pairs: PairCounts,
    min_count: int,
    min_context_count: int,
    neighbours: int,
    excluded: Sequence[str],
) -> Iterator[tuple[str, list[tuple[str, float]]]]:
    rows, columns, counts = pairs.triples()
    if not len(counts):
        return
    word_totals, context_totals = numpy.bincount(rows, counts), numpy.bincount(columns, counts)
    lemmas = numpy.array(pairs.words, dtype="object")
    listed = (word_totals >= min_count) & ~numpy.isin(lemmas, list(excluded))
    kept, total = listed[rows] & (context_totals[columns] >= min_context_count), counts.sum()
    rows, columns, counts = rows[kept], columns[kept], counts[kept]
    pmi = numpy.log(counts * (total / word_totals[rows]) / context_totals[columns])
    pmi /= numpy.sqrt(numpy.bincount(rows, pmi**2))[rows] + 1e-30
    words = lemmas[listed].tolist()
    cells = pmi.astype("float32"), (numpy.cumsum(listed)[rows] - 1, columns)
    matrix = import_scipy().sparse.csr_matrix(cells, shape=(len(words), len(context_totals)))
    transposed = matrix.T.tocsr()
    for start in range(0, len(words), BLOCK):
        block = words[start : start + BLOCK]
        cosines = (matrix[start : start + BLOCK] @ transposed).toarray()
        yield from zip(block, nearest(cosines, block, words, neighbours), strict=True)
