"""Sparing users the seconds that spaCy's French `token_match` takes to compile.

The pattern spells out every letter of Unicode hundreds of times, in 1.4 million characters, and
`spacy.lang.fr` compiles it on import.
"""

import importlib
import re
from collections.abc import Callable
from functools import cached_property
from typing import Any

from spacy.lang.char_classes import ALPHA, ALPHA_LOWER

HUGE = 100_000  # characters in a pattern
_FLAGS, _LETTER = "(?iu)", r"[^\W\d_]"
_HYPHENS = "-–—‐‑"
_HAS_JOINT = f"(?=.*[{_HYPHENS}'’])"  # every word that it keeps whole has a hyphen or an apostrophe


class DeferredPattern:
    """Matches as the pattern does, and compiles it only for that."""

    def __init__(self, pattern: str) -> None:
        self.pattern = pattern

    @cached_property
    def _compiled(self) -> re.Pattern:
        return re.compile(self.pattern)

    def match(self, *arguments: Any) -> re.Match | None:
        return self._compiled.match(*arguments)

    def __reduce__(self) -> tuple:
        return re.compile, (self.pattern,)


def import_french() -> None:
    """Import `spacy.lang.fr` with that pattern deferred. spaCy's own tokenizer works as ever."""
    compile_now = re.compile

    def compile_unless_huge(pattern: Any, flags: int = 0) -> Any:
        is_huge = isinstance(pattern, str) and len(pattern) > HUGE and pattern.startswith(_FLAGS)
        return DeferredPattern(pattern) if is_huge and not flags else compile_now(pattern, flags)

    re.compile = compile_unless_huge
    try:
        importlib.import_module("spacy.lang.fr")
    finally:
        re.compile = compile_now


def shortened(token_match: Callable) -> Callable:
    """The same pattern, with a short name for "any letter"."""
    pattern = token_match.__self__.pattern  # type: ignore[attr-defined]
    if not pattern.startswith(_FLAGS):
        return token_match

    def letter_class(found: re.Match) -> str:
        others = [f"[{characters}]" for characters in found.groups() if characters]
        return f"(?:{'|'.join([_LETTER, *others])})" if others else _LETTER

    marked = pattern.removeprefix(_FLAGS).replace(ALPHA, "\0").replace(ALPHA_LOWER, "\0")
    body = re.sub(r"\[([^\[\]\0]*)\0([^\[\]]*)\]", letter_class, marked)
    body = body.replace(f"[{_HYPHENS}]", "[-‐-—]")  # a range compiles faster
    return re.compile(f"{_FLAGS}{_HAS_JOINT}(?:{body})").match
