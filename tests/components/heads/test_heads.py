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
        monkeypatch.setattr(parser.heads[name], "compiled", None)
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


def test_min_prob_leaves_out_the_doubted_arguments_and_no_others():
    def arguments(nlp):
        doc = nlp("The jury wanted a dog to leave . Ann gave the prize")
        return [(x.predicate.i, own.head.i, own.prob) for x in doc._.events for own in x.arguments]

    every = arguments(trained_roles())
    least = sum(sorted(x[2] for x in every)[:2]) / 2
    nlp = with_heads(*HEADS, roles=HEADS["roles"] | {"min_prob": least})
    nlp.from_bytes(trained_roles().to_bytes())
    assert arguments(nlp) == [x for x in every if x[2] >= least] != every


def test_a_role_head_needs_roles():
    with pytest.raises(DepgenError, match="no semantic roles"):
        train(with_heads("roles"), epochs=0)


def test_the_network_finds_sentences_and_keeps_those_that_are_given():
    nlp, texts = trained_roles(), [sentence.text for sentence in formats.read(ROLES)][::-1]
    assert [sentence.text for sentence in nlp(" ".join(texts)).sents] == texts
    words = "A dog slept . Ann wanted to leave .".split()
    doc = nlp(Doc(nlp.vocab, words, sent_starts=[True, None, True, None, False, *[None] * 4]))
    assert doc[2].is_sent_start and not doc[4].is_sent_start


@pytest.mark.parametrize(
    "margin, prefers_marks, count",
    [(-1, False, 1), (1, False, 6), (-3, True, 1), (-1, True, 2), (1, True, 4), (3, True, 6)],
)
def test_a_close_call_can_be_left_to_the_punctuation(margin, prefers_marks, count):
    nlp = with_heads("tree", sentences=HEADS["sentences"] | {"prefers_marks": prefers_marks})
    train(nlp, examples(nlp, ROLES), epochs=0)
    output = nlp.get_pipe("it").sentences.layer.get_ref("tagger")
    output.set_param("W", numpy.zeros_like(output.get_param("W")))
    output.set_param("b", numpy.array([0, margin], "float32"))
    assert len(list(nlp("dogs bark ! cats see Ann").sents)) == count


def test_targets_follow_their_words():
    rows = numpy.array([[0, 2, 7], [1, 0, 8], [2, 1, 9]], "int32")
    targets, old = Targets(rows, numpy.ones(3, "bool")), numpy.array([3])
    assert targets.rearranged(old, numpy.array([1, 2]), numpy.array([2])).rows.tolist() == [
        [0, 0, 8]
    ]
    doubled = targets.rearranged(old, numpy.array([0, 0, 1, 2]), numpy.array([4]))
    assert doubled.rows.tolist() == [[1, 3, 7], [2, 0, 8], [3, 2, 9]]


@pytest.mark.parametrize(
    "margins, shift", [([-4, -0.6, 2, -3], 0.75), ([-4, 3, 2, -3], 0), ([0.4, 3, 2, -3], -0.5)]
)
def test_the_sentence_threshold_moves_as_little_as_gives_the_best_f1(margins, shift):
    assert best_shift(numpy.array(margins), numpy.array([False, True, True, False])) == shift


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
    assert (
        chooser.choose(ranked.T, parts, gold.words, gold.heads, labels).tolist() == wanted.tolist()
    )


def test_the_sentence_network_also_learns_from_texts_without_a_boundary():
    sentence = [Written(text, True) for text in "Ann Lee left .".split()]
    found = list(streams([[sentence, sentence[:2]]] * 400, 0, Random(0)))
    alone = [x for x in found if len(x) == 1 and x[0][-1].text == "."]
    assert 80 < len(alone) < 160 and any(len(x) > 1 for x in found)
