"""`depgen compare`."""

import json
from pathlib import Path
from typing import Annotated

import typer

from ..errors import DepgenError
from ..scoring import significance
from ..scoring.files import Evaluation
from .app import Encoding, Punctuation, command


@command("compare")
def compare(
    gold: Annotated[Path, typer.Argument(help="The reference treebank.")],
    a: Annotated[Path, typer.Argument(help="One parse of it.")],
    b: Annotated[Path, typer.Argument(help="Another.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print the result as JSON.")] = False,
    trials: Annotated[int, typer.Option(min=1, help="How many random exchanges to try.")] = 10_000,
    punctuation: Punctuation = None,
    encoding: Encoding = None,
) -> None:
    """The difference in LAS or LF between two parses, and its p-value."""
    (measure, first), (other, second) = (
        Evaluation.of_files(gold, path, encoding, punctuation=punctuation).main_arcs()
        for path in (a, b)
    )
    if measure != other:
        raise DepgenError(f"One of {a} and {b} holds graphs, and the other only trees.")
    found = significance.compare(first, second, trials)
    gain = found.second - found.first
    if as_json:
        scores = {"measure": measure.lower(), "a": found.first, "b": found.second}
        print(json.dumps(scores | {"difference": gain, "p": found.p}))
    else:
        print(
            f"{measure} {found.first:.2f} → {found.second:.2f}, "
            f"difference {gain:+.2f}, p = {found.p:.4f}"
        )
