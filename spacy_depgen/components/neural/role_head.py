"""Semantic roles: which words are predicates, their senses, and their arguments with spans.

The arc scorer has a row for each word as a predicate. Its score for the root says whether the word
is one, and the label of that arc is its sense (after Dozat and Manning, 2018).
"""

import math
from typing import Any

import numpy
from numpy import ndarray
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import registry

from ...batch.gold import Gold
from ...batch.gold_roles import GoldRoles
from ...batch.targets import Targets
from ...batch.tokens import Tokens
from ...engine.compiling import Table
from ...errors import DepgenError, check_range
from ...formats.rolesets import read_rolesets
from ...graph import propositions
from ...neural import losses
from ...neural.networks import edges
from ...neural.networks.biaffine import build_scorer
from ...neural.networks.labeller import Arcs, build_labeller, initialize_labeller
from ...text import ragged, token_data
from .. import scores
from ..trees.calibration import Scaling
from .head import ArcHead, Parse, TrainingBatch
from .role_classes import RoleClasses
from .senses import Senses

KEY_WIDTH = 32  # of the vectors by which a span's edges are found
_HAS_ROLES = token_data.key(token_data.HAS_ROLES, 0)


@registry.misc("depgen.RoleHead.v1")
def make_role_head(
    arc_width: int = 128,
    label_width: int = 64,
    threshold: float = 0.45,
    weight: float = 1.0,
    min_prob: float = 0.0,
) -> "RoleHead":
    """threshold: the probability from which an arc is kept. weight: of this head's loss.
    min_prob: the calibrated probability from which an argument is kept. Unlike `threshold`, it is
    that of the predicate, the arc and the label together."""
    scorer = build_scorer(arc_width, label_width, KEY_WIDTH, edges=build_labeller(label_width))
    return RoleHead(scorer, {"threshold": threshold, "weight": weight, "min_prob": min_prob})


