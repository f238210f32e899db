import numpy
import spacy

from pipelines import examples
from spacy_depgen.batch.gold import Gold
from spacy_depgen.components.neural.cropping import with_cropped_copies
from spacy_depgen.text import ragged


def head_tokens(gold):
    before = numpy.repeat(ragged.starts_of(gold.words.lengths), gold.words.lengths) - 1
    return numpy.where(gold.heads > 0, gold.tokens[before + gold.heads], -1)


def test_copies_are_shorter_sentences_with_the_same_arcs():
    numpy.random.seed(0)
    gold = Gold.from_examples(examples(spacy.blank("xx")), 500)
    grown = with_cropped_copies(gold, share=1)
    assert len(grown.words.lengths) == 2 * len(gold.words.lengths)
    assert (head_tokens(grown) == head_tokens(gold)[grown.tokens]).all()
    texts = [" ".join(words) for words in ragged.split(grown.words.texts(), grown.words.lengths)]
    assert {"Les enfants jouent .", "le train part ."} <= set(texts)
    assert len(with_cropped_copies(gold, share=1e-9).words) == len(gold.words)
