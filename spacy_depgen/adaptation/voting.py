"""Tri-training: the student only gets sentences on which unlike parsers side with the teacher."""

from collections.abc import Iterator
from functools import partial
from itertools import compress
from pathlib import Path

import numpy
from spacy.language import Language

from ..formats.corpus import read_part
from ..formats.sentence import MISSING, Sentence
from ..formats.treebank import write
from ..running import parsing
from ..running.engine import Engine
from ..running.loading import load_to_learn
from ..training.presets import Request, fill_config
from ..training.run import train_from_config
from .source import Source

TREE_VOTERS, GRAPH_VOTERS = ("graph2", "arc-eager"), ("swap", "two-list")


def voter_presets(source: Source) -> tuple[str, ...]:
    """None for a treebank without parts of speech, which linear parsers need."""
    words = (word for sentence in source.train_sentences for word in sentence.words)
    if all(word.upos == word.xpos == MISSING for word in words):
        return ()
    return GRAPH_VOTERS if source.makes_graphs else TREE_VOTERS


def train_voter(source: Source, preset: str, folder: Path) -> None:
    request = Request(
        preset,
        source.train,
        source.dev,
        source.nlp.lang or "xx",
        encoding=source.encoding,
        overrides={"training.eval_frequency": 10**9},  # only the end matters
    )
    train_from_config(fill_config(request), request, folder)


def keep_agreed(labelled: Path, voters: list[Path], engine: Engine, path: Path) -> None:
    """The half of the sentences with the greatest share of arcs that some voter has too."""
    votes = [list(_votes(load_to_learn(voter), labelled, engine)) for voter in voters]
    shares = [
        sum(map(any, zip(*own, strict=True))) / max(len(own[0]), 1)
        for own in zip(*votes, strict=True)
    ]
    keep_best_half(labelled, shares, path)


def keep_best_half(labelled: Path, scores: list[float], path: Path) -> None:
    write(
        compress(read_part([labelled]), numpy.array(scores) >= numpy.median(scores)),
        path,
        "conllup",
    )


def _votes(voter: Language, labelled: Path, engine: Engine) -> Iterator[bytes]:
    task = partial(_vote, graphs=parsing.makes_graphs(voter))
    return parsing.with_progress(engine.map(task, voter, parsing.batches(read_part([labelled]))))


def _vote(voter: Language, batch: list, graphs: bool) -> tuple[int, list[bytes]]:
    """For each of the teacher's arcs in each sentence, whether the voter has it."""
    arcs_of = Sentence.graph if graphs else Sentence.tree
    found = (set(arcs_of(own)) for own in parsing.parse_batch(voter, batch, parsing.Settings()))
    votes = [
        bytes(arc in own for arc in arcs_of(sentence))
        for sentence, own in zip(batch, found, strict=True)
    ]
    return sum(len(sentence.words) for sentence in batch), votes
