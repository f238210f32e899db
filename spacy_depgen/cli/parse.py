"""`depgen parse`."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from typing import Annotated

import typer
from spacy.tokens import DocBin

from ..errors import DepgenError
from ..formats import docbin
from ..formats.detection import TREEBANK_FORMATS
from ..formats.own_outputs import TOKEN_COLUMNS
from ..formats.source import Source, known_format
from ..formats.tables import DELIMITERS, write_table
from ..formats.treebank import write_rendered
from ..running import parsing
from ..running.loading import load_or_explain
from ..running.rendering import render_batch
from .app import ModelName, Output, command
from .inputs import InputOptions, InputPaths, Inputs
from .outputs import format_of, keeping_old, refuse_overwriting, warn_of_missing_graph

FORMATS = (*TREEBANK_FORMATS, "jsonl", "csv", "tsv", "spacy")


@command("parse")
def parse(
    model: ModelName,
    inputs: InputPaths,
    output: Output = None,
    gold_tags: Annotated[
        bool, typer.Option("--gold-tags", help="Keep the treebank's tags and parse from them.")
    ] = False,
    format: Annotated[
        str | None, typer.Option(help=f"{', '.join(FORMATS)}. Default: by its suffix.")
    ] = None,
    confidence: Annotated[
        bool, typer.Option("--confidence", help="Write each head's and tree's probability.")
    ] = False,
    *,
    reading: InputOptions,
) -> None:
    """Parse raw text into CoNLL-U, or a treebank's words into the format that it came in."""
    asked = format
    format = known_format(format, *FORMATS) if format else format_of(output, FORMATS)
    if format == "spacy" and output is None:
        raise DepgenError("A DocBin is binary. Name a file for it with --output.")
    given = Inputs("parse", inputs, output, reading, gold_tags=gold_tags, confidence=confidence)
    refuse_overwriting(output, model)
    nlp = load_or_explain(model)
    if not parsing.makes_graphs(nlp):
        warn_of_missing_graph(asked or format, asked is not None)
    format = format or _common_format(given.sources(), parsing.makes_graphs(nlp))
    if confidence:
        parsing.require_confidence(nlp)
        if format in TREEBANK_FORMATS and not format.startswith("conllu"):
            raise DepgenError(f"{format} has no place for --confidence. Add --format conllu.")
    settings = replace(given.settings, names_treebanks=len(given.paths) > 1)
    rendered = given.map(partial(render_batch, settings=settings, format=format), nlp)
    with keeping_old(output, given.found):
        if format == "spacy" and output is not None:
            docbin.write((DocBin(store_user_data=True).from_bytes(x) for x in rendered), output)
        elif format in DELIMITERS:
            write_table(TOKEN_COLUMNS, rendered, output, format)
        else:
            write_rendered(rendered, output, format)


def _common_format(sources: Iterable[Source], graphs: bool) -> str:
    names = {parsing.output_format(s.format, graphs): s.name for s in sources if not s.is_empty}
    if len(names) > 1:
        clash = " and ".join(f"{name} as {format}" for format, name in names.items())
        raise DepgenError(f"One output cannot hold {clash}. Choose with --format.")
    return next(iter(names), "conllu")
