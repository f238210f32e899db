"""Precision, recall and F-score, in percent."""

import unicodedata
from collections.abc import Set
from dataclasses import dataclass


@dataclass
class Counts:
    correct: int = 0
    gold: int = 0
    predicted: int = 0

    def add(self, gold: Set, predicted: Set) -> None:
        self.correct += len(gold & predicted)
        self.gold += len(gold)
        self.predicted += len(predicted)

    @property
    def precision(self) -> float:
        return percent(self.correct, self.predicted)

    @property
    def recall(self) -> float:
        return percent(self.correct, self.gold)

    @property
    def f(self) -> float:
        return percent(2 * self.correct, self.gold + self.predicted)

    def summary(self) -> dict[str, float]:
        return {"p": self.precision, "r": self.recall, "f": self.f, "gold": self.gold}


def percent(part: float, whole: float) -> float:
    return 100 * part / whole if whole else 0.0


def is_punctuation(form: str) -> bool:
    return all(unicodedata.category(character).startswith("P") for character in form)
