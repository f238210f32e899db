"""AdamW in one pass over the weights.

Thinc's Adam makes about ten, which for embedding tables is a fifth of the training time, and it
slows further as the moments of rare words' rows decay into denormal numbers.
"""

from collections.abc import Generator
from typing import Any

import numpy
from thinc.api import Optimizer, registry

from .kernels import _kernels


def is_table(parameter: str) -> bool:
    """Whether it has a row for each word, of which a batch uses few."""
    return parameter == "E"


class FusedAdam(Optimizer):
    is_lazy = False

    def __call__(self, key: Any, weights: Any, gradient: Any, *, lr_scale: float = 1.0) -> Any:
        arrays = weights, gradient
        if not all(isinstance(x, numpy.ndarray) and x.flags.c_contiguous for x in arrays):
            return super().__call__(key, weights, gradient, lr_scale=lr_scale)
        if key not in self.mom1:
            self.mom1[key], self.mom2[key] = numpy.zeros((2, weights.size), dtype="float32")
        self.nr_update[key] += 1
        steps, rate = self.nr_update[key], self.learn_rate * lr_scale
        rows = _kernels.used_rows(gradient) if self.is_lazy and is_table(key[1]) else None
        flat = (gradient if rows is None else gradient[rows]).reshape(-1)
        norm = float(numpy.sqrt(flat @ flat))
        moments = numpy.asarray(self.mom1[key]), numpy.asarray(self.mom2[key])
        settings = {
            "scale": self.grad_clip / norm if norm > self.grad_clip > 0 else 1.0,
            "beta1": self.b1,
            "beta2": self.b2,
            "eps": self.eps,
            "step": rate * (1 - self.b2**steps) ** 0.5 / (1 - self.b1**steps),
            "keep": 1 - rate * self.L2,
        }
        if rows is None:
            _kernels.adam_step(weights.reshape(-1), flat, *moments, **settings)
        else:
            _kernels.adam_rows(weights, gradient, *moments, rows, **settings)
        return weights, gradient


@registry.optimizers("depgen.AdamW.v1")
def create_adamw(
    learn_rate: float | list[float] | Generator,
    beta1: float = 0.9,
    beta2: float = 0.95,
    weight_decay: float = 0.0,
    grad_clip: float = 1.0,
    lazy: bool = False,
) -> Optimizer:
    """The same updates as `Adam.v1` with `L2_is_weight_decay` and without averages.

    lazy: update only those rows of an embedding table that the batch has used.
    """
    optimizer = FusedAdam(
        learn_rate,
        beta1=beta1,
        beta2=beta2,
        L2=weight_decay,
        grad_clip=grad_clip,
        use_averages=False,
    )
    optimizer.is_lazy = lazy
    return optimizer
