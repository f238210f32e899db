"""The dependency tree: the best one under the network's arc scores (Dozat and Manning, 2017)."""

from collections.abc import Sequence
from typing import Any

import numpy
from numpy import ndarray
from spacy.training import Example
from spacy.util import registry

from ...batch.gold import Gold
from ...batch.layout import Layout
from ...batch.tokens import Tokens
from ...decoders.batch import ArcBatch
from ...decoders.rules import Rule, ScoredHeads, best_trees
from ...errors import check_choice, check_range
from ...neural import losses
from ...neural.networks.biaffine import build_scorer
from ...neural.networks.inference import best_allowed
from ...neural.networks.labeller import Arcs
from .. import scores
from ..trees._writing import chosen_cells
from ..trees.candidates import Candidates, Searcher, head_rows
from ..trees.contractions import DOUBTFUL, WHOLE, rejoined, with_doubtful_split
from ..trees.cropping import with_cropped_copies
from ..trees.habits import Habits
from ..trees.layer import TreeLayer
from ..trees.own_parse import keep_own_parse
from ..trees.word_layer import WordTree
from ..trees.writing import Trees
from .base import ArcHead, Chunk, Lesson, Parse

LOSSES = ("head-selection", "crf")


@registry.misc("depgen.TreeHead.v1")
def make_tree_head(
    arc_width: int = 128,
    label_width: int = 64,
    loss: str = "head-selection",
    projective: bool = False,
    crop: float = 0.0,
    keep_entities: bool = False,
) -> "TreeHead":
    settings = {"loss": loss, "projective": projective, "crop": crop}
    return TreeHead(
        build_scorer(arc_width, label_width), settings | {"keep_entities": keep_entities}
    )


