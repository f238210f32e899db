"""The network that scores a pronoun's candidates, and the links that follow from its scores."""

import math
from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

import numpy
from numpy import ndarray

from ...storage import storable
from .._words import Word
from ._mentions import COLUMNS, COORDINATION, FEATURES, PRONOUN, Mentions
from .pairs import OFFSETS, Pairs, pairs_of

WIDTH = len(FEATURES)
NEGLIGIBLE = 0.01  # a share of a pronoun's probability that is not followed further


class Link(NamedTuple):
    antecedent: Word
    prob: float


@storable("pronoun_ranker")
@dataclass
class Ranker:
    """A hidden layer over the sum of the features' embeddings. That a pronoun stands for none of
    its candidates is scored from its own features alone."""

    embeddings: ndarray  # (values of all features, hidden)
    outputs: ndarray  # (2, hidden): for a pair, and for no candidate
    slope: float = 1.0  # of the calibration, over the log odds
    intercept: float = 0.0

    def probabilities(self, table: ndarray, pairs: Pairs) -> ndarray:
        """Of each pair, among those of its pronoun."""
        pronouns, owners, candidates, features = pairs
        used, places = numpy.unique(candidates, return_inverse=True)
        own = self._summed(table[pronouns, :WIDTH], 0)
        hidden = own[owners] + self._summed(table[used, :WIDTH], WIDTH)[places]
        hidden += self._summed(features, 2 * WIDTH)
        nothing = numpy.maximum(own, 0) @ self.outputs[1]
        odds = numpy.exp(
            (numpy.maximum(hidden, 0) @ self.outputs[0] - nothing[owners]).clip(-30, 30)
        )
        return odds / (1 + numpy.bincount(owners, odds, len(pronouns)))[owners]

    def _summed(self, values: ndarray, first: int) -> ndarray:
        return (
            one_hot(values, first)
            @ self.embeddings[OFFSETS[first] : OFFSETS[first + values.shape[1]]]
        )

    def _antecedents(self, table: ndarray, pairs: Pairs) -> dict[int, tuple[int, float]]:
        """For each pronoun a noun of the likeliest entity, and the probability of that entity."""
        probs = self.probabilities(table, pairs)
        forms, entities = (table[:, COLUMNS[name]].tolist() for name in ("form", "entity"))
        # By pronoun, the probability of each noun that it goes back to.
        nouns: dict[int, dict[int, float]] = defaultdict(lambda: defaultdict(float))
        columns = pairs.pronouns[pairs.owners], pairs.candidates, probs
        for pronoun, other, prob in zip(
            *(x[probs > NEGLIGIBLE].tolist() for x in columns), strict=True
        ):
            for noun, share in nouns[other].items() if forms[other] == PRONOUN else [(other, 1.0)]:
                if prob * share > NEGLIGIBLE:
                    nouns[pronoun][noun] += prob * share
        found = {}
        for pronoun, own in ((x, own) for x, own in nouns.items() if own):
            totals: dict[int, float] = defaultdict(float)
            for noun, prob in own.items():
                totals[entities[noun]] += prob
            entity = max(totals, key=totals.__getitem__)
            noun = max((x for x in own if entities[x] == entity), key=own.__getitem__)
            found[pronoun] = noun, totals[entity]
        return found

    def links(self, mentions: Mentions) -> dict[Word, Link]:
        """A coordination is several participants and has no one name, so it gives no link."""
        pairs, words, forms = pairs_of(mentions.table), mentions.words, mentions.column("form")
        found = self._antecedents(mentions.table, pairs)
        return {
            words[pronoun]: Link(words[noun], self._calibrated(prob))
            for pronoun, (noun, prob) in found.items()
            if forms[noun] != COORDINATION
        }

    def _calibrated(self, prob: float) -> float:
        odds = math.log(prob / max(1 - prob, NEGLIGIBLE))
        return 1 / (1 + math.exp(-self.slope * odds - self.intercept))


def one_hot(values: ndarray, first: int) -> ndarray:
    """values: (rows, features), for a run of features from the one numbered `first`."""
    offsets = OFFSETS[first : first + values.shape[1] + 1] - OFFSETS[first]
    found = numpy.zeros((len(values), offsets[-1]), "float32")
    numpy.put_along_axis(found, values + offsets[:-1], 1, axis=1)
    return found
