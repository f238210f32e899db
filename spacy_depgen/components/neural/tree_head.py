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
from ...engine.compiling import CompiledNetwork, Table
from ...errors import check_choice, check_range
from ...neural import losses
from ...neural.dense import param
from ...neural.networks.biaffine import build_scorer
from ...neural.networks.labeller import Arcs
from ...neural.networks.word_encoder import EncoderInput, with_token_vectors
from .. import scores
from ..trees.candidates import Candidates, Searcher, head_rows
from ..trees.layer import TreeLayer
from ..trees.own_parse import keep_own_parse
from ..trees.word_layer import WordTree
from ..trees.writing import Trees
from .contractions import DOUBTFUL, WHOLE, rejoined, with_doubtful_split
from .cropping import with_cropped_copies
from .head import ArcHead, Parse, TrainingBatch
from .tree_constraints import TreeConstraints

LOSSES = ("head-selection", "crf")
NEW_LABEL_MARGIN = 2.0  # by which a new label's score starts below that of the nearest old one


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
    habits: TreeConstraints | None = None  # the decoding constraints, under their stored name
    rank = 0
    is_layered = False  # whether it needs the encoder's floats, as Thinc computes them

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
        self.habits = TreeConstraints(
            gold, self.inventory.encode(gold.labels), self.inventory.names()
        )
        if self.parser.forms_words and self.parser.splitter.doubtful:
            self.inventory = self.inventory.extended([[WHOLE]])
            self.label_choices.append([*self.label_choices[0], len(self.inventory) - 1])

    def _labels_grew_from(self, count: int) -> None:
        self.fit_labeller()

    def augmented(self, gold: Gold) -> Gold:
        if self.cfg["crop"]:
            gold = with_cropped_copies(gold, self.cfg["crop"])
        return with_doubtful_split(gold, self.parser.splitter) if self.decides_splits else gold

    def grow_for(self, gold: Gold) -> None:
        """A new label starts just behind the one that the network now gives its words. From
        nothing, a few sentences could not lift it above a label that the network is sure of."""
        old = len(self.inventory)
        if not self.inventory.missing(gold.labels, gold.words.vocab):
            return
        tokens = Tokens(gold.docs)
        tokens.is_final[:] = True
        guessed = self.parser.parse(self.parser.layout(tokens), [self]).results[self.name].labels
        super().grow_for(gold)
        wanted = self.inventory.encode(gold.labels)
        if len(guessed) == len(wanted):  # or else the examples' tokens are not their references'
            layer = self.scorer.get_ref("labeller").layers[0]
            for new in range(old, len(self.inventory)):
                nearest = numpy.bincount(guessed[wanted == new], minlength=1).argmax()
                param(layer, "W")[new] = param(layer, "W")[nearest]
                param(layer, "b")[new] = param(layer, "b")[nearest] - NEW_LABEL_MARGIN

    def learn(self, batch: TrainingBatch) -> float:
        gold, labels = batch.gold, self._gold_labels(batch.gold)
        if (gold.heads < 0).all():
            return 0.0
        found, backprop = self.begin(batch)
        labelled = numpy.flatnonzero(labels >= 0).astype("int32")
        label_scores = found.label(Arcs(labelled, gold.heads[labelled]))
        label_loss, d_labels = losses.cross_entropy(label_scores, labels[labelled])
        arc_loss, d_arcs = self._arc_loss(batch, found.arcs)
        batch.d_vectors += backprop(d_arcs / len(labels), d_labels / len(labels))
        return arc_loss + label_loss

    def _arc_loss(self, batch: TrainingBatch, arcs: ArcBatch) -> tuple[float, ndarray]:
        if self.cfg["loss"] == "crf":
            return losses.tree_crf(arcs, batch.gold.heads, self._is_projective)
        return losses.head_selection(arcs, batch.gold.heads, batch.gold.certainty)

    def compiled(self, tree_labels: list[str]) -> dict[str, Any]:
        choices = self.label_choices
        free = {"rightward": [], "groups": [0] * len(tree_labels), "punctuation": -1}
        return self._weights(
            "tree",
            masks=self._masks([*choices, choices[0]][:3]),
            projective=self._is_projective,
            crf=self.cfg["loss"] == "crf",
            **(self.habits.settings(tree_labels, choices[0]) if self.habits else free),
        )

    def run(self, network: CompiledNetwork, batch: EncoderInput, **request: Any) -> list[Table]:
        return network(batch, **request)

    def finish(self, decoded: Table, parse: Parse) -> Trees:
        (_, heads, labels), probs, _ = decoded
        may_rejoin = parse.layout.expansions and self.decides_splits
        if may_rejoin and (whole := labels == self.label_choices[DOUBTFUL][-1]).any():
            parse.layout, heads, parse.kept = rejoined(parse.layout, heads, whole)
            labels, probs, parse.words = labels[parse.kept], probs[parse.kept], parse.layout.words
        trees = Trees(parse.layout, heads, labels, parse.words, probs)
        parse.trees = self.constrained(trees, parse.placed) if parse.placed else trees
        parse.inventory = self.inventory
        return parse.trees

    def write(self, result: Trees, parse: Parse) -> None:
        self.write_trees(Trees(*result[:3], parse.words, result.probs), parse.columns)
        if parse.own_tags is not None and (self.scheme != "ud" or parse.has_rivals):
            tree = WordTree(result.layout, result.heads, result.labels, self.inventory)
            keep_own_parse(result.layout, parse.own_tags, *tree.token_arcs())

    def _parse(self, layout: Layout) -> Trees:
        return self.parser.parse(layout, [self]).results[self.name]

    def _scored(self, batch: EncoderInput) -> tuple[ArcBatch, ndarray]:
        """The arcs' scores as decoding leaves them, and the encoder's vectors."""
        network = self.parser.network([self])
        arcs, vectors = ArcBatch.empty(batch.words.lengths), network.new_vectors(batch)
        self.run(network, batch, arcs=arcs.scores, vectors=vectors)
        return arcs, vectors

    def _best_trees(
        self, arcs: ArcBatch, vectors: ndarray, k: int, rules: Sequence[Rule]
    ) -> list[ScoredHeads]:
        """Of one sentence. A score is a log-probability under the training loss."""
        (matrix,) = arcs.matrices(arcs.scores)
        if self.cfg["loss"] == "crf":
            log_z = arcs.inference(self._is_projective)[0]
        else:
            log_z = losses.head_selection_log_z(matrix)
        trees = best_trees(matrix, k, self._is_projective, rules)
        return [(heads, score - log_z) for heads, score in trees]

    def _searcher(self, layout: Layout) -> Searcher:
        batch = with_token_vectors(self.parser.encoder, self.parser.network_input(layout))

        def search(sentence: int, k: int, rules: Sequence[Rule]) -> Candidates:
            arcs, vectors = self._scored(batch.take(numpy.array([sentence])))
            heads, tree_scores = head_rows(self._best_trees(arcs, vectors, k, rules))
            copies = numpy.tile(vectors, (len(heads), 1)), arcs.lengths.repeat(len(heads))
            network = self.parser.network([self])
            ((cells, _, _),) = network.run_heads(*copies, heads=heads.ravel(), nests=False)
            return Candidates(heads, cells[2].reshape(heads.shape), tree_scores)

        return search

    def _support(self, layout: Layout, heads: ndarray) -> ndarray:
        arcs, _ = self._scored(self.parser.network_input(layout))
        is_crf = self.cfg["loss"] == "crf"
        return (arcs.inference(self._is_projective)[1] if is_crf else arcs.softmax())[
            arcs.rows + heads
        ]

    def score(self, examples: list[Example]) -> dict[str, Any]:
        return scores.score_trees(examples)
