"""`depgen adapt`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from ..adaptation import distilling, recipe
from ..adaptation.from_raw import Guidance, adapt_from_raw
from ..adaptation.source import AnySource, RawSource, Source
from ..errors import DepgenError
from ..neural.embeddings.transformer import encoders_in
from ..running.loading import load_to_learn
from .app import ModelName, command
from .inputs import TextOptions
from .options import (
    CommandWithLists,
    DevFiles,
    OutputFolder,
    RawText,
    WordCount,
    WorkFolder,
)
from .outputs import refuse_overwriting


@command("adapt", cls=CommandWithLists)
def adapt(
    model: ModelName,
    raw: RawText,
    output: OutputFolder,
    train: Annotated[
        list[Path] | None,
        typer.Option(metavar="TREEBANK...", help="The model's treebanks, if you have them."),
    ] = None,
    dev: DevFiles = None,
    words: WordCount = recipe.WORDS,
    work: WorkFolder = None,
    teacher: Annotated[
        str | None,
        typer.Option(help="A better pipeline, such as fr-trf, to label the text."),
    ] = None,
    rehearse: Annotated[
        list[Path] | None,
        typer.Option(metavar="TEXT...", help="General text, on which it is to parse as it did."),
    ] = None,
    *,
    reading: TextOptions,
) -> None:
    """Adapt a pipeline to a domain from its raw text. Run it again to resume."""
    corpus = reading.corpus(raw)
    refuse_overwriting(output, teacher, *(rehearse or ()))
    if train and rehearse:
        raise DepgenError("With --train, give general text as a further argument of --raw.")
    source = Source(load_to_learn(model), train or [], dev or [], corpus.encoding)
    if any(encoders_in(getattr(pipe, "model", None)) for _, pipe in source.nlp.pipeline):
        if teacher:
            raise DepgenError(f"{model} is a transformer and teaches itself. Leave out --teacher.")
        if not train:
            raise DepgenError(f"{model} is a transformer, whose student needs a treebank: --train.")
        # A transformer is too slow to be the result, and has nothing to learn from itself.
        teaching = AnySource(source.nlp, train, dev or [], corpus.encoding)
        return distilling.distill(teaching, corpus, output, words, work, distilling.Student())
    teaching_model = load_to_learn(teacher) if teacher else None
    if (
        teaching_model
        and teaching_model.lang != source.nlp.lang
        and "xx" not in (teaching_model.lang, source.nlp.lang)
    ):
        raise DepgenError(
            f"{teacher} is for '{teaching_model.lang}', and {model} for '{source.nlp.lang}'."
        )
    if train:
        return recipe.adapt(source, corpus, output, words, work, teaching_model)
    if dev:
        raise DepgenError("--dev goes with --train. Score the result with `depgen evaluate`.")
    guidance = Guidance(teaching_model, replace(corpus, paths=rehearse) if rehearse else None)
    adapt_from_raw(
        RawSource(source.nlp, [], [], corpus.encoding), corpus, output, words, work, guidance
    )
