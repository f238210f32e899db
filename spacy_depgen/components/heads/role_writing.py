"""From the role head's arrays to the entries of a batch's Docs."""

from functools import lru_cache
from typing import Any, NamedTuple

import numpy
from numpy import ndarray
from spacy.strings import get_string_id
from spacy.symbols import ADP, ADV

from ...graph.role_names import NEGATION, REFERENCE, by_preposition, default_role
from ...lang.en.prepositions import OPENERS
from ...text import ragged, token_data
from ...text._index import KeyIndex
from ...text._user_data import store_in_docs
from ...text.words import FORM, MORPH, POS, Words
from ..trees._writing import batch_heads
from .base import Parse
from .role_classes import RoleClasses, lemma_keys, opening_of

PREDICATE, HEAD, FIRST, LAST = range(4)
PARTICLE = "compound:prt"
_OPENERS = {get_string_id(x) for word in OPENERS for x in (word, word.title(), word.upper())}
CLAUSE_DEPTH = 4  # arcs, at most, from a relative pronoun up to its clause's own


class Found(NamedTuple):
    """Predicates, and then arguments. Words are given by their index in the batch."""

    predicates: ndarray
    predicate_probs: ndarray
    sense_scores: ndarray
    ends: ndarray  # (arguments, 4), with the columns named above
    classes: ndarray
    probs: ndarray

    @classmethod
    def joined(cls, parts: list["Found"]) -> "Found":
        if len(parts) == 1:
            return parts[0].sorted()
        return cls(*map(numpy.concatenate, zip(*parts, strict=True))).sorted()

    def sorted(self) -> "Found":
        order = numpy.lexsort((self.ends[:, HEAD], self.ends[:, PREDICATE]))
        return self.selected(self.predicates.argsort(), order)

    def selected(self, predicates: Any, arguments: Any) -> "Found":
        return Found(*(x[predicates] for x in self[:3]), *(x[arguments] for x in self[3:]))

    def with_arguments(self, added: list[tuple]) -> "Found":
        """added: the ends, class and probability of each."""
        if not added:
            return self
        pairs = zip(self[3:], zip(*added, strict=True), strict=True)
        return Found(*self[:3], *map(numpy.concatenate, pairs)).sorted()

    def renumbered(self, parse: Parse) -> "Found":
        if parse.kept is None:
            return self
        own = self.selected(parse.kept[self.predicates], parse.kept[self.ends[:, :2]].all(axis=1))
        predicates, ends = parse.renumbered(own.predicates), parse.renumbered(own.ends)
        return own._replace(predicates=predicates, ends=ends)


def with_antecedents(
    found: Found, parse: Parse, classes: RoleClasses, trees: Any, tree_head: Any
) -> Found:
    """A relative pronoun is a reference, and the participant is the noun that its clause modifies.

    The network nearly always says so itself. This makes it a guarantee, given tags and a tree.
    """
    morphs, strings = (
        KeyIndex(parse.words.values[found.ends[:, HEAD], MORPH]),
        parse.words.vocab.strings,
    )
    is_relative = numpy.array(["PronType=Rel" in strings[x] for x in morphs.keys.tolist()], "bool")
    rows = numpy.flatnonzero(is_relative[morphs.inverse]).tolist()
    if not rows:
        return found
    heads, added = batch_heads(trees.heads, parse.words.lengths), []
    clauses = _clause_labels(tree_head.inventory, len(tree_head.inventory))
    for row in rows:
        predicate, pronoun, *_ = found.ends[row].tolist()
        label = classes.pairs[found.classes[row]][0].removeprefix("R-")
        if (reference := classes.numbers.get((f"R-{label}", REFERENCE))) is None:
            continue
        clause = pronoun
        for _ in range(CLAUSE_DEPTH):
            clause = clause if clauses[trees.labels[clause]] else heads[clause]
        if not clauses[trees.labels[clause]]:
            continue  # a free relative, as in "what she said"
        own = slice(*found.ends[:, PREDICATE].searchsorted([predicate, predicate + 1]))
        plain = found.classes[row]
        if plain == reference:
            plain = classes.numbers.get((label, default_role(label)))
        found.classes[row], noun = reference, heads[clause]
        is_there = any(classes.pairs[x][0] == label for x in found.classes[own].tolist())
        if plain is not None and not is_there and noun not in (predicate, *found.ends[own, HEAD]):
            ends = predicate, noun, _phrase_start(noun, heads), noun
            added.append((ends, plain, found.probs[row]))
    return found.with_arguments(added)


