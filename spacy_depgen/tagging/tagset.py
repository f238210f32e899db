"""What the taggers share: the tag classes, lemmas, and writing both to tokens."""

import numpy
from numpy import ndarray
from spacy.parts_of_speech import IDS

from ..batch._arrays import fill_columns
from ..batch.inventory import Inventory
from ..batch.layout import Layout
from ..storage import storable
from ..text._attributes import EMOJI
from ..text.words import FORM, LEMMA, POS, VALUE_ATTRS, Words
from ._tags import tag_compounds
from .dictionary import Dictionary
from .lemmatizer import Lemmatizer


@storable("tagset")
class Tagset:
    """A class is a combination of POS, fine tag and morphology. The lemma follows from it."""

    dictionary: Dictionary | None = None

    def __init__(self, words: Words, dictionary: Dictionary | None = None) -> None:
        self.classes = Inventory.collect(words.values[:, POS:LEMMA], words.vocab)
        self.dictionary = dictionary
        self.lemmatizer = Lemmatizer(words, dictionary) if words.values[:, LEMMA].any() else None

    def look_up(self, words: Words) -> None:
        """Put what the dictionary allows for each word into the table."""
        if self.dictionary is not None:
            self.dictionary.describe(words.table)

    def encode(self, words: Words) -> ndarray:
        return self.classes.encode(words.values[:, POS:LEMMA])

    def annotate(self, words: Words, classes: ndarray, overwrite: bool) -> Words:
        """The words with the tags of their classes and with lemmas."""
        values = words.values.copy()
        if self.classes.rows:
            fill_columns(values, POS, self.classes.decode(classes, words.vocab), overwrite)
        tagged = Words(words.vocab, values, words.lengths)
        if self.lemmatizer is not None and (
            overwrite or numpy.count_nonzero(values[:, LEMMA]) < len(values)
        ):
            fill_columns(values, LEMMA, self.lemmatizer(tagged, self.dictionary), overwrite)
        return tagged


def token_tags(
    layout: Layout, tagged: Words, tagset: Tagset, overwrite: bool, heads: ndarray | None = None
) -> dict[int, ndarray]:
    """The columns to write for the words' tags, leaving out those that would not change.

    heads: the words' tree, by which a compound's main word is found.
    """
    values, columns = layout.tokens.values.copy(), {}
    predicted = tagged.values if layout.is_plain else _by_token(layout, tagged, tagset, heads)
    for column in fill_columns(values, POS, predicted[:, POS:], overwrite):
        columns[VALUE_ATTRS[column]] = values[:, column]
    return columns


def _by_token(layout: Layout, tagged: Words, tagset: Tagset, heads: ndarray | None) -> ndarray:
    tokens = layout.tokens
    if not len(tagged):
        tagged = tagged.with_values(numpy.zeros((1, len(VALUE_ATTRS)), dtype="uint64"))
    source = layout.first_words.copy()
    if layout.joined:
        source[layout.joined] -= 1
    if layout.expansions:
        source[layout.splits] += [found.main for found in layout.expansions]
    predicted = tagged.values.take(source, axis=0, mode="clip")
    if layout.expansions and tokens.given_parts:
        tag_compounds(layout, tagged, heads, predicted)
    if tokens.has_space:
        predicted[~tokens.is_visible] = 0
        if len(tagset.classes) and tagset.classes.ids[:, 0].any():
            predicted[tokens.is_space, POS] = IDS["SPACE"]
            predicted[tokens.flags & EMOJI != 0, POS] = IDS["SYM"]
    if tagset.lemmatizer is not None and (layout.joined or tokens.has_space):
        # The tokens of a joined word cannot share its lemma, so each keeps its own text.
        own_text = ~tokens.is_visible
        own_text[layout.joined] = own_text[layout.word_tokens[source[layout.joined]]] = True
        predicted[own_text, LEMMA] = tokens.values[own_text, FORM]
    return predicted
