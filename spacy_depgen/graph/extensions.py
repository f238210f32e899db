"""A token's `sem_heads` and `sem_children`, and `graph`, `graphs`, `roles` and `events`."""

import operator
from collections.abc import Iterable, Sequence
from typing import Any

from spacy.tokens import Doc, Span, Token

from ..errors import DepgenError
from ..text.extensions import register as register_extension
from . import store
from .events import events_of, roles_of
from .graph import Graph


def register() -> None:
    register_extension(Token, "sem_heads", getter=get_heads, setter=set_heads)
    register_extension(Token, "sem_children", getter=get_children)
    register_extension(Doc, "graph", getter=get_graph, setter=set_doc_graph)
    register_extension(Span, "graph", getter=get_graph, setter=set_span_graph)
    for kind in (Doc, Span):
        register_extension(kind, "graphs", getter=get_graphs)
        register_extension(kind, "roles", getter=roles_of)
        register_extension(kind, "events", getter=events_of)


def get_graphs(tokens: Doc | Span) -> dict[str, Graph]:
    return {name: Graph.of(tokens, name) for name in store.names_in(tokens.doc)}


def get_heads(token: Token) -> list[tuple[Token | None, str]]:
    arcs = store.incoming(token) or ()
    return [(None if head is None else token.doc[head], label) for head, _, label, _ in arcs]


def get_children(token: Token) -> list[tuple[Token, str]]:
    return [(token.doc[dependent], label) for _, dependent, label, _ in store.outgoing(token)]


def get_graph(tokens: Doc | Span) -> Graph:
    return Graph.of(tokens)


def set_heads(token: Token, heads: Iterable[Sequence[Any]] | None) -> None:
    if heads is None:
        return store.set_incoming(token, None)
    pairs = list(heads)
    if not all(isinstance(pair, tuple | list) and len(pair) == 2 for pair in pairs):
        raise DepgenError("Set `sem_heads` to a list of (head, label), with head None for a top.")
    store.set_incoming(token, _checked(token.doc[:], [(h, token, label) for h, label in pairs]))


def set_doc_graph(doc: Doc, arcs: Iterable[Sequence[Any]] | None) -> None:
    if arcs is None:
        store.clear([doc])
    else:
        store.write(doc, _checked(doc[:], arcs))


def set_span_graph(span: Span, arcs: Iterable[Sequence[Any]] | None) -> None:
    incoming: dict[int, list[store.StoredArc]] = {token.i: [] for token in span}
    for arc in _checked(span, arcs or ()):
        incoming[arc[1]].append(arc)
    store.read(span)  # a stale graph fails here, before anything is changed
    for token in span:
        store.set_incoming(token, None if arcs is None else incoming[token.i])


def _checked(span: Span, arcs: Iterable[Sequence[Any]]) -> list[store.StoredArc]:
    # Another Doc's graph is copied by position.
    origin = arcs.tokens[0].i if isinstance(arcs, Graph) and arcs.tokens else None

    def index(token: Any) -> int:
        if isinstance(token, Token) and origin is None and token.doc is not span.doc:
            raise DepgenError(f"The token '{token.text}' belongs to another Doc.")
        if isinstance(token, Token):
            position = token.i - (span.start if origin is None else origin)
        elif hasattr(token, "__index__"):
            position = operator.index(token)
        else:
            raise DepgenError(f"An arc joins tokens or their indices, not {token!r}.")
        if not 0 <= position < len(span):
            raise DepgenError(f"An arc names token {position}, but there are {len(span)} tokens.")
        return span.start + position

    checked: dict[tuple[int | None, int, str], float | None] = {}
    for arc in arcs:
        if len(arc) not in (3, 4) or not isinstance(arc[2], str) or not arc[2]:
            raise DepgenError(f"An arc is (head, dependent, label[, prob]), not {arc!r}.")
        head, dependent = None if arc[0] is None else index(arc[0]), index(arc[1])
        if head == dependent:
            raise DepgenError(f"Token {dependent} cannot be its own head. A top has head None.")
        checked[head, dependent, arc[2]] = None if arc[3:] in ((), [], (None,)) else float(arc[3])
    return [(*arc, prob) for arc, prob in checked.items()]
