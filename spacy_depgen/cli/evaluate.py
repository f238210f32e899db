"""`depgen evaluate`."""

import json
from pathlib import Path
from typing import Annotated, Any

import typer
from wasabi import table

from ..errors import DepgenError
from ..formats.files import open_output
from ..pictures.report import render as render_report
from ..scoring.files import Evaluation
from .app import Encoding, Punctuation, command
from .outputs import format_of, refuse_overwriting


@command("evaluate")
def evaluate(
    gold: Annotated[Path, typer.Argument(help="The reference treebank.")],
    predicted: Annotated[Path, typer.Argument(help="A parse of the same text, or -.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print the scores as JSON.")] = False,
    punctuation: Punctuation = None,
    tops: Annotated[bool, typer.Option(help="Count the top arcs of graphs.")] = True,
    by_label: Annotated[bool, typer.Option("--by-label", help="Add a row per label.")] = False,
    report: Annotated[
        Path | None, typer.Option(metavar="FILE.html", help="Write a page about the errors.")
    ] = None,
    encoding: Encoding = None,
) -> None:
    """Score trees or graphs against a reference, in percent."""
    for path in (gold, predicted):
        if (path / "config.cfg").is_file():  # as `spacy evaluate` would take it
            raise DepgenError(
                f"{path} is a pipeline, but this compares two files. Run "
                f"`depgen parse {path} GOLD --output PREDICTED` first."
            )
    format_of(report, ["html"])
    refuse_overwriting(report, gold, predicted)
    evaluation = Evaluation.of_files(gold, predicted, encoding, punctuation=punctuation, tops=tops)
    scores = evaluation.scores()
    if report is not None:
        with open_output(report) as stream:
            stream.write(render_report(evaluation))
    print(json.dumps(scores, indent=2) if as_json else _tables(scores, by_label))


def _tables(scores: dict[str, Any], by_label: bool) -> str:
    totals = {name: value for name, value in scores.items() if not isinstance(value, dict)}
    width = max(9, *map(len, totals)) + 1
    text = "\n".join(f"{name.upper():{width}}{value:6.2f}" for name, value in totals.items())
    for name in ("by_label", "graph_by_label") if by_label else ():
        if name in scores:
            rows = [
                (label, found["gold"], *(f"{found[key]:.2f}" for key in "prf"))
                for label, found in scores[name].items()
            ]
            header = ("Label" if name == "by_label" else "Graph label", "Gold", "P", "R", "F")
            text += "\n" + table(
                rows, header=header, divider=True, aligns=("l", "r", "r", "r", "r")
            )
    return text
