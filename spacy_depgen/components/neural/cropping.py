"""Short training sentences, made by cropping long ones.

Nearly all the short sentences of a news or encyclopedia treebank are headings without a verb. A
parser trained on it alone takes "Le soleil brille." for one too.
"""

import numpy

from ...batch.gold import Gold
from ...text import ragged
from ...text._index import KeyIndex

# The UD relations without which a sentence is still one.
OPTIONAL = frozenset(
    "acl advcl advmod amod appos ccomp conj dobj iobj nmod nummod obj obl parataxis xcomp".split()
)
DROP_RATE = 0.8


def with_cropped_copies(gold: Gold, share: float) -> Gold:
    """The batch, and after it a cropped copy of about `share` of its sentences."""
    lengths, index = gold.words.lengths, numpy.arange(len(gold.words))
    labels = KeyIndex(gold.labels[:, 0])
    names = [gold.words.vocab.strings[key].split(":")[0] for key in labels.keys.tolist()]
    optional = numpy.isin(names, list(OPTIONAL))[labels.inverse]
    is_last = ragged.positions_of(lengths) == numpy.repeat(lengths - 1, lengths)
    kept = numpy.repeat(numpy.random.random(len(lengths)) < share, lengths)
    kept &= ~(optional & (numpy.random.random(len(index)) < DROP_RATE))
    kept &= is_last | (numpy.array(names) != "punct")[labels.inverse]
    before = numpy.repeat(ragged.starts_of(lengths), lengths) - 1
    parents = numpy.where(gold.heads > 0, before + gold.heads, index)
    while (kept & ~kept[parents]).any():
        kept &= kept[parents]

    new_lengths = ragged.run_lengths(ragged.owners(lengths)[kept])
    positions = numpy.zeros(len(index), dtype="int32")
    positions[kept] = ragged.positions_of(new_lengths) + 1
    heads = numpy.where(gold.heads > 0, positions[parents], gold.heads)[kept]
    rows = numpy.concatenate([index, index[kept]])
    return gold.rearranged(
        rows, numpy.append(lengths, new_lengths), numpy.append(gold.heads, heads)
    )
