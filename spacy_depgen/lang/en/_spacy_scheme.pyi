from numpy import ndarray

LABELS: list[str]

def convert(heads: ndarray, labels: list[str], tags: list[str], lemmas: list[str]) -> list[str]: ...
