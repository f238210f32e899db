"""A batch of input as events, in the format that `depgen extract` is to write.

It reads the Docs' stored entries, since making a Span of each argument would take longer than
parsing does.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from spacy import attrs, parts_of_speech
from spacy.language import Language
from spacy.tokens import Doc

from ..components.neural.name_head import NameHead
from ..components.neural.parser import Parser
from ..facts.reading import negations_of
from ..formats.own_outputs import EVENT_COLUMNS
from ..formats.tables import render_rows
from ..graph.role_names import NEGATION, REFERENCE, default_role
from ..pictures import event_page
from ..pictures.scene import segments_of
from ..text import token_data
from . import parsing
from .excerpts import Excerpts
from .parsing import Item, Settings
from .token_records import as_json

COMMON_ROLES = ("agent", "patient", "recipient", "time", "place")
SEPARATOR = " | "
UNLISTED = (*COMMON_ROLES, "negation", REFERENCE)  # in the column of the other roles


class Filled(NamedTuple):
    """An argument. Its offsets count from the start of the passage."""

    role: str
    label: str
    start: int
    end: int
    prob: float


class PlainEvent(NamedTuple):
    start: int
    end: int
    lemma: str
    sense: str | None
    arguments: list[Filled]
    confidence: float  # the lowest probability among its parts
    sentence: tuple[int, int]
    negated: bool


@dataclass(frozen=True)
class Selection:
    lemmas: frozenset[str] = frozenset()  # in lower case; none means any
    roles: frozenset[str] = frozenset()  # all of which an event must have
    confidence: float = 0.0

    def keeps(self, event: PlainEvent) -> bool:
        return (
            event.confidence >= self.confidence
            and (not self.lemmas or event.lemma.lower() in self.lemmas)
            and (not self.roles or self.roles <= {x.role for x in event.arguments})
        )


def switch_off_graph(nlp: Language, and_names: bool = False) -> None:
    """No event or fact depends on the graph, and no event on names."""
    for _, pipe in nlp.pipeline:
        if isinstance(pipe, Parser) and pipe.tree and "disable" in pipe.cfg:
            unused = (
                x.name for x in pipe.active if x is pipe.graph or and_names and type(x) is NameHead
            )
            pipe.cfg["disable"] = [*pipe.cfg["disable"], *unused]


def extract_batch(
    nlp: Language, items: list[Item], settings: Settings, selection: Selection, format: str
) -> tuple[int, list[tuple[str, Counter[str]]]]:
    """The number of words, and then the events as one text, with the counts of all lemmas."""
    rendered, rows, lemmas = [], [], Counter[str]()
    with parsing.bounded_vocab(nlp), parsing.without_collecting():
        docs = parsing.parsed_docs(nlp, items, settings, bare=True)
        for item, doc in zip(items, docs, strict=True):
            excerpts, events = Excerpts(item, doc), list(plain_events(doc))
            lemmas.update(event.lemma.lower() for event in events if selection.lemmas)
            for event in filter(selection.keeps, events):
                if format == "html":
                    rendered.append(_paragraph(excerpts, event))
                elif format == "jsonl":
                    rendered.append(_json_line(excerpts, event))
                else:
                    rows.append(_row(excerpts, event))
    return sum(map(len, docs)), [(render_rows(rows, format) if rows else "".join(rendered), lemmas)]


def plain_events(doc: Doc) -> Iterator[PlainEvent]:
    """What `doc._.events` gives."""
    columns = attrs.IDX, attrs.LENGTH, attrs.LEMMA, attrs.POS, attrs.SENT_START
    offsets, sizes, lemmas, tags, starts = doc.to_array(columns).T.tolist()
    ends = {offset: offset + size for offset, size in zip(offsets, sizes, strict=True)}
    firsts = [i for i, value in enumerate(starts) if value == 1 or not i]
    negations = negations_of(doc) if doc.has_annotation("DEP") else {}
    entry_at, strings = token_data.values(doc, token_data.ROLES).get, doc.vocab.strings
    for first, stop in zip(firsts, [*firsts[1:], len(doc)], strict=False):
        sentence = offsets[first], ends[offsets[stop - 1]]
        for i in range(first, stop):
            if (entry := entry_at(at := offsets[i])) is None:
                continue
            text, sense, prob, stored = entry
            arguments = []
            for head, start, end, label, role, own in stored:
                if start is None:
                    start, end = head, ends.get(at + head, at + head) - at
                arguments.append(
                    Filled(role or default_role(label), label, at + start, at + end, own)
                )
            if arguments or tags[i] != parts_of_speech.IDS["AUX"]:
                lemma, lowest = strings[lemmas[i]] or text, min([prob, *(x[-1] for x in stored)])
                negated = negations.get(at, any(x.label == NEGATION for x in arguments))
                found = lemma, sense, arguments, lowest, sentence, negated
                yield PlainEvent(at, at + len(text), *found)


def _row(excerpts: Excerpts, event: PlainEvent) -> list[Any]:
    cells = dict.fromkeys((*COMMON_ROLES, "other"), "")
    for role, _, start, end, _ in event.arguments:
        if role in COMMON_ROLES or role not in UNLISTED:
            column, own = (role, "") if role in COMMON_ROLES else ("other", f"{role}: ")
            cells[column] += SEPARATOR * bool(cells[column]) + own + excerpts.text(start, end)
    return [
        *(excerpts.file, excerpts.id, *excerpts.offsets(event.start, event.end)),
        *(excerpts.text(event.start, event.end), event.lemma, event.sense, event.negated),
        *(*cells.values(), round(event.confidence, 3)),
        excerpts.sentence(*event.sentence, event.start),
    ]


def _json_line(excerpts: Excerpts, event: PlainEvent) -> str:
    arguments = [
        {"role": role, "label": label, "text": excerpts.text(start, end)}
        | dict(zip(("start", "end"), excerpts.offsets(start, end), strict=True))
        | {"prob": round(prob, 3)}
        for role, label, start, end, prob in event.arguments
    ]
    row = dict(zip(EVENT_COLUMNS, _row(excerpts, event), strict=True))
    return as_json(row | {"arguments": arguments})


def _paragraph(excerpts: Excerpts, event: PlainEvent) -> str:
    spans = [(*excerpts.in_passage(x.start, x.end), x.role) for x in event.arguments]
    window = excerpts.window(*event.sentence, event.start)
    segments = segments_of(excerpts.passage, window, excerpts.in_passage(*event[:2]), spans)
    note = " ".join(filter(None, [excerpts.file, excerpts.id, f"({event.confidence:.2f})"]))
    return event_page.paragraph(event.lemma, segments, note)
