"""`depgen_transition_semantic_parser`: graphs from the two-list or the swap system."""

from typing import Any

import numpy
from numpy import ndarray
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vocab import Vocab

from ...batch.gold import Gold
from ...batch.layout import Layout
from ...batch.tokens import Tokens
from ...errors import DepgenError, check_choice
from ...graph.store import ArcColumns
from ...linear.engine._engine import Batch
from ...linear.engine.template_sets import resolve
from ...linear.parsers import arcs as linear_arcs
from ...linear.parsers.arcs import GoldArcs
from ...linear.parsers.transition_model import Search
from ...tagging.jackknife import folds
from ...text.words import Words, sentence_keys
from ...transitions._systems import System
from ..conllu import Written, as_conllu
from ..graphs.layer import GraphLayer
from . import auxiliary
from .transition_base import TransitionComponent

SYSTEMS = ("two-list", "swap")
BOOTSTRAP_EPOCHS = 3


class TransitionSemanticParser(GraphLayer, TransitionComponent):
    stored = ("parser",)
    forms_words, writes_conllu = False, True
    score = TransitionComponent.score

    @property
    def graph(self) -> GraphLayer:
        return self

    @property
    def key(self) -> str:
        return self.name

    def __init__(self, vocab: Vocab, name: str, **settings: Any) -> None:
        super().__init__(vocab, name, **settings)
        check_choice("system", settings["system"], SYSTEMS)
        check_choice("auxiliary", settings["auxiliary"], auxiliary.LAYERS)
        if settings["bootstrap"] < 0 or settings["bootstrap"] == 1:
            raise DepgenError("`bootstrap` must be 2 or more folds, or 0 for none.")
        self._check_settings(has_dynamic_oracle=False)
        self._sources: list[Any] = []
        self._bootstrapped: dict[int, ndarray] = {}

    def _templates(self) -> tuple[list[str], list[str]]:
        moves, labels = super()._templates()
        if self.cfg["auxiliary"]:
            return moves + resolve("auxiliary-moves"), labels + resolve("auxiliary-labels")
        return moves, labels

    def _system(self) -> System:
        return System(self.cfg["system"], *self.constraints, self.cfg["max_swaps"])

    def _initialize(self, gold: Gold, earlier: list[Any]) -> None:
        graphs = self._collect_graph_labels(
            gold, both_ways=True, chain_label=self.cfg["chain_label"]
        )
        arcs = self.graph_labels.encode(graphs)
        self._sources = earlier if self.cfg["auxiliary"] else []
        self.parser = self._new_model(self._system(), self.graph_labels.choices)
        self.parser.attacher = linear_arcs.head_selector()
        batch = self._prepare_inputs(gold, earlier)
        linear_arcs.fit_head_selector(self.parser.attacher, batch, arcs)
        self.parser.apply_cutoffs(batch, arcs)
        self._bootstrapped = {}
        if self.cfg["bootstrap"]:
            self._bootstrap(batch, arcs, sentence_keys(gold.words))

    def _labels_grew(self) -> None:
        self.parser.label_choices = self.graph_labels.choices
        self.parser.labels.grow(len(self.graph_labels.bundles))

    def _bootstrap(self, batch: Batch, arcs: GoldArcs, keys: list[int]) -> None:
        """Record each sentence's parse by a model that never saw it (Choi and Palmer, 2011)."""
        generator = numpy.random.default_rng(0)
        for rest, part in folds(len(keys), self.cfg["bootstrap"]):
            model = self._new_model(self._system(), self.graph_labels.choices)
            model.attacher = self.parser.attacher
            for _ in range(BOOTSTRAP_EPOCHS):
                order = generator.permutation(rest)
                model.learn(
                    linear_arcs.take(batch, order),
                    arcs.take(batch.lengths, order),
                    Search(1, "static"),
                )
            moves = model.greedy_moves(linear_arcs.take(batch, part))
            self._bootstrapped.update(zip((keys[i] for i in part), moves, strict=True))

    def _training_words(self, gold: Gold) -> Words:
        words = super()._training_words(gold)
        if layer := self.cfg["auxiliary"]:
            docs = gold.docs
            if not auxiliary.has_layer(docs, layer):
                docs = [doc.copy() for doc in docs]
                for pipe in self._sources:
                    docs = list(pipe.pipe(docs) if hasattr(pipe, "pipe") else map(pipe, docs))
            self._add_layer(words, gold.predicted_tokens(), docs)
        return words

    def _add_layer(self, words: Words, tokens: ndarray, docs: list[Doc]) -> None:
        if not auxiliary.has_layer(docs, self.cfg["auxiliary"]):
            raise DepgenError(
                f"'{self.name}' reads an auxiliary {self.cfg['auxiliary']}, and a Doc has none. "
                "Put a trained component that sets it earlier in the pipeline."
            )
        auxiliary.add_layer(words, tokens, docs, self.cfg["auxiliary"])

    def read_targets(self, gold: Gold) -> None:
        if self.key not in gold.targets:
            gold.targets[self.key] = self.read(gold)

    def learn(self, gold: Gold, drop: float) -> float:
        along: list[int] = []
        for key in sentence_keys(gold.words) if self._bootstrapped else ():
            along += self._bootstrapped[key].tolist() if key in self._bootstrapped else [-1]
        batch, arcs = self._training_batch(gold), GoldArcs.from_(gold.targets[self.key])
        return self.parser.learn(batch, arcs, self._search, along, self.cfg["bootstrap_weight"])

    def _predict(self, tokens: Tokens) -> tuple[Layout, ArcColumns]:
        layout = self.layout(tokens)
        if not len(words := layout.words):
            return layout, ArcColumns.of([])
        if self.cfg["auxiliary"]:
            self._add_layer(words, layout.word_tokens, list(layout.docs))
        # The config may have changed the constraints since training.
        self.parser.system_settings = list(self._system().settings)
        self.parser.label_choices = self.graph_labels.allowed(self.constraints.acyclic)
        rows = self.parser.parse(self._batch(words), self.cfg["beam"])
        return layout, self.graph_labels.decode(rows.T, None, words)

    def _annotate(self, layout: Layout, arcs: ArcColumns) -> None:
        layout.write(layout.missing_starts())
        self.clear(list(layout.docs))
        self.write_graphs(layout, arcs)

    def as_conllu(self, docs: list[Doc]) -> Written:
        layout, arcs = self.predict(docs)
        return as_conllu(layout, {}, {}, self.word_arcs(layout, arcs))

    def _scores(self, examples: list[Example]) -> dict[str, Any]:
        return GraphLayer.score(self, examples)
