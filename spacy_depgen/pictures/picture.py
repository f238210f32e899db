"""`draw`, and the picture that it returns."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import TypeAlias

from spacy import attrs
from spacy.tokens import Doc, Span
from spacy.vocab import Vocab

from ..errors import DepgenError
from ..facts.fact import Fact, facts_of
from ..facts.reading import language_of
from ..formats.docs import to_doc
from ..formats.sentence import Sentence
from ..formats.surface import sentence_spans, sentences_of
from . import page, svg, terminal
from .diagram import Diagram

Drawable: TypeAlias = Doc | Span | Sentence | Iterable[Doc | Span | Sentence]


@dataclass(frozen=True, repr=False)
class Picture:
    """Prints as text, and shows itself in Jupyter."""

    _diagrams: list[Diagram]

    def text(self, color: bool = False) -> str:
        return "\n\n".join(terminal.render(diagram, color) for diagram in self._diagrams)

    def svg(self) -> str:
        return svg.render(self._diagrams)

    def html(self) -> str:
        """A whole page."""
        return page.page("Dependencies", self._repr_html_())

    def __repr__(self) -> str:
        return self.text()

    def _repr_html_(self) -> str:
        return page.figures(self._diagrams)


def draw(
    parsed: Drawable,
    gold: Drawable | None = None,
    *,
    layer: str | None = None,
    lang: str | None = None,
) -> Picture:
    """Draw each sentence's graph if it has one, and else its tree, with its events and facts below.

    Args:
        parsed: A Doc, a span, or sentences from a treebank.
        gold: The same sentences with the right arcs, to mark the errors.
        layer: "tree", "graph", "roles" or "facts", to draw that alone.
        lang: The language of a treebank's sentences, without which they show no facts.

    Returns:
        A picture, which prints as text and shows as SVG in a notebook.

    Examples:
        >>> picture = draw(spacy_depgen.load("en")("Ann wanted to leave."), layer="tree")
        >>> "nsubj" in str(picture)
        True
    """
    found = _sentences(parsed, lang)
    references = [None] * len(found) if gold is None else [x for x, _ in _sentences(gold, None)]
    if len(references) != len(found):
        raise DepgenError(f"There are {len(found)} sentences, but {len(references)} gold ones.")
    pairs = zip(found, references, strict=True)
    return Picture([Diagram.of(own, right, layer, facts) for (own, facts), right in pairs])


def _sentences(source: Drawable, lang: str | None) -> list[tuple[Sentence, list[Fact] | None]]:
    if isinstance(source, Sentence):
        return [(source, facts_of(to_doc(source, _vocab(lang))) if lang else None)]
    if isinstance(source, Doc | Span):
        spans = (x for x in sentence_spans(source) if x.text.strip())
        facts = (facts_of(span) if language_of(source.doc) else None for span in spans)
        return list(zip(sentences_of(source), facts, strict=True))
    if isinstance(source, str):
        raise DepgenError("`draw` takes parsed text: draw(nlp(text)).")
    return [sentence for item in source for sentence in _sentences(item, lang)]


@cache
def _vocab(lang: str) -> Vocab:
    return Vocab({attrs.LANG: lambda _: lang})
