"""A small pipeline that learns what a large one knows, from the text that it labels."""

import shutil
import time
from dataclasses import replace
from pathlib import Path
from typing import Any

from spacy.language import Language
from thinc.api import Config

from ..components.base import Component
from ..errors import DepgenError
from ..formats.paths import stamps
from ..running.corpus import Corpus
from ..running.loading import load
from ..scoring.significance import compare
from ..training.overrides import with_overrides
from ..training.presets import Request, fill_config, word_embeddings
from ..training.run import calibrate, initialized
from ..training.saving import save
from .recipe import following
from .source import AnySource
from .student import Course, train_student
from .teacher import vectors_layer

PASSES, GOLD_SHARE, CASUAL_SHARE, SWAPPED_SHARE = 12, 0.2, 0.15, 0.6
VECTOR_WORDS = 40_000


def distill(
    teacher: AnySource,
    corpus: Corpus,
    output: Path,
    words: int,
    work: Path | None,
    preset: str | None,
    overrides: dict[str, Any],
) -> None:
    """preset: the student's, with `overrides` for its config."""
    kinds = {(True, True): "joint", (False, True): "semantic"}
    preset = preset or kinds.get((teacher.makes_trees, teacher.makes_graphs), "biaffine")
    lang = teacher.nlp.lang or "xx"
    request = Request(preset, teacher.train, teacher.dev, lang, encoding=teacher.encoding)
    config = _student_config(teacher, request, overrides)
    with following(teacher, corpus, output, words, work) as (recipe, folder):
        vectors = recipe.vectors(is_small=True) if word_embeddings(config) else None
        labelled = recipe.labelled_by(teacher.nlp)
        inputs = (
            vectors and vectors.name,
            labelled.name,
            config.to_str(),
            stamps([*teacher.train, *teacher.dev]),
        )

        def make(path: Path) -> None:
            config["paths"]["domain_vectors"] = vectors and str(vectors)
            course = _course(config)
            nlp = initialized(config, request, like=teacher.nlp)
            course = replace(course, min_steps=nlp.config["training"]["max_steps"])
            train_student(nlp, nlp.pipe_names, teacher, labelled, course)
            save_student(nlp, teacher, path)

        shutil.copytree(recipe.stages.run("student", inputs, make), folder)
        print(f"\n{_report(teacher, load(folder))}\n")


def _student_config(teacher: AnySource, request: Request, overrides: dict[str, Any]) -> Config:
    config = fill_config(request)
    config["paths"]["domain_vectors"] = None
    for embed in word_embeddings(config):
        embed["vectors"] = vectors_layer(teacher.nlp, embed["width"]) | {"max_words": VECTOR_WORDS}
    config = with_overrides(config, overrides)
    for embed in word_embeddings(config):
        embed["vectors"] = embed["vectors"] and embed["vectors"] | {"width": embed["width"]}
    for component in config["components"].values():
        if not component.get("factory", "").startswith("depgen_"):
            raise DepgenError(f"A student has only our components, unlike '{request.preset}'.")
        assigns = Language.get_factory_meta(component["factory"]).assigns
        if "token.head" in assigns and not teacher.makes_trees:
            raise DepgenError(f"The teacher makes no trees for '{request.preset}' to learn.")
    return config


def _course(config: Config) -> Course:
    """As the preset would train, as far as it says."""
    training = config.interpolate()["training"]
    optimizer = training.get("optimizer", {})
    rate = optimizer.get("learn_rate", Course.rate)
    size = training["batcher"]["size"]
    return Course(
        steps=training["max_steps"] or 10**9,
        passes=PASSES if word_embeddings(config) else 3,
        batch_words=size if isinstance(size, int) else Course.batch_words,
        gold_share=GOLD_SHARE,
        dropout=training.get("dropout", 0.0),
        rate=rate.get("initial_rate", Course.rate) if isinstance(rate, dict) else rate,
        weight_decay=optimizer.get("weight_decay", 0.0),
        casual_share=CASUAL_SHARE,
        swapped_share=SWAPPED_SHARE,
        is_distilled=True,
    )


def save_student(nlp: Language, teacher: AnySource, folder: Path) -> None:
    _halve_precision(nlp)
    calibrate(nlp, teacher.dev_examples(nlp), nlp.pipe_names)
    save(nlp, folder)


def _halve_precision(nlp: Language) -> None:
    """Such weights are stored in half the space, and prediction rounds them further anyway."""
    for _, pipe in nlp.pipeline:
        for node in pipe.model.walk() if isinstance(pipe, Component) and pipe.model else ():
            for name in node.param_names:
                node.set_param(name, node.get_param(name).astype("float16").astype("float32"))


def _report(teacher: AnySource, student: Language) -> str:
    words = sum(len(sentence.words) for sentence in teacher.dev_sentences)
    arcs, speeds, sizes = [], [], []
    for nlp in (teacher.nlp, student):
        nlp("Warm up.")
        start = time.process_time()
        arcs.append(teacher.dev_arcs(nlp))
        speeds.append(words / max(time.process_time() - start, 1e-3))
        sizes.append(sum(f.stat().st_size for f in Path(str(nlp.path)).rglob("*") if f.is_file()))
    *scores, _ = compare(arcs[0], arcs[1])
    rows = zip(("teacher", "student"), scores, speeds, sizes, strict=True)
    header = f"{'':8}{'dev LF' if teacher.makes_graphs else 'dev LAS':>8}{'words/s':>10}{'MB':>8}"
    lines = [f"{name:8}{x:8.2f}{speed:10,.0f}{size / 1e6:8.1f}" for name, x, speed, size in rows]
    if not teacher.dev:
        lines.append("That is a tenth of --train. If the teacher trained on it, name its --dev.")
    return "\n".join([header, *lines])
