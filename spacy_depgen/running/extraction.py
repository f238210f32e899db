"""A batch of input as events, in the format that `depgen extract` is to write.

It reads the Docs' stored entries, since making a Span of each argument would take longer than
parsing does.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from spacy import attrs, parts_of_speech
from spacy.language import Language
from spacy.tokens import Doc

from ..facts.reading import negations_of
from ..formats.raw_text import Passage
from ..formats.tables import render_rows
from ..graph.role_names import NEGATION, REFERENCE, default_role
from ..pictures import event_page
from ..pictures.scene import segments_of
from ..text import token_data
from . import parsing
from .parsing import Item, Settings
from .token_records import as_json

COMMON_ROLES = ("agent", "patient", "recipient", "time", "place")
COLUMNS = (
    *("file", "id", "start", "end", "predicate", "lemma", "sense", "negated"),
    *(*COMMON_ROLES, "other", "confidence", "sentence"),
)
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
    sentence: slice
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


def switch_off_graph(nlp: Language) -> None:
    """No event depends on it."""
    for parser in (head.parser for head in parsing.layers(nlp, "roles") if head.parser.graph):
        parser.cfg["disable"] = [*parser.cfg["disable"], parser.graph.name]


def extract_batch(
    nlp: Language, items: list[Item], settings: Settings, selection: Selection, format: str
) -> tuple[int, list[str]]:
    """The number of words, and the events as one text."""
    rendered, rows = [], []
    with parsing.bounded_vocab(nlp):
        docs = parsing.parsed_docs(nlp, items, settings, bare=True)
        for item, doc in zip(items, docs, strict=True):
            passage = item if isinstance(item, Passage) else Passage(doc.text)
            place = parsing.place_of(item)
            for event in filter(selection.keeps, plain_events(doc)):
                if format == "html":
                    rendered.append(_paragraph(passage, place, event))
                elif format == "jsonl":
                    rendered.append(_json_line(passage, place, event))
                else:
                    rows.append(_row(passage, place, event))
    return sum(map(len, docs)), [render_rows(rows, format) if rows else "".join(rendered)]


def plain_events(doc: Doc) -> Iterator[PlainEvent]:
    """What `doc._.events` gives."""
    columns = attrs.IDX, attrs.LENGTH, attrs.LEMMA, attrs.POS, attrs.SENT_START
    offsets, sizes, lemmas, tags, starts = doc.to_array(columns).T.tolist()
    ends = {offset: offset + size for offset, size in zip(offsets, sizes, strict=True)}
    firsts = [i for i, value in enumerate(starts) if value == 1 or not i]
    negations = negations_of(doc) if doc.has_annotation("DEP") else {}
    entry_at, strings = doc.user_data.get, doc.vocab.strings
    for first, stop in zip(firsts, [*firsts[1:], len(doc)], strict=False):
        sentence = slice(offsets[first], ends[offsets[stop - 1]])
        for i in range(first, stop):
            if (entry := entry_at(("._.", token_data.ROLES, at := offsets[i], None))) is None:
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


def _row(text: Passage, place: tuple[str, str], event: PlainEvent) -> list[Any]:
    cells, start = dict.fromkeys((*COMMON_ROLES, "other"), ""), text.origin(event.start)
    for role, _, first, end, _ in event.arguments:
        if role in COMMON_ROLES or role not in UNLISTED:
            column, own = (role, "") if role in COMMON_ROLES else ("other", f"{role}: ")
            cells[column] += SEPARATOR * bool(cells[column]) + own + text[first:end]
    predicate = text[event.start : event.end]
    own_cells = start, start + len(predicate), predicate, event.lemma, event.sense, event.negated
    return [
        *place,
        *own_cells,
        *cells.values(),
        round(event.confidence, 3),
        text[event.sentence].strip(),
    ]


def _json_line(text: Passage, place: tuple[str, str], event: PlainEvent) -> str:
    arguments = [
        {"role": role, "label": label, "text": text[start:end], "start": text.origin(start)}
        | {"end": text.origin(end - 1) + 1, "prob": round(prob, 3)}
        for role, label, start, end, prob in event.arguments
    ]
    row = dict(zip(COLUMNS, _row(text, place, event), strict=True))
    return as_json(row | {"arguments": arguments})


def _paragraph(text: Passage, place: tuple[str, str], event: PlainEvent) -> str:
    spans = [(x.start, x.end, x.role) for x in event.arguments]
    segments = segments_of(text, event.sentence, (event.start, event.end), spans)
    note = f"{' '.join(filter(None, place))} ({event.confidence:.2f})".strip()
    return event_page.paragraph(event.lemma, segments, note)
