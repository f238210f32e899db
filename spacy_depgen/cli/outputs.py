"""What a command makes of its output's name: the format to write, and the file it replaces."""

import os
import shutil
import sys
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

import typer

from ..errors import DepgenError
from ..formats.files import STANDARD_STREAM, plain_suffix, replacing
from ..formats.paths import BACKUP_SUFFIX, files_in

SUFFIXES = {".conll": "semeval16", ".sdp": "sdp2015", ".ndjson": "jsonl", ".htm": "html"}
# Suffixes that promise some format. Any other, such as .out, says nothing and is left to the user.
TELLING = (
    "conllu conllup conllx conll2009 semeval16 sdp2014 sdp2015 jsonl spacy svg html json csv tsv "
    "xml yaml pdf png jpg jpeg gif webp tex dot doc docx odt xls xlsx "
    "parquet gexf graphml pkl pickle zip"
).split()


def format_of(output: Path | None, known: Sequence[str]) -> str | None:
    """The format that the output's suffix names, if it names one."""
    suffix = plain_suffix(output or "")
    name = SUFFIXES.get(suffix, suffix[1:])
    if name in TELLING and name not in known:
        raise DepgenError(
            f"This command cannot write a {suffix} file. Its formats are {', '.join(known)}."
        )
    return name if name in known else None


def warn_of_missing_graph(format: str | None, is_named: bool) -> None:
    """The suffix .conll and its short name stand for CoNLL-X too, and so promise no graph."""
    if (format or "").startswith("sdp") or (format == "semeval16" and is_named):
        warnings.warn(
            f"There is no semantic graph, so the syntactic tree is written as {format}.",
            stacklevel=2,
        )


def _input_at(output: Path | None, inputs: Iterable[str | Path | None]) -> Path | None:
    """The input that is the same file as the output, by whatever name."""
    if output is None or not output.exists() or output.is_char_device() or output.is_fifo():
        return None
    for given in filter(None, inputs):
        with suppress(DepgenError, OSError, ValueError):  # it may be a name, or be reported later
            if str(given) == STANDARD_STREAM:
                if os.path.samestat(os.fstat(sys.stdin.fileno()), output.stat()):
                    return output
            elif Path(given).exists() and output.samefile(given):
                return Path(given)
            elif same := [file for file in files_in([given]) if output.samefile(file)]:
                return same[0]
    return None


def refuse_overwriting(output: Path | None, *inputs: str | Path | None) -> None:
    if found := _input_at(output, inputs):
        raise DepgenError(f"The output {output} would replace the input {found}. Choose another.")


@contextmanager
def keeping_old(output: Path | None, inputs: Sequence[str | Path]) -> Iterator[None]:
    """For a command that may work in place: the old file stays beside the new one."""
    if output is None or not _input_at(output, inputs):
        yield
        return
    names = (f"{output.name}{f'.{n}' * (n > 1)}{BACKUP_SUFFIX}" for n in count(1))
    backup = next(path for path in map(output.with_name, names) if not path.exists())
    with replacing(backup) as temporary:
        shutil.copy2(output, temporary)
    before = output.stat()
    try:
        yield
    finally:
        if os.path.samestat(before, output.stat()):  # nothing was written
            backup.unlink()
    typer.echo(f"{output} was an input too. Its old content is kept in {backup}", err=True)
