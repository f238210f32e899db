"""The one place where text files are opened, however they were saved."""

import bz2
import codecs
import gzip
import io
import lzma
import os
import sys
import warnings
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO, Any

from ..errors import DepgenError, FormatError
from . import encodings
from .scratch import scratch_beside

STANDARD_STREAM = "-"
MARK = "\ufeff"  # of byte order
MAX_LINE = 10_000_000  # characters

_COMPRESSIONS: dict[str, tuple[tuple[bytes, ...], Any]] = {
    ".gz": ((b"\x1f\x8b",), gzip),
    ".xz": ((b"\xfd7zXZ\x00",), lzma),
    ".bz2": (tuple(b"BZh%d1AY" % level for level in range(1, 10)), bz2),
}
BINARY_KINDS = {
    b"%PDF-": "a PDF, which can only be read from a file",
    b"PK\x03\x04": "a ZIP archive, and no whole DOCX or XLSX file. Unpack it first",
    b"\xd0\xcf\x11\xe0": "a DOC file, or one with a password. Save it as a plain DOCX first",
    b"\x89PNG": "a PNG picture, which holds no text",
    b"\xff\xd8\xff": "a JPEG picture, which holds no text",
    b"PAR1": "a Parquet file. Save it as JSON Lines or CSV first",
}


def display_name(path: str | Path) -> str:
    """The bytes of a name that are not UTF-8 are spelled out, since no output could hold them."""
    name = os.fsencode(path).decode(sys.getfilesystemencoding(), "backslashreplace")
    return "standard input" if name == STANDARD_STREAM else name


def plain_suffix(path: str | Path) -> str:
    """'.conllu' for 'a.conllu.gz'."""
    suffixes = [suffix.lower() for suffix in Path(path).suffixes]
    return next((suffix for suffix in reversed(suffixes) if suffix not in _COMPRESSIONS), "")


def read_lines(path: str | Path, encoding: str | None = None) -> Iterator[str]:
    """The lines of a plain or compressed file, or of standard input, without their endings."""
    return (line.lstrip(MARK) for line in marked_lines(path, encoding))


def marked_lines(path: str | Path, encoding: str | None) -> Iterator[str]:
    """With the byte-order marks in the middle that files have if they were joined with `cat`."""
    source, number = display_name(path), 0
    with ExitStack() as stack:
        try:
            text = _open_text(path, encoding, stack)
            while line := text.readline(MAX_LINE + 1):
                number += 1
                if problem := _problem_in(line, text.encoding):
                    raise FormatError(source, number, problem)
                yield line.removesuffix("\n").rstrip("\x1a")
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
        encoding = encodings.marked_encoding(start) or _unmarked(path, start, encoding)
        text = io.TextIOWrapper(stream, encoding, errors="surrogateescape")
    except LookupError:
        raise DepgenError(f"Unknown text encoding '{encoding}'.") from None
    stack.callback(lambda: text.closed or text.detach())  # leaves standard input open
    return text


def _unmarked(path: str | Path, start: bytes, requested: str | None) -> str:
    """One flag serves a whole folder, whose other files are mostly UTF-8."""
    if (named := requested or encodings.declared_encoding(start)) is None:
        return encodings.unmarked_encoding(start)
    codecs.lookup(named)
    if not (start and Path(path).is_file()):
        return named
    with ExitStack() as stack:
        stream = open_bytes(path, stack)
        if not encodings.is_utf8_instead(iter(lambda: stream.read(1 << 16), b""), named):
            return named
    if requested:
        warnings.warn(f"{display_name(path)} is UTF-8, so it is not read as {named}.", stacklevel=2)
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
        f"not valid {encoding.upper().removesuffix('-SIG')}. Name the file's encoding with "
        "--encoding, for example --encoding windows-1252 or --encoding gb18030"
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
    temporary = scratch_beside(target)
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
