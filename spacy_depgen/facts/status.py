"""Whether each clause is so, and who says so. It is worked out from the root downwards."""

from typing import NamedTuple

from ..graph.role_names import NEGATION
from ..lang.word_lists import ACTUAL, Operator, WordLists
from ._clauses import Complement, is_clause, is_nonfinite, markers_of, verb_group
from ._words import Word
from .participants import Participants

CUES = frozenset("aux advmod mark discourse obl cop".split())
CHAINED = ("conj", "parataxis", "advcl", "ccomp")
PLANNED = ("future", "required", "intended")
QUESTION_MARKS = ("?", "？")
_BY_FEATURE = {"Tense=Fut": "future", "Mood=Cnd": "conditional", "Mood=Imp": "required"}


class Status(NamedTuple):
    negated: bool = False
    modality: str = ACTUAL
    source: Word | None = None
    parent: Word | None = None

    def under(self, modality: str = ACTUAL, negates: bool = False) -> "Status":
        """A question or a condition outranks what lies inside it. Otherwise the nearest wins."""
        negated, outer, source, parent = self
        if (
            modality == ACTUAL
            or outer == "question"
            or (outer == "conditional" != modality != "question")
        ):
            modality = outer
        return Status(negated != negates, modality, source, parent)

    def taken_for_granted(self) -> "Status":
        return Status(False, ACTUAL, self.source, self.parent)


