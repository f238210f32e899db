"""What the tree parsers share: their labels, and writing trees to Docs."""

import warnings
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy
from numpy import ndarray
from spacy import attrs
from spacy.training import Example

from ..decoders.batch import has_crossing
from ..errors import DepgenError
from ..formats.sentence import FALLBACK_LABEL
from ..formats.token_cells import SPACY_ROOT
from ..text import ragged, token_data
from ..text._user_data import store_values
from ..text.token_data import HEAD_PROB, WORDS
from ..text.words import Words
from . import scores
from .base import Component
from .gold import UNKNOWN, Gold
from .inventory import Inventory
from .layout import Layout
from .word_layer import WordTree


class Trees(NamedTuple):
    """An entry per word of `Layout.words`."""

    heads: ndarray  # int32: from 1 within the sentence, 0 for the root
    labels: ndarray  # classes of the parser's inventory
    words: Words  # with whatever tags are known by now
    probs: ndarray | None = None

    @classmethod
    def empty(cls, words: Words) -> "Trees":
        return cls(numpy.empty(0, dtype="int32"), numpy.empty(0, dtype="int32"), words)


class TreeParser(Component):
    stored = (*Component.stored, "inventory", "label_choices")

    def _parse(self, layout: Layout) -> Trees:
        raise NotImplementedError

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(sorted(self.inventory.names())) if self.is_trained else ()

    def _collect_labels(self, gold: Gold) -> None:
        if (gold.heads == UNKNOWN).all():
            raise DepgenError(
                f"The training examples of '{self.name}' have no dependency trees. "
                "Pass `nlp.initialize` examples whose references have heads."
            )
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

    def _gold_labels(self, gold: Gold) -> ndarray:
        classes = self.inventory.encode(gold.labels)
        if new := set(gold.labels[classes < 0, 0].tolist()) - {0}:
            names = ", ".join(sorted(gold.words.vocab.strings[key] for key in new))
            warnings.warn(
                f"'{self.name}' cannot learn labels that its first examples lacked: {names}. "
                "Initialize it with all the training data.",
                stacklevel=2,
            )
        return classes

    def _predict(self, layout: Layout) -> Trees:
        return self._parse(layout) if len(layout.words) else Trees.empty(layout.words)

    def _annotate(self, layout: Layout, trees: Trees) -> None:
        tokens, vocab = layout.tokens, layout.tokens.vocab
        fallback = vocab.strings.add(FALLBACK_LABEL, allow_transient=False)
        tree = WordTree(
            layout, trees.heads, self.inventory.decode(trees.labels, vocab)[:, 0], fallback
        )
        index = numpy.arange(len(tokens))
        heads, labels = index.copy(), numpy.full(len(tokens), fallback, dtype="uint64")
        heads[layout.bearers] = layout.word_tokens[tree.heads[tree.main_words]]
        labels[layout.bearers] = tree.labels[tree.main_words]
        loose, hosts = layout.hosts()
        heads[loose] = hosts
        labels[loose[loose == hosts]] = vocab.strings.add(SPACY_ROOT, allow_transient=False)
        layout.write(
            {attrs.HEAD: heads - index, attrs.DEP: labels, **self._token_tags(layout, trees.words)}
        )
        _restore_starts(layout, trees)
        for doc in layout.docs:
            if doc.user_data:
                token_data.clear(doc, HEAD_PROB, WORDS)
        tree.store(trees.words)
        if trees.probs is not None:
            probs = numpy.ones(len(tokens))
            probs[layout.bearers] = numpy.where(tree.is_forced, 0, trees.probs)[tree.main_words]
            _store_probs(layout, probs)

    def score(self, examples: Iterable[Example], **settings: Any) -> dict[str, Any]:
        return scores.score_trees(list(examples))


def _restore_starts(layout: Layout, trees: Trees) -> None:
    """spaCy derives sentence starts from heads, and can miss them where arcs cross."""
    tokens, lengths = layout.tokens, layout.words.lengths
    crossing = layout.word_tokens[ragged.starts_of(lengths)[has_crossing(trees.heads, lengths)]]
    starts, first_tokens = layout.start_column().view("uint64"), ragged.starts_of(tokens.lengths)
    for index in set(tokens.owners[crossing].tolist()):
        doc, first = layout.docs[index], first_tokens[index]
        doc.from_array([attrs.SENT_START], starts[first : first + len(doc)])


def _store_probs(layout: Layout, probs: ndarray) -> None:
    offsets, values = (
        ragged.split(column.tolist(), layout.tokens.lengths)
        for column in (layout.tokens.offsets, probs.clip(0, 1))
    )
    for doc, own_offsets, own_values in zip(layout.docs, offsets, values, strict=True):
        store_values(doc.user_data, HEAD_PROB, own_offsets, own_values)
