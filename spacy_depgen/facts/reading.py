"""All that is worked out from one Doc, kept for as long as the Doc stays as it was."""

import unicodedata
from functools import cached_property
from typing import NamedTuple

import numpy
from spacy.tokens import Doc, Span, Token

from ..lang.genders import genders
from ..lang.word_lists import word_lists
from ..text import names, token_data
from ._clauses import COMPLEMENTS, is_clause
from ._confidence import SETTINGS
from ._phrases import conjuncts, noun_phrase, whole_clause
from ._words import COLUMNS, Word, sentences_of, text_from
from .composing import Composer, Statement
from .merging import Names
from .naming import Namer
from .references import registry
from .references._mentions import Mentions
from .references.ranker import Link


class Mention(NamedTuple):
    """A participant's words. The offsets count characters."""

    head: Word
    start: int
    end: int
    is_clause: bool = False


class Reading:
    """It holds none of spaCy's objects, so that it does not keep its Doc alive."""

    def __init__(self, doc: Doc, lang: str | None = None) -> None:
        self.lang, self.table = lang or language_of(doc), doc.to_array(COLUMNS)
        self.lists, self.text = word_lists(self.lang), text_from(doc, self.table)
        self.entities, self.request = _entities_of(doc), registry.request_of(doc)
        self.sentences = sentences_of(doc, self.table) if doc.has_annotation("DEP") else []
        composer, end = Composer(self.lists), 0
        for words in self.sentences:
            composer.add(words, "\n" in self.text[end : words[0].start])
            end = words[-1].end
        self.statements, self.negated = composer.statements, composer.negated
        self.quoted, self.speakers = composer.quoted, composer.speakers

    @cached_property
    def names(self) -> dict[int, tuple]:
        """The named entity that each offset lies in, as (start, end, type)."""
        return {at: own for own in self.entities for at in range(own[0], own[1])}

    @cached_property
    def proper_names(self) -> Names:
        return Names(self.sentences, Namer(self.text, self.names, self.lists, genders(self.lang)))

    @property
    def markables(self) -> Mentions:
        """All that a pronoun could stand for, and the pronouns."""
        return Mentions(self.sentences, self.proper_names, self.quoted)

    @cached_property
    def links(self) -> dict[Word, Link]:
        """Of the pronouns whose antecedents are sure enough."""
        if self.request is None or (ranker := registry.ranker_named(self.request[0])) is None:
            return {}
        links = ranker.links(self.markables)
        return {word: link for word, link in links.items() if link.prob >= self.request[1]}

    def referent(self, word: Word) -> Link | None:
        """What a pronoun stands for. In a quotation, "I" and "we" stand for the speaker."""
        if word.pos not in ("PRON", "DET"):
            return None
        if word.form in self.lists["speaker_pronouns"] and (speaker := self.speakers.get(word)):
            if speaker.kid("conj"):
                return None
            return self.links.get(speaker) if speaker.pos == "PRON" else Link(speaker, 1.0)
        return self.links.get(word)

    @cached_property
    def pronouns(self) -> dict[int, Word]:
        """By their offsets."""
        return {x.start: x for words in self.sentences for x in words if x.pos in ("PRON", "DET")}

    @cached_property
    def by_clause(self) -> dict[Word, Statement]:
        return {statement.clause: statement for statement in self.statements}

    def mentions(self, statement: Statement, role: str) -> list[Mention]:
        if role in statement.core:
            return self.of_word(statement.core[role].word, statement)
        if role in ("agent", "patient", "recipient") or (
            role == "attribute" and not statement.predicate.sense
        ):
            return []
        found = []
        for own in statement.other_roles:
            if own.name == role:
                if role in SETTINGS or is_clause(own.word) or own.word.pos in ("ADV", "PART"):
                    found.append(Mention(own.word, *(own.span or (own.word.start, own.word.end))))
                else:
                    found += self.of_word(own.word, statement)
        return found

    def source(self, statement: Statement) -> Mention | None:
        speaker = statement.status.source
        return self.of_word(speaker, statement)[0] if speaker else None

    def prob(self, statement: Statement) -> float:
        """A name that a pronoun was given may be wrong too."""
        prob = statement.prob
        for role in ("agent", "patient"):
            if role in statement.core and (link := self.referent(statement.core[role].word)):
                prob *= link.prob
        return prob

    def name(self, mention: Mention) -> tuple[str, str | None]:
        """What to count it as, however its accents were saved, and its type."""
        text, kind = self._name(mention)
        return unicodedata.normalize("NFC", text), kind

    def _name(self, mention: Mention) -> tuple[str, str | None]:
        if mention.is_clause:
            return " ".join(self.text[mention.start : mention.end].split()), None
        head = link.antecedent if (link := self.referent(mention.head)) else mention.head
        if head.pos != "PRON" and (name := self.proper_names.of(head)):
            return name.text, name.type
        return self.proper_names.namer.common_name(head), None

    def is_unresolved(self, mention: Mention) -> bool:
        """Whether it is a pronoun that names nobody."""
        is_pronoun = mention.head.pos in ("PRON", "DET") and not mention.is_clause
        return is_pronoun and self.referent(mention.head) is None

    def of_word(self, word: Word, statement: Statement) -> list[Mention]:
        """One for each conjunct."""
        predicate = statement.predicate
        others = [predicate, *(x.word for x in statement.core.values())]
        is_above = predicate.is_under(word) and predicate.dep != "cop"
        if is_above:  # the clause that it comments on, or the noun that it modifies
            is_whole = word.pos == "VERB" or predicate.dep == "parataxis"
        else:
            is_whole = word.pos == "VERB" or (word.dep in COMPLEMENTS and is_clause(word))
        if is_whole and not (predicate.dep == "cop" and predicate.head is word):
            first, last = whole_clause(word, predicate, self.lists)
            return [Mention(word, first.start, last.end, True)]
        found = []
        for own in conjuncts(word, self.names):
            if not (is_above and own.i > predicate.i > word.i):
                first, last = noun_phrase(own, others, self.lists, self.names)
                found.append(Mention(own, first.start, last.end))
        return found


