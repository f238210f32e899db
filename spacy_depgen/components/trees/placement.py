"""A batch's constraints: what they say about its sentences, and then about its words."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy
from numpy import ndarray
from spacy.tokens import Doc

from ...batch.layout import Layout
from ...batch.tokens import Tokens
from ...decoders.rules import Rule, conflict
from ...errors import DepgenError
from ...formats.sentence import ROOT_LABEL
from ...formats.token_cells import SPACY_ROOT
from ...text import ragged
from ...text.constraints import HEAD, LABEL, SUBTREE, Constraint, constraints_of


class Placed(NamedTuple):
    """A constraint with its two tokens' indices in the batch."""

    doc: Doc
    constraint: Constraint
    token: int
    other: int

    def __str__(self) -> str:
        return self.constraint.describe(self.doc)


class SentenceConstraints(NamedTuple):
    rules: list[Rule]
    labels: dict[int, int]  # from a word's index in the sentence to its class

    def relabel(self, labels: ndarray) -> None:
        labels[..., list(self.labels)] = list(self.labels.values())


def place_constraints(tokens: Tokens, entities: bool) -> list[Placed]:
    """Also tells the splitter to keep each in one sentence, and its tokens as single words."""
    placed = []
    for doc, start in zip(tokens.docs, tokens.doc_starts.tolist(), strict=True):
        for constraint in constraints_of(doc, entities) if entities or doc.user_data else ():
            ends = [start + constraint.token, start + constraint.other]
            if constraint.kind == SUBTREE:
                visible = ends[0] + numpy.flatnonzero(tokens.is_visible[ends[0] : ends[1] + 1])
                if len(visible) < 2:
                    continue
                ends = [visible[0], visible[-1]]
            placed.append(Placed(doc, constraint, *ends))
            if not tokens.is_visible[ends].all():
                raise DepgenError(f"Whitespace and emoji are not parsed, yet {placed[-1]}.")
            within = tokens.given_starts[min(ends) + 1 : max(ends) + 1]
            if (within == 1).any():
                raise DepgenError(f"A given sentence start contradicts that {placed[-1]}.")
            within[:] = -1
            if tokens.stands_alone is None:
                tokens.stands_alone = numpy.zeros(len(tokens), "bool")
            tokens.stands_alone[ends] = True
    return placed


def by_sentence(
    placed: Sequence[Placed], layout: Layout, labels: Sequence[str], projective: bool
) -> dict[int, SentenceConstraints]:
    starts, grouped = ragged.starts_of(layout.words.lengths), defaultdict(list)
    for one in placed:
        first, last = starts.searchsorted(layout.first_words[[one.token, one.other]], "right") - 1
        if first != last:
            raise DepgenError(f"The sentence is parsed in pieces, so it cannot hold that {one}.")
        grouped[int(first)].append(one)
    found = {}
    for sentence, own in grouped.items():
        words, rules, classes = int(layout.words.lengths[sentence]), [], {}
        for one in own:
            word, other = (layout.first_words[[one.token, one.other]] - starts[sentence]).tolist()
            rules.append(_rule(one, word + 1, other + 1, words))
            if one.constraint.kind == LABEL:
                classes[word] = _label_class(one, labels)
        _check(own, rules, words, projective)
        found[sentence] = SentenceConstraints(rules, classes)
    return found


def _check(placed: list[Placed], rules: list[Rule], words: int, projective: bool) -> None:
    if not conflict(rules, words, projective):
        return
    clash = conflict(rules, words, False)
    cause = "These constraints contradict each other"
    if not clash:
        clash = conflict(rules, words, True)
        cause = "This parser only builds projective trees, and these constraints need crossing arcs"
    raise DepgenError(f"{cause}: {'; '.join(str(placed[i]) for i in clash)}.")


def _label_class(one: Placed, labels: Sequence[str]) -> int:
    label = SPACY_ROOT if one.constraint.label == ROOT_LABEL else one.constraint.label
    if label not in labels:
        raise DepgenError(f"The parser never learned that label, so it cannot hold that {one}.")
    return labels.index(label)


def _rule(one: Placed, word: int, other: int, words: int) -> Rule:
    """word, other: the numbers in their sentence of its two tokens."""
    if one.constraint.kind == SUBTREE:
        return Rule(word, other, word, other, slack=1)
    if one.constraint.kind == HEAD and word != other:
        return Rule(word, word, other, other)
    is_root = one.constraint.kind == HEAD or one.constraint.label in (SPACY_ROOT, ROOT_LABEL)
    return Rule(word, word, 0, 0) if is_root else Rule(word, word, 1, words)
