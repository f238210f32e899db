"""The `depgen` command's subcommands, one to a file."""

from . import (  # noqa: F401 (each registers its command)
    adapt,
    compare,
    config,
    convert,
    distill,
    evaluate,
    extract,
    facts,
    lexicon,
    parse,
    probe,
    show,
    train,
)
from .app import app


def main() -> None:
    app(prog_name="depgen")
