"""The network in one compiled piece against the same weights in float32, layer by layer."""

import numpy
import pytest
from spacy.ml.models import build_Tok2Vec_model
from spacy.tokens import Doc
from spacy.vocab import Vocab
from thinc.api import Linear, chain, with_array

from spacy_depgen.neural.dense import random_weights
from spacy_depgen.neural.embeddings.word_embed import build_word_embed
from spacy_depgen.neural.networks import inference
from spacy_depgen.neural.networks.biaffine import build_biaffine, initialize_scorer, run_scorer
from spacy_depgen.neural.networks.labeller import Arcs
from spacy_depgen.neural.networks.lstm import build_bilstm_encoder as bilstm
from spacy_depgen.neural.networks.word_encoder import EncoderInput, initialize_word_encoder
from spacy_depgen.neural.quantization import set_int8
from spacy_depgen.text.words import Words

TAGS = 70


@pytest.fixture(scope="module")
def batch():
    """Enough sentences for several groups, in no order of length."""
    generator, vocab = numpy.random.default_rng(0), Vocab()
    words = [a + b for a in "abcdefgh" for b in "klmnopqr"]
    lengths = [*generator.integers(1, 4, 120), 70, *generator.integers(1, 30, 60)]
    docs = [Doc(vocab, generator.choice(words, n).tolist()) for n in lengths]
    return EncoderInput(Words.from_docs(docs), docs, numpy.arange(sum(lengths), dtype="int32"))


def tok2vec(encode):
    return build_Tok2Vec_model(build_word_embed(20, ["lower", "suffix1"]), encode)


def network(batch, encode, encoder):
    numpy.random.seed(0)
    model = build_biaffine(tok2vec(encode), encoder, arc_width=21, label_width=10)
    initialize_word_encoder(word_encoder := model.get_ref("word_encoder"), batch, TAGS)
    initialize_scorer(model, word_encoder.get_dim("nO"), 9)
    for node in model.walk():
        for name in node.param_names:
            node.set_param(name, random_weights(*node.get_param(name).shape, scale=0.3))
    return model


def compiled(model, batch):
    found = inference._compiled(model.get_ref("word_encoder"), {"it": model}, True)(batch)
    return found.tags, found.scores["it"]


def assert_near(found, expected):
    numpy.testing.assert_allclose(found, expected, atol=0.05 * numpy.abs(expected).max())


@pytest.mark.parametrize("lower, upper", [((22, 1), None), ((24, 2), (130, 1)), ((8, 1), (16, 3))])
def test_it_matches_the_float_path(batch, lower, upper):
    model = network(batch, bilstm(*lower), upper and bilstm(*upper))
    words = numpy.arange(len(batch.words), dtype="int32")
    arcs, (tags, found) = Arcs(words, words % 2), compiled(model, batch)
    labels = found.label(arcs)
    set_int8(model, False)
    vectors, tag_scores = model.get_ref("word_encoder").predict(batch)
    plain, _ = run_scorer(model, vectors, batch.words.lengths, False)
    assert_near(found.arcs.scores, plain.arcs.scores)
    assert_near(labels, plain.label(arcs))
    assert_near(tag_scores[words, tags[:, 0]], tag_scores.max(axis=1))
    assert (tags == inference._ranked(tag_scores)).mean() > 0.9


def test_a_sentence_gets_the_very_same_scores_alone(batch):
    model = network(batch, bilstm(24), bilstm(24))
    tags, together = compiled(model, batch)
    alone = [compiled(model, batch.take(numpy.array([i]))) for i in range(len(batch.docs))]
    numpy.testing.assert_array_equal(tags, numpy.vstack([own for own, _ in alone]))
    scores = numpy.hstack([x.arcs.scores for _, x in alone])
    numpy.testing.assert_array_equal(together.arcs.scores, scores)


def test_other_encoders_go_layer_by_layer():
    other, ours = with_array(Linear(8)), bilstm(8)
    longer = chain(*tok2vec(ours).layers, other)
    longer.set_ref("embed", longer.layers[0])
    longer.set_ref("encode", ours)
    for parts in [(tok2vec(other), ours), (tok2vec(ours), other), (longer, None)]:
        assert not inference.can_compile(build_biaffine(*parts).get_ref("word_encoder"))
