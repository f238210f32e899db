"""`depgen extract`."""

from collections import Counter
from functools import partial
from typing import Annotated

import typer

from ..errors import DepgenError, check_choice
from ..formats.files import open_output
from ..formats.own_outputs import EVENT_COLUMNS
from ..formats.tables import DELIMITERS, write_table
from ..graph.role_names import ROLES
from ..pictures.event_page import write_page
from ..running import parsing
from ..running.extraction import Selection, extract_batch, switch_off_graph
from ..running.lemmas import possible_lemmas
from ..running.loading import load_or_explain
from .app import ModelName, Output, command
from .inputs import InputOptions, InputPaths, Inputs
from .outputs import format_of, refuse_overwriting
from .selecting import listed, tallied, warn_of_no_match

FORMATS = ("csv", "tsv", "jsonl", "html")


@command("extract")
def extract(
    model: ModelName,
    inputs: InputPaths,
    output: Output = None,
    format: Annotated[
        str | None, typer.Option(help=f"{', '.join(FORMATS)}. Default: by its suffix, or csv.")
    ] = None,
    lemma: Annotated[
        list[str] | None, typer.Option(help="Keep only these predicates, such as buy,sell.")
    ] = None,
    role: Annotated[
        list[str] | None, typer.Option(help="Keep only events with all these, such as agent,time.")
    ] = None,
    min_confidence: Annotated[
        float, typer.Option(min=0, max=1, help="Keep only events that are at least this sure.")
    ] = 0.0,
    gold_tags: Annotated[
        bool, typer.Option("--gold-tags", help="Keep the treebank's tags and parse from them.")
    ] = False,
    *,
    reading: InputOptions,
) -> None:
    """Write who did what to whom, with a row for each event."""
    format = format or format_of(output, FORMATS) or "csv"
    check_choice("format", format, FORMATS)
    selection = Selection(listed(lemma), listed(role), min_confidence)
    for name in sorted(selection.roles):
        check_choice("role", name, ROLES)
    given = Inputs("extract", inputs, output, reading, gold_tags=gold_tags)
    refuse_overwriting(output, model, *given.found)
    nlp = load_or_explain(model)
    if not parsing.layers(nlp, "roles"):
        raise DepgenError(
            f"'{model}' finds no roles. Use en, fr or zh, or train the preset `roles`."
        )
    switch_off_graph(nlp, and_names=True)
    task = partial(extract_batch, settings=given.settings, selection=selection, format=format)
    lemmas = Counter[str]()
    rendered = tallied(given.map(task, nlp), lemmas, selection.lemmas.__contains__)
    if format in DELIMITERS:
        write_table(EVENT_COLUMNS, rendered, output, format)
    elif format == "html":
        write_page(rendered, output)
    else:
        with open_output(output) as stream:
            stream.writelines(rendered)
    for name in sorted(selection.lemmas - lemmas.keys()):
        warn_of_no_match("--lemma", name, lemmas, sorted(possible_lemmas(name, "VERB", nlp)))
