"""Predicates with their arguments, and how they are kept in `doc.user_data`.

A predicate's token has the entry (its text, sense, probability, arguments). An argument is (head,
start, end, label, role, probability), where the first three count characters from the predicate.
So an entry holds wherever the text is moved, and however its tokens are merged.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from spacy.tokens import Doc, Span

from ..text import token_data
from ..text.token_data import HAS_ROLES, ROLES
from .store import StaleGraphError, token_at


class Filler(NamedTuple):
    """An argument, by the numbers of its words or tokens. Without a span, `first` is None."""

    head: int
    label: str
    first: int | None = None
    last: int | None = None
    role: str | None = None
    prob: float | None = None


class Proposition(NamedTuple):
    predicate: int
    sense: str | None
    arguments: tuple[Filler, ...]
    prob: float | None = None

    def renumbered(self, number: Callable[[int], int]) -> "Proposition":
        def moved(x: Filler) -> Filler:
            first, last = (None if i is None else number(i) for i in (x.first, x.last))
            return x._replace(head=number(x.head), first=first, last=last)

        arguments = tuple(map(moved, self.arguments))
        return self._replace(predicate=number(self.predicate), arguments=arguments)


def clear(docs: Iterable[Doc]) -> None:
    for doc in docs:
        token_data.clear(doc, ROLES, HAS_ROLES)


def write(doc: Doc, propositions: Iterable[Proposition]) -> None:
    """Replace all of them. Their numbers are those of tokens."""
    clear([doc])
    doc.user_data[token_data.key(HAS_ROLES, 0)] = True
    for predicate, sense, fillers, prob in propositions:
        origin, arguments = doc[predicate].idx, []
        for head, label, first, last, *rest in fillers:
            edges: tuple = None, None
            if first is not None and last is not None:
                edges = doc[first].idx - origin, doc[last].idx + len(doc[last]) - origin
            arguments.append((doc[head].idx - origin, *edges, label, *rest))
        entry = doc[predicate].text, sense, prob, tuple(arguments)
        doc.user_data[token_data.key(ROLES, origin)] = entry


def read(tokens: Doc | Span) -> list[Proposition] | None:
    """Those whose predicates are among the tokens, in order, or None if roles were never set."""
    doc = tokens.doc
    found = [_resolved(doc, offset, entry) for offset, entry in _entries(tokens)]
    return found if found or token_data.key(HAS_ROLES, 0) in doc.user_data else None


def _entries(tokens: Doc | Span) -> Iterator[tuple[int, tuple]]:
    if not len(tokens):
        return
    doc, offsets = tokens.doc, range(tokens[0].idx, tokens[-1].idx + len(tokens[-1]))
    if len(doc.user_data) < len(offsets) or len(tokens) == len(doc):
        yield from sorted(x for x in token_data.values(doc, ROLES).items() if x[0] in offsets)
    else:  # merging may have put a predicate inside a token, so no offset can be skipped
        found = ((offset, token_data.value_at(doc, ROLES, offset)) for offset in offsets)
        yield from (item for item in found if item[1] is not None)


def _resolved(doc: Doc, origin: int, entry: tuple) -> Proposition:
    text, sense, prob, arguments = entry
    own = doc.char_span(origin, origin + len(text), alignment_mode="expand")
    if not (own and own.text.startswith(text, origin - own.start_char)):
        raise StaleGraphError(
            f"The semantic roles of '{text}' do not fit the text, which was rearranged after they "
            "were set. Run the parser again."
        )
    fillers = []
    for head, start, end, label, role, argument_prob in arguments:
        # An argument is gone if it lay outside the span that this Doc was cut from, or has been
        # merged with its predicate.
        if (token := token_at(doc, origin + head)) is not None and token.i != own.start:
            first = last = None
            if start is not None:
                first = _index_at(doc, origin + start, 0)
                last = _index_at(doc, origin + end - 1, len(doc) - 1)
            fillers.append(Filler(token.i, label, first, last, role, argument_prob))
    return Proposition(own.start, sense, tuple(fillers), prob)


def _index_at(doc: Doc, offset: int, otherwise: int) -> int:
    return otherwise if (token := token_at(doc, offset)) is None else token.i
