"""Parts of speech, fine tags, morphology and lemmas."""

from typing import Any

import numpy
from numpy import ndarray
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import registry

from ...batch.gold import Gold
from ...engine.compiling import Table
from ...lang.en import contractions
from ...neural import losses
from ...neural.dense import weights_of
from ...tagging._tags import correct_auxiliaries
from ...tagging.dictionary import as_dictionary
from ...tagging.tags_by_label import TagsByLabel
from ...tagging.tagset import Tagset, token_tags
from ...text.words import LEMMA, POS, TAG, VALUE_ATTRS
from .. import scores
from .head import Head, Parse, TrainingBatch


@registry.misc("depgen.TagHead.v1")
def make_tag_head(overwrite: bool = False) -> "TagHead":
    """overwrite: replace the tags and lemmas that a token has already."""
    return TagHead(None, {"overwrite_tags": overwrite})


class TagHead(Head):
    """Its layer lies in the encoder, since tags are read off a lower layer than arcs are."""

    stored = ("tagset",)
    optional = ("by_label",)
    by_label: TagsByLabel | None = None
    rank = 1
    tagset: Tagset
    is_guest = False  # in a pipeline that may have taggers of its own

    def has_annotation(self, doc: Doc) -> bool:
        return bool(doc.has_annotation("POS") or doc.has_annotation("TAG"))

    def collect(self, gold: Gold) -> None:
        self.tagset = Tagset(gold.words, as_dictionary(self.parser.resources.dictionary))
        classes = self.tagset.encode(gold.words)
        self.by_label = TagsByLabel(gold.words, classes, gold.heads, gold.labels[:, 0])

    def grow_for(self, gold: Gold) -> None:
        classes = self.tagset.classes
        if new := classes.missing(gold.words.values[:, POS:LEMMA], gold.words.vocab):
            self.tagset.classes = classes.extended(new)
            self.parser.grow(self.parser.encoder.get_ref("tagger"), len(self.tagset.classes))

    def learn(self, batch: TrainingBatch) -> float:
        wanted = self.tagset.encode(batch.gold.words)
        loss, gradient = losses.cross_entropy(batch.tag_scores, wanted)
        batch.d_tag_scores += gradient / len(wanted)
        return loss

    def compiled(self, tree_labels: list[str]) -> dict[str, Any]:
        return {"kind": "tags", "classes": weights_of(self.parser.encoder.get_ref("tagger"))}

    def finish(self, decoded: Table, parse: Parse) -> ndarray:
        overwrite, trees, inventory = self.cfg["overwrite_tags"], parse.trees, self.tagset.classes
        ranked = decoded[0][1:] if parse.kept is None else decoded[0][1:, parse.kept]
        classes = ranked[0]
        relations = parse.inventory
        labels = relations.ids[:, 0].take(trees.labels) if trees and relations is not None else None
        if self.by_label and trees and labels is not None and inventory.rows:
            classes = self.by_label.choose(
                ranked, inventory.ids[:, 0], parse.words, trees.heads, labels
            )
        is_ours = overwrite or not numpy.count_nonzero(parse.words.values[:, LEMMA])
        parse.words = self.tagset.annotate(parse.words, classes, overwrite)
        if is_ours and trees and labels is not None and self.parser.vocab.lang == "en":
            correct_auxiliaries(parse.words, trees.heads, labels, contractions.LEMMAS)
        heads = trees.heads if trees else None
        columns = token_tags(parse.layout, parse.words, self.tagset, overwrite, heads)
        parse.own_tags = columns
        parse.columns |= _for_untagged_docs(columns, parse) if self.is_guest else columns
        return classes

    def score(self, examples: list[Example]) -> dict[str, Any]:
        return scores.score_tags(examples)


def _for_untagged_docs(columns: dict[int, ndarray], parse: Parse) -> dict[int, ndarray]:
    """Where a tagger has run, its pipeline's later components are to fill in the rest."""
    tokens = parse.layout.tokens
    has_tags = tokens.values[:, POS : TAG + 1].any(axis=1)
    if not has_tags.any():
        return columns
    is_tagged = (numpy.bincount(tokens.owners, has_tags) > 0)[tokens.owners]
    given = dict(zip(VALUE_ATTRS, tokens.values.T, strict=True))
    return {name: numpy.where(is_tagged, given[name], own) for name, own in columns.items()}
