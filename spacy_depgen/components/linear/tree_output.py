"""A linear parser that gives trees."""

from typing import Any

from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example

from ...batch.layout import Layout
from ...batch.tokens import Tokens
from .. import scores
from ..base import Component
from ..conllu import Written, as_conllu
from ..trees.layer import TreeLayer
from ..trees.placement import place_constraints
from ..trees.writing import Trees


class TreeOutput(TreeLayer, Component):
    writes_conllu = True

    @property
    def tree(self) -> TreeLayer:
        return self

    def added_to(self, nlp: Language) -> Component:
        self.provide_for(nlp)
        return super().added_to(nlp)

    def _predict(self, tokens: Tokens) -> tuple[Layout, Trees]:
        placed = place_constraints(tokens, self.cfg["keep_entities"])
        layout = self.layout(tokens)
        if not len(layout.words):
            return layout, Trees.empty(layout)
        return layout, self.constrained(self._parse(layout), placed)

    def _annotate(self, layout: Layout, trees: Trees) -> None:
        self.write_trees(trees, {})

    def as_conllu(self, docs: list[Doc]) -> Written:
        layout, trees = self.predict(docs)
        return as_conllu(layout, *self.conllu_parts(trees), None)

    def _scores(self, examples: list[Example]) -> dict[str, Any]:
        return scores.score_trees(examples)
