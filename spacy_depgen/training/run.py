"""From a request to a saved pipeline."""

import sys
import tempfile
import warnings
from pathlib import Path

from spacy import util
from spacy.language import Language
from spacy.training import Example
from spacy.training.initialize import init_nlp
from spacy.training.loop import DIR_MODEL_BEST, create_evaluation_callback, train
from thinc.api import Config

from ..components.graph_parser import GraphParser
from ..components.tree_parser import TreeParser
from ..errors import DepgenError
from ..formats.corpus import read_part
from ..formats.sentence import Sentence
from .presets import Request, fill_config
from .progress import format_scores
from .saving import replacing_folder, save

EVALUATIONS = 5
CALIBRATION_SENTENCES = 2000


def train_pipeline(request: Request, output: Path) -> None:
    with replacing_folder(output) as folder:
        train_from_config(fill_config(request), request, folder)
    print(f"Saved the pipeline to {output}")


def train_from_config(config: Config, request: Request, folder: Path) -> None:
    save(run_training(initialized(config, request)), folder)


def initialized(config: Config, request: Request) -> Language:
    lengths = [len(sentence.words) for sentence in _read_corpus(config, "train")]
    _read_corpus(config, "dev")
    fit_schedule(config, lengths, request)
    return init_nlp(config)


def _read_corpus(config: Config, name: str) -> list[Sentence]:
    """Reading ahead reports a malformed file before any time is spent."""
    corpus = config.interpolate()["corpora"][name]
    paths = [corpus["path"]] if isinstance(corpus["path"], str) else corpus["path"]
    sentences = list(read_part(paths, corpus["part"], corpus["encoding"]))
    if not sentences:
        raise DepgenError(f"There are no {name} sentences in {', '.join(paths)}.")
    return sentences


def fit_schedule(config: Config, lengths: list[int], request: Request) -> None:
    """Turn epochs into steps, which the learning rate's decay has to know in advance."""
    training = config["training"]
    if training["max_epochs"] > 0:
        batcher = util.registry.resolve({"batcher": training["batcher"]})["batcher"]
        steps = training["max_epochs"] * sum(1 for _ in batcher([range(n) for n in lengths]))
        training["max_steps"] = min(steps, training["max_steps"] or steps)
    if "training.eval_frequency" not in request.overrides and training["max_steps"]:
        training["eval_frequency"] = max(training["max_steps"] // EVALUATIONS + 1, 20)


def run_training(nlp: Language) -> Language:
    """Train, and return the weights that did best on the dev set."""
    config = nlp.config.interpolate()
    weights = config["training"]["score_weights"]
    (dev_corpus,) = util.resolve_dot_names(config, [config["training"]["dev_corpus"]])
    with tempfile.TemporaryDirectory() as checkpoints:
        train(nlp, Path(checkpoints), stdout=_Quiet(), stderr=sys.stderr)
        evaluate = create_evaluation_callback(nlp, dev_corpus, weights)
        # The loop does not evaluate its last step, which is usually the best.
        last, scores = evaluate()
        best = Path(checkpoints) / DIR_MODEL_BEST
        earlier = util.load_meta(best / "meta.json")["performance"]
        if sum((earlier.get(name) or 0) * w for name, w in weights.items() if w) > last:
            nlp.from_disk(best, exclude=["vocab"])
            scores = {name: earlier[name] for name in scores if name in earlier}
    for _, pipe in nlp.pipeline:
        if (
            isinstance(pipe, GraphParser)
            and (eta := pipe.choose_eta(lambda: evaluate()[0])) is not None
        ):
            print(f"Chose eta = {eta} on the dev set.")
            scores = evaluate()[1]
    frozen = config["training"]["frozen_components"]
    calibrate(nlp, list(dev_corpus(nlp)), [name for name in nlp.pipe_names if name not in frozen])
    nlp.meta["performance"] = {name: scores[name] for name in weights if name in scores}
    print(f"dev  {format_scores(scores, weights)}")
    return nlp


def calibrate(nlp: Language, dev: list[Example], names: list[str]) -> None:
    """The tree parsers among `names`, on the first sentences of the dev set."""
    docs = [example.predicted for example in dev[:CALIBRATION_SENTENCES]]
    for name, pipe in nlp.pipeline:
        if isinstance(pipe, TreeParser) and name in names:
            examples = [
                Example(doc, example.reference) for doc, example in zip(docs, dev, strict=False)
            ]
            try:
                pipe.calibrate(examples)
            except DepgenError as error:  # no reason to lose the trained model
                warnings.warn(f"'{name}' is not calibrated. {error}", stacklevel=2)
        docs = list(nlp.pipe(docs, disable=[other for other in nlp.pipe_names if other != name]))


class _Quiet:
    """Standard output, without the loop's remarks about its temporary folder."""

    def write(self, text: str) -> None:
        if not any(mark in text for mark in ("Saved pipeline", "Initial learn rate")):
            sys.stdout.write(text)

    def flush(self) -> None:
        sys.stdout.flush()
