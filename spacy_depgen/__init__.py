"""Dependency trees and semantic graphs as spaCy components."""

import spacy_depgen_plugin.factories  # noqa: F401 (registers the factories)

from . import _installed, facts, graph  # noqa: F401
from .about import __version__
from .components.trees.noun_chunks import provide_for_languages as _provide_noun_chunks
from .errors import DepgenError
from .pictures import draw
from .running.loading import load
from .tables.rows import fact_rows
from .text.constraints import constrain

_provide_noun_chunks()

__all__ = ["DepgenError", "__version__", "constrain", "draw", "fact_rows", "facts", "graph", "load"]
