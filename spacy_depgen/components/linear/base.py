"""What the linear parsers share: the tags that they read, in training and afterwards."""

from collections.abc import Callable, Iterable
from typing import Any, ClassVar

from spacy.language import Language
from spacy.training import Example, validate_get_examples
from spacy.vocab import Vocab

from ...batch.gold import Gold
from ...errors import DepgenError, check_choice
from ...linear.engine._engine import Batch
from ...linear.engine.batch import make_batch
from ...linear.engine.model import Learning, LinearModel
from ...linear.engine.template_sets import TemplateSpec
from ...tagging.jackknife import Jackknife
from ...text.words import Words
from ..base import Component
from ..tag_inputs import TagInputs
from . import lexical_layer, tagger


class LinearComponent(Component):
    """Settings: `jackknife` and `lexical`."""

    stored: ClassVar[tuple[str, ...]] = ("inputs", "lexical")
    lexical_modes = tuple(mode for mode in lexical_layer.MODES if mode != "transform")
    _jackknife: Jackknife | None = None

    def __init__(self, vocab: Vocab, name: str, **settings: Any) -> None:
        super().__init__(vocab, name, None, **settings)
        check_choice("lexical", settings["lexical"], self.lexical_modes)
        if settings["jackknife"] < 0 or settings["jackknife"] == 1:
            raise DepgenError("`jackknife` must be 2 or more folds, or 0 to train on gold tags.")
        Learning.from_config(settings["label_learning"])

    def initialize(  # type: ignore[override]  # spaCy reads the settings from the signature
        self,
        get_examples: Callable[[], Iterable[Example]],
        *,
        nlp: Language | None = None,
        lexicon: Any = None,
        labels: list[str] | None = None,
    ) -> None:
        """lexicon: a Lexicon or its path. The component keeps it from then on."""
        validate_get_examples(get_examples, f"{self.name}.initialize")
        if self.is_trained and not self.learns_from(list(get_examples())):
            return
        if (lexicon is None) != (self.cfg["lexical"] in ("lemmas", "forms")):
            raise DepgenError(
                f"'{self.name}' has lexical = '{self.cfg['lexical']}'. A lexicon goes with "
                "'replace', 'add' or 'transform', and is named by --lexicon or under [initialize]."
            )
        super().initialize(get_examples, nlp=nlp, labels=labels, lexicon=lexicon)

    def _lexicalized(self, spec: TemplateSpec) -> list[str]:
        return lexical_layer.templates_for(self.cfg["lexical"], spec)

    @property
    def _models(self) -> Iterable[LinearModel]:
        raise NotImplementedError

    @property
    def _attributes(self) -> set[str]:
        return {name for model in self._models for name in model.templates.attributes}

    def _prepare_inputs(self, gold: Gold, earlier: list[Any]) -> Batch:
        """Call this once the models exist. Returns the whole training set."""
        self.inputs, self.lexical = TagInputs(self._attributes, gold.words), None
        if self.resources.lexicon is not None:
            has_lemmas = "lemma" in self.inputs.present
            self.lexical = lexical_layer.LexicalLayer(
                self.cfg["lexical"], self.resources.lexicon, has_lemmas
            )
        self._jackknife = None
        if self.cfg["jackknife"] and self.inputs.required:
            taggers = [pipe for pipe in earlier if isinstance(pipe, tagger.Tagger)]
            like: tuple = (Language.get_factory_meta("depgen_tagger").default_config,)
            if taggers:
                like = taggers[-1].cfg, taggers[-1].dictionary, taggers[-1].form_classes
            self._jackknife = Jackknife(gold.words, self.cfg["jackknife"], *like)
        return self._training_batch(gold)

    def _training_words(self, gold: Gold) -> Words:
        return self.inputs.prepare(
            self._jackknife.retag(gold.words) if self._jackknife else gold.words
        )

    def _training_batch(self, gold: Gold) -> Batch:
        return self._as_batch(self._training_words(gold))

    def _batch(self, words: Words) -> Batch:
        return self._as_batch(self.inputs.prepare(words, self.name))

    def _as_batch(self, words: Words) -> Batch:
        return make_batch(
            words, self._attributes, self.lexical.classes(words) if self.lexical else None
        )
