"""Who speaks where the tree does not make the words a complement of a verb of saying."""

from collections.abc import Iterator

from ..lang.word_lists import WordLists
from ._clauses import Complement, is_clause
from ._words import Word
from .participants import Participants
from .status import QUESTION_MARKS

Speakers = dict[Word, tuple[Word | None, Word | None]]  # by clause: its speaker, and the verb
QUOTES = {"“": "”", "«": "»", "「": "」", '"': '"', "„": "“"}
PAUSES = (",", "，", ":", "：")


def _reports(word: Word, lists: WordLists) -> bool:
    operator = lists.finite.get(word.key)
    is_saying = operator is not None and (operator.reports or operator.modality == "question")
    return is_saying and word.pos == "VERB"


def speakers_in(
    words: list[Word], lists: WordLists, links: dict[Word, Complement], participants: Participants
) -> Speakers:
    found: Speakers = {}
    attribution, set_off = lists["attribution"], lists["set_off_attribution"]
    for word in words:
        if word.key in attribution or word.key in set_off:
            if pair := _attributed(word, lists):
                found[pair[0]] = pair[1], None
        elif word.key in lists.finite and _reports(word, lists):
            for clause in _loose_speech(word, lists, links):
                agent = participants.subject(word)
                found[clause] = agent and agent.word, word
    return found


def _attributed(marker: Word, lists: WordLists) -> tuple[Word, Word | None] | None:
    """The clause and the speaker of "according to" and its like."""
    source = marker.head
    if source is None or source.key == marker.key or source.head is None:
        return None
    before = marker.neighbour(-1)
    is_set_off = before is None or before.pos in ("PUNCT", "CCONJ", "SCONJ")
    if source.key in lists["not_sources"] or not (is_set_off or marker.key in lists["attribution"]):
        return None
    clause = source.head
    # After a comma at the end, it is about the whole sentence however it was attached.
    is_last = is_set_off and marker.i > clause.i and source.sentence[-2].is_under(source)
    while clause.head is not None and (is_last or clause.dep == "xcomp" or not is_clause(clause)):
        clause = clause.head
    if source.pos == "VERB" or source.key in lists.finite:  # as in 据媒体报道
        inner = source.kid("nsubj") or (source.kid("nmod") if source.i > marker.i + 1 else None)
        if source.pos == "VERB" or (inner and inner.i < source.i):
            return clause, inner
    return clause, source


def _loose_speech(verb: Word, lists: WordLists, links: dict[Word, Complement]) -> Iterator[Word]:
    has_complement = verb.kid("obj") and verb.key not in lists["giving"]
    has_complement = has_complement or any(kid in links for kid in verb.kids)
    if not has_complement and verb.kid("nsubj"):
        if verb.dep == "parataxis" and verb.head is not None:  # as in "It rained, she said."
            yield verb.head
        else:
            yield from (x for x in verb.having("parataxis") if is_clause(x))
    after = verb.neighbour(1)
    if "clause-chains" in lists["traits"] and after is not None and after.text in PAUSES:
        # All the rest of the sentence is what was said, wherever its clauses were attached.
        for word in verb.sentence[after.i :]:
            is_top = word.head is None or word.head.i <= verb.i
            if is_top and word not in links and word.pos != "PUNCT" and not verb.kid("case"):
                yield word


def questions_in(words: list[Word]) -> set[Word]:
    """The heads of the clauses that a question mark ends."""
    found = set()
    for mark in words:
        if mark.text.endswith(QUESTION_MARKS) or mark.text.startswith(QUESTION_MARKS):
            after, word = mark.neighbour(1), mark.neighbour(-1)
            first = 0
            if after is not None and after.text in QUOTES.values():
                first = max((x.i for x in words[: mark.i] if x.text in QUOTES), default=0)
            while word and word.head is not None and first <= word.head.i < mark.i:
                if word.dep in ("conj", "parataxis") and _stands_alone(word, word.head):
                    break
                word = word.head
            if word is not None:
                found.add(word)
    return found


def _stands_alone(clause: Word, before: Word) -> bool:
    """Whether a statement comes first, as in "I sent it, so where is it?"."""
    subject, auxiliary = before.kid("nsubj"), before.kid("aux", "cop", "expl:subj")
    is_plain = subject is not None and subject.i < (auxiliary or before).i
    is_asked = any("PronType=Int" in x.morph or x.text.startswith("-") for x in before.kids)
    return (
        is_plain
        and not is_asked
        and "VerbForm" in before.morph
        and clause.kid("nsubj", "aux") is not None
    )


class Quotations:
    """Follows quotation marks through a text, for quotations of several sentences."""

    def __init__(self) -> None:
        self.closing: str | None = None  # the mark that would end the open one
        self.speaker: Word | None = None  # of the last reported clause

    def quoted(self, words: list[Word], starts_paragraph: bool) -> set[Word]:
        if starts_paragraph:
            self.closing = None
            self.speaker = self.speaker if words[0].text in QUOTES else None
        inside = set()
        for word in words:
            if word.text == self.closing:
                self.closing = None
            elif self.closing:
                inside.add(word)
            elif word.text in QUOTES:
                self.closing = QUOTES[word.text]
        return inside
