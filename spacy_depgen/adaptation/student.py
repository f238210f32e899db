"""Training on the treebank and the model-labelled sentences together."""

from pathlib import Path
from typing import Any

from thinc.api import Config

from ..formats.corpus import read_part
from ..training.presets import mix_in

NEW_WORD_COUNT = 5  # in the model-labelled text, from which a word gets an embedding of its own
EVALUATIONS = 10


def plan_student(
    config: Config,
    labelled: Path,
    gold_share: float,
    passes: int,
    overrides: dict[str, Any],
    **reading: Any,
) -> None:
    """Set the corpus and, unless the overrides do, the steps and the evaluations.

    passes: over the model-labelled sentences. reading: settings of depgen.Treebank.v1.
    """
    training = config["training"]
    if "training.max_steps" not in overrides:
        words = sum(len(sentence.words) for sentence in read_part([labelled]))
        size = config.interpolate()["training"]["batcher"]["size"]
        size = size if isinstance(size, int) else 600
        training["max_steps"] = max(round(passes * words / (size * (1 - gold_share))), 1)
    if "training.eval_frequency" not in overrides:
        training["eval_frequency"] = max(-(-training["max_steps"] // EVALUATIONS), 200)
    mix_in(config, labelled, 1 - gold_share, **reading)
    training["max_epochs"] = overrides.get("training.max_epochs", 0)
