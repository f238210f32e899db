"""An input file of any kind: raw text, a document, a table of texts or a treebank."""

import re
import warnings
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import Path

from ..errors import FormatError, check_choice
from . import docbin, raw_text, records
from .columns import conll, conll2009, iob, plus, sdp
from .columns.blocks import read_blocks
from .detection import SAMPLE_LINES, TABLE_FORMATS, TEXT, TREEBANK_FORMATS, detect_format
from .documents import kinds, markup, pdf, workbooks
from .files import MARK, STANDARD_STREAM, display_name, marked_lines, plain_suffix
from .sentence import Sentence

SAMPLE_CHARACTERS = 1_000_000
_TAG = re.compile(r"</(p|div|span|a|b|i|em|strong|li|td|h\d)>|<br ?/?>", re.IGNORECASE)


class Source:
    """A file that is read once, and whose format is known from the start."""

    def __init__(
        self,
        path: str | Path,
        encoding: str | None = None,
        format: str | None = None,
        text_field: str | None = None,
    ) -> None:
        self.path, self.name = path, display_name(path)
        self.file = "" if str(path) == STANDARD_STREAM else self.name
        self.text_field, self._is_told = text_field or records.TEXT_FIELD, format is not None
        self._docbin = Path(path) if docbin.is_docbin(path) and not format else None
        format = "conllu" if self._docbin else format or kinds.binary_format(path)
        is_binary = self._docbin or format in kinds.BINARY_FORMATS
        rest = iter(()) if is_binary else marked_lines(path, encoding)
        start, size = [], 0
        for line in islice(rest, SAMPLE_LINES):
            start.append(line)
            if (size := size + len(line)) > SAMPLE_CHARACTERS:
                break
        self._sample, self._marked = [x.lstrip(MARK) for x in start], chain(start, rest)
        self.lines = (line.lstrip(MARK) for line in self._marked)
        is_blank = not any(line.strip() for line in self._sample) and len(start) < SAMPLE_LINES
        self.is_empty = is_blank and not is_binary
        format = format or detect_format(self._sample, plain_suffix(path), self.name, text_field)
        self.format = known_format(format, TEXT, *TABLE_FORMATS, *kinds.FORMATS)
        if self.format in kinds.FORMATS:
            kinds.require_reader(self.format, self.name)

    @property
    def is_treebank(self) -> bool:
        return self.format in TREEBANK_FORMATS

    @property
    def is_table(self) -> bool:
        return self.format in (*TABLE_FORMATS, "workbook")

    def passages(self, one_per_line: bool = False) -> Iterator[raw_text.Passage]:
        """Of any file but a treebank. one_per_line: each line of plain text is one."""
        found: Iterable[raw_text.Passage]
        if self.format == TEXT:
            # A space takes the place of a byte-order mark, so that offsets still count it.
            lines = (x.lstrip(MARK).rjust(len(x)) for x in self._marked)
            found = raw_text.single_lines(lines) if one_per_line else raw_text.passages(lines)
        elif self.is_table:
            found = self.records()
        else:
            with kinds.reporting_damage(self.path, self.format):
                found = raw_text.of_paragraphs(self._paragraphs())
        if self.format in (TEXT, *TABLE_FORMATS) and not self._is_told:
            self._warn_of_tags()
        for passage in found:
            passage.file = self.file
            yield passage

    def _paragraphs(self) -> list[pdf.Paragraph]:
        if self.format == "pdf":
            return pdf.paragraphs(kinds.content_of(self.path), self.name)
        if self.format == "docx":
            texts = markup.word_paragraphs(kinds.content_of(self.path))
        else:
            read = markup.html_paragraphs if self.format == "html" else markup.markdown_paragraphs
            texts = read("\n".join(self.lines))
        return [(text, []) for text in texts]

    def _warn_of_tags(self) -> None:
        if tag := next(filter(None, map(_TAG.search, self._sample)), None):
            advice = "Pass --input-format html" if self.format == TEXT else "Take them out first"
            warnings.warn(
                f"{self.name} holds tags such as {tag[0]}, which are read as words. {advice}.",
                stacklevel=2,
            )

    def records(self) -> Iterator[records.Record]:
        if self.format == "workbook":
            with kinds.reporting_damage(self.path, self.format):
                yield from workbooks.records(
                    kinds.content_of(self.path), self.name, self.text_field
                )
        elif self.format == "jsonl":
            yield from records.read_json_lines(self.lines, self.name, self.text_field)
        else:
            tabs = self.format == "tsv"
            yield from records.read_table(self.lines, self.name, self.text_field, tabs)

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
