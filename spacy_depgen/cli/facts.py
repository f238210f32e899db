"""`depgen facts`."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import chain
from pathlib import Path
from typing import Annotated, Any

import typer

from ..errors import DepgenError, check_choice
from ..formats.files import open_output
from ..formats.tables import DELIMITERS, write_table
from ..running import parsing
from ..running.extraction import switch_off_graph
from ..running.loading import load_or_explain
from ..tables import counts, network, page, parquet
from ..tables.batches import LEFT_OUT, ROWS, FactTask, kept_column, render
from ..tables.rows import COLUMNS
from ..tables.selection import Selection, Tally, read_aliases, spellings
from .app import ModelName, Output, command
from .inputs import InputOptions, InputPaths, Inputs
from .outputs import format_of, refuse_overwriting
from .selecting import tallied, warn_of_no_match

TABLES = ("csv", "tsv", "jsonl", "parquet")
FORMATS = (*TABLES, "html", *network.FORMATS)
Names = list[str] | None


@command("facts")
def facts(
    model: ModelName,
    inputs: InputPaths,
    output: Output = None,
    format: Annotated[
        str | None, typer.Option(help=f"{', '.join(FORMATS)}. Default: by its suffix, or csv.")
    ] = None,
    asserted: Annotated[
        bool, typer.Option("--asserted", help="Keep only what the text itself says happened.")
    ] = False,
    agent: Annotated[Names, typer.Option(metavar="NAME", help="Keep only what they did.")] = None,
    patient: Annotated[
        Names, typer.Option(metavar="NAME", help="Keep only what befell them.")
    ] = None,
    relation: Annotated[
        Names, typer.Option(metavar="LEMMA", help="Keep only these verbs, such as buy,sell.")
    ] = None,
    min_confidence: Annotated[
        float, typer.Option(min=0, max=1, help="Keep only facts that are at least this sure.")
    ] = 0.0,
    count: Annotated[
        Names, typer.Option(metavar="COLUMNS", help="Count these, such as agent,relation,patient.")
    ] = None,
    keep: Annotated[
        Names, typer.Option(metavar="COLUMNS", help="Carry these over from an input table.")
    ] = None,
    alias: Annotated[
        Path | None, typer.Option(help="A table with a name and the one to use for it in each row.")
    ] = None,
    *,
    reading: InputOptions,
) -> None:
    """Write who did what, whether it happened and who says so: as a table, a network or a page."""
    format = format or format_of(output, FORMATS) or "csv"
    _check_format(format, output, bool(count))
    aliases = read_aliases(alias, reading.encoding) if alias else {}
    given = Inputs("facts", inputs, output, reading, alias)
    refuse_overwriting(output, model, alias, *given.found)
    kept, counted = _columns(given, _split(keep, ","), _split(count, ","))
    nlp = load_or_explain(model)
    if not parsing.makes_trees(nlp):
        raise DepgenError(f"'{model}' makes no trees, from which facts are read. Use en, fr or zh.")
    switch_off_graph(nlp)
    # A name may hold a comma, which a space then follows.
    wishes = {"agent": agent, "patient": patient, "relation": relation}
    wanted = {
        column: {x: spellings(x, "VERB" if column == "relation" else "NOUN", nlp) for x in names}
        for column, own in wishes.items()
        if (names := _split(own, "," if column == "relation" else ",(?! )"))
    }
    selection, tally = Selection(wanted, asserted, min_confidence), Tally()
    task = FactTask(given.settings, format, selection, aliases, kept, counted)
    found = given.map(task, nlp, whole_documents=not reading.one_per_line)
    results = tallied(found, tally, lambda key: key[1] is None)
    _write(task, chain.from_iterable(results), output)
    _report(task, tally)


def _split(given: Names, separator: str) -> list[str]:
    parts = (x.strip() for own in given or () for x in re.split(separator, own))
    return list(dict.fromkeys(filter(None, parts)))


def _check_format(format: str, output: Path | None, is_counting: bool) -> None:
    check_choice("format", format, FORMATS)
    if is_counting and format not in TABLES:
        raise DepgenError(f"--count makes a table, so its formats are {', '.join(TABLES)}.")
    if format in network.FORMATS:
        network.library()
    if format == "parquet":
        parquet.library()
        if output is None or str(output) == "-":
            raise DepgenError("Parquet is binary. Name a file for it with --output.")


def _columns(given: Inputs, keep: list[str], count: list[str]) -> tuple[tuple[str, ...], ...]:
    """The input's fields to keep, and the columns to count. Counting a field keeps it."""
    fields = {kept_column(name).lower(): name for name in (*given.fields, *keep)}
    own = [name for name in count if name.lower() not in COLUMNS]
    kept = tuple(dict.fromkeys([*keep, *(fields.get(name.lower(), name) for name in own)]))
    for name in () if given.has_streams else kept:
        if name.lower() not in map(str.lower, given.fields):
            known = [*COLUMNS * (name not in keep), *given.fields]
            hint = f"The columns are {', '.join(known)}." if known else "The input has no table."
            raise DepgenError(f"There is no column '{name}'. {hint}")
    counted = (x.lower() if x not in own else kept_column(fields.get(x.lower(), x)) for x in count)
    return kept, tuple(counted)


def _write(task: FactTask, results: Iterable[Any], output: Path | None) -> None:
    columns, format = task.columns, task.format
    if task.counted:
        columns = counts.count_columns(task.counted)
        results = render(columns, counts.counted(results), format)
    if format in DELIMITERS:
        write_table(columns, results, output, format)
    elif format == "parquet" and output is not None:
        parquet.write_parquet(columns, results, output)
    elif format in network.FORMATS:
        network.write_network(results, output, format)
    elif format == "html":
        page.write_page(columns, results, output)
    else:
        with open_output(output) as stream:
            stream.writelines(results)


def _report(task: FactTask, tally: Tally) -> None:
    for column, wishes in task.selection.wanted.items():
        seen = Counter({name: n for (own, name, _), n in tally.items() if own == column and name})
        for wish in (x for x in wishes if not tally[column, None, x]):
            warn_of_no_match(f"--{column}", wish, seen)
    if left_out := tally[LEFT_OUT]:
        cause = "a counted cell is empty or holds a pronoun"
        cause = cause if task.counted else "they are not asserted, or do not join two names"
        typer.echo(f"Left out {left_out:,} of {tally[ROWS]:,} rows, since {cause}.", err=True)
