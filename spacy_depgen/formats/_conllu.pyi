from typing import Any

from numpy import ndarray

class Writer:
    def __init__(
        self,
        table: ndarray,
        offsets: ndarray,
        has_gap: ndarray,
        entries: dict,
        strings: Any,
        graph: Any,
        has_tree: bool,
    ) -> None: ...
    def sentence(self, start: int, end: int) -> tuple[int, str]: ...
