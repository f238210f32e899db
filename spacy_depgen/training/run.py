"""From a request to a saved pipeline."""

import warnings
from pathlib import Path

from spacy import util
from spacy.language import Language
from spacy.training import Example
from spacy.training.initialize import init_nlp
from spacy.training.loop import create_evaluation_callback
from spacy.vocab import create_vocab
from thinc.api import Config

from ..components.base import Component
from ..components.linear.graph_based import GraphBasedParser
from ..errors import DepgenError
from ..formats.corpus import read_numbered, reference_doc
from ..formats.paths import files_in, stamps
from ..formats.sentence import Sentence
from . import fine_tuning
from .checkpoints import Checkpoint
from .inheriting import initialized_like
from .loop import Run, train_to_best
from .presets import Request, fill_config
from .progress import format_scores
from .raw_text import choose_tokenizer, raw_text_scores
from .saving import replacing_folder, save

EVALUATIONS = 5
CALIBRATION_SENTENCES = 2000


def train_pipeline(
    request: Request, output: Path, resume: bool = False, workers: int | None = None
) -> None:
    path = output.resolve().with_name(f"{output.resolve().name}.checkpoint")
    with replacing_folder(output) as folder:
        nlp = fine_tuning.loaded(request) if request.base else None
        config = fill_config(request) if nlp is None else nlp.config
        inputs = [config, stamps(files_in([*request.train, *request.dev, *request.rehearse]))]
        run = Run(Checkpoint(path, inputs, resume), workers)
        if nlp is None:
            nlp = initialized(config, request)
        else:
            _prepare_further_training(nlp, request, folder.with_name("rehearsal"))
        run_training(nlp, run)
        print(f"raw  {_from_raw_text(nlp)}")
        save(nlp, folder)
    path.unlink(missing_ok=True)
    print(f"Saved the pipeline to {output}")


def train_from_config(config: Config, request: Request, folder: Path) -> None:
    save(run_training(initialized(config, request)), folder)


def initialized(
    config: Config, request: Request, like: Language | None = None, teacher: Language | None = None
) -> Language:
    """The new pipeline takes the words and dictionary of `like`, and the rolesets of `teacher`."""
    # Reading ahead reports a malformed file before any time is spent.
    train, dev = (_read_corpus(config, name) for name in ("train", "dev"))
    fit_schedule(config, [len(sentence.words) for _, sentence in train], request)
    if like is not None:
        return initialized_like(like, config, teacher)
    if "tokenizer" not in config["nlp"]:
        lang = util.get_lang_class(config["nlp"]["lang"])
        vocab = create_vocab(lang.lang, lang.Defaults)
        docs = ([reference_doc(s, vocab, number) for number, s in own] for own in (train, dev))
        examples = ([Example(doc, doc) for doc in own] for own in docs)
        config["nlp"]["tokenizer"] = {"@tokenizers": choose_tokenizer(config, *examples)}
    return init_nlp(config)


def _prepare_further_training(nlp: Language, request: Request, scratch: Path) -> None:
    lengths = [len(sentence.words) for _, sentence in _read_corpus(nlp.config, "train")]
    _read_corpus(nlp.config, "dev")
    fit_schedule(nlp.config, lengths, request)
    examples = _examples(nlp, "train_corpus")
    if request.rehearse:  # as the pipeline parses it before it is changed
        fine_tuning.add_rehearsal(nlp, request, scratch)
    fine_tuning.make_room(nlp, examples)


def _read_corpus(config: Config, name: str) -> list[tuple[int, Sentence]]:
    corpus = config.interpolate()["corpora"][name]
    paths = [corpus["path"]] if isinstance(corpus["path"], str) else corpus["path"]
    sentences = list(read_numbered(paths, corpus["part"], corpus["encoding"]))
    if not sentences:
        raise DepgenError(f"There are no {name} sentences in {', '.join(paths)}.")
    return sentences


def _examples(nlp: Language, name: str) -> list[Example]:
    config = nlp.config.interpolate()
    (corpus,) = util.resolve_dot_names(config, [config["training"][name]])
    return list(corpus(nlp))


def fit_schedule(config: Config, lengths: list[int], request: Request) -> None:
    """Turn epochs into steps, which the learning rate's decay has to know in advance."""
    training = config["training"]
    if training["max_epochs"] > 0:
        settings = {"batcher": config.interpolate()["training"]["batcher"]}
        batcher = util.registry.resolve(settings)["batcher"]
        steps = training["max_epochs"] * sum(1 for _ in batcher([range(n) for n in lengths]))
        training["max_steps"] = min(steps, training["max_steps"] or steps)
    if "training.eval_frequency" not in request.overrides and training["max_epochs"] > 0:
        training["eval_frequency"] = max(-(-training["max_steps"] // EVALUATIONS), 20)


def run_training(nlp: Language, run: Run | None = None) -> Language:
    """Train, and return the weights that did best on the dev set."""
    config = nlp.config.interpolate()
    weights = config["training"]["score_weights"]
    (dev_corpus,) = util.resolve_dot_names(config, [config["training"]["dev_corpus"]])
    evaluate = create_evaluation_callback(nlp, dev_corpus, weights)
    scores = train_to_best(nlp, evaluate, run or Run())
    for _, pipe in nlp.pipeline:
        if (
            isinstance(pipe, GraphBasedParser)
            and (eta := pipe.choose_eta(lambda: evaluate()[0])) is not None
        ):
            print(f"Chose eta = {eta} on the dev set.")
            scores = evaluate()[1]
    frozen = config["training"]["frozen_components"]
    calibrate(nlp, list(dev_corpus(nlp)), [name for name in nlp.pipe_names if name not in frozen])
    nlp.meta["performance"] = {name: scores[name] for name in weights if name in scores}
    print(f"dev  {format_scores(scores, weights)}")
    before = util.registry.resolve({"callback": config["training"]["before_to_disk"]})["callback"]
    return before(nlp) if before else nlp


def _from_raw_text(nlp: Language) -> str:
    try:
        scores = raw_text_scores(nlp, _examples(nlp, "dev_corpus"))
    except DepgenError as error:  # no reason to lose the trained model
        return f"text could not be scored. {error}"
    return "  ".join(f"{name} {value:.2f}" for name, value in scores.items())


def calibrate(nlp: Language, dev: list[Example], names: list[str]) -> None:
    """The parsers among `names`, on the first sentences of the dev set."""
    docs = [example.predicted for example in dev[:CALIBRATION_SENTENCES]]
    for name, pipe in nlp.pipeline:
        if isinstance(pipe, Component) and pipe.sentences and name in names:
            pipe.sentences.choose_threshold(dev[:CALIBRATION_SENTENCES])
        if isinstance(pipe, Component) and (pipe.tree or pipe.roles) and name in names:
            examples = [
                Example(doc, example.reference) for doc, example in zip(docs, dev, strict=False)
            ]
            try:
                pipe.calibrate(examples)
            except DepgenError as error:  # no reason to lose the trained model
                warnings.warn(f"'{name}' is not calibrated. {error}", stacklevel=2)
        docs = list(nlp.pipe(docs, disable=[other for other in nlp.pipe_names if other != name]))
