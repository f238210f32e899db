"""From a request to a saved pipeline."""

import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from spacy import util
from spacy.language import Language
from spacy.training.initialize import init_nlp
from spacy.training.loop import DIR_MODEL_BEST, create_evaluation_callback, train
from thinc.api import Config

from ..about import __version__
from ..components.graph_parser import GraphParser
from ..components.semantic import GraphComponent
from ..errors import DepgenError
from ..formats.corpus import read_part
from ..formats.sentence import Sentence
from .presets import Request, fill_config
from .progress import format_scores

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


def save(nlp: Language, folder: Path) -> None:
    """Save a fresh copy, which holds neither the training text nor the paths to it."""
    config = nlp.config.copy()
    config["paths"] = dict.fromkeys(config["paths"])
    for name, pipe in nlp.components:
        if isinstance(pipe, GraphComponent):
            config["components"][name].update(pipe.constraints._asdict())
    clean = util.load_model_from_config(config)
    clean.from_bytes(nlp.to_bytes(exclude=["vocab"]), exclude=["vocab", "config"])
    if nlp.vocab.vectors.size:
        for key in filter(nlp.vocab.strings.__contains__, nlp.vocab.vectors.key2row):
            clean.vocab.strings.add(nlp.vocab.strings[key])
        clean.vocab.vectors = nlp.vocab.vectors
    clean.meta["requirements"] = [f"spacy-depgen>={__version__}"]
    clean.to_disk(folder)


@contextmanager
def replacing_folder(path: Path) -> Iterator[Path]:
    """A temporary folder that takes the place of `path` if the block succeeds."""
    path = path.resolve()
    is_pipeline = (path / "config.cfg").is_file() and (path / "meta.json").is_file()
    if path.exists() and not (is_pipeline or (path.is_dir() and not any(path.iterdir()))):
        raise DepgenError(f"{path} exists and is not a pipeline. Choose another --output.")
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=f".{path.name}.", dir=path.parent) as scratch:
        new, old = Path(scratch) / "new", Path(scratch) / "old"
        yield new
        if path.exists():
            _carry_over(path, new)
            path.rename(old)
        new.rename(path)


def _carry_over(old: Path, new: Path) -> None:
    """Keep what the user put beside an earlier pipeline."""
    components = util.load_config(old / "config.cfg")["components"] if any(old.iterdir()) else ()
    for entry in old.iterdir():
        if entry.name not in components and not (new / entry.name).exists():
            (shutil.copytree if entry.is_dir() else shutil.copy2)(entry, new / entry.name)
