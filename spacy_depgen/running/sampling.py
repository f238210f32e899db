"""A sample of the raw text, in which a small source counts as much as a large one."""

import heapq
import random
from collections.abc import Iterable
from dataclasses import replace

from spacy.training.batchers import minibatch_by_words

from . import parsing
from .corpus import Corpus

# Items, each with the number of the corpus's path that it came from.
Batch = list[tuple[int, parsing.Item]]


def sample_batches(corpus: Corpus, words: int) -> list[Batch]:
    """About `words` words, in a random order that is the same for any number of them."""
    pools = [_sample(replace(corpus, paths=[path]).items(), words) for path in corpus.paths]
    items = _in_turns(pools, words)
    batches = minibatch_by_words(
        items, parsing.BATCH_WORDS, get_length=lambda pair: parsing.words_in(pair[1])
    )
    return list(batches)


def _sample(items: Iterable[parsing.Item], words: int) -> list[parsing.Item]:
    """In random order. One pass, which holds no more than the sample."""
    generator, size = random.Random(0), 0
    kept: list[tuple[float, int, parsing.Item]] = []
    for number, item in enumerate(items):
        heapq.heappush(kept, (generator.random(), number, item))
        size += parsing.words_in(item)
        while size - parsing.words_in(kept[0][2]) >= words:
            size -= parsing.words_in(heapq.heappop(kept)[2])
    return [item for _, _, item in sorted(kept)]


def _in_turns(samples: list[list[parsing.Item]], words: int) -> Batch:
    """Always take from whichever has given least, so that others make up for a small one."""
    taken: Batch = []
    given = [(0, number) for number, sample in enumerate(samples) if sample]
    while given and words > 0:
        size, number = heapq.heappop(given)
        taken.append((number + 1, item := samples[number].pop()))
        words -= parsing.words_in(item)
        if samples[number]:
            heapq.heappush(given, (size + parsing.words_in(item), number))
    return taken
