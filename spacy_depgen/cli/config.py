"""`depgen config`."""

from typing import Annotated

import typer

from ..formats.files import open_output
from ..training.preset_files import load_preset
from .app import Output, command
from .options import Size


@command("config")
def config(
    preset: Annotated[str, typer.Argument(help="As for `depgen train`.")],
    size: Size = None,
    output: Output = None,
) -> None:
    """Print a preset's whole config, to change it or to give it to `spacy train`."""
    text = load_preset(preset, size).to_str(interpolate=False)
    with open_output(output) as stream:
        print(text, file=stream)
