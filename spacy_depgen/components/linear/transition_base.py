"""What the transition parsers for trees and for graphs share."""

from ...linear.engine.model import Learning, LinearModel
from ...linear.engine.notation import TemplateSet
from ...linear.parsers.transition_model import ANCHORS, Search, TransitionModel
from ...transitions._systems import System
from .base import LinearComponent


class TransitionComponent(LinearComponent):
    """Settings: `system`, `beam`, `update`, and templates and learning for moves and labels."""

    parser: TransitionModel

    @property
    def _search(self) -> Search:
        return Search(self.cfg["beam"], self.cfg["update"])

    @property
    def _models(self) -> list[LinearModel]:
        return self.parser.models

    def _templates(self) -> tuple[list[str], list[str]]:
        """For moves and for labels."""
        moves = self.cfg["templates"] or self.cfg["system"]
        return self._lexicalized(moves), self._lexicalized(self.cfg["label_templates"])

    def _check_settings(self, has_dynamic_oracle: bool) -> None:
        self._search.check(Learning.from_config(self.cfg["learning"]), has_dynamic_oracle)
        for templates in self._templates():
            TemplateSet(templates, ANCHORS)

    def _new_model(self, system: System, label_choices: list[list[int]]) -> TransitionModel:
        learning = (Learning.from_config(self.cfg[key]) for key in ("learning", "label_learning"))
        return TransitionModel(system, *self._templates(), label_choices, *learning)
