"""What we keep in `doc.user_data`.

Every value belongs to a token and is made of plain types, with offsets relative to that token.
Only such values survive DocBin, `Doc.from_docs` and `Span.as_doc`. Their layout is a stored format.

A value lies under its token's own key, or in one entry for its whole sentence, which is smaller and
is unpacked when it is first read. That entry's name has a digest of the sentence, so that it cannot
overwrite another sentence's when Docs are joined. It is a dict: TOKENS has each token's offset and
check and then the sentence's length, as int32, and any other name has token numbers and values in
turn. A graph has its arcs' ends as int32, their probabilities as float64, and their labels.
"""

from itertools import pairwise
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from spacy import attrs
from spacy.tokens import Doc, Span, Token

from ._user_data import CHECK_MASK, SENTENCE, TOKENS, graph_entries, keys_in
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
# On a token that is not simply one word of the parse: (action, the token's text, [Part, ...]).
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
_UNPACKED: "WeakKeyDictionary[Doc, tuple]" = WeakKeyDictionary()

# What is done with a token to get the treebank's words. It is an ordinary word, the rest of the
# previous word, a further word of the previous token, or several words.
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
    return value_at(token.doc, name, token.idx)


def value_at(doc: Doc, name: str, offset: int) -> Any:
    found = doc.user_data.get(("._.", name, offset, None))
    return _unpacked(doc, name).get(offset) if found is None else found


def values(doc: Doc, name: str) -> dict[int, Any]:
    """All of that name, by their tokens' offsets."""
    data = doc.user_data
    own = {key[2]: data[key] for key in keys_in(data, (name,)) if key[1] == name}
    return _unpacked(doc, name) | own if own else _unpacked(doc, name)


def names(doc: Doc, start: str) -> set[str]:
    """Those that the Doc has values for, and that start so."""
    packed = (x for key in keys_in(doc.user_data, (SENTENCE,)) for x in doc.user_data[key])
    return {x for x in packed if x.startswith(start)} | {
        x[1] for x in keys_in(doc.user_data, (start,))
    }


def clear(doc: Doc, *names: str) -> None:
    data = doc.user_data
    DERIVED.pop(doc, None)
    _UNPACKED.pop(doc, None)
    for found in keys_in(data, (SENTENCE, *names)):
        if found[1] in names:
            del data[found]
        elif found[1].startswith(SENTENCE):
            data[found] = {name: x for name, x in data[found].items() if name not in names}
            if len(data[found]) == 1:
                del data[found]


def _unpacked(doc: Doc, name: str) -> dict[int, Any]:
    data, known = doc.user_data, _UNPACKED.get(doc)
    # A program may set values of its own between any two reads, which must not cost a new search.
    if not known or (data.get(known[0][0]) is not known[1] if known[0] else len(data) != known[1]):
        found = sorted(keys_in(data, (SENTENCE,)), key=lambda key: key[2])
        known = _UNPACKED[doc] = found, data[found[0]] if found else len(data), {}
    if name not in known[2]:
        entries = [(key[2], data[key]) for key in known[0] if name in data.get(key, ())]
        known[2][name] = _by_offset(doc, name, entries)
    return known[2][name]


def _by_offset(doc: Doc, name: str, entries: list[tuple[int, dict]]) -> dict[int, Any]:
    sentences = []
    for origin, entry in entries:
        *cells, size = memoryview(entry[TOKENS]).cast("i").tolist()
        offsets, checks, stored = [origin + x for x in cells[::2]], cells[1::2], entry[name]
        if name.startswith(GRAPH):
            own = dict(zip(offsets, graph_entries(offsets, checks, stored), strict=True))
        else:
            own = dict(zip(map(offsets.__getitem__, stored[::2]), stored[1::2], strict=True))
        sentences.append(_Sentence(range(origin, origin + size), offsets, checks, own))
    if any(a.characters.stop > b.characters.start for a, b in pairwise(sentences)):
        return _without_strays(doc, sentences)
    return {offset: value for x in sentences for offset, value in x.values.items()}


class _Sentence(NamedTuple):
    characters: range
    offsets: list[int]
    checks: list[int]
    values: dict[int, Any]


def _without_strays(doc: Doc, sentences: list[_Sentence]) -> dict[int, Any]:
    """`Span.as_doc` copies the entries of all sentences, so in Docs that are joined afterwards they
    overlap. The sentence that fits the text best wins."""
    tokens = {
        (at, form & CHECK_MASK) for at, form in doc.to_array([attrs.IDX, attrs.ORTH]).tolist()
    }
    fitting = [{at for at, _ in tokens.intersection(zip(*x[1:3], strict=True))} for x in sentences]
    ranked = sorted(
        zip(fitting, sentences, strict=True), key=lambda x: -len(x[0]) / len(x[1].checks)
    )
    found, taken = dict[int, Any](), set[int]()
    for fits, sentence in ranked:
        own = sentence.characters if taken.isdisjoint(sentence.characters) else fits - taken
        found |= {at: value for at, value in sentence.values.items() if at in own}
        taken.update(own)
    return found


def tree_prob(span: Span) -> float | None:
    """Only a whole sentence has one."""
    found = get(span[0], TREE_PROB) if len(span) else None
    return found if found is not None and span[0].sent.end == span.end else None


register(Span, "tree_prob", getter=tree_prob)
if not Token.has_extension(HEAD_PROB):
    Token.set_extension(HEAD_PROB, default=None)
