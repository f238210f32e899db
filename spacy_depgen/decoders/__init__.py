"""Scores in, tree out. These functions know NumPy and nothing of spaCy."""

from .trees import argmax, log_partition, marginals, topk

__all__ = ["argmax", "log_partition", "marginals", "topk"]
