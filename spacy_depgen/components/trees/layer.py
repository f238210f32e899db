"""What the tree parsers share: labels, constraints, the k best trees, and confidence."""

from abc import abstractmethod
from collections.abc import Iterable, Sequence
from typing import Any, ClassVar

import numpy
from numpy import ndarray
from spacy import attrs
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example

from ...batch.gold import UNKNOWN, Gold
from ...batch.inventory import Inventory
from ...batch.layout import Layout
from ...batch.tokens import Tokens
from ...decoders.rules import keeps
from ...errors import DepgenError
from ...formats.sentence import FALLBACK_LABEL
from ...formats.token_cells import SPACY_ROOT
from ...storage import Stored
from ...text import ragged
from ...text.words import FORM
from .calibration import Calibration
from .candidates import Searcher, Tree, token_trees
from .noun_chunks import provide_for_docs, provide_noun_chunks
from .placement import Placed, SentenceConstraints, by_sentence, place_constraints
from .spacy_scheme import INVENTORY, in_spacy_scheme
from .word_layer import WordTree
from .writing import Trees, write_probabilities, write_trees

MAX_K = 1000
WHOLE = "@whole"  # a label that only the network sees; see neural/contractions.py


class TreeLayer(Stored):
    """For a linear parser, and for the neural parser's tree head.

    Settings: `keep_entities`, and `confidence` where probabilities take extra time.
    """

    stored: ClassVar[tuple[str, ...]] = ("inventory", "label_choices")
    optional: ClassVar[tuple[str, ...]] = ("calibration",)
    calibration: Calibration | None = None
    scheme = "ud"  # or "spacy", into which English trees are converted as they are written
    cfg: dict[str, Any]
    name: str
    is_trained: bool
    # Whether it reads every doubtful contraction as split, and says itself which are whole.
    decides_splits: Any = False
    layout: Any

    def provide_for(self, nlp: Language) -> None:
        provide_noun_chunks(nlp.vocab)

    @property
    def max_length(self) -> int:
        return self.cfg["max_length"]

    @abstractmethod
    def _parse(self, layout: Layout) -> Trees:
        """The best trees of a batch that has words."""

    @abstractmethod
    def _searcher(self, layout: Layout) -> Searcher:
        """A function that gives one sentence's k best trees under constraints."""

    @abstractmethod
    def _support(self, layout: Layout, heads: ndarray) -> ndarray:
        """The model's own confidence in the given heads, from 0 to 1."""

    @property
    @abstractmethod
    def _is_projective(self) -> bool:
        """Whether crossing arcs are beyond the search."""

    @property
    def labels(self) -> tuple[str, ...]:
        if self.scheme == "spacy":
            return tuple(INVENTORY.names())
        return tuple(sorted(set(self.inventory.names()) - {WHOLE})) if self.is_trained else ()

    def _collect_labels(self, gold: Gold) -> None:
        if (gold.heads == UNKNOWN).all():
            raise DepgenError(
                f"The training examples of '{self.name}' have no dependency trees. "
                "Pass `nlp.initialize` examples whose references have heads."
            )
        self.calibration = None
        ids, is_root = gold.labels[:, 0], gold.heads == 0
        for label, arcs in ((FALLBACK_LABEL, ~is_root), (SPACY_ROOT, is_root)):
            if not ids[: len(arcs)][arcs].any():
                ids = numpy.append(ids, numpy.uint64(gold.words.vocab.strings.add(label)))
                is_root = numpy.append(is_root, label == SPACY_ROOT)
        self.inventory = Inventory.collect(ids[:, None], gold.words.vocab)
        classes = self.inventory.encode(ids[:, None])
        # The classes allowed on an ordinary arc, and on the root's.
        self.label_choices = [
            numpy.unique(classes[(classes >= 0) & (is_root == root)]).tolist()
            for root in (False, True)
        ]

    def has_annotation(self, doc: Doc) -> bool:
        return bool(doc.has_annotation("DEP"))

    def _add_labels(self, labels: list[str]) -> None:
        old = len(self.inventory)
        self.inventory = self.inventory.extended([[label] for label in labels])
        for mask, choices in enumerate(self.label_choices):
            if mask != 1:  # the root's
                choices[:0] = range(old, len(self.inventory))
        if self.calibration:
            self.calibration.add_labels(len(labels))
        self._labels_grew_from(old)

    def _labels_grew_from(self, count: int) -> None:
        """Make room in the models for the labels that have been added to the first `count`."""

    def grow_for(self, gold: Gold) -> None:
        if new := self.inventory.missing(gold.labels, gold.words.vocab):
            old = len(self.inventory)
            self._add_labels([label for (label,) in new])
            on_roots = set(self.inventory.encode(gold.labels[gold.heads == 0]).tolist())
            self.label_choices[1] += [c for c in sorted(on_roots) if c >= old]

    def _gold_labels(self, gold: Gold) -> ndarray:
        """Every update starts here, and outdates the calibration."""
        self.calibration = None
        return self.inventory.encode(gold.labels)

    def _constraints(
        self, placed: Sequence[Placed], layout: Layout
    ) -> dict[int, SentenceConstraints]:
        return by_sentence(placed, layout, self.inventory.names(), self._is_projective)

    def constrained(self, trees: Trees, placed: Sequence[Placed]) -> Trees:
        layout = trees.layout
        changed = placed and self._impose(self._constraints(placed, layout), layout, trees)
        if self.cfg.get("confidence") if trees.probs is None else changed:
            return trees._replace(probs=self._support(layout, trees.heads))
        return trees

    def _impose(
        self, constraints: dict[int, SentenceConstraints], layout: Layout, trees: Trees
    ) -> bool:
        """Replace the trees that break their constraints. Returns whether any did."""
        lengths, search = layout.words.lengths, None
        starts = ragged.starts_of(lengths)
        for sentence, own in constraints.items():
            rows = slice(starts[sentence], starts[sentence] + lengths[sentence])
            if not keeps(own.rules, [-1, *trees.heads[rows].tolist()]):
                search = search or self._searcher(layout)
                found = search(sentence, 1, own.rules)
                trees.heads[rows], trees.labels[rows] = found.heads[0], found.labels[0]
            own.relabel(trees.labels[rows])
        return search is not None

    def write_trees(self, trees: Trees, tags: dict[int, ndarray]) -> None:
        layout = trees.layout
        tree, written = self._as_written(trees)
        provide_for_docs(layout.docs)
        write_trees(tree, written, tags)
        if (probs := trees.probs) is not None:
            if self.calibration:
                probs = self.calibration.arcs(
                    probs, trees.heads, trees.labels, layout.words.lengths
                )
            write_probabilities(tree, probs, self.calibration)

    def _as_written(self, trees: Trees) -> tuple[WordTree, Trees]:
        inventory = self.inventory
        if self.scheme == "spacy":
            trees, inventory = in_spacy_scheme(trees, inventory.names()), INVENTORY
        return WordTree(trees.layout, trees.heads, trees.labels, inventory), trees

    def conllu_parts(self, trees: Trees) -> tuple[dict[int, ndarray], dict]:
        """The columns and the entries for `as_conllu`."""
        tree, _ = self._as_written(trees)
        offsets, labels = tree.token_arcs()
        entries = dict(zip(*tree.entries(trees.words), strict=True))
        return {attrs.HEAD: offsets, attrs.DEP: labels}, entries

    def k_best(self, doc: Doc, k: int) -> list[list[Tree]]:
        """For each sentence, up to k distinct trees that keep the Doc's constraints, best first.

        Args:
            doc: It must have been through the components before this one, and is not changed.
            k: From 1 to 1,000.

        Returns:
            A list for each sentence. A tree has `heads`, `labels` and a `score`.

        Examples:
            >>> nlp = spacy_depgen.load("fr")
            >>> (trees,) = nlp.get_pipe("parser").k_best(nlp.make_doc("Il dort."), 2)
            >>> trees[0].heads
            [1, 1, 1]
        """
        if not 1 <= k <= MAX_K:
            raise DepgenError(f"k must be from 1 to {MAX_K}, not {k}.")
        tokens = Tokens([doc])
        placed = place_constraints(tokens, self.cfg["keep_entities"])
        layout = self.layout(tokens)
        if len(layout.words.lengths) > len(layout.whole_lengths):
            raise DepgenError("A sentence is parsed in pieces. Raise max_length for its k best.")
        if not len(layout.words):
            return token_trees(layout, [], self.inventory)
        if self.decides_splits and len(layout.doubtful):
            layout = self._parse(layout).layout
        search, constraints, wanted = self._searcher(layout), self._constraints(placed, layout), k
        while True:
            found = []
            for sentence in range(len(layout.whole_lengths)):
                own = constraints.get(sentence, SentenceConstraints([], {}))
                found.append(search(sentence, wanted, own.rules))
                own.relabel(found[-1].labels)
            trees = token_trees(layout, found, self.inventory)
            # Where tokens are split, several trees over words can be one over tokens.
            counts = zip((trees[i] for i in layout.worded_sentences), found, strict=True)
            if wanted > MAX_K or all(len(a) >= k or len(b.scores) < wanted for a, b in counts):
                return [own[:k] for own in trees]
            wanted *= 2

    def calibrate(self, examples: Iterable[Example]) -> None:
        """Fit the probabilities to examples that the parser did not train on.

        Args:
            examples: Their `predicted` Docs must have the reference's words and sentences, and have
                been through the components before this one. Further training undoes the fit.

        Examples:
            >>> nlp = spacy_depgen.load("fr")
            >>> from spacy.util import registry
            >>> read = registry.readers.get("depgen.Treebank.v1")("assets/samples/fr.conllu")
            >>> nlp.get_pipe("parser").calibrate(read(nlp))
        """
        gold = Gold.from_examples(list(examples), self.max_length)
        tokens = Tokens(gold.docs)
        tokens.is_final[:] = True
        layout = self.layout(tokens)
        sides = ((words.values[:, FORM], words.lengths) for words in (gold.words, layout.words))
        if (gold.heads == UNKNOWN).all() or not all(map(numpy.array_equal, *sides)):
            raise DepgenError(
                "Calibration needs examples with trees, whose `predicted` Docs have the same words "
                "and sentence starts, as depgen.Treebank.v1 reads them."
            )
        _, heads, labels, _, probs = self._parse(layout)
        probs = self._support(layout, heads) if probs is None else probs
        lengths, classes = layout.words.lengths, len(self.inventory)
        self.calibration = Calibration(probs, heads, labels, lengths, gold.heads, classes)
