"""Semantic graphs and roles on Docs. Importing this registers the extensions."""

from . import extensions, glossary
from .events import Argument, Event
from .graph import Graph, GraphArc
from .store import StaleGraphError

extensions.register()
glossary.explain_all()

__all__ = ["Argument", "Event", "Graph", "GraphArc", "StaleGraphError"]
