"""A plain message for a source folder that hides the installed package."""

from importlib.util import find_spec
from pathlib import Path

if find_spec("spacy_depgen._cython") is None:
    raise ImportError(
        f"spacy_depgen was imported from {Path(__file__).parent}, which holds its source and no "
        "compiled modules. Python looks in the current folder first. Run from another folder to "
        "use the installed package, or compile it here with `pip install -e .`."
    )
