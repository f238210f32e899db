"""Training on the treebank and the model-labelled sentences together."""

from pathlib import Path
from typing import Any

from thinc.api import Config

from ..formats.files import read_lines
from ..formats.paths import files_in
from ..training.presets import mix_in

NEW_WORD_COUNT = 5  # in the model-labelled text, from which a word gets an embedding of its own
EVALUATIONS = 10


def steps_for(labelled: Path, steps_per_word: float) -> int:
    words = sum(line[:1].isdigit() for file in files_in([labelled]) for line in read_lines(file))
    return max(round(words * steps_per_word), 1)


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
        size = config.interpolate()["training"]["batcher"]["size"]
        size = size if isinstance(size, int) else 600
        training["max_steps"] = steps_for(labelled, passes / (size * (1 - gold_share)))
    if "training.eval_frequency" not in overrides:
        training["eval_frequency"] = max(-(-training["max_steps"] // EVALUATIONS), 200)
    mix_in(config, labelled, 1 - gold_share, **reading)
    training["max_epochs"] = overrides.get("training.max_epochs", 0)
