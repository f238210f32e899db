"""Scoring files, with the conventions that their format implies."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..errors import DepgenError
from ..formats.sentence import Sentence
from ..formats.source import Source
from .calibration import score_confidence
from .comparison import Comparison, SentenceArcs
from .graphs import graph_arcs, score_graphs
from .names import score_names
from .roles import score_roles
from .trees import score_trees, tree_arcs


@dataclass(frozen=True)
class Evaluation:
    gold: list[Sentence]
    predicted: list[Sentence]
    format: str  # of the gold file
    punctuation: bool | None = None  # None: as the format's official scorer does
    tops: bool = True

    @classmethod
    def of_files(
        cls, gold: Path, predicted: Path, encoding: str | None = None, **settings: Any
    ) -> "Evaluation":
        source = Source(gold, encoding)
        sides = list(source.sentences()), list(Source(predicted, encoding).sentences())
        for path, sentences in zip((gold, predicted), sides, strict=True):
            if not any(x.has_tree or x.has_graph or x.names() is not None for x in sentences):
                raise DepgenError(f"{path} has no trees, graphs or names to score.")
        return cls(
            *sides,
            "conllu" if source.format in ("conllup", "conll2009") else source.format,
            **settings,
        )

    @property
    def has_trees(self) -> bool:
        is_graph_bank = any(sentence.arcs is not None for sentence in self.gold)
        return not is_graph_bank and any(sentence.has_tree for sentence in self.gold)

    @property
    def has_graphs(self) -> bool:
        # A SemEval-2016 file in which no word has two heads looks like CoNLL-X.
        if not any(sentence.has_tree or sentence.has_graph for sentence in self.gold):
            return False
        if self.format != "conllu" or not self.has_trees:
            return True
        return all(any(s.has_graph for s in side) for side in (self.gold, self.predicted))

    @property
    def graph_punctuation(self) -> bool:
        if self.punctuation is None:
            return self.format not in ("semeval16", "conllx")
        return self.punctuation

    def scores(self) -> dict[str, Any]:
        scores: dict[str, Any] = {}
        if self.has_trees:
            punctuation = self.punctuation is not False
            scores |= score_trees(self.gold, self.predicted, punctuation=punctuation)
            scores |= score_confidence(self.gold, self.predicted)
        if self.has_graphs:
            settings = {"punctuation": self.graph_punctuation, "tops": self.tops}
            scores |= score_graphs(self.gold, self.predicted, **settings)
            if self.format != "conllu":
                del scores["elas"]
        if any(sentence.propositions() for sentence in self.predicted):
            scores |= score_roles(self.gold, self.predicted)
        if any(sentence.names() is not None for sentence in self.predicted):
            scores |= score_names(self.gold, self.predicted)
        return scores

    def main_arcs(self) -> tuple[str, list[SentenceArcs]]:
        """The name of the headline score, and the arcs that it counts."""
        comparison = Comparison(self.gold, self.predicted)
        if self.has_trees and not (self.has_graphs and self.format == "conllu"):
            return "LAS", tree_arcs(comparison, self.punctuation is not False)
        return "LF", graph_arcs(comparison, self.graph_punctuation, self.tops)
