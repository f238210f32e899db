"""The stage in which a student's sentence network learns alone.

It shares no weights with the encoder, needs far less text, and a larger share of the treebank's.
"""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from spacy.language import Language
from spacy.util import resolve_dot_names

from ..components.neural.parser import Parser
from ..formats.paths import files_in
from ..training.checkpoints import Checkpoint
from ..training.loop import Run, train_to_best
from ..training.run import CALIBRATION_SENTENCES
from .student import NEW_WORD_COUNT, steps_for

PARTS = 50  # of the model-labelled text, which make a million words
PASSES, GOLD_SHARE = 8, 0.3


def sentence_finders(nlp: Language) -> list[Parser]:
    return [pipe for _, pipe in nlp.pipeline if isinstance(pipe, Parser) and pipe.sentences]


@contextmanager
def training_only(nlp: Language, sentences: bool) -> Iterator[None]:
    """Within this, either the sentence heads alone are on, or all the others."""
    before = [(parser, parser.cfg["disable"]) for parser in sentence_finders(nlp)]
    for parser, disabled in before:
        off = [head.name for head in parser.active if (head is parser.sentences) != sentences]
        parser.cfg["disable"] = [*disabled, *off]
    try:
        yield
    finally:
        for parser, disabled in before:
            parser.cfg["disable"] = disabled


def teach_sentences(nlp: Language, labelled: Path, checkpoint: Path, workers: int) -> None:
    """For a student whose config mixes in `labelled`. It takes no more steps than that has."""
    original, config = nlp.config, nlp.config.copy()
    part, training = checkpoint.with_suffix(".partial"), config["training"]
    part.mkdir(exist_ok=True)
    for path in files_in([labelled])[:PARTS]:
        shutil.copy(path, part)
    config["paths"]["labelled"] = str(part)
    corpus, size = config["corpora"]["train"], config.interpolate()["training"]["batcher"]["size"]
    corpus["shares"] = {"gold": GOLD_SHARE, "labelled": 1 - GOLD_SHARE}
    for reader in corpus["readers"].values():
        reader["augmenter"] = None  # the head has styles of its own
    if isinstance(size, int):
        steps = steps_for(part, PASSES / (size * (1 - GOLD_SHARE)))
        training["max_steps"] = min(steps, training["max_steps"])
    nlp.config = config
    with training_only(nlp, sentences=True):
        saved = Checkpoint(checkpoint, checkpoint.name, resume=checkpoint.exists())
        train_to_best(nlp, lambda: (0.0, {}), Run(saved, workers, NEW_WORD_COUNT))
    nlp.config = original
    (dev,) = resolve_dot_names(original.interpolate(), [training["dev_corpus"]])
    for parser in sentence_finders(nlp):
        assert parser.sentences is not None
        parser.sentences.choose_threshold(list(dev(nlp))[:CALIBRATION_SENTENCES])
    shutil.rmtree(part)
    checkpoint.unlink(missing_ok=True)
