"""A batch of input, parsed and rendered in the format that `depgen parse` is to write."""

import json
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc, DocBin
from spacy.vocab import Vocab

from ..components.base import Component
from ..components.tagger import Tagger
from ..formats import docbin
from ..formats.docs import as_one_sentence
from ..formats.records import Record
from ..formats.sentence import Sentence
from ..formats.treebank import render
from ..graph import store
from ..segmentation.tokenizers.learned import LearnedTokenizer
from ..text import token_data
from . import parsing
from .parsing import Item, Settings

ROLE_FORMATS = ("conllup", "conll2009")


def render_batch(
    nlp: Language, items: list[Item], settings: Settings, format: str
) -> tuple[int, list[Any]]:
    """The number of words, and texts for `write_rendered` or, for "spacy", one DocBin's bytes."""
    if format == "spacy" and not isinstance(items[0], str):
        sentences = parsing.parse_batch(nlp, items, settings)
        return sum(len(s.words) for s in sentences), [
            docbin.of_sentences(sentences, nlp.vocab).to_bytes()
        ]
    if format in ("jsonl", "spacy"):
        with parsing.bounded_vocab(nlp):
            docs = parsing.parsed_docs(nlp, items, settings)
            if format == "spacy":
                return sum(map(len, docs)), [DocBin(docs=docs, store_user_data=True).to_bytes()]
            return sum(map(len, docs)), list(map(_json_line, items, docs))
    if format == "conllu" and _is_plain(nlp, items, settings):
        return _plain_conllu(nlp, items, settings)
    sentences = []
    for item, own in zip(items, parsing.parse_items(nlp, items, settings), strict=True):
        if isinstance(item, Record) and own:
            own[0].comments.insert(0, f"# newdoc id = {item.id}")
        sentences += own
    for sentence in sentences:
        if settings.confidence:
            sentence.write_confidence()
        if format not in ROLE_FORMATS:
            sentence.set_propositions(None)
    return sum(len(s.words) for s in sentences), [render(s, format) for s in sentences]


def _is_plain(nlp: Language, items: list[Item], settings: Settings) -> bool:
    """Whether it is raw text, and the last component is ours and makes all the arcs."""
    if not isinstance(items[0], str) or settings.confidence or not nlp.pipeline:
        return False
    *earlier, parser = (pipe for _, pipe in nlp.pipeline)
    if not (isinstance(parser, Component) and parser.writes_conllu):
        return False
    if parser.tree is None:
        return all(isinstance(pipe, Tagger) for pipe in earlier)
    return parser.graph is not None or not parsing.makes_graphs(nlp)


def _plain_conllu(nlp: Language, items: list[Item], settings: Settings) -> tuple[int, list[str]]:
    name, parser = nlp.pipeline[-1]
    with parsing.bounded_vocab(nlp):
        docs = _bare_docs(nlp, [str(item) for item in items])
        if settings.one_per_line:
            docs = [as_one_sentence(doc) if len(doc) else doc for doc in docs]
        found = parser.as_conllu(list(nlp.pipe(docs, batch_size=len(docs), disable=[name])))
    texts = []
    for item, own in zip(items, found, strict=True):
        opening = f"# newdoc id = {item.id}\n" if isinstance(item, Record) else ""
        texts += [text if number else opening + text for number, (_, text) in enumerate(own)]
    return sum(count for own in found for count, _ in own), texts


def _bare_docs(nlp: Language, texts: list[str]) -> list[Doc]:
    """Describing each new word to spaCy is slow, and our components read only its text. So if
    nothing else will see the Docs, they get a vocabulary that describes nothing."""
    tokenizer, pipes = nlp.tokenizer, (pipe for _, pipe in nlp.pipeline)
    is_ours = all(isinstance(pipe, Component) and pipe._reads_words for pipe in pipes)
    is_ours &= isinstance(tokenizer, LearnedTokenizer) and not tokenizer.customs.cases
    if not is_ours or nlp.vocab.vectors.size:
        return parsing.tokenized(nlp, texts)
    vocab = Vocab(writing_system=nlp.vocab.writing_system)
    return [Doc(vocab, *tokenizer.words(text)) for text in texts]


def _json_line(item: Item, doc: Doc) -> str:
    """The record's own fields, then sentences and tokens as in `Doc.to_json`, and the graph."""
    fields = item.fields if isinstance(item, Record) else {"text": doc.text}
    if isinstance(item, Sentence) and (name := item.comment("sent_id")):
        fields = {"id": name, **fields}
    spans = doc.sents if len(doc) and doc.has_annotation("SENT_START") else ()
    found = {
        "sents": [{"start": span.start_char, "end": span.end_char} for span in spans],
        "tokens": list(map(_token, doc)),
    }
    if (arcs := store.read(doc)) is not None:
        found["graph"] = [
            dict(zip(("head", "dependent", "label", "prob"), x, strict=True)) for x in arcs
        ]
    kept = {f"input_{name}" if name in found else name: value for name, value in fields.items()}
    return json.dumps(kept | found, ensure_ascii=False).translate(_LINE_BREAKS) + "\n"


# JSON allows them in a string, but many readers end a line there.
_LINE_BREAKS = {code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)}


def _token(token: Any) -> dict[str, Any]:
    found = {"id": token.i, "start": token.idx, "end": token.idx + len(token), "text": token.text}
    tags = {"lemma": token.lemma_, "pos": token.pos_, "tag": token.tag_, "morph": str(token.morph)}
    found |= {name: value for name, value in tags.items() if value}
    if token.dep:
        found |= {"head": token.head.i, "dep": token.dep_}
    if (prob := token_data.get(token, token_data.HEAD_PROB)) is not None:
        found["head_prob"] = round(prob, 4)
    return found
