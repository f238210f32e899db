"""`depgen adapt`."""

from pathlib import Path
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from ..adaptation import recipe
from ..adaptation.source import Source
from ..lexical.corpus import Corpus
from ..parallel import Engine
from .app import Encoding, EngineName, ModelName, OnePerLine, Workers, command, load_pipeline

LISTS = ("--train", "--raw", "--dev")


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


@command("adapt", cls=CommandWithLists)
def adapt(
    model: ModelName,
    train: Annotated[
        list[Path],
        typer.Option(
            metavar="TREEBANK...", help="What MODEL trained on, and any trees from your domain."
        ),
    ],
    raw: Annotated[
        list[Path],
        typer.Option(metavar="TEXT...", help="Files, folders or globs. Each gets an equal share."),
    ],
    output: Annotated[Path, typer.Option("--output", "-o", help="The folder to save to.")],
    dev: Annotated[
        list[Path] | None,
        typer.Option(metavar="TREEBANK...", help="Default: a tenth of the training sentences."),
    ] = None,
    words: Annotated[
        int, typer.Option(min=1, help="How many to label and learn from.")
    ] = recipe.WORDS,
    work: Annotated[
        Path | None, typer.Option(help="A folder in which to keep each stage's result.")
    ] = None,
    one_per_line: OnePerLine = False,
    encoding: Encoding = None,
    workers: Workers = None,
    engine: EngineName = "local",
) -> None:
    """Adapt a pipeline to a domain from its raw text. Run it again to resume."""
    corpus = Corpus(raw, encoding, one_per_line, engine=Engine(engine, workers))
    source = Source(load_pipeline(model), train, dev or [], encoding)
    recipe.adapt(source, corpus, output, words, work)
