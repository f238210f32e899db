"""How a graph is kept in `doc.user_data`.

Each token has an entry (check, arcs, children). `check` is a hash of its text, by which merged
tokens are followed and split ones noticed. An arc is (offset, the head's check, label,
probability), with offset None for a top; `arcs` is None where they are unknown. `children` holds
offsets. Offsets count characters from the token, so they hold wherever the text is moved.
"""

from collections.abc import Iterable, Sequence
from itertools import compress, pairwise
from typing import Any, NamedTuple

import numpy
from numpy import ndarray
from spacy import attrs
from spacy.strings import get_string_id
from spacy.tokens import Doc, Span, Token

from ..errors import DepgenError
from ..text import token_data
from ..text._user_data import CHECK_MASK, Sentences
from ..text.token_data import GRAPH, WORD_ARCS

MAX_PIECES = 10
WHOLE_TOKEN = -1

# Head (None for a top), dependent, label, probability. Tokens are given by their index.
StoredArc = tuple[int | None, int, str, float | None]


class StaleGraphError(DepgenError):
    """The tokens have changed since the graph was set."""


def _offsets_and_checks(doc: Doc) -> tuple[list[int], list[int]]:
    columns = doc.to_array([attrs.IDX, attrs.ORTH])
    return columns[:, 0].tolist(), (columns[:, 1] & CHECK_MASK).tolist()


class ArcColumns(NamedTuple):
    """Arcs between items that are numbered through a batch."""

    heads: ndarray  # int64, -1 for a top
    dependents: ndarray  # int64
    labels: list[str]
    probs: list[float | None]

    @classmethod
    def of(cls, arcs: Iterable[StoredArc]) -> "ArcColumns":
        heads, dependents, labels, probs = list(zip(*arcs, strict=True)) or [()] * 4
        ends = [[-1 if head is None else head for head in heads], dependents]
        return cls(*numpy.array(ends, dtype="int64"), list(labels), list(probs))  # type: ignore[call-arg]

    def selected(self, kept: ndarray) -> "ArcColumns":
        flags = kept.tolist()
        labels, probs = list(compress(self.labels, flags)), list(compress(self.probs, flags))
        return ArcColumns(self.heads[kept], self.dependents[kept], labels, probs)

    def joined(self, other: "ArcColumns") -> "ArcColumns":
        return ArcColumns(
            numpy.append(self.heads, other.heads),
            numpy.append(self.dependents, other.dependents),
            self.labels + other.labels,
            self.probs + other.probs,
        )


class WordArcs(NamedTuple):
    """A batch's arcs between tokens, and which of a split token's words each end means."""

    arcs: ArcColumns
    parts: ndarray  # (2, arcs): of the head and of the dependent, or WHOLE_TOKEN

    def between_tokens(self) -> ArcColumns:
        """A split token has the arcs of all its words, but for those among them."""
        is_outer = self.arcs.heads != self.arcs.dependents
        return self.arcs if is_outer.all() else self.arcs.selected(is_outer)


def key_of(name: str | None, kind: str = GRAPH) -> str:
    return kind if name is None else f"{kind}:{name}"


def names_in(doc: Doc) -> list[str]:
    """Of the graphs besides the main one."""
    return sorted(name[len(GRAPH) + 1 :] for name in token_data.names(doc, f"{GRAPH}:"))


def write(doc: Doc, arcs: Iterable[StoredArc], name: str | None = None) -> None:
    """Replace the whole graph."""
    offsets, *columns, starts = doc.to_array(
        [attrs.IDX, attrs.LENGTH, attrs.ORTH, attrs.SENT_START]
    ).T
    found, is_start = ArcColumns.of(arcs), starts == 1
    if is_start[1:].any():
        for low, high in numpy.sort(found[:2], axis=0).T[found.heads >= 0].tolist():
            is_start[low + 1 : high + 1] = False  # sentences that an arc joins are stored as one
    clear([doc], name)
    sentences = Sentences(
        [doc], 0 * offsets.view("int64"), offsets.view("int64"), *columns, is_start
    )
    sentences.store_graph(key_of(name), *found)


def clear(docs: Iterable[Doc], name: str | None = None) -> None:
    for doc in docs:
        if doc.user_data:
            token_data.clear(doc, key_of(name), key_of(name, WORD_ARCS))


def write_parts(sentences: Sentences, offsets: ndarray, found: WordArcs, name: str | None) -> None:
    """An arc from or to part of a token is kept on its dependent's token, as (the dependent's part,
    offset to the head or None, the head's part, label, probability)."""
    (heads, dependents, labels, probs), by_token = found.arcs, dict[int, tuple]()
    for arc in numpy.flatnonzero(found.parts.max(axis=0) != WHOLE_TOKEN).tolist():
        head, token, (head_part, part) = heads[arc], dependents[arc], found.parts[:, arc].tolist()
        offset = None if head < 0 else int(offsets[head] - offsets[token])
        own = part, offset, head_part, labels[arc], probs[arc]
        by_token[token] = (*by_token.get(token, ()), own)
    if tokens := sorted(by_token):
        sentences.store(key_of(name, WORD_ARCS), tokens, [by_token[x] for x in tokens])


