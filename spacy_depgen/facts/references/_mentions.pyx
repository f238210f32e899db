# cython: nonecheck=True, boundscheck=True, wraparound=True
"""A document's nouns, names and third-person pronouns, each as a row of small numbers."""

from bisect import bisect_right
from collections.abc import Container

import numpy

from .._words cimport Word

from ...lang import genders
from ...lang.genders import FEMININE, MASCULINE, NEUTER, NO_ENTRY, NO_GENDER, Entry
from ..merging import Names

COMMON, PROPER, PRONOUN, COORDINATION = range(4)
NO_NUMBER, SINGULAR, PLURAL = range(3)
RELATIONS = """root nsubj nsubj:pass obj iobj obl obl:agent nmod nmod:poss det conj appos expl
    compound ccomp xcomp advcl acl parataxis""".split()
DETERMINERS = ("Definite=Def", "Definite=Ind", "Poss=Yes", "PronType=Dem")
COUNTS = (1, 2, 3, 5, 8, 16)
_RELATIONS = {name: number for number, name in enumerate(RELATIONS, 1)}
_KINDS = {"PER": genders.PERSON, "ORG": genders.GROUP, "LOC": genders.PLACE}
_FOLDED = frozenset("flat fixed goeswith".split())
_SHARES = 1 + genders.UNKNOWN

# What the ranker sees of one mention, and how many values each has.
FEATURES = {
    **{"form": 4, "gender": 4, "number": 3, "kind": 7},
    **dict.fromkeys(("masculine", "feminine", "neuter", "plural"), _SHARES),
    **dict.fromkeys(("relation", "head_relation"), 1 + len(RELATIONS)),
    **{"determiner": 2 + len(DETERMINERS), "marker": 3, "depth": 5, "place_in_sentence": 4},
    **{"is_quoted": 2, "predicate": 6, "is_described": 2, "is_sure": 3},
    **dict.fromkeys(("earlier", "earlier_as_subject", "total"), 1 + len(COUNTS)),
    "entity_order": 1 + len(COUNTS),
    "has_neuter": 2,  # of the language, in which "he" and "she" are then never things
}
# What pairs of mentions are compared by, besides.
PLACES = "sentence paragraph word head head_lemma entity first last head_first head_last".split()
COLUMNS = {name: number for number, name in enumerate((*FEATURES, *PLACES))}


