"""The compiled paths against plain NumPy. `make test` repeats these at each DEPGEN_SIMD level."""

import numpy
import pytest

from spacy_depgen.neural.dense import Dense, initialize_dense
from spacy_depgen.neural.kernels._kernels import Int8Matrix, read_pairs, score_arcs
from spacy_depgen.neural.networks.lstm import build_bilstm_encoder
from spacy_depgen.neural.quantization import set_int8


def normal(*shape, seed=0):
    return numpy.random.default_rng(seed).normal(size=shape).astype("float32")


@pytest.mark.parametrize(
    "rows, inputs, outputs", [(1, 1, 1), (7, 64, 64), (53, 130, 67), (0, 3, 2)]
)
def test_int8_product_is_exact_on_whole_numbers(rows, inputs, outputs):
    generator = numpy.random.default_rng(0)
    x = generator.integers(-127, 128, (rows, inputs)).astype("float32")
    weights = generator.integers(-15, 16, (outputs, inputs)).astype("float32")
    x[:, 0], weights[:, :16] = 127, 0
    weights[:, 0] = -127  # so that every scale is 1
    bias = numpy.arange(outputs, dtype="float32")
    numpy.testing.assert_array_equal(
        Int8Matrix(weights, bias).apply(x, False), x @ weights.T + bias
    )


@pytest.mark.parametrize("sign", [1, -1])
def test_int8_sums_do_not_overflow_on_the_worst_input(sign):
    weights = sign * numpy.abs(normal(200, 48))
    weights[0], weights[1, 1:] = sign, 0
    x = numpy.ones((1, 48), dtype="float32")
    found = Int8Matrix(weights).apply(x, False)
    numpy.testing.assert_allclose(found, x @ weights.T, rtol=0.03)


def test_scaling_inside_the_product_equals_scaling_before_it():
    matrix, x = Int8Matrix(normal(70, 50), normal(70)), normal(101, 60, seed=1)[:, :50]
    mean, factors = normal(2, 50, seed=2)
    numpy.testing.assert_array_equal(
        matrix.apply_scaled(x, mean, factors), matrix.apply((x - mean) * factors, False)
    )


def plain_lstm(x, weights, recurrent, bias):
    hidden = cell = numpy.zeros(recurrent.shape[1])
    for row in x:
        *gates, candidate = numpy.split(weights @ row + recurrent @ hidden + bias, 4)
        enter, forget, leave = 1 / (1 + numpy.exp(-numpy.array(gates)))
        cell = forget * cell + enter * numpy.tanh(candidate)
        hidden = leave * numpy.tanh(cell)
        yield hidden


@pytest.mark.parametrize("int8, tolerance", [(False, 2e-4), (True, 0.06)])
@pytest.mark.parametrize("width", [10, 128])
def test_bilstm_matches_the_textbook(int8, tolerance, width):
    numpy.random.seed(0)
    xs = [normal(n % 13 + 1, 20, seed=n) for n in range(61)]
    model = build_bilstm_encoder(width).initialize(X=xs)
    set_int8(model, int8)
    forward, backward = (
        [model.layers[0].get_param(f"{side}_{name}") for name in "WUb"]
        for side in ("forward", "backward")
    )
    for x, y in zip(xs, model.predict(xs), strict=True):
        halves = list(plain_lstm(x, *forward)), list(plain_lstm(x[::-1], *backward))[::-1]
        numpy.testing.assert_allclose(y, numpy.hstack(halves), atol=tolerance)
        if int8:
            numpy.testing.assert_array_equal(y, model.predict([x])[0])


def test_arc_scores():
    queries, keys, root, distance = normal(70, 9), normal(70, 9, seed=1), normal(9), normal(5)
    found = score_arcs(queries, keys, root, distance, numpy.array([70], dtype="int32"))
    offsets = -numpy.subtract.outer(numpy.arange(70), numpy.arange(70))
    expected = numpy.column_stack(
        [queries @ root, queries @ keys.T + distance[offsets.clip(-2, 2) + 2]]
    )
    numpy.testing.assert_allclose(found.reshape(71, 71)[1:], expected, atol=1e-4)


def test_int8_weights_follow_changes_made_in_place():
    layer, x = Dense(6), normal(3, 4)
    initialize_dense(layer, 4)
    before = layer.predict(x)
    layer.get_param("W")[...] *= -1
    numpy.testing.assert_allclose(layer.predict(x), -before, atol=1e-6)


def test_a_pairs_features_are_both_vectors_and_their_product():
    vectors, root = normal(60, 16), normal(7)
    dependents, heads = numpy.random.default_rng(0).integers(60, size=(2, 101), dtype="int32")
    d, h = vectors[dependents, :7], numpy.vstack([root, vectors[:, 7:14]])[heads]
    found = read_pairs(vectors, root, dependents, heads)
    numpy.testing.assert_array_equal(found, numpy.hstack([d, h, d * h]))
