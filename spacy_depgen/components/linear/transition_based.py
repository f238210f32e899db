"""`depgen_transition_parser`: arc-eager or arc-standard, greedy or with a beam."""

from collections.abc import Sequence
from typing import Any

import numpy
from numpy import ndarray
from spacy.vocab import Vocab

from ...batch.gold import UNKNOWN, Gold
from ...batch.layout import Layout
from ...decoders.batch import ArcBatch, has_crossing
from ...decoders.rules import Rule, keeps
from ...errors import DepgenError, check_choice
from ...linear.parsers.arcs import GoldArcs, take
from ...text import ragged
from ...transitions._systems import System
from ...transitions.projectivity import deprojectivize, projectivize
from ...transitions.search import Derivation, distinct_trees
from ..trees.candidates import Candidates, Searcher
from ..trees.writing import Trees
from .transition_base import TransitionComponent
from .tree_output import TreeOutput

SYSTEMS = ("arc-eager", "arc-standard")
NONPROJECTIVE = ("pseudo-projective", "swap", "none")
VOTERS, VOTE_SHARPNESS = 32, 1.0


class TransitionParser(TransitionComponent, TreeOutput):
    # `lifts` holds a (label, the true head's label) pair for each class beyond the inventory's.
    stored = ("parser", "lifts")

    def __init__(self, vocab: Vocab, name: str, **settings: Any) -> None:
        super().__init__(vocab, name, **settings)
        check_choice("system", settings["system"], SYSTEMS)
        check_choice("nonprojective", settings["nonprojective"], NONPROJECTIVE)
        if self._swaps and settings["system"] != "arc-standard":
            raise DepgenError("`nonprojective = 'swap'` needs `system = 'arc-standard'`.")
        self._check_settings(has_dynamic_oracle=not self._swaps)

    @property
    def _swaps(self) -> bool:
        return bool(self.cfg["nonprojective"] == "swap")

    def _initialize(self, gold: Gold, earlier: list[Any]) -> None:
        self._collect_labels(gold)
        self.lifts: list[list[int]] = []
        arcs = self._gold_arcs(gold, new_lifts=self.cfg["nonprojective"] == "pseudo-projective")
        system = System(self.cfg["system"] + "-swap" * self._swaps)
        self.parser = self._new_model(system, self._choices_with_lifts)
        self.parser.apply_cutoffs(self._prepare_inputs(gold, earlier), arcs)

    @property
    def _choices_with_lifts(self) -> list[list[int]]:
        ordinary, root = self.label_choices
        lifted = range(len(self.inventory), len(self.inventory) + len(self.lifts))
        return [[*ordinary, *lifted], root]

    def _labels_grew_from(self, count: int) -> None:
        self.parser.label_choices = self._choices_with_lifts
        self.parser.labels.grow(len(self.inventory) + len(self.lifts), first_moved=count)

    def _gold_arcs(self, gold: Gold, new_lifts: bool = False) -> GoldArcs:
        lengths, labels = gold.words.lengths, self._gold_labels(gold)
        heads = completed(gold.heads, lengths)
        known = heads == gold.heads
        labels[~known] = -1
        starts = ragged.starts_of(lengths)
        for sentence in () if self._swaps else numpy.flatnonzero(has_crossing(heads, lengths)):
            start, end = starts[sentence], starts[sentence] + lengths[sentence]
            true_labels, true_heads = labels[start:end].tolist(), heads[start:end].copy()
            heads[start:end] = projectivize([-1, *true_heads.tolist()])[1:]
            for word in numpy.flatnonzero(heads[start:end] != true_heads):
                lift = [true_labels[word], true_labels[true_heads[word] - 1]]
                if new_lifts and min(lift) >= 0 and lift not in self.lifts:
                    self.lifts.append(lift)
                if lift in self.lifts:
                    labels[start + word] = len(self.inventory) + self.lifts.index(lift)
        return GoldArcs.of(numpy.arange(len(heads)), heads, labels, known)

    def learn(self, gold: Gold, drop: float) -> float:
        return self.parser.learn(self._training_batch(gold), self._gold_arcs(gold), self._search)

    def _parse(self, layout: Layout) -> Trees:
        rows = self.parser.parse(self._batch(layout.words), self.cfg["beam"])
        heads, labels = rows[:, 1].copy(), rows[:, 2].copy()
        self._lower(heads, labels, layout.words.lengths)
        return Trees(layout, heads, labels, layout.words)

    @property
    def _is_projective(self) -> bool:
        return not self._swaps

    def _searcher(self, layout: Layout) -> Searcher:
        batch = self._batch(layout.words)

        def search(sentence: int, k: int, rules: Sequence[Rule]) -> Candidates:
            derive = self.parser.deriver(take(batch, numpy.array([sentence])), self._search, rules)

            def run(width: int, guide: Sequence[int]) -> list[Derivation]:
                return [self._lowered(tree, rules) for tree in derive(width, guide)]

            trees = distinct_trees(run, k, self.cfg["beam"], rules, self._is_projective)
            heads, labels, scores = zip(*trees, strict=True)
            rows = (numpy.array(lists, dtype="int32")[:, 1:] for lists in (heads, labels))
            return Candidates(next(rows), next(rows), list(scores))

        return search

    def _lowered(self, tree: Derivation, rules: Sequence[Rule]) -> Derivation:
        """Lifted words stay where they are if lowering them would break a rule."""
        if max(tree[1]) < len(self.inventory):
            return tree
        heads, labels = (numpy.array(column) for column in tree[:2])
        self._lower(heads[1:], labels[1:], numpy.array([len(heads) - 1]))
        return heads.tolist() if keeps(rules, heads.tolist()) else tree[0], labels.tolist(), tree[2]

    def _support(self, layout: Layout, heads: ndarray) -> ndarray:
        """Each arc's share of a wide beam."""
        batch, shares = self._batch(layout.words), []
        for sentence, own in enumerate(ragged.split(heads, batch.lengths)):
            derive = self.parser.deriver(take(batch, numpy.array([sentence])), self._search, ())
            rivals, _, scores = zip(
                *(self._lowered(t, ()) for t in derive(VOTERS, ())), strict=True
            )
            weights = numpy.exp(VOTE_SHARPNESS * (numpy.array(scores) - scores[0]))
            shares.append(weights @ (numpy.array(rivals)[:, 1:] == own) / weights.sum())
        return numpy.concatenate(shares)

    def _lower(self, heads: ndarray, labels: ndarray, lengths: ndarray) -> None:
        """Undo the pseudo-projective encoding, in place."""
        lifted = numpy.flatnonzero(labels >= len(self.inventory))
        if not len(lifted):
            return
        starts = ragged.starts_of(lengths)
        wanted: dict[int, dict[int, Any]] = {}
        for word, sentence in zip(lifted, starts.searchsorted(lifted, "right") - 1, strict=True):
            labels[word], head_label = self.lifts[labels[word] - len(self.inventory)]
            wanted.setdefault(sentence, {})[word - starts[sentence] + 1] = head_label
        for sentence, words in wanted.items():
            rows = slice(starts[sentence], starts[sentence] + lengths[sentence])
            tree = [-1, *heads[rows].tolist()], [-1, *labels[rows].tolist()]
            heads[rows] = deprojectivize(*tree, words)[1:]


def completed(heads: ndarray, lengths: ndarray) -> ndarray:
    """Whole trees, since an oracle needs one: the known heads, and near ones for the rest."""
    has_root = numpy.count_nonzero(heads == 0) == len(lengths)
    if has_root and (heads != UNKNOWN).all():
        return heads.copy()
    empty = ArcBatch(numpy.zeros(((lengths.astype("int64") + 1) ** 2).sum(), "float32"), lengths)
    dependent, head = empty.cells()
    empty.scores[:] = -numpy.abs(dependent - head)
    return empty.completed(heads)
