"""The engine's decoders against brute force, on networks that are built to give chosen scores."""

from itertools import product

import numpy
import pytest

from spacy_depgen.engine._engine import Engine


def dense(weights):
    return numpy.array(weights, "float32", order="C"), numpy.zeros(len(weights), "float32")


def arc_head(kind, arcs, labels, /, **settings):
    """Word i is the i-th unit vector. arcs: (words, words + 1). labels: (words, classes), the
    scores for the word's arcs, or for a role head those of the arcs to that word."""
    size, unit = len(arcs), numpy.eye(len(arcs) + 1)
    as_dependent, as_head = unit[:, :size], unit[:, 1:]
    blocks = [numpy.zeros((labels.shape[1], size + 1))] * 3
    blocks[kind == "roles"] = numpy.pad(labels.T, [(0, 0), (0, 1)])
    labeller = dense(numpy.hstack(blocks)), numpy.zeros(size + 1, "float32")
    return settings | {
        "kind": kind,
        "projection": dense(numpy.vstack([as_dependent, as_head, as_dependent, as_dependent])),
        "queries": dense(numpy.pad(arcs.T, [(0, 0), (0, 1)])),
        "root": unit[0],
        "distance": numpy.zeros(1),
        "labeller": labeller,
        "edges": (dense(numpy.zeros((16, 3 * size + 3))), labeller[1]),
    }


def run(head, size, tags=None, **request):
    given = [(numpy.array([0]), numpy.eye(size, dtype="float32"), 0, tags)]
    (table,) = Engine(None, [], -1, size, [head], False).run(
        numpy.array([size], "i"), given, **request
    )
    return table


def tree(arcs, labels, heads=None, **settings):
    classes = labels.shape[1]
    free = {
        "masks": [[1] * classes] * 3,
        "rightward": [],
        "groups": [0] * classes,
        "punctuation": -1,
    }
    head = arc_head("tree", arcs, labels, projective=False, crf=False, **free | settings)
    return run(head, len(arcs), heads=heads and numpy.array(heads, "i"))[0][1:].tolist()


def crossings(heads, word):
    low, high = sorted((word, heads[word - 1]))
    arcs = (sorted(arc) for arc in enumerate(heads, 1))
    return sum(a < low < b < high or low < a < high < b for a, b in arcs)


def test_punctuation_takes_the_best_head_that_crosses_nothing():
    generator, moved = numpy.random.default_rng(0), 0
    for _ in range(200):
        size, mark = 7, int(generator.integers(1, 8))
        order = [int(x) for x in generator.permutation(size) + 1 if x != mark] + [mark]
        heads = [0] * size
        for place, word in enumerate(order[1:], 1):
            heads[word - 1] = order[generator.integers(place)]
        scores = generator.normal(size=(size, size + 1))
        trees = ([h if i == mark else x for i, x in enumerate(heads, 1)] for h in order[:-1])
        free = [own[mark - 1] for own in trees if not crossings(own, mark)]
        wanted = heads[mark - 1]
        if free and wanted not in free:
            wanted, moved = max(free, key=scores[mark - 1].__getitem__), moved + 1
        labels = numpy.eye(2)[1 * (numpy.arange(1, size + 1) == mark)]
        assert tree(scores, labels, heads, punctuation=1)[0][mark - 1] == wanted
    assert moved > 50


def test_of_two_subjects_the_less_sure_gives_way():
    labels, masks = (
        numpy.array([[5, 4, 9], [5, 1, 9], [0, 0, 9]]),
        [[1, 1, 0], [0, 0, 1], [1, 1, 0]],
    )
    found = tree(numpy.zeros((3, 4)), labels, [3, 3, 0], masks=masks, groups=[1, 0, -1])
    assert found[1] == [1, 0, 2]


def test_a_conjunct_cannot_precede_its_head():
    labels = numpy.array([[0, 1]] * 3)
    assert tree(numpy.zeros((3, 4)), labels, [2, 0, 2], rightward=[1])[1] == [0, 1, 1]


@pytest.mark.parametrize("size", [1, 5, 67])
def test_the_best_label_is_the_first_best_and_always_allowed(size):
    generator = numpy.random.default_rng(0)
    masks, heads = generator.integers(2, size=(3, size)), [0, *[1] * 29]
    masks[:, -1] = 1
    allowed, scores = masks[[1, *[0] * 29]], generator.integers(-9, 3, (30, size))  # with many ties
    found = tree(numpy.zeros((30, 31)), scores, heads, masks=masks.tolist())[1]
    assert found == numpy.where(allowed, scores, -99).argmax(axis=1).tolist()
    odd = generator.choice([numpy.nan, -numpy.nan, numpy.inf, -numpy.inf], scores.shape)
    assert allowed[
        range(30), tree(numpy.zeros((30, 31)), odd, heads, masks=masks.tolist())[1]
    ].all()


@pytest.mark.parametrize("count", [2, 4, 33, 465])
def test_tags_are_ranked_and_those_far_behind_are_marked(count):
    scores = numpy.random.default_rng(0).normal(scale=3, size=(50, count)).astype("float32")
    found = run({"kind": "tags", "classes": dense(numpy.zeros((count, 1)))}, 50, scores)[0][1:].T
    order = numpy.argsort(-scores, axis=1)[:, :4]
    top = numpy.take_along_axis(scores, order, 1)
    assert (found[:, : order.shape[1]] == numpy.where(top < top[:, :1] - 2, ~order, order)).all()
    assert (found[:, order.shape[1] :] == order[:, :1]).all()


def is_well_formed(tags):
    """With two labels, each of which has the classes B, I, L and U in turn."""
    opened = None
    for tag in tags:
        label, kind = divmod(tag - 1, 4)
        if opened != (label if tag and kind in (1, 2) else None):
            return False
        opened = label if tag and kind in (0, 1) else None
    return opened is None


def test_spans_are_the_best_well_formed_sequence():
    sequences = numpy.array(list(filter(is_well_formed, product(range(9), repeat=4))))
    for scores in numpy.random.default_rng(0).normal(size=(50, 4, 9)):
        words, classes = run({"kind": "spans", "classes": dense(scores.T)}, 4)[0]
        found = numpy.bincount(words, classes, 4)
        assert (
            found.tolist() == sequences[scores[range(4), sequences].sum(axis=1).argmax()].tolist()
        )


def test_a_predicate_has_each_core_role_once_and_any_number_of_others():
    arcs = numpy.full((5, 6), -9.0)
    arcs[2] = [9, 1, 3, 9, 2, 2]  # the third word is a predicate, and all the others its arguments
    labels = 20 * numpy.eye(3)[[1, 1, 0, 2, 2]]
    settings = {"labels": [0, 1, 2], "is_core": [0, 1, 0], "margin": 0, "key_width": 0}
    cells, probs, _ = run(arc_head("roles", arcs, labels, **settings), 5)
    assert cells[[0, 1, 4]].T.tolist() == [[2, 2, -1], [2, 1, 1], [2, 3, 2], [2, 4, 2]]
    assert probs == pytest.approx(1 / (1 + numpy.exp([-9, -3, -2, -2])), abs=1e-3)


def test_weights_of_the_wrong_shape_are_refused():
    with pytest.raises(ValueError, match="do not fit"):
        tree(numpy.zeros((3, 4)), numpy.zeros((3, 2)), groups=[0])
    with pytest.raises(ValueError, match="do not fit"):
        tree(numpy.zeros((3, 4)), numpy.zeros((3, 2)), [4, 0, 1])
