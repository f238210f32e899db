"""Scores for semantic roles, with the predicates found by the parser."""

from collections.abc import Iterable, Sequence

from ..formats.sentence import Sentence
from ..graph.propositions import Proposition
from .comparison import Comparison
from .counts import Counts, percent


class RoleCounts:
    def __init__(self) -> None:
        self.heads, self.spans, self.predicates = Counts(), Counts(), Counts()
        self.right_senses = self.senses = 0

    def add(self, gold: Sequence[Proposition], predicted: Sequence[Proposition]) -> None:
        sides = [[(p.predicate, x) for p in own for x in p.arguments] for own in (gold, predicted)]
        self.heads.add(*({(p, x.head, x.label) for p, x in own} for own in sides))
        if not sides[0] or any(x.first is not None for _, x in sides[0]):
            self.spans.add(*({(p, x.first, x.last, x.label) for p, x in own} for own in sides))
        wanted, found = ({p.predicate: p.sense for p in own} for own in (gold, predicted))
        self.predicates.add(wanted.keys(), found.keys())
        matches = [found[word] == x for word, x in wanted.items() if x and word in found]
        self.right_senses += sum(matches)
        self.senses += len(matches)

    def scores(self) -> dict[str, float | None]:
        """In percent, and None where the gold side has nothing to compare."""
        kinds = {"roles_f": self.heads, "spans_f": self.spans, "predicates_f": self.predicates}
        found = {name: counts.f if counts.gold else None for name, counts in kinds.items()}
        senses = percent(self.right_senses, self.senses) if self.senses else None
        return found | {"senses": senses}


def score_roles(gold: Iterable[Sentence], predicted: Iterable[Sentence]) -> dict[str, float]:
    """Score semantic roles as `depgen evaluate` does.

    Args:
        gold: The right sentences, from `read`. Those whose roles are unknown do not count.
        predicted: The same text, parsed.

    Returns:
        Percentages: `roles_f` for labelled arcs to the arguments' heads, `spans_f` for labelled
        exact spans, `predicates_f`, and `senses` for the accuracy on the predicates that both sides
        have. A score is left out if the gold side has nothing to compare.

    Examples:
        >>> parsed = spacy_depgen.formats.from_doc(spacy_depgen.load("en")("Ann sold the house."))
        >>> score_roles(parsed, parsed)["roles_f"]
        100.0
    """
    comparison, counts = Comparison(list(gold), list(predicted)), RoleCounts()
    ours, theirs, matches = comparison.gold, comparison.predicted, comparison.matches
    wanted, found, unknown = list[Proposition](), list[Proposition](), set[int]()
    for first, sentence in zip(ours.first_words, ours.sentences, strict=True):
        if (own := sentence.propositions()) is None:
            unknown.update(range(first, first + len(sentence.words)))
        wanted += (x.renumbered((first - 1).__add__) for x in own or ())
    for first, sentence in zip(theirs.first_words, theirs.sentences, strict=True):
        moved = (x.renumbered((first - 1).__add__) for x in sentence.propositions() or ())
        found += (x.renumbered(lambda word: matches.get(word, ~word)) for x in moved)
    counts.add(wanted, [x for x in found if x.predicate not in unknown])
    return {name: score for name, score in counts.scores().items() if score is not None}
