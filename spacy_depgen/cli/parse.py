"""`depgen parse`."""

from collections import deque
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Annotated

import typer
from tqdm import tqdm

from .. import parsing
from ..formats.detection import TEXT, TREEBANK_FORMATS
from ..formats.sentence import Sentence
from ..formats.treebank import Source, known_format, write
from .app import Encoding, InputFormat, ModelName, OnePerLine, Output, command, load_pipeline


@command("parse")
def parse(
    model: ModelName,
    path: Annotated[
        Path, typer.Argument(metavar="INPUT", help="Raw text, a treebank, or - for standard input.")
    ],
    output: Output = None,
    gold_tags: Annotated[
        bool, typer.Option("--gold-tags", help="Keep the treebank's tags and parse from them.")
    ] = False,
    format: Annotated[
        str | None, typer.Option(help=f"The output's format: {', '.join(TREEBANK_FORMATS)}.")
    ] = None,
    input_format: InputFormat = None,
    one_per_line: OnePerLine = False,
    encoding: Encoding = None,
) -> None:
    """Parse raw text into CoNLL-U, or a treebank's words into the format that it came in."""
    format = format and known_format(format)
    source, settings = (
        Source(path, encoding, input_format),
        parsing.Settings(gold_tags, one_per_line),
    )
    if output is None and path.is_file():
        # What is printed cannot be taken back, so look for faults first.
        deque(parsing.read_items(Source(path, encoding, input_format), settings), maxlen=0)
    nlp = load_pipeline(model)
    batches = parsing.batches(parsing.read_items(source, settings))
    sentences = _with_progress(parsing.parse_batch(nlp, batch, settings) for batch in batches)
    if source.format == TEXT:
        sentences = parsing.numbered(sentences)
    write(
        sentences, output, format or parsing.output_format(source.format, parsing.makes_graphs(nlp))
    )


def _with_progress(batches: Iterable[list[Sentence]]) -> Iterator[Sentence]:
    with tqdm(unit=" words", unit_scale=True, disable=None, delay=1, leave=False) as bar:
        for sentences in batches:
            bar.update(sum(len(sentence.words) for sentence in sentences))
            yield from sentences
