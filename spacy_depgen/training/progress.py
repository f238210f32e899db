"""A progress bar for spaCy's training loop, with a line for each evaluation."""

import sys
from collections.abc import Callable
from typing import IO, Any

from spacy.language import Language
from spacy.util import registry
from tqdm import tqdm


def format_scores(scores: dict[str, Any], weights: dict[str, float | None]) -> str:
    shown = (name for name, weight in weights.items() if weight is not None)
    return "  ".join(f"{n} {100 * scores[n]:.2f}" for n in shown if scores.get(n) is not None)


@registry.loggers("depgen.Progress.v1")
def create_progress_logger() -> Callable:
    def start(nlp: Language, stdout: IO = sys.stdout, stderr: IO = sys.stderr) -> tuple:
        training = nlp.config.interpolate()["training"]
        bar = tqdm(total=training["max_steps"] or None, unit="step", file=stderr, disable=None)

        def log_step(info: dict[str, Any] | None) -> None:
            bar.update()
            if info is not None and info["step"]:
                scores = format_scores(info["other_scores"], training["score_weights"])
                bar.write(f"epoch {info['epoch'] + 1:3}  {info['seconds']:4} s  {scores}", stdout)
                stdout.flush()

        return log_step, bar.close

    return start
