"""Finds sentences and treebank words among spaCy's tokens, as learned from the treebank."""

import re
from collections.abc import Callable, Sequence
from typing import Any

import numpy
from numpy import count_nonzero, ndarray
from spacy.language import Language

from ..batch.gold import Gold
from ..batch.tokens import Tokens
from ..linear.engine._engine import Batch
from ..linear.engine.labelling import Task, labelling_model
from ..linear.engine.model import Learning
from ..storage import public_attributes, storable
from ..text import ragged
from ..text._attributes import HAS_LOWER, HAS_UPPER, NEWLINE, PUNCTUATION
from ..text._index import KeyIndex
from ..text.token_data import GROUP, JOIN, KEEP, SPLIT
from ..text.words import COLUMNS, FORM, Words
from . import _label_masks
from ._label_masks import ATTACHED, MUST_JOIN, PLAIN
from .expansions import Expansion, Expansions, Rule, compound, find_patterns
from .line_breaks import forced_starts
from .running_text import RunningText

# The classes that each of the masks allows.
SENTENCE_CHOICES = [[0], [0, 1], [1]]
ACTION_CHOICES = [[KEEP], [KEEP, JOIN, GROUP], [KEEP, SPLIT], [KEEP, JOIN], [JOIN], [SPLIT]]
EPOCHS = 8
SPACED_SHARE = 0.005  # of its tokens, above which a treebank is one with spaces inside words
# Groups of one number, as in `1 250,50` and not in `2020 15`.
_DIGIT_GROUPS = re.compile(r"[-+]?\d{1,3}[ \u00a0\u2009\u202f]\d{3}([.,]\d+)?")
MOST_DIGIT_GROUPS = 5  # more are a row of a table


