"""Streaming raw text through a pipeline."""

import random
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TypeVar

from spacy.language import Language
from spacy.tokens import Doc

from ..formats.docs import to_doc
from ..formats.paths import texts_in
from ..formats.sentence import MISSING
from ..formats.source import Source
from ..formats.treebank import read
from . import parsing
from .engine import Engine
from .scripts import checking_script

Summary = TypeVar("Summary")


@dataclass(frozen=True)
class Corpus:
    """Files, folders or globs of raw text. A treebank is taken as already parsed."""

    paths: Sequence[str | Path]
    encoding: str | None = None
    one_per_line: bool = False
    sample: float = 1.0  # the share of passages or lines to keep
    engine: Engine = Engine()
    text_field: str | None = None

    @property
    def settings(self) -> parsing.Settings:
        return parsing.Settings(one_per_line=self.one_per_line)

    def items(self) -> Iterator[parsing.Item]:
        generator = random.Random(0)
        for path in texts_in(self.paths):
            source = Source(path, self.encoding, text_field=self.text_field)
            for item in parsing.read_items(source, self.settings):
                if generator.random() < self.sample:
                    yield item

    def summaries(
        self, nlp: Language, summarize: Callable[[list[Doc]], Summary]
    ) -> Iterator[Summary]:
        """`summarize` of each parsed batch. It runs in the workers, since Docs travel slowly."""
        return self.map(partial(_summary, summarize=summarize, settings=self.settings), nlp)

    def map(
        self, task: Callable[[Language, list[parsing.Item]], tuple[int, Summary]], nlp: Language
    ) -> Iterator[Summary]:
        """task: gives a batch's number of words, for the progress bar, and its summary."""
        with parsing.word_progress("reading") as bar:
            for words, summary in self.engine.map(
                task, nlp, parsing.batches(checking_script(self.items(), nlp))
            ):
                bar.update(words)
                yield summary


def _summary(
    nlp: Language,
    items: list[parsing.Item],
    summarize: Callable[[list[Doc]], Summary],
    settings: parsing.Settings,
) -> tuple[int, Summary]:
    with parsing.bounded_vocab(nlp):
        if isinstance(items[0], str):
            docs = parsing.parsed_docs(nlp, items, settings)
        else:
            docs = [to_doc(item, nlp.vocab) for item in items if not isinstance(item, str)]
        return sum(map(len, docs)), summarize(docs)


def frequent_lemmas(paths: list[Path], min_count: int, encoding: str | None = None) -> set[str]:
    words = (word for path in paths for s in read(path, encoding=encoding) for word in s.words)
    counts = Counter(word.form if word.lemma == MISSING else word.lemma for word in words)
    return {lemma for lemma, count in counts.items() if count >= min_count}