def with_negating_verbs(
    found: Found, parse: Parse, classes: RoleClasses, trees: Any, tree_head: Any
) -> Found:
    """A negative verb denies its complement, as the Chinese treebank's 没有 does in 没有批准."""
    number, names = classes.numbers.get((NEGATION, "negation")), tree_head.inventory.names()
    if number is None or "xcomp" not in names:
        return found
    rows = (trees.labels[found.predicates] == names.index("xcomp")).nonzero()[0].tolist()
    if not rows:
        return found
    heads, words, added = batch_heads(trees.heads, parse.words.lengths), parse.words, []
    for row in rows:
        verb = heads[predicate := found.predicates[row]]
        if "Polarity=Neg" in words.vocab.strings[words.values.item(verb, MORPH)]:
            is_own = found.ends[:, PREDICATE] == predicate
            if number not in found.classes[is_own] and verb not in found.ends[is_own, HEAD]:
                added.append(((predicate, verb, verb, verb), number, found.predicate_probs[row]))
    return found.with_arguments(added)


@lru_cache(maxsize=8)
def _clause_labels(inventory: Any, size: int) -> list[bool]:
    return [name.split(":")[0] in ("acl", "relcl") for name in inventory.names()]


def _phrase_start(noun: int, heads: ndarray) -> int:
    first = noun
    while first > 0 and first <= heads[first - 1] <= noun:
        first -= 1
    return first


def particles_of(trees: Any, tree_head: Any, parse: Parse) -> ndarray | None:
    """For each word the string ID of its particle, or 0. None if the scheme has no particles."""
    if PARTICLE not in (names := tree_head.inventory.names()):
        return None
    rows, found = trees.labels == names.index(PARTICLE), numpy.zeros(len(parse.words), "uint64")
    found[batch_heads(trees.heads, parse.words.lengths)[rows]] = parse.words.values[rows, FORM]
    return found


def _uses(predicates: ndarray, words: Words, particles: ndarray | None) -> ndarray:
    """What chooses among a predicate's senses: its lemma, its particle and the word after it."""
    following = words.values[numpy.minimum(predicates + 1, len(words) - 1)]
    can_belong = (following[:, POS] == ADP) | (following[:, POS] == ADV) | (particles is None)
    own = numpy.zeros(len(predicates), "uint64") if particles is None else particles[predicates]
    return numpy.column_stack([lemma_keys(words)[predicates], own, following[:, FORM] * can_belong])


def write_roles(
    found: Found | None,
    parse: Parse,
    classes: RoleClasses,
    has_spans: bool,
    particles: ndarray | None,
    lang: str | None,
) -> None:
    layout, mark = parse.layout, token_data.key(token_data.HAS_ROLES, 0)
    tokens, strings = layout.tokens, layout.tokens.vocab.strings
    for doc in layout.docs:
        doc.user_data[mark] = lang or True
    if found is None or not len(found.predicates):
        return
    ends, predicates = layout.word_tokens[found.ends], layout.word_tokens[found.predicates]
    if layout.joined:
        ends[:, LAST] = layout.last_tokens[found.ends[:, LAST]]
    owners = found.predicates.searchsorted(found.ends[:, PREDICATE])
    uses = _uses(found.predicates, parse.words, particles)
    senses = classes.best_senses(uses, found.sense_scores, strings)
    places = tokens.offsets[ends] - tokens.offsets[ends[:, :1]]
    places[:, LAST] += tokens.sizes[ends[:, LAST]].astype("int64")
    heads, starts, stops = places[:, HEAD:].T.tolist()
    if not has_spans:
        starts = stops = [None] * len(heads)
    labels, roles = [], []
    openers = parse.words.values[found.ends[:, FIRST], FORM].tolist()
    for row, (owner, number) in enumerate(
        zip(owners.tolist(), found.classes.tolist(), strict=True)
    ):
        (label, role), names = classes.pairs[number], senses[owner][1]
        labels.append(label)
        if names is not None and role != REFERENCE:  # the roleset knows better than the network
            role = names.get(label.removeprefix("C-")) or default_role(label)
            if has_spans and openers[row] in _OPENERS:
                opening = opening_of(parse.words, *found.ends[row, FIRST:].tolist())
                role = by_preposition(role, opening, names)
        roles.append(role)
    arguments = list(zip(heads, starts, stops, labels, roles, found.probs.tolist(), strict=True))
    grouped = ragged.split(arguments, numpy.bincount(owners, minlength=len(predicates)))
    texts = map(strings.__getitem__, tokens.values[predicates, FORM].tolist())
    columns = texts, (x for x, _ in senses), found.predicate_probs.tolist(), map(tuple, grouped)
    where = tokens.owners[predicates], tokens.offsets[predicates]
    store_in_docs(list(layout.docs), token_data.ROLES, *where, list(zip(*columns, strict=True)))
