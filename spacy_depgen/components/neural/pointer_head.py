"""The tree from a pointer network, which builds it from the root down (Ma et al., 2018)."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import numpy
from numpy import ndarray
from thinc.api import Model

from ...decoders.batch import ArcBatch
from ...decoders.rules import Rule, ScoredHeads
from ...engine.compiling import CompiledNetwork, Table
from ...errors import DepgenError
from ...neural.networks import pointer
from ...neural.networks.word_encoder import EncoderInput
from ...transitions.search import distinct_trees
from .head import TrainingBatch
from .tree_head import TreeHead


class PointerHead(TreeHead):
    """The tree head's scores and labels, with another decoder."""

    is_layered = True

    def __init__(self, network: Model, cfg: dict[str, Any]) -> None:
        if not (1 <= cfg["beam"] <= 10_000 and cfg["arc_weight"] >= 0):
            raise DepgenError("`beam` must be from 1 to 10000, and `arc_weight` not negative.")
        super().__init__(network, cfg, network.layers[0])
        self.pointer = network.get_ref("pointer")

    def initialize_layer(self, width: int) -> None:
        super().initialize_layer(width)
        pointer.initialize_pointer(self.pointer, width)

    def _arc_loss(self, batch: TrainingBatch, arcs: ArcBatch) -> tuple[float, ndarray]:
        shared_loss, d_shared = super()._arc_loss(batch, arcs)
        # The oracle needs whole trees, so the arc scores choose the heads that are unknown.
        heads = arcs.completed(batch.gold.heads)
        loss, backprop = self.pointer.begin_update((batch.vectors, arcs, heads))
        d_vectors, d_arcs = backprop(1 / len(heads))
        batch.d_vectors += d_vectors
        return shared_loss + loss, d_shared + d_arcs * len(heads)

    def _searches(self, arcs: ArcBatch, vectors: ndarray) -> Iterator[Callable]:
        return pointer.searches(self.pointer, vectors, arcs, self.cfg["arc_weight"])

    def run(self, network: CompiledNetwork, batch: EncoderInput, **request: Any) -> list[Table]:
        """The pointer chooses among the arcs that the engine scores and then labels."""
        arcs, vectors = ArcBatch.empty(batch.words.lengths), request.pop("vectors", None)
        vectors = network.new_vectors(batch) if vectors is None else vectors
        tables = network(batch, nests=False, arcs=arcs.scores, vectors=vectors)
        if len(vectors):
            best = (
                search((), self.cfg["beam"], ())[0][0] for search in self._searches(arcs, vectors)
            )
            heads = numpy.concatenate([own[1:] for own in best], dtype="int32")
            tables[0] = network.run_heads(vectors, arcs.lengths, heads=heads, **request)[0]
        return tables

    def _best_trees(
        self, arcs: ArcBatch, vectors: ndarray, k: int, rules: Sequence[Rule]
    ) -> list[ScoredHeads]:
        (search,) = self._searches(arcs, vectors)
        trees = distinct_trees(partial(search, rules), k, self.cfg["beam"], rules, projective=False)
        return [(heads, score) for heads, _, score in trees]
