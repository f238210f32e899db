"""A text as the tokenizers read it, so that its ordinary variants are cut alike."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache

from ...text._attributes import EMOJI, spelling_column
from ...text.normalization import normalize

# Anything but ASCII, Latin letters, Chinese characters and the marks that the rules already know.
_UNUSUAL = re.compile(r"[^\x00-\x7f\u00c0-\u024f\u4e00-\u9fff«»°€£§…–—]")
_ADDRESS = re.compile(
    r"(?:https?://|www\.)[!#-&(-;=?-~]*[\w/=#]|\w[\w.+-]{0,63}@[\w-]+(?:\.[\w-]+)+", re.ASCII
)
_EMOJI, _REGION = "\U0001f000-\U0001faff\u2600-\u27bf\u2b00-\u2bff", "\U0001f1e6-\U0001f1ff"
# A flag, a keycap, or an emoji with its skin tones, tags and the emoji that are joined to it.
_SEQUENCE = re.compile(
    f"[{_REGION}]{{2}}|[#*0-9]\ufe0f?\u20e3"
    f"|[{_EMOJI}](?:[\U0001f3fb-\U0001f3ff\U000e0020-\U000e007f\ufe0f]|\u200d[{_EMOJI}\u2194\u2195])+"
)


def plain_form(text: str) -> tuple[str, list[int] | None]:
    """And, if it is shorter than the text, the place there of each of its characters."""
    plain = _UNUSUAL.sub(lambda match: _stand_in(match[0]), text)
    if "☺" in plain or "\u20e3" in plain:
        text = _SEQUENCE.sub(lambda match: "☺".ljust(len(match[0]), "\u200d"), text)
        plain = _UNUSUAL.sub(lambda match: _stand_in(match[0]), text)
    if len(plain) == len(text):
        return plain, None
    origins = [i for i, c in enumerate(text) if not _UNUSUAL.match(c) or _stand_in(c)]
    ends = zip(plain, origins, [*origins[1:], len(text)], strict=False)
    letters = (c if j - i == 1 else _composed(c, text[i + 1 : j]) for c, i, j in ends)
    return "".join(letters), origins


@lru_cache(maxsize=1 << 16)
def _stand_in(character: str) -> str:
    """What the rules see in its place: one character, or none for an accent or a joiner."""
    plain = normalize(character)
    if not plain or unicodedata.combining(character):
        return ""
    if spelling_column([character], "flags")[0] & EMOJI:
        return "☺"  # the rules know this one as a symbol
    return plain if len(plain) == 1 else character


def addresses(text: str) -> Iterator[re.Match]:
    """Those of the web and of e-mail."""
    return _ADDRESS.finditer(text) if "@" in text or "://" in text or "www." in text else iter(())


def _composed(letter: str, accents: str) -> str:
    return unicodedata.normalize("NFC", letter + accents)[0]
