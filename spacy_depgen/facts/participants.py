"""Who takes part in each clause: its logical subject, its object, and whoever gets something."""

from typing import NamedTuple

from ..lang.word_lists import WordLists
from ._clauses import (
    COMPLEMENTS,
    Complement,
    first_conjunct,
    is_clause,
    is_nonfinite,
    is_passive,
    markers_of,
)
from ._words import Word

# Where a participant was found, which `fact.prob` takes into account.
OWN, SHARED, CONTROLLED, RELATIVE, FROM_ROLES, GUESSED = KINDS = (
    *("own", "shared", "controlled", "relative", "from_roles", "guessed"),
)
NOMINAL = ("NOUN", "PROPN", "PRON", "NUM", "PART", "X", "SYM")


class Filler(NamedTuple):
    word: Word
    kind: str
    via: Word | None = None  # the word whose arc to its head the choice also rests on


class Participants:
    """Of one sentence. Ask for a word only after the words above it, so that no call goes deep."""

    def __init__(self, lists: WordLists, links: dict[Word, Complement]) -> None:
        self.lists, self.links = lists, links
        self._subjects: dict[Word, Filler | None] = {}
        self._found: dict[Word, dict[str, Filler]] = {}

    def of(self, verb: Word) -> dict[str, Filler]:
        """Its agent, patient, recipient and attribute, where it has them."""
        if verb not in self._found:
            self._found[verb] = {}  # so that verbs that ask each other come to an end
            self._found[verb] = self._core(verb)
        return self._found[verb]

    def subject(self, verb: Word) -> Filler | None:
        """The surface subject, wherever it stands."""
        if verb not in self._subjects:
            self._subjects[verb] = None
            own = [x for x in verb.kids if x.dep in ("nsubj", "csubj") and "outer" not in x.label]
            if own and self._passive_agent(verb) is not own[-1]:
                self._subjects[verb] = self._resolved(own[-1], verb)
            else:
                self._subjects[verb] = Filler(own[0], OWN) if own[1:] else self._understood(verb)
        return self._subjects[verb]

    def _core(self, verb: Word) -> dict[str, Filler]:
        if verb.kid("cop") and verb.pos != "VERB":
            slots = {"agent": self.subject(verb), "attribute": Filler(verb, OWN)}
            return {role: x for role, x in slots.items() if x}
        subject, (thing, receiver) = self.subject(verb), self._objects(verb)
        agent: Filler | None = subject
        is_intransitive = verb.key in self.lists["intransitive"]
        if is_intransitive and thing and not subject and "VerbForm=Fin" in verb.morph:
            agent, thing = (None, thing) if "Mood=Imp" in verb.morph else (thing, None)
        elif self._is_passive(verb, thing) and not (is_intransitive and not verb.kid("obl:agent")):
            agent = self._by_phrase(verb)
            if not receiver and subject and self._is_receiver(subject.word, verb, bool(thing)):
                receiver = subject
            else:
                thing = subject or thing
        elif not thing:
            thing = self._shared_object(verb) or self._gap(verb, subject)
        slots = {"agent": agent, "patient": thing, "recipient": receiver}
        if verb.key in self.lists["linking"]:
            slots["attribute"] = slots.pop("patient") or self._filler(verb.kid("xcomp"))
        elif (outcome := verb.kid("xcomp")) and not is_clause(outcome):  # as in "made it easy"
            slots["attribute"] = Filler(outcome, OWN)
        found = {role: x for role, x in slots.items() if x}
        return self._completed(verb, found)

    def _is_passive(self, verb: Word, thing: Filler | None) -> bool:
        """Chinese need not mark it: in 论坛举办 the forum is held."""
        is_unmarked = (
            verb.key in self.lists["unmarked_passives"] and not thing and verb.dep != "acl"
        )
        is_unmarked = (
            is_unmarked and not verb.kid("ccomp", "xcomp") and verb.kid("nsubj") is not None
        )
        return is_unmarked or is_passive(verb) or self._passive_agent(verb) is not None

    def _completed(self, verb: Word, found: dict[str, Filler]) -> dict[str, Filler]:
        """With what only the roles know, such as the object of "look at", and then a clause."""
        is_linking, taken = verb.key in self.lists["linking"], {x.word for x in found.values()}
        for role in verb.roles or ():
            word, name = role.word, role.name
            if name in found or word in taken or name not in ("agent", "patient", "recipient"):
                continue
            if is_linking or word.form in self.lists["not_participants"] or word.dep == "expl":
                continue
            # Without a roleset, the network calls any further argument a recipient.
            if name == "recipient" and not (verb.sense or verb.key in self.lists["giving"]):
                if word.label != "obl:arg" or "patient" in found:
                    continue
                name = "patient"
            if word.dep in ("advmod", "case") or (word.pos == "ADP" and not word.kids):
                continue
            if word.head is verb and not (
                verb.sense or name != "agent" or self._is_by_phrase(word)
            ):
                continue
            if word.pos == "VERB" or word.dep in COMPLEMENTS:
                continue
            if name == "patient" and not self.lists["role_markers"].isdisjoint(markers_of(word)):
                name = "attribute"  # as in "served as mayor"
            if (filler := self._resolved(word, verb)) and filler.word not in taken:
                found[name] = Filler(filler.word, FROM_ROLES)
                taken.add(filler.word)
        if "patient" not in found and not is_linking:
            clauses = (x for x in verb.kids if x in self.links and x not in taken and is_clause(x))
            if clause := next(clauses, None):
                found["patient"] = Filler(clause, OWN)
        return found

    def _filler(self, word: Word | None) -> Filler | None:
        return Filler(word, OWN) if word else None

    def _resolved(self, word: Word, verb: Word) -> Filler | None:
        """A relative pronoun gives way to the noun that its clause modifies."""
        if "PronType=Rel" in word.morph or (
            word.form in self.lists["relative_pronouns"] and word.pos == "PRON"
        ):
            clause: Word | None = verb
            while clause and clause.dep in ("xcomp", "ccomp", "conj"):
                clause = clause.head
            if clause and clause.head and (clause.dep == "acl" or "cleft" in clause.label):
                return Filler(clause.head, RELATIVE, clause)
        return Filler(word, OWN)

    def _understood(self, verb: Word) -> Filler | None:
        """The subject of a verb that has none of its own."""
        head, chains = verb.head, "clause-chains" in self.lists["traits"]
        if head is not None and verb.dep == "conj" and is_clause(head):
            subject = self.subject(head)
            return subject and Filler(subject.word, SHARED, verb)
        if verb in self.links and (controller := self._controller(verb, listed=True)):
            return controller
        is_adjunct = head is not None and verb.dep == "advcl" and is_nonfinite(verb)
        if is_adjunct and not verb.sense and verb not in self.links:
            return self._of_adjunct(verb)
        if head is not None and verb.dep == "acl" and verb not in self.links:
            is_gap = "Inf" not in verb.morph and (verb.kid("obj") or not chains or is_passive(verb))
            is_gap = is_gap and head.form not in self.lists["not_participants"]
            if is_gap and not verb.kid("expl:subj"):
                return Filler(head, RELATIVE, verb)
        wanted = ["patient" if is_passive(verb) else "agent"]
        if not is_passive(verb) and not verb.kid("obj", "ccomp", "xcomp", "obl:patient"):
            wanted += ["patient"] if verb.sense else []
        for role in sorted(verb.roles or (), key=lambda role: role.name):
            if role.name in wanted and role.word.head is not verb and not role.word.is_under(verb):
                found = self._resolved(role.word, verb)
                return found and Filler(found.word, FROM_ROLES)
        if head is not None and verb.dep == "acl":  # as in "has the right to vote"
            owner = head.head if head.dep == "obj" and "Inf" in verb.morph else None
            subject = self.subject(owner) if owner and owner.key in self.lists.light else None
            return subject and Filler(subject.word, GUESSED, verb)
        if verb in self.links and (controller := self._controller(verb, listed=False)):
            return controller
        return self._topic(verb) if chains else self._of_adjunct(verb) if is_adjunct else None

    def _of_adjunct(self, verb: Word) -> Filler | None:
        """In "It was sold to pay the debt", the one who pays is not named."""
        head = verb.head
        subject = (
            self.subject(head) if head and (is_passive(verb) or not is_passive(head)) else None
        )
        return subject and Filler(subject.word, CONTROLLED, verb)

    def _controller(self, verb: Word, listed: bool) -> Filler | None:
        """listed: only if the word lists settle it."""
        governor, _, is_auxiliary = self.links[verb]
        takes_object = governor.key in self.lists["object_control"]
        takes_subject = is_auxiliary or governor.key in self.lists["subject_control"]
        is_modifier = verb.dep == "acl" and not is_auxiliary
        if is_modifier or verb.dep == "csubj" or "VerbForm=Fin" in verb.morph:
            return None
        objects = [x for x in governor.having("obj", "iobj") if x.pos in NOMINAL and x.i < verb.i]
        if takes_object and not objects:
            between = [x for x in governor.having("obl") if governor.i < x.i < verb.i]
            objects = [x for x in between if self._is_dative(x) or governor.sense]
            objects = [] if is_passive(governor) else objects
        if objects and not takes_subject:
            found = self._resolved(objects[0], governor) if takes_object or not listed else None
        elif takes_object and not is_passive(governor) and verb.dep != "xcomp":
            found = None  # as in "advised against going"
        elif listed and verb.dep != "xcomp" and not takes_subject and not takes_object:
            found = None
        else:
            found = self.subject(governor)
        return found and Filler(found.word, CONTROLLED, verb)

    def _topic(self, verb: Word) -> Filler | None:
        """In a chain of clauses, the last subject before the verb."""
        for word in reversed([x for x in verb.sentence[: verb.i] if x.head is not verb]):
            if (
                word.dep == "nsubj"
                and word.head is not None
                and not self._is_embedded(word.head, verb)
            ):
                return Filler(word, GUESSED, verb)
        subject = self.subject(verb.head) if verb.dep == "advcl" and verb.head else None
        return subject and Filler(subject.word, GUESSED, verb)  # of the clause that it leads up to

    def _is_embedded(self, clause: Word, verb: Word) -> bool:
        """Whether it lies inside a noun or a complement that the verb is not part of."""
        while clause.head is not None and not verb.is_under(clause):
            if clause.dep not in ("advcl", "parataxis", "conj", "xcomp"):
                return True
            clause = clause.head
        return False

    def _passive_agent(self, verb: Word) -> Word | None:
        """In Chinese it follows the passive marker, and the treebank labels it in several ways."""
        for marker in verb.kids:
            if marker.dep == "aux" and marker.form in self.lists["agent_markers"]:
                return next((x for x in verb.having("nsubj", "obl") if x.i > marker.i), None)
        if "clause-chains" in self.lists["traits"]:
            return next(filter(self._is_by_phrase, verb.having("obl", "nsubj")), None)
        return None

    def _is_by_phrase(self, word: Word) -> bool:
        return not self.lists["agent_markers"].isdisjoint(markers_of(word))

    def _by_phrase(self, verb: Word) -> Filler | None:
        if own := verb.kid("obl:agent") or self._passive_agent(verb):
            return self._resolved(own, verb)
        for other in self._coordinated(verb):
            if (phrase := other.kid("obl:agent")) and phrase.i > verb.i:
                return Filler(phrase, SHARED, other)
        return None

    def _objects(self, verb: Word) -> tuple[Filler | None, Filler | None]:
        """The direct object and the recipient."""
        lists, direct, indirect = self.lists, [], []
        for kid in verb.kids:
            if kid.dep == "obj" or kid.label == "obl:patient":
                direct.append(kid)
            elif kid.dep == "iobj" or (
                kid.dep == "obl" and verb.key in lists["giving"] and self._is_dative(kid)
            ):
                indirect.append(kid)
        if verb.key in lists["pronominal"]:
            direct = [
                x for x in direct if "Reflex" not in x.morph and x.form not in lists["reflexives"]
            ]
        indirect = [x for x in indirect if self._can_receive(x, verb)]
        if not indirect and len(direct) > 1 and verb.key in lists["giving"]:
            indirect = [direct.pop(direct[0].label == "obl:patient")]
        has_clause = any(x in self.links for x in verb.kids)
        if direct and not indirect and self._is_receiver(direct[0], verb, has_clause):
            indirect = [direct.pop(0)]
        if indirect and not direct and verb.key in lists["object_control"] - lists["giving"]:
            direct, indirect = (indirect, []) if verb.sense else (direct, indirect)
        thing, receiver = (self._resolved(x[0], verb) if x else None for x in (direct, indirect))
        return thing, receiver

    def _is_dative(self, word: Word) -> bool:
        datives, verb = self.lists["datives"], word.head
        if word.label == "obl:mod" and verb and (word.i < verb.i or verb.kid("obl:arg")):
            return False
        return word.dep == "iobj" or any(x.form in datives for x in word.kids if x.i < word.i)

    def _can_receive(self, word: Word, verb: Word) -> bool:
        names = [role.name for role in verb.roles or () if role.word is word]
        is_setting = word.dep == "obl" and names in (["time"], ["place"], ["extent"])
        is_idle = word.form in self.lists["not_participants"] or "Reflex" in word.morph
        return not is_setting and not is_idle

    def _is_receiver(self, word: Word, verb: Word, has_other_object: bool) -> bool:
        """Of a direct object or a passive's subject, as in "paid the widow" and "was told"."""
        if verb.key not in self.lists["giving"]:
            return False
        is_so = any(role.word is word and role.name == "recipient" for role in verb.roles or ())
        return is_so or (has_other_object and word.pos in NOMINAL)

    def _coordinated(self, verb: Word) -> list[Word]:
        """Its first conjunct, and the verbs that follow it with only conjunctions between."""
        found, is_joined = [first_conjunct(verb)] if verb.dep == "conj" else [], False
        for word in verb.sentence[verb.i + 1 :]:
            if word.form in self.lists["coordinators"] or word.dep == "cc":
                is_joined = True
            elif is_joined and word.pos == "VERB":
                found.append(word)
                is_joined = False
            elif not (is_joined and word.dep in ("aux", "mark")):
                break
        return found

    def _shared_object(self, verb: Word) -> Filler | None:
        if verb.key in self.lists["intransitive"] or verb.kid("ccomp", "xcomp", "expl"):
            return None
        for other in self._coordinated(verb):
            is_conjunct = "conj" in (other.dep, verb.dep) or "clause-chains" in self.lists["traits"]
            if is_conjunct and (thing := other.kid("obj")) and thing.i > verb.i:
                return Filler(thing, SHARED, other if other.i > verb.i else verb)
        return None

    def _gap(self, verb: Word, subject: Filler | None) -> Filler | None:
        """The noun of a relative clause that has a subject and no pronoun, as in 他写的书."""
        noun = verb.head
        if noun is None or verb.label != "acl:relcl" or not subject or subject.word is noun:
            return None
        is_listed = any(x.word is noun and x.name == "patient" for x in verb.roles or ())
        is_usual = "prenominal-relatives" in self.lists["traits"] and not verb.kid(*COMPLEMENTS)
        is_usual &= verb.key not in self.lists["intransitive"]
        is_usual &= noun.form not in self.lists["not_participants"]
        return (
            Filler(noun, RELATIVE if is_listed else GUESSED, verb)
            if is_listed or is_usual
            else None
        )
