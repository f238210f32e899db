"""The stages in their order. docs/adaptation.md has the ablation that chose them."""

import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from spacy.language import Language

from ..errors import DepgenError
from ..formats.paths import files_in, stamps
from ..running.corpus import Corpus
from ..running.labelling import Labeller, label
from ..running.loading import load_to_learn
from ..training.checkpoints import Checkpoint
from ..training.fine_tuning import configure
from ..training.loop import Run
from ..training.presets import Request
from ..training.run import run_training
from ..training.saving import replacing_folder
from .report import report
from .source import Source
from .stages import Stages
from .student import NEW_WORD_COUNT, plan_student
from .teacher import train_teacher, train_vectors, with_parser_of
from .voting import keep_agreed, train_voter, voter_presets

WORDS, GOLD_SHARE, PASSES = 1_000_000, 0.3, 5
STUDENT = {
    "training.batcher.size": 600,
    "training.optimizer.weight_decay": 0.05,
    "training.optimizer.learn_rate.initial_rate": 0.004,
}


@dataclass(frozen=True)
class Recipe:
    """Each method runs its stage unless it is done, and gives the path of its result."""

    source: Source
    corpus: Corpus
    stages: Stages
    words: int = WORDS  # to label

    @property
    def vector_inputs(self) -> tuple:
        source = self.source
        files = *files_in([str(source.nlp.path)]), *source.train, *source.dev
        return stamps(files), len(source.dev), self._text_inputs

    def vectors(self, is_small: bool = False) -> Path:
        make = partial(train_vectors, self.source, self.corpus, is_small=is_small)
        return self.stages.run("vectors", (self.vector_inputs, is_small), make)

    def teacher(self, vectors: Path) -> Path:
        make = partial(train_teacher, self.source, self.corpus, vectors)
        return self.stages.run("teacher", (vectors.name, self._source_sizes), make)

    @property
    def _source_sizes(self) -> list[int]:
        """How the files are grouped decides their shares."""
        return [len(files_in([path])) for path in self.corpus.paths]

    def labelled(self, teacher: Path) -> Path:
        nlp = load_to_learn(teacher)
        if self.source.is_neural:
            nlp = with_parser_of(nlp, self.source)
            nlp.select_pipes(enable=self.source.up_to_parser)
        return self._labelled(Labeller(nlp), teacher.name)

    def labelled_by(self, teacher: Language, segmenter: Language | None = None) -> Path:
        """By a pipeline that is given. segmenter: finds the words and sentences in its place."""
        pipelines = (nlp for nlp in (teacher, segmenter) if nlp is not None)
        inputs = [(stamps(files_in([str(x.path)])), x.config.to_str()) for x in pipelines]
        return self._labelled(Labeller(teacher, segmenter), (inputs, self._text_inputs))

    def _labelled(self, labeller: Labeller, inputs: object) -> Path:
        """Not a stage like the others, since it keeps whatever parts it has finished."""
        folder, start = self.stages.path("labelling", inputs), time.monotonic()
        label(labeller, self.corpus, self.words, folder)
        print(f"labelling: done in {time.monotonic() - start:.0f} s", flush=True)
        return folder

    def taught(self, nlp: Language, inputs: object, new_words: bool) -> Language:
        """Train by its config, from the last checkpoint of a run with the same inputs."""
        path = self.stages.path("checkpoint", inputs)
        checkpoint = Checkpoint(path, path.name, resume=path.exists())
        workers = self.corpus.engine.local_workers
        nlp = run_training(nlp, Run(checkpoint, workers, NEW_WORD_COUNT * new_words))
        path.unlink(missing_ok=True)
        return nlp

    @property
    def _text_inputs(self) -> tuple:
        corpus = self.corpus
        files = stamps(files_in(corpus.paths))
        return files, self._source_sizes, corpus.encoding, corpus.one_per_line, corpus.text_field

    def agreed(self, vectors: Path, labelled: Path) -> Path:
        voters = [
            self.stages.run("voter", (vectors.name, name), partial(train_voter, self.source, name))
            for name in voter_presets(self.source)
        ]
        make = partial(keep_agreed, labelled, voters, self.corpus.engine)
        return self.stages.run("voting", (labelled.name, self.words), make) if voters else labelled

    def student(self, teacher: Path, labelled: Path, is_distilled: bool = False) -> Path:
        """Unless it is distilled, the student has to find the teacher's answers with words hidden,
        and so learns what the teacher could not."""
        source, inputs = self.source, (teacher.name, labelled.name, self.words)
        steps = max(self.words // (100 if is_distilled else 420), 1)

        def start() -> Language:
            return (
                with_parser_of(load_to_learn(teacher), source)
                if source.is_neural
                else source.copy()
            )

        def make(folder: Path) -> None:
            nlp, clean = start(), start()
            request = Request("", source.train, source.dev, None, encoding=source.encoding)
            settings = STUDENT | {"training.dropout": 0.2 if is_distilled else 0.3}
            configure(nlp, request, settings, source.learners)
            plan_student(nlp.config, labelled, GOLD_SHARE, PASSES, {}, soft_heads=is_distilled)
            training = nlp.config["training"]
            training["max_steps"] = min(training["max_steps"], steps)
            # The dev set is of the source domain, and would choose weights that have adapted less.
            training["eval_frequency"] = training["max_steps"]
            with nlp.select_pipes(enable=source.up_to_parser):
                self.taught(nlp, inputs, is_distilled)
            for name in source.learners:  # so that the raw text's strings stay behind
                clean.get_pipe(name).from_bytes(nlp.get_pipe(name).to_bytes())
            clean.meta["performance"] = {}  # the old model's
            clean.to_disk(folder)

        return self.stages.run("student", inputs, make)


def adapt(
    source: Source,
    corpus: Corpus,
    output: Path,
    words: int,
    work: Path | None,
    teacher: Language | None = None,
) -> None:
    """teacher: a pipeline to label the text, in place of one that is trained here."""
    with following(source, corpus, output, words, work) as (recipe, folder):
        vectors = recipe.vectors()
        if teacher is None:
            own = recipe.teacher(vectors)
            labelled = recipe.labelled(own)
            student = recipe.student(own, recipe.agreed(vectors, labelled))
        else:
            labelled = recipe.labelled_by(teacher)
            # A linear student starts from the source pipeline, which the vectors' name tells apart.
            start = recipe.teacher(vectors) if source.is_neural else vectors
            student = recipe.student(start, labelled, is_distilled=True)
        shutil.copytree(student, folder)
        names = list(map(str, corpus.paths))
        print(f"\n{report(source, load_to_learn(folder), names, vectors, labelled)}\n")


@contextmanager
def following(
    source: Source, corpus: Corpus, output: Path, words: int, work: Path | None
) -> Iterator[tuple[Recipe, Path]]:
    """Checks the inputs, and gives the recipe and the folder that is to become `output`.

    work: where to keep the stages. By default they lie beside `output` until it is saved.
    """
    source.check()
    for path in files_in([*source.train, *source.dev, *corpus.paths]):
        if not path.is_file():
            raise DepgenError(f"{path} is read more than once, so it must be a file, not a pipe.")
    if next(corpus.items(), None) is None:
        raise DepgenError(f"There is no text in {', '.join(map(str, corpus.paths))}.")
    output = output.resolve()
    stages = Stages(work or output.with_name(f"{output.name}.stages"))
    _check_apart(stages.folder, output, source, corpus)
    with replacing_folder(output) as folder:
        yield Recipe(source, corpus, stages, words), folder
    if work is None:
        stages.clear()
    print(f"Saved the pipeline to {output}")


def _check_apart(work: Path, output: Path, source: Source, corpus: Corpus) -> None:
    """Or a second run would read what the first has written."""
    for folder in (source.nlp.path, *corpus.paths):
        for written in (work, output):
            if written.resolve().is_relative_to(Path(str(folder)).resolve()):
                raise DepgenError(f"{written} must lie outside {folder}, which is an input.")
