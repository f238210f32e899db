from functools import cache
from itertools import product

import numpy
import pytest
from brute_force import all_trees, is_projective, is_tree
from hypothesis import given
from hypothesis import strategies as st

from spacy_depgen.formats import read
from spacy_depgen.transitions._systems import Derivation, System
from spacy_depgen.transitions.projectivity import deprojectivize, projectivize


def arcs_of(heads):
    return {(int(head), word) for word, head in enumerate(heads) if word}


def rebuilds(name, n, arcs):
    return Derivation(System(name), n, arcs).follow_oracle() == arcs


@pytest.mark.parametrize("name", ["arc-eager", "arc-standard", "arc-standard-swap"])
def test_static_oracles_rebuild_all_small_trees(name):
    for n in range(1, 7):
        trees = all_trees(n, projective=not name.endswith("swap"))
        assert all(rebuilds(name, n, arcs_of(tree)) for tree in trees)


def test_static_oracles_rebuild_the_treebanks(data):
    crossing = 0
    for sentence in (s for path in sorted(data.glob("*/*.conllu")) for s in read(path)):
        heads, n = [-1, *(word.head for word in sentence.words)], len(sentence.words)
        assert rebuilds("arc-standard-swap", n, arcs_of(heads))
        lifted = projectivize(heads)
        crossing += lifted != heads
        assert rebuilds("arc-eager", n, arcs_of(lifted)) and rebuilds(
            "arc-standard", n, arcs_of(lifted)
        )
    assert crossing > 100


@pytest.mark.parametrize("name", ["arc-eager", "arc-standard"])
@given(n=st.integers(1, 6), seed=st.integers(0, 2**32))
def test_dynamic_costs_agree_with_exhaustive_search(name, n, seed):
    generator, trees = numpy.random.default_rng(seed), all_trees(n, True)
    gold = arcs_of(trees[generator.integers(len(trees))])

    def replay(moves):
        derivation = Derivation(System(name), n, gold)
        for move in moves:
            derivation.apply(move)
        return derivation

    def is_over(derivation):
        # Arc-eager's costs are those of the classic system, which ends with its input.
        return derivation.input_ended or not derivation.valid_moves()

    @cache
    def least_loss(moves):
        derivation = replay(moves)
        if not is_over(derivation):
            return min(least_loss((*moves, move)) for move in derivation.valid_moves())
        attached = {word for _, word in derivation.arcs}
        return len(
            gold - derivation.arcs - {(0, word) for word in range(n + 1) if word not in attached}
        )

    moves = ()
    while not is_over(derivation := replay(moves)):
        valid = derivation.valid_moves()
        assert derivation.costs() == {m: least_loss((*moves, m)) - least_loss(moves) for m in valid}
        moves += (int(generator.choice(valid)),)


@pytest.mark.parametrize("name", ["arc-eager", "arc-standard", "arc-standard-swap"])
@given(n=st.integers(1, 12), seed=st.integers(0, 2**32))
def test_any_valid_moves_end_in_a_tree(name, n, seed):
    generator = numpy.random.default_rng(seed)
    derivation = Derivation(System(name), n, arcs_of(range(-1, n)))
    while valid := derivation.valid_moves():
        derivation.apply(generator.choice(valid))
    heads = [-1, *(head for head, _ in sorted(derivation.arcs, key=lambda arc: arc[1]))]
    assert len(heads) == n + 1 and is_tree(heads)
    assert name.endswith("swap") or is_projective(heads)


def test_pseudo_projective_round_trip_when_labels_are_distinct():
    restored = 0
    for tree in all_trees(5, False).tolist():
        lifted = projectivize(tree)
        assert is_tree(lifted) and is_projective(lifted)
        wanted = {word: tree[word] for word in range(1, 6) if lifted[word] != tree[word]}
        lowered = deprojectivize(lifted, range(6), wanted)
        assert is_tree(lowered)
        assert lowered == tree or len(wanted) > 1
        restored += lowered == tree and bool(wanted)
    assert restored > 300


def test_two_list_rebuilds_all_small_graphs():
    pairs = [(a, b) for a in range(1, 5) for b in range(a + 1, 5)]
    for directions in product(range(3), repeat=len(pairs)):
        arcs = {
            pair[:: 1 if way == 1 else -1]
            for pair, way in zip(pairs, directions, strict=True)
            if way
        }
        assert rebuilds("two-list", 4, arcs | {(0, 1 + sum(directions) % 4)})


def test_swap_reaches_a_crossing_arc_only_by_swapping():
    arcs = {(0, 1), (1, 3), (2, 4), (3, 4)}
    assert Derivation(System("swap"), 4, arcs).follow_oracle() == arcs
    assert Derivation(System("swap", max_swaps=0), 4, arcs).follow_oracle() < arcs
