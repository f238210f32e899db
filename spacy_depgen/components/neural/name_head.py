"""Named entities, from a BILUO tag for each word (Ratinov and Roth, 2009)."""

from typing import Any

import numpy
from spacy.scorer import get_ner_prf
from spacy.tokens import Doc, Span
from spacy.training import Example
from spacy.util import registry
from thinc.api import Model

from ...batch.gold import Gold
from ...batch.targets import Targets
from ...engine.compiling import Table
from ...errors import DepgenError, check_range
from ...neural import losses
from ...neural.dense import Dense, initialize_dense, weights_of
from ...scoring.counts import Counts
from ...text import names
from ._edge import names_by_doc
from .head import Head, Parse, TrainingBatch

BEGIN, INSIDE, LAST, UNIT, TAGS = range(5)  # the classes of each label, after class 0 for outside


@registry.misc("depgen.NameHead.v1")
def make_name_head(weight: float = 1.0) -> "NameHead":
    """weight: of this head's loss."""
    return NameHead(Dense(zero=True), {"weight": weight})


class NameHead(Head):
    stored = ("types",)
    types: list[str]
    layer: Model

    def check_settings(self) -> None:
        check_range(self.cfg, "weight", 0)

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(self.types)

    def has_annotation(self, doc: Doc) -> bool:
        return bool(names.read(doc))

    def collect(self, gold: Gold) -> None:
        self.types = sorted(_types_in(gold))
        if not self.types:
            raise DepgenError(
                f"The training examples of '{self.parser.name}' have no names. Set `doc.ents` on "
                "them, or read them from an IOB file."
            )

    def initialize_layer(self, width: int) -> None:
        initialize_dense(self.layer, width, 1 + TAGS * len(self.types))

    def grow_for(self, gold: Gold) -> None:
        self.types = [*self.types, *sorted(_types_in(gold) - set(self.types))]
        self.layer = self.parser.grow(self.layer, 1 + TAGS * len(self.types))

    def read(self, gold: Gold) -> Targets:
        """A row with its class for each word of a name."""
        rows, known = list[tuple[int, int]](), list[bool]()
        for example in gold.examples:
            own = names.read(example.reference)
            for first, last, label in own or ():
                start, end = gold.tokens.searchsorted([len(known) + first, len(known) + last + 1])
                tags = [UNIT] if end - start == 1 else [BEGIN, *[INSIDE] * (end - start - 2), LAST]
                offset = 1 + TAGS * self.types.index(label) if label in self.types else -TAGS
                rows += zip(range(start, end), (max(offset + x, -1) for x in tags), strict=False)
            is_known = [own is not None] * len(example.reference)
            if own is not None and names.KEY not in example.reference.spans:
                is_known = [bool(token.ent_iob) for token in example.reference]
            known += is_known
        table = numpy.array(sorted(dict(rows).items()), "int32").reshape(-1, 2)
        return Targets(table, numpy.array(known, "bool")[gold.tokens], places=0)

    def learn(self, batch: TrainingBatch) -> float:
        rows, known, _ = batch.gold.targets[self.key]
        if not known.any():
            return 0.0
        wanted = numpy.where(known, 0, -1)
        wanted[rows[:, 0]] = rows[:, 1]
        scores, backprop = self.layer.begin_update(batch.vectors)
        loss, gradient = losses.cross_entropy(scores, wanted)
        batch.d_vectors += backprop(gradient * numpy.float32(self.cfg["weight"] / len(wanted)))
        return self.cfg["weight"] * loss

    def compiled(self, tree_labels: list[str]) -> dict[str, Any]:
        return {"kind": "spans", "classes": weights_of(self.layer)}

    def finish(self, decoded: Table, parse: Parse) -> list[list[int]]:
        """The words that lie in a name, and their classes."""
        words, classes = decoded[0]
        return [
            (words if parse.kept is None else parse.renumbered(words)).tolist(),
            classes.tolist(),
        ]

    def write(self, result: list[list[int]], parse: Parse) -> None:
        layout = parse.layout
        lasts = layout.last_tokens if layout.joined else layout.word_tokens
        by_doc = names_by_doc(*result, self.types, layout, lasts)
        for doc, own in zip(layout.docs, by_doc, strict=True):
            names.write(doc, own)
            if self.parser.cfg.get("ents"):
                _add_entities(doc)

    def score(self, examples: list[Example]) -> dict[str, Any]:
        counts = Counts()
        for example in (x for x in examples if names.read(x.reference) is not None):
            counts.add(*(_by_characters(doc) for doc in (example.reference, example.predicted)))
        scores = {"names_f": counts.f / 100 if counts.gold else None}
        return scores | (get_ner_prf(examples) if self.parser.cfg.get("ents") else {})


def _types_in(gold: Gold) -> set[str]:
    return {x.label for example in gold.examples for x in names.read(example.reference) or ()}


def _add_entities(doc: Doc) -> None:
    """As with spaCy's recognizer, what an earlier component has marked stays."""
    free = [x for x in doc.spans[names.KEY] if not any(token.ent_iob in (1, 3) for token in x)]
    doc.set_ents([*doc.ents, *(Span(doc, x.start, x.end, x.label) for x in free)])


def _by_characters(doc: Doc) -> set[tuple[int, int, str]]:
    """Whitespace is not counted, since the two sides may differ in it."""
    ends = numpy.cumsum([0, *(len("".join(token.text.split())) for token in doc)]).tolist()
    return {(ends[x.first], ends[x.last + 1], x.label) for x in names.read(doc) or ()}
