import numpy
import pytest
from brute_force import all_trees
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_depgen.decoders import _trees
from spacy_depgen.decoders.trees import checked

SIBLING, GRANDCHILD, GRAND_SIBLING, TRI_SIBLING, GRAND_TRI_SIBLING = range(1, 6)
KINDS_BY_ORDER = {2: range(1, 3), 3: range(1, 5), 4: range(1, 6)}


def parts(heads):
    """(kind, h, d, s, g, t) for each part, with 0 for a word that is not there."""
    for h in range(1, len(heads)):
        for side in (range(h - 1, 0, -1), range(h + 1, len(heads))):
            children, g = [0, 0, *(d for d in side if heads[d] == h)], heads[h]
            for t, s, d in zip(children, children[1:], children[2:], strict=False):
                yield from [
                    (SIBLING, h, d, s, 0, 0),
                    (GRANDCHILD, h, d, 0, g, 0),
                    (GRAND_SIBLING, h, d, s, g, 0),
                ]
                if s:
                    yield from [(TRI_SIBLING, h, d, s, 0, t), (GRAND_TRI_SIBLING, h, d, s, g, t)]


@pytest.mark.parametrize("order", KINDS_BY_ORDER)
@settings(max_examples=40)
@given(st.integers(1, 6), st.integers(0, 2**32), st.sampled_from([0, 0.3]), st.sampled_from([1, 7]))
def test_best_trees_agree_with_enumeration(order, n, seed, pruned, k):
    generator = numpy.random.default_rng(seed)
    arcs = generator.normal(size=(n + 1, n + 1))
    arcs[generator.random(arcs.shape) < pruned] = -numpy.inf
    tables = [
        generator.normal(size=(n + 1,) * 5).astype("float32")
        if kind in KINDS_BY_ORDER[order]
        else None
        for kind in range(6)
    ]

    def score(heads):
        total = sum(arcs[d, heads[d]] for d in range(1, n + 1))
        return total + sum(tables[p[0]][p[1:]] for p in parts(heads) if tables[p[0]] is not None)

    totals = sorted(map(score, all_trees(n, True).tolist()), reverse=True)
    expected = pytest.approx([total for total in totals if total > -numpy.inf][:k], abs=1e-4)
    found = _trees.higher_order_topk(checked(arcs), tables, k)
    assert [total for _, total in found] == expected
    assert [score(heads) for heads, _ in found] == expected
