"""The name that a word has by itself, before the rest of the document is looked at."""

import re
from typing import NamedTuple

from ..lang.genders import FEMININE, MASCULINE, NO_ENTRY, NO_GENDER, Entry, names_a_thing
from ..lang.word_lists import WordLists
from ._words import Word

NAME_PARTS = ("flat", "compound")
ASIDES = frozenset("(（[:：")
BREAKS = ASIDES | frozenset(",，、;；)）")
LONGEST_NAME = 12  # words; more are a list that was run together
REGNAL_NUMBER = re.compile("Ier|V|X|[IVX]{2,}")
AS_OURS = {"PER": "PER", "PERSON": "PER", "ORG": "ORG", "LOC": "LOC", "GPE": "LOC", "FAC": "LOC"}
Entities = dict[int, tuple[int, int, str]]  # by each offset inside one: its start, end and label


class ProperName(NamedTuple):
    """One mention of a name, without its titles."""

    text: str
    type: str | None
    head: Word
    start: int
    end: int
    gender: int = NO_GENDER
    may_be_person: bool = False


class Namer:
    def __init__(
        self, text: str, entities: Entities, lists: WordLists, genders: dict[str, Entry]
    ) -> None:
        self.text, self.entities, self.lists, self.genders = text, entities, lists, genders
        self.titles = lists["titles"] | lists["masculine_titles"] | lists["feminine_titles"]
        self._common: dict[Word, str] = {}
        self._found: dict[Word, ProperName | None] = {}

    def common_name(self, head: Word) -> str:
        """Its lemma with its compounds."""
        if head not in self._common:
            self._common[head] = self._common_name(head)
        return self._common[head]

    def _common_name(self, head: Word) -> str:
        is_amount = head.pos in ("SYM", "NUM") or head.key in self.lists["units"]
        # As in "beaucoup d'eau", "5% of voters" and "dozens of people".
        is_share = head.pos in ("ADV", "NUM") or head.key in self.lists["quantifiers"]
        noun = head.kid("obl", "nmod") if is_share else None
        if noun and noun.pos in ("NOUN", "PROPN") and self._is_linked(noun):
            head, is_amount = noun, False
        if head.pos == "PRON":
            return head.text if head.text == "I" else head.form.removeprefix("-t-").lstrip("-")
        is_as_written = is_amount or head.pos == "PROPN" or " " in head.lemma
        lemma = head.text if is_as_written else head.lemma
        parts = [head]
        for word in parts:
            parts += (
                x for x in word.kids if self._is_compounded(x) or is_amount and x.dep == "nummod"
            )
        before_head = head.neighbour(-1)
        if len(head.text) == 1 and before_head in head.kids and before_head.end == head.start:
            parts += [before_head] * before_head.text.isalpha()  # 双方 is no 方
        first, last = _unbroken(parts) if parts[1:] else (head.i, head.i)
        if first == last:
            return lemma
        start, end = head.sentence[first].start, head.sentence[last].end
        before = self.text[start : head.start]
        if head.pos == "NOUN" and not any(x.pos == "PROPN" or x.text.isupper() for x in parts):
            before = before.lower()
        return " ".join(f"{before}{lemma}{self.text[head.end : end]}".split())

    def _is_linked(self, noun: Word) -> bool:
        """By "of" or its like."""
        return any(x.form in self.lists["name_links"] for x in noun.having("case"))

    def _is_compounded(self, word: Word) -> bool:
        if word.dep in NAME_PARTS:
            return word.label != "compound:prt"
        head = word.head
        if head is None or word.i > head.i or word.kid("case", "mark", "nummod", "det"):
            return False
        # The Chinese treebank labels the nouns before a noun `nmod`.
        is_stacked = word.label == "nmod" and word.pos in ("NOUN", "PROPN", "PART")
        return is_stacked or (head.pos == "PROPN" and word.dep == "amod" and word.text.istitle())

    def proper_name(self, word: Word) -> ProperName | None:
        """The name that it heads, or that stands in apposition to it."""
        if word not in self._found:
            bearer = self._bearer(word)
            self._found[word] = self._name_of(bearer, word) if bearer else None
        return self._found[word]

    def is_title(self, word: Word) -> bool:
        return word.form.rstrip(".") in self.titles

    def _is_name(self, word: Word) -> bool:
        if entity := self.entities.get(word.start):
            return entity[2] in AS_OURS and (word.pos != "ADJ" or word.dep != "amod")
        return word.pos == "PROPN" and not self.is_title(word)

    def _bearer(self, word: Word) -> Word | None:
        """In "the minister, Ann Lee" and "M. Dupont", it is not the head of the phrase."""
        if self._is_name(word) and not self.is_title(word):
            return word
        if word.pos not in ("NOUN", "PROPN", "PART") or "Number=Plur" in word.morph:
            return word if self._is_name(word) else None
        for kid in word.kids:
            if not self._is_name(kid) or kid.kid("conj"):
                continue
            if kid.i < word.i:
                is_beside = word.form in self.lists["following_titles"] and kid.end == word.start
            elif marker := kid.kid("case"):  # as in "Mme de Staël"
                is_particle = marker.form in self.lists["name_particles"] and marker.i == word.i + 1
                is_beside = is_particle and self._gender_of([word]) > 0 and not word.kid("det")
            else:
                is_beside = self._is_apposed(kid, word)
            if is_beside:
                return word if self.is_acronym_of(kid, word) else kid
        return word if self._is_name(word) else None

    def _is_apposed(self, name: Word, noun: Word) -> bool:
        """A name after a colon, an adverb or a bracket is often an example, a rival or a maker."""
        if name.dep != "flat" and name.label not in ("appos", "nmod"):
            return False
        if self.is_acronym_of(name, noun):
            return True
        between = noun.sentence[noun.i + 1 : name.i]
        if any(x.text in ASIDES or x.pos in ("ADV", "SCONJ", "CCONJ") for x in between):
            return False
        if name.label == "nmod" and any(x.pos in ("ADP", "DET") for x in between):
            return False
        if between and between[-1].text in ("-", "'s", "’s"):  # it ends a longer name
            return False
        if name.dep == "flat":
            return True
        has_first_name = name.kid("flat") and self._given_gender(name)
        return not (has_first_name and self.genders.get(noun.key, NO_ENTRY).is_thing)

    def _given_gender(self, word: Word) -> int:
        """If it is a first name."""
        is_known = word.text in self.genders and not names_a_thing(word.text)
        return self.genders[word.text].gender if is_known else NO_GENDER

    def is_acronym_of(self, short: Word, head: Word) -> bool:
        """As in "the World Health Organization (WHO)"."""
        before = short.neighbour(-1)
        return (
            short.text.isupper()
            and before is not None
            and before.text in "(（"
            and head.i < short.i
        )

    def _name_of(self, bearer: Word, phrase: Word) -> ProperName:
        sentence, entity = bearer.sentence, self.entities.get(bearer.start)
        if entity and entity[2] in AS_OURS:
            first, last, label = bearer.i, bearer.i, AS_OURS[entity[2]]
            while first and sentence[first - 1].start >= entity[0]:
                first -= 1
            while last + 1 < len(sentence) and sentence[last + 1].end <= entity[1]:
                last += 1
        else:
            (first, last), label = self._extent(bearer), None
        titles = [x for x in (phrase, *bearer.having("nmod:desc", "compound")) if self.is_title(x)]
        titles = [x for x in titles if x.i < bearer.i or x is phrase is not bearer]
        while first < bearer.i and label in (None, "PER") and self.is_title(sentence[first]):
            first += 1
        while label == "PER" and first < last and self.is_title(sentence[first]):
            first += 1
        start, end = sentence[first].start, sentence[last].end
        is_flat = any(x.dep == "flat" for x in bearer.kids)
        given = self._given_gender(sentence[first]) if first < last else NO_GENDER
        if label is None and (titles or bearer.kid("nmod:desc") or (is_flat and given)):
            is_body = bearer.kid("det") or self.is_company_suffix(sentence[last].form)
            label = None if is_body or bearer.kid("compound") and not titles else "PER"
        gender = (self._gender_of(titles) or given) if label == "PER" else NO_GENDER
        is_open = label is None and not bearer.kid("det") and (first == last or is_flat)
        is_open &= not any(
            x.text.islower() or names_a_thing(x.text) for x in (sentence[first], sentence[last])
        )
        text = " ".join(self.text[start:end].split())
        return ProperName(text, label, bearer, start, end, gender, label == "PER" or is_open)

    def is_company_suffix(self, text: str) -> bool:
        return text.lower().replace(".", "") in self.lists["company_suffixes"]

    def _gender_of(self, titles: list[Word]) -> int:
        forms = {x.form.rstrip(".") for x in titles}
        if not forms.isdisjoint(self.lists["feminine_titles"]):
            return FEMININE
        return NO_GENDER if forms.isdisjoint(self.lists["masculine_titles"]) else MASCULINE

    def _extent(self, bearer: Word) -> tuple[int, int]:
        """By the tree, for a name that no recognizer has marked."""
        parts, is_spelled_out = [bearer], bearer.pos != "PROPN"
        for word in parts:
            for kid in word.kids:
                if is_spelled_out:  # as in "Organisation mondiale de la santé (OMS)"
                    is_part = kid.dep in ("amod", "nmod", "compound", "flat")
                elif kid.dep in ("flat", "compound", "amod", "nummod"):
                    is_part = kid.dep == "flat" or not (kid.text.islower() or kid.dep == "nummod")
                    # A sentence's first word has a capital anyway, but its lemma only in a name.
                    is_part &= not (kid.i == 0 and kid.dep == "amod" and kid.lemma.islower())
                elif kid.label == "nmod:desc":
                    is_part = self.is_company_suffix(kid.form)
                else:
                    is_part = self._is_linked(kid) and kid.pos == "PROPN" and kid.dep == "nmod"
                    is_part = is_part and not word.kid("flat", "nmod:desc")
                if is_part and not (word is bearer and self.is_title(kid) and kid.i < bearer.i):
                    parts.append(kid)
        first, last = min(x.i for x in parts), max(x.i for x in parts)
        for x in bearer.sentence[first:last]:  # what follows a comma is an age, a home or a list
            after, is_break = bearer.sentence[x.i + 1], x.text in BREAKS or x.dep == "cc"
            if is_break and x.text != "&" and not self.is_company_suffix(after.form):
                first, last = (x.i + 1, last) if x.i < bearer.i else (first, min(last, x.i - 1))
        if last - first >= LONGEST_NAME:
            first = last = bearer.i
        if (number := bearer.sentence[last].neighbour(1)) and REGNAL_NUMBER.fullmatch(number.text):
            last += 1
        titles = (x.i for x in bearer.kids if first < x.i < bearer.i and self.is_title(x))
        return max(titles, default=first - 1) + 1, last


def _unbroken(parts: list[Word]) -> tuple[int, int]:
    """The run of these words around the first, which is their head. Hyphens and the like join."""
    head, edges = parts[0], []
    for step in (-1, 1):
        edge = word = head
        while (beside := word.neighbour(step)) is not None:
            is_joiner = beside.text in ("-", "/", "&", "·", ".") or (
                beside.head in parts[1:] and beside.dep in ("amod", "nummod")
            )
            if beside not in parts and not is_joiner:
                break
            edge, word = beside if beside in parts else edge, beside
        edges.append(edge.i)
    return edges[0], edges[1]
