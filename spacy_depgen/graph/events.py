"""Who did what to whom: what `doc._.events` and `doc._.roles` return."""

from dataclasses import dataclass

from spacy.tokens import Doc, Span, Token

from ..errors import DepgenError
from . import propositions
from .graph import Graph, GraphArc
from .propositions import Filler
from .role_names import NEGATION, ROLES, default_role


@dataclass(frozen=True)
class Argument:
    """A participant in an event, or one of its circumstances.

    Attributes:
        head: Its main word.
        span: All its words, with any preposition.
        label: PropBank's label, such as "ARG0" or "ARGM-TMP".
        role: A plain name, such as "agent" or "time".
        prob: The probability that the event has an argument with this head and label. It is None
            if the roles were read from a file.

    Examples:
        >>> (event,) = spacy_depgen.load("en")("The jury gave Ann a prize.")._.events
        >>> [(x.role, x.head.text, x.span.text) for x in event.arguments][-1]
        ('patient', 'prize', 'a prize')
    """

    head: Token
    span: Span
    label: str
    role: str
    prob: float | None = None


@dataclass(frozen=True)
class Event:
    """A predicate with its arguments. `event["agent"]` gives the spans of those in that role.

    Attributes:
        predicate: A verb, or a noun or adjective such as "purchase".
        sense: PropBank's roleset, such as "give.01", or None where the language has none.
        arguments: In the order of the text.
        prob: The probability that the word is a predicate, or None.

    Examples:
        >>> (event,) = spacy_depgen.load("en")("Google did not acquire Yahoo.")._.events
        >>> event.sense, event["agent"], event["time"], event.negated
        ('acquire.01', [Google], [], True)
    """

    predicate: Token
    sense: str | None
    arguments: list[Argument]
    prob: float | None = None

    @property
    def negated(self) -> bool:
        """Whether the text puts it on the side of not happening, as for its fact."""
        from ..facts.reading import reading_of  # facts are made of events, and so come later

        known = reading_of(self.predicate.doc[self.predicate.i : self.predicate.i + 1]).negated
        is_denied = any(argument.label == NEGATION for argument in self.arguments)
        return known.get(self.predicate.idx, is_denied)

    def __getitem__(self, role: str) -> list[Span]:
        spans = [argument.span for argument in self.arguments if argument.role == role]
        if not spans and role not in ROLES:
            raise DepgenError(f"There is no role {role!r}. The roles are: {', '.join(ROLES)}.")
        return spans

    def __repr__(self) -> str:
        arguments = ", ".join(f"{x.role}={x.span.text!r}" for x in self.arguments)
        return f"{self.predicate.text}({arguments})"


def events_of(tokens: Doc | Span) -> list[Event]:
    """PropBank makes a predicate of every auxiliary, and those without arguments are no events."""
    doc = tokens.doc
    return [
        Event(doc[predicate], sense, [_argument(doc, x) for x in sorted(fillers)], prob)
        for predicate, sense, fillers, prob in propositions.read(tokens) or ()
        if fillers or doc[predicate].pos_ != "AUX"
    ]


def _argument(doc: Doc, filler: Filler) -> Argument:
    head, label, first, last, role, prob = filler
    span = doc[head : head + 1] if first is None or last is None else doc[first : last + 1]
    return Argument(doc[head], span, label, role or default_role(label), prob)


def roles_of(tokens: Doc | Span) -> Graph:
    span = tokens[:]
    arcs = (
        GraphArc(event.predicate, x.head, x.label, x.prob)
        for event in events_of(tokens)
        for x in event.arguments
        if span.start <= x.head.i < span.end
    )
    return Graph(tuple(span), tuple(arcs))
