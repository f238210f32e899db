"""One encoder, and any heads over it."""

from random import Random

import length_head  # noqa: F401 (registers the head)
import numpy
import pytest
from spacy.tokens import Doc

from pipelines import HEADS, ROLES, TREEBANK, examples, train, trained_roles, with_heads
from spacy_depgen import DepgenError, formats
from spacy_depgen.batch.gold import Gold
from spacy_depgen.batch.targets import Targets
from spacy_depgen.components.neural.sentence_head import best_shift
from spacy_depgen.components.trees import _habits
from spacy_depgen.segmentation.streams import Written, streams
from spacy_depgen.tagging.tags_by_label import TagsByLabel
from spacy_depgen.tagging.tagset import Tagset

TEXT = "The jury gave Ann a prize."


def test_a_new_kind_of_head_trains_beside_the_tree():
    nlp = with_heads("tree", length={"@misc": "tests.LengthHead.v1"})
    doc = train(nlp, examples(nlp, ROLES))(TEXT)
    assert [token._.is_long for token in doc] == [len(token) > 3 for token in doc]
    assert [token.head.i for token in doc] == [1, 2, 2, 2, 5, 2, 2]


def test_a_sentence_trains_only_the_heads_that_it_has_labels_for():
    nlp = with_heads("tree", "roles")
    nlp.initialize(lambda: examples(nlp, ROLES))
    nlp.update(examples(nlp, TREEBANK), sgd=False)
    tree, roles = (nlp.get_pipe("it").heads[name].layer.walk() for name in ("tree", "roles"))
    assert any(node.has_grad(name) for node in tree for name in node.param_names)
    assert not any(node.has_grad(name) for node in roles for name in node.param_names)


def test_a_head_that_is_switched_off_is_not_run(monkeypatch):
    nlp = with_heads(*HEADS).from_bytes(trained_roles().to_bytes())
    parser = nlp.get_pipe("it")
    parser.cfg["disable"] = ["roles", "graph"]
    for name in parser.cfg["disable"]:
        monkeypatch.setattr(parser.heads[name], "decode", None)
    doc = nlp(TEXT)
    assert doc[1].dep_ == "nsubj" and not doc._.events and not doc._.graph.arcs


def test_every_head_works_over_split_words():
    nlp = train(with_heads("tags", "tree", "graph"))
    gold = next(sentence for sentence in formats.read(TREEBANK) if sentence.multiwords)
    (found,) = formats.from_doc(nlp(gold.text))
    assert [word.form for word in found.words] == [word.form for word in gold.words]
    assert sorted(found.graph()) == sorted(gold.graph())


def test_roles_are_learned_with_senses_and_spans():
    for gold in formats.read(ROLES):
        (found,) = formats.from_doc(trained_roles()(gold.text))
        bare = [(*x[:2], [own[:4] for own in x.arguments]) for x in found.propositions()]
        assert bare == [(*x[:2], [own[:4] for own in x.arguments]) for x in gold.propositions()]


def test_a_role_head_needs_roles():
    with pytest.raises(DepgenError, match="no semantic roles"):
        train(with_heads("roles"), epochs=0)


def test_the_network_finds_sentences_and_keeps_those_that_are_given():
    nlp, texts = trained_roles(), [sentence.text for sentence in formats.read(ROLES)][::-1]
    assert [sentence.text for sentence in nlp(" ".join(texts)).sents] == texts
    words = "A dog slept . Ann wanted to leave .".split()
    doc = nlp(Doc(nlp.vocab, words, sent_starts=[True, None, True, None, False, *[None] * 4]))
    assert doc[2].is_sent_start and not doc[4].is_sent_start


def test_targets_follow_their_words():
    rows = numpy.array([[0, 2, 7], [1, 0, 8], [2, 1, 9]], "int32")
    targets, old = Targets(rows, numpy.ones(3, "bool")), numpy.array([3])
    assert targets.rearranged(old, numpy.array([1, 2]), numpy.array([2])).rows.tolist() == [
        [0, 0, 8]
    ]
    doubled = targets.rearranged(old, numpy.array([0, 0, 1, 2]), numpy.array([4]))
    assert doubled.rows.tolist() == [[1, 3, 7], [2, 0, 8], [3, 2, 9]]


