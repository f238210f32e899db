"""Semantic graphs on Docs. Importing this registers the extensions."""

from . import extensions
from .graph import Graph, GraphArc
from .store import StaleGraphError

extensions.register()

__all__ = ["Graph", "GraphArc", "StaleGraphError"]
