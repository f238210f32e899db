"""How a graph is kept in `doc.user_data`.

Each token has an entry (check, arcs, children). `check` is a hash of its text, which reveals
retokenizing. An arc is (offset, the head's check, label, probability), with offset None for a top;
`arcs` is None where they are unknown. `children` holds offsets. Offsets count characters from the
token, so they hold wherever the text is moved.
"""

from collections.abc import Iterable, Sequence
from itertools import compress
from typing import Any, NamedTuple

import numpy
from numpy import ndarray
from spacy import attrs
from spacy.tokens import Doc, Span, Token

from ..errors import DepgenError
from ..text import token_data
from ..text._user_data import store_graphs
from ..text.token_data import GRAPH, WORD_ARCS

CHECK_MASK = 0x7FFFFFFF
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
    keys = {key[1] for key in doc.user_data if isinstance(key, tuple) and len(key) == 4}
    return sorted(key[len(GRAPH) + 1 :] for key in keys if str(key).startswith(f"{GRAPH}:"))


def write(doc: Doc, arcs: Iterable[StoredArc], name: str | None = None) -> None:
    """Replace the whole graph."""
    offsets, forms = doc.to_array([attrs.IDX, attrs.ORTH]).view("int64").T
    clear([doc], name)
    write_batch([doc], numpy.zeros_like(offsets), offsets, forms, ArcColumns.of(arcs), name)


def clear(docs: Iterable[Doc], name: str | None = None) -> None:
    for doc in docs:
        if doc.user_data:
            token_data.clear(doc, key_of(name), key_of(name, WORD_ARCS))


def write_batch(
    docs: list[Doc],
    owners: ndarray,
    offsets: ndarray,
    forms: ndarray,
    arcs: ArcColumns,
    name: str | None = None,
) -> None:
    """For Docs without a graph. The arrays give each token's Doc, character offset and ORTH."""
    store_graphs(docs, key_of(name), owners, offsets, forms.view("int64") & CHECK_MASK, *arcs)


def write_parts(
    docs: list[Doc], owners: ndarray, offsets: ndarray, found: WordArcs, name: str | None
) -> None:
    """An arc from or to part of a token is kept on its dependent's token, as (the dependent's part,
    offset to the head or None, the head's part, label, probability)."""
    (heads, dependents, labels, probs), kind = found.arcs, key_of(name, WORD_ARCS)
    for arc in numpy.flatnonzero(found.parts.max(axis=0) != WHOLE_TOKEN).tolist():
        head, token, (head_part, part) = heads[arc], dependents[arc], found.parts[:, arc].tolist()
        offset = None if head < 0 else int(offsets[head] - offsets[token])
        data, key = docs[owners[token]].user_data, token_data.key(kind, int(offsets[token]))
        data[key] = (*data.get(key, ()), (part, offset, head_part, labels[arc], probs[arc]))


def entry_of(token: Token, name: str | None = None) -> Sequence[Any] | None:
    entry = token_data.get(token, key_of(name))
    if entry is None:  # it may be the rest of a token that was split
        for before in reversed(token.doc[max(token.i - MAX_PIECES, 0) : token.i]):
            if before.whitespace_ or (
                token_data.get(before, key_of(name)) and entry_of(before, name)
            ):
                break
    elif entry[0] != token.orth & CHECK_MASK:
        raise StaleGraphError(
            f"The semantic graph does not fit token {token.i} ('{token.text}'): tokens were "
            "merged, split or rearranged after it was set. Run the parser again, or set "
            "`doc._.graph` anew."
        )
    return entry


def _follow(token: Token, offset: int, name: str | None = None) -> Token | None:
    """The token at a stored offset, or None if the arc left the span that this Doc was cut from."""
    target = token.idx + offset
    span = token.doc.char_span(target, target + 1, alignment_mode="expand") if target >= 0 else None
    if not span:
        return None
    return span[0] if entry_of(span[0], name) is not None and span[0].idx == target else None


def incoming(token: Token, name: str | None = None) -> list[StoredArc] | None:
    """The arcs into a token, or None if they are unknown."""
    entry = entry_of(token, name)
    if entry is None or entry[1] is None:
        return None
    arcs: list[StoredArc] = []
    for offset, check, label, probability in entry[1]:
        if offset is None:
            arcs.append((None, token.i, label, probability))
        elif (head := _follow(token, offset, name)) is not None and head.orth & CHECK_MASK == check:
            arcs.append((head.i, token.i, label, probability))
    return arcs


def outgoing(token: Token) -> list[StoredArc]:
    entry = entry_of(token)
    children = [_follow(token, offset) for offset in sorted(set(entry[2]))] if entry else []
    arcs = (arc for child in children if child is not None for arc in incoming(child) or ())
    return [arc for arc in arcs if arc[0] == token.i]


def incoming_by_token(doc: Doc, name: str | None = None) -> list[list[StoredArc] | None]:
    """`incoming` for every token, but faster."""
    offsets, checks = _offsets_and_checks(doc)
    key = key_of(name)
    entries = [doc.user_data.get(("._.", key, offset, None)) for offset in offsets]
    tokens = {(offsets[i], checks[i]): i for i, entry in enumerate(entries) if entry is not None}
    found: list[list[StoredArc] | None] = []
    for i, entry in enumerate(entries):
        if entry is not None and entry[0] != checks[i]:
            entry_of(doc[i], name)  # raises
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
    if entry_of(token) is None:
        for other in doc:  # every token needs an entry, or merging it could go unnoticed
            key = token_data.key(GRAPH, other.idx)
            doc.user_data.setdefault(key, (other.orth & CHECK_MASK, None, ()))
    stored: list[tuple] = []
    for head, _, label, probability in arcs or ():
        if head is None:
            stored.append((None, 0, label, probability))
            continue
        offset = doc[head].idx - token.idx
        check, own_arcs, children = entry_of(doc[head]) or (doc[head].orth & CHECK_MASK, None, ())
        # A child that is no longer one may stay listed, since `outgoing` asks the child.
        entry = (check, own_arcs, tuple({*children, -offset}))
        doc.user_data[token_data.key(GRAPH, doc[head].idx)] = entry
        stored.append((offset, check, label, probability))
    check, _, children = token_data.get(token, GRAPH)
    entry = (check, None if arcs is None else tuple(stored), children)
    doc.user_data[token_data.key(GRAPH, token.idx)] = entry
