"""A small pipeline that learns what a large one knows, from the text that it labels."""

import shutil
import time
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any

from spacy.language import Language
from thinc.api import Config

from ..components.base import Component
from ..errors import DepgenError
from ..formats.corpus import read_part
from ..formats.paths import files_in, stamps
from ..formats.sentence import Sentence
from ..formats.treebank import write
from ..running import parsing
from ..running.corpus import Corpus
from ..running.loading import load_to_learn
from ..scoring.significance import compare
from ..training.fine_tuning import configure
from ..training.overrides import with_overrides
from ..training.presets import Request, fill_config, mix_in, set_corpora, word_embeddings
from ..training.run import initialized
from ..training.saving import save
from .recipe import following
from .sentences import sentence_finders, teach_sentences, training_only
from .source import AnySource
from .stages import Stages
from .student import plan_student
from .teacher import vectors_layer

PASSES, GOLD_SHARE, VECTOR_WORDS = 12, 0.2, 40_000
AUGMENTER = {"@augmenters": "depgen.Casual.v1", "share": 0.15, "headlines": 0.15}
FURTHER = {
    "training.dropout": 0.1,
    "training.batcher.size": 1000,
    "training.optimizer.weight_decay": 0.05,
    "training.optimizer.learn_rate.initial_rate": 0.003,
}


@dataclass(frozen=True)
class Student:
    preset: str | None = None
    overrides: dict[str, Any] = field(default_factory=dict)
    like: Language | None = None  # whose words and dictionary it takes, if not the teacher's
    start: Language | None = None  # a trained one to go on from
    size: str | None = None


def distill(
    teacher: AnySource,
    corpus: Corpus,
    output: Path,
    words: int,
    work: Path | None,
    student: Student,
) -> None:
    segmenter, overrides = student.like or student.start, student.overrides
    like = student.start or segmenter or teacher.nlp
    preset = student.preset or _preset_for(teacher, student.size)
    request = Request(
        preset, teacher.train, teacher.dev, like.lang or "xx", encoding=teacher.encoding
    )
    request = replace(request, size=student.size)
    config = (
        _student_config(teacher, like, request, overrides) if not student.start else like.config
    )
    with following(teacher, corpus, output, words, work) as (recipe, folder):
        has_vectors = word_embeddings(config) and not student.start
        vectors = (
            replace(recipe, source=replace(teacher, nlp=like)).vectors(True)
            if has_vectors
            else None
        )
        labelled = recipe.labelled_by(teacher.nlp, segmenter)
        if lacking := _lacking(teacher):
            request = replace(request, train=_completed(teacher, lacking, recipe.stages))
        if teacher.makes_names and not (student.preset or student.start):
            _add_name_head(config, request)
        files = stamps(files_in([*request.train, *request.dev, str(like.path)]))
        inputs = vectors and vectors.name, labelled.name, words, config.to_str(), overrides, files

        def make_network(path: Path) -> None:
            if nlp := student.start:
                configure(
                    nlp,
                    request,
                    FURTHER | overrides,
                    [name for name, pipe in nlp.pipeline if isinstance(pipe, Component)],
                )
            else:
                config["paths"] |= {"domain_vectors": vectors and str(vectors)}
                config["paths"]["train"] = list(map(str, request.train))
                nlp = initialized(config, request, like, teacher.nlp)
            _plan(nlp.config, labelled, overrides, is_new=not student.start)
            with training_only(nlp, sentences=False):
                nlp = recipe.taught(nlp, inputs, new_words=True)
            halve_precision(nlp)
            save(nlp, path)

        def add_sentences(path: Path) -> None:
            nlp = load_to_learn(result)
            set_corpora(nlp.config, request, False)
            mix_in(nlp.config, labelled, 1 - GOLD_SHARE)
            checkpoint = recipe.stages.path("checkpoint", result.name)
            teach_sentences(nlp, labelled, checkpoint, corpus.engine.local_workers)
            halve_precision(nlp)
            save(nlp, path)

        result = recipe.stages.run("student", inputs, make_network)
        if sentence_finders(load_to_learn(result)):
            result = recipe.stages.run("sentences", result.name, add_sentences)
        shutil.copytree(result, folder)
        print(f"\n{_report(teacher, load_to_learn(folder))}\n")


