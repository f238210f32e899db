"""From the tokens of a parsed text to a treebank's words, ranges and spacing."""

from collections import defaultdict
from itertools import pairwise

from spacy.tokens import Doc, Span, Token

from ..graph import propositions, store
from ..graph.propositions import Filler, Proposition
from ..text import names as entities
from ..text import token_data
from ..text.normalization import compose
from ..text.token_data import GROUP, JOIN, KEEP, SPLIT, Part
from .sentence import MISSING, NO_SPACE, Arc, Multiword, Sentence, Word
from .token_cells import cell, feats_cell, tag_cells, tree_label


def sentences_of(tokens: Doc | Span, layers: bool = True) -> list[Sentence]:
    """A span's are cut to it. layers: whether with graphs, roles and names."""
    doc = tokens.doc
    names = [None, *store.names_in(doc)] if layers and tokens is doc else [None] * layers
    graphs = {name: store.read(tokens, name) for name in names}
    incoming = defaultdict(list)
    for name, arcs in graphs.items():
        for arc in arcs or ():
            incoming[name, arc[1]].append(arc)
    sentences, named = [], entities.read(doc) if layers and entities.KEY in doc.spans else None
    name_at = {name.first: name for name in named or ()}
    for span in sentence_spans(tokens):
        builder = _SentenceBuilder(span)
        if not builder.sentence.words:
            continue
        for name in (name for name, arcs in graphs.items() if arcs is not None):
            builder.add_graph([arc for token in span for arc in incoming[name, token.i]], name)
        if layers and (found := propositions.read(span)) is not None:
            builder.add_roles(found)
        if named is not None:
            builder.add_names([name_at[token.i] for token in span if token.i in name_at])
        sentences.append(builder.sentence)
    return sentences


def sentence_spans(tokens: Doc | Span) -> list[Span]:
    """A span's are cut to it."""
    doc, whole = tokens.doc, tokens[:]
    spans = tokens.sents if len(tokens) and doc.has_annotation("SENT_START") else [whole]
    return [doc[max(x.start, whole.start) : min(x.end, whole.end)] for x in spans]


def _composed(text: str) -> str:
    """CoNLL-U requires composed accents."""
    return compose(cell(text))


