"""The semantic roles of training examples."""

from dataclasses import dataclass

import numpy
from numpy import ndarray

from ..graph import propositions
from ..graph.propositions import Proposition
from ..text import ragged
from .gold import Gold


@dataclass(frozen=True)
class GoldRoles:
    propositions: list[Proposition]  # by the indices of the batch's words
    known: ndarray  # for each word, whether its sentence has roles

    @classmethod
    def of(cls, gold: Gold) -> "GoldRoles":
        """An argument in another sentence than its predicate is left out."""
        found, known = list[Proposition](), list[bool]()
        sentences = ragged.owners(gold.words.lengths)
        for example in gold.examples:
            own = propositions.read(example.reference)
            found += (x.renumbered(len(known).__add__) for x in own or ())
            known += [own is not None] * len(example.reference)
        words = numpy.searchsorted(gold.tokens, numpy.arange(len(known)), "right") - 1
        is_word, owners, kept = set(gold.tokens.tolist()), sentences.tolist(), []
        for x in (x.renumbered(words.item) for x in found if x.predicate in is_word):
            near = (a for a in x.arguments if a.head >= 0 and owners[a.head] == owners[x.predicate])
            kept.append(x._replace(arguments=tuple(a for a in near if a.head != x.predicate)))
        return cls(kept, numpy.array(known, dtype="bool")[gold.tokens])

    @property
    def has_spans(self) -> bool:
        return any(x.first is not None for own in self.propositions for x in own.arguments)
