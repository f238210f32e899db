"""What we keep in `doc.user_data`.

Every value belongs to a token and is made of plain types, with offsets relative to that token.
Only such values survive DocBin, `Doc.from_docs` and `Span.as_doc`. Their layout is a stored format.
"""

from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from spacy.tokens import Doc, Span, Token

from .extensions import register

HEAD_PROB = "head_prob"
TREE_PROB = "depgen_tree_prob_v1"  # on a sentence's first token
# (offset to the fixed head or None, fixed label or None, [offset to a subtree's last token, ...])
CONSTRAINT = "depgen_constraint_v1"
GRAPH = "depgen_graph_v1"
# On the first word of a treebank's multiword token: (the token's text, its number of words).
MULTIWORD = "depgen_multiword_v1"
# On a Doc's first token: its tokens are a treebank's own words, never to be split or joined,
# except for those that have PARTS, the texts of their words.
FINAL, PARTS = "depgen_final_words_v1", "depgen_parts_v1"
# On a token that is not simply one word of the parse: (role, the token's text, [Part, ...]).
WORDS = "depgen_words_v1"
# On a token that is several words, the arcs from and to each; see graph/store.py.
WORD_ARCS = "depgen_word_arcs_v1"
# On a predicate; see graph/propositions.py. And on a Doc's first token: it has all its predicates.
# That value is the code of its language, or just True.
ROLES, HAS_ROLES = "depgen_roles_v1", "depgen_has_roles_v1"
# On a sentence's first token, where the Doc has other tags or labels than the parser's own. For its
# tokens: (offsets, texts, lemmas, parts of speech, morphology, UD labels, distances to the heads).
OWN_PARSE = "depgen_own_parse_v1"
# On a Doc's first token, if its pronouns are to be resolved: (the ranker's name, its threshold).
REFERENCES = "depgen_references_v1"
# The keys of a whole Doc, in training only: the number of its treebank, if not the first, the
# probability that a teacher gave each head, and whether it is a restyled copy of another.
TREEBANK, CERTAINTY, COPY = "depgen_treebank", "depgen_certainty", "depgen_copy"

# What has been worked out from a Doc's annotation. It is never stored, and `clear` drops it.
DERIVED: "WeakKeyDictionary[Doc, Any]" = WeakKeyDictionary()

# Roles: an ordinary word, the rest of the previous word, a further word of the previous token, or
# several words.
KEEP, JOIN, GROUP, SPLIT = range(4)


class Part(NamedTuple):
    form: str
    lemma: str
    upos: str
    xpos: str
    feats: str
    head_offset: int  # in characters, to the token that holds the head
    head_part: int  # which of that token's words it is; -1 for the root
    label: str


def key(name: str, offset: int) -> tuple[str, str, int, None]:
    """Where spaCy keeps a token extension's value."""
    return ("._.", name, offset, None)


def get(token: Token, name: str) -> Any:
    return token.doc.user_data.get(key(name, token.idx))


def keys(doc: Doc, *names: str) -> list[tuple]:
    return [k for k in doc.user_data if isinstance(k, tuple) and len(k) == 4 and k[1] in names]


def clear(doc: Doc, *names: str) -> None:
    DERIVED.pop(doc, None)
    for found in keys(doc, *names):
        del doc.user_data[found]


def tree_prob(span: Span) -> float | None:
    """Only a whole sentence has one."""
    found = get(span[0], TREE_PROB) if len(span) else None
    return found if found is not None and span[0].sent.end == span.end else None


register(Span, "tree_prob", getter=tree_prob)
if not Token.has_extension(HEAD_PROB):
    Token.set_extension(HEAD_PROB, default=None)
