"""Scores for trees and graphs, as the official scorers give them."""

from .graphs import score_graphs
from .trees import score_trees

__all__ = ["score_graphs", "score_trees"]
