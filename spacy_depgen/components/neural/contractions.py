"""Contractions that only syntax can tell from a word: French `des` is an article, or `de les`.

The network reads every such token split. Where the token is one word after all, it gives the first
part the label WHOLE, and the second part that word's tags and arc. So one pass decides and parses.
"""

import numpy
from numpy import ndarray

from ...batch.gold import Gold
from ...batch.layout import Layout
from ...segmentation.splitter import Splitter
from ...text import ragged
from ...text.words import FORM
from ..trees._writing import batch_heads
from ..trees.layer import WHOLE

DOUBTFUL = 2  # in `label_choices`, the mask of a first part
SPLIT_SHARE = 0.75  # of the training sentences. The rest are as a treebank's own words come.


def with_doubtful_split(gold: Gold, splitter: Splitter) -> Gold:
    lengths, strings = gold.words.lengths, gold.words.vocab.strings
    is_split = splitter.is_doubtful(gold.words.column("lower")) & (gold.heads > 0)
    is_split &= numpy.repeat(numpy.random.random(len(lengths)) < SPLIT_SHARE, lengths)
    rows = ragged.owners(is_split + 1)
    lasts = numpy.cumsum(is_split + 1) - 1
    new_lengths = ragged.run_lengths(ragged.owners(lengths)[rows])
    targets = lasts[batch_heads(gold.heads, lengths)]
    heads = numpy.where(gold.heads > 0, ragged.positions_of(new_lengths)[targets] + 1, gold.heads)
    gold = gold.rearranged(rows, new_lengths, heads[rows].astype("int32"))
    forms = gold.words.values[:, FORM]
    for last in lasts[is_split].tolist():
        forms[last - 1], forms[last] = (
            row[FORM] for row in splitter.expand(strings[forms[last]], strings).rows
        )
        gold.labels[last - 1] = strings.add(WHOLE)
    return gold


def rejoined(layout: Layout, heads: ndarray, whole: ndarray) -> tuple[Layout, ndarray, ndarray]:
    """Without the first parts that `whole` marks: the layout, the heads, and the words kept."""
    kept, targets = ~whole, batch_heads(heads, layout.words.lengths)
    while (orphans := whole[targets]).any():  # their children move up, which closes no cycle
        targets[orphans] = targets[targets[orphans]]
    joined = layout.with_whole(layout.word_tokens[whole], kept)
    places = ragged.positions_of(joined.words.lengths)[(numpy.cumsum(kept) - 1)[targets[kept]]]
    return joined, numpy.where(heads[kept] > 0, places + 1, 0).astype("int32"), kept
