"""Word segmentation for languages written without spaces, learned from the treebank."""

import unicodedata
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import compress
from typing import Any

import numpy
from numpy import ndarray
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import minibatch, registry
from spacy.vocab import Vocab

from ..errors import DepgenError
from ..linear.engine._engine import Batch
from ..linear.engine.labelling import Task, labelling_model
from ..linear.engine.model import Learning, LinearModel
from ..segmentation.tokenizers.pieces import doc_from_cuts
from ..segmentation.tokenizers.stored import StoredTokenizer, examples_to_learn
from ..text import ragged
from ..text._attributes import EMOJI, spelling_column
from ..text._index import KeyIndex
from ..text.words import COLUMNS

EPOCHS = 12
LONGEST_ENTRY = 6
CHOICES = [[0], [0, 1], [1]]
CONTINUES, OPEN, STARTS = range(3)
NUMERALS = "〇零一二三四五六七八九十百千万亿两"
_MULTIPLIER = numpy.uint64(0x9E3779B97F4A7C15)


@registry.tokenizers("depgen.Segmenter.v1")
def create_segmenter() -> Callable[[Language], "Segmenter"]:
    return lambda nlp: Segmenter(nlp.vocab)


@lru_cache(maxsize=1 << 16)
def _describe(character: str) -> tuple[int, int, int]:
    """Its hash, its class, and whether it must continue or start a word."""
    lower, shape, flags = (
        int(spelling_column([character], c)[0]) for c in ("lower", "shape", "flags")
    )
    attaches = (
        unicodedata.category(character) in ("Mn", "Me", "Cf")
        or 0x1F3FB <= ord(character) <= 0x1F3FF
    )
    mask = CONTINUES if attaches else STARTS if flags & EMOJI else OPEN
    return lower, 1 if character in NUMERALS else shape, mask


class Characters:
    """The characters of some texts, without their whitespace."""

    def __init__(self, texts: list[str]) -> None:
        runs = [text.split() for text in texts]
        self.lengths = numpy.array([sum(map(len, parts)) for parts in runs], dtype="int32")
        joined = "".join(part for parts in runs for part in parts)
        types = KeyIndex(numpy.frombuffer(joined.encode("utf-32-le", "surrogatepass"), dtype="<u4"))
        described = numpy.array(
            [_describe(chr(point)) for point in types.keys.tolist()], dtype="uint32"
        )
        self.hashes, self.shapes, self.masks = described.reshape(-1, 3)[types.inverse].T
        after_emoji = numpy.roll(self.masks == STARTS, 1) & (self.masks == OPEN)
        self.masks[after_emoji] = STARTS
        run_lengths = numpy.array([len(part) for parts in runs for part in parts], dtype="int64")
        self.masks[ragged.starts_of(run_lengths)] = STARTS

    def ngrams(self) -> Iterator[tuple[int, ndarray]]:
        """For each length from 2, the key of the n-gram that starts at each character."""
        keys = self.hashes.astype("uint64")
        for length in range(2, min(LONGEST_ENTRY, len(keys)) + 1):
            keys = keys[:-1] * _MULTIPLIER + self.hashes[length - 1 :]
            yield length, keys

    def task(self, is_entry: Callable[[int, ndarray], ndarray]) -> Task:
        table = numpy.zeros((len(self.hashes) + LONGEST_ENTRY, len(COLUMNS)), dtype="uint32")
        table[: len(self.hashes), COLUMNS["word"]] = self.hashes
        table[: len(self.hashes), COLUMNS["shape"]] = self.shapes
        room = numpy.repeat(self.lengths, self.lengths) - ragged.positions_of(self.lengths)
        for length, keys in self.ngrams():  # longer matches overwrite shorter ones
            starts = numpy.flatnonzero(is_entry(length, keys) & (room[: len(keys)] >= length))
            table[starts, COLUMNS["hint1"]] = length
            table[starts[room[starts] > length] + length, COLUMNS["hint2"]] = length
            table[starts[:, None] + numpy.arange(1, length), COLUMNS["hint3"]] = length
        return Task(Batch(table[: len(self.hashes)], self.lengths), CHOICES, self.masks)


class Segmenter(StoredTokenizer):
    """Decides at each character whether a word starts, helped by hashes of the training words."""

    def __init__(self, vocab: Vocab) -> None:
        self.vocab = vocab
        self.model: LinearModel | None = None
        self.dictionary = KeyIndex([])

    def initialize(
        self,
        get_examples: Callable[[], Iterable[Example]],
        *,
        nlp: Language | None = None,
        pkuseg_model: str | None = None,
        pkuseg_user_dict: str | None = None,
    ) -> None:
        """The pkuseg settings are unused: spaCy passes them to any tokenizer for Chinese."""
        examples = examples_to_learn(get_examples, nlp, self.model is not None)
        if not (docs := [example.reference for example in examples]):
            return
        # A Doc that was made from words alone has spaces that its text never had.
        texts = ["".join(t.text for t in d) if d.has_unknown_spaces else d.text for d in docs]
        characters = Characters(texts)
        sizes = numpy.array(
            [len(part) for doc in docs for t in doc for part in t.text.split()], "int64"
        )
        word_length = numpy.zeros(len(characters.hashes), dtype="int64")
        word_length[ragged.starts_of(sizes)] = sizes
        entries = [keys[word_length[: len(keys)] == length] for length, keys in characters.ngrams()]
        self.dictionary = KeyIndex(numpy.concatenate([numpy.empty(0, "uint64"), *entries]))
        counts = numpy.append(numpy.bincount(self.dictionary.inverse), 0)

        def is_entry_elsewhere(length: int, keys: ndarray) -> ndarray:
            # Without this occurrence, or the model would never meet a word that is not listed.
            return counts[self.dictionary.find(keys)] > (word_length[: len(keys)] == length)

        self.model = labelling_model("characters", 2, Learning())
        characters.task(is_entry_elsewhere).fit(self.model, word_length > 0, EPOCHS)

    def __call__(self, text: str) -> Doc:
        return self._segment([text])[0]

    def pipe(self, texts: Iterable[str], batch_size: int = 1000) -> Iterator[Doc]:
        for batch in minibatch(texts, batch_size):
            yield from self._segment(batch)

    def _segment(self, texts: list[str]) -> list[Doc]:
        if self.model is None:
            raise DepgenError(
                "The segmenter has not been trained. Train the pipeline with `depgen train` or "
                "`spacy train`, or call `nlp.initialize(get_examples)`."
            )
        characters = Characters(texts)
        task = characters.task(lambda length, keys: self.dictionary.find(keys) >= 0)
        starts = ragged.split((task.predict(self.model) == 1).tolist(), characters.lengths)
        return [
            doc_from_cuts(self.vocab, text, compress(_offsets(text), own))
            for text, own in zip(texts, starts, strict=True)
        ]

    def _state(self) -> dict[str, Any]:
        return {"model": self.model, "dictionary": self.dictionary.keys}

    def _restore(self, state: dict[str, Any]) -> None:
        self.model, self.dictionary = state["model"], KeyIndex(state["dictionary"])


def _offsets(text: str) -> list[int]:
    return [i for i, character in enumerate(text) if not character.isspace()]
