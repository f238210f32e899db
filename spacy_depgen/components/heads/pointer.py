"""The tree from a pointer network, which builds it from the root down (Ma et al., 2018)."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import numpy
from numpy import ndarray
from thinc.api import Model

from ...decoders.batch import ArcBatch
from ...decoders.rules import Rule, ScoredHeads
from ...errors import DepgenError
from ...neural.networks import pointer
from ...transitions.search import distinct_trees
from .base import Chunk, Lesson
from .tree import TreeHead


class PointerHead(TreeHead):
    """The tree head's scores and labels, with another decoder."""

    needs_vectors = True

    def __init__(self, network: Model, cfg: dict[str, Any]) -> None:
        if not (1 <= cfg["beam"] <= 10_000 and cfg["arc_weight"] >= 0):
            raise DepgenError("`beam` must be from 1 to 10000, and `arc_weight` not negative.")
        super().__init__(network, cfg, network.layers[0])
        self.pointer = network.get_ref("pointer")

    def initialize_layer(self, width: int) -> None:
        super().initialize_layer(width)
        pointer.initialize_pointer(self.pointer, width)

    def _arc_loss(self, lesson: Lesson, arcs: ArcBatch) -> tuple[float, ndarray]:
        shared_loss, d_shared = super()._arc_loss(lesson, arcs)
        # The oracle needs whole trees, so the arc scores choose the heads that are unknown.
        heads = arcs.completed(lesson.gold.heads)
        loss, backprop = self.pointer.begin_update((lesson.vectors, arcs, heads))
        d_vectors, d_arcs = backprop(1 / len(heads))
        lesson.d_vectors += d_vectors
        return shared_loss + loss, d_shared + d_arcs * len(heads)

    def _searches(self, chunk: Chunk) -> Iterator[Callable]:
        assert chunk.vectors is not None
        arcs = chunk.scores[self.name].arcs
        return pointer.searches(self.pointer, chunk.vectors, arcs, self.cfg["arc_weight"])

    def _best_heads(self, chunk: Chunk) -> ndarray:
        best = (search((), self.cfg["beam"], ())[0][0] for search in self._searches(chunk))
        return numpy.concatenate([heads[1:] for heads in best], dtype="int32")

    def _best_trees(self, chunk: Chunk, k: int, rules: Sequence[Rule]) -> list[ScoredHeads]:
        (search,) = self._searches(chunk)
        trees = distinct_trees(partial(search, rules), k, self.cfg["beam"], rules, projective=False)
        return [(heads, score) for heads, _, score in trees]
