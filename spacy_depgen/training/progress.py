"""A progress bar for spaCy's training loop, with a line for each evaluation."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import IO, Any

from spacy.language import Language
from spacy.training.loop import (
    DIR_MODEL_BEST,
    create_before_to_disk_callback,
    create_evaluation_callback,
)
from spacy.util import registry, resolve_dot_names
from tqdm import tqdm


def format_scores(scores: dict[str, Any], weights: dict[str, float | None]) -> str:
    shown = (name for name, weight in weights.items() if weight is not None)
    return "  ".join(f"{n} {100 * scores[n]:.2f}" for n in shown if scores.get(n) is not None)


@registry.loggers("depgen.Progress.v1")
def create_progress_logger() -> Callable:
    def start(nlp: Language, stdout: IO = sys.stdout, stderr: IO = sys.stderr) -> tuple:
        training = nlp.config.interpolate()["training"]
        bar = tqdm(total=training["max_steps"] or None, unit="step", file=stderr, disable=None)

        evaluations: list[dict[str, Any]] = []

        def log_step(info: dict[str, Any] | None) -> None:
            bar.update()
            evaluations.extend([info] if info else [])
            if info is not None and info["step"] and info["other_scores"]:
                scores = format_scores(info["other_scores"], training["score_weights"])
                bar.write(f"step {info['step']:6}  {info['seconds']:4} s  {scores}", stdout)
                stdout.flush()

        def finish() -> None:
            bar.close()
            if evaluations and "output_path" in evaluations[-1] and sys.exc_info()[0] is None:
                folder = Path(evaluations[-1]["output_path"]).with_name(DIR_MODEL_BEST)
                _keep_last_if_best(nlp, max(info["score"] for info in evaluations), folder, stdout)

        return log_step, finish

    return start


def _keep_last_if_best(nlp: Language, best: float, folder: Path, stdout: IO) -> None:
    """`spacy train` does not evaluate its last step, so on a small treebank its `model-best`
    would be that of step 0."""
    config = nlp.config.interpolate()
    weights = config["training"]["score_weights"]
    (dev_corpus,) = resolve_dot_names(config, [config["training"]["dev_corpus"]])
    score, scores = create_evaluation_callback(nlp, dev_corpus, weights)()
    print(f"last step  {format_scores(scores, weights)}", file=stdout)
    nlp.meta["performance"] = {name: scores[name] for name in weights if name in scores}
    if score >= best:
        before = registry.resolve({"callback": config["training"]["before_to_disk"]})["callback"]
        create_before_to_disk_callback(before)(nlp).to_disk(folder)
