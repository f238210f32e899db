"""Model-labelled sentences: a sample of raw text, parsed by a teacher, in a folder of parts."""

import hashlib
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from spacy.language import Language

from ..errors import DepgenError
from ..formats.corpus import SOURCE
from ..formats.sentence import Sentence
from ..formats.treebank import render, write_rendered
from . import parsing
from .corpus import Corpus
from .sampling import Batch, sample_batches

LENGTHS = range(3, 81)  # beyond these, a "sentence" is mostly debris or a missed boundary


@dataclass(frozen=True)
class Labeller:
    teacher: Language
    segmenter: Language | None = (
        None  # which finds the sentences and words, if the teacher does not
    )

    def __call__(
        self, items: list[parsing.Item], settings: parsing.Settings
    ) -> list[list[Sentence]]:
        found = parsing.parse_items(self.segmenter or self.teacher, items, settings)
        found = [[x for x in own if len(x.words) in LENGTHS] for own in found]
        if self.segmenter is None or not any(found):
            return found
        sentences: list[parsing.Item] = [x for own in found for x in own]
        labelled = iter(parsing.parse_batch(self.teacher, sentences, parsing.Settings()))
        return [[next(labelled) for _ in own] for own in found]


def label(labeller: Labeller, corpus: Corpus, words: int, folder: Path) -> None:
    """Fill the folder with about `words` words as CoNLL-U Plus.

    A part is named for its text, and a larger sample begins with a smaller one. So whatever an
    earlier call has finished is not labelled again.
    """
    folder.mkdir(parents=True, exist_ok=True)
    parts = {}
    for number, batch in enumerate(sample_batches(corpus, words)):
        digest = hashlib.sha256(repr(batch).encode()).hexdigest()[:12]
        parts[folder / f"{number:05}-{digest}.conllup"] = batch
    for stale in set(folder.glob("*.conllup")) - set(parts):
        stale.unlink()
    missing = [path for path in parts if not path.exists()]
    task = partial(_label_batch, segmenter=labeller.segmenter, settings=corpus.settings)
    results = corpus.engine.map(task, labeller.teacher, (parts[path] for path in missing))
    with parsing.word_progress("labelling") as bar:
        for (count, rendered), path in zip(results, missing, strict=True):
            write_rendered(rendered, path, "conllup")
            bar.update(count)
    if not any(path.stat().st_size for path in parts):
        names = ", ".join(map(str, corpus.paths))
        raise DepgenError(
            f"There is no sentence of {LENGTHS[0]} to {LENGTHS[-1]} words in {names}."
        )


def _label_batch(
    teacher: Language, batch: Batch, segmenter: Language | None, settings: parsing.Settings
) -> tuple[int, list[str]]:
    rendered, words = [], 0
    found = Labeller(teacher, segmenter)([item for _, item in batch], settings)
    for (number, _), sentences in zip(batch, found, strict=True):
        for sentence in sentences:
            sentence.comments = [f"# {SOURCE} = {number}", f"# text = {sentence.text}"]
            sentence.write_confidence()
            sentence.format = "conllup"  # so that its tags and labels are written as they are
            rendered.append(render(sentence, "conllup", completed=False))
            words += len(sentence.words)
    return words, rendered
