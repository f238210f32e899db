"""A weighted network of participants, for Gephi and its like."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from ..errors import MissingExtraError
from ..formats.files import open_output
from ..pictures.diagram import printable
from .rows import Row

FORMATS = ("gexf", "graphml")
LISTED_RELATIONS = 5
OPENING = "<?xml version='1.0' encoding='utf-8'?>\n<!-- spacy-depgen facts -->\n"


class Tie(NamedTuple):
    agent: tuple[str, str | None]  # a name and its type
    other: tuple[str, str | None]
    relation: str


def library() -> Any:
    try:
        import networkx
    except ImportError:
        raise MissingExtraError(
            "A network needs the `networkx` extra: pip install '.[networkx]'."
        ) from None
    return networkx


def ties_of(row: Row) -> Iterator[Tie]:
    """From the agent of an asserted fact to its patient and recipients, if they have names."""
    ends = row.roles["agent"], [*row.roles["patient"], *row.roles["recipient"]]
    agents, others = (
        [(x.name, x.type) for x in own if x.name and not (x.is_pronoun or x.is_clause)]
        for own in ends
    )
    for agent in agents if row.cells["asserted"] else ():
        yield from (Tie(agent, x, row.cells["relation"]) for x in others if x[0] != agent[0])


def write_network(ties: Iterable[Tie], path: Path | None, format: str) -> None:
    types, relations = defaultdict[str, Counter](Counter), defaultdict[tuple, Counter](Counter)
    for *ends, relation in ties:
        relations[tuple(printable(name) for name, _ in ends)][printable(relation)] += 1
        for name, kind in ends:
            types[printable(name)][kind] += 1
    graph = library().DiGraph()
    for name, own in types.items():
        kind = next((x for x, _ in own.most_common() if x), "")
        graph.add_node(name, label=name, category=kind, facts=own.total())
    for pair, own in relations.items():
        listed = ", ".join(f"{x} ({count})" for x, count in own.most_common(LISTED_RELATIONS))
        graph.add_edge(*pair, weight=own.total(), label=own.most_common(1)[0][0], relations=listed)
    with open_output(path) as stream:
        stream.write(OPENING)
        stream.writelines(f"{line}\n" for line in getattr(library(), f"generate_{format}")(graph))
