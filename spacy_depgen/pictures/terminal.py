"""A diagram as text: a row per word, with the arcs in the left margin."""

from collections import defaultdict

from .diagram import Diagram, Stroke, columns, levels
from .scene import PREDICATE, Scene

UP, DOWN, LEFT, RIGHT = 1, 2, 4, 8
BOX = dict(enumerate(" │││─┘┐┤─└┌├─┴┬┼"))
RED, DIM, RESET = "\x1b[31m", "\x1b[2m", "\x1b[0m"


def render(diagram: Diagram, color: bool) -> str:
    parts = _arcs(diagram, color) if diagram.words else "", "\n".join(map(_event, diagram.scenes))
    return "\n\n".join(filter(None, parts))


def _event(scene: Scene) -> str:
    forms = {"": "{0}", PREDICATE: "*{0}*"}
    return "".join(forms.get(role, "[{1}: {0}]").format(text, role) for text, role in scene)


def _arcs(diagram: Diagram, color: bool) -> str:
    margin = _margin(diagram)
    word_width, tag_width = (max(map(columns, texts)) for texts in (diagram.words, diagram.tags))
    number_width = len(str(len(diagram.words)))
    notes = defaultdict(list)
    for stroke in diagram.strokes:
        notes[stroke.dependent].append(_note(stroke, color))
    for stroke in diagram.missed:
        notes[stroke.dependent].append(f"gold: {_note(stroke, color)}")
    rows = []
    for number, (word, tag) in enumerate(zip(diagram.words, diagram.tags, strict=True), 1):
        cells = [f"{number:{number_width}}", _padded(word, word_width), _padded(tag, tag_width)]
        rows.append(f"{margin[number - 1]} {'  '.join(cells)}  {', '.join(notes[number])}".rstrip())
    return "\n".join(rows)


def _padded(text: str, width: int) -> str:
    return text + " " * (width - columns(text))


def _note(stroke: Stroke, color: bool) -> str:
    text = stroke.label + (f" ← {stroke.head}" if stroke.head else "")
    if stroke.is_unsure:
        text += f" ?{stroke.prob:.2f}"
    if stroke.wrong:
        text = f"✗ {text}"
    tint = RED if stroke.wrong else DIM if stroke.is_unsure else ""
    return f"{tint}{text}{RESET}" if color and tint else text


def _margin(diagram: Diagram) -> list[str]:
    heights = levels(diagram.strokes)
    width = 2 * max(heights.values(), default=0) + 2
    cells = [[0] * width for _ in diagram.words]
    dashed = set()
    for stroke in diagram.strokes:
        column = width - 1 - 2 * heights[stroke] if stroke.head else 0
        low, high = stroke.span if stroke.head else (stroke.dependent, stroke.dependent)
        for row in range(low - 1, high - 1):
            cells[row][column] |= DOWN
            cells[row + 1][column] |= UP
            if stroke.is_unsure:
                dashed.add((row, column))
        for row in (low - 1, high - 1):
            cells[row][column] |= RIGHT
            for across in range(column + 1, width):
                cells[row][across] |= LEFT | RIGHT
    targets = {stroke.dependent - 1 for stroke in diagram.strokes}
    return [
        "".join(
            "┆" if (row, column) in dashed and lines == UP | DOWN else BOX[lines]
            for column, lines in enumerate(found[:-1])
        )
        + ("►" if row in targets else BOX[found[-1]])
        for row, found in enumerate(cells)
    ]
