"""Dense layers, dropout and layer normalization on arrays of shape (words, width)."""

import operator
from collections.abc import Callable
from typing import Any

import numpy
from numpy import ndarray
from thinc.api import Model, NumpyOps, get_array_module

from ..text import ragged
from .kernels import _kernels
from .quantization import Int8Cache, uses_int8

Backprop = Callable[[ndarray], ndarray]


def cpu_layer(name: str, forward: Callable, **settings: Any) -> Model:
    """Our kernels read NumPy's arrays, even after `spacy.prefer_gpu()`."""
    return Model(name, forward, ops=NumpyOps(), **settings)


def on_cpu(array: Any) -> ndarray:
    return array if isinstance(array, ndarray) else array.get()


def no_backprop(gradient: Any) -> Any:
    raise ValueError("This layer ran for prediction. Call `begin_update` to get gradients.")


def unchanged(gradient: ndarray) -> ndarray:
    return gradient


def random_weights(*shape: int, scale: float) -> ndarray:
    return numpy.random.uniform(-scale, scale, shape).astype("float32")


def param(model: Model, name: str) -> ndarray:
    return numpy.asarray(model.get_param(name))


def dropout(x: ndarray, rate: float) -> tuple[ndarray, Backprop]:
    if not rate:
        return x, unchanged
    mask = _kernels.dropout_mask(x.shape, rate, int(numpy.random.randint(2**31)))
    return x * mask, lambda gradient: gradient * mask


def dropout_rate(model: Model, is_train: bool) -> float:
    return model.attrs["dropout_rate"] if is_train else 0.0


def Dense(nO: int | None = None, *, relu: bool = False, zero: bool = False) -> Model:
    """x W' + b. Thinc's `Linear` multiplies with BLIS, at a third of NumPy's speed."""

    return cpu_layer(
        "depgen.dense",
        _dense_forward,
        init=_dense_init,
        dims={"nO": nO, "nI": None},
        params={"W": None, "b": None},
        attrs={"relu": relu, "zero": zero, "int8": Int8Cache()},
    )


def initialize_dense(layer: Model, inputs: int, outputs: int | None = None) -> None:
    layer.set_dim("nI", inputs, force=True)
    if outputs is not None:
        layer.set_dim("nO", outputs, force=True)
    layer.initialize()


def grow_dense(parent: Model, layer: Model, outputs: int) -> Model:
    """Give a layer further outputs, which start out with the mean of its scores. So none is the
    best before it has been taught, and none is so far behind that a few examples cannot teach it.

    It is replaced, since an optimizer may hold moments of the old shape under its ID.
    """
    if (added := outputs - layer.get_dim("nO")) > 0:
        grown = Dense(relu=layer.attrs["relu"], zero=True)
        initialize_dense(grown, layer.get_dim("nI"), outputs)
        grown.set_param("W", numpy.pad(param(layer, "W"), [(0, added), (0, 0)], mode="mean"))
        grown.set_param("b", numpy.pad(param(layer, "b"), (0, added), mode="mean"))
        grown.attrs["int8"] = Int8Cache(layer.attrs["int8"].enabled)
        # As Thinc's `replace_node`, which fails on a reference to None.
        for node in list(parent.walk(order="dfs_post")):
            node.layers[:] = [grown if x is layer else x for x in node.layers]
            for name in node.ref_names:
                if node.maybe_get_ref(name) is layer:
                    node.set_ref(name, grown)
            if "int8" in node.attrs:
                node.attrs["int8"] = Int8Cache(node.attrs["int8"].enabled)
        return grown
    return layer


def _dense_init(model: Model, X: Any = None, Y: Any = None) -> None:
    outputs, inputs = model.get_dim("nO"), model.get_dim("nI")
    scale = 0.0 if model.attrs["zero"] else inputs**-0.5
    model.set_param("W", random_weights(outputs, inputs, scale=scale))
    model.set_param("b", numpy.zeros(outputs, dtype="float32"))


def weights_of(layer: Model) -> tuple[ndarray, ndarray]:
    return param(layer, "W"), param(layer, "b")


def _dense_forward(model: Model, x: ndarray, is_train: bool) -> tuple[ndarray, Backprop]:
    if uses_int8(model, is_train):
        matrix = model.attrs["int8"].get("W", *weights_of(model))
        return matrix.apply(x, model.attrs["relu"]), no_backprop
    weights, bias, relu = param(model, "W"), param(model, "b"), model.attrs["relu"]
    y = x @ weights.T
    y += bias
    if relu:
        numpy.maximum(y, 0, out=y)

    def backprop(d_y: ndarray) -> ndarray:
        if relu:
            d_y = d_y * (y > 0)
        model.inc_grad("W", d_y.T @ x)
        model.inc_grad("b", d_y.sum(axis=0))
        return d_y @ weights

    return y, backprop


def standardize(x: ndarray) -> Backprop:
    """Layer normalization in place, with no gain or bias: the next layer's weights serve."""
    scales = _kernels.standardize(x)

    def backprop(d_y: ndarray) -> ndarray:
        centred = d_y - d_y.mean(axis=1, keepdims=True)
        return (centred - x * (d_y * x).mean(axis=1, keepdims=True)) * scales

    return backprop


class Sequences(list):
    """The list of arrays that spaCy's layers exchange, as views that ours need not join again."""

    def __init__(self, flat: ndarray, lengths: ndarray) -> None:
        self.flat = flat
        super().__init__(ragged.split(self.flat, lengths))
        self._views = tuple(self)

    def is_intact(self) -> bool:
        return len(self) == len(self._views) and all(map(operator.is_, self, self._views))


def concatenate(arrays: list[ndarray], width: int) -> ndarray:
    if isinstance(arrays, Sequences) and arrays.is_intact():
        return arrays.flat
    return numpy.concatenate([numpy.empty((0, width), dtype="float32"), *map(on_cpu, arrays)])


def like_given(arrays: list[ndarray], given: list[Any]) -> list[Any]:
    """Back on the GPU, for a layer of spaCy's whose own arrays are there."""
    if not len(given) or isinstance(given[0], ndarray):
        return arrays
    return [get_array_module(given[0]).asarray(array) for array in arrays]
