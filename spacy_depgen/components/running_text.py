"""The treebank as a user would bring it: sentences run together and cut by the tokenizer."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import accumulate
from typing import Any, NamedTuple

import numpy
from spacy.language import Language
from spacy.tokens import Doc

from ..text import ragged, token_data
from ..text._attributes import spelling_column
from ..text.normalization import compose
from ..text.token_data import GROUP, JOIN, KEEP, SPLIT
from ..text.words import POS
from .gold import Gold
from .tokens import Tokens

SENTENCES_PER_PARAGRAPH = 20
MAX_WORDS = 300_000  # more text would only take longer


class Piece(NamedTuple):
    """A stretch of the text that is one word, or several for role SPLIT."""

    text: str
    gap: str  # what follows it
    role: int
    words: range


def sentence_pieces(gold: Gold) -> Iterator[list[Piece]]:
    tokens = [token for example in gold.examples for token in example.reference]
    unspaced = not gold.words.vocab.writing_system.get("has_letters", True)
    for start, length in zip(ragged.starts_of(gold.words.lengths), gold.words.lengths, strict=True):
        pieces, word, end = [], int(start), start + length
        while word < end:
            token = tokens[gold.tokens[word]]
            form, count = token_data.get(token, token_data.MULTIWORD) or (token.text, 1)
            words = range(word, min(word + count, end))
            parts = [tokens[gold.tokens[i]] for i in words]
            if "".join(part.text for part in parts) == form:
                pieces += [
                    Piece(part.text, "", GROUP if i > word else KEEP, range(i, i + 1))
                    for i, part in zip(words, parts, strict=True)
                ]
            else:
                pieces.append(Piece(form, "", SPLIT, words))
            word = words.stop
            last, doc = parts[-1], parts[-1].doc
            skipped = last.i + 1 < len(doc) and doc[last.i + 1].is_space
            if last.whitespace_ or skipped or (word == end and not unspaced):
                pieces[-1] = pieces[-1]._replace(gap=" ")
        yield pieces
        if word > MAX_WORDS:
            return


class RunningText:
    """`starts` and `roles` hold the right answer for each of `tokens`, or -1 if there is none."""

    def __init__(self, gold: Gold, nlp: Language | None) -> None:
        self._gold = gold
        self._expansions: dict[int, Counter] = defaultdict(Counter)
        sentences = list(sentence_pieces(gold))
        if len(sentences) < SENTENCES_PER_PARAGRAPH:
            sentences *= 2  # or a lone sentence would show no boundary
        docs, starts, roles = [], [], []
        for first in range(0, len(sentences), SENTENCES_PER_PARAGRAPH):
            paragraph = sentences[first : first + SENTENCES_PER_PARAGRAPH]
            pieces = [piece for sentence in paragraph for piece in sentence]
            doc = self._tokenize(pieces, nlp)
            offsets = [0, *accumulate(len(piece.text + piece.gap) for piece in pieces)]
            openings = {offsets[i] for i in [0, *accumulate(map(len, paragraph))]}
            owners = numpy.searchsorted(offsets, [token.idx for token in doc], side="right") - 1
            for token, owner in zip(doc, owners.tolist(), strict=True):
                starts.append(token.idx in openings)
                roles.append(self._role(token.text, token.idx - offsets[owner], pieces[owner]))
            docs.append(doc)
        self.tokens = Tokens(docs)
        self.starts, self.roles = numpy.array(starts, "int32"), numpy.array(roles, "int32")

    def _tokenize(self, pieces: list[Piece], nlp: Language | None) -> Doc:
        if nlp is not None:
            return nlp.tokenizer("".join(piece.text + piece.gap for piece in pieces))
        spaces = [bool(piece.gap) for piece in pieces]
        return Doc(self._gold.words.vocab, words=[piece.text for piece in pieces], spaces=spaces)

    def _role(self, text: str, offset: int, piece: Piece) -> int:
        if piece.role != SPLIT:
            return JOIN if offset else piece.role
        if text != piece.text:
            return -1
        words, strings = self._gold.words, self._gold.words.vocab.strings
        rows = words.values[piece.words].tolist()
        parts = tuple(
            (compose(strings[r[0]].lower()), *(strings[key] for key in r[POS:])) for r in rows
        )
        key = int(spelling_column([text], "lower")[0])
        self._expansions[key][text.lower(), parts, self._main(piece.words)] += 1
        return SPLIT

    def _main(self, words: range) -> int:
        """The first of the words that is not a dependent of another of them."""
        lengths = self._gold.words.lengths
        starts = ragged.starts_of(lengths)
        start = starts[numpy.searchsorted(starts, words.start, side="right") - 1]
        outside = [start + self._gold.heads[word] - 1 not in words for word in words]
        return outside.index(True) if True in outside else 0

    @property
    def rules(self) -> list[dict[str, Any]]:
        """For each token that was seen split, its commonest expansion."""
        commonest = (counts.most_common(1)[0][0] for counts in self._expansions.values())
        return [{"token": token, "words": words, "main": main} for token, words, main in commonest]
