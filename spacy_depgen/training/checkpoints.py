"""The state of a training run, from which it can go on after an interruption."""

import hashlib
import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy
from spacy.language import Language
from thinc.api import Model, Optimizer

from .. import storage
from ..errors import DepgenError
from ..formats.files import replacing
from ..neural.embeddings.transformer import skipping_frozen_encoders


@dataclass
class Progress:
    step: int = 0  # the number of steps that are done
    workers: int = 0  # on whose number the result depends; 0 if that is unknown
    best_step: int = 0
    best_score: float = -1.0
    best_scores: dict[str, Any] = field(default_factory=dict)
    best_weights: dict[str, bytes] = field(default_factory=dict)


def weights_of(nlp: Language) -> dict[str, bytes]:
    pipes = {name: pipe for name, pipe in nlp.pipeline if hasattr(pipe, "to_bytes")}
    with skipping_frozen_encoders(getattr(pipe, "model", None) for pipe in pipes.values()):
        return {name: pipe.to_bytes(exclude=["vocab"]) for name, pipe in pipes.items()}


def restore_weights(nlp: Language, weights: dict[str, bytes]) -> None:
    for name, data in weights.items():
        nlp.get_pipe(name).from_bytes(data, exclude=["vocab"])


class Checkpoint:
    """One file, which is replaced whole at each evaluation."""

    def __init__(self, path: Path, inputs: Any, resume: bool) -> None:
        """inputs: all that the run depends on, as JSON can hold it."""
        self.path, self._saved = path, None
        self._digest = hashlib.sha256(json.dumps(inputs, sort_keys=True).encode()).hexdigest()
        if resume and path.is_file():
            self._saved = storage.loads(path.read_bytes(), str(path))
            if self._saved["digest"] != self._digest:
                raise DepgenError(
                    f"{path} comes from other files or settings. Give the same ones, or leave out "
                    "--resume to start anew."
                )
        elif resume:
            print(f"There is no checkpoint at {path}, so training starts from the beginning.")

    def save(self, nlp: Language, optimizer: Optimizer, progress: Progress) -> None:
        moments = {
            name: [optimizer.mom1[key], optimizer.mom2[key], optimizer.nr_update[key]]
            for name, key in _parameter_keys(nlp).items()
            if key in optimizer.mom1
        }
        state = {
            "digest": self._digest,
            "progress": vars(progress),
            "weights": weights_of(nlp),
            "moments": moments,
            "random": numpy.random.get_state(),
        }
        with replacing(self.path) as temporary:
            temporary.write_bytes(storage.dumps(state))

    def restore(self, nlp: Language, optimizer: Optimizer) -> Progress:
        if (state := self._saved) is None:
            return Progress()
        progress = Progress(**state["progress"])
        restore_weights(nlp, state["weights"])
        for name, key in _parameter_keys(nlp).items():
            if moments := state["moments"].get(name):
                optimizer.mom1[key], optimizer.mom2[key], optimizer.nr_update[key] = moments
        for _ in range(progress.step):
            optimizer.step_schedules()
        numpy.random.set_state(tuple(state["random"]))
        print(f"Resuming after step {progress.step}.")
        return progress


def _parameter_keys(nlp: Language) -> dict[str, tuple[int, str]]:
    """An optimizer knows a layer by an ID that differs from one process to the next."""
    models = ((name, getattr(pipe, "model", None)) for name, pipe in nlp.pipeline)
    return {
        f"{name}.{number}.{parameter}": (node.id, parameter)
        for name, model in models
        if isinstance(model, Model)
        for number, node in enumerate(model.walk())
        for parameter in node.param_names
    }
