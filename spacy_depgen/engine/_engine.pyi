from typing import Any

from numpy import ndarray

class Embedding:
    def __init__(self, index: Any, rows: ndarray, columns: list[int], stored: tuple) -> None: ...

class Engine:
    width: int
    def __init__(self, embedding: Embedding | None, lstm: list, *settings: Any) -> None: ...
    def run(self, lengths: ndarray, given: Any, **request: Any) -> list[tuple]: ...
