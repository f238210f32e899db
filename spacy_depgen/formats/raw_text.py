"""Raw text cut into passages that can be parsed one at a time."""

import re
from collections.abc import Iterable, Iterator

SOFT_LIMIT = 10_000  # characters, after which a passage ends at the next likely sentence end
HARD_LIMIT = 100_000

_CLOSERS = r"""[\s"'»”’)\]]*"""
_ENDS_SENTENCE = re.compile(rf"[.!?。！？…]{_CLOSERS}$")
# The last full stop after a long word, or else the last space.
_CUTS = (re.compile(r".*(?:\w{4}[.!?]\s|[。！？])", re.DOTALL), re.compile(r".*\s", re.DOTALL))


def passages(lines: Iterable[str]) -> Iterator[str]:
    """Paragraphs, which blank lines divide. Very long ones come in parts."""
    held: list[str] = []
    size = 0
    for line in lines:
        line = line.rstrip()
        if line:
            held.append(line)
            size += len(line) + 1
        at_end = size > HARD_LIMIT or (size > SOFT_LIMIT and _ENDS_SENTENCE.search(line[-20:]))
        if held and (at_end or not line):
            yield from within_limit("\n".join(held))
            held, size = [], 0
    if held:
        yield from within_limit("\n".join(held))


def within_limit(text: str) -> Iterator[str]:
    start = 0
    while len(text) - start > HARD_LIMIT:
        found = (cut.match(text, start, start + HARD_LIMIT) for cut in _CUTS)
        end = next((match.end() for match in found if match), start + HARD_LIMIT)
        yield text[start:end]
        start = end
    yield text[start:]
