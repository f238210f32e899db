from numpy import ndarray

def train(
    vectors: ndarray,
    contexts: ndarray,
    text: ndarray,
    keep: ndarray,
    noise: ndarray,
    window: int,
    negatives: int,
    first_rate: float,
    last_rate: float,
    seed: int,
) -> None: ...
