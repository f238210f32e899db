"""Training a pipeline further on a few sentences: `depgen train --from`."""

from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.training import Example

from ..batch.gold import Gold
from ..components.base import Component
from ..components.neural.parser import Parser
from ..errors import DepgenError
from ..running.corpus import Corpus
from ..running.labelling import Labeller, label
from ..running.loading import load_to_learn
from .overrides import with_overrides
from .preset_files import load_preset
from .presets import Request, mix_in, set_corpora

REHEARSAL_WORDS, REHEARSED_WORDS = 100_000, 1000  # in all, and in each batch
SETTINGS = {
    "training.max_epochs": 20,
    "training.max_steps": 3000,
    "training.dropout": 0.2,
    "training.batcher.size": 300,
    "training.optimizer.weight_decay": 0.0,
    "training.optimizer.learn_rate.initial_rate": 0.002,
    "training.optimizer.learn_rate.warmup_steps": 5,
}


def loaded(request: Request) -> Language:
    """With a config for the new sentences. Components that are not ours stay as they are."""
    model = {key: x for key, x in request.overrides.items() if key.startswith("components.")}
    nlp = load_to_learn(str(request.base), model)
    ours = [name for name, pipe in nlp.pipeline if isinstance(pipe, Component)]
    if not ours:
        raise DepgenError(f"None of our components is among {nlp.pipe_names}.")
    if request.lang not in (None, nlp.lang):
        raise DepgenError(f"'{request.base}' is for '{nlp.lang}', not '{request.lang}'.")
    configure(nlp, request, SETTINGS | request.overrides, ours)
    return nlp


def configure(
    nlp: Language, request: Request, overrides: dict[str, Any], learners: list[str]
) -> None:
    """Give a trained pipeline the corpora and the optimizer with which to train it further."""
    config, preset = nlp.config, load_preset("biaffine")["training"]
    gold_tags = request.gold_tags or config["corpora"].get("dev", {}).get("gold_tags", False)
    set_corpora(config, request, gold_tags)
    frozen = {*config["training"]["frozen_components"], *set(nlp.pipe_names).difference(learners)}
    config["training"].update(
        {key: preset[key] for key in ("batcher", "optimizer", "logger", "patience")},
        frozen_components=sorted(frozen),
    )
    nlp.config = with_overrides(config, overrides)


def add_rehearsal(nlp: Language, request: Request, folder: Path) -> None:
    """Label a sample of the raw text into `folder`, and add some of it to each batch."""
    corpus = Corpus(list[str | Path](request.rehearse), request.encoding)
    label(Labeller(nlp), corpus, REHEARSAL_WORDS, folder)
    batcher = nlp.config["training"]["batcher"]
    mix_in(nlp.config, folder, REHEARSED_WORDS / (REHEARSED_WORDS + batcher["size"]))
    batcher["size"] += REHEARSED_WORDS


def make_room(nlp: Language, examples: list[Example]) -> None:
    """For the new labels and words, before there is a checkpoint or an optimizer."""
    for name, pipe in nlp.pipeline:
        if isinstance(pipe, Component) and name not in nlp.config["training"]["frozen_components"]:
            gold = Gold.from_examples(examples, pipe.cfg["max_length"])
            pipe.grow_for(gold)
            if isinstance(pipe, Parser):
                pipe.add_words([gold.words], min_count=2)
