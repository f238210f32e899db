"""What the line breaks of a text say about its sentences."""

import re
from unicodedata import east_asian_width

import numpy
from numpy import ndarray

from ..batch.tokens import Tokens
from ..text._attributes import FULL_STOP, NEWLINE, STARTS_LOWER

_BREAK = re.compile(r"\r\n|[\n\r\x0c\u2028\u2029]")
_LIST_ITEM = re.compile(r"\s*(?:[•◦‣▪●■*#]+|[-–—+]|\(?\d{1,2}[.)]|\(?[a-z]\))\s")
NARROWEST_WRAP = 30  # no text is wrapped to fewer columns than this


def forced_starts(tokens: Tokens) -> ndarray:
    """The visible tokens that open a paragraph or a list item, or that follow a heading.

    Any other line break is taken for hard wrapping, and counts as a space.
    """
    breaks = numpy.flatnonzero(tokens.is_space & (tokens.flags & NEWLINE != 0))
    following = numpy.searchsorted(tokens.visible, breaks)
    inside = (following > 0) & (following < len(tokens.visible))
    starts: list[int] = []
    for doc_index in numpy.unique(tokens.owners[breaks]).tolist():
        here = following[inside & (tokens.owners[breaks] == doc_index)]
        here = numpy.unique(here[tokens.owners[tokens.visible[here]] == doc_index])
        text = tokens.docs[doc_index].text
        starts += _starts_in(text, tokens, tokens.visible[here - 1], tokens.visible[here])
    return numpy.array(starts, dtype="int64")


def _starts_in(text: str, tokens: Tokens, before: ndarray, after: ndarray) -> list[int]:
    lines = _BREAK.split(text)
    line_starts = [0, *(match.end() for match in _BREAK.finditer(text))]
    widths = [len(line.rstrip()) for line in lines]
    numbers = numpy.searchsorted(line_starts, tokens.offsets[after], side="right") - 1
    starts = []
    for last, first, number in zip(before.tolist(), after.tolist(), numbers.tolist(), strict=True):
        line, above = lines[number], widths[number - 1]
        word = line.split(None, 1)[0]
        # Chinese is wrapped between any two characters, and in columns of any width.
        is_wide = east_asian_width(word[0]) in "WF"
        margin = max(0 if is_wide else NARROWEST_WRAP, *widths[max(number - 4, 0) : number + 3])
        # Wrapping breaks a line only when the next word would not fit.
        stops_short = above + (1 if is_wide else 1 + len(word)) < 0.85 * margin
        opens = not tokens.flags[first] & STARTS_LOWER and line.lstrip()[0].isalnum()
        item = _LIST_ITEM.match(line)
        in_list = any(map(_LIST_ITEM.match, (lines[number - 1], *lines[number + 1 : number + 2])))
        after_stop = tokens.flags[last] & FULL_STOP or lines[number - 1].rstrip().endswith(":")
        if (
            not above
            or (item and (stops_short or after_stop or in_list))
            or (opens and stops_short and not tokens.text(last).endswith((",", "'", "’")))
        ):
            starts.append(first)
    return starts
