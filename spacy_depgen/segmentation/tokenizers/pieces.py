"""A Doc from a text and the places to cut it."""

import re
from collections.abc import Iterable
from itertools import accumulate

from spacy.tokens import Doc
from spacy.vocab import Vocab

_RUNS = re.compile(r"\s+|\S+")


def doc_from_cuts(vocab: Vocab, text: str, cuts: Iterable[int]) -> Doc:
    """Whitespace always divides, and is kept as spaCy keeps it, so `doc.text` is `text`."""
    edges = sorted({*cuts, *(match.start() for match in _RUNS.finditer(text)), len(text)})
    edges = [i for i in edges if not (0 < i < len(text) and text[i - 1 : i + 1].isspace())]
    words: list[str] = []
    spaces: list[bool] = []
    for start, end in zip(edges, edges[1:], strict=False):
        piece = text[start:end]
        if words and piece[0] == " ":
            spaces[-1], piece = True, piece[1:]
        if piece:
            words.append(piece)
            spaces.append(False)
    return Doc(vocab, words=words, spaces=spaces)


def doc_with_cases(
    vocab: Vocab, text: str, words: list[str], spaces: list[bool], found: list
) -> Doc:
    """found: where each special case starts, and its tokens. They overrule `words`."""
    cuts = set(accumulate(len(w) + space for w, space in zip(words, spaces, strict=True)))
    tokens: list[tuple[int, int, str | None]] = []
    for start, case in found:
        edges = list(accumulate((len(own) for own, _ in case), initial=start))
        cuts.difference_update(range(start, edges[-1]))
        cuts.update(edges)
        tokens += zip(edges, edges[1:], (norm for _, norm in case), strict=False)
    doc = doc_from_cuts(vocab, text, cuts)
    spans = (doc.char_span(start, end) for start, end, _ in tokens)
    with doc.retokenize() as retokenizer:  # for cases with a space inside a token
        for span in (x for x in spans if x is not None and len(x) > 1):
            retokenizer.merge(span)
    for start, end, norm in tokens:
        if norm is not None and (span := doc.char_span(start, end)) is not None:
            span[0].norm_ = norm
    return doc
