"""`depgen adapt`."""

from typing import Annotated

import typer

from ..adaptation import distilling, recipe
from ..adaptation.source import AnySource, Source
from ..errors import DepgenError
from ..neural.embeddings.transformer import encoders_in
from ..running.corpus import Corpus
from ..running.engine import Engine
from ..running.loading import load_or_explain
from .app import Encoding, EngineName, ModelName, OnePerLine, TextField, Workers, command
from .options import (
    CommandWithLists,
    DevFiles,
    OutputFolder,
    RawText,
    Treebanks,
    WordCount,
    WorkFolder,
)


@command("adapt", cls=CommandWithLists)
def adapt(
    model: ModelName,
    train: Treebanks,
    raw: RawText,
    output: OutputFolder,
    dev: DevFiles = None,
    words: WordCount = recipe.WORDS,
    work: WorkFolder = None,
    teacher: Annotated[
        str | None,
        typer.Option(help="A better pipeline, such as a transformer, to label the text."),
    ] = None,
    text_field: TextField = None,
    one_per_line: OnePerLine = False,
    encoding: Encoding = None,
    workers: Workers = None,
    engine: EngineName = "local",
) -> None:
    """Adapt a pipeline to a domain from its raw text. Run it again to resume."""
    corpus = Corpus(
        raw, encoding, one_per_line, engine=Engine(engine, workers), text_field=text_field
    )
    source = Source(load_or_explain(model), train, dev or [], encoding)
    if any(encoders_in(getattr(pipe, "model", None)) for _, pipe in source.nlp.pipeline):
        if teacher:
            raise DepgenError(f"{model} is a transformer and teaches itself. Leave out --teacher.")
        # A transformer is too slow to be the result, and has nothing to learn from itself.
        teaching = AnySource(source.nlp, train, dev or [], encoding)
        return distilling.distill(teaching, corpus, output, words, work, distilling.Student())
    recipe.adapt(source, corpus, output, words, work, load_or_explain(teacher) if teacher else None)
