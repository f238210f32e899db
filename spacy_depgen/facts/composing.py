"""From a Doc's trees and roles to statements, which are facts without any of spaCy's objects."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from ..lang.word_lists import ACTUAL, WordLists
from ._clauses import complement_link, is_clause, markers_of
from ._confidence import CORE, probability
from ._normalizing import normalize
from ._words import Role, Word
from .participants import FROM_ROLES, OWN, Filler, Participants
from .speech import Quotations, questions_in, speakers_in
from .status import Status, Statuses

# A verb in these places works as an adjective or a preposition: "falling prices", "including".
NOT_PREDICATES = frozenset("amod compound case mark fixed flat aux cop discourse".split())
CIRCUMSTANCES = frozenset(
    "time place manner modal negation other reference agent patient recipient".split()
)


@dataclass(eq=False)
class Statement:
    predicate: Word
    clause: Word  # the head of its clause, which for a copula is another word
    relation: str
    core: dict[str, Filler]
    status: Status
    lists: WordLists = field(repr=False)

    @property
    def asserted(self) -> bool:
        return self.status[:3] == (False, ACTUAL, None)

    @property
    def other_roles(self) -> list[Role]:
        """Those of its event's arguments that are no core participant."""
        roles = self.predicate.roles or []
        if self.clause is not self.predicate:
            roles = roles + (self.clause.roles or [])
        taken = [x.word for x in self.core.values()]
        return list({x.word: x for x in roles if x.word not in taken}.values())

    @property
    def prob(self) -> float:
        return probability(self.clause, self.core, self.lists)


