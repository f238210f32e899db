"""Treebanks as spaCy's DocBin files, a Doc per sentence, with their graphs."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from spacy.language import BaseDefaults
from spacy.tokens import DocBin
from spacy.vocab import Vocab, create_vocab

from ..errors import FormatError
from ..graph import propositions
from ..text import names
from . import role_cells as roles
from .docs import from_doc, to_doc
from .files import replacing
from .sentence import NAME_COLUMN, Sentence


def is_docbin(path: str | Path) -> bool:
    return Path(path).suffix.lower() == ".spacy"


def read(path: Path) -> Iterator[Sentence]:
    vocab = create_vocab("xx", BaseDefaults)  # a bare one would not know whitespace
    try:
        docs = list(DocBin(store_user_data=True).from_disk(path).get_docs(vocab))
    except (ValueError, LookupError, TypeError) as error:
        raise FormatError(str(path), None, f"not a readable DocBin ({error})") from None
    # CoNLL-U Plus has one set of columns for a whole file, even if some Docs have no roles.
    has_roles = any(propositions.read(doc[:0]) is not None for doc in docs)
    has_names = any(names.KEY in doc.spans for doc in docs)
    for sentence in (sentence for doc in docs for sentence in from_doc(doc)):
        if has_roles and sentence.propositions() is None:
            sentence.comments.append(f"# {roles.UNANNOTATED} = unknown")
        sentence.extra_columns = (
            *(x for x in sentence.extra_columns if x not in (*roles.COLUMNS, NAME_COLUMN)),
            *roles.COLUMNS * has_roles,
            *[NAME_COLUMN] * has_names,
        )
        yield sentence


def write(batches: Iterable[DocBin], path: Path) -> None:
    docs = DocBin(store_user_data=True)
    for batch in batches:
        docs.merge(batch)
    with replacing(path) as temporary:
        temporary.write_bytes(docs.to_bytes())


def of_sentences(sentences: Iterable[Sentence], vocab: Vocab) -> DocBin:
    return DocBin(docs=(to_doc(sentence, vocab) for sentence in sentences), store_user_data=True)
