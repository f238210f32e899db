"""The errors and warnings that users can act on."""

import math
from collections.abc import Iterable, Mapping
from typing import Any


class DepgenError(ValueError):
    """Something in the input, the settings or a stored model is wrong; the message says what.

    Examples:
        >>> try:
        ...     spacy_depgen.formats.write([], "out.txt", "prose")
        ... except DepgenError as error:
        ...     "prose" in str(error)
        True
    """


class MissingExtraError(DepgenError):
    """An optional dependency is not installed."""


class MissingEncoderError(DepgenError):
    """A pretrained encoder cannot be downloaded or read."""


class FormatError(DepgenError):
    """A file is malformed."""

    def __init__(self, source: str, line: int | None, cause: str) -> None:
        super().__init__(source, line, cause)
        self.source, self.line, self.cause = source, line, cause

    def __str__(self) -> str:
        place = self.source if self.line is None else f"{self.source}, line {self.line}"
        return f"{place}: {self.cause}"


class LongSentenceWarning(UserWarning):
    """A sentence was longer than `max_length` and was parsed in pieces."""


class SchemeWarning(UserWarning):
    """A pipeline that was made for spaCy's English labels is given those of UD."""


def check_choice(setting: str, value: Any, known: Iterable[Any]) -> None:
    if value not in (known := tuple(known)):
        raise DepgenError(f"Unknown {setting} '{value}'. Use one of: {', '.join(map(str, known))}.")


def check_range(settings: Mapping[str, Any], name: str, low: float, high: float = math.inf) -> None:
    if settings.get(name) is not None and not low <= settings[name] <= high:
        limits = f"at least {low}" if high == math.inf else f"from {low} to {high}"
        raise DepgenError(f"{name} must be {limits}, not {settings[name]}.")
