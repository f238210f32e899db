from numpy import ndarray
from numpy.typing import ArrayLike

class KeyIndex:
    keys: ndarray  # the distinct keys
    inverse: ndarray  # the number of each given key
    first: ndarray  # where each distinct key first appeared
    def __init__(self, keys: ArrayLike) -> None: ...
    def find(self, keys: ArrayLike) -> ndarray: ...
    def __len__(self) -> int: ...
