"""`doc.noun_chunks` over Universal Dependencies, where spaCy has no iterator that reads them."""

from collections.abc import Callable, Iterator, Sequence

from spacy.errors import Errors
from spacy.tokens import Doc, Span, Token
from spacy.util import filter_spans, get_lang_class
from spacy.vocab import Vocab

NOMINALS = ("NOUN", "PROPN", "PRON")
BEFORE = {"det", "det:predet", "amod", "nummod", "compound", "nmod:poss", "nmod:desc", "clf"}
AFTER = {"flat", "flat:name", "flat:foreign", "goeswith"}
ONLY_UNIVERSAL = {"obj", "iobj", "obl", "cop", "flat", "fixed", "vocative", "list", "dislocated"}


def provide_noun_chunks(vocab: Vocab) -> None:
    own = vocab.get_noun_chunks
    if not isinstance(own, NounChunks) and (own is None or vocab.lang == "en"):
        vocab.get_noun_chunks = NounChunks(own)


def provide_for_docs(docs: Sequence[Doc]) -> None:
    """A sourced parser meets its pipeline's vocabulary only here, in Docs that are made already."""
    for doc in docs:
        if not isinstance(doc.noun_chunks_iterator, NounChunks):
            provide_noun_chunks(doc.vocab)
            doc.noun_chunks_iterator = doc.vocab.get_noun_chunks


def provide_for_languages() -> None:
    """For stored Docs that are read into a blank vocabulary of a language that we ship."""
    for defaults in (get_lang_class(lang).Defaults for lang in ("en", "zh")):
        own = NounChunks(defaults.syntax_iterators.get("noun_chunks"))
        defaults.syntax_iterators = {**defaults.syntax_iterators, "noun_chunks": own}


class NounChunks:
    """Base noun phrases: a noun with what modifies it from the left, and the rest of a name.

    own: the language's iterator, which is used unless some label is one that only UD has.
    """

    def __init__(self, own: Callable | None) -> None:
        self.own = own

    def __call__(self, tokens: Doc | Span) -> Iterator[tuple[int, int, int]]:
        doc = tokens.doc
        if not doc.has_annotation("DEP"):
            raise ValueError(Errors.E029)
        if self.own and not any(map(_shows_universal, tokens)):
            yield from self.own(tokens)
            return
        label, spans = doc.vocab.strings.add("NP"), []
        for token in filter(_is_nominal, tokens):
            first = min((x.left_edge.i for x in token.lefts if _is_inside(x)), default=token.i)
            last = max((x.i for x in token.rights if x.dep_ in AFTER), default=token.i)
            spans.append(doc[first : last + 1])
        yield from ((span.start, span.end, label) for span in filter_spans(spans))


def _shows_universal(token: Token) -> bool:
    label = token.dep_
    is_preposition = label == "case" and token.i < token.head.i
    return is_preposition or label in ONLY_UNIVERSAL or ":" in label


def _is_nominal(token: Token) -> bool:
    # Chinese tags the last character of words such as 图书/馆 as a particle.
    is_suffix = token.pos_ == "PART" and any(x.dep_ == "compound" for x in token.lefts)
    return (token.pos_ in NOMINALS or is_suffix) and token.dep_ not in ("clf", "expl", *AFTER)


def _is_inside(token: Token) -> bool:
    """Chinese puts a noun's `nmod` before it, as English does a possessor."""
    return token.dep_ in BEFORE or (token.dep_ == "nmod" and token.lang_ in ("zh", "ja", "ko"))
