from collections.abc import Sequence

from numpy import ndarray

_Features = Sequence[tuple[int, float]]

class Templates:
    def __init__(
        self,
        anchors: int,
        positions: Sequence[tuple[int, ...]],
        atoms: Sequence[tuple[int, ...]],
        members: Sequence[Sequence[int]],
        columns: int,
    ) -> None: ...

class Weights:
    def __init__(
        self, class_count: int, keys: ndarray, sizes: ndarray, classes: ndarray, values: ndarray
    ) -> None: ...
    def score(self, features: _Features) -> ndarray: ...

class Learner:
    def __init__(self, class_count: int, kind: int, rate: float, rivals: int) -> None: ...
    def load(self, keys: ndarray, sizes: ndarray, classes: ndarray, values: ndarray) -> None: ...
    def start_counting(self) -> None: ...
    def finish_counting(self, cutoff: int, keep_counts: bool) -> None: ...
    def correct(self, differences: Sequence[_Features], losses: Sequence[float]) -> None: ...
    def export(self) -> tuple[ndarray, ndarray, ndarray]: ...

class Batch:
    table: ndarray
    lengths: ndarray
    sets: Sequence[Sequence[ndarray] | None]
    def __init__(
        self, table: ndarray, lengths: ndarray, sets: Sequence[Sequence[ndarray] | None] = ()
    ) -> None: ...

class Model:
    def __init__(
        self,
        templates: Templates,
        source: Weights | Learner,
        nearest: int = 0,
        index: Model | None = None,
    ) -> None: ...
    def features(self, batch: Batch, anchors: Sequence[int]) -> _Features: ...

def label_words(
    batch: Batch,
    model: Model,
    choices: Sequence[Sequence[int]],
    masks: ndarray,
    heads: ndarray | None = None,
    gold: ndarray | None = None,
) -> tuple[ndarray, float]: ...
