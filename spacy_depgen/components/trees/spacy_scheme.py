"""A batch's English trees in the labels of spaCy's own pipelines."""

import numpy

from ...batch.inventory import Inventory
from ...lang.en._spacy_scheme import LABELS, convert
from ...text import ragged
from ...text._index import KeyIndex
from ...text.words import FORM, LEMMA, TAG
from .writing import Trees

SCHEMES = ("ud", "spacy")
INVENTORY = Inventory([[label] for label in LABELS], 1)
_CLASSES = {label: number for number, label in enumerate(LABELS)}


def in_spacy_scheme(trees: Trees, names: list[str]) -> Trees:
    """names: of the trees' classes. The result's are those of INVENTORY."""
    values, strings, heads = trees.words.values, trees.words.vocab.strings, trees.heads.copy()

    def texts(keys: numpy.ndarray) -> list[str]:
        types = KeyIndex(keys)
        found = [strings[key] for key in types.keys.tolist()]
        return [found[number] for number in types.inverse.tolist()]

    lemmas = texts(numpy.where(values[:, LEMMA], values[:, LEMMA], values[:, FORM]))
    columns = heads, [names[x] for x in trees.labels.tolist()], texts(values[:, TAG]), lemmas
    sentences = zip(*(ragged.split(x, trees.words.lengths) for x in columns), strict=True)
    labels = [_CLASSES[label] for sentence in sentences for label in convert(*sentence)]
    return trees._replace(heads=heads, labels=numpy.array(labels, dtype="int32"))
