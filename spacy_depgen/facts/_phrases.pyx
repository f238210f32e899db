# cython: nonecheck=True, boundscheck=True, wraparound=True
"""The words of a participant: its conjuncts, and the span of each."""

from collections.abc import Container

from ._words cimport Word

from ..lang.word_lists import WordLists
from ._clauses import is_clause

# What belongs to the clause of a noun that is a predicate, and not to the noun's own phrase.
_CLAUSAL = frozenset("cop aux nsubj csubj expl mark advcl obl discourse vocative".split())
_APART = frozenset("parataxis dislocated orphan list reparandum".split())
_PAIRS = dict(zip('([{“‘«「『《（"', ')]}”’»」』》）"', strict=True))


def conjuncts(word: Word, names: dict[int, tuple]) -> list[Word]:
    """names: by the offsets of their words. "Marks and Spencer" is not taken apart."""
    cdef Word kid
    found = [word]
    for own in found:
        for kid in own.kids:
            if kid.dep == "conj" and not is_clause(kid) and not _in_one_name(kid, word, names):
                found.append(kid)
    return sorted(found, key=lambda x: x.i) if found[1:] else found


def _in_one_name(word: Word, other: Word, names: dict[int, tuple]) -> bool:
    return word.start in names and names[word.start] == names.get(other.start)


def noun_phrase(
    head: Word, others: Container[Word], lists: WordLists, names: dict[int, tuple]
) -> tuple[Word, Word]:
    """Its first and last word, without preposition, relative clause, apposition or conjuncts.

    others: the predicate and its other participants, which are no part of this one.
    """
    cdef Word kid, word
    if not head.kids:
        return head, head
    is_predicate, inside = head.kid("cop") is not None, [head]
    for word in inside:
        for kid in word.kids:
            if word is head and not _in_one_name(kid, head, names):
                if (
                    kid.dep in ("conj", "cc")
                    or kid.form in lists["not_participants"]
                    or (is_predicate and _is_clausal(kid, head))
                ):
                    continue
                is_marker = (
                    kid.dep in ("case", "mark") and kid.form not in lists["kept_prepositions"]
                )
                if (is_marker and (kid.i < head.i or kid.pos == "PART")) or kid.form in lists[
                    "restrictives"
                ]:
                    continue
            if kid not in others and not _stands_apart(kid):
                inside.append(kid)
    return _stretch(head, set(inside))


def _is_clausal(kid: Word, head: Word) -> bool:
    if kid.dep == "obl":
        return kid.i < head.i or head.pos != "ADJ"
    return kid.dep in _CLAUSAL or (kid.dep == "advmod" and (head.pos != "ADJ" or kid.pos == "PART"))


def _stands_apart(word: Word) -> bool:
    """An apposition does only if marks set it off, so a title stays with its name."""
    cdef Word edge
    if word.dep in ("appos", "nmod", "dep") and word.head is not None and word.head.i < word.i:
        edge = word
        while edge.kids and edge.kids[0].i < edge.i:
            edge = edge.kids[0]
        mark = edge if edge.pos == "PUNCT" else edge.sentence[edge.i - 1]
        return mark.pos == "PUNCT" and (word.dep == "appos" or mark.text in ",([")
    if word.dep == "acl":
        is_reduced = "VerbForm=Inf" not in word.morph and word.kids and not word.kid("mark")
        is_relative = word.label == "acl:relcl" and (word.pos != "ADJ" or is_clause(word))
        return is_relative or bool(is_reduced and word.pos == "VERB")
    return word.dep in _APART or word.label in ("advcl:relcl", "advcl:cleft")


def whole_clause(head: Word, predicate: Word, lists: WordLists) -> tuple[Word, Word]:
    """Without its complementizer, and short of the predicate that it belongs to."""
    cdef Word word
    inside = [head]
    for word in inside:
        inside += [x for x in word.kids if x is not predicate]
    opening = (x for x in head.having("mark") if x.form in lists["complementizers"])
    return _stretch(head, set(inside).difference(opening))


def _stretch(head: Word, inside: set[Word]) -> tuple[Word, Word]:
    """The unbroken run around the head, without loose marks at its ends."""
    words, first, last = head.sentence, head.i, head.i
    while first and words[first - 1] in inside:
        first -= 1
    while last + 1 < len(words) and words[last + 1] in inside:
        last += 1
    while True:
        if first < head.i and _is_loose(words[first], words[first + 1 : last], _PAIRS):
            first += 1
        elif last > head.i and _is_loose(words[last], words[first:last], _CLOSERS):
            last -= 1
        else:
            return words[first], words[last]


_CLOSERS = {closing: opening for opening, closing in _PAIRS.items()}


def _is_loose(word: Word, others: list[Word], partners: dict[str, str]) -> bool:
    if word.pos != "PUNCT" and word.dep not in ("punct", "cc"):
        return False
    return not any(other.text == partners.get(word.text) for other in others)
