"""`depgen convert`."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from ..errors import DepgenError
from ..formats import docbin
from ..formats.detection import TREEBANK_FORMATS
from ..formats.files import plain_suffix
from ..formats.sentence import Sentence
from ..formats.treebank import Source, known_format, write
from .app import Encoding, InputFormat, Output, command

FORMATS = (*TREEBANK_FORMATS, "spacy")
WITHOUT_COMMENTS = ("conllx", "semeval16")  # by their specifications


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
    """Convert between CoNLL-U, CoNLL-X, SemEval-2016, SDP and spaCy's DocBin."""
    output = output or target
    if not (format := format or plain_suffix(output or "")[1:]):
        raise DepgenError(f"Name the output's format with --format: {', '.join(FORMATS)}.")
    format = known_format(format, "spacy")
    sentences: Iterable[Sentence]
    if docbin.is_docbin(path):
        sentences, source_format = docbin.read(path), "spacy"
    else:
        source = Source(path, encoding, input_format)
        sentences, source_format = source.sentences(), source.format
    if format in WITHOUT_COMMENTS and source_format not in WITHOUT_COMMENTS:
        sentences = (replace(sentence, comments=[]) for sentence in sentences)
    if collapse:
        sentences = (
            replace(s, arcs=s.graph(), empty_nodes=[]) if s.empty_nodes else s for s in sentences
        )
    if format != "spacy":
        # What is printed cannot be taken back, so look for faults first.
        write(sentences if output else list(sentences), output, format)
    elif output is None:
        raise DepgenError("A DocBin is binary. Name a file for it with --output.")
    else:
        docbin.write(sentences, output, lang)
