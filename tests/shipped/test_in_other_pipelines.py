"""`add_pipe("depgen")`, with spaCy's own pipelines and third-party code around it."""

import copy
import pickle
import random
import warnings
from functools import cache

import numpy
import pytest
import spacy
from spacy.matcher import DependencyMatcher
from spacy.tokens import DocBin

import spacy_depgen
from pipelines import analysis, shipped
from spacy_depgen import DepgenError
from spacy_depgen.errors import SchemeWarning
from spacy_depgen.lang.en._spacy_scheme import LABELS, convert

TEXT = "The old baker sold her shop to a neighbour."
CHUNKS = ["The old baker", "her shop", "a neighbour"]
STORY = """The council approved the plan on Monday. Engineers built a bridge over the river.
The mayor thanked the workers. Local shops sell souvenirs. The storm damaged the roof.
Volunteers repaired the fence. She has no fever. The museum hired a guide."""


def host(name="en_core_web_sm"):
    pytest.importorskip(name)
    return spacy.load(name)


@cache
def swapped():
    nlp = host()
    nlp.replace_pipe("parser", "depgen", config={"labels": "spacy"})
    return nlp


@cache
def in_spacys_labels():
    return spacy_depgen.load("en", labels="spacy")


def chunks(doc):
    return [chunk.text for chunk in doc.noun_chunks]


def test_it_joins_a_blank_pipeline_and_is_saved_with_it(tmp_path, monkeypatch):
    nlp = spacy.blank("en")
    nlp.add_pipe("depgen")
    doc = nlp(TEXT)
    assert chunks(doc) == CHUNKS and doc[3].lemma_ == "sell" and doc._.events[-1]["agent"]
    nlp.to_disk(tmp_path / "saved")
    # A later release will ship another network.
    (tmp_path / "en").symlink_to(spacy_depgen.running.loading.PIPELINES / "fr")
    monkeypatch.setattr("spacy_depgen.running.shipped.PIPELINES", tmp_path)
    assert analysis(spacy.load(tmp_path / "saved")(TEXT)) == analysis(doc)


def test_a_language_that_does_not_ship():
    with pytest.raises(DepgenError, match="depgen train trees TREEBANK --lang de"):
        spacy.blank("de").add_pipe("depgen")


def test_the_commas_around_an_apposition_hang_from_its_head():
    heads = numpy.array([6, 4, 4, 1, 4, 0], "int32")
    labels = ["nsubj", "punct", "det", "appos", "punct", "root"]
    convert(heads, labels, "NNP , DT NN , VBD".split(), "Ann , a baker , leave".split())
    assert heads.tolist() == [6, 1, 4, 1, 1, 0]


def test_noun_chunks_however_the_parser_arrived():
    nlp = spacy.blank("en")
    nlp.add_pipe("parser", source=shipped("en"))
    stored = DocBin(docs=[nlp(TEXT)]).get_docs(spacy.blank("en").vocab)
    assert chunks(nlp(TEXT)) == chunks(next(stored)) == chunks(in_spacys_labels()(TEXT)) == CHUNKS


@pytest.mark.parametrize(
    "text, arcs",
    [
        ("She is a doctor in Rome.", "nsubj:1 ROOT:1 det:3 attr:1 prep:3 pobj:4 punct:1"),
        (
            "He was not hit by a car.",
            "nsubjpass:3 auxpass:3 neg:3 ROOT:3 agent:3 det:6 pobj:4 punct:3",
        ),
        ("I like tea, milk and cake.", "nsubj:1 ROOT:1 dobj:1 punct:2 conj:2 cc:4 conj:4 punct:1"),
        ("John Smith gave her a book.", "compound:1 nsubj:2 ROOT:2 dative:2 det:5 dobj:2 punct:2"),
        ("The man who left was happy.", "det:1 nsubj:4 nsubj:3 relcl:1 ROOT:4 acomp:4 punct:4"),
    ],
)
def test_spacys_scheme(text, arcs):
    doc, plain = in_spacys_labels()(text), shipped("en")(text)
    assert " ".join(f"{token.dep_}:{token.head.i}" for token in doc) == arcs
    assert repr(doc._.events) == repr(plain._.events) and repr(doc._.graph) == repr(plain._.graph)


def test_any_tree_is_converted_into_a_tree():
    generator, labels = random.Random(0), shipped("en").get_pipe("parser").labels
    tags, lemmas = (
        "NN VB VBG JJ IN TO POS $ CD RB ,".split(),
        "be of to make there not as than".split(),
    )
    common = ["cop", "case", "fixed", "flat", "conj", "xcomp", "parataxis", "obj", "expl"]
    for size in [*range(1, 12)] * 300:
        order, heads = generator.sample(range(size), size), numpy.zeros(size, "int32")
        for place, word in enumerate(order[1:], 1):
            heads[word] = generator.choice(order[:place]) + 1
        columns = [*(x for x in labels if x != "ROOT"), *common * 5], tags, lemmas
        found = convert(heads, *(generator.choices(own, k=size) for own in columns))
        assert set(found) <= set(LABELS) and [x == "ROOT" for x in found] == list(heads == 0)
        above = numpy.arange(size + 1)
        for _ in range(size):
            above = numpy.append(0, heads)[above]
        assert not above.any() and found.count("ROOT") == 1


