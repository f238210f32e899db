"""Word vectors as a lexicon's source: ours, any spaCy pipeline's, or a word2vec file."""

import zlib
from collections.abc import Collection, Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

import numpy
import spacy
from numpy import ndarray
from spacy.vectors import Vectors

from ..errors import DepgenError, FormatError
from ..formats.files import open_bytes, plain_suffix, read_lines
from .lexicon import Entry, Key, Lexicon
from .neighbours import BLOCK, nearest

POS_KEYS = "depgen_pos_keys"  # in a pipeline's meta: its vectors' keys are word/POS


@dataclass(frozen=True)
class WordVectors:
    keys: list[str]  # the commonest first
    data: ndarray
    with_pos: bool = False

    @classmethod
    def load(cls, source: str, limit: int, encoding: str | None = None) -> "WordVectors":
        if Path(source).is_file():
            keys, rows = [], []
            read = (
                _read_binary(source)
                if plain_suffix(source) == ".bin"
                else _read_text(source, encoding)
            )
            for _, (key, row) in zip(range(limit), read, strict=False):
                keys.append(key)
                rows.append(row)
            if not keys:
                raise FormatError(source, None, "there are no vectors")
            return cls(keys, numpy.stack(rows))
        nlp = spacy.load(source, enable=[])
        table, strings = nlp.vocab.vectors, nlp.vocab.strings
        if not table.size or table.mode != "default":
            raise DepgenError(f"The pipeline '{source}' has no table of word vectors.")
        pairs = list(table.key2row.items())[:limit]
        data = numpy.asarray(table.data)[[row for _, row in pairs]]
        return cls([strings[key] for key, _ in pairs], data, bool(nlp.meta.get(POS_KEYS)))

    def to_disk(self, folder: Path, lang: str) -> None:
        nlp = spacy.blank(lang)
        keys = [nlp.vocab.strings.add(key) for key in self.keys]
        nlp.vocab.vectors = Vectors(strings=nlp.vocab.strings, data=self.data, keys=keys)
        nlp.meta[POS_KEYS] = self.with_pos
        nlp.to_disk(folder)

    def thesaurus(self, neighbours: int = 32, targets: Collection[str] | None = None) -> Lexicon:
        """Each word's nearest by cosine. targets: the only words that may be neighbours."""
        return Lexicon(self._entries(neighbours, targets), similarities=True, own_tags=True)

    def _entries(self, count: int, targets: Collection[str] | None) -> Iterator[tuple[Key, Entry]]:
        unit = self.data / (numpy.linalg.norm(self.data, axis=1, keepdims=True) + 1e-30)
        groups: dict[str, dict[str, int]] = {}
        for row, key in enumerate(self.keys):
            word, _, tag = key.rpartition("/") if self.with_pos else (key, "", "")
            groups.setdefault(tag, {})[word] = row
        for tag, rows in groups.items():
            words, allowed = list(rows), [w for w in rows if targets is None or w in targets]
            others = unit[[rows[word] for word in allowed]].T
            for start in range(0, len(words) if allowed else 0, BLOCK):
                block = words[start : start + BLOCK]
                found = nearest(
                    unit[[rows[word] for word in block]] @ others, block, allowed, count
                )
                yield from zip(((word, tag) for word in block), found, strict=True)


def _read_text(path: str, encoding: str | None) -> Iterator[tuple[str, ndarray]]:
    width = 0
    for number, line in enumerate(read_lines(path, encoding), 1):
        fields = [field for field in line.replace("\t", " ").split(" ") if field]
        if not width and len(fields) == 2 and all(map(str.isdigit, fields)):
            width = int(fields[1])  # the header, which GloVe's files lack
        elif fields:
            width = width or len(fields) - 1
            try:
                row = numpy.array(fields[1:][-width:], dtype="float32")
            except ValueError:
                row = numpy.empty(0)
            if not 0 < len(row) == width or not numpy.isfinite(row).all():
                raise FormatError(path, number, f"expected a word and {width} numbers")
            yield " ".join(fields[:-width]), row


def _read_binary(path: str) -> Iterator[tuple[str, ndarray]]:
    with ExitStack() as stack:
        stream = open_bytes(path, stack)
        try:
            count, width = map(int, stream.readline(100).split())
            for _ in range(count):
                word = bytearray()
                while (byte := stream.read(1)) not in (b" ", b""):
                    word += byte
                row = numpy.frombuffer(stream.read(4 * width), dtype="<f4", count=width)
                yield word.decode(errors="replace").strip(), numpy.nan_to_num(row)
        except (ValueError, EOFError, zlib.error):
            raise FormatError(path, None, "not a whole file in word2vec's binary format") from None
