"""Characters that a pipeline reads as others, such as traditional Chinese ones as simplified."""

from pathlib import Path

import numpy

from ...errors import FormatError
from ...formats.files import read_lines
from ...text.words import FORM, Words

CACHE_SIZE = 200_000


def read_variants(path: str | Path | None) -> dict[str, str]:
    """Each line has a character, and the one to read in its place. OpenCC's tables are such."""
    variants = {}
    for number, line in enumerate(read_lines(path) if path else (), 1):
        if (fields := line.split()) and not line.startswith("#"):
            if len(fields) < 2 or len(fields[0]) != 1 or len(fields[1]) != 1:
                raise FormatError(str(path), number, "expected two characters, divided by a tab")
            variants[fields[0]] = fields[1]
    return variants


class Folder:
    def __init__(self, variants: dict[str, str]) -> None:
        self.variants, self._table = variants, str.maketrans(variants)
        self._unchanged: set[int] = set()  # which nearly all forms are

    def __call__(self, words: Words) -> Words:
        forms, strings, folded = words.values[:, FORM].tolist(), words.vocab.strings, {}
        if len(self._unchanged) > CACHE_SIZE:
            self._unchanged = set()
        for form in set(forms).difference(self._unchanged):
            if self.variants.keys().isdisjoint(text := strings[form]):
                self._unchanged.add(form)
            else:
                folded[form] = strings.add(text.translate(self._table))
        if not folded:
            return words
        values = words.values.copy()
        values[:, FORM] = numpy.array(list(map(folded.get, forms, forms)), "uint64")
        return words.with_values(values)