def negations_of(doc: Doc) -> dict[int, bool]:
    """As `Reading.negated`, but sooner: whatever it lacks is negated only by its own roles."""
    lists = word_lists(language_of(doc))
    composer, having = Composer(lists), lists.negating if lists.cues else None
    for words in sentences_of(doc, doc.to_array(COLUMNS), having):
        composer.add(words, True)
    return composer.negated


def language_of(doc: Doc) -> str:
    """The parser notes it, since a Doc may be loaded into a vocabulary that has no language."""
    noted = doc.user_data.get(token_data.key(token_data.HAS_ROLES, 0))
    return noted if isinstance(noted, str) else doc.lang_


def _entities_of(doc: Doc) -> list[tuple[int, int, str]]:
    """The program's own, if it has any."""
    return [(x.start_char, x.end_char, x.label_) for x in doc.ents] or names.by_characters(doc)


def reading_of(tokens: Doc | Span) -> Reading:
    """A span checks only its own tokens for changes, so that asking each sentence stays linear."""
    doc = tokens.doc
    known = token_data.DERIVED.get(doc)
    is_known = known is not None and len(known.table) == len(doc)
    if known and is_known and known.request == registry.request_of(doc):
        if isinstance(tokens, Doc):
            is_same = numpy.array_equal(known.table, doc.to_array(COLUMNS))
            if is_same and known.entities == _entities_of(doc):
                return known
        elif all(_row(x) == known.table[x.i, 2:-1].tolist() for x in tokens):
            return known
    reading = token_data.DERIVED[doc] = Reading(doc)
    return reading


def _row(token: Token) -> list[int]:
    return [token.lemma, token.pos, token.morph.key, token.dep, (token.head.i - token.i) % 2**64]
