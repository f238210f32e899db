"""Fitting the ranker to documents whose coreference is known."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import compress, pairwise

import numpy
from numpy import ndarray
from spacy.tokens import Doc

from ...errors import DepgenError
from ...facts.reading import Reading
from ...facts.references._mentions import COORDINATION, PRONOUN, Mentions
from ...facts.references.pairs import IS_ORDINAL, OFFSETS, pairs_of
from ...facts.references.ranker import WIDTH, Ranker, one_hot
from ...formats.corefud import Document
from ...neural.optimizer import create_adamw

# Several small networks are fitted apart and stored as one, whose score is the mean of theirs.
MEMBERS, HIDDEN = 4, 32
EPOCHS, FEWEST_STEPS, BATCH, RATE, DECAY, DROPOUT = 22, 200, 64, 0.007, 0.08, 0.1
# A corpus that marks only people says little about other pronouns, so it is drawn less often.
PARTIAL_WEIGHT = 0.3
NO_ENTITY = -1


@dataclass
class Annotated:
    """A parsed document, with the right entity of each of its mentions."""

    mentions: Mentions
    entities: ndarray
    is_partial: bool

    @classmethod
    def of(cls, document: Document, doc: Doc) -> "Annotated":
        mentions, numbers, inside = Reading(doc).markables, dict[str, int](), dict[int, list]()
        for start, end, name in sorted(document.mentions, key=lambda x: x[1] - x[0]):
            for offset in range(start, end):
                inside.setdefault(offset, []).append(
                    (start, end, numbers.setdefault(name, len(numbers)))
                )
        entities = []
        for word, form in zip(mentions.words, mentions.column("form"), strict=True):
            last = word.having("conj")[-1] if form == COORDINATION else word
            own = (x for x in inside.get(word.end - 1, ()) if x[1] >= last.end)
            start, end, entity = next(own, (0, 0, NO_ENTITY))
            is_other = form == PRONOUN and not (word.start <= start and end <= word.end)
            entities.append(NO_ENTITY if is_other else entity)
        return cls(mentions, numpy.array(entities, "int64"), document.is_partial)

    def is_judged(self, pronoun: int) -> bool:
        is_known = self.entities[pronoun] != NO_ENTITY or not self.is_partial
        return is_known or self.mentions.words[pronoun].dep == "expl"


@dataclass
class _Instance:
    """One pronoun."""

    own: ndarray  # its features
    others: ndarray  # (candidates, features of the candidate and of the pair)
    is_right: ndarray
    weight: float


def _instances(document: Annotated) -> Iterator[_Instance]:
    pairs, entities = pairs_of(document.mentions.table), document.entities
    table = document.mentions.table[:, :WIDTH]
    rows = numpy.column_stack([table[pairs.candidates], pairs.features])
    edges = pairs.owners.searchsorted(range(len(pairs.pronouns) + 1))
    for pronoun, first, stop in zip(pairs.pronouns, edges, edges[1:], strict=False):
        if document.is_judged(pronoun):
            is_right = entities[pairs.candidates[first:stop]] == entities[pronoun]
            is_right &= entities[pronoun] != NO_ENTITY
            weight = PARTIAL_WEIGHT if document.is_partial else 1.0
            yield _Instance(table[pronoun], rows[first:stop], is_right, weight)


def gradients(ranker: Ranker, batch: Sequence[_Instance], kept: ndarray) -> tuple[float, Ranker]:
    """The loss, and its gradient in a ranker's shape. Each member has its own softmax, and any
    candidate of the right entity counts as right. kept: a factor for each feature's values."""
    sizes = numpy.array([len(x.others) for x in batch])
    owners, members = numpy.arange(len(batch)).repeat(sizes), len(ranker.outputs[0]) // HIDDEN
    own = one_hot(numpy.stack([x.own for x in batch]), 0) * kept[: OFFSETS[WIDTH]]
    others = one_hot(numpy.concatenate([x.others for x in batch]), WIDTH) * kept[OFFSETS[WIDTH] :]
    # A row for each pair, and then one for each pronoun's having no antecedent.
    inputs = numpy.block(
        [[own[owners], others], [own, numpy.zeros((len(own), others.shape[1]), own.dtype)]]
    )
    kinds, owners = numpy.repeat([0, 1], [len(others), len(own)]), numpy.r_[owners, : len(own)]
    is_right = numpy.concatenate(
        [*(x.is_right for x in batch), [not x.is_right.any() for x in batch]]
    )
    hidden = numpy.maximum(inputs @ ranker.embeddings, 0)
    scores = (hidden * ranker.outputs[kinds]).reshape(len(inputs), members, -1).sum(axis=2)
    odds = numpy.exp(scores.clip(-30, 30))
    of_owner = (owners == numpy.arange(len(batch))[:, None]).astype(odds.dtype)
    totals, right = of_owner @ odds, of_owner @ (odds * is_right[:, None])
    d_scores = odds * (1 / totals[owners] - is_right[:, None] / right[owners]) / len(batch)
    d_scores = d_scores.repeat(HIDDEN, axis=1)
    d_outputs = [part.sum(axis=0) for part in numpy.split(d_scores * hidden, [len(others)])]
    d_embeddings = inputs.T @ (d_scores * ranker.outputs[kinds] * (hidden > 0))
    loss = float(numpy.log(totals / right).sum() / len(batch))
    return loss, Ranker(d_embeddings, numpy.stack(d_outputs))