def _preset_for(teacher: AnySource, size: str | None) -> str:
    if teacher.makes_roles:
        return "all" if teacher.makes_graphs else "roles"
    names = ("trees", "graphs", "both") if size else ("biaffine", "semantic", "joint")
    return names[teacher.makes_graphs * (1 + teacher.makes_trees)]


def _lacking(teacher: AnySource) -> list[str]:
    """What the teacher finds and the treebanks have none of: "propositions" and "names"."""
    found = {"propositions": teacher.makes_roles, "names": teacher.makes_names}
    sentences = teacher.train_sentences
    return [x for x in found if found[x] and not any(getattr(own, x)() for own in sentences)]


def _completed(teacher: AnySource, lacking: list[str], stages: Stages) -> list[Path]:
    """The treebanks with those layers from the teacher, since a student takes its labels there."""

    def make(source: Path, path: Path) -> None:
        def sentences() -> Iterator[Sentence]:
            for batch in parsing.batches(read_part([source], encoding=teacher.encoding)):
                parsed = parsing.parse_batch(teacher.nlp, batch, parsing.Settings())
                for sentence, own in zip(batch, parsed, strict=True):
                    assert isinstance(sentence, Sentence)
                    for layer in lacking:
                        getattr(sentence, f"set_{layer}")(getattr(own, layer)())
                    yield sentence

        write(sentences(), path, "conllup")

    made_by = stamps(files_in([str(teacher.nlp.path)])), lacking
    return [stages.run("roles", (made_by, stamps([x])), partial(make, x)) for x in teacher.train]


def _add_name_head(config: Config, request: Request) -> None:
    """Unless the teacher found no name in the treebanks, from which it would take its types."""
    heads = config["components"]["parser"].get("heads")
    if heads and any(x.names() for x in read_part(request.train, encoding=request.encoding)):
        heads.setdefault("names", {"@misc": "depgen.NameHead.v1"})


def _student_config(
    teacher: AnySource, like: Language, request: Request, overrides: dict[str, Any]
) -> Config:
    config = fill_config(request)
    config["paths"]["domain_vectors"] = None
    for embed in word_embeddings(config):
        embed["vectors"] = vectors_layer(like, embed["width"]) | {"max_words": VECTOR_WORDS}
    config = with_overrides(config, overrides)
    for embed in word_embeddings(config):
        embed["vectors"] = embed["vectors"] and embed["vectors"] | {"width": embed["width"]}
    for component in config["components"].values():
        if not component.get("factory", "").startswith("depgen_"):
            raise DepgenError(f"A student has only our components, unlike '{request.preset}'.")
        assigns = Language.get_factory_meta(component["factory"]).assigns
        has_tree = "tree" in component["heads"] if "heads" in component else "token.head" in assigns
        if has_tree and not teacher.makes_trees:
            raise DepgenError(f"The teacher makes no trees for '{request.preset}' to learn.")
    return config


def _plan(config: Config, labelled: Path, overrides: dict[str, Any], is_new: bool) -> None:
    """A config that counts in steps alone keeps its number. Any other gets at least as many as it
    would take on the treebank."""
    training, own = config["training"], config.get("vars", {})
    fewest = training["max_steps"] if is_new else 1
    if is_new and training["max_epochs"] == 0:
        overrides = {"training.max_steps": fewest, **overrides}
    passes = PASSES if word_embeddings(config) else 3
    reading = {"augmenter": AUGMENTER, "soft_heads": True}
    plan_student(config, labelled, own.get("gold_share", GOLD_SHARE), passes, overrides, **reading)
    if "training.max_steps" in overrides:
        fewest = training["max_steps"] = overrides["training.max_steps"]
    training["max_steps"] = max(training["max_steps"], fewest)
    if "training.optimizer.lazy" not in overrides and "depgen" in str(training["optimizer"]):
        training["optimizer"]["lazy"] = True


def halve_precision(nlp: Language) -> None:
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
