"""`depgen distill`."""

from typing import Annotated

import typer

from ..adaptation import distilling, recipe
from ..adaptation.source import AnySource
from ..errors import DepgenError
from ..running.loading import load_to_learn
from .app import command
from .inputs import TextOptions
from .options import (
    CommandWithLists,
    DevFiles,
    OutputFolder,
    RawText,
    Size,
    Treebanks,
    WordCount,
    WorkFolder,
    split_overrides,
)
from .outputs import refuse_overwriting


@command("distill", cls=CommandWithLists, context_settings={"ignore_unknown_options": True})
def distill(
    arguments: Annotated[list[str], typer.Argument(metavar="TEACHER", help="Any pipeline.")],
    train: Treebanks,
    raw: RawText,
    output: OutputFolder,
    preset: Annotated[
        str | None,
        typer.Option(help="The student. Default: one with the teacher's heads."),
    ] = None,
    size: Size = None,
    start: Annotated[
        str | None, typer.Option("--from", metavar="MODEL", help="A student to teach further.")
    ] = None,
    like: Annotated[
        str | None,
        typer.Option(metavar="MODEL", help="Take words and dictionary from this, not the teacher."),
    ] = None,
    dev: DevFiles = None,
    words: WordCount = recipe.WORDS,
    work: WorkFolder = None,
    *,
    reading: TextOptions,
) -> None:
    """Teach a small pipeline what a large one knows. Run it again to resume.

    Override any value of the student's config with --section.key VALUE, and of the teacher's with
    --teacher.section.key VALUE.
    """
    names, overrides = split_overrides(arguments, "distill")
    if len(names) != 1:
        raise DepgenError(f"Name one teacher, not {len(names)}. See `depgen distill --help`.")
    corpus = reading.corpus(raw)
    if start and (preset or size):
        raise DepgenError("--from keeps the student's network. Leave out --preset and --size.")
    refuse_overwriting(output, start, like)
    prefixed = [key for key in overrides if key.startswith("teacher.")]
    for_teacher = {key.removeprefix("teacher."): overrides.pop(key) for key in prefixed}
    teacher = AnySource(load_to_learn(names[0], for_teacher), train, dev or [], corpus.encoding)
    of_model = {key: x for key, x in overrides.items() if key.startswith("components.")}
    segmenter = load_to_learn(like) if like else None
    first = load_to_learn(start, of_model) if start else None
    student = distilling.Student(preset, overrides, segmenter, first, size)
    distilling.distill(teacher, corpus, output, words, work, student)
