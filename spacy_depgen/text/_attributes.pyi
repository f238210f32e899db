from collections.abc import Sequence
from typing import Any

from numpy import ndarray

SPELLING_COLUMNS: tuple[str, ...]
SPACE: int
EMOJI: int
NEWLINE: int
PUNCTUATION: int
HAS_LOWER: int
HAS_UPPER: int
STARTS_LOWER: int
FULL_STOP: int

def spelling_column(texts: Sequence[str], name: str) -> ndarray: ...
def word_flags(forms: ndarray, strings: Any) -> ndarray: ...
def fill_spelling(table: ndarray, forms: ndarray, lengths: ndarray, strings: Any) -> None: ...
