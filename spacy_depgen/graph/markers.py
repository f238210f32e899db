"""Enhanced UD puts a function word's lemma into labels, as in `obl:in`.

A parser predicts which kind of word it is (`obl` with a `case`), and the lemma is then read from
the sentence, so that labels it has never seen come out right.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable

from ..storage import storable
from ._markers import KINDS, MarkedSentence
from .guarantees import WordArc

# A label, or its first part and the kind of marker whose lemma completes it.
Pattern = tuple[str, str]


@storable("markers")
class Markers:
    def __init__(self, sentences: Iterable[tuple[list[WordArc], MarkedSentence]]) -> None:
        lexical = set()
        spellings: dict[tuple[str, ...], Counter[str]] = defaultdict(Counter)
        for arcs, sentence in sentences:
            for _, dependent, label in arcs:
                base, _, suffix = label.rpartition(":")
                for kind in KINDS if base and ">" not in label else ():
                    if marker := sentence.marker(dependent, kind):
                        spellings[(base, kind, *marker)][suffix] += 1
                        if suffix == marker[1]:
                            lexical.add((base, kind))
        self.patterns = [list(pattern) for pattern in sorted(lexical)]
        # Some markers stand in labels as they are written, as in `obl:including`.
        by_form = {
            form
            for (base, kind, form, lemma), found in spellings.items()
            if (base, kind) in lexical and found[form] > found[lemma]
        }
        self.written_out = sorted(by_form)

    def pattern(self, arc: WordArc, sentence: MarkedSentence) -> Pattern:
        """The pattern that gives the arc's label back."""
        _, dependent, label = arc
        for kind in KINDS:
            pattern = label.rpartition(":")[0], kind
            if list(pattern) in self.patterns and self.label(pattern, dependent, sentence) == label:
                return pattern
        return label, ""

    def label(self, pattern: Pattern, dependent: int, sentence: MarkedSentence) -> str:
        return sentence.label(*pattern, dependent, self.written_out)
