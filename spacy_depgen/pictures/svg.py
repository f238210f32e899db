"""A diagram as SVG: the parse above the words, and any gold arcs that it missed below them."""

from collections import defaultdict
from collections.abc import Iterator
from html import escape
from itertools import accumulate

from .diagram import Diagram, Stroke, columns, levels
from .scene import COLORS, OTHER_COLOR, PREDICATE, Scene, Segment

INK, UNSURE, WRONG, GOLD, FAINT = "#24313f", "#8b97a3", "#c8322b", "#1c7c4a", "#66717d"
LEVEL, MARGIN, TEXT_BAND = 24, 14, 44  # pixels
WORD_CHARACTER, SPAN_CHARACTER, LABEL_CHARACTER, FOOT_GAP = 8.6, 8.0, 6.4, 5


def render(diagrams: list[Diagram]) -> str:
    """One image, with the sentences one below another."""
    groups, width, height = [], 0.0, 0.0
    for drawing in (drawing for diagram in diagrams for drawing in _drawings(diagram)):
        groups.append(f'<g transform="translate(0 {height:.0f})">{"".join(drawing.elements())}</g>')
        width, height = max(width, drawing.width), height + drawing.height
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}" '
        f'viewBox="0 0 {width:.0f} {height:.0f}" font-family="system-ui, sans-serif" '
        f'text-anchor="middle"><rect width="100%" height="100%" fill="#fff"/>'
        f"{''.join(groups)}</svg>"
    )


def _drawings(diagram: Diagram) -> Iterator["_Drawing | _Event"]:
    yield from [_Drawing(diagram)] if diagram.words else ()
    yield from map(_Event, diagram.scenes)


class _Event:
    """A line of text, in which each span has a coloured box with its role below it."""

    height = 50

    def __init__(self, scene: Scene) -> None:
        self.scene = [Segment(text.strip(), role) for text, role in scene if text.strip()]
        self.sizes = [
            max(width * columns(text), LABEL_CHARACTER * columns(role)) + 14
            for text, role in self.scene
            for width in [SPAN_CHARACTER * (1.2 if role == PREDICATE else 1)]  # which is bold
        ]
        self.width = sum(self.sizes) + 2 * MARGIN

    def elements(self) -> Iterator[str]:
        lefts = accumulate(self.sizes, initial=MARGIN)
        for (text, role), size, left in zip(self.scene, self.sizes, lefts, strict=False):
            if role:
                box = f'x="{left + 2:.1f}" y="6" width="{size - 4:.1f}" height="24" rx="5"'
                yield f'<rect {box} fill="{COLORS.get(role, OTHER_COLOR)}"/>'
            weight = ' font-weight="bold"' * (role == PREDICATE)
            yield _text(left + size / 2, 23, text, f'font-size="15" fill="{INK}"{weight}')
            yield _text(left + size / 2, 43, role, f'font-size="11" fill="{FAINT}"')


class _Drawing:
    def __init__(self, diagram: Diagram) -> None:
        self.diagram = diagram
        self.above, self.below = _heights(diagram.strokes), _heights(diagram.missed)
        self.centres, self.width = _place_words(diagram)
        self.top = MARGIN + LEVEL * max(self.above.values(), default=0)
        self.height = self.top + TEXT_BAND + LEVEL * max(self.below.values(), default=0) + MARGIN

    def elements(self) -> Iterator[str]:
        for x, word, tag in zip(
            self.centres[1:], self.diagram.words, self.diagram.tags, strict=True
        ):
            yield _text(x, self.top + 19, word, f'font-size="15" fill="{INK}"')
            yield _text(x, self.top + 35, tag, f'font-size="10" fill="{FAINT}"')
        sides = (self.above, self.top, -1), (self.below, self.top + TEXT_BAND, 1)
        arcs = [arc for side in sides for arc in self._arcs(*side)]
        yield from (line for line, _ in arcs)
        yield from (label for _, label in arcs)  # on top of every line

    def _arcs(
        self, heights: dict[Stroke, int], base: float, sign: int
    ) -> Iterator[tuple[str, str]]:
        feet = self._feet(heights)
        for stroke, level in heights.items():
            color = (
                GOLD if sign > 0 else WRONG if stroke.wrong else UNSURE if stroke.is_unsure else INK
            )
            end, y = feet[stroke, stroke.dependent], base + sign * LEVEL * level
            start = feet[stroke, stroke.head] if stroke.head else end
            bend = 6 if end > start else -6
            path = f"M{end:.1f} {y - sign * 6}"
            if stroke.head:
                path = (
                    f"M{start:.1f} {base}V{y - sign * 6}q0 {sign * 6} {bend} {sign * 6}"
                    f"H{end - bend:.1f}q{bend} 0 {bend} {-sign * 6}"
                )
            dashes = ' stroke-dasharray="4 3"' if stroke.is_unsure else ""
            tooltip = "" if stroke.prob is None else f"<title>p = {stroke.prob:.2f}</title>"
            line = (
                f'<path d="{path}V{base + sign * 5}" fill="none" stroke="{color}" '
                f'stroke-width="1.3"{dashes}>{tooltip}</path>'
                f'<path d="M{end:.1f} {base}l-3.5 {sign * 7}h7z" fill="{color}"/>'
            )
            style = (
                f'font-size="11" fill="{color}" stroke="#fff" stroke-width="5" paint-order="stroke"'
            )
            yield line, _text((start + end) / 2, y + 3.5, _caption(stroke), style)

    def _feet(self, heights: dict[Stroke, int]) -> dict[tuple[Stroke, int], float]:
        """Where each arc meets each of its words: side by side, the highest in the middle."""
        meeting: dict[int, list] = defaultdict(list)
        for stroke, level in heights.items():
            for word, other in ((stroke.head, stroke.dependent), (stroke.dependent, stroke.head)):
                order = (1, 0) if not other else (0, level) if other < word else (2, -level)
                meeting[word].append((order, len(meeting[word]), stroke))
        return {
            (stroke, word): self.centres[word] + FOOT_GAP * (place - (len(arcs) - 1) / 2)
            for word, arcs in meeting.items()
            for place, (_, _, stroke) in enumerate(sorted(arcs))
        }


def _heights(strokes: list[Stroke]) -> dict[Stroke, int]:
    found = levels(strokes)
    summit = max(found.values(), default=0) + 1
    return found | {stroke: summit for stroke in strokes if not stroke.head}


def _caption(stroke: Stroke) -> str:
    return "✗ " * stroke.wrong + stroke.label + "?" * stroke.is_unsure


def _place_words(diagram: Diagram) -> tuple[list[float], float]:
    """The centres of the words, from index 1, far enough apart for the labels between them."""
    sizes = [
        max(WORD_CHARACTER * columns(word), LABEL_CHARACTER * columns(tag), 24) + 14
        for word, tag in zip(diagram.words, diagram.tags, strict=True)
    ]
    steps = [(a + b) / 2 for a, b in zip([2 * MARGIN, *sizes], sizes, strict=False)]
    for stroke in (*diagram.strokes, *diagram.missed):
        low, high = stroke.span
        if low and high > low:
            needed = LABEL_CHARACTER * columns(_caption(stroke)) + 38
            steps[high - 1] += max(needed - sum(steps[low:high]), 0)
    centres = [0.0, *accumulate(steps)]
    return centres, centres[-1] + sizes[-1] / 2 + MARGIN


def _text(x: float, y: float, text: str, style: str) -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" {style}>{escape(text)}</text>' if text else ""
