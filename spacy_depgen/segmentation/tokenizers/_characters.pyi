from collections.abc import Callable
from typing import Any

from numpy import ndarray

CONTINUES: int
OPEN: int
STARTS: int
LONGEST_GRAM: int
LONGEST_ENTRY: int
INNER: int
LOG_COUNT: int
TAG_SHIFT: int
SOURCE_SHIFT: int
COUNT: int
PRONOUN: int
PREFIX: int
SUFFIX: int
WHOLE: int
BEFORE_NUMBER: int
BEFORE_LOWER: int

class Lookup:
    def __init__(self, keys: ndarray, values: ndarray) -> None: ...

def keys_of(words: list[str]) -> ndarray: ...
def gram_keys(text: str, length: int) -> ndarray: ...
def describe(
    chunks: list[str],
    following: list[int],
    words: Lookup,
    grams: Lookup,
    lists: Lookup | None,
    in_context: bool,
    unspaced: bool,
    own_lengths: ndarray | None = None,
) -> tuple[ndarray, ndarray, ndarray]: ...
def kind_after(text: str, end: int) -> int: ...

class ChunkCutter:
    def __init__(self, words: Lookup, model: Any, prepare: Callable, folds: bool) -> None: ...
    def __call__(self, text: str, following: int) -> tuple[str, ...]: ...
