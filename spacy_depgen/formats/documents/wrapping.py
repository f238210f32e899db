"""Joining the lines and words that a page's layout broke."""

import re
from collections.abc import Container, Iterable

HYPHENS = ("-", "\u2010")
SOFT_HYPHEN = "\xad"
_UNSPACED = re.compile("[\u2e80-\u9fff\uff00-\uffef]")  # Chinese, Japanese and their punctuation
_LAST_WORD, _FIRST_WORD = re.compile(r"(?<!\w)[^\W\d_]+(?=.$)"), re.compile(r"[^\W\d_]+")


def join_lines(lines: Iterable[str]) -> str:
    text = ""
    for line in filter(None, (re.sub(r"[ \t\r\f]+", " ", x).strip() for x in lines)):
        text += gap_between(text, line) + line
    return text


def gap_between(before: str, after: str) -> str:
    return "" if not before or (_UNSPACED.match(before[-1]) and _UNSPACED.match(after)) else " "


def words_in(lines: Iterable[str]) -> set[str]:
    """In lower case, with their hyphens, and without the halves of those that a line's end cut."""
    whole = re.sub(rf"(?<![\w-])[\w-]+[-\u2010{SOFT_HYPHEN}]\n[\w-]+", " ", "\n".join(lines))
    return set(re.findall(r"\w+(?:-\w+)*", whole.lower()))


def ready_for(text: str, line: str, known: Container[str]) -> str:
    """The text with what must stand between it and its next line. known: the document's words."""
    if text.endswith(SOFT_HYPHEN):
        return text[:-1]
    if not (text.endswith(HYPHENS) and text[-2:-1].isalnum()):
        return text + gap_between(text, line)
    start, end = _LAST_WORD.search(text[-50:]), _FIRST_WORD.match(line)
    if not (start and end):
        return text
    first, second = start[0].lower(), end[0].lower()
    if first + second in known:
        return text[:-1]
    is_compound = f"{first}-{second}" in known or (first in known and second in known)
    return text if is_compound or not end[0].islower() else text[:-1]
