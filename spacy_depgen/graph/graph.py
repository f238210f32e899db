"""The graph that `doc._.graph` and `span._.graph` return."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from typing import Any, NamedTuple

from spacy.tokens import Doc, Span, Token

from ..errors import DepgenError
from . import store


class GraphArc(NamedTuple):
    head: Token | None  # None for a top
    dependent: Token
    label: str
    prob: float | None = None


@dataclass(frozen=True)
class Graph:
    """A snapshot of the arcs among some tokens. Iterating gives the arcs, tops included.

    Attributes:
        tokens: The tokens of the Doc or span.
        arcs: Each has a `head`, which is None for a top, a `dependent`, a `label` and a `prob`.

    Examples:
        >>> graph = spacy_depgen.load("en")("Ann wanted to leave.")._.graph
        >>> [arc.head.text for arc in graph if arc.dependent.text == "Ann"]
        ['wanted', 'leave']
    """

    tokens: tuple[Token, ...]
    arcs: tuple[GraphArc, ...]

    @classmethod
    def of(cls, tokens: Doc | Span, name: str | None = None) -> "Graph":
        """Arcs that leave a span are not part of its graph."""
        span = tokens[:]
        doc = span.doc
        arcs = (
            GraphArc(None if head is None else doc[head], doc[dependent], label, prob)
            for head, dependent, label, prob in store.read(tokens, name) or ()
            if head is None or span.start <= head < span.end
        )
        return cls(tuple(span), tuple(arcs))

    def __iter__(self) -> Iterator[GraphArc]:
        return iter(self.arcs)

    def __len__(self) -> int:
        return len(self.arcs)

    @property
    def tops(self) -> list[Token]:
        """The tokens that hang from the root, which are usually the main predicates."""
        return _distinct(arc.dependent for arc in self.arcs if arc.head is None)

    def topological_order(self) -> list[Token]:
        """All tokens, each after its heads."""
        by_index = {token.i: token for token in self.tokens}
        sorter: TopologicalSorter[int] = TopologicalSorter(dict.fromkeys(by_index, ()))
        for head, dependent, _, _ in self.arcs:
            if head is not None:
                sorter.add(dependent.i, head.i)
        try:
            return [by_index[i] for i in sorter.static_order()]
        except CycleError as error:
            cycle = " → ".join(by_index[i].text for i in error.args[1])
            raise DepgenError(f"The graph has no topological order: {cycle} is a cycle.") from None

    def to_networkx(self) -> Any:
        """A `MultiDiGraph` on token indices. Nodes have `text` and `top`, edges `label`, `prob`."""
        try:
            import networkx
        except ImportError:
            raise ImportError("to_networkx() needs NetworkX: pip install networkx") from None
        graph = networkx.MultiDiGraph()
        tops = {token.i for token in self.tops}
        graph.add_nodes_from((t.i, {"text": t.text, "top": t.i in tops}) for t in self.tokens)
        for head, dependent, label, prob in self.arcs:
            if head is not None:
                graph.add_edge(head.i, dependent.i, label=label, prob=prob)
        return graph


def _distinct(tokens: Iterable[Token]) -> list[Token]:
    return list({token.i: token for token in tokens}.values())
