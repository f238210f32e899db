"""`depgen.Mixture.v1`: several corpora, each with its share of every batch."""

import heapq
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy
from numpy import ndarray
from spacy.language import Language
from spacy.training import Example
from spacy.util import registry

from ..errors import DepgenError

Reader = Callable[[Language], Iterable[Example]]


@dataclass(frozen=True)
class Mixture:
    readers: list[Reader]
    shares: list[float]

    def __call__(self, nlp: Language) -> Iterator[Example]:
        """For a loop that knows no shares, such as `spacy train`: every example at least once."""
        parts = [list(reader(nlp)) for reader in self.readers]
        sizes = [sum(len(example.reference) for example in part) for part in parts]
        total = max(size / share for size, share in zip(sizes, self.shares, strict=True))
        for part, size, share in zip(parts, sizes, self.shares, strict=True):
            yield from part * round(total * share / max(size, 1))


@registry.readers("depgen.Mixture.v1")
def create_mixture(readers: dict[str, Any], shares: dict[str, float]) -> Callable:
    """readers: any of spaCy's, by name. shares: of the words, by the same names."""
    if set(readers) != set(shares) or not readers or min(shares.values()) <= 0:
        raise DepgenError(f"A mixture needs a positive share for each of {sorted(readers)}.")
    total, names = sum(shares.values()), sorted(readers)
    return Mixture([readers[name] for name in names], [shares[name] / total for name in names])


def drawn(
    lengths: ndarray, corpora: Sequence[range], shares: Sequence[float], seed: int
) -> Iterator[tuple[int, int]]:
    """Without end, a sentence and how often its corpus has been read through. Each comes from the
    corpus that is furthest below its share."""

    def stream(number: int) -> Iterator[tuple[float, int, int]]:
        generator, given, epoch = numpy.random.default_rng([seed, number]), 0.0, 0
        while corpora[number]:
            order = generator.permutation(numpy.arange(corpora[number].start, corpora[number].stop))
            for sentence, size in zip(order.tolist(), lengths[order].tolist(), strict=True):
                yield given, sentence, epoch
                given += size / shares[number]
            epoch += 1

    return (item[1:] for item in heapq.merge(*map(stream, range(len(corpora)))))