class _SentenceBuilder:
    def __init__(self, span: Span) -> None:
        self.doc, self.span, self.sentence = span.doc, span, Sentence([])
        self.split: set[int] = set()  # the offsets of the tokens that are several words
        self._has_whole_lemma = False
        self.first_word: dict[int, int] = {}  # by character offset of the token
        self.links: list[tuple[int, int, str] | None] = []  # head token, its part, label
        tokens = [token for token in span if not token.is_space]
        entries = self._entries(tokens)
        for token, (action, parts) in zip(tokens, entries, strict=True):
            self._add(token, action if self.sentence.words or action == SPLIT else KEEP, parts)
        self._link_words()
        if not self.sentence.multiwords:
            self._restore_ranges(tokens)
        self._add_probabilities(tokens)
        self.sentence.tree_prob = token_data.get(span[0], token_data.TREE_PROB) if span else None
        self.sentence.comments.append(f"# text = {self.sentence.text}")

    def _add_probabilities(self, tokens: list[Token]) -> None:
        """A split token gives its own to each of its words, and a joined word has its first's."""
        by_word = {
            self.first_word[t.idx]: token_data.get(t, token_data.HEAD_PROB) for t in tokens[::-1]
        }
        prob = None
        for number, word in enumerate(self.sentence.words, 1):
            if (prob := by_word.get(number, prob)) is not None and word.head is not None:
                self.sentence.tree_probs[word.head, number] = prob

    def _entries(self, tokens: list[Token]) -> list[tuple[int, list[Part]]]:
        """The parser's words, unless the tokens or their heads have been changed since."""
        stored = [token_data.get(token, token_data.WORDS) for token in tokens]
        entries = [(e[0], [Part(*part) for part in e[2]]) if e else (KEEP, []) for e in stored]
        offsets = {token.idx for token in tokens}
        for token, entry, (_, parts) in zip(tokens, stored, entries, strict=True):
            heads = {token.idx + part.head_offset for part in parts}
            if entry and (
                entry[1] != token.text or (parts and not token.head.idx in heads <= offsets)
            ):
                return [(KEEP, [])] * len(tokens)
        return entries

    def _add(self, token: Token, action: int, parts: list[Part]) -> None:
        words, multiwords = self.sentence.words, self.sentence.multiwords
        following = self.doc[token.i + 1] if token.i + 1 < len(self.doc) else None
        spaced = token.whitespace_ or following is None or following.is_space
        misc, form = MISSING if spaced else NO_SPACE, _composed(token.text)
        in_range = bool(multiwords) and multiwords[-1].last == len(words)
        if action == JOIN and not in_range:
            gap = "" if words[-1].misc == NO_SPACE else " "
            words[-1].form += gap + form
            if words[-1].lemma != MISSING and not self._has_whole_lemma:
                words[-1].lemma += gap + _composed(token.lemma_ or token.text)
            words[-1].misc = misc
            self.first_word[token.idx] = len(words)
            return
        self.first_word[token.idx] = len(words) + 1
        self._add_links(token, parts)
        if action == SPLIT:
            self.split.add(token.idx)
            multiwords.append(_multiword(len(words) + 1, len(words) + len(parts), form, misc))
            for part in parts:
                lemma, upos, xpos = map(cell, (part.lemma, part.upos, part.xpos))
                words.append(Word(part.form, lemma, upos, xpos, feats_cell(part.feats)))
            return
        if (
            action == GROUP
            and (multiwords[-1].cells[-1] if in_range else words[-1].misc) == NO_SPACE
        ):
            start = multiwords.pop() if in_range else _multiword(len(words), 0, words[-1].form, "")
            multiwords.append(_multiword(start.first, len(words) + 1, start.form + form, misc))
            words[-1].misc = misc = MISSING
        lemma, *tags = tag_cells(token)
        # The first token of a joined word has only its own text for a lemma.
        self._has_whole_lemma = bool(parts and parts[0].form != token.text and parts[0].lemma)
        lemma = parts[0].lemma if self._has_whole_lemma else lemma
        words.append(Word(form, _composed(lemma), tags[0], tags[1], tags[2], misc=misc))

    def _restore_ranges(self, tokens: list[Token]) -> None:
        """Those of the treebank that the Doc was made from, if it was."""
        words = self.sentence.words
        for token in tokens:
            form, count = token_data.get(token, token_data.MULTIWORD) or ("", 0)
            first = self.first_word[token.idx]
            if len(parts := words[first - 1 : first - 1 + count]) == count > 0:
                self.sentence.multiwords.append(
                    _multiword(first, first + count - 1, form, parts[-1].misc)
                )
                for word in parts:
                    word.misc = MISSING

    def _add_links(self, token: Token, parts: list[Part]) -> None:
        if parts:
            self.links += [(token.idx + p.head_offset, p.head_part, p.label) for p in parts]
        elif token.has_head():
            # Other parsers let whitespace be a head.
            head = next((up for up in token.ancestors if not up.is_space), None)
            head = head if head is not None and self.span.start <= head.i < self.span.end else None
            self.links.append((0, -1, token.dep_) if head is None else (head.idx, 0, token.dep_))
        else:
            self.links.append(None)

    def _link_words(self) -> None:
        for word, link in zip(self.sentence.words, self.links, strict=True):
            if link is not None:
                offset, part, label = link
                word.head = 0 if part < 0 else self.first_word[offset] + part
                word.deprel = tree_label(label)

    def add_graph(self, arcs: list[store.StoredArc], name: str | None) -> None:
        found: list[tuple[int | None, int | None, str, float | None]] = []
        for head, dependent, label, prob in arcs:
            ends = [None if i is None else self.doc[i].idx for i in (head, dependent)]
            if not self.split.intersection(ends):
                found.append((self._word(ends[0]), self._word(ends[1]), label, prob))
        for token in self.span if self.split else ():
            stored = token_data.get(token, store.key_of(name, token_data.WORD_ARCS))
            for part, offset, head_part, label, prob in stored or ():
                head = self._word(None if offset is None else token.idx + offset, head_part)
                found.append((head, self._word(token.idx, part), label, prob))
        scored = [(Arc(h, d, x), prob) for h, d, x, prob in found if h is not None and d and h != d]
        if name is None:
            self.sentence.set_graph(scored)
        else:
            self.sentence.set_named_graph(name, (arc for arc, _ in scored))

    def _word(self, offset: int | None, part: int = 0) -> int | None:
        """The number of a token's word, 0 for the root, or None outside the sentence."""
        if offset is None or offset not in self.first_word:
            return 0 if offset is None else None
        return self.first_word[offset] + max(part, 0)

    def _word_ranges(self) -> tuple[dict[int, int], dict[int, int]]:
        """Each token's first word, and for each of those words the token's last."""
        firsts = {t.i: self.first_word[t.idx] for t in self.span if t.idx in self.first_word}
        starts = sorted({*firsts.values(), len(self.sentence.words) + 1})
        return firsts, {start: following - 1 for start, following in pairwise(starts)}

    def add_names(self, found: list[entities.Name]) -> None:
        (firsts, lasts), moved = self._word_ranges(), []
        for first, last, label in found:
            if own := [firsts[i] for i in range(first, last + 1) if i in firsts]:
                moved.append(entities.Name(own[0] - 1, lasts[own[-1]] - 1, label))
        self.sentence.set_names(moved)

    def add_roles(self, found: list[Proposition]) -> None:
        firsts, lasts = self._word_ranges()

        def moved(x: Filler) -> Filler:
            first = last = None
            if x.first is not None and x.last is not None:
                own = [firsts[i] for i in range(x.first, x.last + 1) if i in firsts]
                first, last = own[0], lasts[own[-1]]
            return Filler(lasts[firsts[x.head]], x.label, first, last, x.role, x.prob)

        self.sentence.set_propositions(
            Proposition(firsts[i], sense, tuple(moved(x) for x in own if x.head in firsts), prob)
            for i, sense, own, prob in found
            if i in firsts
        )


def _multiword(first: int, last: int, form: str, misc: str) -> Multiword:
    return Multiword(first, last, [form, *[MISSING] * 7, misc])
