"""Characters that a pipeline reads as others, such as traditional Chinese ones as simplified."""

from pathlib import Path

import numpy

from ...errors import FormatError
from ...formats.files import read_lines
from ...text._index import KeyIndex
from ...text.words import FORM, Words


def read_variants(path: str | Path | None) -> dict[str, str]:
    """Each line has a character, and the one to read in its place. OpenCC's tables are such."""
    variants = {}
    for number, line in enumerate(read_lines(path) if path else (), 1):
        if (fields := line.split()) and not line.startswith("#"):
            if len(fields) < 2 or len(fields[0]) != 1 or len(fields[1]) != 1:
                raise FormatError(str(path), number, "expected two characters, divided by a tab")
            variants[fields[0]] = fields[1]
    return variants


def folded_words(words: Words, variants: dict[str, str]) -> Words:
    forms, strings = KeyIndex(words.values[:, FORM]), words.vocab.strings
    texts = (strings[form] for form in forms.keys.tolist())
    folded = [strings.add("".join([variants.get(c, c) for c in text])) for text in texts]
    values = words.values.copy()
    values[:, FORM] = numpy.array(folded, dtype="uint64")[forms.inverse]
    return words.with_values(values)
