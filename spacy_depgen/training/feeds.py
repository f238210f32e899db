"""Where the loop's steps come from: spaCy's Examples, or arrays on disk that workers share."""

from collections.abc import Generator, Iterator
from contextlib import closing
from dataclasses import dataclass
from itertools import groupby, islice, takewhile
from typing import Any

import numpy
from numpy import ndarray
from spacy import util
from spacy.language import Language
from spacy.training import Example
from spacy.training import loop as spacy_loop
from tqdm import tqdm

from ..batch.dataset import MappedDataset
from ..batch.gold import Gold
from ..components.base import Component
from ..components.neural.parser import Parser
from ..errors import DepgenError
from ..neural.embeddings.transformer import encoders_in
from ..running.parsing import without_collecting
from ..text import ragged
from .data_parallel import DataParallel
from .mixture import Mixture, drawn

PART_SENTENCES = 2000  # that are turned into arrays at a time
WORDS_PER_COUNT = 500_000

Step = tuple[int, dict[str, float]]  # its epoch, and its losses


class ExampleFeed:
    """Any pipeline can learn this way, on one core."""

    def __init__(self, nlp: Language, corpus: Any, settings: dict[str, Any]) -> None:
        self.nlp, self.corpus, self.settings = nlp, corpus, settings

    def steps(self, done: int, workers: int) -> Generator[Step, None, None]:
        nlp, settings = self.nlp, self.settings
        batches = spacy_loop.create_train_batches(
            nlp, self.corpus, settings["batcher"], settings["max_epochs"]
        )
        # The batches that are done are drawn again, so that the later ones come out the same.
        for epoch, batch in islice(batches, done, None):
            losses: dict[str, float] = {}
            for part in spacy_loop.subdivide_batch(batch, settings["accumulate_gradient"]):
                nlp.update(
                    part,
                    drop=settings["dropout"],
                    losses=losses,
                    sgd=False,
                    exclude=settings["frozen_components"],
                    annotates=settings["annotating_components"],
                )
            yield epoch, losses


@dataclass(frozen=True)
class _Drawn:
    """What spaCy's batchers need of a sentence."""

    number: int
    epoch: int
    length: int

    def __len__(self) -> int:
        return self.length


class ArrayFeed:
    """For our own components, which learn from arrays."""

    def __init__(
        self, nlp: Language, pipes: list[Component], corpus: Any, settings: dict[str, Any]
    ) -> None:
        self.pipes, self.settings = pipes, settings
        self.mixture = corpus if isinstance(corpus, Mixture) else Mixture([corpus], [1.0])
        self.corpora: list[range] = []
        self.dataset = MappedDataset(self._parts(nlp))

    def _parts(self, nlp: Language) -> Iterator[Gold]:
        start = end = 0
        limit = min(pipe.cfg["max_length"] for pipe in self.pipes)
        for reader in self.mixture.readers:
            examples = tqdm(reader(nlp), "reading", unit=" sentences", disable=None, leave=False)
            remaining = iter(examples)
            while gold := self._next_part(remaining, limit):
                end += len(gold.words.lengths)
                yield gold
            self.corpora.append(range(start, end))
            start = end
        if not end:
            raise DepgenError("There are no sentences to train on.")

    @without_collecting()
    def _next_part(self, examples: Iterator[Example], max_length: int) -> Gold | None:
        if not (part := list(islice(examples, PART_SENTENCES))):
            return None
        gold = Gold.from_examples(part, max_length)
        for pipe in self.pipes:
            pipe.read_targets(gold)
        return gold

    def add_words(self, min_count: int) -> None:
        """In a large corpus the count is higher, which keeps the tables at about one size."""
        min_count = max(min_count, int(self.dataset.lengths.sum()) // WORDS_PER_COUNT)
        sentences = numpy.arange(len(self.dataset.lengths))
        chunks = numpy.array_split(sentences, 1 + len(sentences) // (10 * PART_SENTENCES))
        for pipe in self.pipes:
            if isinstance(pipe, Parser):
                pipe.add_words((self.dataset.take(chunk).words for chunk in chunks), min_count)

    def _batches(self) -> Iterator[list[_Drawn]]:
        settings, lengths = self.settings, self.dataset.lengths
        stream = drawn(lengths, self.corpora, self.mixture.shares, settings["seed"] or 0)
        items: Any = (_Drawn(number, epoch, lengths.item(number)) for number, epoch in stream)
        if (epochs := settings["max_epochs"]) > 0:  # which count passes over the first corpus
            items = takewhile(lambda x: x.epoch < epochs or x.number not in self.corpora[0], items)
        # As in spaCy, a batch ends with its epoch, so a small treebank gets the planned steps.
        runs = groupby(items, lambda item: item.epoch if len(self.corpora) == 1 else 0)
        return (batch for _, run in runs for batch in settings["batcher"](run))

    def steps(self, done: int, workers: int) -> Generator[Step, None, None]:
        models = [pipe.model for pipe in self.pipes]
        encoders = [encoder for model in models for encoder in encoders_in(model)]
        # Linear models change as they learn, and so does an encoder that is tuned.
        is_shared = None not in models and all(x.survives_fork and not x.tuned for x in encoders)
        size = workers if is_shared else 1
        for encoder in encoders:
            encoder.share_room(size)
        with closing(DataParallel(models, self._learn, size)) as pool:
            for step, batch in enumerate(islice(self._batches(), done, None), done):
                sentences = numpy.array([item.number for item in batch])
                lengths, pieces = self.dataset.lengths[sentences], pool.size
                owners = ragged.starts_of(lengths) * pieces // lengths.sum()
                tasks = [(sentences[owners == i], step, i) for i in range(pieces)]
                found = pool.run([task for task in tasks if len(task[0])])
                losses = {name: sum(own[name] for own in found) for name in found[0]}
                yield min(item.epoch for item in batch), losses

    def _learn(self, sentences: ndarray, step: int, worker: int) -> dict[str, float]:
        numpy.random.seed([self.settings["seed"] or 0, step, worker])
        losses = {pipe.name: 0.0 for pipe in self.pipes}
        for part in filter(len, numpy.array_split(sentences, self.settings["accumulate_gradient"])):
            for pipe in self.pipes:
                losses[pipe.name] += pipe.learn(self.dataset.take(part), self.settings["dropout"])
        return losses


def make_feed(nlp: Language, config: Any, settings: dict[str, Any]) -> ExampleFeed | ArrayFeed:
    (corpus,) = util.resolve_dot_names(config, [settings["train_corpus"]])
    pipes = [pipe for _, pipe in learners(nlp, settings)]
    reads_arrays = pipes and all(
        isinstance(pipe, Component) and pipe.learns_from_arrays for pipe in pipes
    )
    # A linear model goes through a treebank too few times for arrays to pay.
    pays = isinstance(corpus, Mixture) or any(isinstance(pipe, Parser) for pipe in pipes)
    is_plain = settings["max_epochs"] >= 0 and not settings["annotating_components"]
    if reads_arrays and pays and is_plain:
        return ArrayFeed(nlp, pipes, corpus, settings)
    return ExampleFeed(nlp, corpus, settings)


def learners(nlp: Language, settings: dict[str, Any]) -> list[tuple[str, Any]]:
    pipes = (item for item in nlp.pipeline if item[0] not in settings["frozen_components"])
    return [(name, pipe) for name, pipe in pipes if getattr(pipe, "is_trainable", False)]
