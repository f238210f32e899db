"""Finding the ranker that a Doc names. A Doc holds only that name, so that it stays small."""

import warnings
from functools import cache
from pathlib import Path

from spacy.tokens import Doc

from ... import lang, storage
from ...text import token_data
from .ranker import Ranker

FILE = "references.depgen"
LOADED: dict[str, Ranker] = {}  # those that users have trained, by the hashes of their weights
_REQUEST = token_data.key(token_data.REFERENCES, 0)


def shipped_path(code: str) -> Path:
    return Path(lang.__file__).parent / code / FILE


@cache
def shipped_ranker(code: str) -> Ranker | None:
    path = shipped_path(code)
    return storage.loads(path.read_bytes(), str(path)) if code.isalpha() and path.exists() else None


def ask_for_links(doc: Doc, name: str, threshold: float) -> None:
    """name: a language's code for the ranker that ships, or a key of LOADED."""
    doc.user_data[_REQUEST] = name, threshold


def request_of(doc: Doc) -> tuple[str, float] | None:
    found = doc.user_data.get(_REQUEST)
    return found and tuple(found)


def ranker_named(name: str) -> Ranker | None:
    if (ranker := LOADED.get(name) or shipped_ranker(name)) is None:
        warnings.warn(
            "This Doc's pronouns were to be resolved by a model that is not loaded, so they stay "
            "as they are. Load the pipeline that made the Doc first.",
            stacklevel=2,
        )
    return ranker
