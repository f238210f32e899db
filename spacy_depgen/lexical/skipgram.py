"""Training word vectors.

No maintained library has the structured variant, and the plain one is the same loop with one table.
"""

import tempfile
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy
from spacy import attrs
from spacy.tokens import Doc
from tqdm import tqdm

from ..errors import DepgenError
from ..text import ragged
from ..text._index import KeyIndex
from ..text.words import read_columns, row_keys
from . import _skipgram
from .vectors import WordVectors
from .word_classes import NAMES, codes_of

CHUNK = 200_000  # words
NOISE_SIZE = 1 << 20
RATE = 0.035
_COLUMNS = [attrs.ORTH, attrs.LEMMA, attrs.POS, attrs.TAG, attrs.IS_SPACE, attrs.SENT_START]


@dataclass(frozen=True)
class Settings:
    structured: bool = False
    window: int = 2
    width: int = 64
    epochs: int = 3
    min_count: int = 5
    negatives: int = 5
    subsample: float = 1e-3  # words more frequent than this are thinned out; 0 keeps all

    def __post_init__(self) -> None:
        if min(self.window, self.width, self.epochs, self.negatives) < 1 or self.width % 16:
            raise DepgenError(
                "The window and epochs must be positive, and the width a multiple of 16."
            )


class NumberedText:
    """A corpus as word numbers in a temporary file, so that it is tokenized once and not held."""

    def __init__(self, batches: Iterable[Sequence[Doc]], lemmas: bool, with_pos: bool) -> None:
        self.with_pos, self.keys = with_pos, list[str]()
        self._file = tempfile.TemporaryFile()  # noqa: SIM115 (it lasts as long as this object)
        self._counts = numpy.zeros(0, dtype="int64")
        numbers: dict[int, int] = {}
        for docs in batches:
            vocab = docs[0].vocab
            forms, found, pos, tags, is_space, starts = read_columns(docs, _COLUMNS).T
            words = numpy.where(found, found, forms) if lemmas else forms
            codes = codes_of(pos, tags, vocab) * with_pos
            types = KeyIndex(row_keys(numpy.column_stack([words, codes])))
            for key, i in zip(types.keys.tolist(), types.first.tolist(), strict=True):
                if key not in numbers:
                    numbers[key] = len(self.keys)
                    self.keys.append(vocab.strings[words[i]] + f"/{NAMES[codes[i]]}" * with_pos)
            text = numpy.array([numbers[key] for key in types.keys.tolist()], "int32")[
                types.inverse
            ]
            kept = is_space == 0
            counts = numpy.bincount(text[kept], minlength=len(self.keys))
            counts[: len(self._counts)] += self._counts
            self._counts = counts
            sentences = ragged.run_lengths(numpy.cumsum(starts == 1)[kept])
            self._file.write(numpy.insert(text[kept], numpy.cumsum(sentences), -1).tobytes())
        self._file.flush()

    def train(self, settings: Settings) -> WordVectors:
        order = numpy.argsort(-self._counts, kind="stable")
        order = order[self._counts[order] >= max(settings.min_count, 1)]
        if len(order) < 2:
            raise DepgenError(
                f"Fewer than two words occur {settings.min_count} times. Use more text."
            )
        counts, generator = self._counts[order], numpy.random.default_rng(0)
        # Rare words share one row, so that their neighbours stay at their true offsets.
        rows = numpy.full(len(self.keys) + 1, len(order), dtype="int32")
        rows[order], rows[-1] = numpy.arange(len(order)), -1
        excess = (
            settings.subsample * counts.sum() / counts if settings.subsample else 1 + 0 * counts
        )
        keep = numpy.append(numpy.sqrt(excess) + excess, 1).astype("float32")
        shares = numpy.cumsum(counts**0.75)
        noise = shares.searchsorted(
            numpy.linspace(0, shares[-1], NOISE_SIZE, endpoint=False)
        ).astype("int32")
        shape = len(keep), settings.width
        vectors = (generator.random(shape, dtype="float32") - 0.5) / settings.width
        contexts = numpy.zeros(
            (2 * settings.window if settings.structured else 1, *shape), "float32"
        )
        size = self._file.seek(0, 2) // 4
        chunks = [
            i for _ in range(settings.epochs) for i in generator.permutation(range(0, size, CHUNK))
        ]
        rates = numpy.linspace(RATE, 0, len(chunks) + 1)
        for step, start in enumerate(tqdm(chunks, disable=None, delay=1, leave=False)):
            self._file.seek(4 * start)
            text = rows[numpy.frombuffer(self._file.read(4 * CHUNK), dtype="int32")]
            arrays = vectors, contexts, text, keep, noise
            _skipgram.train(
                *arrays, settings.window, settings.negatives, rates[step], rates[step + 1], step
            )
        return WordVectors([self.keys[i] for i in order], vectors[:-1], self.with_pos)
