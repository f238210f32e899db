from collections.abc import Container

from numpy import ndarray

from .._words import Word
from ..merging import Names

COMMON: int
PROPER: int
PRONOUN: int
COORDINATION: int
SINGULAR: int
PLURAL: int
RELATIONS: list[str]
FEATURES: dict[str, int]
COLUMNS: dict[str, int]

class Mentions:
    words: list[Word]
    table: ndarray
    def __init__(
        self, sentences: list[list[Word]], names: Names, quoted: Container[Word]
    ) -> None: ...
    def column(self, name: str) -> ndarray: ...
