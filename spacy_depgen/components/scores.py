"""The scores that components report to spaCy's training loop and to `spacy evaluate`."""

from typing import Any

from spacy.scorer import Scorer
from spacy.tokens import Token
from spacy.training import Example

from ..batch.gold_graphs import incoming_arcs
from ..graph import propositions, store
from ..scoring.counts import Counts
from ..scoring.roles import RoleCounts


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


def score_graphs(examples: list[Example], name: str | None, from_trees: bool) -> dict[str, Any]:
    """F-scores over all arcs, tops and punctuation included."""
    labelled, unlabelled = Counts(), Counts()
    for example in examples:
        reference = incoming_arcs(example.reference, name, from_trees)
        gold = {arc[:3] for arcs in reference for arc in arcs or ()}
        twins = _twins(example)
        unknown = {i for i, arcs in enumerate(reference) if arcs is None}
        predicted = {
            (twins[head], twins[dependent], label)
            for head, dependent, label, _ in store.read(example.predicted, name) or ()
            if gold
            and twins[dependent] not in unknown
            and not example.predicted[dependent].is_space
        }
        labelled.add(gold, predicted)
        unlabelled.add({arc[:2] for arc in gold}, {arc[:2] for arc in predicted})
    prefix = name or "sem"
    kinds = {f"{prefix}_uf": unlabelled, f"{prefix}_lf": labelled}
    return {key: counts.f / 100 if counts.gold else None for key, counts in kinds.items()}


def score_roles(examples: list[Example]) -> dict[str, Any]:
    counts = RoleCounts()
    for example in examples:
        if (gold := propositions.read(example.reference)) is not None:
            found, twins = propositions.read(example.predicted) or [], _twins(example)
            counts.add(gold, [x.renumbered(twins.__getitem__) for x in found])
    return {name: None if x is None else x / 100 for name, x in counts.scores().items()}


def _twins(example: Example) -> dict[Any, Any]:
    """Each predicted token's gold one. A token without one gets a number that no gold arc has."""
    links = example.alignment.x2y
    found = {i: int(links[i][0]) if n == 1 else ~i for i, n in enumerate(links.lengths)}
    return {None: None, **found}
