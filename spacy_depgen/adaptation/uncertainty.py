"""Uncertainty sampling: the teacher labels the sentences that the student is least sure of."""

import zlib
from functools import partial
from itertools import accumulate, chain
from pathlib import Path

from spacy.language import Language

from ..errors import DepgenError
from ..formats.sentence import Sentence
from ..formats.treebank import render, write_rendered
from ..running import parsing
from ..running.corpus import Corpus
from ..running.labelling import LENGTHS, Labeller
from ..running.sampling import Batch, sample_batches

CHOSEN, HELD_OUT = "chosen.conllu", "held-out.conllu"
# Words that are read for each one that is chosen, if the text has that many. From a larger pool,
# too few of the domain's common phrases are chosen, and roles gain less.
POOL = 1.5
MOST_DOUBT, ROLE_WEIGHT = 0.1, 2
HELD_OUT_EVERY, HELD_OUT_WORDS = 20, 6000


def choose(student: Language, corpus: Corpus, words: int, folder: Path) -> None:
    """Write about that many words to CHOSEN, and a few to HELD_OUT. No sentence comes twice."""
    task, found = partial(_scored, settings=corpus.settings), dict[str, tuple[float, int, str]]()
    batches = sample_batches(corpus, round(POOL * words))
    with parsing.word_progress("choosing") as bar:
        for scored in corpus.engine.map(task, student, batches):
            found |= scored
            bar.update(sum(size for _, size, _ in scored.values()))
    if not found:
        names = ", ".join(map(str, corpus.paths))
        raise DepgenError(
            f"There is no sentence of {LENGTHS[0]} to {LENGTHS[-1]} words in {names}."
        )
    aside = [text for text in found if zlib.crc32(text.encode()) % HELD_OUT_EVERY == 0]
    held_out = [
        found.pop(x)
        for x in aside[: _count([found[x] for x in aside], HELD_OUT_WORDS)]
        if len(found) > 1
    ]
    ranked = sorted(found.values(), key=lambda own: -own[0])
    chosen = ranked[: _count(ranked, words)]
    folder.mkdir()
    for name, own in ((CHOSEN, chosen), (HELD_OUT, held_out)):
        write_rendered((text for *_, text in own), folder / name, "conllu")


def _count(sentences: list[tuple[float, int, str]], words: int) -> int:
    """How many of the first it takes to have that many words."""
    sizes = accumulate((size for _, size, _ in sentences), initial=0)
    return min(sum(total < words for total in sizes), len(sentences))


def _scored(nlp: Language, batch: Batch, settings: parsing.Settings) -> dict[str, tuple]:
    """By each sentence's text: its uncertainty, its number of words, and its CoNLL-U."""
    found = {}
    for sentence in chain(*Labeller(nlp)([item for _, item in batch], settings)):
        doubt = uncertainty(sentence)
        sentence.set_propositions(None)
        found[sentence.text] = doubt, len(sentence.words), render(sentence, "conllu")
    return found


def uncertainty(sentence: Sentence) -> float:
    """The number of wrong arcs and roles that the parser itself expects, for each word.

    Lists and debris have the most doubtful arcs and teach little, so arcs count up to a limit.
    """
    roles = [x.prob for own in sentence.propositions() or () for x in own.arguments if x.prob]
    arcs = (sentence.tree_probs or sentence.graph_probs).values()
    wrong_arcs, wrong_roles = ((len(x) - sum(x)) / len(sentence.words) for x in (arcs, roles))
    return min(wrong_arcs, MOST_DOUBT) + ROLE_WEIGHT * wrong_roles
