"""`depgen train`."""

from dataclasses import fields
from pathlib import Path
from typing import Annotated

import typer

from ..errors import DepgenError
from ..training import references
from ..training.preset_files import MAIN_PRESETS, preset_names
from ..training.presets import Request
from ..training.run import train_pipeline
from .app import Encoding, Workers, command
from .options import Size, split_overrides
from .outputs import refuse_overwriting


@command("train", context_settings={"ignore_unknown_options": True})
def train(
    arguments: Annotated[
        list[str],
        typer.Argument(
            metavar="PRESET TRAIN...",
            help=f"{', '.join(MAIN_PRESETS)}, references, a paper's system or a .cfg file.",
        ),
    ],
    output: Annotated[Path, typer.Option("--output", "-o", help="The folder to save to.")],
    lang: Annotated[
        str | None, typer.Option(help="spaCy's code for the language, such as fr.")
    ] = None,
    dev: Annotated[
        list[Path] | None, typer.Option(help="Default: a tenth of the training sentences.")
    ] = None,
    size: Size = None,
    gold_tags: Annotated[
        bool, typer.Option("--gold-tags", help="Learn to parse from given tags and lemmas.")
    ] = False,
    vectors: Annotated[
        str | None, typer.Option(help="A pipeline with word vectors, for neural presets.")
    ] = None,
    lexicon: Annotated[str | None, typer.Option(help="A file from `depgen lexicon`.")] = None,
    auxiliary: Annotated[
        str | None,
        typer.Option(help="A pipeline whose arcs `swap` and `two-list` read as features."),
    ] = None,
    dictionary: Annotated[
        str | None, typer.Option(help="Rows of form, lemma and tag, or Lefff's file.")
    ] = None,
    rolesets: Annotated[
        str | None, typer.Option(help="PropBank's rolesets as JSON Lines, for senses and names.")
    ] = None,
    encoder: Annotated[
        str | None,
        typer.Option(help="A Hugging Face encoder's name or folder, to parse from."),
    ] = None,
    gpu_id: Annotated[int, typer.Option(help="The GPU for that encoder. Untested.")] = -1,
    base: Annotated[
        str | None,
        typer.Option("--from", metavar="MODEL", help="Train this further. It needs no PRESET."),
    ] = None,
    rehearse: Annotated[
        list[Path] | None,
        typer.Option(metavar="TEXT", help="Raw text on which --from is to parse as it did."),
    ] = None,
    resume: Annotated[
        bool, typer.Option("--resume", help="Go on from an interrupted run's last checkpoint.")
    ] = False,
    workers: Workers = None,
    encoding: Encoding = None,
) -> None:
    """Train a pipeline on treebanks. Override any config value with --section.key VALUE."""
    names, overrides = split_overrides(arguments, "train")
    has_preset = bool(names) and (
        names[0] in (*preset_names(), references.PRESET) or names[0].endswith(".cfg")
    )
    preset = names.pop(0) if names and (has_preset or base is None) else ""
    if base is None and not (lang or preset.endswith(".cfg") or preset == references.PRESET):
        raise DepgenError("Name the treebank's language with --lang, such as --lang fr.")
    if base is None and rehearse:
        raise DepgenError("--rehearse goes with --from.")
    if base and (vectors or lexicon or auxiliary or dictionary or encoder or size or rolesets):
        raise DepgenError("--from keeps the model's size, vectors, word lists and encoder.")
    refuse_overwriting(output, base, vectors, auxiliary, encoder)
    given = locals()  # the options have the names of the request's fields
    settings = {x.name: given[x.name] for x in fields(Request) if x.name not in ("train", "dev")}
    settings["rehearse"] = rehearse or ()
    request = Request(train=list(map(Path, names)), dev=dev or [], **settings)
    if preset == references.PRESET:
        return references.train_references(request, output)
    train_pipeline(request, output, resume, workers)
