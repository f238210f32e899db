"""Model-labelled sentences: a sample of the raw text, parsed by the teacher."""

import heapq
import random
from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path

from spacy.language import Language
from spacy.training.batchers import minibatch_by_words

from .. import parsing
from ..errors import DepgenError
from ..formats.treebank import render, write_rendered
from ..lexical.corpus import Corpus

LENGTHS = range(3, 81)  # beyond these, a "sentence" is mostly debris or a missed boundary
SOURCE = "model_labelled_from"  # a comment's key


def label(nlp: Language, corpora: Sequence[Corpus], words: int, path: Path) -> None:
    """Write about `words` words as CoNLL-U, in random order and equally from each corpus."""
    samples = _equal_shares([_sample(corpus.items(), words) for corpus in corpora], words)
    items = [(number, item) for number, sample in enumerate(samples, 1) for item in sample]
    random.Random(0).shuffle(items)
    task = partial(_label_batch, settings=corpora[0].settings)
    batches = minibatch_by_words(items, parsing.BATCH_WORDS, get_length=_size)
    write_rendered(parsing.with_progress(corpora[0].engine.map(task, nlp, batches)), path, "conllu")
    if not path.stat().st_size:
        raise DepgenError(f"The raw text has no sentence of {LENGTHS[0]} to {LENGTHS[-1]} words.")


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


def _equal_shares(samples: list[list[parsing.Item]], words: int) -> list[list[parsing.Item]]:
    """Always take from whichever has given least, so that others make up for a small one."""
    taken: list[list[parsing.Item]] = [[] for _ in samples]
    given = [(0, number) for number, sample in enumerate(samples) if sample]
    while given and words > 0:
        size, number = heapq.heappop(given)
        taken[number].append(item := samples[number].pop())
        words -= parsing.words_in(item)
        if samples[number]:
            heapq.heappush(given, (size + parsing.words_in(item), number))
    return taken


def _size(pair: tuple[int, parsing.Item]) -> int:
    return parsing.words_in(pair[1])


def _label_batch(
    nlp: Language, batch: list[tuple[int, parsing.Item]], settings: parsing.Settings
) -> tuple[int, list[str]]:
    rendered, words = [], 0
    found = parsing.parse_items(nlp, [item for _, item in batch], settings)
    for (number, _), sentences in zip(batch, found, strict=True):
        for sentence in (s for s in sentences if len(s.words) in LENGTHS):
            sentence.comments = [f"# {SOURCE} = {number}", f"# text = {sentence.text}"]
            rendered.append(render(sentence, "conllu"))
            words += len(sentence.words)
    return words, rendered
