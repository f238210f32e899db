"""Telling a text file's encoding."""

import codecs
import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from functools import cache

_BYTE_ORDER_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
    ((codecs.BOM_UTF8,), "utf-8-sig"),
)
_DECLARED = re.compile(rb"""\s*<.*?<meta[^>]+charset=["']?([\w-]+)""", re.DOTALL | re.IGNORECASE)
# As in browsers, since pages that name the smaller encoding use the larger one.
_SUPERSETS = {"iso8859-1": "windows-1252", "ascii": "windows-1252", "gb2312": "gb18030"}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")
FEWEST_BYTES, SURE = 16, 0.95  # for taking a text for UTF-16 by its characters alone


def marked_encoding(start: bytes) -> str | None:
    return next((name for marks, name in _BYTE_ORDER_MARKS if start.startswith(marks)), None)


def declared_encoding(start: bytes) -> str | None:
    """The one that a web page names in its head."""
    if match := _DECLARED.match(start):
        with suppress(LookupError):
            name = codecs.lookup(match[1].decode()).name
            return None if name.startswith("utf") else _SUPERSETS.get(name, name)
    return None


def unmarked_encoding(start: bytes) -> str:
    """UTF-8, or UTF-16 in the byte order that gives ordinary characters."""
    has_bare_lines = start.count(b"\n") > 1 and b"\n\0" not in start and start.count(b"\0\n") < 2
    if has_bare_lines and start.count(0) < start.count(b" "):
        return "utf-8"  # perhaps with a stray zero byte, which is reported as such
    # The zero bytes of spaces and line ends all fall on one side, but Chinese may have neither.
    even, odd = start[0::2].count(0), start[1::2].count(0)
    has_zeros = max(even, odd) > 4 * min(even, odd) + len(start) // 100
    if not has_zeros and (len(start) < FEWEST_BYTES or _as_utf8([start]) is not None):
        return "utf-8"
    texts = {name: start.decode(name, "replace") for name in ("utf-16-le", "utf-16-be")}
    share, name = max((sum(map(_is_ordinary, x)) / len(x), name) for name, x in texts.items())
    return name if has_zeros or share >= SURE else "utf-8"


def is_utf8_instead(blocks: Iterable[bytes], named: str) -> bool:
    """Whether a file is plainly UTF-8, and would be garbled in the named encoding."""
    is_ascii = _as_utf8(blocks)
    if is_ascii is None or codecs.lookup(named).name.startswith("utf-8"):
        return False
    return not is_ascii or b"Text.\n".decode(named, "replace") != "Text.\n"


def _as_utf8(blocks: Iterable[bytes]) -> bool | None:
    """None unless it is text in UTF-8, and else whether it is ASCII too."""
    decoder, is_ascii = codecs.getincrementaldecoder("utf-8")(), True
    try:
        for block in blocks:
            is_ascii &= block.isascii()
            if _CONTROL.search(decoder.decode(block)):
                return None
    except UnicodeDecodeError:
        return None
    return is_ascii


@cache
def _is_ordinary(character: str) -> bool:
    """Whether it is of an alphabet, or among the common characters of Chinese or Korean."""
    if character < "\u1000":
        return character in "\t\r\n" or unicodedata.category(character)[0] != "C"
    if b"\xa1" <= character.encode("big5", "ignore") < b"\xc7":
        return True
    return (
        bool(character.encode("gb2312", "ignore")) or len(character.encode("euc_kr", "ignore")) == 2
    )
