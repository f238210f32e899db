"""What `doc._.facts` returns."""

from bisect import bisect_left
from dataclasses import dataclass
from functools import cached_property

from spacy.tokens import Doc, Span, Token

from ..errors import DepgenError
from ..graph.events import Event, events_of
from ..graph.role_names import ROLES
from ._phrases import noun_phrase
from .composing import Statement
from .reading import Mention, Reading, reading_of

MODALITIES = ("actual", "future", "possible", "required", "intended", "conditional", "question")


@dataclass(frozen=True)
class Participant:
    """Someone or something that takes part in a fact.

    Attributes:
        span: Its words as they are written, without preposition, relative clause or apposition.
        head: Its main word.
        name: What to count it as: the fullest name that the document gives it, or else the lemma
            of its head with any compounds.
        type: "PER", "ORG", "LOC" or None.

    Examples:
        >>> (fact,) = spacy_depgen.load("en")("The farms were sold by the bank.")._.facts
        >>> [(x.span.text, x.name) for x in fact["patient"]]
        [('The farms', 'farm')]
    """

    span: Span
    head: Token
    name: str
    type: str | None = None

    def __repr__(self) -> str:
        return self.span.text


class Fact:
    """One statement of a text. `fact["agent"]` gives a `Participant` for each one in that role.

    Attributes:
        predicate: Its verb, or a noun such as "purchase".
        relation: The predicate's lemma with what belongs to it, such as "call off".
        negated: Whether the text puts it on the side of not happening.
        modality: "actual", "future", "possible", "required", "intended", "conditional" or
            "question".
        asserted: Whether it is actual, not negated, and has no source.

    Examples:
        >>> said, sold = spacy_depgen.load("en")("Sony said that it did not sell the unit.")._.facts
        >>> sold.relation, sold.negated, sold.source, sold.parent == said
        ('sell', True, Sony, True)
    """

    def __init__(self, doc: Doc, reading: Reading, statement: Statement) -> None:
        self._doc, self._reading, self._statement = doc, reading, statement
        self.predicate: Token = self._span(statement.predicate.start, statement.predicate.end).root
        self.relation: str = statement.relation
        self.negated: bool = statement.status.negated
        self.modality: str = statement.status.modality
        self.asserted: bool = statement.asserted

    @property
    def prob(self) -> float:
        """The probability that its agent, relation and patient are right, and none is missing."""
        return self._reading.prob(self._statement)

    @cached_property
    def event(self) -> Event | None:
        """The event under it, or None if the roles have none for its predicate."""
        return next(iter(events_of(self._doc[self.predicate.i : self.predicate.i + 1])), None)

    @cached_property
    def source(self) -> Participant | None:
        """Who says or believes it, or None where the author does."""
        found = self._reading.source(self._statement)
        return found and self._participant(found)

    @cached_property
    def parent(self) -> "Fact | None":
        """The fact that it lies inside, such as the saying of what was said."""
        found = self._reading.by_clause.get(self._statement.status.parent)  # type: ignore[arg-type]
        return Fact(self._doc, self._reading, found) if found else None

    def __getitem__(self, role: str) -> list[Participant]:
        if role not in ROLES:
            raise DepgenError(f"There is no role {role!r}. The roles are: {', '.join(ROLES)}.")
        return [self._participant(x) for x in self._reading.mentions(self._statement, role)]

    def _span(self, start: int, end: int) -> Span:
        return self._doc.char_span(start, end, alignment_mode="expand")

    def _participant(self, mention: Mention) -> Participant:
        head = self._span(mention.head.start, mention.head.end).root
        return Participant(self._span(*mention[1:3]), head, *self._reading.name(mention))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Fact) and self._place == other._place

    def __hash__(self) -> int:
        return hash(self._place)

    @property
    def _place(self) -> tuple[int, int]:
        return id(self._doc), self._statement.predicate.start

    def __repr__(self) -> str:
        parts = [f"{x}={own}" for x in ("agent", "patient", "recipient") if (own := self[x])]
        parts += ["negated"] * self.negated + [self.modality] * (self.modality != "actual")
        parts += [f"source={self.source}"] if self.source else []
        return f"{self.relation}({', '.join(parts)})"


def facts_of(tokens: Doc | Span) -> list[Fact]:
    reading = reading_of(tokens)
    statements = reading.statements
    if isinstance(tokens, Span):
        edges = (tokens.start_char, tokens.end_char) if len(tokens) else (0, 0)
        first, stop = (bisect_left(statements, x, key=lambda s: s.predicate.start) for x in edges)
        statements = statements[first:stop]
    return [Fact(tokens.doc, reading, statement) for statement in statements]


def referent_of(token: Token) -> Span | None:
    reading = reading_of(token.doc[token.i : token.i + 1])
    word = reading.pronouns.get(token.idx)
    if word is None or (link := reading.referent(word)) is None:
        return None
    if name := reading.proper_names.namer.proper_name(link.antecedent):
        start, end = name.start, name.end
    else:
        first, last = noun_phrase(link.antecedent, [word], reading.lists, reading.names)
        start, end = first.start, last.end
    return token.doc.char_span(start, end, alignment_mode="expand")