def entries_of(token: Token, name: str | None = None) -> dict[int, Sequence[Any]]:
    """By their offsets: the token's entry, or those of the tokens that were merged into it."""
    entry = token_data.get(token, key := key_of(name))
    if entry is not None and entry[0] == token.orth & CHECK_MASK:
        return {token.idx: entry}
    if entry is None:  # it may be the rest of a token that was split
        for before in reversed(token.doc[max(token.i - MAX_PIECES, 0) : token.i]):
            if before.whitespace_ or (token_data.get(before, key) and entries_of(before, name)):
                break
        return {}
    text = token.text
    stored = ((i, token_data.value_at(token.doc, key, token.idx + i)) for i in range(len(text)))
    found = {token.idx + i: own for i, own in stored if own is not None}
    inside = [offset - token.idx for offset in found]
    for (start, end), own in zip(pairwise([*inside, len(text)]), found.values(), strict=True):
        pieces = text[start:end], text[start:end].removesuffix(" ")
        if own[0] not in (get_string_id(piece) & CHECK_MASK for piece in pieces):
            raise StaleGraphError(
                f"The semantic graph does not fit token {token.i} ('{text}'): tokens were split or "
                "rearranged after it was set. Run the parser again, or set `doc._.graph` anew."
            )
    return found


def token_at(doc: Doc, offset: int) -> Token | None:
    span = doc.char_span(offset, offset + 1, alignment_mode="expand") if offset >= 0 else None
    return span[0] if span else None


def _follow(doc: Doc, target: int, name: str | None = None) -> tuple[Token, int] | None:
    """The token that holds the one stored at an offset, with that one's check. It is None if the
    arc left the span that this Doc was cut from."""
    token = token_at(doc, target)
    entry = None if token is None else entries_of(token, name).get(target)
    return None if token is None or entry is None else (token, entry[0])


def incoming(token: Token, name: str | None = None) -> list[StoredArc] | None:
    """The arcs into a token, or None if they are unknown. Merging drops those within it."""
    known = [(at, x[1]) for at, x in entries_of(token, name).items() if x[1] is not None]
    arcs: dict[tuple[int | None, int, str], float | None] = {}
    for origin, own in known:
        for offset, check, label, probability in own:
            found = None if offset is None else _follow(token.doc, origin + offset, name)
            if offset is None or (found and found[1] == check and found[0].i != token.i):
                arcs.setdefault((found[0].i if found else None, token.i, label), probability)
    return [(*arc, probability) for arc, probability in arcs.items()] if known else None


def outgoing(token: Token) -> list[StoredArc]:
    targets = (origin + offset for origin, x in entries_of(token).items() for offset in x[2])
    children = {found[0].i for target in targets if (found := _follow(token.doc, target))}
    arcs = (arc for child in sorted(children) for arc in incoming(token.doc[child]) or ())
    return [arc for arc in arcs if arc[0] == token.i]


def incoming_by_token(doc: Doc, name: str | None = None) -> list[list[StoredArc] | None]:
    """`incoming` for every token, but faster."""
    offsets, checks = _offsets_and_checks(doc)
    entries = list(map(token_data.values(doc, key_of(name)).get, offsets))
    if any(x is not None and x[0] != check for x, check in zip(entries, checks, strict=True)):
        return [incoming(token, name) for token in doc]
    tokens = {(offsets[i], checks[i]): i for i, entry in enumerate(entries) if entry is not None}
    found: list[list[StoredArc] | None] = []
    for i, entry in enumerate(entries):
        if entry is None or entry[1] is None:
            found.append(None)
            continue
        arcs: list[StoredArc] = [
            (
                None if offset is None else tokens.get((offsets[i] + offset, check), -1),
                i,
                label,
                prob,
            )
            for offset, check, label, prob in entry[1]
        ]
        found.append([arc for arc in arcs if arc[0] != -1])
    return found


def read(tokens: Doc | Span, name: str | None = None) -> list[StoredArc] | None:
    """The arcs into the tokens, or None if none of them has any annotation."""
    is_doc = isinstance(tokens, Doc)
    found = incoming_by_token(tokens, name) if is_doc else (incoming(x, name) for x in tokens)
    known = [arcs for arcs in found if arcs is not None]
    return [arc for arcs in known for arc in arcs] if known else None


def set_incoming(token: Token, arcs: Sequence[StoredArc] | None) -> None:
    doc = token.doc
    ends = [token, *(doc[head] for head, *_ in arcs or () if head is not None)]
    if any(len(entries_of(end)) > 1 for end in ends):
        write(doc, read(doc) or ())  # so that each merged token has one entry
    if not entries_of(token):
        for other in doc:  # every token needs an entry, or merging it could go unnoticed
            if token_data.get(other, GRAPH) is None:
                doc.user_data[token_data.key(GRAPH, other.idx)] = other.orth & CHECK_MASK, None, ()
    stored: list[tuple] = []
    for head, _, label, probability in arcs or ():
        if head is None:
            stored.append((None, 0, label, probability))
            continue
        offset = doc[head].idx - token.idx
        check, own_arcs, children = token_data.get(doc[head], GRAPH) or (
            doc[head].orth & CHECK_MASK,
            None,
            (),
        )
        # A child that is no longer one may stay listed, since `outgoing` asks the child.
        entry = (check, own_arcs, tuple({*children, -offset}))
        doc.user_data[token_data.key(GRAPH, doc[head].idx)] = entry
        stored.append((offset, check, label, probability))
    check, _, children = token_data.get(token, GRAPH)
    entry = (check, None if arcs is None else tuple(stored), children)
    doc.user_data[token_data.key(GRAPH, token.idx)] = entry
