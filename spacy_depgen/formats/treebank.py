"""Reading and writing treebanks a sentence at a time."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import Path

from ..errors import DepgenError, FormatError, check_choice
from . import docbin, records
from .columns import conll, conll2009, iob, plus, sdp
from .columns.blocks import read_blocks
from .columns.conformance import NUMBER, for_conllu, for_conllx
from .detection import SAMPLE_LINES, TABLE_FORMATS, TEXT, TREEBANK_FORMATS, detect_format
from .files import STANDARD_STREAM, display_name, open_output, plain_suffix, read_lines
from .sentence import Sentence


class Source:
    """A file that is read once, and whose format is known from the start."""

    def __init__(
        self,
        path: str | Path,
        encoding: str | None = None,
        format: str | None = None,
        text_field: str | None = None,
    ) -> None:
        self.name, self.text_field = display_name(path), text_field or records.TEXT_FIELD
        self.file = "" if str(path) == STANDARD_STREAM else str(path)
        self._docbin = Path(path) if docbin.is_docbin(path) and not format else None
        rest = iter(()) if self._docbin else read_lines(path, encoding)
        sample, size = [], 0
        for line in islice(rest, SAMPLE_LINES):
            sample.append(line)
            if (size := size + len(line)) > 1_000_000:
                break
        is_blank = not any(line.strip() for line in sample) and len(sample) < SAMPLE_LINES
        self.is_empty = is_blank and not self._docbin
        format = "conllu" if self._docbin else format
        format = format or detect_format(sample, plain_suffix(path), self.name, text_field)
        self.format = known_format(format, TEXT, *TABLE_FORMATS)
        self._sample, self.lines = sample, chain(sample, rest)

    @property
    def is_treebank(self) -> bool:
        return self.format in TREEBANK_FORMATS

    def records(self) -> Iterator[records.Record]:
        if self.format == "jsonl":
            return records.read_json_lines(self.lines, self.name, self.text_field)
        return records.read_table(self.lines, self.name, self.text_field, self.format == "tsv")

    def sentences(self) -> Iterator[Sentence]:
        if self._docbin:
            yield from docbin.read(self._docbin)
        elif not (self.is_treebank or self.is_empty):
            raise FormatError(
                self.name, 1, "this is not a treebank: expected a row of columns for each word"
            )
        if self.format == "iob":
            yield from iob.read(self.lines, self.name)
        columns = plus.columns_in(self._sample) if self.format.startswith("conllu") else None
        is_layered = bool(columns and plus.has_layers(self._sample, columns))
        for block in read_blocks(self.lines, self.name):
            if self.format.startswith("sdp"):
                sentence = sdp.parse_block(block, has_frames=self.format == "sdp2015")
            elif self.format == "conll2009":
                sentence = conll2009.parse_block(block)
            elif columns := plus.columns_in(block.comments) or columns:
                sentence = conll.parse_block(plus.as_ten_columns(block, columns, is_layered), False)
                sentence.extra_columns = plus.extra_columns(columns)
            else:
                sentence = conll.parse_block(block, require_tree=self.format.startswith("conllu"))
            sentence.format = self.format
            yield sentence


def known_format(name: str, *others: str) -> str:
    """The format's own name. It may also be given by its usual suffix."""
    # A tree in a row per arc is CoNLL-X, so one format serves that suffix for both.
    name = {"conll": "semeval16", "sdp": "sdp2015"}.get(name, name)
    check_choice("format", name, dict.fromkeys((*TREEBANK_FORMATS, *others)))
    return name


def read(
    path: str | Path, *, encoding: str | None = None, format: str | None = None
) -> Iterator[Sentence]:
    """Read a treebank, a sentence at a time.

    Args:
        path: A plain or compressed file, a DocBin, or "-" for standard input.
        encoding: Needed only if it is neither UTF-8 nor UTF-16.
        format: "conllu", "conllup", "conllx", "conll2009", "semeval16", "sdp2014", "sdp2015" or
            "iob". By default it is told from the content.

    Returns:
        The sentences. A malformed one raises `DepgenError`, with its line.

    Examples:
        >>> next(read("assets/samples/fr.conllu")).words[0].form
        'Le'
    """
    return Source(path, encoding, format).sentences()


def render(sentence: Sentence, format: str, completed: bool = True) -> str:
    """Its number is left as NUMBER, since sentences may be rendered apart and in any order.

    completed: add what CoNLL-U requires even to a sentence that was read from CoNLL-U.
    """
    if format.startswith("sdp"):
        lines = sdp.sdp_lines(sentence, NUMBER, has_frames=format == "sdp2015")
    elif format == "iob":
        lines = iob.lines(sentence)
    elif format == "conll2009":
        lines = conll2009.lines(sentence)
    elif format.startswith("conllu"):
        is_as_read = not completed and sentence.format == format
        lines = conll.conllu_lines(sentence if is_as_read else for_conllu(sentence))
        lines = plus.plus_lines(lines, sentence.extra_columns) if format == "conllup" else lines
    else:
        lines = (conll.conllx_lines if format == "conllx" else conll.semeval_lines)(
            for_conllx(sentence)
        )
    return "\n".join(lines) + "\n\n"


def write(sentences: Iterable[Sentence], path: str | Path | None, format: str = "conllu") -> None:
    """Write a treebank. Sentences that were read in the same format are written as they came.

    Args:
        sentences: From `read` or `from_doc`.
        path: A file, which appears whole or not at all, or None for standard output.
        format: As for `read`.

    Examples:
        >>> write(read("assets/samples/fr.conllu"), "copy.conll", "conllx")
    """
    format = known_format(format)
    write_rendered((render(sentence, format, False) for sentence in sentences), path, format)


def write_rendered(sentences: Iterable[str], path: str | Path | None, format: str) -> None:
    with open_output(path) as stream:
        header = None
        for number, text in enumerate(sentences, 1):
            if format == "sdp2015" and number == 1:
                stream.write(sdp.HEADER_2015 + "\n")
            if format == "conllup" and number == 1:
                header = text.partition("\n")[0] + "\n"
            elif header and not text.startswith(header):
                raise DepgenError("The inputs have different columns. Write --format conllu.")
            elif header:
                text = text.removeprefix(header)
            stream.write(text.replace(NUMBER, str(number)))