def crossings(heads, word):
    low, high = sorted((word, heads[word - 1]))
    arcs = (sorted(arc) for arc in enumerate(heads, 1))
    return sum(a < low < b < high or low < a < high < b for a, b in arcs)


def test_punctuation_takes_the_best_head_that_crosses_nothing():
    generator, moved = numpy.random.default_rng(0), 0
    for _ in range(200):
        size, mark = 7, int(generator.integers(1, 8))
        order = [int(x) for x in generator.permutation(size) + 1 if x != mark] + [mark]
        heads = numpy.zeros(size, "int32")
        for place, word in enumerate(order[1:], 1):
            heads[word - 1] = order[generator.integers(place)]
        scores = generator.normal(size=(size + 1, size + 1)).astype("float32")
        trees = ([h if i == mark else x for i, x in enumerate(heads, 1)] for h in order[:-1])
        free = [tree[mark - 1] for tree in trees if not crossings(tree, mark)]
        wanted = heads[mark - 1]
        if free and wanted not in free:
            wanted, moved = max(free, key=scores[mark].__getitem__), moved + 1
        marks, lengths = numpy.arange(1, size + 1) == mark, numpy.array([size], "int32")
        _habits.uncross(scores.ravel(), heads, marks, lengths)
        assert heads[mark - 1] == wanted
    assert moved > 50


def test_of_two_subjects_the_less_sure_gives_way():
    labels, heads = numpy.array([0, 0, 2], "int32"), numpy.array([3, 3, 0], "int32")
    scores = numpy.array([[5, 4, 9], [5, 1, 9], [0, 0, 9]], "float32")
    _habits.relabel(
        labels, scores, heads, numpy.array([3], "int32"), numpy.array([1, 0, -1], "int32")
    )
    assert labels.tolist() == [1, 0, 2]


@pytest.mark.parametrize(
    "margins, shift", [([-4, -0.6, 2, -3], 0.75), ([-4, 3, 2, -3], 0), ([0.4, 3, 2, -3], -0.5)]
)
def test_the_sentence_threshold_moves_as_little_as_gives_the_best_f1(margins, shift):
    assert best_shift(numpy.array(margins), numpy.array([False, True, True, False])) == shift


def test_a_conjunct_cannot_precede_its_head():
    scores, heads = numpy.ones((5, 2), "float32"), numpy.array([2, 0, 2, 0, 1], "int32")
    _habits.forbid_leftward(scores, heads, numpy.array([3, 2], "int32"), [1])
    assert numpy.argwhere(scores != 1).tolist() == [[0, 1]]


def test_a_tag_that_does_not_go_with_its_relation_is_replaced():
    nlp = with_heads("tags", "tree")
    gold = Gold.from_examples(examples(nlp, ROLES) * 2, 500)
    tagset, labels = Tagset(gold.words), gold.labels[:, 0]
    wanted, parts = tagset.encode(gold.words), tagset.classes.ids[:, 0]
    verb, noun, article = (gold.words.texts().index(x) for x in ("gave", "prize", "a"))
    ranked = numpy.column_stack([wanted, wanted[::-1]])
    ranked[verb], ranked[article] = wanted[[noun, verb]], wanted[[verb, article]]
    ranked[article, 1] ^= -1  # far behind, but no verb was ever a determiner
    chooser = TagsByLabel(gold.words, wanted, gold.heads, labels)
    assert chooser.choose(ranked, parts, gold.words, gold.heads, labels).tolist() == wanted.tolist()


def test_the_sentence_network_also_learns_from_texts_without_a_boundary():
    sentence = [Written(text, True) for text in "Ann Lee left .".split()]
    found = list(streams([[sentence, sentence[:2]]] * 400, 0, Random(0)))
    alone = [x for x in found if len(x) == 1 and x[0][-1].text == "."]
    assert 80 < len(alone) < 160 and any(len(x) > 1 for x in found)
