"""Many training sentences as arrays on disk, from which a batch is taken without making a Doc."""

import tempfile
from collections import defaultdict
from collections.abc import Iterable

import numpy
from numpy import ndarray

from ..text import ragged
from ..text.words import Words
from .gold import Gold
from .targets import Targets

_COLUMNS = ("heads", "labels", "tokens", "treebanks", "certainty")


class _Spool:
    """An array that grows in a temporary file, and is then mapped into memory."""

    def __init__(self) -> None:
        self._file = tempfile.TemporaryFile()  # noqa: SIM115 (it is closed by `finished`)

    def append(self, rows: ndarray) -> None:
        self._file.write(rows.tobytes())
        self._empty = rows[:0].copy()

    def finished(self) -> ndarray:
        with self._file as file:
            file.flush()
            if not file.tell():
                return self._empty
            mapped = numpy.memmap(file, self._empty.dtype, "r")
        return numpy.asarray(mapped).reshape(-1, *self._empty.shape[1:])


class MappedDataset:
    """Of parts whose targets have been read."""

    def __init__(self, parts: Iterable[Gold]) -> None:
        spools: dict[object, _Spool] = defaultdict(_Spool)
        self._places: dict[str, int] = {}
        for part in parts:
            self.vocab, lengths = part.words.vocab, part.words.lengths
            columns: dict[object, ndarray] = {name: getattr(part, name) for name in _COLUMNS}
            columns |= {"values": part.words.values, "lengths": lengths}
            for key, (rows, known, self._places[key]) in part.targets.items():
                sentences, rows = ragged.owners(lengths)[rows[:, 0]], rows.copy()
                rows[:, 0] = ragged.positions_of(lengths)[rows[:, 0]]
                counts = numpy.bincount(sentences, minlength=len(lengths))
                columns |= {(key, "rows"): rows, (key, "known"): known, (key, "counts"): counts}
            for name, column in columns.items():
                spools[name].append(column)
        self._arrays = {name: spool.finished() for name, spool in spools.items()}
        self.lengths = self._arrays["lengths"]
        self._starts = {key: ragged.starts_of(self._arrays[key, "counts"]) for key in self._places}
        self._first_words = ragged.starts_of(self.lengths)

    def take(self, sentences: ndarray) -> Gold:
        arrays, lengths = self._arrays, self.lengths[sentences]
        words = self._first_words[sentences].repeat(lengths) + ragged.positions_of(lengths)
        columns = (arrays[name][words] for name in _COLUMNS)
        gold = Gold((), Words(self.vocab, arrays["values"][words], lengths), *columns)
        for key, places in self._places.items():
            counts = arrays[key, "counts"][sentences]
            chosen = self._starts[key][sentences].repeat(counts) + ragged.positions_of(counts)
            rows = arrays[key, "rows"][chosen]
            rows[:, 0] += ragged.starts_of(lengths).repeat(counts)
            gold.targets[key] = Targets(rows, arrays[key, "known"][words], places)
        return gold
