"""Each equation of the two papers, on an example small enough to work out by hand."""

import math
from itertools import product

import numpy
import pytest
from spacy.tokens import Doc
from spacy.vocab import Vocab

from spacy_depgen.components.linear.lexical_layer import LexicalLayer
from spacy_depgen.lexical import Lexicon, generalization
from spacy_depgen.lexical.contexts import contexts
from spacy_depgen.lexical.thesaurus import build_thesaurus, occurrences
from spacy_depgen.lexical.word_classes import NOUN, VERB
from spacy_depgen.linear.engine.batch import make_batch
from spacy_depgen.linear.engine.model import Learning, LinearModel
from spacy_depgen.text.words import Words

VOCAB = Vocab()


def entry(lexicon, word):
    (found,) = lexicon.get(word).values()
    return pytest.approx(dict(found), abs=1e-6)


def thesaurus(**entries):
    return Lexicon(
        {(word, "NOUN"): list(near.items()) for word, near in entries.items()}, similarities=True
    )


def test_equation_2_nearest_lemmas():
    found = generalization.nearest_lemmas(thesaurus(a={"b": 0.6, "c": 0.2, "d": 0.1}), k=2, m=0.4)
    assert entry(found, "a") == {"a": 0.4, "b": 0.45, "c": 0.15}
    found = generalization.nearest_lemmas(
        thesaurus(a={"b": 0.6, "c": 0.2}, b={"a": 0.6}), targets={"c"}
    )
    assert entry(found, "a") == {"a": 0.5, "c": 0.5} and entry(found, "b") == {"b": 1}


def test_equations_3_and_4_prevalent_senses():
    near = thesaurus(avocat={"juge": 0.5, "mangue": 0.25})
    senses = {
        ("avocat", "NOUN"): ["fruit", "lawyer"],
        ("juge", "NOUN"): ["judge", "referee"],
        ("mangue", "NOUN"): ["mango"],
    }
    table = {
        "fruit": {"judge": 1, "referee": 0.5, "mango": 9},
        "lawyer": {"judge": 2, "referee": 3, "mango": 1},
    }

    def similarity(sense, other):
        return table.get(sense, {}).get(other, 0)

    # fruit: 0.5 * 1/4 + 0.25 * 9/10 = 0.35. lawyer: 0.5 * 3/4 + 0.25 * 1/10 = 0.4.
    ranked = generalization.prevalent_senses(near, senses, similarity)
    assert entry(ranked, "avocat") == {"lawyer": 0.4 / 0.75, "fruit": 0.35 / 0.75}
    assert entry(generalization.prevalent_senses(near, senses, similarity, k=1), "avocat") == {
        "lawyer": 1
    }
    assert entry(ranked, "mangue") == {"mango": 1} and not ranked.get("juge")


def test_equation_5_clusters_link_by_average():
    # After a+b, c is nearest to a (0.8), but on average (0.4) further than from d (0.5).
    near = thesaurus(a={"b": 0.9, "c": 0.8}, b={"a": 0.9}, c={"a": 0.8, "d": 0.5}, d={"c": 0.5})
    found = [classes for _, classes in generalization.clusters(near, z=0.5).items()]
    assert found[0] == found[1] != found[2] == found[3] and found[0][0][1] == 1


def sentence(text, tags):
    lemmas = text.split()
    return Words.from_docs([Doc(VOCAB, words=lemmas, lemmas=lemmas, pos=tags.split())])


def features(template, words, classes=None, **transform):
    model = LinearModel([template], ["h", "d"], 1, Learning())
    return dict(
        model.for_prediction(**transform).features(make_batch(words, set(), classes), [1, 2])
    )


def key(template, text, tags="VERB NOUN"):
    """Of the plain feature of equation 6."""
    ((found, value),) = features(template, sentence(text, tags)).items()
    assert value == 1
    return found


SENSES = Lexicon(
    {
        ("manger", "VERB"): [("eat", 0.9), ("corrode", 0.1)],
        ("avocat", "NOUN"): [("lawyer", 0.75), ("fruit", 0.25)],
        "être": [("x", 1)],
    },
    unknown=["NOUN"],
    merge_proper_nouns=True,
    excluded=["être"],
)


def generalized(template, text, tags="VERB NOUN"):
    words = sentence(text, tags)
    return features(template, words, LexicalLayer("replace", SENSES, True).classes(words))


def test_equation_7_a_feature_becomes_weighted_features():
    assert generalized("h.pos d.class", "manger avocat") == pytest.approx(
        {key("h.pos d.lemma", "manger lawyer"): 0.75, key("h.pos d.lemma", "manger fruit"): 0.25}
    )


def test_equation_8_two_words_multiply():
    weights = {
        "eat lawyer": 0.675,
        "eat fruit": 0.225,
        "corrode lawyer": 0.075,
        "corrode fruit": 0.025,
    }
    expected = {key("h.lemma d.lemma", text): weight for text, weight in weights.items()}
    assert generalized("h.class d.class", "manger avocat") == pytest.approx(expected)


def test_unknown_words_proper_nouns_and_auxiliaries():
    def of(word, tag):
        return generalized("d.class", f"x {word}", f"VERB {tag}")

    assert of("kiwi", "NOUN") == of("datte", "NOUN") != of("Paris", "PROPN") == of("Lyon", "PROPN")
    for word, tag in (("être", "VERB"), ("courir", "VERB"), ("avocat", "ADJ")):
        assert of(word, tag) == {key("d.lemma", f"x {word}"): 1}


