"""Adapting with nothing but raw text: new words first, and then self-training."""

import shutil
from dataclasses import replace
from functools import partial
from pathlib import Path

import srsly
from spacy.language import Language

from ..lexical.vectors import WordVectors
from ..running.corpus import Corpus
from ..running.loading import load_to_learn
from ..training.checkpoints import Checkpoint
from ..training.fine_tuning import configure
from ..training.loop import Run, train_to_best
from ..training.presets import Request
from .new_terms import add_new_terms
from .new_words import add_new_words, word_embedding
from .recipe import Recipe, following
from .report import raw_report
from .source import RawSource
from .student import steps_for

MOST_WORDS, PASSES, CHECKPOINT_STEPS = 50_000, 1.5, 500
FINDINGS = "findings.json"
SETTINGS = {
    "training.max_epochs": 0,
    "training.dropout": 0.3,
    "training.batcher.size": 1000,
    "training.eval_frequency": CHECKPOINT_STEPS,
    "training.optimizer.weight_decay": 0.0,
    "training.optimizer.lazy": True,
    "training.optimizer.learn_rate.initial_rate": 0.002,
}


def adapt_from_raw(
    source: RawSource,
    corpus: Corpus,
    output: Path,
    words: int,
    work: Path | None,
    teacher: Language | None = None,
) -> None:
    with following(source, corpus, output, words, work) as (recipe, folder):
        make = partial(_with_new_words, recipe)
        start = recipe.stages.run("words", recipe.vector_inputs, make)
        labelled = recipe.labelled_by(teacher or load_to_learn(start))
        inputs = start.name, labelled.name, words
        student = recipe.stages.run("student", inputs, partial(_student, recipe, start, labelled))
        shutil.copytree(student, folder)
        findings = srsly.read_json(start / FINDINGS)
        print(f"\n{raw_report(source.nlp, load_to_learn(folder), findings, labelled)}\n")


def _with_new_words(recipe: Recipe, folder: Path) -> None:
    source, nlp = recipe.source, recipe.source.copy()
    terms = add_new_terms(nlp.tokenizer, recipe.corpus)
    reading = replace(source, nlp=source.copy())  # whose vocabulary may fill with the text's words
    if terms:
        reading.nlp.tokenizer.from_bytes(nlp.tokenizer.to_bytes())
    vectors = replace(recipe, source=reading).vectors(is_small=True)
    found = add_new_words(nlp.get_pipe(source.name), WordVectors.load(str(vectors), MOST_WORDS))
    nlp.meta["performance"] = {}  # the old model's
    nlp.to_disk(folder)
    srsly.write_json(folder / FINDINGS, {"words": list(zip(*found, strict=True)), "terms": terms})


def _student(recipe: Recipe, start: Path, labelled: Path, folder: Path) -> None:
    nlp, result, name = load_to_learn(start), load_to_learn(start), recipe.source.name
    steps = steps_for(labelled, PASSES / SETTINGS["training.batcher.size"])
    request = Request("", [labelled], [labelled], None)
    configure(nlp, request, SETTINGS | {"training.max_steps": steps}, [name])
    path = recipe.stages.path("checkpoint", (start.name, labelled.name, steps))
    run = Run(Checkpoint(path, path.name, path.exists()), recipe.corpus.engine.local_workers)
    train_to_best(nlp, lambda: (0.0, {}), run)  # with no gold to choose by, the last weights win
    path.unlink(missing_ok=True)
    # There is no treebank to rehearse. The network's other weights would forget the old domain
    # and gain nothing on the new one, so they stay, and so does the calibration.
    old, new = (word_embedding(x.get_pipe(name)) for x in (result, nlp))
    old.set_param("E", new.get_param("E"))
    result.to_disk(folder)
