"""One spelling for the ordinary variants of a word, so that they all parse alike."""

import re
import unicodedata

# Joiners, soft hyphens, marks of direction and selectors of an emoji's style.
_INVISIBLE = (
    "\u00ad\u034f\u061c\u180e\u200b\u200c\u200d\u200e\u200f\u202a\u202b\u202c\u202d\u202e"
    "\u2060\u2061\u2062\u2063\u2064\u2066\u2067\u2068\u2069\ufeff\ufe0e\ufe0f"
)
_VARIANTS = {
    "'": "’‘ʼ‛´′",
    '"': "«»“”„‟",
    "-": "‐‑‒–—―−",
    "": _INVISIBLE,
    "oe": "œ",
    "OE": "Œ",
}
_FOLD = {ord(variant): plain for plain, variants in _VARIANTS.items() for variant in variants}
_is_plain = re.compile("[ -~À-ÿ一-鿿]*").fullmatch


def normalize(text: str) -> str:
    """Compose accents, and fold full-width forms, ligatures, quotes, dashes and odd spaces."""
    if text.isascii() or _is_plain(text):
        return text
    return unicodedata.normalize("NFKC", text.translate(_FOLD))


def compose(text: str) -> str:
    """Only compose accents, for text that is shown or stored as well as compared."""
    return unicodedata.normalize("NFC", text)


def lowered(form: str) -> str:
    """Python would make two characters of the Turkish İ."""
    return form.replace("İ", "i").lower()