class Composer:
    """Takes a text's sentences in order."""

    def __init__(self, lists: WordLists) -> None:
        self.lists, self.quotations = lists, Quotations()
        self.statements: list[Statement] = []
        self.negated: dict[int, bool] = {}  # by the offset of a clause's head, verb or light noun
        self.quoted: set[Word] = set()  # the words in quotation marks
        self.speakers: dict[Word, Word] = {}  # of those, where that is known

    def add(self, words: list[Word], starts_paragraph: bool) -> None:
        lists = self.lists
        normalize(words, lists)
        order = [word for word in words if word.head is None]
        for word in order:
            order += word.kids
        clauses = [
            x for x in order if x.head is None or (x.kids or x.pos == "VERB") and _heads_clause(x)
        ]
        links = {x: link for x in clauses if (link := complement_link(x, lists))}
        participants = Participants(lists, links)
        for word in clauses:
            participants.subject(word)
        speakers = speakers_in(words, lists, links, participants)
        quoted = self.quotations.quoted(words, starts_paragraph)
        if order[0] in quoted and order[0] not in speakers and self.quotations.speaker:
            speakers[order[0]] = self.quotations.speaker, None
        statuses = Statuses(lists, links, participants, speakers, questions_in(words))
        for word in clauses:
            statuses.add(word)
        carriers = {link.governor for link in links.values() if link.is_auxiliary}
        said = {verb: clause for clause, (_, verb) in speakers.items() if verb}
        found = []
        for word in clauses:
            status = statuses.found[word]
            if word in said:  # it lies beside what it reports, and not inside it
                status = statuses.found[word] = status._replace(source=None, parent=None)
            for own in (word, *word.having("cop")):
                self.negated[own.start] = status.negated
            if word not in carriers and (made := self._of_verb(word, status, participants)):
                if word in said:
                    made.core.setdefault("patient", Filler(said[word], OWN))
                found.append(made)
        found += self._of_nouns(words, found, statuses)
        self.statements += sorted(found, key=lambda x: x.predicate.i)
        self._note_speaker(clauses, quoted, statuses)

    def _note_speaker(self, clauses: list[Word], quoted: set[Word], statuses: Statuses) -> None:
        sources = [x for word in clauses if (x := statuses.found[word].source) and x not in quoted]
        self.quotations.speaker = sources[0] if sources else None
        self.quoted |= quoted
        for word in (x for x in quoted if x.form in self.lists["speaker_pronouns"]):
            if (speaker := statuses.of(word).source) and speaker not in quoted:
                self.speakers[word] = speaker

    def _of_verb(self, word: Word, status: Status, participants: Participants) -> Statement | None:
        copula = word.kid("cop")
        if copula and word.pos != "VERB":
            core = dict(participants.of(word))
            is_impersonal = "agent" not in core or word.kid("expl") is not None
            return (
                None
                if is_impersonal
                else Statement(copula, word, copula.key, core, status, self.lists)
            )
        if word.pos != "VERB" and not (word.pos == "AUX" and word.key in self.lists["linking"]):
            return None
        is_cue = word.key in self.lists.phrases and word.key in self.lists.cues
        if (is_cue or word.key in self.lists["prepositional_verbs"]) and word.head is not None:
            return None
        if word.dep == "acl" and not word.kids and "Tense=Past" in word.morph:
            return None  # as in "des compétences étendues"
        core = dict(participants.of(word))
        if not core and all(x.name in CIRCUMSTANCES for x in word.roles or ()):
            return None
        made = Statement(word, word, self._relation(word), core, status, self.lists)
        if (thing := core.get("patient")) and thing.word.head is word:
            self._absorb_light_noun(made, thing.word)
        return made

    def _relation(self, verb: Word) -> str:
        lists, parts = self.lists, [verb.lemma.lower()]
        for kid in verb.kids:
            is_adverb = kid.dep == "advmod" and kid.i > verb.i and not kid.kids
            if kid.label == "compound:prt" or (is_adverb and kid.form in lists["particles"]):
                parts.append(kid.form)
            elif kid.label == "aux:caus":
                parts.insert(0, kid.key)
        is_listed = verb.key in lists["pronominal"]
        for kid in verb.kids if lists.spelling else ():
            is_reflexive = "Reflex=Yes" in kid.morph or kid.form in lists["reflexives"]
            if kid.label == "expl:pv" or (
                is_listed and (is_reflexive or kid.dep == "expl" and kid.label != "expl:subj")
            ):
                whole, elided, vowels = lists.spelling
                return (elided if parts[0][0] in vowels else f"{whole} ") + " ".join(parts)
        return " ".join(parts)

    def _absorb_light_noun(self, made: Statement, noun: Word) -> None:
        """ "Take action" is one relation, whose patient is that of its noun."""
        verb, lists = made.predicate, self.lists
        marked = [x for x in verb.having("obl") if lists["object_markers"] & {*markers_of(x)}]
        if verb.key in lists["empty_verbs"] or (marked and verb.key in lists["half_empty_verbs"]):
            made.predicate, made.relation = noun, noun.lemma
        elif noun.key in lists.light.get(verb.key, ()) and noun.dep == "obj":
            made.relation += f" {noun.key}"
        else:
            return
        self.negated[noun.start] = made.status.negated
        del made.core["patient"]
        taken = {x.word for x in made.core.values()}
        by_role = [x.word for x in noun.roles or () if x.name == "patient" and x.word not in taken]
        if things := marked or by_role or verb.having("obl:arg"):
            made.core = {role: x for role, x in made.core.items() if x.word is not things[0]}
            made.core["patient"] = Filler(things[0], OWN if marked else FROM_ROLES)

    def _of_nouns(
        self, words: list[Word], others: list[Statement], statuses: Statuses
    ) -> Iterator[Statement]:
        """Such as "the bank's purchase of the firm"."""
        for word in words:
            if word.roles and word.pos == "NOUN" and word.start not in self.negated:
                marked = (
                    x for x in word.roles if x.word.kid("case") or x.word.label == "nmod:poss"
                )
                own = (x for x in marked if x.word.is_under(word))
                core = {x.name: Filler(x.word, FROM_ROLES) for x in own if x.name in CORE}
                if "agent" in core and "patient" in core:
                    status = statuses.of_noun(word)
                    self.negated[word.start] = status.negated
                    yield Statement(word, word, word.key, core, status, self.lists)


def _heads_clause(word: Word) -> bool:
    if word.dep in NOT_PREDICATES:
        return False
    return is_clause(word) or (word.dep == "xcomp" and word.pos == "ADJ")
