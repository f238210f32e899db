"""`draw`, and the picture that it returns."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeAlias

from spacy.tokens import Doc, Span

from ..errors import DepgenError
from ..formats.sentence import Sentence
from ..formats.surface import sentences_of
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


def draw(parsed: Drawable, gold: Drawable | None = None, *, layer: str | None = None) -> Picture:
    """Draw each sentence's graph if it has one, and else its tree, with its events below.

    Args:
        parsed: A Doc, a span, or sentences from a treebank.
        gold: The same sentences with the right arcs, to mark the errors.
        layer: "tree", "graph" or "roles", to draw that alone.

    Returns:
        A picture, which prints as text and shows as SVG in a notebook.

    Examples:
        >>> picture = draw(spacy_depgen.load("en")("Ann wanted to leave."), layer="tree")
        >>> "nsubj" in str(picture)
        True
    """
    sentences = _sentences(parsed)
    references = [None] * len(sentences) if gold is None else _sentences(gold)
    if len(references) != len(sentences):
        raise DepgenError(f"There are {len(sentences)} sentences, but {len(references)} gold ones.")
    return Picture([Diagram.of(*pair, layer) for pair in zip(sentences, references, strict=True)])


def _sentences(source: Drawable) -> list[Sentence]:
    if isinstance(source, Sentence):
        return [source]
    if isinstance(source, Doc | Span):
        return sentences_of(source)
    if isinstance(source, str):
        raise DepgenError("`draw` takes parsed text: draw(nlp(text)).")
    return [sentence for item in source for sentence in _sentences(item)]
