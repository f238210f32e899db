"""Model-labelled sentences: a sample of raw text, parsed by a teacher, in a folder of parts."""

import hashlib
from collections import defaultdict
from dataclasses import dataclass
from functools import partial
from itertools import accumulate, chain
from pathlib import Path

from spacy.language import Language

from ..errors import DepgenError
from ..formats.sentence import Sentence
from ..formats.treebank import render, write_rendered
from . import parsing
from .corpus import Corpus
from .sampling import Batch, sample_batches

LENGTHS = range(3, 81)  # beyond these, a "sentence" is mostly debris or a missed boundary
SOURCE = "model_labelled_from"  # a comment's key
# In the first million words any sentence teaches something. After them, the easy half does not.
RANDOM_WORDS, CHOSEN_SHARE = 1_000_000, 0.5


@dataclass(frozen=True)
class Labeller:
    teacher: Language
    segmenter: Language | None = (
        None  # which finds the sentences and words, if the teacher does not
    )

    def __call__(
        self, items: list[parsing.Item], settings: parsing.Settings
    ) -> list[list[Sentence]]:
        return self.labelled(self.segmented(items, settings))

    def segmented(
        self, items: list[parsing.Item], settings: parsing.Settings
    ) -> list[list[Sentence]]:
        found = parsing.parse_items(self.segmenter or self.teacher, items, settings)
        return [[x for x in own if len(x.words) in LENGTHS] for own in found]

    def labelled(self, found: list[list[Sentence]]) -> list[list[Sentence]]:
        if self.segmenter is None or not any(found):
            return found
        sentences: list[parsing.Item] = [x for own in found for x in own]
        labelled = iter(parsing.parse_batch(self.teacher, sentences, parsing.Settings()))
        return [[next(labelled) for _ in own] for own in found]


def uncertainty(sentence: Sentence) -> float:
    """The number of wrong arcs and roles that the parser itself expects, for each word."""
    roles = (x.prob for own in sentence.propositions() or () for x in own.arguments)
    probs = [*(sentence.tree_probs or sentence.graph_probs).values(), *filter(None, roles)]
    return (len(probs) - sum(probs)) / len(sentence.words)


def least_sure(sentences: list[Sentence], share: float) -> list[Sentence]:
    """Those with the highest uncertainty, up to that share of the words."""
    ranked = sorted(sentences, key=uncertainty, reverse=True)
    *starts, total = accumulate((len(x.words) for x in ranked), initial=0)
    return [x for x, start in zip(ranked, starts, strict=True) if start < share * total]


def _chosen(found: list[list[Sentence]], sources: list[int], share: float) -> list[list[Sentence]]:
    """From each source apart, or the hardest genre would crowd out the others."""
    by_source = defaultdict[int, list[Sentence]](list)
    for source, sentences in zip(sources, found, strict=True):
        by_source[source] += sentences
    kept = {id(x) for own in by_source.values() for x in least_sure(own, share)}
    return [[x for x in own if id(x) in kept] for own in found]


def _planned(corpus: Corpus, words: int, chooses: bool) -> list[tuple[Batch, float]]:
    """The batches of raw text, each with the share of it that is to be labelled."""
    first, rest = RANDOM_WORDS // parsing.BATCH_WORDS, (words - RANDOM_WORDS) * chooses
    if rest <= 0:
        return [(batch, 1.0) for batch in sample_batches(corpus, words)]
    batches = sample_batches(corpus, RANDOM_WORDS + round(rest / CHOSEN_SHARE))
    found = sum(parsing.words_in(item) for batch in batches[first:] for _, item in batch)
    share = min(round(rest / max(found, 1), 1), 1.0)  # more than half, if the text runs out
    # Two at a time, since a transformer is quicker with more sentences of each length.
    later = (list(chain(*batches[i : i + 2])) for i in range(first, len(batches), 2))
    return [*((batch, 1.0) for batch in batches[:first]), *((batch, share) for batch in later)]


def label(labeller: Labeller, corpus: Corpus, words: int, folder: Path) -> None:
    """Fill the folder with about `words` words as CoNLL-U Plus.

    A part is named for its text, and a larger sample begins with a smaller one. So whatever an
    earlier call has finished is not labelled again. If the segmenter is a parser of ours, its
    doubts choose the sentences after the first million words (uncertainty sampling).
    """
    folder.mkdir(parents=True, exist_ok=True)
    parts = {}
    chooses = bool(labeller.segmenter and parsing.layers(labeller.segmenter, "tree"))
    for number, part in enumerate(_planned(corpus, words, chooses)):
        digest = hashlib.sha256(repr(part).encode()).hexdigest()[:12]
        parts[folder / f"{number:05}-{digest}.conllup"] = part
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
    teacher: Language,
    part: tuple[Batch, float],
    segmenter: Language | None,
    settings: parsing.Settings,
) -> tuple[int, list[str]]:
    (batch, share), labeller, rendered, words = part, Labeller(teacher, segmenter), [], 0
    found, sources = labeller.segmented([x for _, x in batch], settings), [x for x, _ in batch]
    if share < 1:
        found = _chosen(found, sources, share)
    for number, sentences in zip(sources, labeller.labelled(found), strict=True):
        for sentence in sentences:
            sentence.comments = [f"# {SOURCE} = {number}", f"# text = {sentence.text}"]
            sentence.write_confidence()
            sentence.format = "conllup"  # so that its tags and labels are written as they are
            rendered.append(render(sentence, "conllup", completed=False))
            words += len(sentence.words)
    return words, rendered
