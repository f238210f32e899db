"""Finds sentences and treebank words among spaCy's tokens, as learned from the treebank."""

import hashlib
import threading
from functools import cached_property
from typing import Any, NamedTuple

import numpy
from numpy import ndarray
from spacy.language import Language

from ..linear._engine import Batch
from ..linear.labelling import Task, labelling_model
from ..linear.model import Learning
from ..storage import storable
from ..text._attributes import (
    HAS_LOWER,
    HAS_UPPER,
    NEWLINE,
    PUNCTUATION,
    STARTS_LOWER,
    spelling_column,
)
from ..text._index import KeyIndex
from ..text.token_data import GROUP, JOIN, KEEP, SPLIT
from ..text.words import COLUMNS, Words
from .gold import Gold
from .line_breaks import forced_starts
from .running_text import RunningText
from .tokens import Tokens

SENTENCE_CHOICES = [[0], [0, 1], [1]]
ROLE_CHOICES = [[KEEP], [KEEP, JOIN, GROUP], [KEEP, SPLIT]]
EPOCHS = 8

_last_batch = threading.local()


class Expansion(NamedTuple):
    values: ndarray  # like Words.values, a row per word
    main: int  # the word whose tags the token gets


@storable("splitter")
class Splitter:
    def __init__(self, gold: Gold, nlp: Language | None) -> None:
        text = RunningText(gold, nlp)
        self.rules, (self.common_words, self.usual_tags) = text.rules, _usual_tags(gold.words)
        self._index()
        tokens, learning = text.tokens, Learning(prune=0.5)
        self.sentence_model = labelling_model("sentences", 2, learning)
        task = Task(self._stream(tokens), SENTENCE_CHOICES, self._may_start(tokens))
        task.fit(self.sentence_model, text.starts[tokens.visible] * task.situations, EPOCHS)
        self.role_model = labelling_model("word-roles", 4, learning)
        task = Task(self._stream(tokens), ROLE_CHOICES, self._role_situations(tokens))
        roles = text.roles[tokens.visible]
        possible = (roles == KEEP) | (task.situations == numpy.where(roles == SPLIT, 2, 1))
        self.forms_words = bool((roles[possible] > KEEP).any())
        task.fit(self.role_model, numpy.where(possible, roles, -1), EPOCHS * self.forms_words)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if not name.startswith("_")}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._index()

    def _index(self) -> None:
        self._rule_index = KeyIndex(
            spelling_column([rule["token"] for rule in self.rules], "lower")
        )
        self._word_index = KeyIndex(self.common_words)

    def _stream(self, tokens: Tokens) -> Batch:
        """With each word's usual tag in `hint2`, since no tagger has run yet."""
        table = tokens.stream.table
        table[:, COLUMNS["hint2"]] = self.usual_tags[
            self._word_index.find(table[:, COLUMNS["lower"]])
        ]
        return tokens.stream

    @cached_property
    def _fingerprint(self) -> bytes:
        arrays = (*self.sentence_model.arrays.values(), *self.role_model.arrays.values())
        return hashlib.sha1(
            b"".join(x.tobytes() for x in (*arrays, self._rule_index.keys, self.usual_tags))
        ).digest()

    def divide(self, tokens: Tokens) -> tuple[ndarray, ndarray]:
        """Whether each token starts a sentence, and its role."""
        # A tagger and a parser trained together have equal splitters and get the same batch.
        last = _last_batch
        same_splitter = getattr(last, "fingerprint", None) == self._fingerprint
        if not (same_splitter and all(map(numpy.array_equal, tokens.surface, last.surface))):
            is_start = self._sentence_starts(tokens)
            last.answer = is_start, self._roles(tokens, numpy.cumsum(is_start))
            last.fingerprint, last.surface = self._fingerprint, tokens.surface
        return last.answer

    def _sentence_starts(self, tokens: Tokens) -> ndarray:
        """Whether each token starts a sentence. Preset values are kept."""
        is_start = tokens.preset_starts == 1
        is_start[tokens.first_tokens] = True
        visible = tokens.visible
        # A sentence's first word adds no boundary after the whitespace that opens it.
        is_first = numpy.diff(numpy.cumsum(is_start)[visible], prepend=0) > 0
        is_open = (tokens.preset_starts[visible] == 0) & ~is_first
        if is_open.any():
            situations = self._may_start(tokens)
            if (tokens.flags & NEWLINE).any():
                situations[numpy.searchsorted(visible, forced_starts(tokens))] = 2
            situations = numpy.where(is_open, situations, 2 * is_first)
            found = Task(self._stream(tokens), SENTENCE_CHOICES, situations).predict(
                self.sentence_model
            )
            is_start[visible[is_open & (found == 1)]] = True
        if tokens.is_space.any():
            # Whitespace cannot be a head, so with nothing else to hang from each stands alone.
            sentences = numpy.cumsum(is_start)
            has_head = numpy.bincount(sentences, ~tokens.is_space) > 0
            is_start |= ~has_head[sentences] & (tokens.preset_starts == 0)
        return is_start

    def _may_start(self, tokens: Tokens) -> ndarray:
        """Not a word in lower case after another word, which spares scoring most tokens."""
        flags = tokens.flags[tokens.visible]
        after_punctuation = numpy.roll(flags & PUNCTUATION != 0, 1)
        spaced = tokens.has_gap[tokens.visible] & (flags & STARTS_LOWER == 0)
        return (after_punctuation | spaced).astype("int32")

    def _role_situations(self, tokens: Tokens) -> ndarray:
        flags = tokens.flags[tokens.visible]
        is_number = flags & (PUNCTUATION | HAS_LOWER | HAS_UPPER) == 0
        may_join = ~tokens.has_gap[tokens.visible] | (is_number & numpy.roll(is_number, 1))
        may_split = self._rule_index.find(tokens.stream.table[:, COLUMNS["lower"]]) >= 0
        return numpy.where(may_split, 2, may_join).astype("int32")

    def _roles(self, tokens: Tokens, sentences: ndarray) -> ndarray:
        """Each token's role. A Doc made from words without spacing is taken to hold final words."""
        roles = numpy.full(len(tokens), KEEP, dtype="int32")
        if self.forms_words and tokens.is_text.any():
            visible = tokens.visible
            situations = self._role_situations(tokens) * tokens.is_text[tokens.owners[visible]]
            found = Task(self._stream(tokens), ROLE_CHOICES, situations).predict(self.role_model)
            cannot_continue = (numpy.diff(sentences[visible], prepend=-1) > 0) | numpy.roll(
                found == SPLIT, 1
            )
            found[cannot_continue & (found != SPLIT)] = KEEP
            found[(found == JOIN) & numpy.roll(found == GROUP, 1)] = KEEP
            roles[visible] = found
        return roles

    def expansions(self, tokens: Tokens, splits: ndarray) -> list[Expansion]:
        forms = KeyIndex(tokens.values[splits, 0])
        found = [self._expand(tokens.text(token), tokens) for token in splits[forms.first].tolist()]
        return [found[i] for i in forms.inverse.tolist()]

    def _expand(self, text: str, tokens: Tokens) -> Expansion:
        rule = self.rules[self._rule_index.find(spelling_column([text], "lower"))[0]]
        add, rows = tokens.vocab.strings.add, []
        for position, (form, *tags) in enumerate(rule["words"]):
            if text.isupper():
                form = form.upper()
            elif position == 0 and text[0].isupper():
                form = form.capitalize()
            rows.append([add(form), *(add(tag, allow_transient=False) for tag in tags)])
        return Expansion(numpy.array(rows, dtype="uint64"), rule["main"])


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
