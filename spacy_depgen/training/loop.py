"""The one training loop: steps, evaluations on the dev set, and checkpoints."""

import sys
import time
import warnings
from collections import Counter
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from typing import Any

from spacy import util
from spacy.language import Language
from spacy.schemas import ConfigSchemaTraining
from thinc.api import fix_random_seed

from ..running.processes import available_cores
from .checkpoints import Checkpoint, Progress, restore_weights, weights_of
from .feeds import ArrayFeed, learners, make_feed

Evaluate = Callable[[], tuple[float, dict[str, Any]]]


@dataclass(frozen=True)
class Run:
    """How to train, besides what the config says."""

    checkpoint: Checkpoint | None = None
    workers: int | None = None  # None: one for each core
    new_word_count: int = 0  # from which a new word gets an embedding of its own; 0 for never


def train_to_best(nlp: Language, evaluate: Evaluate, run: Run) -> dict[str, Any]:
    """Leave the pipeline with the weights that did best on the dev set, and return their scores."""
    config = nlp.config.interpolate()
    if config["training"]["seed"] is not None:
        fix_random_seed(config["training"]["seed"])
    settings = util.registry.resolve(config["training"], schema=ConfigSchemaTraining)
    optimizer, patience, last = settings["optimizer"], settings["patience"], settings["max_steps"]
    feed = make_feed(nlp, config, settings)
    if run.new_word_count and isinstance(feed, ArrayFeed):
        feed.add_words(run.new_word_count)
    progress = run.checkpoint.restore(nlp, optimizer) if run.checkpoint else Progress()

    def assess() -> dict[str, Any]:
        with nlp.use_params(optimizer.averages):
            score, scores = evaluate()
            # A later one wins a tie, since a small dev set cannot tell them apart.
            if score >= progress.best_score:
                progress.best_step, progress.best_score = progress.step, score
                progress.best_scores, progress.best_weights = scores, weights_of(nlp)
        return {"score": score, "other_scores": scores}

    with nlp.select_pipes(disable=settings["frozen_components"]):
        log_step, finish_log = settings["logger"](nlp, sys.stdout, sys.stderr)
    assessed, start, losses = progress.step, time.monotonic(), Counter[str]()
    if run.workers and progress.workers not in (0, run.workers):
        warnings.warn(
            f"This run began with {progress.workers} workers and goes on with as many, since "
            f"{run.workers} would give another model.",
            stacklevel=2,
        )
    progress.workers = progress.workers or run.workers or available_cores()
    steps = feed.steps(progress.step, progress.workers)
    try:
        with closing(steps):
            epoch = 0
            while not last or progress.step < last:
                if settings["before_update"]:
                    settings["before_update"](nlp, {"step": progress.step, "epoch": epoch})
                if (step := next(steps, None)) is None:
                    break
                epoch, progress.step = step[0], progress.step + 1
                losses.update(step[1])
                for _, pipe in learners(nlp, settings):
                    if pipe.model not in (True, False, None):
                        pipe.finish_update(optimizer)
                optimizer.step_schedules()
                if progress.step % settings["eval_frequency"]:
                    log_step(None)
                    continue
                info, assessed = assess(), progress.step
                if run.checkpoint:
                    run.checkpoint.save(nlp, optimizer, progress)
                seconds = int(time.monotonic() - start)
                log_step(
                    info | {"epoch": epoch, "step": assessed, "seconds": seconds, "losses": losses}
                )
                losses = Counter()
                if patience and progress.step - progress.best_step >= patience:
                    break
    finally:
        finish_log()
    if assessed < progress.step or not progress.best_weights:
        assess()
    if progress.best_step < progress.step or optimizer.averages:
        restore_weights(nlp, progress.best_weights)
    return progress.best_scores
