"""The words, lemmas, sentences and events that a new user looks at."""

import hashlib
import json
import re
from pathlib import Path

import pytest

import spacy_depgen
from pipelines import shipped
from spacy_depgen import formats
from spacy_depgen.running.loading import PIPELINES

ROOT = Path(__file__).parents[2]


def texts(spans):
    return [span.text for span in spans]


@pytest.mark.parametrize(
    "name, text, predicate, roles",
    [
        (
            "en",
            "YouTube was acquired by Google.",
            "acquired",
            {"patient": "YouTube", "agent": "Google"},
        ),
        (
            "en",
            "Ann was given a prize by the jury.",
            "given",
            {"recipient": "Ann", "agent": "jury"},
        ),
        ("en", "I met the woman who wrote it.", "wrote", {"agent": "woman"}),
        (
            "fr",
            "La lettre a été écrite par le maire.",
            "écrite",
            {"patient": "lettre", "agent": "maire"},
        ),
        ("fr", "Marie veut vendre sa maison.", "vendre", {"agent": "Marie", "patient": "maison"}),
        ("zh", "他昨天把车卖了。", "卖", {"agent": "他", "patient": "车", "time": "昨天"}),
    ],
)
def test_who_did_what(name, text, predicate, roles):
    (event,) = (x for x in shipped(name)(text)._.events if x.predicate.text == predicate)
    assert {x.role: x.head.text for x in event.arguments if x.role in roles} == roles


def test_a_pronoun_does_not_take_the_lemma_of_a_verb_that_is_spelled_alike():
    assert shipped("fr")("Je sais que tu viens.")[3].lemma_ == "toi"


@pytest.mark.parametrize(
    "name, text",
    [
        ("en", "She never paid."),
        ("fr", "Il ne mange pas."),
        ("zh", "他没有买书。"),
        ("zh", "我们没有看到他。"),
    ],
)
def test_negation(name, text):
    assert shipped(name)(text)._.events[-1].negated


@pytest.mark.parametrize(
    "name, text, lemmas",
    [
        ("en", "They swam until the lake froze.", {"swam": "swim", "froze": "freeze"}),
        ("en", "The geese ate our tomatoes.", {"geese": "goose", "tomatoes": "tomato"}),
        ("en", "We drove to Oakland with Joshua.", {"Oakland": "Oakland", "Joshua": "Joshua"}),
        ("en", "She's been ill.", {"'s": "have"}),
        ("en", "In 1987 we sold 14 cars for 3 dollars.", {"1987": "1987", "14": "14", "3": "3"}),
        ("fr", "En 1915, il y avait 8 ponts.", {"1915": "1915", "8": "8"}),
        ("fr", "Il a recu une lettre.", {"recu": "recevoir"}),
    ],
)
def test_lemmas(name, text, lemmas):
    assert {x.text: x.lemma_ for x in shipped(name)(text) if x.text in lemmas} == lemmas


@pytest.mark.parametrize(
    "name, sentences",
    [
        ("en", ["We studied art.", "12 students came."]),
        ("en", ['"Stop!" cried the guard.', "Nobody moved."]),
        ("fr", ["\u202aLe chien aboie.\u202c"]),
        ("zh", ["他读过《快跑！兔子》这本书。", "“你是谁？”老人问。"]),
        ("zh", ["好极了！", "你也来吧！", "我等你。"]),
        ("zh", ["我们明天早上\n去学校上课。"]),
    ],
)
def test_sentences(name, sentences):
    assert texts(shipped(name)(("" if name == "zh" else " ").join(sentences)).sents) == sentences


@pytest.mark.parametrize(
    "name, words",
    [
        ("en", ["👩‍👩‍👧", "👍🏽", "🇫🇷", "🇩🇪"]),
        ("en", ["9", "p.m."]),
        ("zh", ["研究员", "在", "图书馆", "吗", "？"]),
    ],
)
def test_tokens(name, words):
    assert texts(shipped(name)("".join(words))) == words


def test_a_chinese_token_is_an_ordinary_word_and_conllu_has_the_treebanks():
    doc, words = shipped("zh")(text := "我去图书馆。"), ["我", "去", "图书", "馆", "。"]
    assert (doc[2].text, doc[2].pos_, doc[2].tag_, doc[2].lemma_) == (
        "图书馆",
        "NOUN",
        "NOUN",
        "图书馆",
    )
    assert [word.form for word in formats.from_doc(doc)[0].words] == words
    assert (
        texts(spacy_depgen.load("zh", config={"nlp.tokenizer.treebank_words": True})(text)) == words
    )


def test_a_users_word_list_and_rules_keep_the_segmenter(tmp_path):
    nlp = spacy_depgen.load("zh")
    (tmp_path / "list.txt").write_text("喜欢音乐 3 v\nEdu Trust认证 2000\n", encoding="utf-8")
    nlp.tokenizer.add_words(tmp_path / "list.txt")
    nlp.tokenizer.infix_finditer = re.compile("~").finditer
    nlp.tokenizer.from_bytes(nlp.tokenizer.to_bytes())
    assert texts(nlp("老师喜欢音乐和Edu Trust认证")) == ["老师", "喜欢音乐", "和", "Edu Trust认证"]


def test_english_keeps_to_spacys_tokenizer_settings():
    nlp = spacy_depgen.load("en")
    assert [token.norm_ for token in nlp("I can't go")] == ["i", "can", "not", "go"]
    nlp.tokenizer.add_special_case("co", [{"ORTH": "co"}])
    assert texts(nlp("Mail ann@example.co.uk")) == ["Mail", "ann@example.co.uk"]
    nlp.tokenizer.rules = {text: x for text, x in nlp.tokenizer.rules.items() if text != "can't"}
    assert texts(nlp("can't won't")) == ["can't", "wo", "n't"]
    nlp.tokenizer.url_match = None
    assert len(nlp("http://example.com/a-b")) > 1


@pytest.mark.parametrize("text, count", [("10 000 000", 1), ("120\t135", 2), ("100 " * 9, 9)])
def test_french_numbers_are_joined_and_tables_are_not(text, count):
    assert sum(len(x.words) for x in formats.from_doc(shipped("fr")(text))) == count


RECORDS = sorted(ROOT.glob("pipelines/*/provenance.json"))


def changed(hashes, folder):
    now = {name: hashlib.sha256((folder / name).read_bytes()).hexdigest() for name in hashes}
    return [name for name in hashes if now[name] != hashes[name]]


@pytest.mark.parametrize("path", RECORDS, ids=lambda x: x.parent.name)
def test_what_ships_is_what_the_recipe_made(path):
    recorded, folder = json.loads(path.read_text()), PIPELINES / path.parent.name
    assert not changed(recorded["outputs"], folder)
    assert not [name for name, x in recorded["inputs"].items() if re.search("NC|non", x["licence"])]
    limit = 8e6 if folder.name.endswith("-trf") else 20e6
    assert sum(file.stat().st_size for file in folder.rglob("*")) < limit


@pytest.mark.parametrize("path", RECORDS, ids=lambda x: x.parent.name)
def test_the_recipes_configs_are_those_that_made_it(path):
    assert not changed(json.loads(path.read_text())["configs"], ROOT)
