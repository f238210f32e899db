"""Scores for trees, graphs and roles, as the official scorers give them."""

from .graphs import score_graphs
from .roles import score_roles
from .trees import score_trees

__all__ = ["score_graphs", "score_roles", "score_trees"]
