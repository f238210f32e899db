"""The syntactic contexts of nouns and verbs (Henestroza Anguiano and Candito, 2012, §4.3.2)."""

from collections.abc import Sequence

import numpy
from numpy import ndarray
from spacy import attrs
from spacy.tokens import Doc

from ..text._index import KeyIndex
from ..text.words import read_columns, row_keys
from .word_classes import ADJ, ADP, ADV, CCONJ, NOUN, PROPN, VERB, codes_of

OPEN_CLASSES = [NOUN, VERB, PROPN, ADJ, ADV]
MARKER_LABELS = ("case", "mark", "cc")
_COLUMNS = [attrs.LEMMA, attrs.LOWER, attrs.POS, attrs.TAG, attrs.DEP, attrs.HEAD]


def contexts(docs: Sequence[Doc]) -> dict[int, tuple[ndarray, ndarray]]:
    """For NOUN and for VERB, a lemma's ID and a context's hash for each occurrence.

    A path has one edge, or two where a preposition or conjunction lies on it. That word may be
    the dependent's head, as in the paper, or its child, as in UD.
    """
    vocab = docs[0].vocab
    lemmas, lower, pos, tags, labels, offsets = read_columns(docs, _COLUMNS).T
    codes, index = codes_of(pos, tags, vocab), numpy.arange(len(pos))
    lemmas = numpy.where(codes == PROPN, numpy.uint64(1), numpy.where(lemmas, lemmas, lower))
    heads = index + offsets.astype("int64")
    is_function = numpy.isin(codes, [ADP, CCONJ])

    links = numpy.zeros(len(index), dtype="uint64")
    names = KeyIndex(labels)
    marks = [vocab.strings[key].split(":")[0] in MARKER_LABELS for key in names.keys.tolist()]
    markers = numpy.flatnonzero(is_function & numpy.array(marks, dtype="bool")[names.inverse])[::-1]
    links[heads[markers]] = lemmas[markers]  # the first, if there are several
    through = is_function[heads] & (heads[heads] != heads)
    links[through] = lemmas[heads[through]]
    first_labels = numpy.where(through, labels[heads], numpy.uint64(0))
    governors = numpy.where(through, heads[heads], heads)

    is_open = numpy.isin(codes, OPEN_CLASSES)
    below = numpy.flatnonzero(is_open & is_open[governors] & (governors != index))
    above = governors[below]
    paths = row_keys(numpy.column_stack([first_labels[below], links[below], labels[below]]))

    def seen_from(code: int, downward: bool, lexical: bool) -> tuple[ndarray, ndarray]:
        words, others = (above, below) if downward else (below, above)
        kept = codes[words] == code
        direction = numpy.full(kept.sum(), downward, dtype="uint64")
        parts = [direction, paths[kept], codes[others[kept]], lemmas[others[kept]] * lexical]
        return lemmas[words[kept]], row_keys(numpy.column_stack(parts))

    found = {
        NOUN: [seen_from(NOUN, True, True), seen_from(NOUN, False, True)],
        # The unlexicalized contexts stand for the verb's subcategorization.
        VERB: [seen_from(VERB, True, True), seen_from(VERB, True, False)],
    }
    return {
        code: (numpy.concatenate([a[0], b[0]]), numpy.concatenate([a[1], b[1]]))
        for code, (a, b) in found.items()
    }
