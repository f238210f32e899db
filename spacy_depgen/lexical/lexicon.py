"""The one type behind every kind of lexical generalization."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy

from .. import storage
from ..errors import DepgenError
from ..formats.files import replacing
from ..text.normalization import compose
from .word_classes import NAMES, code_of, own_code_of

# A word with its part of speech, which is "" for an entry that holds for any.
Key = tuple[str, str]
Entry = Sequence[tuple[str, float]]

UNKNOWN_CLASS, PROPER_CLASS = "<unknown>", "<proper noun>"


@storage.storable("lexicon")
class Lexicon:
    """Words mapped to weighted classes: other words, clusters or senses.

    Args:
        entries: By word or by (word, part of speech), the (class, weight) pairs.
        similarities: The weights are similarities to neighbours, not a word's probabilities.
        unknown: The parts of speech whose unlisted words share one class. Other unlisted words
            stand for themselves.
        merge_proper_nouns: All proper nouns share one class.
        excluded: Words that always stand for themselves, such as auxiliaries.
        by_form: The words are forms in lower case, each with a coarse class and then a fine one.
        own_tags: UD tags that would share a class, such as DET and PRON, are kept apart.

    Examples:
        >>> lexicon = Lexicon({("avocat", "NOUN"): [("fruit", 0.25), ("juriste", 0.75)]})
        >>> lexicon.get("avocat")
        {'NOUN': [('juriste', 0.75), ('fruit', 0.25)]}
    """

    by_form = False

    def __init__(
        self,
        entries: Mapping[Any, Entry] | Iterable[tuple[Any, Entry]],
        *,
        similarities: bool = False,
        unknown: Sequence[str] = (),
        merge_proper_nouns: bool = False,
        excluded: Sequence[str] = (),
        by_form: bool = False,
        own_tags: bool = False,
    ) -> None:
        self.by_form = by_form
        self.similarities, self.merge_proper_nouns = similarities, merge_proper_nouns
        self.unknown, self.excluded = [NAMES[code_of(tag)] for tag in unknown], list(excluded)
        self.words: list[str] = []
        numbers: dict[str, int] = {}
        codes, sizes, members, weights = [], [], [], []
        for key, entry in entries.items() if isinstance(entries, Mapping) else entries:
            word, tag = (key, "") if isinstance(key, str) else key
            if ranked := sorted(entry, key=lambda pair: -pair[1]):
                self.words.append(compose(word))
                codes.append(own_code_of(tag) if own_tags else code_of(tag))
                sizes.append(len(ranked))
                members += [numbers.setdefault(compose(name), len(numbers)) for name, _ in ranked]
                weights += [weight for _, weight in ranked]
        self.classes = list(numbers)
        self.codes, self.sizes = numpy.array(codes, "uint8"), numpy.array(sizes, "int32")
        self.members, self.weights = numpy.array(members, "int32"), numpy.array(weights, "float32")
        if not (numpy.isfinite(self.weights) & (self.weights > 0)).all():
            raise DepgenError("A lexicon's weights must be positive and finite.")
        if by_form and (self.sizes != 2).any():
            raise DepgenError("In a lexicon by form, each word has a coarse class and a fine one.")

    def __len__(self) -> int:
        return len(self.words)

    def items(self) -> Iterator[tuple[Key, list[tuple[str, float]]]]:
        """Each (word, part of speech) with its classes, heaviest first."""
        ends = numpy.cumsum(self.sizes).tolist()
        for word, code, start, end in zip(self.words, self.codes, [0, *ends], ends, strict=False):
            pairs = zip(
                self.members[start:end].tolist(), self.weights[start:end].tolist(), strict=True
            )
            yield (word, NAMES[code]), [(self.classes[member], weight) for member, weight in pairs]

    def get(self, word: str) -> dict[str, list[tuple[str, float]]]:
        """The word's entries, by part of speech."""
        return {tag: entry for (listed, tag), entry in self.items() if listed == compose(word)}

    def to_disk(self, path: str | Path) -> None:
        """Save it as one file, which appears whole or not at all."""
        with replacing(path) as temporary:
            temporary.write_bytes(storage.dumps(self))

    @classmethod
    def from_disk(cls, path: str | Path) -> "Lexicon":
        """Open a file from `to_disk` or from `depgen lexicon`."""
        if not Path(path).is_file():
            raise DepgenError(f"There is no lexicon at {path}. Build one with `depgen lexicon`.")
        lexicon = storage.loads(Path(path).read_bytes(), str(path))
        if not isinstance(lexicon, cls):
            raise DepgenError(f"{path} is not a lexicon.")
        return lexicon
