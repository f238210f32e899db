"""The linear tagger's model: part of speech, then the other tags, then the lemma."""

from typing import Any

import numpy
from numpy import ndarray

from ..batch.inventory import Inventory
from ..lexical.form_classes import FormClasses
from ..linear.engine._engine import Batch
from ..linear.engine.labelling import Task, labelling_model
from ..linear.engine.model import Learning
from ..linear.engine.template_sets import TemplateSpec, resolve
from ..storage import storable
from ..text._index import KeyIndex
from ..text.words import COLUMNS, POS, TAG, Words
from .dictionary import Dictionary
from .tagset import Tagset
from .word_counts import WordCounts, pair

# A word seen this often, always with one answer, is given that answer unscored.
SURE_POS_COUNT, SURE_CLASS_COUNT = 20, 8


@storable("tagger_model")
class TaggerModel:
    form_classes: FormClasses | None = None

    def __init__(
        self,
        words: Words,
        pos_templates: TemplateSpec,
        morph_templates: TemplateSpec,
        learning: Learning,
        dictionary: Dictionary | None = None,
        form_classes: FormClasses | None = None,
    ) -> None:
        self.tagset, self.form_classes = Tagset(words, dictionary), form_classes
        # Without universal tags, the treebank's own serve as parts of speech.
        self.column = POS if words.values[:, POS].any() else TAG
        self.parts_of_speech = Inventory.collect(words.values[:, [self.column]], words.vocab)
        self._group_classes()
        pos, classes = self._gold(words)
        self.pos_counts = WordCounts(words.column("lower"), pos)
        self.class_counts = WordCounts(pair(words.column("lower"), pos.clip(0)), classes)
        self.pos_model = labelling_model(pos_templates, len(self.parts_of_speech), learning)
        self.class_model = labelling_model(morph_templates, len(self.tagset.classes), learning)
        if learning.cutoff:
            with self.pos_model.counting(), self.class_model.counting():
                self.learn(words)

    def _group_classes(self) -> None:
        owners = self.parts_of_speech.encode(self.tagset.classes.ids[:, [self.column - POS]])
        self.classes_by_pos = [
            numpy.flatnonzero(owners == pos).tolist() for pos in range(len(self.parts_of_speech))
        ]

    def add_classes(self, rows: list[list[str]]) -> None:
        """rows: of a part of speech, a fine tag and morphology."""
        place = self.column - POS
        if not (rows := [row for row in rows if row[place]]):
            return
        names = dict.fromkeys(row[place] for row in rows)
        known = self.parts_of_speech.names()
        self.parts_of_speech = self.parts_of_speech.extended([[x] for x in names if x not in known])
        self.tagset.classes = self.tagset.classes.extended(rows)
        self._group_classes()
        self.pos_model.grow(len(self.parts_of_speech))
        self.class_model.grow(len(self.tagset.classes))

    def tag(self, words: Words, overwrite: bool) -> Words:
        """Unless `overwrite`, a part of speech that a word already has decides its other tags."""
        pos = self._pos_task(words, None, None if overwrite else self._gold(words)[0]).predict(
            self.pos_model
        )
        classes = self._class_task(words, pos).predict(self.class_model)
        return self.tagset.annotate(words, classes, overwrite)

    def learn(self, words: Words) -> float:
        pos, classes = self._gold(words)
        guessed, mistakes = self._pos_task(words, pos, None).learn(self.pos_model, pos)
        task = self._class_task(words, numpy.where(pos >= 0, pos, guessed))
        return mistakes + task.learn(self.class_model, numpy.where(pos >= 0, classes, -1))[1]

    def fit(self, words: Words, epochs: int) -> None:
        generator = numpy.random.default_rng(0)
        for _ in range(epochs):
            self.learn(words.take(generator.permutation(len(words.lengths))))

    def _gold(self, words: Words) -> tuple[ndarray, ndarray]:
        return self.parts_of_speech.encode(words.values[:, [self.column]]), self.tagset.encode(
            words
        )

    def _pos_task(self, words: Words, gold: ndarray | None, given: ndarray | None) -> Task:
        self.tagset.look_up(words)
        if self.form_classes is not None:
            self.form_classes.describe(words)
        table, lower = words.table, words.column("lower")
        table[:, COLUMNS["hint1"]] = signatures = self.pos_counts.signatures(lower, gold)
        sure = self.pos_counts.sure(lower, SURE_POS_COUNT)
        if given is not None:
            sure = numpy.where(given >= 0, given, sure)
        if gold is not None:
            # A word seen once stands in for the unknown ones, so it must not be recognized.
            table = table.copy()
            table[signatures == 0, COLUMNS["lower"]] = 0
        return _task(table, words.lengths, [list(range(len(self.parts_of_speech)))], 0, sure)

    def _class_task(self, words: Words, pos: ndarray) -> Task:
        words.table[:, COLUMNS["hint2"]] = pos + 1
        sure = self.class_counts.sure(pair(words.column("lower"), pos), SURE_CLASS_COUNT)
        return _task(words.table, words.lengths, self.classes_by_pos, pos, sure)


def _task(
    table: ndarray, lengths: ndarray, choices: list[list[int]], masks: Any, sure: ndarray
) -> Task:
    """Words with a `sure` class get a mask in which that is the only choice."""
    answers = KeyIndex(sure + 1)
    singletons = [[max(answer - 1, 0)] for answer in answers.keys.tolist()]
    masks = numpy.where(sure >= 0, len(choices) + answers.inverse, masks)
    return Task(Batch(table, lengths), choices + singletons, masks)


def has_tags(words: Words) -> bool:
    return bool(words.values[:, [POS, TAG]].any())


def new_tagger_model(
    words: Words,
    settings: dict[str, Any],
    dictionary: Dictionary | None = None,
    form_classes: FormClasses | None = None,
) -> TaggerModel:
    extra = resolve(["dictionary"] * bool(dictionary) + ["form-classes"] * bool(form_classes))
    pos, morph = ([*resolve(settings[key]), *extra] for key in ("templates", "morph_templates"))
    learning = Learning.from_config(settings["learning"])
    return TaggerModel(words, pos, morph, learning, dictionary, form_classes)
