"""What the linear parsers share: the tags that they read, in training and afterwards."""

from collections.abc import Iterable
from typing import Any

from ..errors import DepgenError
from ..linear._engine import Batch
from ..linear.batch import make_batch
from ..linear.model import LinearModel
from ..text.words import Words
from . import tagger
from .base import Component
from .gold import Gold
from .inputs import TagInputs
from .jackknife import Jackknife


class LinearComponent(Component):
    """Settings: `jackknife`, the number of folds or 0 to train on gold tags."""

    stored = ("inputs",)
    _jackknife: Jackknife | None = None

    @property
    def _models(self) -> Iterable[LinearModel]:
        raise NotImplementedError

    @property
    def _attributes(self) -> set[str]:
        return {name for model in self._models for name in model.templates.attributes}

    def _prepare_inputs(self, gold: Gold, earlier: list[Any]) -> Batch:
        """Call this once the models exist. Returns the whole training set."""
        if self.cfg["jackknife"] < 0 or self.cfg["jackknife"] == 1:
            raise DepgenError("`jackknife` must be 2 or more folds, or 0 to train on gold tags.")
        self.inputs = TagInputs(self._attributes, gold.words)
        self._jackknife = None
        if self.cfg["jackknife"] and self.inputs.required:
            taggers = [pipe.cfg for pipe in earlier if isinstance(pipe, tagger.Tagger)]
            settings = taggers[-1] if taggers else tagger.DEFAULTS
            self._jackknife = Jackknife(gold.words, self.cfg["jackknife"], settings)
        return self._training_batch(gold)

    def _training_words(self, gold: Gold) -> Words:
        return self.inputs.prepare(self._jackknife.retag(gold.words) if self._jackknife else gold.words)

    def _training_batch(self, gold: Gold) -> Batch:
        return make_batch(self._training_words(gold), self._attributes)

    def _batch(self, words: Words) -> Batch:
        return make_batch(self.inputs.prepare(words, self.name), self._attributes)
