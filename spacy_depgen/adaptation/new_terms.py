"""Finding the words of a domain that a segmenter cuts in pieces."""

from collections import Counter, defaultdict
from math import log

import numpy

from ..running.corpus import Corpus
from ..running.sampling import sample_batches
from ..segmentation.tokenizers._characters import COUNT, LOG_COUNT, SOURCE_SHIFT, keys_of
from ..segmentation.tokenizers.learned import LearnedTokenizer
from ..segmentation.tokenizers.vocabulary import KeyTable

SAMPLE_WORDS, LONGEST = 1_000_000, 4
FEWEST_USES, FEWEST_NEIGHBOURS = 5, 3
FIRMNESS = 0.25  # the share of each piece's uses that must lie within the term


def add_new_terms(tokenizer: object, corpus: Corpus) -> list[str]:
    """They join the segmenter's word list, so its model still decides each cut."""
    if not (isinstance(tokenizer, LearnedTokenizer) and tokenizer.boundaries.unspaced):
        return []
    boundaries, texts = tokenizer.boundaries, sample_batches(corpus, SAMPLE_WORDS)
    plain = (boundaries.plain(x)[0] for batch in texts for _, x in batch if isinstance(x, str))
    terms = find_terms([tokenizer.words(text, compounds=True)[0] for text in plain])
    table = boundaries.lists or boundaries.words
    is_new = ~numpy.isin(keys := keys_of(list(terms)), table.keys)
    # A count is scaled up to the size of the corpus that word lists are usually made from.
    listed = [min(round(4 + log(x)), LOG_COUNT) | 1 << SOURCE_SHIFT for x in terms.values()]
    values = numpy.array(listed if boundaries.lists else [COUNT] * len(terms), "uint16")
    grown = KeyTable(
        numpy.append(table.keys, keys[is_new]), numpy.append(table.values, values[is_new])
    )
    setattr(boundaries, "lists" if boundaries.lists else "words", grown)
    return [term for term, own in zip(terms, is_new, strict=True) if own]


def find_terms(texts: list[list[str]]) -> dict[str, int]:
    """Two or three tokens that keep together among varied neighbours, the commonest first."""
    uses, runs = Counter(token for text in texts for token in text), Counter[tuple]()
    neighbours: dict[tuple, tuple[set, set]] = defaultdict(lambda: (set(), set()))
    for text in (["", *own, ""] for own in texts):
        for size in (2, 3):
            for start in range(1, len(text) - size):
                run = tuple(text[start : start + size])
                if len(term := "".join(run)) <= LONGEST and term.isalpha() and not term.isascii():
                    runs[run] += 1
                    if runs[run] > 1:  # most are seen once, and need no sets
                        neighbours[run][0].add(text[start - 1])
                        neighbours[run][1].add(text[start + size])
    return {
        "".join(run): count
        for run, count in runs.most_common()
        if count >= max(FEWEST_USES, FIRMNESS * max(uses[x] for x in run))
        and min(map(len, neighbours[run])) >= FEWEST_NEIGHBOURS
    }
