"""Sentences as an encoder's word pieces, in windows that fit its positions."""

from collections.abc import Iterator
from itertools import accumulate
from typing import Any, NamedTuple

import numpy
from numpy import ndarray

from ...text import ragged

MAX_PIECES = 12  # of one word; the middle of a longer one, such as a URL, says nothing more
_SPACE_MARKS = ("▁", "Ġ")


class Window(NamedTuple):
    sentence: int
    pieces: list[int]  # with the encoder's opening and closing marks
    words: slice  # those of the sentence that take their vectors from this window
    first_piece: int  # of the first of those words
    sizes: list[int]  # their numbers of pieces

    def pooling(self) -> ndarray:
        """(words, pieces): the matrix that averages each word's pieces."""
        sizes = numpy.array(self.sizes)
        owners = ragged.owners(sizes)
        matrix = numpy.zeros((len(sizes), len(self.pieces)), dtype="float32")
        matrix[owners, self.first_piece + numpy.arange(len(owners))] = 1 / sizes[owners]
        return matrix


class Pieces:
    def __init__(self, tokenizer: Any, limit: int) -> None:
        self.tokenizer, self.limit = tokenizer, limit
        self._marks = set(tokenizer.all_special_ids) - {tokenizer.unk_token_id}
        (plain,), marked = self._split(["a"]), tokenizer("a")["input_ids"]
        start = marked.index(plain[0])
        self._opening, self._closing = marked[:start], marked[start + len(plain) :]
        self._room = limit - len(self._opening) - len(self._closing)
        self._longest = max(min(MAX_PIECES, self._room // 4), 1)
        self._unknown = tokenizer.unk_token_id or 0
        self._spaces = set(tokenizer.convert_tokens_to_ids(list(_SPACE_MARKS))) - {self._unknown}

    def _split(self, texts: list[str]) -> list[list[int]]:
        found = self.tokenizer(texts, add_special_tokens=False, verbose=False)["input_ids"]
        for number, text in enumerate(texts):  # a word such as `</s>` is text, and not the mark
            if not self._marks.isdisjoint(found[number]):
                letters = self.tokenizer(list(text.strip()), add_special_tokens=False)["input_ids"]
                found[number] = [piece for own in letters for piece in own]
        return found

    def windows(self, sentences: list[list[str]]) -> Iterator[Window]:
        types = list({word for words in sentences for word in words})
        found = self._split(list(map(_as_in_text, types))) if types else []
        pieces = dict(zip(types, map(self._trimmed, found), strict=True))
        for number, words in enumerate(sentences):
            yield from self._cover(number, [pieces[word] for word in words])

    def _trimmed(self, pieces: list[int]) -> list[int]:
        """A space on its own is not in the text that the encoder learned from."""
        pieces = [piece for piece in pieces if piece not in self._spaces] or [self._unknown]
        return pieces if len(pieces) <= self._longest else pieces[: self._longest - 1] + pieces[-1:]

    def _cover(self, sentence: int, words: list[list[int]]) -> Iterator[Window]:
        """Each word comes from a window that has a quarter of its room on either side of it."""
        flat = [piece for word in words for piece in word]
        edges, first = [0, *accumulate(map(len, words))], 0
        while first < len(words):
            start = max(min(edges[first] - self._room // 4, len(flat) - self._room), 0)
            end = start + self._room
            reach = end if end >= len(flat) else end - self._room // 4
            last = max(int(numpy.searchsorted(edges, reach, side="right")) - 1, first + 1)
            yield Window(
                sentence,
                self._opening + flat[start:end] + self._closing,
                slice(first, last),
                len(self._opening) + edges[first] - start,
                list(map(len, words[first:last])),
            )
            first = last


def _as_in_text(word: str) -> str:
    """With the space before it, which byte-level pieces take in, unless it is written without."""
    is_attached = word.startswith((*".,;:!?)]'%", "n't"))
    return word if is_attached else f" {word}"