def _sharing() -> ndarray:
    """The embedding of a count or distance is that of the value below it plus a step. So rare
    values learn from their neighbours."""
    matrix = numpy.eye(OFFSETS[-1], dtype="float32")
    for first, stop in compress(pairwise(OFFSETS), IS_ORDINAL):
        matrix[first:stop, first:stop] = numpy.tri(stop - first) / 2
    return matrix


def fit(documents: Sequence[Annotated]) -> Ranker:
    instances = [x for document in documents for x in _instances(document)]
    if not any(x.is_right.any() for x in instances):
        raise DepgenError("No third-person pronoun in the training files has an antecedent.")
    generator, optimizer = numpy.random.default_rng(0), create_adamw(RATE, weight_decay=DECAY)
    shapes = (OFFSETS[-1], MEMBERS * HIDDEN), (2, MEMBERS * HIDDEN)
    parts, outputs = (generator.normal(0, 0.05, shape).astype("float32") for shape in shapes)
    steps, sharing = (
        max(int(EPOCHS * sum(x.weight for x in instances)) // BATCH, FEWEST_STEPS),
        _sharing(),
    )
    chances = numpy.array([x.weight for x in instances]) / sum(x.weight for x in instances)
    for step, chosen in enumerate(generator.choice(len(instances), (steps, BATCH), p=chances)):
        kept = (generator.random(len(OFFSETS) - 1) > DROPOUT) / numpy.float32(1 - DROPOUT)
        kept = kept.astype("float32").repeat(numpy.diff(OFFSETS))
        _, found = gradients(Ranker(sharing @ parts, outputs), [instances[i] for i in chosen], kept)
        optimizer.learn_rate = RATE * (1 - step / steps)
        optimizer((0, "W"), parts, sharing.T @ found.embeddings)
        optimizer((1, "W"), outputs, found.outputs)
    weights = sharing @ parts, outputs / MEMBERS
    return Ranker(*(x.astype("float16").astype("float32") for x in weights))  # half the file


def judged(ranker: Ranker, documents: Sequence[Annotated]) -> tuple[ndarray, ndarray, int]:
    """Each link's probability and whether it is right, and how many pronouns have an entity that
    some noun names."""
    probs, right, wanted = [], [], 0
    for document in documents:
        words, forms = document.mentions.words, document.mentions.column("form")
        entities, links = document.entities, ranker.links(document.mentions)
        entity_of = dict(zip(words[::-1], entities[::-1], strict=True))
        named = set(entities[forms != PRONOUN]) - {NO_ENTITY}
        for pronoun in filter(document.is_judged, numpy.flatnonzero(forms == PRONOUN).tolist()):
            wanted += entities[pronoun] in named
            if link := links.get(words[pronoun]):
                probs.append(link.prob)
                right.append(NO_ENTITY != entity_of[link.antecedent] == entities[pronoun])
    return numpy.array(probs), numpy.array(right, "bool"), int(wanted)


def calibrated(ranker: Ranker, documents: Sequence[Annotated]) -> Ranker:
    """By Platt's scaling, with a prior that leaves it as it is where the documents are few."""
    probs, right, _ = judged(replace(ranker, slope=1.0, intercept=0.0), documents)
    inputs = numpy.column_stack([numpy.log(probs / (1 - probs)), numpy.ones(len(probs))])
    weights = prior = numpy.array([1.0, 0.0])
    for _ in range(25):  # Newton's method
        found = 1 / (1 + numpy.exp(-inputs @ weights))
        curvature = (inputs.T * found * (1 - found)) @ inputs + 4 * numpy.eye(2)
        slope = inputs.T @ (found - right) + 4 * (weights - prior)
        weights = weights - 0.5 * numpy.linalg.solve(curvature, slope)
    return replace(ranker, slope=float(weights[0]), intercept=float(weights[1]))
