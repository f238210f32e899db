import networkx
import numpy
import pytest
from brute_force import all_trees, is_projective, is_tree, partition_and_marginals, tree_scores
from hypothesis import given
from hypothesis import strategies as st

from spacy_depgen import DepgenError, decoders
from spacy_depgen.decoders.batch import ArcBatch, has_crossing

both_kinds = pytest.mark.parametrize("projective", [False, True])


@st.composite
def score_matrices(draw):
    n = draw(st.integers(1, 5))
    generator = numpy.random.default_rng(draw(st.integers(0, 2**32)))
    scores = generator.normal(size=(n + 1, n + 1)) * draw(st.sampled_from([0, 1, 30, 300, 900]))
    if draw(st.booleans()):
        scores = scores.round()  # ties
    scores[generator.random(scores.shape) < draw(st.sampled_from([0, 0.2, 0.6]))] = -numpy.inf
    return scores


@both_kinds
@given(score_matrices())
def test_argmax_is_a_best_tree(projective, scores):
    trees = all_trees(len(scores) - 1, projective)
    best = tree_scores(scores, trees).max()
    if best == -numpy.inf:
        with pytest.raises(DepgenError, match="single root"):
            decoders.argmax(scores, projective=projective)
        return
    heads = decoders.argmax(scores, projective=projective)
    assert heads.tolist() in trees.tolist()
    assert tree_scores(scores, heads)[0] == pytest.approx(best)


@both_kinds
@given(score_matrices())
def test_partition_and_marginals(projective, scores):
    before = scores.copy()
    log_z, marginals = partition_and_marginals(scores, projective)
    assert decoders.log_partition(scores, projective=projective) == pytest.approx(log_z, abs=1e-9)
    if log_z > -numpy.inf:
        found = decoders.marginals(scores, projective=projective)
        numpy.testing.assert_allclose(found, marginals, atol=1e-9)
    numpy.testing.assert_array_equal(scores, before)


@both_kinds
@given(score_matrices(), st.integers(1, 40))
def test_k_best(projective, scores, k):
    totals = tree_scores(scores, all_trees(len(scores) - 1, projective))
    found = decoders.topk(scores, k, projective=projective)
    expected = sorted(totals[totals > -numpy.inf], reverse=True)[:k]
    assert [score for _, score in found] == pytest.approx(expected)
    assert [tree_scores(scores, heads)[0] for heads, _ in found] == pytest.approx(expected)
    assert len({tuple(heads) for heads, _ in found}) == len(found)


@pytest.mark.parametrize("seed", range(5))
def test_spanning_tree_agrees_with_networkx_on_long_sentences(seed):
    scores = numpy.random.default_rng(seed).normal(size=(31, 31))
    graph = networkx.DiGraph()
    for d in range(1, 31):
        graph.add_weighted_edges_from(
            (h, d, scores[d, h] + 1000 * (h > 0) + 10) for h in range(31) if h != d
        )
    best = sum(scores[d, h] for h, d in networkx.maximum_spanning_arborescence(graph).edges)
    assert tree_scores(scores, decoders.argmax(scores))[0] == pytest.approx(best)


@both_kinds
@pytest.mark.parametrize("scale", [1, 20, 500])
def test_marginals_stay_distributions_on_long_sentences(projective, scale):
    scores = numpy.random.default_rng(0).normal(size=(81, 81)) * scale
    marginals = decoders.marginals(scores, projective=projective)
    numpy.testing.assert_allclose(marginals[1:].sum(axis=1), 1, atol=1e-7)
    assert marginals[:, 0].sum() == pytest.approx(1)


def test_thousands_of_nested_cycles_need_no_recursion():
    n = 3000
    scores = -numpy.abs(numpy.subtract.outer(numpy.arange(n + 1), numpy.arange(n + 1))) * 1.0
    scores[:, 0] = -1e6
    scores[n, 0] = -1e5
    assert decoders.argmax(scores).tolist() == [-1, *range(2, n + 1), 0]


@both_kinds
@given(st.lists(st.integers(1, 9), min_size=1, max_size=4), st.integers(0, 2**32))
def test_a_batch_gets_trees_from_any_scores(projective, lengths, seed):
    lengths = numpy.array(lengths, dtype="int32")
    pool = [numpy.nan, numpy.inf, -numpy.inf, 3e38, 0, 1, 2, -1]
    scores = numpy.random.default_rng(seed).choice(pool, ((lengths + 1) ** 2).sum())
    batch = ArcBatch(scores.astype("float32"), lengths)
    heads = batch.argmax(projective)
    trees = [[-1, *tree] for tree in numpy.split(heads, numpy.cumsum(lengths)[:-1])]
    assert all(map(is_tree, trees))
    assert has_crossing(heads, lengths).tolist() == [not is_projective(tree) for tree in trees]
    assert not (projective and has_crossing(heads, lengths).any())
    assert (
        numpy.isfinite(batch.softmax()).all()
        and numpy.isfinite(batch.inference(projective)[1]).all()
    )


@pytest.mark.parametrize(
    "scores, cause",
    [
        (numpy.zeros((3, 4)), "shape"),
        (numpy.zeros((1, 1)), "shape"),
        (numpy.full((3, 3), numpy.nan), r"scores\[1, 0\] is nan"),
        (numpy.full((3, 3), numpy.inf), "is inf"),
    ],
)
def test_unusable_scores_are_named(scores, cause):
    with pytest.raises(DepgenError, match=cause):
        decoders.argmax(scores)
