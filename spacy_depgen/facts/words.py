"""A Doc's sentences as trees of plain objects, which are far quicker to walk than its Tokens."""

from bisect import bisect_right
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from spacy import attrs
from spacy.parts_of_speech import NAMES as POS_NAMES
from spacy.tokens import Doc

from ..graph.role_names import default_role
from ..text import token_data

COLUMNS = [attrs.IDX, attrs.ORTH, attrs.LEMMA, attrs.POS, attrs.MORPH, attrs.DEP, attrs.HEAD]
# The labels of UD's first version and of spaCy's English pipelines that only differ in name.
_RENAMED = {
    **{"dobj": "obj", "nsubjpass": "nsubj:pass", "csubjpass": "csubj:pass", "auxpass": "aux:pass"},
    **{"dative": "iobj", "neg": "advmod", "relcl": "acl:relcl", "prt": "compound:prt"},
    **{"poss": "nmod:poss", "npadvmod": "obl", "preconj": "cc:preconj", "ROOT": "root"},
}


class Word:
    """`key` is its lemma in lower case, or the listed phrase that it is part of."""

    __slots__ = (
        *("i", "start", "end", "text", "form", "lemma", "key", "pos", "morph", "label", "dep"),
        *("head", "kids", "sentence", "prob", "roles", "sense", "is_negative"),
    )
    head: "Word | None"
    sentence: "list[Word]"

    def __init__(self, i: int, start: int, text: str, lemma: str, pos: str, morph: str, label: str):
        self.i, self.start, self.end, self.text = i, start, start + len(text), text
        self.form, self.lemma, self.pos, self.morph = _lower(text), lemma or text, pos, morph
        self.key = _lower(self.lemma)
        self.label, self.dep = _labels(label)
        self.kids: list[Word] = []
        self.roles: list[Role] | None = None  # its arguments, if it is a predicate
        self.prob: float | None = None  # of its head
        self.sense: str | None = None
        self.is_negative = False  # whether its negation is written in one word with it

    def kid(self, *deps: str) -> "Word | None":
        for kid in self.kids:
            if kid.dep in deps or kid.label in deps:
                return kid
        return None

    def having(self, *deps: str) -> "list[Word]":
        return [kid for kid in self.kids if kid.dep in deps or kid.label in deps]

    def neighbour(self, step: int) -> "Word | None":
        return self.sentence[self.i + step] if 0 <= self.i + step < len(self.sentence) else None

    def is_under(self, other: "Word") -> bool:
        word: Word | None = self
        while word is not None and word is not other:
            word = word.head
        return word is not None

    def attach(self, head: "Word", label: str) -> None:
        """Unless that would make a cycle, or leave the sentence without a root."""
        if self.head is not None and not head.is_under(self):
            self.head.kids.remove(self)
            head.kids = sorted([*head.kids, self], key=lambda kid: kid.i)
            self.head, (self.label, self.dep) = head, _labels(label)

    def replace(self, head: "Word", label: str) -> None:
        """Take the place of its own head, which then depends on it with that label."""
        self.head, self.label, self.dep = head.head, head.label, head.dep
        if self.head is not None:
            self.head.kids[self.head.kids.index(head)] = self
        moved, head.kids = [x for x in head.kids if x is not self], []
        self.kids = sorted([*self.kids, *moved, head], key=lambda kid: kid.i)
        head.label, head.dep = _labels(label)
        for kid in self.kids:
            kid.head = self

    def __repr__(self) -> str:
        return self.text


class Role:
    """An argument of an event. Its span is in characters, and None where none was given."""

    __slots__ = ("word", "name", "label", "span", "prob")

    def __init__(self, word: Word, name: str, label: str, span: Any, prob: float | None) -> None:
        self.word, self.name, self.label, self.span, self.prob = word, name, label, span, prob


@lru_cache(maxsize=1 << 16)
def _lower(text: str) -> str:
    return text.lower().replace("’", "'")


@lru_cache(maxsize=1024)
def _labels(label: str) -> tuple[str, str]:
    label = _RENAMED.get(label, label)
    return label, label.partition(":")[0]


def sentences_of(doc: Doc) -> Iterator[list[Word]]:
    """Without whitespace. They are in Universal Dependencies whatever labels the Doc was given."""
    table, strings = doc.to_array(COLUMNS), doc.vocab.strings
    offsets, heads = table[:, 0].tolist(), table[:, -1].view("int64").tolist()
    texts = {key: strings[key] for key in set(table[:, [1, 2, 4, 5]].ravel().tolist())}
    rows, data = table[:, 1:-1].tolist(), doc.user_data
    for first, stop in _sentence_ranges(heads):
        stored = data.get(token_data.key(token_data.OWN_PARSE, offsets[first]))
        end = offsets[stop - 1] + len(texts[rows[stop - 1][0]])
        if stored and offsets[first] + stored[0][-1] + len(stored[1][-1]) == end:
            places, forms, lemmas, tags, morphs, labels, links = stored
            starts = (offsets[first] + place for place in places)
            words = list(map(Word, range(len(forms)), starts, forms, lemmas, tags, morphs, labels))
        else:
            words = [
                Word(i, at, texts[form], texts[lemma], POS_NAMES[pos], texts[morph], texts[dep])
                for i, (at, (form, lemma, pos, morph, dep)) in enumerate(
                    zip(offsets[first:stop], rows[first:stop], strict=True)
                )
            ]
            links = heads[first:stop]
        if words := _linked(words, links):
            _read_roles(words, data)
            yield words


def _sentence_ranges(heads: list[int]) -> Iterator[tuple[int, int]]:
    """The stretches that no arc leaves. spaCy's own starts can be wrong where arcs cross."""
    lowest, reach = [len(heads)] * (len(heads) + 1), 0
    for i in range(len(heads) - 1, -1, -1):
        lowest[i] = min(lowest[i + 1], i + heads[i])
    first = 0
    for i, step in enumerate(heads):
        if i + step > reach:
            reach = i + step
        if reach <= i < lowest[i + 1]:
            yield first, i + 1
            first = i + 1


def _linked(words: list[Word], links: list[int]) -> list[Word]:
    kept: list[Word] = []
    for word, step in zip(words, links, strict=True):
        word.head = words[word.i + step] if step else None
    for word in words:
        if not word.text.isspace():
            while word.head is not None and word.head.text.isspace():
                word.head = word.head.head
            if word.head is not None:
                word.head.kids.append(word)
            word.i, word.sentence = len(kept), kept
            kept.append(word)
    return kept


def _read_roles(words: list[Word], data: dict) -> None:
    starts = [word.start for word in words]
    for word in words:
        at = word.start
        word.prob = data.get(("._.", token_data.HEAD_PROB, at, None))
        entry = data.get(("._.", token_data.ROLES, at, None))
        if entry is None or not word.text.startswith(entry[0]):
            continue
        word.sense, word.roles = entry[1], []
        for head, start, end, label, name, prob in entry[3]:
            filler = words[bisect_right(starts, at + head) - 1]
            if filler is not word and filler.start <= at + head < filler.end:
                span = None if start is None else (at + start, at + end)
                word.roles.append(Role(filler, name or default_role(label), label, span, prob))
