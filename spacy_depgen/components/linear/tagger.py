"""`depgen_tagger`: parts of speech, fine tags, morphology and lemmas from a linear model."""

from typing import Any

from spacy.parts_of_speech import IDS
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vocab import Vocab

from ...batch.gold import Gold
from ...batch.layout import Layout
from ...batch.tokens import Tokens
from ...errors import DepgenError
from ...lexical.form_classes import FormClasses
from ...linear.engine.labelling import ANCHORS
from ...linear.engine.model import Learning
from ...linear.engine.notation import TemplateSet
from ...linear.engine.template_sets import resolve
from ...tagging.dictionary import Dictionary, as_dictionary
from ...tagging.model import has_tags, new_tagger_model
from ...tagging.tagset import token_tags
from ...text.words import LEMMA, POS, Words
from .. import scores
from ..base import Component


class Tagger(Component):
    stored = ("tagger",)

    def __init__(self, vocab: Vocab, name: str, **settings: Any) -> None:
        super().__init__(vocab, name, None, **settings)
        Learning.from_config(settings["learning"])
        for key in ("templates", "morph_templates"):
            TemplateSet(resolve(settings[key]), ANCHORS)

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(sorted(self.tagger.parts_of_speech.names())) if self.is_trained else ()

    @property
    def dictionary(self) -> Dictionary | None:
        return self.tagger.tagset.dictionary if self.is_trained else None

    @property
    def form_classes(self) -> FormClasses | None:
        return self.tagger.form_classes if self.is_trained else None

    def _initialize(self, gold: Gold, earlier: list[Any]) -> None:
        if not has_tags(gold.words):
            raise DepgenError(
                f"The training examples of '{self.name}' have no parts of speech. For a treebank "
                "without tags, use a neural preset such as `biaffine`."
            )
        dictionary, _, lexicon, _ = self.resources
        classes = None if lexicon is None else FormClasses(lexicon)
        self.tagger = new_tagger_model(gold.words, self.cfg, as_dictionary(dictionary), classes)

    def has_annotation(self, doc: Doc) -> bool:
        return bool(doc.has_annotation("POS") or doc.has_annotation("TAG"))

    def _add_labels(self, labels: list[str]) -> None:
        is_universal = self.tagger.column == POS
        if is_universal and not set(labels) <= set(IDS):
            raise DepgenError(f"'{self.name}' gives universal parts of speech, unlike {labels}.")
        self.tagger.add_classes([[x, "", ""] if is_universal else ["", x, ""] for x in labels])

    def grow_for(self, gold: Gold) -> None:
        if new := self.tagger.tagset.classes.missing(
            gold.words.values[:, POS:LEMMA], gold.words.vocab
        ):
            self.tagger.add_classes(new)

    def learn(self, gold: Gold, drop: float) -> float:
        return self.tagger.learn(gold.words)

    def _predict(self, tokens: Tokens) -> tuple[Layout, Words]:
        layout = self.layout(tokens)
        return layout, self.tagger.tag(layout.words, self.cfg["overwrite_tags"])

    def _annotate(self, layout: Layout, tagged: Words) -> None:
        layout.write(token_tags(layout, tagged, self.tagger.tagset, self.cfg["overwrite_tags"]))

    def _scores(self, examples: list[Example]) -> dict[str, Any]:
        return scores.score_tags(examples)
