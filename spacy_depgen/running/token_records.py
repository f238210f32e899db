"""A parsed Doc as a line of JSON, or as a table's row for each token."""

import json
from collections.abc import Iterator
from typing import Any

from spacy.tokens import Doc, Span, Token

from ..formats.own_outputs import TOKEN_COLUMNS
from ..formats.records import Record
from ..formats.sentence import Sentence
from ..graph import propositions, store
from ..graph.events import Event, events_of
from ..text import token_data
from .excerpts import Excerpts
from .parsing import Item

SOURCE = "source_file"
# JSON allows them in a string, but many readers end a line there.
_LINE_BREAKS = {code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)}


def as_json(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False).translate(_LINE_BREAKS) + "\n"


def json_line(item: Item, doc: Doc) -> str:
    """The record's own fields, then sentences and tokens as in `Doc.to_json`, and the rest."""
    excerpts = Excerpts(item, doc)
    fields = item.fields if isinstance(item, Record) else {"text": str(excerpts.passage)}
    if isinstance(item, Sentence) and (name := item.comment("sent_id")):
        fields = {"id": name, **fields}
    found: dict[str, Any] = {SOURCE: excerpts.file} if excerpts.file else {}
    found["sents"] = [_edges(excerpts, x.start_char, x.end_char) for x in _sentences(doc)]
    found["tokens"] = [_token(excerpts, token) for token in doc]
    if (arcs := store.read(doc)) is not None:
        names = "head", "dependent", "label", "prob"
        found["graph"] = [dict(zip(names, arc, strict=True)) for arc in arcs]
    if propositions.read(doc[:0]) is not None:
        found["events"] = [_event(excerpts, event) for event in events_of(doc)]
    kept = {f"input_{name}" if name in found else name: value for name, value in fields.items()}
    return as_json(kept | found)


def token_rows(item: Item, doc: Doc) -> Iterator[tuple]:
    """`token` and `head` count from 1 in the sentence, and the root's head is 0."""
    excerpts = Excerpts(item, doc)
    for sentence in _sentences(doc) or [doc[:]]:
        words = [token for token in sentence if not token.text.isspace()]
        numbers = {token.i: number for number, token in enumerate(words, 1)}
        for token in words:
            own, edges = _token(excerpts, token), (token.idx, token.idx + len(token))
            head = 0 if token.head.i == token.i else numbers.get(token.head.i, 0)
            own |= {"head": head} if token.dep else {}
            place = excerpts.file, excerpts.id, *excerpts.offsets(*edges), numbers[token.i]
            yield *place, *map(own.get, TOKEN_COLUMNS[len(place) :])


def _sentences(doc: Doc) -> list[Span]:
    return list(doc.sents) if len(doc) and doc.has_annotation("SENT_START") else []


def _edges(excerpts: Excerpts, start: int, end: int) -> dict[str, Any]:
    start, end = excerpts.in_passage(start, end)
    return {"start": start, "end": end}


def _token(excerpts: Excerpts, token: Token) -> dict[str, Any]:
    edges = _edges(excerpts, token.idx, token.idx + len(token))
    found = {"id": token.i, **edges, "text": token.text}
    tags = {"lemma": token.lemma_, "pos": token.pos_, "tag": token.tag_, "morph": str(token.morph)}
    found |= {name: value for name, value in tags.items() if value}
    if token.dep:
        found |= {"head": token.head.i, "dep": token.dep_}
    if (prob := token_data.get(token, token_data.HEAD_PROB)) is not None:
        found["head_prob"] = round(prob, 4)
    return found


def _event(excerpts: Excerpts, event: Event) -> dict[str, Any]:
    arguments = [
        {"role": x.role, "label": x.label, "head": x.head.i}
        | {"text": excerpts.text(x.span.start_char, x.span.end_char)}
        | _edges(excerpts, x.span.start_char, x.span.end_char)
        | {"prob": x.prob and round(x.prob, 4)}
        for x in event.arguments
    ]
    own = {"predicate": event.predicate.i, "sense": event.sense, "negated": event.negated}
    return own | {"arguments": arguments}
