"""The 8-bit copies of a layer's weights, made on first use and again when the weights change."""

from collections.abc import Callable
from copy import deepcopy
from typing import Any

from numpy import ndarray
from thinc.api import Model

from .kernels._kernels import Int8Matrix


class Int8Cache:
    """Lives in `model.attrs["int8"]`, and is left out of stored and pickled models."""

    def __init__(self, enabled: bool = True) -> None:
        self.enabled = enabled
        self._entries: dict[str, tuple[ndarray, bytes, Int8Matrix]] = {}
        self._derived: tuple[ndarray | None, Any, Any] = None, None, None

    def get(self, name: str, weights: ndarray, bias: ndarray | None = None) -> Int8Matrix:
        entry, sample = self._entries.get(name), _sample(weights)
        if entry is None or entry[0] is not weights or entry[1] != sample:
            entry = self._entries[name] = weights, sample, Int8Matrix(weights, bias)
        return entry[2]

    def compiled(self, weights: ndarray, settings: Any, make: Callable[[], Any]) -> Any:
        """What `make` gives, kept until this layer's weights or the settings change."""
        state = _sample(weights), settings
        source, known, value = self._derived
        if source is not weights or known != state:
            *_, value = self._derived = weights, deepcopy(state), make()
        return value

    def apply(self, name: str, weights: ndarray, x: ndarray) -> ndarray:
        """x W', on 8 bits unless that is turned off."""
        return self.get(name, weights).apply(x, False) if self.enabled else x @ weights.T

    def __reduce__(self) -> tuple[type, tuple[bool]]:
        return Int8Cache, (self.enabled,)


def _sample(weights: ndarray) -> bytes:
    """A few of the weights, to notice an update. Loading replaces the array, but an optimizer
    changes it in place, and moves nearly every weight."""
    return weights.reshape(-1)[:: weights.size // 31 + 1].tobytes()


def set_int8(model: Model, enabled: bool) -> None:
    for node in model.walk():
        if "int8" in node.attrs:
            node.attrs["int8"] = Int8Cache(enabled)


def uses_int8(model: Model, is_train: bool) -> bool:
    return model.attrs["int8"].enabled and not is_train