class Mentions:
    """`table` has the COLUMNS, and a row for each of `words`."""

    def __init__(self, sentences: list[list[Word]], names: Names, quoted: Container[Word]) -> None:
        self.names, self.lists, self.quoted = names, names.lists, quoted
        self.words: list[Word] = []
        self._rows: list[list[int]] = []
        self._entities: dict[object, int] = {}
        self._lemmas: dict[str, int] = {}
        self._counts: dict[int, tuple[int, int]] = {}  # of each entity: in all, and as subject
        self._pronouns = self.lists["singular_pronouns"] | self.lists["plural_pronouns"]
        paragraph = offset = end = 0
        for number, words in enumerate(sentences):
            paragraph += "\n" in names.namer.text[end : words[0].start]
            self._add_sentence(words, [number, paragraph], offset)
            offset, end = offset + len(words), words[-1].end
        self.table = numpy.array(self._rows, "int32").reshape(-1, len(COLUMNS))
        entities = self.table[:, COLUMNS["entity"]]
        totals = numpy.bincount(entities)[entities]
        self.table[:, COLUMNS["total"]] = numpy.searchsorted(COUNTS, totals, "right")

    def column(self, name: str) -> numpy.ndarray:
        return self.table[:, COLUMNS[name]]

    def _add_sentence(self, words: list[Word], place: list[int], offset: int) -> None:
        cdef Word head, word
        firsts, lasts, depths = _subtrees(words)
        links, has_neuter = self.lists["name_links"], bool(self.lists["neuter_pronouns"])
        entities, lemmas, count = self._entities, self._lemmas, 0
        for word in words:
            if word.pos not in ("PRON", "DET", "NOUN", "PROPN", "NUM", "PART"):
                continue
            for entity, traits in self._readings(word):
                head, own = word.head or word, entities.setdefault(entity, len(entities))
                earlier, as_subject = self._counts.get(own, (0, 0))
                row = [*traits, _relation(word), _relation(head), *_modifiers(word, links)]
                row += min(depths[word.i], 4), min(count, 3), word in self.quoted
                row += self._predicate(head), word.kid("acl", "appos") is not None
                row.append(bisect_right((0.7, 0.95), word.prob or 1))
                row += [bisect_right(COUNTS, x) for x in (earlier, as_subject, 0, own)]
                row += has_neuter, *place, offset + word.i, offset + head.i
                row += lemmas.setdefault(head.key, len(lemmas)), own
                row += offset + firsts[word.i], offset + lasts[word.i]
                row += offset + firsts[head.i], offset + lasts[head.i]
                self._counts[own] = earlier + 1, as_subject + (word.dep == "nsubj")
                self._rows.append(row)
                self.words.append(word)
                count += 1

    def _readings(self, word: Word) -> list[tuple[object, tuple[int, ...]]]:
        """For each mention that it heads: what tells its entity, and the first FEATURES."""
        if word.pos in ("PRON", "DET"):
            form = word.form.removeprefix("-t-").lstrip("-")
            if form in self._pronouns and (word.pos == "PRON" or "Poss=Yes" in word.morph):
                return [(word, (PRONOUN, *self._agreement(form), *NO_ENTRY))]
            return []
        if word.dep in _FOLDED:
            return []
        if word.pos in ("NUM", "PART") and word.dep not in ("nsubj", "obj"):
            return []
        if word.label == "nmod:desc" or self._is_inside_a_name(word):
            return []
        found = [self._of_noun(word)]
        if word.dep != "conj" and not word.kid("cop") and word.kid("conj"):
            found.append(((word,), (COORDINATION, NO_GENDER, PLURAL, *found[0][1][3:])))
        return found

    def _is_inside_a_name(self, word: Word) -> bool:
        if word.head is None or word.dep not in ("compound", "nmod", "appos"):
            return False
        outer = self.names.namer.proper_name(word.head)
        if word.dep == "compound" and word.pos != "PROPN":
            return True
        return outer is not None and (word.dep == "appos" or outer.start <= word.start < outer.end)

    def _agreement(self, form: str) -> tuple[int, int]:
        lists = ("masculine_pronouns", "feminine_pronouns", "neuter_pronouns")
        found = zip((MASCULINE, FEMININE, NEUTER), lists, strict=True)
        gender = next((own for own, name in found if form in self.lists[name]), NO_GENDER)
        return gender, PLURAL if form in self.lists["plural_pronouns"] else SINGULAR

    def _of_noun(self, word: Word) -> tuple[object, tuple[int, ...]]:
        morph, known = word.morph, self.names.namer.genders
        gender = MASCULINE if "Gender=Masc" in morph else FEMININE * ("Gender=Fem" in morph)
        number = PLURAL if "Number=Plur" in morph else SINGULAR * ("Number=Sing" in morph)
        if (name := self.names.of(word)) is None:
            entry = known.get(word.key, NO_ENTRY)
            return (self.names.namer.common_name(word), number), (COMMON, gender, number, *entry)
        parts = name.text.split()
        entry = known.get(parts[0] if name.may_be_person else parts[-1], NO_ENTRY)
        kind = _KINDS.get(name.type or "") or known.get(word.key, NO_ENTRY).kind * (
            word.pos == "NOUN" or not name.may_be_person
        )
        return name.text, (PROPER, name.gender or gender, number, *Entry(kind, *entry[1:]))

    def _predicate(self, head: Word) -> int:
        """Which tells a speaker, and an "it" that stands for nothing."""
        operator = self.lists.finite.get(head.key)
        if head.pos == "VERB" and operator is not None and operator.reports:
            return 1
        has_clause = head.kid("ccomp", "csubj", "xcomp", "advcl") is not None
        if head.kid("cop"):
            return 2 if has_clause else 3
        return 4 if has_clause else 5 * (head.pos == "VERB")


def _relation(word: Word) -> int:
    return _RELATIONS.get(word.label) or _RELATIONS.get(word.dep, 0)


def _modifiers(word: Word, links: Container[str]) -> tuple[int, int]:
    """The kinds of its determiner and of its preposition."""
    cdef Word kid
    determiner = marker = 0
    for kid in word.kids:
        if kid.dep == "det" or kid.label == "nmod:poss":
            kinds = [number for number, x in enumerate(DETERMINERS, 2) if x in kid.morph]
            determiner = kinds[0] if kinds else 1
        elif kid.dep == "case":
            marker = 1 if kid.form in links else 2
    return determiner, marker


def _subtrees(words: list[Word]) -> tuple[list[int], list[int], list[int]]:
    """Each word's first and last descendant, and its depth."""
    cdef Word head, word
    firsts, lasts, depths = list(range(len(words))), list(range(len(words))), [0] * len(words)
    order = [word for word in words if word.head is None]
    for word in order:
        order += word.kids
        depths[word.i] = depths[word.head.i] + 1 if word.head else 0
    for word in reversed(order):
        if head := word.head:
            firsts[head.i] = min(firsts[head.i], firsts[word.i])
            lasts[head.i] = max(lasts[head.i], lasts[word.i])
    return firsts, lasts, depths
