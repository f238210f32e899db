"""The coarse classes that lexicons tell apart, whatever the treebank calls them."""

import numpy
from numpy import ndarray
from spacy.vocab import Vocab

from ..text._index import KeyIndex

# UD, then the French, Penn and Chinese treebanks. Stored lexicons number the classes as here.
_TAGS = {
    "": "",
    "NOUN": "N NC NN NNS NT",
    "VERB": "V VINF VPP VPR VS VIMP VB VBD VBG VBN VBP VBZ VV VE",
    "PROPN": "NPP NNP NNPS NR",
    "ADJ": "A JJ JJR JJS VA",
    "ADV": "RB RBR RBS AD",
    "ADP": "P P+D IN TO LC SCONJ CS",
    "CCONJ": "CONJ CC",
    "OTHER": "",
}
NAMES = tuple(_TAGS)
ANY, NOUN, VERB, PROPN, ADJ, ADV, ADP, CCONJ, OTHER = range(len(NAMES))
_CODES = {tag: code for code, name in enumerate(NAMES) for tag in (name, *_TAGS[name].split())}


def code_of(tag: str) -> int:
    return _CODES.get(tag, OTHER)


def codes_of(pos: ndarray, tags: ndarray, vocab: Vocab) -> ndarray:
    """From the IDs of each word's part of speech, or where that is missing of its tag."""
    types = KeyIndex(numpy.where(pos, pos, tags))
    codes = [code_of(vocab.strings[key]) for key in types.keys.tolist()]
    return numpy.array(codes, dtype="uint64")[types.inverse]
