"""Streaming raw text through a pipeline."""

import random
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from spacy.language import Language
from spacy.tokens import Doc
from tqdm import tqdm

from .. import parsing
from ..formats.docs import to_doc
from ..formats.sentence import MISSING
from ..formats.treebank import Source, read


@dataclass(frozen=True)
class Corpus:
    """Raw text, plain or compressed. A treebank is taken as already parsed."""

    paths: Sequence[str | Path]
    encoding: str | None = None
    one_per_line: bool = False
    sample: float = 1.0  # the share of passages or lines to keep

    def batches(self, nlp: Language, annotate: bool = True) -> Iterator[list[Doc]]:
        """The Docs of a batch are only valid until the next is asked for."""
        settings = parsing.Settings(one_per_line=self.one_per_line)
        with tqdm(unit=" words", unit_scale=True, disable=None, delay=1, leave=False) as bar:
            for path in self.paths:
                items = self._sampled(parsing.read_items(Source(path, self.encoding), settings))
                for batch in parsing.batches(items):
                    with parsing.bounded_vocab(nlp):
                        texts = [item for item in batch if isinstance(item, str)]
                        if not texts:
                            docs = [
                                to_doc(item, nlp.vocab)
                                for item in batch
                                if not isinstance(item, str)
                            ]
                        elif annotate:
                            docs = parsing.parsed_docs(nlp, batch, settings)
                        else:
                            docs = list(map(nlp.make_doc, texts))
                        bar.update(sum(map(len, docs)))
                        yield docs

    def _sampled(self, items: Iterable[parsing.Item]) -> Iterator[parsing.Item]:
        generator = random.Random(0)
        return (item for item in items if generator.random() < self.sample)


def frequent_lemmas(paths: list[Path], min_count: int, encoding: str | None = None) -> set[str]:
    words = (word for path in paths for s in read(path, encoding=encoding) for word in s.words)
    counts = Counter(word.form if word.lemma == MISSING else word.lemma for word in words)
    return {lemma for lemma, count in counts.items() if count >= min_count}
