"""Reading and writing treebanks a sentence at a time."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import Path

from ..errors import FormatError, check_choice
from . import conll, sdp
from .blocks import read_blocks
from .detection import SAMPLE_LINES, TEXT, TREEBANK_FORMATS, detect_format
from .files import display_name, open_output, plain_suffix, read_lines
from .sentence import Sentence

NUMBER = "\0number\0"  # no text file holds a zero byte


class Source:
    """A file that is read once, and whose format is known from the start."""

    def __init__(
        self, path: str | Path, encoding: str | None = None, format: str | None = None
    ) -> None:
        self.name = display_name(path)
        rest = read_lines(path, encoding)
        sample, size = [], 0
        for line in islice(rest, SAMPLE_LINES):
            sample.append(line)
            if (size := size + len(line)) > 1_000_000:
                break
        self.is_empty = not any(line.strip() for line in sample) and len(sample) < SAMPLE_LINES
        self.format = known_format(format or detect_format(sample, plain_suffix(path)), TEXT)
        self.lines = chain(sample, rest)

    def sentences(self) -> Iterator[Sentence]:
        if self.format == TEXT and not self.is_empty:
            raise FormatError(
                self.name, 1, "this is not a treebank: expected a row of columns for each word"
            )
        for block in read_blocks(self.lines, self.name):
            if self.format.startswith("sdp"):
                yield sdp.parse_block(block, has_frames=self.format == "sdp2015")
            else:
                yield conll.parse_block(block, require_tree=self.format == "conllu")


def known_format(name: str, *others: str) -> str:
    """The format's own name. It may also be given by its usual suffix."""
    # A tree in a row per arc is CoNLL-X, so one format serves that suffix for both.
    name = {"conll": "semeval16", "sdp": "sdp2015"}.get(name, name)
    check_choice("format", name, (*TREEBANK_FORMATS, *others))
    return name


def read(
    path: str | Path, *, encoding: str | None = None, format: str | None = None
) -> Iterator[Sentence]:
    """The sentences of a treebank file, or of standard input for "-"."""
    return Source(path, encoding, format).sentences()


def render(sentence: Sentence, format: str) -> str:
    """Its number is left as NUMBER, since sentences may be rendered apart and in any order."""
    if format.startswith("sdp"):
        lines = sdp.sdp_lines(sentence, NUMBER, has_frames=format == "sdp2015")
    else:
        lines = _CONLL_WRITERS[format](sentence)
    return "\n".join(lines) + "\n\n"


_CONLL_WRITERS = {
    "conllu": conll.conllu_lines,
    "conllx": conll.conllx_lines,
    "semeval16": conll.semeval_lines,
}


def write(sentences: Iterable[Sentence], path: str | Path | None, format: str = "conllu") -> None:
    """Write to a file, which appears whole or not at all, or to standard output for None."""
    format = known_format(format)
    write_rendered((render(sentence, format) for sentence in sentences), path, format)


def write_rendered(sentences: Iterable[str], path: str | Path | None, format: str) -> None:
    with open_output(path) as stream:
        for number, text in enumerate(sentences, 1):
            if format == "sdp2015" and number == 1:
                stream.write(sdp.HEADER_2015 + "\n")
            stream.write(text.replace(NUMBER, str(number)))