@storable("splitter")
class Splitter:
    # What a splitter of the first release lacks. It goes on dividing text as it did.
    knows_punctuation = joins_numbers = False
    patterns: Sequence[Rule] = ()
    # The stored names `role_choices` and `role_model` are those of the multiword-token actions.
    role_choices = ACTION_CHOICES
    joined_pairs: ndarray | None = None  # hashes of neighbouring tokens that were in one word

    def __init__(self, gold: Gold, nlp: Language | None) -> None:
        text, learning = RunningText(gold, nlp), Learning(prune=0.5)
        self.rules, (self.common_words, self.usual_tags) = text.rules, _usual_tags(gold.words)
        self.patterns, self.knows_punctuation = find_patterns(self.rules), True
        tokens, actions = text.tokens, text.actions[text.tokens.visible]
        spaced = (actions == JOIN) & tokens.visible_gaps
        numbers = tokens.flags[tokens.visible] & (PUNCTUATION | HAS_LOWER | HAS_UPPER) == 0
        self.joins_numbers = bool((spaced & numbers).any())
        if (spaced & ~numbers).mean() > SPACED_SHARE:
            self.joined_pairs = _pairs(tokens)[spaced]
        # An action that it has never seen would win wherever KEEP has been learned against.
        seen = {KEEP, *actions.tolist()}
        self.role_choices = [[x for x in own if x in seen] or own for own in ACTION_CHOICES]
        self._index()
        self.role_model = labelling_model("word-roles", 4, learning)
        task = self._action_task(tokens, actions)
        allowed = numpy.array([[action in own for action in range(4)] for own in ACTION_CHOICES])
        possible = (actions >= 0) & allowed[task.masks, actions]
        self.forms_words = bool((actions[possible] > KEEP).any())
        task.fit(self.role_model, numpy.where(possible, actions, -1), EPOCHS * self.forms_words)
        self.sentence_model = labelling_model(
            "sentences", 2, Learning("log-linear", 0.1, prune=0.5)
        )
        tokens, starts = text.reshuffled()
        task = Task(self._stream(tokens), SENTENCE_CHOICES, self._may_start(tokens))
        task.fit(self.sentence_model, starts[tokens.visible] * task.masks, EPOCHS // 2)

    __getstate__ = public_attributes

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._index()

    def _index(self) -> None:
        self._expansions = Expansions(self.rules, self.patterns)
        self._word_index = KeyIndex(self.common_words)
        self._pair_index = KeyIndex([] if self.joined_pairs is None else self.joined_pairs)

    @property
    def doubtful(self) -> bool:
        """Whether some tokens are often split and often not."""
        return self._expansions.has_doubts

    def is_doubtful(self, lower_hashes: ndarray) -> ndarray:
        return self._expansions.is_doubtful(lower_hashes)

    def expand(self, text: str, strings: Any) -> Expansion:
        return self._expansions.expand(text, strings)

    def expansions(self, tokens: Tokens, splits: ndarray) -> list[Expansion]:
        forms, strings = tokens.values[splits, FORM].tolist(), tokens.vocab.strings
        given = [tokens.given_parts.get(token) for token in splits.tolist()]
        keys = [tuple(parts) if parts else form for form, parts in zip(forms, given, strict=True)]
        found = {
            x: compound(x, strings) if isinstance(x, tuple) else self.expand(strings[x], strings)
            for x in set(keys)
        }
        return [found[key] for key in keys]

    def divide(
        self,
        tokens: Tokens,
        form_words: bool = True,
        split_doubtful: bool = False,
        find_starts: Callable[[Tokens], ndarray] | None = None,
    ) -> tuple[ndarray, ndarray]:
        """Whether each token starts a sentence, and its action.

        Without `form_words`, every token is a word, though some may be grouped.
        find_starts: says for each visible token whether it starts one, in the linear model's place.
        """
        is_start = self._sentence_starts(tokens, find_starts)
        actions = self._actions(tokens, is_start, form_words, split_doubtful)
        if form_words and tokens.given_parts:
            actions[list(tokens.given_parts)] = SPLIT
        return is_start, actions

    def _actions(
        self, tokens: Tokens, is_start: ndarray, form_words: bool, split_doubtful: bool
    ) -> ndarray:
        is_open = ~tokens.is_final if self.knows_punctuation else ~tokens.is_final & tokens.is_text
        if not (
            self.forms_words and count_nonzero(is_open) and (form_words or self.knows_punctuation)
        ):
            return numpy.zeros(len(is_start), dtype="int32")
        task = self._action_task(tokens, split_doubtful=split_doubtful)
        _label_masks.close_masks(task.masks, tokens.visible, tokens.owners, is_open, tokens.is_text)
        found = task.predict(self.role_model)
        return _label_masks.token_actions(found, tokens.is_visible, is_start, form_words)

    def _stream(self, tokens: Tokens) -> Batch:
        """With each word's usual tag in `hint2`, since no tagger has run yet."""
        if tokens.described_by is not self:
            table, tokens.described_by = tokens.stream.table, self
            tags = self.usual_tags[:, None]
            self._word_index.fill(table, COLUMNS["lower"], tags, COLUMNS["hint2"])
        return tokens.stream

    def _sentence_starts(self, tokens: Tokens, find_starts: Callable | None) -> ndarray:
        """Whether each token starts a sentence. Given values are kept."""
        is_start, given, any_open = _label_masks.given_starts(
            tokens.given_starts, tokens.first_tokens, tokens.is_visible
        )
        has_space = tokens.has_space
        if any_open:
            found = (find_starts or self._linear_starts)(tokens)
            if has_space and (tokens.flags & NEWLINE).any():
                found[numpy.searchsorted(tokens.visible, forced_starts(tokens))] = 1
            _label_masks.add_starts(is_start, tokens.visible, given, found)
        if has_space:
            # Whitespace cannot be a head, so with nothing else to hang from each stands alone.
            sentences = numpy.cumsum(is_start)
            has_head = numpy.bincount(sentences, ~tokens.is_space) > 0
            is_start |= ~has_head[sentences] & (tokens.given_starts == 0)
        return is_start

    def _linear_starts(self, tokens: Tokens) -> ndarray:
        masks = self._may_start(tokens)
        return Task(self._stream(tokens), SENTENCE_CHOICES, masks).predict(self.sentence_model)

    def _may_start(self, tokens: Tokens) -> ndarray:
        stream, forms = tokens.stream, tokens.values[:, FORM]
        return _label_masks.may_start(
            stream.table, stream.lengths, forms, tokens.visible, self.knows_punctuation
        )

    def _action_task(
        self, tokens: Tokens, gold: ndarray | None = None, split_doubtful: bool = False
    ) -> Task:
        stream = self._stream(tokens)
        table = stream.table
        masks, numbers = _label_masks.action_masks(table, self.joined_pairs is not None)
        if self.joined_pairs is not None:
            found = self._pair_index.find(_pairs(tokens))
            # In training without this occurrence, or the model would never meet a new word.
            counts = numpy.append(numpy.bincount(self._pair_index.inverse), 0)[found]
            counts -= 0 if gold is None else (gold == JOIN) & tokens.visible_gaps
            table[:, COLUMNS["hint3"]] = 1 + counts.clip(0, 3)
        if numbers and not self.knows_punctuation:
            masks[numbers] = ATTACHED
        elif numbers and self.joins_numbers:
            masks[numbers] = PLAIN
            masks[_digit_groups(tokens, numbers)] = MUST_JOIN
        known = self._expansions
        if self.patterns:
            known.patterns.describe(table, masks, tokens, self._word_index, self.usual_tags)
        _label_masks.allow_splits(table, masks, known.index, known.doubts, split_doubtful)
        return Task(stream, self.role_choices, masks)


def _digit_groups(tokens: Tokens, numbers: list[int]) -> ndarray:
    """Of the visible tokens `numbers`, those that go on with the number before them."""

    def goes_on(place: int) -> bool:
        first, last = tokens.visible[place - 1 : place + 1].tolist()
        texts = (tokens.text(i) + " " * bool(tokens.is_spaced[i]) for i in range(first, last))
        return bool(_DIGIT_GROUPS.fullmatch("".join(texts) + tokens.text(last)))

    found = numpy.array([place for place in numbers if goes_on(place)], dtype="int64")
    runs = ragged.run_lengths(found - numpy.arange(len(found)))
    return found[runs.repeat(runs) < MOST_DIGIT_GROUPS]


def _pairs(tokens: Tokens) -> ndarray:
    """A hash of each visible token together with the one before it."""
    lower = tokens.stream.table[:, COLUMNS["lower"]]
    pairs = numpy.roll(lower, 1) * numpy.uint32(0x9E3779B1) + lower
    pairs[ragged.starts_of(tokens.stream.lengths)] = 0
    return pairs


def _usual_tags(words: Words) -> tuple[ndarray, ndarray]:
    """The words that occur more than once, and the commonest tag of each followed by a 0."""
    tags = numpy.where(words.column("pos"), words.column("pos"), words.column("tag"))
    pairs, counts = numpy.unique(
        numpy.column_stack([words.column("lower"), tags]), axis=0, return_counts=True
    )
    order = numpy.argsort(-counts, kind="stable")
    types = KeyIndex(pairs[order, 0])
    common = pairs[order][types.first[numpy.bincount(types.inverse, counts[order]) > 1]]
    return common[:, 0].copy(), numpy.append(common[:, 1], numpy.uint32(0))
