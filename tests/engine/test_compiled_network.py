"""The network in one compiled piece against the same weights in float32, layer by layer."""

import numpy
import pytest
from spacy.ml.models import build_Tok2Vec_model
from spacy.tokens import Doc
from spacy.vocab import Vocab
from thinc.api import Linear, chain, with_array

from spacy_depgen.components.neural.tree_head import TreeHead
from spacy_depgen.decoders.batch import ArcBatch
from spacy_depgen.engine.compiling import CompiledNetwork, bilstms_of
from spacy_depgen.neural.dense import random_weights, weights_of
from spacy_depgen.neural.embeddings.word_embed import build_word_embed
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


def compiled(model, batch, **request):
    """The best tags, the arcs' scores and their labels."""
    encoder, arcs = model.get_ref("word_encoder"), ArcBatch.empty(batch.words.lengths)
    free = {"masks": [[1] * 9] * 3, "rightward": [], "groups": [0] * 9, "punctuation": -1}
    tree = TreeHead(model, {})._weights("tree", projective=False, crf=False, **free)
    tags = {"kind": "tags", "classes": weights_of(encoder.get_ref("tagger"))}
    tables = CompiledNetwork(encoder, [tree, tags])(batch, arcs=arcs.scores, **request)
    return tables[1][0][1], arcs.scores, tables[0][0][2]


def assert_near(found, expected):
    numpy.testing.assert_allclose(found, expected, atol=0.05 * numpy.abs(expected).max())


@pytest.mark.parametrize("lower, upper", [((22, 1), None), ((24, 2), (130, 1)), ((8, 1), (16, 3))])
def test_it_matches_the_float_path(batch, lower, upper):
    model = network(batch, bilstm(*lower), upper and bilstm(*upper))
    words = numpy.arange(len(batch.words), dtype="int32")
    found = compiled(model, batch, heads=words % 2)
    set_int8(model, False)
    vectors, tag_scores = model.get_ref("word_encoder").predict(batch)
    plain, _ = run_scorer(model, vectors, batch.words.lengths, False)
    label_scores = plain.label(Arcs(words, words % 2))
    assert_near(found[1], plain.arcs.scores)
    assert_near(label_scores[words, found[2]], label_scores.max(axis=1))
    assert_near(tag_scores[words, found[0]], tag_scores.max(axis=1))
    tags, arcs, labels = compiled(model, batch, heads=words % 2)  # now on floats too
    numpy.testing.assert_allclose(arcs, plain.arcs.scores, atol=1e-4)
    assert (tags == tag_scores.argmax(axis=1)).all() and (
        labels == label_scores.argmax(axis=1)
    ).all()


def test_a_sentence_gets_the_very_same_scores_alone(batch):
    model = network(batch, bilstm(24), bilstm(24))
    alone = [compiled(model, batch.take(numpy.array([i]))) for i in range(len(batch.docs))]
    for together, parts in zip(compiled(model, batch), zip(*alone, strict=True), strict=True):
        numpy.testing.assert_array_equal(together, numpy.hstack(parts))


def test_other_encoders_go_layer_by_layer():
    other, ours = with_array(Linear(8)), bilstm(8)
    longer = chain(*tok2vec(ours).layers, other)
    longer.set_ref("embed", longer.layers[0])
    longer.set_ref("encode", ours)
    for parts in [(tok2vec(other), ours), (tok2vec(ours), other), (longer, None)]:
        assert not bilstms_of(build_biaffine(*parts).get_ref("word_encoder"))
