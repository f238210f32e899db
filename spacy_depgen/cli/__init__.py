"""The `depgen` command, which is also `python -m spacy depgen`."""

from spacy.cli import app as spacy_app

from . import (  # noqa: F401 (each registers its command)
    adapt,
    compare,
    convert,
    evaluate,
    lexicon,
    parse,
    probe,
    show,
    train,
)
from .app import app

spacy_app.add_typer(app)


def main() -> None:
    app(prog_name="depgen")
