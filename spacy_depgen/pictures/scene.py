"""An event or a fact as a line of labelled spans, whatever the medium."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from spacy.tokens import Span

from ..facts import Fact
from ..facts.wording import status_in_words
from ..formats.sentence import Sentence
from ..graph.role_names import default_role
from ..text import token_data

PREDICATE, STATUS = "event", "status"  # these stand where a role would
COLORS = {
    **{PREDICATE: "#ffe08a", "agent": "#bfe0ff", "patient": "#c5ecc9", "recipient": "#e4d3fb"},
    **{"time": "#ffd9b8", "place": "#bdeeea", "negation": "#ffc4c4", STATUS: "#f4f0e6"},
}
OTHER_COLOR = "#e6e9ec"


class Segment(NamedTuple):
    text: str
    role: str = ""  # none for the text between the spans


Scene = list[Segment]


def segments_of(
    text: str, whole: slice, predicate: tuple[int, int], spans: Iterable[tuple[int, int, str]]
) -> Scene:
    """A span gives way to the predicate, and to any span before it."""
    found, place = [], whole.start
    for start, end, role in sorted([(*predicate, PREDICATE), *spans]):
        is_before = role != PREDICATE and start <= predicate[0]
        start, end = max(start, place), min(end, predicate[0] if is_before else whole.stop)
        if start < end:
            found += [Segment(text[place:start]), Segment(text[start:end], role)]
            place = end
    return [x for x in [*found, Segment(text[place : whole.stop])] if x.text]


def scenes_of(sentence: Sentence) -> Iterator[Scene]:
    text, edges = "", dict[int, tuple[int, int]]()
    for token in sentence.tokens():
        own = len(text), len(text) + len(token.form)
        edges |= dict.fromkeys(range(token.first, token.last + 1), own)
        text += token.form + " " * token.space_after
    for predicate, _, fillers, _ in sentence.propositions() or ():
        spans = [
            (
                edges[x.first or x.head][0],
                edges[x.last or x.head][1],
                x.role or default_role(x.label),
            )
            for x in fillers
        ]
        if spans or sentence.words[predicate - 1].upos != "AUX":
            yield segments_of(text, slice(0, len(text.rstrip())), edges[predicate], spans)


def scene_of(fact: Fact) -> Scene:
    def cells(*roles: str) -> Scene:
        return [Segment(_as_written(x.span), role) for role in roles for x in fact[role]]

    source = _as_written(fact.source.span) if fact.source else None
    status = status_in_words(fact.negated, fact.modality, source)
    others = cells("patient", "attribute", "recipient")
    parts = [*cells("agent"), Segment(fact.relation, PREDICATE), *others, Segment(status, STATUS)]
    return [own for part in parts for own in (Segment(" "), part)][1:]


def _as_written(span: Span) -> str:
    """A treebank's Doc has a token for each word, so that `du` would read as `de le`."""
    text, place = "", 0
    while place < len(span):
        token = span[place]
        form, size = token_data.get(token, token_data.MULTIWORD) or (token.text, 1)
        form, size = (form, size) if place + size <= len(span) else (token.text, 1)
        place += size
        text += form + span[place - 1].whitespace_ * (place < len(span))
    return text
