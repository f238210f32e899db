"""A new kind of head, which learns whether each word is long."""

import numpy
from spacy.tokens import Token
from spacy.util import registry

from spacy_depgen.batch.targets import Targets
from spacy_depgen.components.neural.head import Head
from spacy_depgen.neural.dense import Dense, initialize_dense
from spacy_depgen.neural.losses import cross_entropy

Token.set_extension("is_long", default=None, force=True)


@registry.misc("tests.LengthHead.v1")
def make_length_head():
    return LengthHead(Dense(), {})


class LengthHead(Head):
    def has_annotation(self, doc):
        return True

    def collect(self, gold):
        """It has no labels to find."""

    def initialize_layer(self, width):
        initialize_dense(self.layer, width, 2)

    def read(self, gold):
        rows = [(i, len(text) > 3) for i, text in enumerate(gold.words.texts())]
        return Targets(numpy.array(rows, "int32"), numpy.ones(len(rows), "bool"), places=0)

    def learn(self, lesson):
        words, classes = lesson.gold.targets[self.key].rows.T
        wanted = numpy.full(len(lesson.vectors), -1)
        wanted[words] = classes
        scores, backprop = self.layer.begin_update(lesson.vectors)
        loss, gradient = cross_entropy(scores, wanted)
        lesson.d_vectors += backprop(gradient / len(wanted))
        return loss

    def decode(self, chunk):
        return chunk.rows, self.layer.predict(chunk.vectors).argmax(axis=1)

    def finish(self, decoded, parse):
        return parse.gathered(decoded) if decoded else []

    def write(self, result, parse):
        tokens = [token for doc in parse.layout.docs for token in doc]
        for token, found in zip(parse.layout.word_tokens, result, strict=True):
            tokens[token]._.is_long = bool(found)

    def score(self, examples):
        return {}