class RoleHead(ArcHead):
    stored = ("classes", "has_spans")
    optional = ("scaling",)
    scaling: Scaling | None = None

    def check_settings(self) -> None:
        check_range(self.cfg, "threshold", 0.01, 0.99)
        check_range(self.cfg, "weight", 0)
        check_range(self.cfg, "min_prob", 0, 1)

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(sorted({label for label, _ in self.classes.pairs if label}))

    @property
    def class_count(self) -> int:
        return len(self.classes.pairs)

    def has_annotation(self, doc: Doc) -> bool:
        return bool(propositions.read(doc))

    def collect(self, gold: Gold) -> None:
        found = GoldRoles.of(gold)
        if not any(x.arguments for x in found.propositions):
            raise DepgenError(
                f"The training examples of '{self.parser.name}' have no semantic roles. Read them "
                "from CoNLL-2009, or from CoNLL-U Plus with the columns of Universal Propositions."
            )
        source = self.parser.resources.rolesets
        senses = (
            source if isinstance(source, Senses) else Senses(source and read_rolesets(source) or ())
        )
        self.classes, self.has_spans, self.scaling = RoleClasses(senses), found.has_spans, None
        self.classes.add(found, gold.words)

    def initialize_layer(self, width: int) -> None:
        super().initialize_layer(width)
        initialize_labeller(self.scorer.get_ref("edges"), edges.query_width(KEY_WIDTH))

    def grow_for(self, gold: Gold) -> None:
        found = GoldRoles.of(gold)
        self.classes.add(found, gold.words)
        self.fit_labeller()
        gold.targets[self.key] = self.classes.encode(found, gold.words)

    def read(self, gold: Gold) -> Targets:
        return self.classes.encode(GoldRoles.of(gold), gold.words)

    def learn(self, batch: TrainingBatch) -> float:
        (rows, known, _), self.scaling = batch.gold.targets[self.key], None
        if not known.any():
            return 0.0
        (arcs, label, vectors), backprop = self.begin(batch)
        words, places, _, _, classes = numpy.ascontiguousarray(rows.T)
        arc_loss, d_arcs = losses.predicates_and_arguments(arcs, words, places, known)
        label_loss, d_labels = losses.cross_entropy(label(Arcs(words, places)), classes)
        scale = numpy.float32(self.cfg["weight"] / len(known))
        edge_loss, d_vectors = self._learn_edges(rows[places > 0], vectors, arcs.lengths, scale)
        batch.d_vectors += backprop(scale * d_arcs, scale * d_labels, d_vectors)
        return self.cfg["weight"] * (arc_loss + label_loss + edge_loss)

    def _learn_edges(
        self, rows: ndarray, vectors: ndarray, lengths: ndarray, scale: Any
    ) -> tuple[float, Any]:
        if not (rows[:, 2] > 0).any():
            return 0.0, 0.0
        words, places = numpy.ascontiguousarray(rows[:, :2].T)
        given = vectors, lengths, Arcs(words, places)
        queries, backprop = self.scorer.get_ref("edges").begin_update(given)
        reaches = edges.Reaches.of(words, ragged.batch_places(words, places, lengths), lengths)
        ends = rows[:, 2:4].ravel()
        wanted = numpy.where(ends > 0, ragged.batch_places(words.repeat(2), ends, lengths), -1)
        loss, d_queries, d_keys = edges.edge_loss(queries, vectors[:, -KEY_WIDTH:], reaches, wanted)
        d_vectors = backprop(scale * d_queries)
        d_vectors[:, -KEY_WIDTH:] += scale * d_keys
        return loss, d_vectors

    def compiled(self, tree_labels: list[str]) -> dict[str, Any]:
        return self._weights(
            "roles",
            labels=self.classes.label_numbers.tolist(),
            is_core=self.classes.is_core,
            margin=math.log(self.cfg["threshold"] / (1 - self.cfg["threshold"])),
            key_width=KEY_WIDTH * self.has_spans,
        )

    def finish(self, decoded: Table, parse: Parse) -> Table:
        if parse.kept is None:
            return decoded
        cells, probs, senses = decoded
        kept = parse.kept[cells[0]] & parse.kept[cells[1]]
        cells[:4] = parse.renumbered(cells[:4])
        return cells[:, kept], probs[kept], senses[kept]

    def clear(self, docs: list[Doc]) -> None:
        propositions.clear(docs)

    def write(self, result: Table, parse: Parse) -> None:
        for doc in parse.layout.docs:
            doc.user_data[_HAS_ROLES] = self.parser.vocab.lang or True
        scaling = self.scaling and self.scaling.weights.tolist()
        entries = self.classes.writer(*result, parse, self.has_spans, scaling, self.cfg["min_prob"])
        parse.layout.entries.store(token_data.ROLES, *entries)

    def calibrate(self, examples: list[Example]) -> None:
        """On examples with the reference's words. Those without roles are passed over."""
        gold, self.scaling = Gold.from_examples(examples, self.parser.cfg["max_length"]), None
        rows, known, _ = self.read(gold)
        tokens = Tokens(gold.docs)
        tokens.is_final[:] = True
        layout = self.parser.layout(tokens)
        if not (known.any() and numpy.array_equal(layout.words.lengths, gold.words.lengths)):
            return
        cells, probs, _ = self.parser.parse(layout, [self]).results[self.name]
        (predicates, heads, _, _, classes), probs = cells[:, cells[4] >= 0], probs[cells[4] >= 0]
        places = ragged.positions_of(gold.words.lengths)[heads] + 1
        labels = numpy.append(self.classes.label_numbers, -1)
        wanted = set(zip(rows[:, 0], rows[:, 1], labels[rows[:, 4]], strict=True))
        arcs = zip(predicates, places, labels[classes], strict=True)
        right, counted = numpy.array([x in wanted for x in arcs], "bool"), known[predicates]
        self.scaling = Scaling(probs[counted], right[counted])

    def score(self, examples: list[Example]) -> dict[str, Any]:
        return scores.score_roles(examples)
