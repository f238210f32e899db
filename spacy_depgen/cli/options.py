"""Ways of giving options that Typer lacks."""

from pathlib import Path
from typing import Annotated, Any

import typer
from spacy.cli._util import parse_config_overrides
from typer.core import TyperCommand

from ..errors import DepgenError

LISTS = ("--rehearse", "--train", "--raw", "--dev")

Treebanks = Annotated[
    list[Path],
    typer.Option(
        metavar="TREEBANK...",
        help="The treebanks to learn from. The first one sets the conventions.",
    ),
]
RawText = Annotated[
    list[Path],
    typer.Option(metavar="TEXT...", help="Files, folders or globs. Each gets an equal share."),
]
OutputFolder = Annotated[Path, typer.Option("--output", "-o", help="The folder to save to.")]
DevFiles = Annotated[
    list[Path] | None,
    typer.Option(metavar="TREEBANK...", help="Default: a tenth of the training sentences."),
]
Size = Annotated[str | None, typer.Option(help="small, medium or large.")]
WordCount = Annotated[int, typer.Option(min=1, help="How many to label and learn from.")]
WorkFolder = Annotated[
    Path | None, typer.Option(help="A folder in which to keep each stage's result.")
]


class CommandWithLists(TyperCommand):
    """Reads `--raw a b` as `--raw a --raw b`, which is all that Typer knows."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        spelled_out: list[str] = []
        option = None
        for argument in args:
            if argument.startswith("-") and argument != "-":
                option = argument.partition("=")[0]
            elif option in LISTS and spelled_out[-1] != option:
                spelled_out.append(option)
            spelled_out.append(argument)
        return super().parse_args(ctx, spelled_out)


def split_overrides(arguments: list[str], command: str) -> tuple[list[str], dict[str, Any]]:
    """The plain arguments, and the config values given as `--section.key VALUE`."""
    plain, options, remaining = [], [], list(arguments)
    while remaining:
        argument = remaining.pop(0)
        if not argument.startswith("--"):
            plain.append(argument)
        elif "." not in argument.partition("=")[0]:
            raise DepgenError(f"No such option: {argument}. See `depgen {command} --help`.")
        elif "=" in argument or not remaining or remaining[0].startswith("--"):
            options.append(argument)
        else:
            options += [argument, remaining.pop(0)]
    return plain, parse_config_overrides(options)
