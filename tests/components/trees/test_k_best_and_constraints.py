"""The k best trees and constraints, against enumeration, for every tree parser."""

import pickle
import random

import numpy
import pytest
from brute_force import all_trees, is_projective, is_tree
from spacy.tokens import Doc, DocBin, Span

from pipelines import TEXT, TREE_PARSERS, analysis, copy_of, one_sentence, scrambled, trained
from spacy_depgen import DepgenError, constrain
from spacy_depgen.decoders import topk
from spacy_depgen.decoders.rules import Rule, best_trees, keeps
from spacy_depgen.transitions import search

WORDS = "Le chat lit un journal".split()
LONGER = "Le chat du boulanger lit un journal et Paul dort dans le jardin .".split()
PROJECTIVE = {"crf", "arc-eager", "graph2"}
EXACT = ["biaffine", "crf", "graph1"]

every_parser = pytest.mark.parametrize("variant", TREE_PARSERS)


def from_one(heads):
    return (-1, *(0 if head == word else head + 1 for word, head in enumerate(heads)))


def k_best(nlp, doc, k):
    return nlp.get_pipe("it").k_best(nlp(doc, disable=["it"]), k)


def is_subtree(heads, first, last):
    """With heads from 1, and both ends included."""
    return sum(not first <= heads[word] <= last for word in range(first, last + 1)) == 1


@pytest.mark.parametrize("projective", [False, True])
@pytest.mark.parametrize("seed", range(25))
def test_the_decoder_keeps_rules_exactly(seed, projective):
    generator = numpy.random.default_rng(seed)
    scores = generator.normal(size=(6, 6)) * 10.0 ** generator.integers(-1, 4)
    word, head = generator.integers(1, 6), generator.integers(6)
    spans = [sorted(generator.choice(range(1, 6), 2, replace=False)) for _ in range(2)]
    rules = [Rule(word, word, head, head), *(Rule(a, b, a, b, 1) for a, b in spans)]
    expected = [
        score
        for heads, score in topk(scores, 1000, projective=projective)
        if heads[word] == head and all(is_subtree(heads, *span) for span in spans)
    ]
    found = best_trees(scores, 7, projective, rules)
    assert [score for _, score in found] == pytest.approx(expected[:7])
    assert all(keeps(rules, heads) for heads, _ in found)


@every_parser
def test_trees_are_distinct_sorted_and_valid(variant):
    nlp = trained(variant)
    doc = nlp(TEXT)
    before, found = analysis(doc), nlp.get_pipe("it").k_best(doc, 6)
    assert analysis(doc) == before and len(found) == len(list(doc.sents))
    for sentence, trees in zip(doc.sents, found, strict=True):
        assert len({tuple(tree.heads) for tree in trees}) == len(trees) == 6
        assert [t.score for t in trees] == sorted((t.score for t in trees), reverse=True)
        assert trees[0].heads == [token.head.i for token in sentence]
        assert trees[0].labels == [token.dep_ for token in sentence]
        for tree in trees:
            assert is_tree(from_one([head - sentence.start for head in tree.heads]))
            assert tree.labels.count("ROOT") == 1


@every_parser
@pytest.mark.parametrize("size", [1, 2, 3])
def test_fewer_than_k_when_fewer_exist(variant, size):
    nlp = trained(variant)
    (trees,) = k_best(nlp, one_sentence(nlp.vocab, WORDS[:size]), 50)
    found = sorted(from_one(tree.heads) for tree in trees)
    possible = all_trees(size, variant in PROJECTIVE).tolist()
    if variant == "graph2":  # its chart is pruned
        assert found and set(found) <= set(map(tuple, possible))
    else:
        assert found == sorted(map(tuple, possible))


