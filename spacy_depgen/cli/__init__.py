"""The `depgen` command, which is also `python -m spacy depgen`."""

from spacy.cli import app as spacy_app

from . import compare, convert, evaluate, lexicon, parse, show, train  # noqa: F401 (each registers its command)
from .app import app

spacy_app.add_typer(app)


def main() -> None:
    app(prog_name="depgen")