def parsed(words, tags, heads, labels):
    return Doc(
        VOCAB,
        words=words.split(),
        lemmas=words.split(),
        tags=tags.split(),
        heads=heads,
        deps=labels.split(),
    )


def test_equations_9_and_10_pmi_and_cosine():
    counts = {
        ("a", "eat"): 3,
        ("a", "see"): 1,
        ("b", "eat"): 1,
        ("b", "see"): 1,
        ("b", "hit"): 2,
        ("c", "hit"): 1,
        ("c", "eat"): 3,
    }
    docs = [
        parsed(f"{verb} {noun}", "VERB NOUN", [0, 0], "ROOT obj")
        for (noun, verb), n in counts.items()
        for _ in range(n)
    ]
    verbs = {"eat": 7, "see": 2, "hit": 3}  # of 12, and each noun has 4
    pmi = {
        noun: numpy.array(
            [
                math.log(counts[noun, v] * 12 / (4 * n)) if (noun, v) in counts else 0
                for v, n in verbs.items()
            ]
        )
        for noun in "abc"
    }
    cosine = {
        other: pmi["a"] @ pmi[other] / numpy.linalg.norm(pmi["a"]) / numpy.linalg.norm(pmi[other])
        for other in "bc"
    }
    found = build_thesaurus(
        map(occurrences, [docs[:5], docs[5:]]), min_count=4, min_context_count=1
    )
    assert cosine["b"] < 0 and entry(found, "a") == {"c": cosine["c"]}


@pytest.mark.parametrize(
    "tags, heads, labels",
    [("VERB ADP NOUN", [0, 2, 0], "ROOT case obl"), ("V P NC", [0, 0, 1], "ROOT mod obj")],
)
def test_prepositions_lie_on_the_path_in_either_scheme(tags, heads, labels):
    def of(text):
        found = contexts([parsed(text, tags, heads, labels)])
        assert [VOCAB.strings[lemma] for lemma in found[NOUN][0]] == text.split()[2:]
        return set(found[VERB][1].tolist())

    with_lawyer = of("manger avec avocat")
    assert len(with_lawyer) == 2 and with_lawyer == of("parler avec avocat")
    assert len(with_lawyer & of("manger avec juge")) == 1  # the unlexicalized one
    assert not with_lawyer & of("manger sans avocat")


@pytest.mark.parametrize("q", [1, 3, 20])
def test_wu_equation_6_the_q_nearest_indexed_features(q):
    generator, names = numpy.random.default_rng(q), list("abcdefg")
    unit = generator.random((7, 4))
    unit /= numpy.linalg.norm(unit, axis=1, keepdims=True)
    sigma = {
        (a, b): float(unit[i] @ unit[j]) for (i, a), (j, b) in product(enumerate(names), repeat=2)
    }
    near = Lexicon(
        {a: [(b, sigma[a, b]) for b in names if b != a] for a in names}, similarities=True
    )
    layer, template = LexicalLayer("transform", near, True), "h.class d.class d.pos"

    def transformed(text, tags, **settings):
        words = sentence(text, tags)
        return features(template, words, layer.classes(words), nearest=q, **settings)

    indexed = [pair for pair in product(names, repeat=2) if generator.random() < 0.25]
    index = LinearModel([template], ["h", "d"], 1, Learning("perceptron"))
    keys = {k for pair in indexed for k in transformed(" ".join(pair), "VERB NOUN")}
    index.learner.correct([[(k, 1) for k in keys]], [1])
    index.for_training()
    for h, d in product(names, repeat=2):
        ranked = sorted(indexed, key=lambda pair: -sigma[h, pair[0]] * sigma[d, pair[1]])[:q]
        found = transformed(f"{h} {d}", "VERB NOUN", index=index.for_prediction())
        everything = {
            key("h.lemma d.lemma d.pos", f"{a} {b}"): sigma[h, a] * sigma[d, b] for a, b in indexed
        }
        assert found == pytest.approx({k: everything[k] for k in found})
        assert sorted(found.values())[::-1] == pytest.approx(
            [sigma[h, a] * sigma[d, b] for a, b in ranked]
        )
    assert (
        transformed("a b", "VERB ADJ", index=index.for_prediction()) == {}
    )  # another tag: no similarity


@pytest.mark.parametrize(
    ("tag", "expected"), [("DET", "article"), ("PRON", "clitic"), ("NUM", "other"), ("NOUN", "any")]
)
def test_a_word_is_looked_up_by_its_own_tag_and_then_by_its_class(tag, expected):
    names = {"DET": "article", "PRON": "clitic", "OTHER": "other", "": "any"}
    lexicon = Lexicon({("le", own): [(name, 1)] for own, name in names.items()}, own_tags=True)
    words = sentence("x le", f"VERB {tag}")
    found = features("d.class", words, LexicalLayer("replace", lexicon, True).classes(words))
    assert found == {key("d.lemma", f"x {expected}"): 1}


def test_an_entry_holds_for_its_whole_class_unless_tags_are_kept_apart():
    lexicon = Lexicon({("le", "DET"): [("article", 1)]})
    assert lexicon.get("le") == {"OTHER": [("article", 1)]}
    words = sentence("x le", "VERB PRON")
    found = features("d.class", words, LexicalLayer("replace", lexicon, True).classes(words))
    assert found == {key("d.lemma", "x article"): 1}
