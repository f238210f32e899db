"""The scores that components report to spaCy's training loop and to `spacy evaluate`."""

from typing import Any

from spacy.scorer import Scorer
from spacy.tokens import Token
from spacy.training import Example

TREE_WEIGHTS = {"dep_uas": 0.0, "dep_las": 1.0, "sents_f": None, "dep_las_per_type": None}
TAG_WEIGHTS = {"pos_acc": 0.0, "tag_acc": None, "morph_acc": 0.0, "lemma_acc": 0.0}


def _universal_label(token: Token, attribute: str) -> str:
    return token.dep_.split(":")[0].lower()


def _morphology(token: Token, attribute: str) -> int:
    return token.morph.key


def score_trees(examples: list[Example]) -> dict[str, Any]:
    """As `udeval` counts: punctuation included, label subtypes ignored."""
    return {
        **Scorer.score_deps(examples, "dep", getter=_universal_label),
        **Scorer.score_spans(examples, "sents", has_annotation=_has_sentences),
    }


def _has_sentences(doc: Any) -> bool:
    return bool(doc.has_annotation("SENT_START"))


def score_tags(examples: list[Example]) -> dict[str, Any]:
    scores = Scorer.score_token_attr(examples, "morph", getter=_morphology)
    for attribute in ("pos", "tag", "lemma"):
        scores.update(Scorer.score_token_attr(examples, attribute))
    return scores
