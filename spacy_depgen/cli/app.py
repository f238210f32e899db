"""The Typer app, and how every command ends when something goes wrong."""

import functools
import inspect
import os
import signal
import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import is_dataclass
from pathlib import Path
from typing import Annotated, Any

import spacy
import typer
from confection import ConfigValidationError

from ..about import __version__
from ..errors import DepgenError
from ..neural.kernels._kernels import simd_name

app = typer.Typer(
    name="depgen",
    help="Find facts in text, parse it, and train parsers.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)

Encoding = Annotated[
    str | None, typer.Option(help="The input's encoding, if it is not UTF-8 or UTF-16.")
]
InputFormat = Annotated[
    str | None, typer.Option(help="The input's format, if its content would mislead.")
]
TextField = Annotated[
    str | None, typer.Option(help="In JSONL, CSV or TSV, the field with the text. Default: text.")
]
Output = Annotated[
    Path | None, typer.Option("--output", "-o", help="A file. Default: standard output.")
]
Punctuation = Annotated[
    bool | None,
    typer.Option(
        "--punctuation/--no-punctuation",
        help="Whether punctuation counts. Default: as in the format's official scorer.",
        show_default=False,
    ),
]
Workers = Annotated[
    int | None, typer.Option(min=1, help="How many processes. Default: one per core.")
]
ModelName = Annotated[
    str,
    typer.Argument(
        metavar="MODEL", help="A folder, an installed pipeline, or en, fr, zh, en-trf..."
    ),
]


def _print_version(is_wanted: bool) -> None:
    if is_wanted:
        print(f"spacy-depgen {__version__} (spaCy {spacy.__version__}, {simd_name()})")
        raise typer.Exit()


@app.callback()
def options(
    version: Annotated[
        bool,
        typer.Option(
            "--version",
            callback=_print_version,
            is_eager=True,
            help="Print the version, and the vector instructions in use.",
        ),
    ] = False,
) -> None:
    pass


def command(name: str, group: typer.Typer = app, **settings: Any) -> Callable[[Callable], Callable]:
    def register(function: Callable) -> Callable:
        function = _with_groups_spelled_out(function)

        @functools.wraps(function)
        def run(*args: Any, **kwargs: Any) -> None:
            try:
                with warnings.catch_warnings(), _ending_tidily():
                    warnings.showwarning = _show_warning
                    function(*args, **kwargs)
                if sys.stdout is not None:
                    sys.stdout.flush()
            except BrokenPipeError:
                # The reader has had enough. Keep Python from failing again as it flushes.
                os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            except (DepgenError, ConfigValidationError, OSError) as error:
                typer.echo(f"Error: {str(error).strip()}", err=True)
                raise typer.Exit(1) from None

        group.command(name, **settings)(run)
        return function

    return register


def _with_groups_spelled_out(function: Callable) -> Callable:
    """Typer cannot share options among commands, so a last argument may be a dataclass of them."""
    *own, last = inspect.signature(function).parameters.values()
    if not (isinstance(group := last.annotation, type) and is_dataclass(group)):
        return function
    shared = inspect.signature(group).parameters

    @functools.wraps(function)
    def run(**given: Any) -> None:
        given[last.name] = group(**{name: given.pop(name) for name in shared})
        function(**given)

    vars(run)["__signature__"] = inspect.Signature([*own, *shared.values()])
    return run


@contextmanager
def _ending_tidily() -> Iterator[None]:
    """By default SIGTERM ends Python at once, and partial files would stay behind."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)


def _show_warning(message: Any, *details: Any, **more: Any) -> None:
    typer.echo(f"Warning: {message}", err=True)
