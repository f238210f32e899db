"""From a request to a saved pipeline."""

import sys
import tempfile
from pathlib import Path

from spacy import util
from spacy.language import Language
from spacy.training.initialize import init_nlp
from spacy.training.loop import DIR_MODEL_BEST, create_evaluation_callback, train
from thinc.api import Config

from ..components.graph_parser import GraphParser
from ..errors import DepgenError
from ..formats.corpus import read_part
from ..formats.sentence import Sentence
from .presets import Request, fill_config
from .progress import format_scores
from .saving import replacing_folder, save

EVALUATIONS = 5


def train_pipeline(request: Request, output: Path) -> None:
    with replacing_folder(output) as folder:
        config = fill_config(request)
        sentences = {name: _read_corpus(config, name) for name in ("train", "dev")}
        fit_schedule(config, [len(s.words) for s in sentences["train"]], request)
        del sentences
        save(run_training(init_nlp(config)), folder)
    print(f"Saved the pipeline to {output}")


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
    nlp.meta["performance"] = {name: scores[name] for name in weights if name in scores}
    print(f"dev  {format_scores(scores, weights)}")
    return nlp


class _Quiet:
    """Standard output, without the loop's remarks about its temporary folder."""

    def write(self, text: str) -> None:
        if not any(mark in text for mark in ("Saved pipeline", "Initial learn rate")):
            sys.stdout.write(text)

    def flush(self) -> None:
        sys.stdout.flush()
