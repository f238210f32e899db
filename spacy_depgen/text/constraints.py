"""What a user fixes about a Doc's tree before it is parsed."""

import operator
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from spacy.tokens import Doc, Span, Token

from ..errors import DepgenError
from . import token_data
from ._user_data import keys_in
from .token_data import CONSTRAINT

HEAD, LABEL, SUBTREE = "head", "label", "subtree"


class Constraint(NamedTuple):
    kind: str
    token: int  # the dependent, or a subtree's first token
    other: int  # the head, or a subtree's last token
    label: str = ""

    def describe(self, doc: Doc) -> str:
        own, other = (f"'{doc[i].text}' (token {i})" for i in (self.token, self.other))
        if self.kind == SUBTREE:
            text = doc[self.token : self.other + 1].text
            return f"'{text}' (tokens {self.token} to {self.other}) is one subtree"
        if self.kind == LABEL:
            return f"{own} has the label '{self.label}'"
        return f"{own} is the root" if self.token == self.other else f"{own} has the head {other}"


def constrain(
    doc: Doc,
    *,
    heads: Mapping[Any, Any] | None = None,
    labels: Mapping[Any, str] | None = None,
    subtrees: Iterable[Span] = (),
) -> Doc:
    """Fix parts of the tree that a parser will give `doc`, in place of any fixed earlier.

    Args:
        doc: A Doc that has not been through the parser yet.
        heads: From a token or its index to its head. A root is its own head.
        labels: From a token or its index to its label.
        subtrees: Spans in each of which exactly one token has its head outside.

    Returns:
        The same Doc.

    Examples:
        >>> nlp = spacy_depgen.load("fr")
        >>> doc = constrain(nlp.make_doc("Il voit un homme avec un chien."), heads={6: 1})
        >>> nlp(doc)[6].head.text
        'voit'
    """
    entries: dict[int, list[Any]] = {}

    def entry(token: Any) -> list[Any]:
        return entries.setdefault(_token(doc, token).idx, [None, None, ()])

    for token, head in (heads or {}).items():
        offset, own = _token(doc, head).idx - _token(doc, token).idx, entry(token)
        if own[0] not in (None, offset):
            raise DepgenError(f"'{_token(doc, token).text}' is given two heads.")
        own[0] = offset
    for token, label in (labels or {}).items():
        if not label or not isinstance(label, str) or entry(token)[1] not in (None, label):
            raise DepgenError(f"'{_token(doc, token).text}' needs one label, not {label!r}.")
        entry(token)[1] = label
    for span in subtrees:
        if not isinstance(span, Span) or span.doc is not doc:
            raise DepgenError(f"A subtree must be a Span of this Doc, not {span!r}.")
        if len(span) > 1:
            entry(span[0])[2] += (span[-1].idx - span[0].idx,)
    token_data.clear(doc, CONSTRAINT)
    doc.user_data.update({token_data.key(CONSTRAINT, k): tuple(v) for k, v in entries.items()})
    return doc


def _token(doc: Doc, token: Any) -> Token:
    if isinstance(token, Token) and token.doc is doc:
        return token
    if not hasattr(token, "__index__") or not 0 <= operator.index(token) < len(doc):
        raise DepgenError(f"{token!r} is not one of this Doc's {len(doc)} tokens or their indices.")
    return doc[operator.index(token)]


def constraints_of(doc: Doc, entities: bool) -> list[Constraint]:
    """entities: whether each of `doc.ents` is a subtree too."""
    found = [Constraint(SUBTREE, e.start, e.end - 1) for e in doc.ents] if entities else []
    stored = {key[2]: doc.user_data[key] for key in keys_in(doc.user_data, (CONSTRAINT,))}
    indices = {token.idx: token.i for token in doc} if stored else {}
    try:
        for start, (head, label, ends) in stored.items():
            token = indices[start]
            found += [Constraint(HEAD, token, indices[start + head])] if head is not None else []
            found += [Constraint(LABEL, token, token, label)] if label else []
            found += [Constraint(SUBTREE, token, indices[start + end]) for end in ends]
    except KeyError:
        raise DepgenError(
            "A constraint names a token that is gone, since the Doc was cut or retokenized. Call "
            "`constrain` again."
        ) from None
    return found