class Statuses:
    """Of one sentence's words. `add` takes each after the words above it.

    A clause's frame is what it gets from outside, which its conjuncts get too.
    """

    def __init__(
        self,
        lists: WordLists,
        links: dict[Word, Complement],
        participants: Participants,
        speakers: dict[Word, tuple[Word | None, Word | None]],
        questions: set[Word],
    ) -> None:
        self.lists, self.links, self.participants = lists, links, participants
        self.speakers, self.questions = speakers, questions
        self.frames: dict[Word, Status] = {}
        self.found: dict[Word, Status] = {}

    def of(self, word: Word | None) -> Status:
        """A word that heads no clause has what the clause around it takes for granted."""
        above = word
        while above is not None and above not in self.found:
            above = above.head
        status = Status() if above is None else self.found[above]
        return status if above is word else status.taken_for_granted()

    def of_noun(self, noun: Word) -> Status:
        """An event that a verb plans, prevents or denies is not taken for granted."""
        verb = noun.head if noun.dep == "obj" or noun.label == "nsubj:pass" else None
        operator = self.lists.nonfinite.get(verb.key) if verb in self.found else None
        if verb is None or operator is None or operator == Operator():
            return self.of(noun)
        return self._of_complement(noun, Complement(verb, operator, False))

    def add(self, word: Word) -> None:
        frame = self._marked(word, self._inherited(word))
        if word in self.speakers:
            speaker, verb = self.speakers[word]
            frame = self._reported(frame._replace(parent=verb or frame.parent), speaker)
        if word.dep == "acl" and frame.source is not None and word.is_under(frame.source):
            frame = frame._replace(source=None)  # it describes the speaker, and is not said by them
        if frame.modality == ACTUAL and "clause-chains" in self.lists["traits"]:
            frame = frame.under(self._modality_of_chain(word, frame.parent))
        self.frames[word] = frame
        self.found[word] = self._with_own_cues(word, frame)

    def _inherited(self, word: Word) -> Status:
        if (head := word.head) is None:
            return Status()
        if word in self.links:
            return self._of_complement(word, self.links[word])
        outer = self.of(head)
        if word.dep == "conj" and head in self.frames:
            frame = self.frames[head]
            if not self._shares_auxiliaries(word, head):
                return frame
            is_contrast = not self.lists["adversatives"].isdisjoint(x.key for x in word.kids)
            return outer._replace(negated=frame.negated) if is_contrast else outer
        if word.dep == "parataxis" and head in self.frames:
            frame, chains = self.frames[head], "clause-chains" in self.lists["traits"]
            return frame if chains else outer.taken_for_granted()
        if word.dep == "advcl" and word.label != "advcl:relcl":
            if is_nonfinite(word) or (outer.modality != ACTUAL and self._is_open_time(word)):
                return outer._replace(negated=False)
            if "clause-chains" in self.lists["traits"] and head in self.frames:
                frame = self.frames[head]
                return frame if head in self.links else frame.taken_for_granted()
        status = outer.taken_for_granted()
        # "A place to stay" does not say that anyone stays.
        is_open = word.dep == "acl" and word.kid("mark") and "VerbForm=Inf" in word.morph
        return status.under("possible") if is_open else status

    def _modality_of_chain(self, word: Word, parent: Word | None) -> str:
        """In 我们要深化交流，推动合作, the first verb's modal reaches each later verb.

        A chain starts after its subject, or else with the sentence or with what is reported.
        """
        if word.kid("aux") or (word.head and word.dep not in CHAINED):
            return ACTUAL
        before = word.sentence[: word.i]
        starts = [x.i + 1 for x in before if x.dep == "nsubj" and x.head and x.head.dep != "acl"]
        if parent and parent in before and word.sentence[parent.i + 1].pos == "PUNCT":
            starts.append(parent.i + 2)  # after the reporting verb and its comma
        for x in before[max(starts, default=0) :]:
            operator = self.lists.cues.get(x.key)
            if x.pos == "ADP" or (x.pos in ("VERB", "PUNCT") and not operator):
                break
            if operator and not operator.negates and operator.modality in PLANNED:
                return operator.modality
        return ACTUAL

    def _is_open_time(self, word: Word) -> bool:
        """As in "will call when she arrives", where the arrival is as far off as the call."""
        is_timed = any(self.lists.markers.get(kid.key) == Operator() for kid in word.kids)
        return is_timed and "Tense=Pres" in verb_group(word)[0].morph

    def _shares_auxiliaries(self, word: Word, first: Word) -> bool:
        if word.kid("nsubj", "mark") or any(x.key in self.lists.cues for x in word.having("aux")):
            return False
        if "clause-chains" in self.lists["traits"]:
            return not any(x.text in "，,；" for x in word.sentence[first.i : word.i])
        return is_nonfinite(word)

    def _of_complement(self, word: Word, link: Complement) -> Status:
        governor, operator, is_auxiliary = link
        # In "has no plans to go" and "took the decision to go", the verb speaks for its noun.
        carrier = governor.head if governor.dep == "obj" and governor not in self.found else None
        is_carried = carrier is not None and carrier.key in self.lists.light
        outer = self.of(carrier if is_carried else governor)
        if not is_auxiliary and governor in self.found:
            outer = outer._replace(parent=governor)
        markers = markers_of(word)
        if not self.lists["question_markers"].isdisjoint(markers):
            return outer.taken_for_granted().under("question")
        if operator is None:
            is_infinitive = not self.lists["infinitive_markers"].isdisjoint(markers)
            return outer.under("possible") if is_infinitive else outer
        if operator.presupposes:
            return outer.taken_for_granted()
        if self._is_habit(governor):
            return outer
        if operator.modality == "question":
            return outer.taken_for_granted().under("question")
        if operator.reports:
            agent = self.participants.of(governor).get("agent") if is_clause(governor) else None
            owner = governor.kid("nmod:poss")
            speaker = agent.word if agent and agent.word is not word else owner
            if speaker is None and "Mood=Imp" in governor.morph:  # as in "Note that"
                return outer.taken_for_granted()
            is_author = speaker is not None and speaker.form in self.lists["author"]
            if is_author and not is_nonfinite(word) and outer.modality != "question":
                outer = outer._replace(modality=self.frames.get(governor, outer).modality)
            outer = self._reported(outer, speaker)
        if (
            operator.is_ability
            or f"{governor.key}+{''.join(markers)}".rstrip("+") in self.lists["past_is_actual"]
        ):
            was_so = self._is_past(governor) and outer.modality == ACTUAL
            if (outer.negated and operator.is_ability) or (was_so and not outer.negated):
                return outer
        return outer.under(operator.modality, operator.negates)

    def _is_habit(self, verb: Word) -> bool:
        """One who "likes to swim" does swim, unlike one who "would like to"."""
        is_wish = "Mood=Cnd" in verb.morph or any(
            x.key in self.lists.cues for x in verb.having("aux")
        )
        return verb.key in self.lists["liking"] and not is_wish

    def _is_past(self, word: Word) -> bool:
        morphs = "".join([x.morph for x in verb_group(word)])
        return "Tense=Past" in morphs and "Mood=Cnd" not in morphs

    def _reported(self, status: Status, speaker: Word | None) -> Status:
        """Hearsay has no speaker, and the author is no source."""
        if speaker is None or speaker.form in self.lists["nobody_in_particular"]:
            return status.under("possible")
        return status if speaker.form in self.lists["author"] else status._replace(source=speaker)

    def _marked(self, word: Word, status: Status) -> Status:
        """With what its conjunction, a condition on it or a question mark says."""
        operator = None if word in self.links else self._marker(word)
        if (
            operator
            and operator.modality == "intended"
            and word.kid("nsubj")
            and word.dep != "advcl"
        ):
            operator = Operator("future")  # as in "Firm to cut jobs" and "he was to meet her"
        elif operator and operator.modality == "intended" and self._is_outcome(word):
            operator = None
        if operator and word.dep == "conj" and word.head and self._marker(word.head) == operator:
            operator = None  # it is said again, and counts once
        if operator and operator.presupposes:
            status = status.taken_for_granted()
        elif operator and not (
            operator.modality == "intended" and "Tense=Past" in verb_group(word)[0].morph
        ):
            status = status.under(operator.modality, operator.negates)
        for kid in word.kids:
            if kid.dep in ("advcl", "ccomp") and kid not in self.links:
                condition = self._marker(kid)
                if condition and condition.modality == "conditional":
                    status = status.under("conditional")
        return status.under("question") if word in self.questions else status

    def _is_outcome(self, word: Word) -> bool:
        """Infinitives that tell no purpose, as in "rose to close at 5" and "old enough to vote"."""
        head = word.head
        if head is None or not self.lists["infinitive_markers"].issuperset(markers_of(word)):
            return False
        if word.dep != "advcl":
            return word.dep == "acl"
        is_motion = head.key in self.lists["moving"] and self._is_past(head)
        return is_motion or any(x.key in self.lists["sufficiency"] for x in head.kids)

    def _marker(self, word: Word) -> Operator | None:
        markers = self.lists.markers
        for kid in word.kids:
            if kid.key in markers and kid.dep in ("mark", "case", "advmod", "cc", "discourse"):
                is_infinitive = kid.key in self.lists["infinitive_markers"]
                if (kid.dep != "case" or word.pos == "VERB") and not (
                    is_infinitive and word.dep == "conj"
                ):
                    return markers[kid.key]
        opening = word.kids[0] if word.kids and word.dep == "advcl" else None
        is_inverted = opening and opening.form in self.lists["inverted_conditions"]
        return Operator("conditional") if is_inverted and word.kid("nsubj") else None

    def _with_own_cues(self, word: Word, status: Status) -> Status:
        lists, negates, operators = self.lists, word.is_negative, {}
        is_soft = word.key in lists["softened"]
        for kid in word.kids:
            if kid.dep in CUES or (kid.key in lists.phrases and kid.dep == "advcl"):
                negates |= kid.is_negative and kid.dep != "obl"
                operator = lists.cues.get(kid.key) or lists.cues.get(
                    kid.form if kid.dep == "aux" else ""
                )
                if operator is None and kid.dep == "aux" and "VerbForm" not in kid.morph:
                    operator = lists.nonfinite.get(kid.key)
                if operator and (kid.dep != "obl" or kid.key in lists.phrases):
                    operators[kid.key] = operator
        negates |= any(x.negates for x in operators.values()) if lists.cues else _is_denied(word)
        if mood := self._mood(word, status, is_soft):
            status = status.under(mood)
        is_refuted = self._has_negative_word(word)
        for operator in operators.values():
            is_polite = is_soft and operator.modality == "conditional"
            is_so = negates or is_refuted or word.key in lists["perceiving"]  # as in "can see it"
            if not is_polite and not (operator.is_ability and is_so):
                status = status.under(operator.modality)
        # In "must not take this nor that" the negative words agree, and do not cancel out.
        return status._replace(negated=is_refuted or status.negated != negates)

    def _mood(self, word: Word, status: Status, is_soft: bool) -> str | None:
        group = verb_group(word)
        morph = next((x.morph for x in group if "VerbForm=Fin" in x.morph), word.morph)
        for feature, modality in _BY_FEATURE.items():
            if feature in morph and not (modality == "required" and word.kid("nsubj")):
                if modality == "conditional" and is_soft:
                    return None
                is_hearsay = feature.lower() in self.lists["hearsay_features"] and group[1:]
                return "possible" if is_hearsay else modality
        is_main = word.head is None or word.dep == "parataxis"
        if is_main and word.pos == "VERB" and not word.kid("nsubj", "csubj", "expl:subj"):
            is_bare = "VerbForm=Inf" in word.morph and not word.kid("mark", "aux")
            is_exhortation = all(x in morph for x in ("Person=1", "Number=Plur", "Tense=Pres"))
            if is_bare or is_exhortation or "Person=2" in morph:  # an instruction
                return "required"
        if word.kid("cop") and "VerbForm=Inf" in word.morph:  # as in "the aim is to win"
            return "intended"
        is_ahead = any(
            x.key in self.lists["future_times"]
            for kid in word.kids
            for x in (kid, *kid.kids)
            if kid.dep in ("obl", "advmod", "nmod")
        )
        return (
            "future"
            if is_ahead and "Tense=Past" not in morph and status.modality == ACTUAL
            else None
        )

    def _has_negative_word(self, word: Word) -> bool:
        """Such as "nobody" or "no treaty" among its participants, or "nor" before it."""
        negatives = self.lists["negative_words"]
        near = [x for x in word.kids if x.dep in ("nsubj", "obj", "iobj", "cc", "advmod", "det")]
        if any(x.form in self.lists["negative_particles"] for x in word.kids):
            near += word.having("obl", "xcomp")
        if word.dep == "conj" and not word.kid("nsubj") and word.head is not None:
            near += word.head.having("nsubj")
        for own in near:
            if (
                own.key in negatives
                and own.pos != "NOUN"
                and (own.dep != "advmod" or own.kids == [])
            ):
                return own.dep != "advmod" or own.pos != "INTJ"
            if own.dep in ("nsubj", "obj", "iobj", "obl"):
                # The first word of a token is its determiner once noun chunks have been merged.
                words = [x.key for x in own.having("det", "cc", "nummod")] + own.form.split()[:-1][
                    :1
                ]
                words += [x.key for other in own.having("conj") for x in other.having("cc")]
                if not negatives.isdisjoint(words):
                    return True
        return False


def _is_denied(word: Word) -> bool:
    """For a language without word lists, by its morphology and its roles."""
    near = (word, *word.having("advmod", "aux", "cop", "nsubj", "obj"))
    is_marked = any("Polarity=Neg" in x.morph or "PronType=Neg" in x.morph for x in near)
    return is_marked or any(role.label == NEGATION for role in word.roles or ())
