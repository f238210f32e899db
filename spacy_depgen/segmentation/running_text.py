"""The treebank as a user would bring it: sentences run together and cut by the tokenizer."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import accumulate
from typing import Any, NamedTuple

import numpy
from numpy import ndarray
from spacy.language import Language
from spacy.tokens import Doc

from ..batch.gold import Gold
from ..batch.tokens import Tokens
from ..formats.docs import is_unspaced
from ..text import ragged, token_data
from ..text._attributes import spelling_column
from ..text.normalization import compose
from ..text.token_data import GROUP, JOIN, KEEP, SPLIT
from ..text.words import POS
from .expansions import with_doubts

SENTENCES_PER_PARAGRAPH = 20
MAX_WORDS = 300_000  # more text would only take longer
# Sentences meet new neighbours in each shuffled copy of the text, up to this many words in all.
SHUFFLED_WORDS, MAX_SHUFFLES = 400_000, 5


class Piece(NamedTuple):
    """A stretch of the text that is one word, or several for action SPLIT."""

    text: str
    gap: str  # what follows it
    action: int
    words: range
    inner: tuple[int, ...] = ()  # where its further words start, if they spell a single token


def sentence_pieces(gold: Gold) -> Iterator[list[Piece]]:
    tokens = [token for example in gold.examples for token in example.reference]
    unspaced = is_unspaced(gold.words.vocab)
    for start, length in zip(ragged.starts_of(gold.words.lengths), gold.words.lengths, strict=True):
        pieces, word, end = [], int(start), start + length
        while word < end:
            token = tokens[gold.tokens[word]]
            form, count = token_data.get(token, token_data.MULTIWORD) or (token.text, 1)
            words = range(word, min(word + count, end))
            parts = [tokens[gold.tokens[i]] for i in words]
            is_spelled = "".join(part.text for part in parts) == form
            if is_spelled and unspaced and count > 1:
                inner = tuple(accumulate(len(part) for part in parts[:-1]))
                pieces.append(Piece(form, "", SPLIT, words, inner))
            elif is_spelled:
                pieces += [
                    Piece(part.text, "", GROUP if i > word else KEEP, range(i, i + 1))
                    for i, part in zip(words, parts, strict=True)
                ]
            else:
                pieces.append(Piece(form, "", SPLIT, words))
            word = words.stop
            last, doc = parts[-1], parts[-1].doc
            skipped = last.i + 1 < len(doc) and doc[last.i + 1].is_space
            # A Doc that was made from words alone has spaces that its text never had.
            spaced = last.whitespace_ and not (unspaced and doc.has_unknown_spaces)
            if spaced or skipped or (word == end and not unspaced):
                pieces[-1] = pieces[-1]._replace(gap=" ")
        yield pieces
        if word > MAX_WORDS:
            return


def paragraphs(sentences: list[list[Piece]]) -> list[list[list[Piece]]]:
    if len(sentences) < SENTENCES_PER_PARAGRAPH:
        sentences = sentences * 2  # or a lone sentence would show no boundary
    firsts = range(0, len(sentences), SENTENCES_PER_PARAGRAPH)
    return [sentences[first : first + SENTENCES_PER_PARAGRAPH] for first in firsts]


class RunningText:
    """`actions` holds the right answer for each of `tokens`, or -1 if there is none."""

    def __init__(self, gold: Gold, nlp: Language | None) -> None:
        self._gold, self._nlp, self._sentences = gold, nlp, list(sentence_pieces(gold))
        self._expansions: dict[int, Counter] = defaultdict(Counter)
        self._splits, self._wholes = Counter[str](), Counter[str]()
        docs, actions = [], []
        for paragraph in paragraphs(self._sentences):
            pieces = [piece for sentence in paragraph for piece in sentence]
            docs.append(doc := self._tokenize(pieces, nlp))
            offsets = [0, *accumulate(len(piece.text + piece.gap) for piece in pieces)]
            owners = numpy.searchsorted(offsets, doc.to_array("IDX"), side="right") - 1
            for token, owner in zip(doc, owners.tolist(), strict=True):
                piece = _covered(token.text, pieces, owner)
                actions.append(self._action(token.text, token.idx - offsets[owner], piece))
                (self._splits if actions[-1] == SPLIT else self._wholes)[token.lower_] += 1
        self.tokens, self.actions = Tokens(docs), numpy.array(actions, "int32")

    def reshuffled(self) -> tuple[Tokens, ndarray]:
        """The text and shuffled copies of it, and whether each token starts a sentence.

        The copies are mostly of the first treebank, since its conventions are the ones to follow.
        """
        generator, groups = random.Random(0), paragraphs(self._sentences)
        numbers = self._gold.treebanks[ragged.starts_of(self._gold.words.lengths)].tolist()
        numbered = list(zip(numbers, self._sentences, strict=False))
        first = [sentence for number, sentence in numbered if number == numbers[0]]
        others = [sentence for number, sentence in numbered if number != numbers[0]]
        for _ in range(min(SHUFFLED_WORDS // sum(map(len, first)), MAX_SHUFFLES)):
            chosen = first + generator.sample(others, min(len(others), len(first) // 4))
            groups += paragraphs(generator.sample(chosen, len(chosen)))
        docs, starts = [], []
        for paragraph in groups:
            docs.append(self._tokenize([piece for own in paragraph for piece in own], self._nlp))
            sizes = (sum(len(piece.text + piece.gap) for piece in own) for own in paragraph)
            starts.append(numpy.isin(docs[-1].to_array("IDX"), [0, *accumulate(sizes)]))
        return Tokens(docs), numpy.concatenate(starts).astype("int32")

    def _tokenize(self, pieces: list[Piece], nlp: Language | None) -> Doc:
        if nlp is not None:
            return nlp.tokenizer("".join(piece.text + piece.gap for piece in pieces))
        spaces = [bool(piece.gap) for piece in pieces]
        return Doc(self._gold.words.vocab, words=[piece.text for piece in pieces], spaces=spaces)

    def _action(self, text: str, offset: int, piece: Piece) -> int:
        if piece.action != SPLIT:
            return JOIN if offset else piece.action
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
        rules = [{"token": token, "words": words, "main": main} for token, words, main in commonest]
        return with_doubts(rules, self._splits, self._wholes)


def _covered(text: str, pieces: list[Piece], first: int) -> Piece:
    """The piece at `first`, or all of a group that the tokenizer has left in one token."""
    last = first
    while last + 1 < len(pieces) and pieces[last + 1].action == GROUP:
        last += 1
    if last == first or "".join(piece.text for piece in pieces[first : last + 1]) != text:
        return pieces[first]
    return Piece(text, "", SPLIT, range(pieces[first].words.start, pieces[last].words.stop))
