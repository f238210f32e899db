from collections.abc import Iterable
from typing import Any

from numpy import ndarray

def store_values(data: dict, name: str, offsets: list[int], values: list[Any]) -> None: ...
def store_in_docs(
    docs: list[Any], name: str, owners: ndarray, offsets: ndarray, values: ndarray
) -> None: ...
def graph_entries(offsets: list[int], checks: list[int], arcs: Iterable[tuple]) -> list[tuple]: ...