@pytest.mark.parametrize("variant", EXACT)
def test_first_order_lists_are_exact(variant):
    nlp = scrambled(variant, 1)
    (everything,) = k_best(nlp, one_sentence(nlp.vocab, WORDS), 1000)
    assert len(everything) == len(all_trees(5, variant in PROJECTIVE))
    if variant == "crf":
        assert sum(numpy.exp(tree.score) for tree in everything) == pytest.approx(1, abs=1e-3)
    doc = one_sentence(nlp.vocab, WORDS)
    (found,) = k_best(nlp, constrain(doc, heads={0: 2}, subtrees=[doc[1:4]]), 5)
    kept = [t for t in everything if t.heads[0] == 2 and is_subtree(from_one(t.heads), 2, 4)]
    assert [t.score for t in found] == pytest.approx([t.score for t in kept[:5]], abs=1e-3)
    assert [token.head.i for token in nlp(doc)] == kept[0].heads


def test_the_pointers_derivations_are_a_distribution():
    nlp = copy_of("stackptr", arc_weight=0.0, int8=False)
    parser, doc = nlp.get_pipe("it"), one_sentence(nlp.vocab, WORDS[:4])
    arcs, vectors = parser.tree._scored(parser.network_input(parser.predict([doc])[0]))
    (run,) = parser.tree._searches(arcs, vectors)
    assert sum(numpy.exp(score) for *_, score in run((), 1000, ())) == pytest.approx(1, abs=1e-4)
    for heads in all_trees(4, False)[::7].astype("int32"):
        loss = parser.tree.pointer.predict((vectors, arcs, heads[1:]))
        ((derived, _, score),) = run((), 1, heads.tolist())
        assert derived == heads.tolist() and score == pytest.approx(-loss, rel=1e-3, abs=1e-3)


def random_tree(generator, size, projective):
    scores = numpy.random.default_rng(generator.randrange(10**6)).normal(size=(size + 1,) * 2)
    return topk(scores, 1, projective=projective)[0][0].tolist()


@every_parser
@pytest.mark.parametrize("narrow", [False, True])
def test_any_part_of_any_tree_can_be_fixed(variant, narrow, monkeypatch):
    if narrow:  # so that beams run into dead ends
        monkeypatch.setattr(search, "MIN_WIDTH", 1)
        monkeypatch.setattr(search, "MAX_WIDTH", 1)
    nlp, generator, size = trained(variant), random.Random(0), len(LONGER)
    for _ in range(25):
        tree = random_tree(generator, size, variant in PROJECTIVE)
        fixed = generator.sample(range(size), generator.choice([1, 3, size]))
        heads = {word: tree[word + 1] - 1 if tree[word + 1] else word for word in fixed}
        labels = {word: "obj" for word in fixed[:2] if tree[word + 1]}
        spans = [
            (a, b) for a in range(1, size) for b in range(a + 1, size) if is_subtree(tree, a, b)
        ]
        spans = generator.sample(spans, min(len(spans), 2))
        doc = Doc(nlp.vocab, words=LONGER)
        doc = nlp(
            constrain(doc, heads=heads, labels=labels, subtrees=[doc[a - 1 : b] for a, b in spans])
        )
        assert {word: doc[word].head.i for word in heads} == heads
        assert {word: doc[word].dep_ for word in labels} == labels
        found = from_one([token.head.i for token in doc])
        assert all(is_subtree(found, *span) for span in spans)
        assert found.count(0) > 1 or is_tree(found)
        assert is_projective(found) or variant not in ("crf", "graph2")


@every_parser
def test_constraints_that_hold_already_change_nothing(variant):
    nlp = trained(variant)
    free, doc = nlp(TEXT), nlp.make_doc(TEXT)
    constrain(doc, heads={0: free[0].head.i}, labels={1: free[1].dep_}, subtrees=[doc[:2]])
    assert analysis(nlp(doc)) == analysis(free)


