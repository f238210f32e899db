"""Further training on the treebank and the model-labelled sentences together."""

import random
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from spacy.language import Language
from spacy.training import Example
from spacy.training.batchers import minibatch_by_words
from thinc.api import fix_random_seed, warmup_linear
from tqdm import tqdm

from ..formats.docs import to_doc
from ..formats.sentence import Sentence
from ..formats.treebank import read
from ..neural.optimizer import create_adamw
from .source import Source

LABELLED_WORDS, GOLD_WORDS = 420, 180  # in a batch
MAX_PASSES = 5  # over model-labelled sentences, when there are fewer than were asked for
SHUFFLED_SENTENCES = 2000
# The student has to find the teacher's answers with words hidden, and so learns what it could not.
DROPOUT = 0.3
RATE, WEIGHT_DECAY = 0.004, 0.05


def train_student(nlp: Language, source: Source, labelled: Path, words: int) -> None:
    fix_random_seed(0)
    available = sum(len(sentence.words) for sentence in read(labelled))
    steps = max(min(words, MAX_PASSES * available) // LABELLED_WORDS, 1)
    schedule = warmup_linear(RATE, min(20, steps // 2), steps)
    optimizer = create_adamw(schedule, beta2=0.99, weight_decay=WEIGHT_DECAY)
    gold = [_example(sentence, nlp) for sentence in source.train_sentences]
    streams = (
        minibatch_by_words(_shuffled_forever(gold), GOLD_WORDS),
        minibatch_by_words(_read_forever(labelled, nlp), LABELLED_WORDS),
    )
    others = [name for name in nlp.pipe_names if name not in source.learners]
    batches = islice(zip(*streams, strict=True), steps)
    for first, second in tqdm(batches, total=steps, unit="step", disable=None, leave=False):
        nlp.update(first + second, drop=DROPOUT, sgd=optimizer, exclude=others)
        optimizer.step_schedules()


def _example(sentence: Sentence, nlp: Language) -> Example:
    """Our components learn from the reference alone."""
    doc = to_doc(sentence, nlp.vocab)
    return Example(doc, doc)


def _shuffled_forever(examples: list[Example]) -> Iterator[Example]:
    while True:
        yield from random.sample(examples, len(examples))


def _read_forever(path: Path, nlp: Language) -> Iterator[Example]:
    while True:
        sentences = read(path)
        # Passages are in random order already, but the sentences of one are side by side.
        while part := list(islice(sentences, SHUFFLED_SENTENCES)):
            random.shuffle(part)
            yield from (_example(sentence, nlp) for sentence in part)
