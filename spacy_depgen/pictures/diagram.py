"""What to draw for one sentence, whatever the medium."""

import unicodedata
from dataclasses import dataclass, field
from typing import NamedTuple

from ..errors import DepgenError, check_choice
from ..facts import Fact
from ..formats.sentence import MISSING, Arc, Sentence
from .scene import Scene, Segment, scene_of, scenes_of

LAYERS = (None, "tree", "graph", "roles", "facts")
UNSURE_BELOW = 0.8


class Stroke(NamedTuple):
    head: int
    dependent: int
    label: str
    prob: float | None = None
    wrong: bool = False

    @property
    def is_unsure(self) -> bool:
        return self.prob is not None and self.prob < UNSURE_BELOW

    @property
    def span(self) -> tuple[int, int]:
        return min(self.head, self.dependent), max(self.head, self.dependent)


@dataclass(frozen=True)
class Diagram:
    words: list[str]
    tags: list[str]
    strokes: list[Stroke]
    missed: list[Stroke]  # gold arcs that the parse lacks
    scenes: list[Scene] = field(default_factory=list)

    @classmethod
    def of(
        cls, sentence: Sentence, gold: Sentence | None, layer: str | None, facts: list[Fact] | None
    ) -> "Diagram":
        """facts: None if the sentence's language is unknown."""
        check_choice("layer", layer, LAYERS)
        shown = [*scenes_of(sentence)] if layer in (None, "roles") and gold is None else []
        shown += map(scene_of, facts or ()) if layer in (None, "facts") and gold is None else ()
        scenes = [[Segment(*map(printable, x)) for x in scene] for scene in shown]
        if layer == "roles" and (gold is not None or sentence.propositions() is None):
            raise DepgenError("The layer 'roles' needs sentences with roles, and takes no gold.")
        if layer == "facts" and (gold is not None or facts is None):
            raise DepgenError("The layer 'facts' needs the text's language, and takes no gold.")
        if layer in ("roles", "facts"):
            return cls([], [], [], [], scenes or [[Segment(printable(sentence.text))]])
        as_graph = layer == "graph" or (layer is None and sentence.has_graph)

        def arcs_of(source: Sentence) -> list[Arc]:
            arcs = source.graph() if as_graph else source.tree()
            return [Arc(head, dependent, printable(label)) for head, dependent, label in arcs]

        forms = [word.form for word in sentence.words]
        if gold is not None and forms != [word.form for word in gold.words]:
            raise DepgenError(f"The gold sentence has other words than '{sentence.text[:60]}'.")
        arcs = arcs_of(sentence)
        right = arcs if gold is None else arcs_of(gold)
        probs = sentence.graph_probs if as_graph else sentence.tree_probs
        tags = (word.xpos if word.upos == MISSING else word.upos for word in sentence.words)
        return cls(
            list(map(printable, forms)),
            ["" if tag == MISSING else printable(tag) for tag in tags],
            [Stroke(*arc, probs.get(arc[:2]), arc not in right) for arc in arcs],
            [Stroke(*arc) for arc in right if arc not in arcs],
            scenes,
        )


def printable(text: str) -> str:
    """Control characters would steer a terminal, and are not allowed in XML."""
    unsafe = ("Cc", "Cs", "Zl", "Zp")
    return "".join(
        "\ufffd" if unicodedata.category(c) in unsafe or c in "\ufffe\uffff" else c for c in text
    )


def columns(text: str) -> int:
    """The width of a text in a terminal."""
    visible = (c for c in text if unicodedata.category(c) not in ("Mn", "Me", "Cf"))
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in visible)


def levels(strokes: list[Stroke]) -> dict[Stroke, int]:
    """A height from 1 for each arc between words, above every shorter arc that it overlaps."""
    highest: dict[int, int] = {}  # by the gap after each word
    found = {}
    for stroke in sorted((s for s in strokes if s.head), key=lambda s: s.span[1] - s.span[0]):
        gaps = range(*stroke.span)
        found[stroke] = 1 + max((highest.get(gap, 0) for gap in gaps), default=0)
        highest.update(dict.fromkeys(gaps, found[stroke]))
    return found