class TreeHead(TreeLayer, ArcHead):
    optional = ("habits",)
    habits: Habits | None = None
    rank = 0

    def check_settings(self) -> None:
        check_choice("loss", self.cfg["loss"], LOSSES)
        check_range(self.cfg, "crop", 0, 1)

    @property
    def is_trained(self) -> bool:  # type: ignore[override]
        return self.parser.is_trained

    @property
    def max_length(self) -> int:
        return self.parser.cfg["max_length"]

    def layout(self, tokens: Tokens) -> Layout:
        return self.parser.layout(tokens)

    @property
    def class_count(self) -> int:
        return len(self.inventory)

    @property
    def decides_splits(self) -> bool:
        return len(self.label_choices) > DOUBTFUL

    @property
    def _is_projective(self) -> bool:
        return bool(self.cfg["projective"])

    def collect(self, gold: Gold) -> None:
        self._collect_labels(gold)
        self.habits = Habits(gold, self.inventory.encode(gold.labels), self.inventory.names())
        if self.parser.forms_words and self.parser.splitter.doubtful:
            self.inventory = self.inventory.extended([[WHOLE]])
            self.label_choices.append([*self.label_choices[0], len(self.inventory) - 1])

    def _labels_grew_from(self, count: int) -> None:
        self.fit_labeller()

    def augmented(self, gold: Gold) -> Gold:
        if self.cfg["crop"]:
            gold = with_cropped_copies(gold, self.cfg["crop"])
        return with_doubtful_split(gold, self.parser.splitter) if self.decides_splits else gold

    def learn(self, lesson: Lesson) -> float:
        gold, labels = lesson.gold, self._gold_labels(lesson.gold)
        if (gold.heads < 0).all():
            return 0.0
        found, backprop = self.begin(lesson)
        labelled = numpy.flatnonzero(labels >= 0).astype("int32")
        label_scores = found.label(Arcs(labelled, gold.heads[labelled]))
        label_loss, d_labels = losses.cross_entropy(label_scores, labels[labelled])
        arc_loss, d_arcs = self._arc_loss(lesson, found.arcs)
        lesson.d_vectors += backprop(d_arcs / len(labels), d_labels / len(labels))
        return arc_loss + label_loss

    def _arc_loss(self, lesson: Lesson, arcs: ArcBatch) -> tuple[float, ndarray]:
        if self.cfg["loss"] == "crf":
            return losses.tree_crf(arcs, lesson.gold.heads, self._is_projective)
        return losses.head_selection(arcs, lesson.gold.heads, lesson.gold.certainty)

    def _best_heads(self, chunk: Chunk) -> ndarray:
        return chunk.scores[self.name].arcs.argmax(self._is_projective)

    def _best_trees(self, chunk: Chunk, k: int, rules: Sequence[Rule]) -> list[ScoredHeads]:
        """Of a chunk of one sentence. A score is a log-probability under the training loss."""
        arcs = chunk.scores[self.name].arcs
        (matrix,) = arcs.matrices(arcs.scores)
        if self.cfg["loss"] == "crf":
            log_z = arcs.inference(self._is_projective)[0]
        else:
            log_z = losses.head_selection_log_z(matrix)
        trees = best_trees(matrix, k, self._is_projective, rules)
        return [(heads, score - log_z) for heads, score in trees]

    def _probabilities(self, chunk: Chunk, heads: ndarray) -> ndarray:
        arcs, crf = chunk.scores[self.name].arcs, self.cfg["loss"] == "crf"
        probs = arcs.inference(self._is_projective)[1] if crf else arcs.softmax()
        return chosen_cells(probs, heads, arcs.lengths)

    def _labels(
        self, chunk: Chunk, words: ndarray, heads: ndarray, situations: ndarray | int = 0
    ) -> ndarray:
        found = chunk.scores[self.name].label(Arcs(words.astype("int32"), heads))
        lengths, names = chunk.words.lengths, self._names
        if len(words) > len(chunk.words):  # they are those of several trees of one sentence
            lengths = numpy.tile(lengths, len(words) // len(chunk.words))
        if self.habits:
            self.habits.forbid_leftward(found, heads, lengths, names)
        labels = best_allowed(found, self.label_choices, numpy.where(heads == 0, 1, situations))
        if self.habits:
            self.habits.relabel(labels, found, heads, lengths, names, self.label_choices[0])
        return labels

    @property
    def _names(self) -> tuple[str, ...]:
        return tuple(self.inventory.names())

    def _uncross(self, chunk: Chunk, heads: ndarray, labels: ndarray) -> None:
        if self.habits:
            self.habits.uncross(chunk.scores[self.name].arcs, heads, labels, self._names)

    def decode(self, chunk: Chunk) -> tuple[ndarray, ...]:
        heads = self._best_heads(chunk)
        situations = DOUBTFUL * chunk.is_doubtful if self.decides_splits else 0
        labels = self._labels(chunk, numpy.arange(len(heads)), heads, situations)
        self._uncross(chunk, heads, labels)
        return chunk.rows, heads, labels, self._probabilities(chunk, heads)

    def finish(self, decoded: list[Any], parse: Parse) -> Trees:
        if not decoded:
            return Trees.empty(parse.layout)
        heads, labels, probs = (parse.gathered([(x[0], x[i]) for x in decoded]) for i in (1, 2, 3))
        if self.decides_splits and (whole := labels == self.label_choices[DOUBTFUL][-1]).any():
            parse.layout, heads, parse.kept = rejoined(parse.layout, heads, whole)
            labels, probs, parse.words = labels[parse.kept], probs[parse.kept], parse.layout.words
        return self.constrained(
            Trees(parse.layout, heads, labels, parse.words, probs), parse.placed
        )

    def write(self, result: Trees, parse: Parse) -> None:
        self.write_trees(result._replace(words=parse.words), parse.columns)
        if parse.own_tags and (self.scheme != "ud" or self.parser.has_other_taggers):
            tree = WordTree(result.layout, result.heads, result.labels, self.inventory)
            keep_own_parse(result.layout, parse.own_tags, *tree.token_arcs())

    def _parse(self, layout: Layout) -> Trees:
        return self.parser.parse(layout, [self]).results[self.name]

    def _settle_scores(self, chunk: Chunk) -> None:
        """Decoding lowers the scores of punctuation's crossing arcs."""
        if self.habits and self.habits.nests_punctuation:
            self.decode(chunk)

    def _searcher(self, layout: Layout) -> Searcher:
        batch = self.parser.network_input(layout)

        def search(sentence: int, k: int, rules: Sequence[Rule]) -> Candidates:
            (chunk,) = self.parser.chunks(batch.take(numpy.array([sentence])), [self])
            self._settle_scores(chunk)
            heads, tree_scores = head_rows(self._best_trees(chunk, k, rules))
            words = numpy.tile(numpy.arange(heads.shape[1]), len(heads))
            labels = self._labels(chunk, words, heads.ravel())
            return Candidates(heads, labels.reshape(heads.shape), tree_scores)

        return search

    def _support(self, layout: Layout, heads: ndarray) -> ndarray:
        probs = numpy.empty(len(heads), dtype="float32")
        for chunk in self.parser.chunks(self.parser.network_input(layout), [self]):
            self._settle_scores(chunk)
            probs[chunk.rows] = self._probabilities(chunk, heads[chunk.rows])
        return probs

    def score(self, examples: list[Example]) -> dict[str, Any]:
        return scores.score_trees(examples)
