"""The fullest name that a document gives each person or thing."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator

from ..lang.genders import NO_ENTRY, NO_GENDER
from ._words import Word
from .naming import REGNAL_NUMBER, Namer, ProperName

# In characters. A file may hold many articles, whose names must not meet.
NAME_REACH, DESCRIPTION_REACH = 10_000, 600
MOST_NAMESAKES = 20  # beyond which a short name is taken to be ambiguous
_PARTS = re.compile(r"[^\s·•,]+")
_ACRONYM = re.compile(r"(?:[A-ZÀ-Ý]\.?){2,8}")
_HAN_NAME = re.compile("[\u4e00-\u9fff]{2,3}")


class Names:
    """Of one document."""

    def __init__(self, sentences: list[list[Word]], namer: Namer) -> None:
        self.namer, self.lists = namer, namer.lists
        self._places: dict[str, list[int]] = defaultdict(list)
        self._first: dict[str, ProperName] = {}  # a mention of each, a typed one if there is one
        self._longer: dict[tuple[str, str], list[str]] = defaultdict(list)  # by kind of shortening
        self._described: dict[str, list[tuple[int, set[str], ProperName]]] = defaultdict(list)
        self._found: dict[Word, ProperName | None] = {}
        for word in (word for words in sentences for word in words):
            if word.pos == "PROPN" or word.start in namer.entities or word.kid("appos"):
                self._add(word)

    def _add(self, word: Word) -> None:
        head = word.head
        if head is not None and word.dep in ("flat", "compound") and not self.namer.is_title(head):
            return
        has_title = (
            head is not None and word.dep != "conj" and head.pos in ("NOUN", "PROPN", "PART")
        )
        name = self.namer.proper_name(head) if head and has_title else None
        phrase = head if head and name and name.head is word else word
        if (name := self.namer.proper_name(phrase)) is None:
            return
        if (known := self._first.get(name.text)) is None or (name.type and not known.type):
            self._first[name.text] = name
            for key in self._shortenings(name):
                if key[0] == "surname" and self._is_relative(phrase):
                    continue  # the surname alone is then whoever the text is about
                self._longer[key] += [name.text] * (
                    name.text not in self._longer[key][:MOST_NAMESAKES]
                )
        self._places[name.text].append(name.start)
        for kid in phrase.kids:
            if self.namer.is_acronym_of(kid, phrase) and _spells(kid.text, name.text):
                self._longer["defined", kid.text.replace(".", "")].append(name.text)
        for title in (phrase, *name.head.having("nmod:desc", "appos")):
            if title is not name.head and name.type == "PER" and self.namer.is_title(title):
                self._described[title.key].append((name.start, _modifiers(title), name))

    def _is_relative(self, phrase: Word) -> bool:
        """As in "his father, Tom Lee", but not in "a father of two, Tom Lee"."""
        nouns = [phrase, *phrase.having("nmod:desc", "compound", "nmod")]
        nouns += [phrase.head] if phrase.head and phrase.dep == "appos" else []
        relatives = (x for x in nouns if x.key in self.lists["relatives"] and x.i <= phrase.i)
        return any(all(kid.label != "nmod" for kid in x.kids) for x in relatives)

    def _parts(self, text: str) -> list[str]:
        """Of a person's name, with the surname last."""
        parts = _PARTS.findall(text.casefold())
        return (
            parts[:-1]
            if parts[1:] and parts[-1].rstrip(".") in self.lists["generations"]
            else parts
        )

    def _bare(self, text: str) -> str:
        """A company's name without its legal form."""
        start, _, last = text.rpartition(" ")
        if start and self.namer.is_company_suffix(last):
            return start.rstrip(",")
        endings = (
            x for x in self.lists["company_suffixes"] if not x.isascii() and text.endswith(x)
        )
        return text.removesuffix(max(endings, key=len, default="")) or text

    def _shortenings(self, name: ProperName) -> Iterator[tuple[str, str]]:
        parts = self._parts(name.text)
        if name.may_be_person and parts[1:]:
            yield "surname", parts[-1]
            if name.type == "PER":
                yield "first name", parts[0]
        elif name.type == "PER" and _HAN_NAME.fullmatch(name.text):
            yield "surname", name.text[0]
        if name.type != "PER":
            if (bare := self._bare(name.text)) != name.text:
                yield "company", bare
            # Two letters fit too many names, unless the text itself defines them.
            if len(initials := "".join(x[0] for x in name.text.split() if x.istitle())) > 2:
                yield "initials", initials

    def _near(self, key: tuple[str, str], name: ProperName) -> list[ProperName]:
        """The longer names that could be shortened so, and are used not far from this one."""
        texts, found = self._longer.get(key, ()), []
        for text in dict.fromkeys(texts) if len(texts) <= MOST_NAMESAKES else ():
            places = self._places[text]
            after = bisect_left(places, name.start - NAME_REACH)
            is_near = after < len(places) and places[after] < name.start + NAME_REACH
            if text != name.text and (is_near or key[0] == "defined"):
                found.append(self._first[text])
        return found

    def fullest(self, name: ProperName) -> ProperName:
        """Itself, unless exactly one fuller name fits."""
        if _ACRONYM.fullmatch(name.text):
            letters = name.text.replace(".", "")
            found = self._near(("defined", letters), name) or self._near(
                ("initials", letters), name
            )
        elif not (found := self._near(("company", name.text), name) if name.type != "PER" else []):
            found = self._people(name) if name.may_be_person else []
        own = found[0] if len(found) == 1 else name
        return (
            own if own.type else own._replace(type=name.type or self._first.get(own.text, own).type)
        )

    def _people(self, name: ProperName) -> list[ProperName]:
        if not (parts := self._parts(name.text)) or REGNAL_NUMBER.fullmatch(name.text.split()[-1]):
            return []
        near = self._near(("surname", parts[-1]), name)
        found = [x for x in near if _within(parts, self._parts(x.text)) or len(name.text) == 1]
        found = [x for x in found if len(x.text) > len(name.text)]
        if not parts[1:] and not found:
            found = self._near(("first name", parts[0]), name)
        found = [
            x for x in found if NO_GENDER in (x.gender, name.gender) or x.gender == name.gender
        ]
        # "Ann Lee" and "Ann B. Lee" are one person, so they leave no doubt about "Lee".
        own = [_PARTS.findall(x.text.casefold()) for x in found]
        return [
            x
            for x, a in zip(found, own, strict=True)
            if not any(a != b and _within(a, b) for b in own)
        ]

    def of(self, head: Word) -> ProperName | None:
        """The fullest name of whoever a phrase names or, as "the minister" does, describes."""
        if head not in self._found:
            name = self.namer.proper_name(head) or self._holder_of(head)
            # A museum or a firm that bears a surname is not the person.
            is_thing = head.pos == "NOUN" and self.namer.genders.get(head.key, NO_ENTRY).is_thing
            if name and not (is_thing and name.may_be_person):
                name = self.fullest(name)
            self._found[head] = name
        return self._found[head]

    def _holder_of(self, title: Word) -> ProperName | None:
        uses = self._described.get(title.key)
        if not uses or "Number=Plur" in title.morph or title.kid("acl", "cop"):
            return None
        if not any(x.form in self.lists["definite_articles"] for x in title.having("det")):
            return None
        edges = title.start - DESCRIPTION_REACH, title.start
        first, stop = (bisect_left(uses, x, key=lambda use: use[0]) for x in edges)
        holders = {self.fullest(x).text: x for _, _, x in uses[first:stop]}
        fits = any(
            _modifiers(title) <= own and own.isdisjoint(self.lists["former"])
            for _, own, _ in uses[first:stop]
        )
        return next(iter(holders.values())) if fits and len(holders) == 1 else None


def _modifiers(title: Word) -> set[str]:
    return {
        x.key for x in title.having("amod", "compound", "nmod") if x.kid("case") or x.i < title.i
    }


def _within(parts: Iterable[str], longer: Iterable[str]) -> bool:
    rest = iter(longer)
    return all(part in rest for part in parts)


def _spells(acronym: str, text: str) -> bool:
    """A translation may have other letters, as 世界卫生组织 has for WHO."""
    letters = filter(str.isalpha, acronym.casefold())
    return text.lower() == text.upper() or _within(letters, text.casefold())
