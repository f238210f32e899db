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


class Fact(NamedTuple):
    start: int
    end: int
    lemma: str
    sense: str | None
    arguments: list[Filled]
    confidence: float  # the lowest probability among its parts
    sentence: slice

    @property
    def negated(self) -> bool:
        return any(x.label == NEGATION for x in self.arguments)


@dataclass(frozen=True)
class Selection:
    lemmas: frozenset[str] = frozenset()  # in lower case; none means any
    roles: frozenset[str] = frozenset()  # all of which an event must have
    confidence: float = 0.0

    def keeps(self, fact: Fact) -> bool:
        return (
            fact.confidence >= self.confidence
            and (not self.lemmas or fact.lemma.lower() in self.lemmas)
            and (not self.roles or self.roles <= {x.role for x in fact.arguments})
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
            for fact in filter(selection.keeps, facts_of(doc)):
                if format == "html":
                    rendered.append(_paragraph(passage, place, fact))
                elif format == "jsonl":
                    rendered.append(_json_line(passage, place, fact))
                else:
                    rows.append(_row(passage, place, fact))
    return sum(map(len, docs)), [render_rows(rows, format) if rows else "".join(rendered)]


def facts_of(doc: Doc) -> Iterator[Fact]:
    """What `doc._.events` gives."""
    columns = attrs.IDX, attrs.LENGTH, attrs.LEMMA, attrs.POS, attrs.SENT_START
    offsets, sizes, lemmas, tags, starts = doc.to_array(columns).T.tolist()
    ends = {offset: offset + size for offset, size in zip(offsets, sizes, strict=True)}
    firsts = [i for i, value in enumerate(starts) if value == 1 or not i]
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
                yield Fact(at, at + len(text), lemma, sense, arguments, lowest, sentence)


def _row(text: Passage, place: tuple[str, str], fact: Fact) -> list[Any]:
    cells, start = dict.fromkeys((*COMMON_ROLES, "other"), ""), text.origin(fact.start)
    for role, _, first, end, _ in fact.arguments:
        if role in COMMON_ROLES or role not in UNLISTED:
            column, own = (role, "") if role in COMMON_ROLES else ("other", f"{role}: ")
            cells[column] += SEPARATOR * bool(cells[column]) + own + text[first:end]
    predicate = text[fact.start : fact.end]
    event = start, start + len(predicate), predicate, fact.lemma, fact.sense, fact.negated
    return [*place, *event, *cells.values(), round(fact.confidence, 3), text[fact.sentence].strip()]


def _json_line(text: Passage, place: tuple[str, str], fact: Fact) -> str:
    arguments = [
        {"role": role, "label": label, "text": text[start:end], "start": text.origin(start)}
        | {"end": text.origin(end - 1) + 1, "prob": round(prob, 3)}
        for role, label, start, end, prob in fact.arguments
    ]
    row = dict(zip(COLUMNS, _row(text, place, fact), strict=True))
    return as_json(row | {"arguments": arguments})


def _paragraph(text: Passage, place: tuple[str, str], fact: Fact) -> str:
    spans = [(x.start, x.end, x.role) for x in fact.arguments]
    segments = segments_of(text, fact.sentence, (fact.start, fact.end), spans)
    note = f"{' '.join(filter(None, place))} ({fact.confidence:.2f})".strip()
    return event_page.paragraph(fact.lemma, segments, note)
