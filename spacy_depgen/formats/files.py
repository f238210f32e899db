"""The one place where text files are opened, however they were saved."""

import bz2
import codecs
import gzip
import io
import lzma
import os
import sys
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO, Any

from ..errors import DepgenError, FormatError

STANDARD_STREAM = "-"
MAX_LINE = 10_000_000  # characters

_COMPRESSIONS: dict[str, tuple[tuple[bytes, ...], Any]] = {
    ".gz": ((b"\x1f\x8b",), gzip),
    ".xz": ((b"\xfd7zXZ\x00",), lzma),
    ".bz2": (tuple(b"BZh%d1AY" % level for level in range(1, 10)), bz2),
}
BINARY_KINDS = {
    b"%PDF-": "a PDF. Take its text out first, with pdftotext for example",
    b"PK\x03\x04": "a ZIP archive, such as a DOCX, XLSX or ODT file. Save it as text or CSV first",
    b"\xd0\xcf\x11\xe0": "a DOC or XLS file. Save it as text or CSV first",
    b"\x89PNG": "a PNG picture, which holds no text",
    b"\xff\xd8\xff": "a JPEG picture, which holds no text",
    b"PAR1": "a Parquet file. Save it as JSON Lines or CSV first",
}
_BYTE_ORDER_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
    ((codecs.BOM_UTF8,), "utf-8"),
)


def display_name(path: str | Path) -> str:
    return "standard input" if str(path) == STANDARD_STREAM else str(path)


def plain_suffix(path: str | Path) -> str:
    """'.conllu' for 'a.conllu.gz'."""
    suffixes = [suffix.lower() for suffix in Path(path).suffixes]
    return next((suffix for suffix in reversed(suffixes) if suffix not in _COMPRESSIONS), "")


def read_lines(path: str | Path, encoding: str | None = None) -> Iterator[str]:
    """The lines of a plain or compressed file, or of standard input, without their endings."""
    source, number = display_name(path), 0
    with ExitStack() as stack:
        try:
            text = _open_text(path, encoding, stack)
            while line := text.readline(MAX_LINE + 1):
                number += 1
                if problem := _problem_in(line, text.encoding):
                    raise FormatError(source, number, problem)
                # Files that were joined with `cat` have byte-order marks in the middle.
                yield line.removesuffix("\n").lstrip("\ufeff").rstrip("\x1a")
        except UnicodeError:
            raise FormatError(source, None, _wrong_encoding(text.encoding)) from None
        except (EOFError, lzma.LZMAError, zlib.error, OSError) as error:
            cause = getattr(error, "strerror", None) or f"damaged compressed data ({error})"
            raise FormatError(source, None, cause) from None


def open_bytes(path: str | Path, stack: ExitStack) -> io.BufferedReader:
    """Decompressed, if it is compressed."""
    stream: Any = sys.stdin.buffer
    if str(path) != STANDARD_STREAM:
        stream = stack.enter_context(open(path, "rb"))  # noqa: SIM115
    if not hasattr(stream, "peek"):
        stream = io.BufferedReader(stream)
    for signatures, module in _COMPRESSIONS.values():
        if stream.peek(8).startswith(signatures):
            stream = io.BufferedReader(stack.enter_context(module.open(stream)))
    return stream


def _open_text(path: str | Path, encoding: str | None, stack: ExitStack) -> io.TextIOWrapper:
    stream = open_bytes(path, stack)
    start = stream.peek(4096)[:4096]
    for signature, what in BINARY_KINDS.items():
        if start.startswith(signature) and (b"\0" in start or not start.isascii()):
            raise FormatError(display_name(path), None, f"this is {what}")
    try:
        encoding = _detect_encoding(start, encoding)
        text = io.TextIOWrapper(stream, encoding, errors="surrogateescape")
    except LookupError:
        raise DepgenError(f"Unknown text encoding '{encoding}'.") from None
    stack.callback(lambda: text.closed or text.detach())  # leaves standard input open
    return text


def _detect_encoding(start: bytes, requested: str | None) -> str:
    for marks, encoding in _BYTE_ORDER_MARKS:
        if start.startswith(marks):
            return encoding
    if requested:
        return requested
    has_bare_lines = start.count(b"\n") > 1 and b"\n\0" not in start and start.count(b"\0\n") < 2
    if has_bare_lines and start.count(0) < start.count(b" "):
        return "utf-8"  # with a stray zero byte, which is reported as such
    # UTF-16 without a mark: the zero bytes of spaces and line ends all fall on one side.
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > 4 * min(even, odd) + len(start) // 100:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


def _problem_in(line: str, encoding: str) -> str | None:
    if len(line) > MAX_LINE:
        return f"the line is longer than {MAX_LINE:,} characters"
    if "\0" in line:
        return "a zero byte, so this is not text. If it is UTF-16 or UTF-32, pass --encoding"
    try:
        line.encode()
    except UnicodeEncodeError:  # undecodable bytes were kept as surrogates, to learn the line
        return _wrong_encoding(encoding)
    return None


def _wrong_encoding(encoding: str) -> str:
    return (
        f"not valid {encoding.upper()}. Name the file's encoding with --encoding, "
        "for example --encoding windows-1252 or --encoding gb18030"
    )


@contextmanager
def replacing(path: str | Path) -> Iterator[Path]:
    """A temporary file that takes the place of `path` if the block succeeds."""
    target = Path(path)
    if target.is_dir():
        raise DepgenError(f"Cannot write to {path}: it is a folder.")
    if target.exists() and not target.is_file():  # a pipe or a device
        yield target
        return
    target = target.resolve()
    target.parent.mkdir(parents=True, exist_ok=True)
    temporary = target.with_name(f".{target.name}.{os.getpid()}.partial")
    try:
        yield temporary
        if target.exists():
            temporary.chmod(target.stat().st_mode)
        temporary.replace(target)
    finally:
        temporary.unlink(missing_ok=True)


@contextmanager
def open_output(path: str | Path | None, encoding: str = "utf-8") -> Iterator[IO[str]]:
    """UTF-8 output, compressed if the name says so. A file appears whole or not at all."""
    if path is None or str(path) == STANDARD_STREAM:
        if sys.stdout is None:
            raise DepgenError("Standard output is closed. Name a file with --output.")
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8")
        yield sys.stdout
        sys.stdout.flush()
        return
    module = _COMPRESSIONS.get(Path(path).suffix, ((), io))[1]
    with (
        replacing(path) as temporary,
        module.open(temporary, "wt", encoding=encoding, newline="\n") as stream,
    ):
        yield stream
