"""`depgen probe`."""

import json
from itertools import islice
from pathlib import Path
from typing import Annotated

import typer

from ..formats.corpus import read_part
from ..running.loading import load_or_explain
from ..running.probing import layer_accuracies
from .app import Encoding, ModelName, command

MAX_SENTENCES = 10_000


@command("probe")
def probe(
    model: ModelName,
    train: Annotated[Path, typer.Argument(help="A treebank to train the classifiers on.")],
    test: Annotated[
        Path | None, typer.Argument(help="One to score them on. Default: a tenth of TRAIN.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the figures as JSON.")] = False,
    encoding: Encoding = None,
) -> None:
    """Print how well a linear classifier reads parts of speech off each layer of a parser."""
    sides = ((train, "all"), (test, "all")) if test else ((train, "train"), (train, "dev"))
    training, held_out = (
        list(islice(read_part([path], part, encoding), MAX_SENTENCES)) for path, part in sides
    )
    scores = layer_accuracies(load_or_explain(model), training, held_out)
    if as_json:
        return print(json.dumps(scores))
    baseline = next(iter(scores.values()))["all"]
    print(f"{'':12}{'all words':>10}{'gain':>8}{'new words':>11}")
    for name, row in scores.items():
        new = "-" if row.get("new") is None else f"{row['new']:.2f}"
        print(f"{name:12}{row['all']:10.2f}{row['all'] - baseline:+8.2f}{new:>11}")