def test_nothing_else_changes_in_spacys_pipeline():
    def rest(doc):
        return [(x.text, x.tag_, x.pos_, x.lemma_, str(x.morph), x.ent_type_) for x in doc]

    assert rest(swapped()(STORY)) == rest(host()(STORY))
    assert chunks(swapped()(TEXT)) == CHUNKS


def test_replacing_an_english_parser_warns_once(tmp_path):
    nlp = host()
    with pytest.warns(SchemeWarning, match="dobj") as caught:
        nlp.replace_pipe("parser", "depgen")
    nlp.to_disk(tmp_path)
    with warnings.catch_warnings():
        warnings.simplefilter("error", SchemeWarning)
        assert chunks(spacy.load(tmp_path)(TEXT)) == CHUNKS and len(caught) == 1


def test_matcher_patterns():
    matcher = DependencyMatcher(swapped().vocab)
    links = [("verb", "prep", ["prep", "dative"]), ("prep", "noun", ["pobj"])]
    pattern = [
        {"LEFT_ID": a, "REL_OP": ">", "RIGHT_ID": b, "RIGHT_ATTRS": {"DEP": {"IN": labels}}}
        for a, b, labels in links
    ]
    matcher.add("sold to", [[{"RIGHT_ID": "verb", "RIGHT_ATTRS": {"LEMMA": "sell"}}, *pattern]])
    assert [tokens for _, tokens in matcher(swapped()(TEXT))] == [[3, 6, 8]]


def test_third_party_triples():
    triples = pytest.importorskip("textacy.extract").subject_verb_object_triples
    before, after = (list(map(str, triples(nlp(STORY)))) for nlp in (host(), swapped()))
    assert before == after and len(after) == 8


def test_third_party_components():
    for library in ("negspacy.negation", "textdescriptives"):
        pytest.importorskip(library)
    nlp = host()
    nlp.replace_pipe("parser", "depgen", config={"labels": "spacy"})
    nlp.add_pipe("negex")
    nlp.add_pipe("textdescriptives/dependency_distance")
    doc = nlp("She did not visit Paris. He lives in Rome.")
    assert [(entity.text, entity._.negex) for entity in doc.ents] == [
        ("Paris", True),
        ("Rome", False),
    ]
    assert 1 < doc._.dependency_distance["dependency_distance_mean"] < 3


@pytest.mark.parametrize(
    "name, text, agent",
    [
        ("fr_core_news_sm", "Le facteur apporte une lettre.", "Le facteur"),
        ("zh_core_web_sm", "老师喜欢音乐。", "老师"),
    ],
)
def test_the_other_languages(name, text, agent):
    nlp = host(name)
    before = [(token.text, token.pos_, token.tag_) for token in nlp(text)]
    nlp.replace_pipe("parser", "depgen")
    doc = nlp(text)
    assert [(token.text, token.pos_, token.tag_) for token in doc] == before
    assert chunks(doc)[0] == doc._.events[0]["agent"][0].text == agent


@pytest.mark.parametrize("name", ["en", "fr", "fr-deep", "zh"])
def test_what_spacy_expects_of_a_pipeline(name):
    nlp = spacy_depgen.load(name)
    text = "图书馆开门了。" if name == "zh" else "Paul parle au maire. I can't go to Rome."
    fresh, doc = pickle.dumps(nlp), nlp(text)
    for twin in (pickle.loads(fresh), pickle.loads(pickle.dumps(nlp)), copy.deepcopy(nlp)):
        assert analysis(twin(text)) == analysis(doc)
    with nlp.memory_zone():
        assert analysis(nlp(text)) == analysis(doc)
    heads = nlp.get_pipe("parser").heads.values()
    labels = {*(label for head in heads for label in head.labels), *(x.label for x in doc._.graph)}
    assert all(map(spacy.explain, labels)), [x for x in labels if x not in spacy.glossary.GLOSSARY]


def test_spacys_merging_components():
    nlp = spacy.blank("en")
    for name in ("depgen", "merge_noun_chunks"):
        nlp.add_pipe(name)
    doc = nlp("The old baker wants to leave.")
    assert [head.text for head, _ in doc[0]._.sem_heads] == ["wants", "leave"]
    assert doc._.events[-1]["agent"][0].text == "The old baker"
