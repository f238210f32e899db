"""The page that `depgen evaluate --report` writes."""

from collections.abc import Iterable, Sequence
from html import escape

from ..scoring import breakdown
from ..scoring.comparison import SentenceArcs
from ..scoring.files import Evaluation
from .diagram import Diagram, printable
from .page import figures, page

CONFUSIONS, LABELS, EXAMPLES, EXAMPLE_LENGTH = 20, 200, 5, 18


def render(evaluation: Evaluation) -> str:
    measure, sentences = evaluation.main_arcs()
    totals = {name: x for name, x in evaluation.scores().items() if not isinstance(x, dict)}
    confused = (
        (gold, predicted, "right" if same_head else "wrong", count)
        for (gold, predicted, same_head), count in breakdown.confusions(sentences)[:CONFUSIONS]
    )
    labels = dict(list(breakdown.by_label(sentences).items())[:LABELS])
    body = [
        f"<h1>{measure} {totals[measure.lower()]:.2f} on {len(sentences):,} sentences</h1>",
        _table([name.upper() for name in totals], [_cells(f"{x:.2f}" for x in totals.values())]),
        _scores("By arc length", "Length", breakdown.by_arc_length(sentences)),
        _scores("By sentence length", "Words", breakdown.by_sentence_length(sentences)),
        "<br>",
        _scores("By label", "Label", labels),
        _section(
            "Commonest confusions",
            _table(("Gold", "Predicted", "Head", "Count"), map(_cells, confused)),
        ),
        _examples(evaluation, sentences, "tree" if measure == "LAS" else "graph"),
    ]
    return page(f"Evaluation: {measure}", "\n".join(body))


def _cells(values: Iterable[object]) -> str:
    return "".join(f"<td>{escape(printable(str(value)))}</td>" for value in values)


def _table(header: Sequence[str], rows: Iterable[str]) -> str:
    titles = "".join(f"<th>{title}</th>" for title in header)
    return f"<table><tr>{titles}</tr>{''.join(f'<tr>{row}</tr>' for row in rows)}</table>"


def _section(title: str, content: str) -> str:
    return f"<section><h2>{title}</h2>{content}</section>"


def _scores(title: str, first_column: str, groups: dict[str, dict[str, float]]) -> str:
    rows = (
        _cells([name, found["gold"], *(f"{found[key]:.1f}" for key in "prf")])
        + f'<td><div class="bar" style="width: {found["f"]:.0f}px"></div></td>'
        for name, found in groups.items()
    )
    return _section(title, _table((first_column, "Gold", "P", "R", "F", ""), rows))


def _examples(evaluation: Evaluation, sentences: list[SentenceArcs], layer: str) -> str:
    parses = {tuple(word.form for word in s.words): s for s in evaluation.predicted}
    diagrams: list[Diagram] = []
    for gold, ours, theirs in sorted(sentences, key=lambda s: -len(s.gold - s.predicted)):
        parse = parses.get(tuple(word.form for word in gold.words))
        if (
            parse
            and ours != theirs
            and len(gold.words) <= EXAMPLE_LENGTH
            and len(diagrams) < EXAMPLES
        ):
            diagrams.append(Diagram.of(parse, gold, layer, None))
    legend = "<p>Wrong arcs are red. The gold arcs that were missed are green, below the words.</p>"
    return f"<h2>The worst short sentences</h2>{legend}{figures(diagrams)}" if diagrams else ""
