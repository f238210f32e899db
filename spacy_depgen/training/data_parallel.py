"""Processes that each find the gradient of a part of the batch, for weights that they share."""

import mmap
import multiprocessing
import signal
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any

import numpy
from numpy import ndarray
from thinc.api import Model
from threadpoolctl import threadpool_limits

from ..errors import DepgenError
from ..neural.kernels import _kernels
from ..neural.optimizer import is_table


def _shared_copy(array: ndarray) -> ndarray:
    shared = numpy.frombuffer(mmap.mmap(-1, max(array.nbytes, 4)), array.dtype, array.size)
    shared[:] = array.ravel()
    return shared.reshape(array.shape)


class DataParallel:
    """The calling process is the first member. After `run`, its models have the gradients' sum,
    as with spaCy's `accumulate_gradient`.

    Gradients are added in the members' order, so a seed and a size give one result.
    """

    def __init__(self, models: Sequence[Model], learn: Callable[..., Any], size: int) -> None:
        self._learn = learn
        self.size = size if sys.platform == "linux" else 1  # only Linux forks safely
        self._members: list[tuple[Any, Connection, list[ndarray]]] = []
        self._limits = threadpool_limits(1) if self.size > 1 else None
        nodes = [node for model in models for node in model.walk()] if self.size > 1 else []
        self._weights = [
            (node, name, _shared_copy(node.get_param(name)))
            for node in nodes
            for name in node.param_names
        ]
        self._share()
        for _ in range(self.size - 1):
            context = multiprocessing.get_context("fork")
            ours, theirs = context.Pipe()
            gradients = [_shared_copy(numpy.zeros_like(x)) for _, _, x in self._weights]
            process = context.Process(
                target=self._serve, args=(theirs, ours, gradients), daemon=True
            )
            process.start()
            theirs.close()
            self._members.append((process, ours, gradients))

    def _share(self) -> None:
        """An optimizer may have put new arrays in their place."""
        for node, name, shared in self._weights:
            if (own := node.get_param(name)) is not shared:
                shared[...] = own
                node.set_param(name, shared)

    def _serve(self, pipe: Connection, other_end: Connection, gradients: list[ndarray]) -> None:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C ends
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
        for end in (other_end, *(own for _, own, _ in self._members)):
            end.close()  # so that the parent's death ends this process
        for (node, name, _), gradient in zip(self._weights, gradients, strict=True):
            node.set_grad(name, gradient)
        with suppress(EOFError, OSError):
            while True:
                result = self._learn(*pipe.recv())
                pairs = zip(self._weights, gradients, strict=True)
                rows = [
                    _kernels.used_rows(x) if is_table(name) else None for (_, name, _), x in pairs
                ]
                pipe.send((result, rows))

    def run(self, tasks: list[tuple]) -> list[Any]:
        """`learn` of each task. There are no more of them than members."""
        self._share()
        busy = self._members[: len(tasks) - 1]
        try:
            for (_, pipe, _), task in zip(busy, tasks[1:], strict=True):
                pipe.send(task)
            results = [self._learn(*tasks[0])]
            for _, pipe, gradients in busy:
                result, rows = pipe.recv()
                results.append(result)
                self._collect(gradients, rows)
        except (EOFError, ConnectionError):
            raise DepgenError("A training process died. Try fewer --workers.") from None
        return results

    def _collect(self, gradients: list[ndarray], used: list[ndarray | None]) -> None:
        for (node, name, shared), gradient, rows in zip(
            self._weights, gradients, used, strict=True
        ):
            if not node.has_grad(name):
                if not gradient.any():  # weight decay would wear down a head that is switched off
                    continue
                node.set_grad(name, numpy.zeros_like(shared))
            part = slice(None) if rows is None else rows
            node.get_grad(name)[part] += gradient[part]
            gradient[part] = 0

    def close(self) -> None:
        for process, pipe, _ in self._members:
            pipe.close()
            process.kill()
            process.join()
        if self._limits:
            self._limits.restore_original_limits()
