"""Every layer's gradient against finite differences."""

import numpy
import pytest
import spacy
from brute_force import partition_and_marginals
from thinc.api import Adam

from pipelines import HEADS, ROLES, examples
from spacy_depgen.batch.gold import Gold
from spacy_depgen.decoders.batch import ArcBatch
from spacy_depgen.neural import losses
from spacy_depgen.neural.networks.lstm import build_bilstm_encoder
from spacy_depgen.neural.optimizer import create_adamw, create_muon


def assert_slope(loss, array, gradient, step=1e-3):
    """Along the gradient and along a random direction, since a missing term shows only in that."""
    noise = numpy.random.default_rng(0).normal(size=array.shape)
    for direction in (gradient + 1e-9 * noise, noise):
        direction = (direction / numpy.linalg.norm(direction)).astype("float32")
        original = array.copy()
        array += step * direction
        above = loss()
        array[...] = original - step * direction
        below = loss()
        array[...] = original
        expected = float((gradient * direction).sum())
        assert (above - below) / (2 * step) == pytest.approx(expected, rel=0.02, abs=0.01)


def small_parser():
    """Every kind of head and of embedding, with random weights."""
    nlp = spacy.blank("xx")
    for i, word in enumerate(["the", "jury", "gave"]):
        nlp.vocab.set_vector(word, numpy.random.default_rng(i).normal(size=5).astype("float32"))
    characters = {"@architectures": "depgen.CharCNNEmbed.v1", "width": 8, "char_width": 4}
    embed = {"width": 8, "include_static_vectors": True, "extra": characters | {"rows": 50}}
    tok2vec = {"embed": embed, "encode": {"width": 6, "recurrent_dropout": 0.2}}
    return nlp, {"tok2vec": tok2vec, "encoder": {"width": 10, "depth": 2}}


def parameters(model):
    return [(node, name) for node in model.walk() for name in node.param_names]


@pytest.mark.parametrize("dropout", [0.0, 0.2])
@pytest.mark.parametrize("heads", [("tags", "tree", "graph", "roles"), ("pointer",)], ids="+".join)
def test_every_parameter_of_the_network(heads, dropout):
    nlp, model = small_parser()
    if heads == ("pointer",):
        model |= {"arc_width": 5, "label_width": 3, "decoder_width": 6}
        parser = nlp.add_pipe("depgen_stackptr_parser", config={"model": model, "tags": True})
    else:
        config = {"model": model, "heads": {name: HEADS[name] for name in heads}}
        parser = nlp.add_pipe("depgen_parser", config=config)
    data = examples(nlp, ROLES)[:2]
    numpy.random.seed(0)
    parser.initialize(lambda: data)
    for node, name in parameters(parser.model):
        node.get_param(name)[...] = numpy.random.uniform(-0.7, 0.7, node.get_param(name).shape)
    gold = Gold.from_examples(data, 100)
    parser.read_targets(gold)

    def loss():
        numpy.random.seed(1)  # the same dropout each time
        return parser.learn(gold, dropout)

    loss()
    # The gradient is that of the mean over the words, and each further call adds to it.
    found = [(x, name, x.get_grad(name) * len(gold.words)) for x, name in parameters(parser.model)]
    assert len(found) > 30
    for node, name, gradient in found:
        assert gradient.any() or name == "root", (node.name, name)  # no span hangs from the root
        assert_slope(loss, node.get_param(name), gradient)


def test_lstm_input_gradient_at_every_step():
    numpy.random.seed(0)
    xs = [numpy.random.normal(size=(n, 3)).astype("float32") for n in (4, 0, 1, 6)]
    model = build_bilstm_encoder(8).initialize(X=xs)
    weights = [numpy.random.normal(size=(len(x), 8)).astype("float32") for x in xs]

    def loss():
        return float(
            sum((y * w).sum() for y, w in zip(model.begin_update(xs)[0], weights, strict=True))
        )

    for x, gradient in zip(xs, model.begin_update(xs)[1](weights), strict=True):
        for step in range(len(x)):
            assert gradient[step].any()
            assert_slope(loss, x[step], gradient[step], step=1e-2)


@pytest.mark.parametrize("projective", [False, True])
@pytest.mark.parametrize("heads", [[2, 0, 2, 3], [-1, 0, -1, 2], [-1, -1, -1, -1]])
def test_crf_is_the_likelihood_of_the_agreeing_trees(projective, heads):
    scores = numpy.random.default_rng(0).normal(size=(5, 5)).astype("float32").astype("float64")
    agreeing = scores.copy()
    for word, head in enumerate(heads, 1):
        if head >= 0:
            agreeing[word, numpy.arange(5) != head] = -numpy.inf
    (log_z, expected), (log_gold, gold) = (
        partition_and_marginals(x, projective) for x in (scores, agreeing)
    )
    arcs = ArcBatch(scores.astype("float32").ravel(), numpy.array([4], dtype="int32"))
    loss, gradient = losses.tree_crf(arcs, numpy.array(heads), projective)
    assert loss == pytest.approx(log_z - log_gold, abs=1e-4)
    numpy.testing.assert_allclose(gradient, (expected - gold).ravel(), atol=1e-5)


def test_fused_optimizer_makes_the_updates_of_thincs():
    ours = create_adamw(0.01, weight_decay=0.1)
    thincs = Adam(0.01, L2=0.1, beta2=0.95, grad_clip=1.0, use_averages=False)
    generator = numpy.random.default_rng(0)
    a, b = numpy.ones((2, 7, 11), dtype="float32")
    for scale in (0.01, 5, 0.1, 0):
        gradient = (scale * generator.normal(size=a.shape)).astype("float32")
        a, cleared = ours((1, "W"), a, gradient.copy())
        b, _ = thincs((1, "W"), b, gradient.copy())
        assert not cleared.any()
    numpy.testing.assert_allclose(a, b, atol=1e-5)


@pytest.mark.parametrize("shape", [(40, 12), (12, 40)])
def test_muon_steps_along_the_gradients_singular_vectors_alike(shape):
    generator = numpy.random.default_rng(0)
    left, _, right = numpy.linalg.svd(generator.normal(size=shape), full_matrices=False)
    gradient = ((left * numpy.geomspace(1, 0.02, 12)) @ right).astype("float32")
    weights, cleared = create_muon(0.01)((1, "W"), numpy.zeros(shape, "float32"), gradient)
    sizes = left.T @ -weights @ right.T / (0.01 * 0.2 * 40**0.5)
    assert not cleared.any()
    numpy.testing.assert_allclose(sizes, numpy.eye(12), atol=0.35)
    numpy.testing.assert_allclose(sizes, numpy.diag(numpy.diag(sizes)), atol=1e-3)


@pytest.mark.parametrize("name, shape", [("E", (20, 20)), ("b", (20,))])
def test_muon_leaves_tables_and_vectors_to_adamw(name, shape):
    gradient = numpy.random.default_rng(0).normal(size=shape).astype("float32")
    ours, adams = (
        create(0.01, beta1=0.9)((1, name), numpy.ones(shape, "float32"), gradient.copy())[0]
        for create in (create_muon, create_adamw)
    )
    numpy.testing.assert_array_equal(ours, adams)
