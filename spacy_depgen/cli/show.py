"""`depgen show`."""

import os
import sys
from itertools import chain, islice
from pathlib import Path
from typing import Annotated

import typer

from ..errors import DepgenError, check_choice
from ..formats.files import open_output
from ..formats.source import Source
from ..formats.treebank import read
from ..pictures import draw
from ..running import parsing
from ..running.loading import load_or_explain
from .app import Encoding, InputFormat, Output, TextField, command
from .outputs import format_of, refuse_overwriting

FORMATS = ("text", "svg", "html")


@command("show")
def show(
    arguments: Annotated[
        list[str],
        typer.Argument(metavar="[MODEL] INPUT", help="A parsed file, or a pipeline and its input."),
    ],
    gold: Annotated[Path | None, typer.Option(help="The right parses, to mark the errors.")] = None,
    output: Output = None,
    format: Annotated[
        str | None, typer.Option(help="text, svg or html. Default: by the output's suffix.")
    ] = None,
    layer: Annotated[
        str | None, typer.Option(help="tree, graph, roles or facts, to draw only that.")
    ] = None,
    lang: Annotated[
        str | None, typer.Option(help="The language of a parsed file, to show its facts.")
    ] = None,
    limit: Annotated[int, typer.Option(min=1, help="The most sentences to draw.")] = 200,
    input_format: InputFormat = None,
    text_field: TextField = None,
    encoding: Encoding = None,
) -> None:
    """Draw trees, graphs, roles and facts in the terminal, or as SVG or HTML."""
    if len(arguments) > 2:
        raise DepgenError("Name one parsed file, or a pipeline and one input.")
    format = format or format_of(output, FORMATS) or "text"
    refuse_overwriting(output, *arguments, gold)
    check_choice("format", format, FORMATS)
    source = Source(arguments[-1], encoding, input_format, text_field)
    if len(arguments) == 2:
        nlp, settings = load_or_explain(arguments[0]), parsing.Settings()
        lang = nlp.lang
        batches = parsing.batches(parsing.read_items(source, settings))
        found = chain.from_iterable(parsing.parse_batch(nlp, batch, settings) for batch in batches)
    elif not (source.is_treebank or source.is_empty):
        raise DepgenError(f"{source.name} is raw text. Name a pipeline first: depgen show fr INPUT")
    else:
        found = chain(source.sentences())
    sentences = list(islice(found, limit))
    references = None if gold is None else list(islice(read(gold, encoding=encoding), limit))
    picture = draw(sentences, references, layer=layer, lang=lang)
    color = output is None and sys.stdout.isatty() and "NO_COLOR" not in os.environ
    with open_output(output) as stream:
        print(picture.text(color) if format == "text" else getattr(picture, format)(), file=stream)
    if next(found, None) is not None:
        typer.echo(f"Drew the first {limit} sentences. Raise --limit for more.", err=True)
