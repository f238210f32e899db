"""AdamW in one pass over the weights, and Muon on top of it.

Thinc's Adam makes about ten, which for embedding tables is a fifth of the training time, and it
slows further as the moments of rare words' rows decay into denormal numbers.
"""

from collections.abc import Generator
from typing import Any

import numpy
from thinc.api import Optimizer, registry

from .kernels import _kernels

NEWTON_SCHULZ = [(3.4445, -4.775, 2.0315)] * 5  # the quintic's coefficients at each iteration
NARROWEST = 8  # of the matrices that Muon orthogonalizes


def is_table(parameter: str) -> bool:
    """Whether it has a row for each word, of which a batch uses few."""
    return parameter == "E"


class FusedAdam(Optimizer):
    def __init__(self, rate: Any, decay: float, clip: float, is_lazy: bool, **betas: float) -> None:
        super().__init__(rate, L2=decay, grad_clip=clip, use_averages=False, **betas)
        self.is_lazy = is_lazy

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


def orthogonalized(matrix: numpy.ndarray) -> numpy.ndarray:
    """With every singular value moved near 1, by Newton-Schulz iterations."""
    if matrix.shape[0] > matrix.shape[1]:
        return orthogonalized(matrix.T).T
    x = matrix / (numpy.linalg.norm(matrix) + numpy.float32(1e-12))
    for a, b, c in NEWTON_SCHULZ:
        gram = x @ x.T
        factor = b * gram + c * (gram @ gram.T)
        factor.flat[:: len(factor) + 1] += a
        x = factor @ x
    return x


class Muon(FusedAdam):
    """Steps along each matrix's orthogonalized momentum, so that no direction is left to learn
    slowly (Jordan et al., 2024). Tables and vectors keep AdamW."""

    def __call__(self, key: Any, weights: Any, gradient: Any, *, lr_scale: float = 1.0) -> Any:
        is_matrix = isinstance(weights, numpy.ndarray) and weights.ndim == 2
        if is_table(key[1]) or not is_matrix or min(weights.shape) < NARROWEST:
            return super().__call__(key, weights, gradient, lr_scale=lr_scale)
        if key not in self.mom1:
            self.mom1[key], self.mom2[key] = numpy.zeros((2, weights.size), dtype="float32")
        rate, momentum = self.learn_rate * lr_scale, self.mom1[key].reshape(weights.shape)
        momentum *= self.b1
        momentum += gradient
        step = orthogonalized(gradient + self.b1 * momentum)
        # This makes a step as large as AdamW's, so that one rate serves both (Liu et al., 2025).
        step *= rate * 0.2 * max(weights.shape) ** 0.5
        weights *= 1 - rate * self.L2
        weights -= step
        gradient.fill(0)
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
    return FusedAdam(learn_rate, weight_decay, grad_clip, lazy, beta1=beta1, beta2=beta2)


@registry.optimizers("depgen.Muon.v1")
def create_muon(
    learn_rate: float | list[float] | Generator,
    beta1: float = 0.95,
    beta2: float = 0.95,
    weight_decay: float = 0.0,
    grad_clip: float = 1.0,
    lazy: bool = False,
) -> Optimizer:
    """Muon for the matrices, and depgen.AdamW.v1 with the same settings for all else."""
    return Muon(learn_rate, weight_decay, grad_clip, lazy, beta1=beta1, beta2=beta2)
