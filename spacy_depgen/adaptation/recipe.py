"""The stages in their order. docs/adaptation.md has the ablation that chose them."""

import shutil
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from spacy.language import Language
from spacy.training import Example

from .. import load
from ..errors import DepgenError
from ..formats.docs import to_doc, words_doc
from ..formats.paths import files_in
from ..lexical.corpus import Corpus
from ..training.run import calibrate
from ..training.saving import replacing_folder
from .labelling import label
from .report import report
from .source import Source
from .stages import Stages, stamps
from .student import train_student
from .teacher import train_teacher, train_vectors, with_parser_of
from .voting import keep_agreed, train_voter, voter_presets

WORDS = 1_000_000


@dataclass(frozen=True)
class Recipe:
    """Each method runs its stage unless it is done, and gives the path of its result."""

    source: Source
    corpus: Corpus
    stages: Stages
    words: int = WORDS  # to label

    def vectors(self) -> Path:
        source, corpus = self.source, self.corpus
        files = (
            *files_in([str(source.nlp.path)]),
            *source.train,
            *source.dev,
            *files_in(corpus.paths),
        )
        inputs = stamps(files), len(source.dev), corpus.encoding, corpus.one_per_line
        return self.stages.run("vectors", inputs, partial(train_vectors, source, corpus))

    def teacher(self, vectors: Path) -> Path:
        make = partial(train_teacher, self.source, self.corpus, vectors)
        return self.stages.run("teacher", (vectors.name, self._source_sizes), make)

    @property
    def _source_sizes(self) -> list[int]:
        """How the files are grouped decides their shares."""
        return [len(files_in([path])) for path in self.corpus.paths]

    def labelled(self, teacher: Path) -> Path:
        def make(path: Path) -> None:
            nlp = load(teacher)
            if self.source.is_neural:
                nlp = with_parser_of(nlp, self.source)
                nlp.select_pipes(enable=self.source.up_to_parser)
            label(nlp, self.corpus, self.words, path)

        return self.stages.run("labelling", (teacher.name, self.words), make)

    def agreed(self, vectors: Path, labelled: Path) -> Path:
        voters = [
            self.stages.run("voter", (vectors.name, name), partial(train_voter, self.source, name))
            for name in voter_presets(self.source)
        ]
        make = partial(keep_agreed, labelled, voters, self.corpus.engine)
        return self.stages.run("voting", labelled.name, make) if voters else labelled

    def student(self, teacher: Path, labelled: Path) -> Path:
        source = self.source

        def start() -> Language:
            return with_parser_of(load(teacher), source) if source.is_neural else source.copy()

        def make(folder: Path) -> None:
            nlp, clean = start(), start()
            train_student(nlp, source, labelled, self.words)
            dev = [
                Example(words_doc(s, nlp.vocab, source.gold_tags), to_doc(s, nlp.vocab))
                for s in source.dev_sentences
            ]
            with nlp.select_pipes(enable=source.up_to_parser):
                calibrate(nlp, dev, [source.name])
            for name in source.learners:  # so that the raw text's strings stay behind
                clean.get_pipe(name).from_bytes(nlp.get_pipe(name).to_bytes())
            clean.meta["performance"] = {}  # the old model's
            clean.to_disk(folder)

        return self.stages.run("student", (teacher.name, labelled.name), make)


def adapt(source: Source, corpus: Corpus, output: Path, words: int, work: Path | None) -> None:
    """work: where to keep the stages. By default they lie beside `output` until it is saved."""
    source.check()
    for path in (*source.train, *source.dev, *files_in(corpus.paths)):
        if not path.is_file():
            raise DepgenError(f"{path} is read more than once, so it must be a file, not a pipe.")
    if next(corpus.items(), None) is None:
        raise DepgenError(f"There is no text in {', '.join(map(str, corpus.paths))}.")
    output = output.resolve()
    stages = Stages(work or output.with_name(f"{output.name}.stages"))
    _check_apart(stages.folder, output, source, corpus)
    recipe = Recipe(source, corpus, stages, words)
    with replacing_folder(output) as folder:
        vectors = recipe.vectors()
        teacher = recipe.teacher(vectors)
        labelled = recipe.labelled(teacher)
        shutil.copytree(recipe.student(teacher, recipe.agreed(vectors, labelled)), folder)
        names = list(map(str, corpus.paths))
        print(f"\n{report(source, load(folder), names, vectors, labelled)}\n")
    if work is None:
        stages.clear()
    print(f"Saved the pipeline to {output}")


def _check_apart(work: Path, output: Path, source: Source, corpus: Corpus) -> None:
    """Or a second run would read what the first has written."""
    for folder in (source.nlp.path, *corpus.paths):
        for written in (work, output):
            if written.resolve().is_relative_to(Path(str(folder)).resolve()):
                raise DepgenError(f"{written} must lie outside {folder}, which is an input.")
