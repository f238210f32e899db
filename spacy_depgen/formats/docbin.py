"""Treebanks as spaCy's DocBin files, a Doc per sentence, with their graphs."""

from collections.abc import Iterable, Iterator
from pathlib import Path

import spacy
from spacy.tokens import DocBin
from spacy.vocab import Vocab

from ..errors import DepgenError, FormatError
from .docs import from_doc, to_doc
from .files import replacing
from .sentence import Sentence


def is_docbin(path: str | Path) -> bool:
    return Path(path).suffix.lower() == ".spacy"


def read(path: Path) -> Iterator[Sentence]:
    try:
        docs = list(DocBin(store_user_data=True).from_disk(path).get_docs(Vocab()))
    except (ValueError, LookupError, TypeError) as error:
        raise FormatError(str(path), None, f"not a readable DocBin ({error})") from None
    return (sentence for doc in docs for sentence in from_doc(doc))


def write(sentences: Iterable[Sentence], path: Path, lang: str) -> None:
    try:
        vocab = spacy.blank(lang).vocab
    except ImportError as error:
        raise DepgenError(f"Cannot use the language '{lang}': {error}") from None
    docs = DocBin(docs=(to_doc(sentence, vocab) for sentence in sentences), store_user_data=True)
    with replacing(path) as temporary:
        temporary.write_bytes(docs.to_bytes())