@every_parser
@pytest.mark.parametrize(
    "fixed, named, innocent",
    [
        (
            {"heads": {0: 1, 1: 0, 3: 4}},
            ["'Le' (token 0) has the head 'chat'", "'chat' (t"],
            "'un'",
        ),
        ({"heads": {2: 2, 4: 4, 0: 1}}, ["'lit' (token 2) is the root", "'journal' (t"], "'Le'"),
        ({"heads": {0: 2, 1: 2, 3: 4}, "subtrees": (0, 2)}, ["'Le chat' (tokens 0 to 1)"], "'un'"),
        ({"heads": {0: 1, 3: 4}, "labels": {0: "ROOT"}}, ["has the label 'ROOT'"], "'un'"),
    ],
)
def test_contradictions_are_named(variant, fixed, named, innocent):
    nlp = trained(variant)
    doc = one_sentence(nlp.vocab, WORDS)
    spans = [doc[slice(*fixed["subtrees"])]] if "subtrees" in fixed else []
    with pytest.raises(DepgenError, match="contradict") as error:
        nlp(constrain(doc, **{**fixed, "subtrees": spans}))
    assert all(part in str(error.value) for part in named) and innocent not in str(error.value)


@pytest.mark.parametrize("variant", sorted(PROJECTIVE))
def test_a_projective_parser_says_that_it_cannot_cross(variant):
    nlp = trained(variant)
    with pytest.raises(DepgenError, match="only builds projective trees.*'Le'.*'chat'"):
        nlp(constrain(one_sentence(nlp.vocab, WORDS), heads={0: 2, 1: 3}))


@pytest.mark.parametrize(
    "fixed, cause",
    [
        ({"heads": {99: 0}}, "not one of this Doc's"),
        ({"heads": {"Le": 0}}, "not one of this Doc's"),
        ({"labels": {0: ""}}, "needs one label"),
        ({"labels": {0: "subject"}}, "never learned"),
        ({"subtrees": [(0, 2)]}, "must be a Span"),
        ({"heads": {0: 11}}, "Whitespace"),
        ({"heads": {0: 7}}, "given sentence start"),
    ],
)
def test_unusable_constraints(fixed, cause):
    nlp = trained("biaffine")
    doc = nlp.make_doc(TEXT)
    doc[6].is_sent_start = True
    with pytest.raises(DepgenError, match=cause):
        nlp(constrain(doc, **fixed))


def test_constraints_in_raw_text(french):
    """They join sentences, name tokens that would be split, and travel with their Doc."""
    doc = french.make_doc("Il parle du livre. Il dort.")
    constrain(doc, heads={2: 1, 6: 1}, labels={2: "obj"})
    stored = DocBin(docs=[doc], store_user_data=True).to_bytes()
    copies = pickle.loads(pickle.dumps(doc)), *DocBin().from_bytes(stored).get_docs(french.vocab)
    for copy in (*copies, doc):
        parsed = list(french.pipe(["Oui.", copy]))[1]
        assert (parsed[2].head.i, parsed[2].dep_, parsed[6].head.i) == (1, "obj", 1)
        assert len(list(parsed.sents)) == 1 and parsed[2]._.head_prob < 0.5
    with pytest.raises(DepgenError, match="cut or retokenized"):
        french(doc[2:].as_doc(copy_user_data=True))


@every_parser
def test_entities_can_be_kept_whole(variant):
    nlp = copy_of(variant, keep_entities=True)
    doc = one_sentence(nlp.vocab, WORDS)
    assert not is_subtree(from_one([token.head.i for token in nlp(doc.copy())]), 3, 4)
    doc.ents = [Span(doc, 2, 4, "MISC")]
    assert is_subtree(from_one([token.head.i for token in nlp(doc)]), 3, 4)


def test_k_best_of_docs_without_words():
    nlp = trained("biaffine")
    parser = nlp.get_pipe("it")
    assert parser.k_best(nlp.make_doc(""), 3) == []
    assert parser.k_best(nlp.make_doc(" "), 3) == [[([0], ["ROOT"], 0.0)]]
    with pytest.raises(DepgenError, match="k must be"):
        parser.k_best(nlp.make_doc("Oui"), 0)
