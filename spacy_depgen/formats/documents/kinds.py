"""Which kind of document a file is, and which library reads it."""

import warnings
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path

from ...errors import DepgenError, FormatError
from ..files import display_name, open_bytes, plain_suffix

# Each format's name for people, and the modules that read it.
FORMATS = {
    "pdf": ("a PDF", ["pypdfium2"]),
    "docx": ("a DOCX file", ["docx"]),
    "workbook": ("a workbook", ["python_calamine"]),
    "html": ("HTML", ["lxml"]),
    "markdown": ("Markdown", ["markdown_it", "lxml"]),
}
BINARY_FORMATS = ("pdf", "docx", "workbook")
INSTALL = "needs the `documents` extra: pip install '.[documents]'"
_BY_MEMBER = {"word/document.xml": "docx", "xl/workbook.xml": "workbook"}


def is_readable(format: str) -> bool:
    return all(map(find_spec, FORMATS[format][1]))


def require_reader(format: str, source: str) -> None:
    if not is_readable(format):
        raise FormatError(source, None, f"this is {FORMATS[format][0]}, which {INSTALL}")


def binary_format(path: str | Path) -> str | None:
    """Only of a regular file, since a pipe cannot be looked at twice."""
    with suppress(Exception), ExitStack() as stack:  # the reader of text says what is wrong
        start = open_bytes(path, stack).read(8) if Path(path).is_file() else b""
        if start.startswith(b"%PDF-"):
            return "pdf"
        is_container = start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))
        if is_container and plain_suffix(path) in (".xls", ".xlsb", ".ods"):
            return "workbook"
        if is_container:
            members = zipfile.ZipFile(content_of(path)).namelist()
            return next((format for name, format in _BY_MEMBER.items() if name in members), None)
    return None


def content_of(path: str | Path) -> BytesIO:
    with ExitStack() as stack:
        return BytesIO(open_bytes(path, stack).read())


@contextmanager
def reporting_damage(path: str | Path, format: str) -> Iterator[None]:
    try:
        yield
    except DepgenError:
        raise
    except Exception as error:  # each library has errors of its own
        cause = f"this is {FORMATS[format][0]} that is damaged or has a password ({error})"
        raise FormatError(display_name(path), None, cause) from None


def markdown_or_text(source: str) -> str:
    if is_readable("markdown"):
        return "markdown"
    warnings.warn(f"{source} is read with its marks. Reading Markdown {INSTALL}.", stacklevel=2)
    return "text"
