"""The pipelines that ship do what their cards say."""

import json
from pathlib import Path

import pytest

import spacy_depgen
from pipelines import shipped as load
from spacy_depgen import formats
from spacy_depgen.errors import DepgenError
from spacy_depgen.running import parsing
from spacy_depgen.scoring import score_trees

HERE = Path(__file__).parent


@pytest.mark.parametrize(
    "name, folder, floor",
    [("fr", "fr_sequoia", 92.6), ("en", "en_ewt", 89.9), ("zh", "zh_gsdsimp", 83.8)],
)
def test_las_is_that_of_the_card_and_above_its_floor(name, folder, floor, data):
    gold = list(formats.read(data / folder / f"{folder}-ud-test.conllu"))
    found = score_trees(gold, parsing.parse_batch(load(name), gold, parsing.Settings()))
    recorded = json.loads((HERE.parents[1] / "pipelines" / name / "scores.json").read_text())
    assert found["las"] == pytest.approx(next(iter(recorded.values()))["words"]["las"], abs=0.15)
    assert found["las"] >= floor


@pytest.mark.parametrize(
    "name, text, chunks",
    [
        ("fr", "Mon frère adore le week-end.", ["Mon frère", "le week-end"]),
        (
            "en",
            "My old neighbour put the keys on a table.",
            ["My old neighbour", "the keys", "a table"],
        ),
        ("zh", "这个学生喜欢音乐。", ["这个学生", "音乐"]),
    ],
)
def test_noun_chunks(name, text, chunks):
    assert [chunk.text for chunk in load(name)(text).noun_chunks] == chunks


@pytest.mark.xfail(strict=True, reason="fr reads it as a noun phrase")
def test_a_word_with_a_verbs_dependents_is_a_verb_where_the_treebank_says_so():
    doc = load("fr")("Range ta chambre.")
    assert (doc[0].pos_, doc[0].lemma_, doc[2].dep_) == ("VERB", "ranger", "obj")


def test_a_word_with_a_copula_or_a_degree_is_no_verb():
    assert load("fr")("Paul est juge.")[2].pos_ == "NOUN"
    assert load("zh")("这个问题很重要。")[-2].pos_ == "ADJ"


def test_traditional_script_parses_like_simplified():
    simplified, traditional = (
        [(len(token), token.head.i, token.dep_) for token in load("zh")(text)]
        for text in ("他们昨天离开了这个国家。", "他們昨天離開了這個國家。")
    )
    assert simplified == traditional and len(simplified) > 4


def test_a_deep_graph_gives_an_infinitive_its_subject():
    doc = load("fr-deep")("Marie veut partir.")
    assert [head.text for head, _ in doc[0]._.sem_heads] == ["veut", "partir"]


def test_the_parsers_own_settings_reach_its_heads():
    nlp = spacy_depgen.load("en", config={"components.parser.threshold": 0.999})
    parser, text = nlp.get_pipe("parser"), "The team that Ann joined tried to win and to stay."
    assert len(nlp(text)._.graph) < len(load("en")(text)._.graph)
    for overwrite, tag in ((False, "X"), (True, "DET")):
        parser.cfg["overwrite_tags"] = overwrite
        doc = nlp.make_doc(text)
        doc[0].pos_ = "X"
        assert parser(doc)[0].pos_ == tag
    with pytest.raises(DepgenError, match="threshold must lie between"):
        spacy_depgen.load("en", config={"components.parser.threshold": 2.0})


def test_the_enhanced_graph_attaches_punctuation_as_the_tree_does(data):
    gold = list(formats.read(data / "en_ewt" / "en_ewt-ud-dev.conllu"))[:500]
    for sentence in parsing.parse_batch(load("en"), gold, parsing.Settings()):
        marks = {arc for arc in sentence.tree() if arc.label == "punct"}
        places = {arc.dependent for arc in marks}
        assert {arc[:2] for arc in sentence.graph() if arc.dependent in places} == {
            arc[:2] for arc in marks
        }
