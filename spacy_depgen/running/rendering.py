"""A batch of input, parsed and rendered in the format that `depgen parse` is to write."""

from typing import Any

from spacy.language import Language
from spacy.tokens import Doc, DocBin

from ..components.base import Component
from ..components.linear.tagger import Tagger
from ..formats.docs import as_one_sentence, to_doc
from ..formats.records import Record
from ..formats.sentence import NAME_COLUMN, Sentence
from ..formats.tables import DELIMITERS, render_rows
from ..formats.treebank import render
from . import parsing
from .parsing import Item, Settings
from .token_records import SOURCE, json_line, token_rows

ROLE_FORMATS, NAME_FORMATS = ("conllup", "conll2009"), ("conllup", "iob")


def render_batch(
    nlp: Language, items: list[Item], settings: Settings, format: str
) -> tuple[int, list[Any]]:
    """The number of words, and texts for `write_rendered` or, for "spacy", one DocBin's bytes."""
    if format == "spacy" and not isinstance(items[0], str):
        sentences = parsing.parse_batch(nlp, items, settings)
        docs = [to_doc(sentence, nlp.vocab) for sentence in sentences]
        return sum(map(len, docs)), _from_docs(items, docs, format)
    if format in ("jsonl", "spacy", *DELIMITERS):
        with parsing.bounded_vocab(nlp):
            docs = parsing.parsed_docs(nlp, items, settings, bare=format in DELIMITERS)
            return sum(map(len, docs)), _from_docs(items, docs, format)
    if format == "conllu" and _is_plain(nlp, items, settings):
        return _plain_conllu(nlp, items, settings)
    sentences = []
    for item, own in zip(items, parsing.parse_items(nlp, items, settings), strict=True):
        if isinstance(item, Record) and own:
            own[0].comments.insert(0, f"# newdoc id = {item.id}")
        is_named = isinstance(item, str) or settings.names_treebanks
        for sentence in own if is_named and (comment := _source_comment(item)) else ():
            sentence.comments += [comment] * (sentence.comment(SOURCE) is None)
        if format not in NAME_FORMATS and not _has_names(item):  # they would crowd MISC
            for sentence in own:
                sentence.set_names(None)
        sentences += own
    for sentence in sentences:
        if settings.confidence:
            sentence.write_confidence()
        if format not in ROLE_FORMATS:
            sentence.set_propositions(None)
    return sum(len(s.words) for s in sentences), [render(s, format) for s in sentences]


def _has_names(item: Item) -> bool:
    return isinstance(item, Sentence) and NAME_COLUMN in item.words[0].misc


def _from_docs(items: list[Item], docs: list[Doc], format: str) -> list[Any]:
    if format == "jsonl":
        return list(map(json_line, items, docs))
    if format in DELIMITERS:
        return [render_rows(rows, format) for rows in map(token_rows, items, docs)]
    for item, doc in zip(items, docs, strict=True):
        doc.user_data[SOURCE] = parsing.place_of(item)[0]
    return [DocBin(docs=docs, store_user_data=True).to_bytes()]


def _is_plain(nlp: Language, items: list[Item], settings: Settings) -> bool:
    """Whether it is raw text, and the last component is ours and makes all the arcs."""
    if not isinstance(items[0], str) or settings.confidence or not parsing.annotators(nlp):
        return False
    *earlier, parser = parsing.annotators(nlp).values()
    if not (isinstance(parser, Component) and parser.writes_conllu):
        return False
    if parser.tree is None:
        return all(isinstance(pipe, Tagger) for pipe in earlier)
    return parser.graph is not None or not parsing.makes_graphs(nlp)


def _plain_conllu(nlp: Language, items: list[Item], settings: Settings) -> tuple[int, list[str]]:
    *earlier, (_, parser) = parsing.annotators(nlp).items()
    with parsing.bounded_vocab(nlp):
        docs = parsing.bare_docs(nlp, [str(item) for item in items])
        if settings.one_per_line:
            docs = [as_one_sentence(doc) if len(doc) else doc for doc in docs]
        others = [name for name in nlp.pipe_names if name not in dict(earlier)]
        found = parser.as_conllu(list(nlp.pipe(docs, batch_size=len(docs), disable=others)))
    texts = []
    for item, own in zip(items, found, strict=True):
        opening = f"# newdoc id = {item.id}\n" if isinstance(item, Record) else ""
        comment = _source_comment(item)
        named = (_with_source(text, comment) if comment else text for _, text in own)
        texts += [text if number else opening + text for number, text in enumerate(named)]
    return sum(count for own in found for count, _ in own), texts


def _with_source(text: str, comment: str) -> str:
    """After the sentence's text, which is its last comment."""
    end = text.index("\n", text.index("# text ="))
    return f"{text[:end]}\n{comment}{text[end:]}"


def _source_comment(item: Item) -> str:
    file = " ".join(parsing.place_of(item)[0].splitlines())
    return file and f"# {SOURCE} = {file}"
