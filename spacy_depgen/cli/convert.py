"""`depgen convert`."""

from dataclasses import replace
from itertools import chain, islice
from pathlib import Path
from typing import Annotated

import typer
from spacy.vocab import create_vocab

from ..errors import DepgenError
from ..formats import docbin
from ..formats.detection import TREEBANK_FORMATS
from ..formats.docs import to_doc
from ..formats.files import plain_suffix
from ..formats.source import Source, known_format
from ..formats.treebank import render, write_rendered
from ..running.loading import language_class
from ..running.token_records import json_line
from .app import Encoding, InputFormat, Output, command
from .outputs import keeping_old, warn_of_missing_graph

FORMATS = (*TREEBANK_FORMATS, "jsonl", "spacy")


@command("convert")
def convert(
    path: Annotated[Path, typer.Argument(metavar="INPUT", help="A treebank, a DocBin, or -.")],
    target: Annotated[Path | None, typer.Argument(metavar="[OUTPUT]", help="As --output.")] = None,
    output: Output = None,
    format: Annotated[
        str | None, typer.Option(help=f"{', '.join(FORMATS)}. Default: by the output's suffix.")
    ] = None,
    input_format: InputFormat = None,
    lang: Annotated[str, typer.Option(help="For a DocBin: zh and ja get no spaces.")] = "xx",
    collapse: Annotated[
        bool,
        typer.Option("--collapse", help="Replace CoNLL-U's empty nodes by paths, as IWPT did."),
    ] = False,
    encoding: Encoding = None,
) -> None:
    """Convert between CoNLL-U, CoNLL-U Plus, CoNLL-X, CoNLL-2009, SemEval-2016, SDP and DocBin,
    or write JSON Lines."""
    output, asked = output or target, format
    if not (format := format or plain_suffix(output or "")[1:]):
        raise DepgenError(f"Name the output's format with --format: {', '.join(FORMATS)}.")
    format, source = known_format(format, "jsonl", "spacy"), Source(path, encoding, input_format)
    first = list(islice(sentences := source.sentences(), 1))
    if first and not first[0].has_graph and source.format not in ("semeval16", "conllx"):
        warn_of_missing_graph(asked or format, asked is not None)
    sentences = chain(first, sentences)
    vocab = (
        None if format in TREEBANK_FORMATS else create_vocab(lang, language_class(lang).Defaults)
    )
    if collapse:
        sentences = (
            replace(s, arcs=s.graph(), empty_nodes=[]) if s.empty_nodes else s for s in sentences
        )
    with keeping_old(output, [path]):
        if format != "spacy":
            rendered = (
                json_line(x, to_doc(x, vocab)) if format == "jsonl" else render(x, format)
                for x in sentences
            )
            # What is printed cannot be taken back, so look for faults first.
            write_rendered(rendered if output else list(rendered), output, format)
        elif output is None:
            raise DepgenError("A DocBin is binary. Name a file for it with --output.")
        else:
            docbin.write([docbin.of_sentences(sentences, vocab)], output)
