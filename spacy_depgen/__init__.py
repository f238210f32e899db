"""Dependency trees and semantic graphs as spaCy components."""

from pathlib import Path
from typing import Any

import spacy
from spacy.language import Language

from . import graph
from .about import __version__
from .components import factories  # noqa: F401 (registers the factories)
from .errors import DepgenError
from .formats import corpus  # noqa: F401 (registers the reader)
from .pictures import draw
from .text.constraints import constrain
from .tokenizers.french import import_french

__all__ = ["DepgenError", "__version__", "constrain", "draw", "graph", "load"]

_PIPELINES = Path(__file__).parent / "pipelines"


def load(name: str | Path, **settings: Any) -> Language:
    """The pipeline that ships for a language ("fr"), or any other that `spacy.load` can open."""
    shipped = {path.name: path for path in _PIPELINES.glob("*/")}
    found = shipped.get(name, name) if isinstance(name, str) else name
    meta = Path(found) / "meta.json"
    if meta.is_file() and spacy.util.load_meta(meta)["lang"] == "fr":
        import_french()
    return spacy.load(found, **settings)
