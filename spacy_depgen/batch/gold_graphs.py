"""The graphs of training examples."""

from dataclasses import dataclass

import numpy
from numpy import ndarray
from spacy.tokens import Doc

from ..formats.token_cells import tree_label
from ..graph import store
from ..graph.guarantees import Constraints, WordArc
from ..text import ragged
from ..text.words import Words
from .gold import UNKNOWN, Gold, heads_within


def incoming_arcs(
    doc: Doc, name: str | None = None, from_trees: bool = True
) -> list[list[store.StoredArc] | None]:
    """For each token its arcs, or None if unknown. from_trees: one stands in for no graph."""
    found = store.incoming_by_token(doc, name)
    if not from_trees or any(arcs is not None for arcs in found):
        return found
    return [
        [(None if t.head.i == t.i else t.head.i, t.i, tree_label(t.dep_), None)] if t.dep else None
        for t in doc
    ]


@dataclass(frozen=True)
class GoldGraphs:
    words: Words
    graphs: list[list[WordArc]]  # by sentence
    known: ndarray  # for each word, whether all its heads are

    @classmethod
    def of(cls, gold: Gold, name: str | None = None, from_trees: bool = True) -> "GoldGraphs":
        known, ends, labels = list[bool](), [], []
        for example in gold.examples:
            start = len(known)
            for arcs in incoming_arcs(example.reference, name, from_trees):
                known.append(arcs is not None)
                for head, dependent, label, _ in arcs or ():
                    if head != dependent:
                        ends.append(
                            (start + dependent, start + (dependent if head is None else head))
                        )
                        labels.append(label)
        dependents, targets = numpy.array(ends, dtype="int64").reshape(-1, 2).T
        kept = numpy.flatnonzero(numpy.isin(dependents, gold.tokens))
        lengths = gold.words.lengths
        heads = heads_within(lengths, gold.tokens, dependents[kept], targets[kept])
        words = numpy.searchsorted(gold.tokens, dependents[kept])
        is_known = numpy.array(known, dtype="bool")[gold.tokens]
        is_known[words[heads == UNKNOWN]] = False
        graphs: list[list[WordArc]] = [[] for _ in lengths]
        columns = (
            ragged.owners(lengths)[words],
            heads,
            ragged.positions_of(lengths)[words] + 1,
            kept,
        )
        for sentence, head, dependent, arc in zip(*(c.tolist() for c in columns), strict=True):
            if head != UNKNOWN:
                graphs[sentence].append((head, dependent, labels[arc]))
        return cls(gold.words, graphs, is_known)

    def constraints(self) -> Constraints:
        lengths = self.words.lengths
        complete = numpy.logical_and.reduceat(self.known, ragged.starts_of(lengths))
        return Constraints.obeyed_by(
            zip(lengths.tolist(), self.graphs, complete.tolist(), strict=True)
        )
