from typing import Any

from numpy import ndarray

def batch_heads(heads: ndarray, lengths: ndarray) -> ndarray: ...
def main_words(heads: ndarray, first_words: ndarray, counts: ndarray) -> ndarray: ...
def token_arcs(
    heads: ndarray, labels: ndarray, main: ndarray, word_tokens: ndarray, fallback: int
) -> tuple[ndarray, ndarray]: ...
def word_entries(
    layout: Any, heads: ndarray, labels: ndarray, values: ndarray
) -> tuple[list[int], list[tuple]]: ...
def calibrated(
    probs: ndarray,
    heads: ndarray,
    labels: ndarray,
    lengths: ndarray,
    weights: ndarray,
    limit: float,
) -> ndarray: ...
def probabilities(
    layout: Any, probs: ndarray, main: ndarray, slope: float, bias: float, limit: float
) -> tuple[list[float], list[int], list[float]]: ...
