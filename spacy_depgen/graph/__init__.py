"""Semantic graphs and roles on Docs. Importing this registers the extensions."""

from . import extensions
from .events import Argument, Event
from .graph import Graph, GraphArc
from .store import StaleGraphError

extensions.register()

__all__ = ["Argument", "Event", "Graph", "GraphArc", "StaleGraphError"]
