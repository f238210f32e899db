"""Treebanks as spaCy's DocBin files, a Doc per sentence, with their graphs."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from spacy.language import BaseDefaults
from spacy.tokens import DocBin
from spacy.vocab import Vocab, create_vocab

from ..errors import FormatError
from .docs import from_doc, to_doc
from .files import replacing
from .sentence import Sentence


def is_docbin(path: str | Path) -> bool:
    return Path(path).suffix.lower() == ".spacy"


def read(path: Path) -> Iterator[Sentence]:
    vocab = create_vocab("xx", BaseDefaults)  # a bare one would not know whitespace
    try:
        docs = list(DocBin(store_user_data=True).from_disk(path).get_docs(vocab))
    except (ValueError, LookupError, TypeError) as error:
        raise FormatError(str(path), None, f"not a readable DocBin ({error})") from None
    return (sentence for doc in docs for sentence in from_doc(doc))


def write(batches: Iterable[DocBin], path: Path) -> None:
    docs = DocBin(store_user_data=True)
    for batch in batches:
        docs.merge(batch)
    with replacing(path) as temporary:
        temporary.write_bytes(docs.to_bytes())


def of_sentences(sentences: Iterable[Sentence], vocab: Vocab) -> DocBin:
    return DocBin(docs=(to_doc(sentence, vocab) for sentence in sentences), store_user_data=True)
