"""Text as users bring it, with the pipeline that ships."""

import subprocess
import sys
import textwrap
import unicodedata
from pathlib import Path

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.matcher import DependencyMatcher
from spacy.tokens import Doc
from spacy.training import Example

import spacy_depgen
from pipelines import TEXT, blank, examples, train
from spacy_depgen.formats import from_doc

CLEAN = (
    "Aujourd'hui, l'été est arrivé plus tôt que prévu dans la vallée du Rhône. "
    "Qu'a-t-il dit aux élèves ? Les habitants n'ont pas été surpris (ils s'y attendaient) !"
)
VARIANTS = {
    "curly apostrophes": CLEAN.replace("'", "’"),
    "no-break spaces": CLEAN.replace(" ?", "\u202f?")
    .replace(" !", "\u00a0!")
    .replace("du ", "du\u00a0"),
    "decomposed accents": unicodedata.normalize("NFD", CLEAN),
    "hard-wrapped": textwrap.fill(CLEAN, 42, break_on_hyphens=False),
    "hard-wrapped with CRLF": textwrap.fill(CLEAN, 66, break_on_hyphens=False).replace(
        "\n", "\r\n"
    ),
    "double spaces": "  " + CLEAN.replace(" ", "  ") + "\n",
    "emoji": CLEAN.replace("Rhône", "Rhône🥵").replace("surpris", "surpris 👩‍👩‍👧"),
    "full-width punctuation": CLEAN.translate(str.maketrans(",?!()", "，？！（）")),
    "soft hyphens": CLEAN.replace("habitants", "habi\u00adtants"),
}


def parse_of(doc):
    words = [token for token in doc if token.pos_ not in ("SPACE", "SYM")]
    number = {token.i: i for i, token in enumerate(words)}
    return [(token.pos_, token.dep_, number[token.head.i]) for token in words]


@pytest.mark.parametrize("variant", VARIANTS)
def test_a_variant_parses_like_the_clean_text(french, variant):
    doc = french(VARIANTS[variant])
    assert doc.text == VARIANTS[variant]
    assert parse_of(doc) == parse_of(french(CLEAN))


def test_capitals_parse_like_lower_case(french):
    text = "Aujourd'hui, l'enfant mange une pomme au jardin. Dort-il bien ?"
    assert parse_of(french(text.upper())) == parse_of(french(text))


@given(st.text(alphabet="aeLÉ'’-. \n\t\u00a0\u0301\u200d😀，1", max_size=25))
def test_the_tokenizer_never_changes_the_text(french, text):
    assert french(text).text == text


def test_the_tokenizer_keeps_what_exceptions_set():
    nlp = spacy.blank("en", config={"nlp": {"tokenizer": {"@tokenizers": "depgen.Tokenizer.v1"}}})
    assert [(t.text, t.norm_) for t in nlp("WON'T")] == [("WO", "will"), ("N'T", "not")]


def test_headings_and_lists_are_sentences(french):
    text = (
        "Mode d'emploi\nPrenez un comprimé chaque matin avec un grand verre d'eau froide ou de\n"
        "Perrier. Il faut éviter :\n- les boissons chaudes\n- le sport\n\nconservation au frais"
    )
    starts = [sentence.text.split()[:2] for sentence in french(text).sents]
    assert [" ".join(s) for s in starts] == [
        "Mode d'emploi",
        "Prenez un",
        "Il faut",
        "- les",
        "- le",
        "conservation au",
    ]


def test_contractions_become_ranges_only_where_they_are_two_words(french):
    doc = french(
        "Le prix des maisons monte au printemps. Il mange des pommes et paie 10 000 euros."
    )
    assert [(t.dep_, t.head.text) for t in doc if t.text in ("des", "au")] == [
        ("case", "maisons"),
        ("case", "printemps"),
        ("det", "pommes"),
    ]
    first, second = from_doc(doc)
    assert [word.form for word in first.words][2:8] == ["de", "les", "maisons", "monte", "à", "le"]
    assert [(m.first, m.last, m.form) for m in first.multiwords] == [(3, 4, "des"), (7, 8, "au")]
    assert not second.multiwords and "10 000" in [word.form for word in second.words]
    assert f"{first.text} {second.text}" == doc.text


def test_edited_tokens_are_written_as_they_now_are(french):
    doc = french("Il va au marché.")
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[2:4])
    assert [word.form for word in from_doc(doc)[0].words] == ["Il", "va", "au marché", "."]


def test_english_contractions_are_grouped_into_ranges(tmp_path):
    row = "{}\t{}\t_\t{}\t_\t_\t{}\t{}\t_\t{}\n".format
    sentence = (
        row(1, "I", "PRON", 4, "nsubj", "_") + row("2-3", "don't", "_", "_", "_", "_")
        + row(2, "do", "AUX", 4, "aux", "_") + row(3, "n't", "PART", 4, "advmod", "_")
        + row(4, "know", "VERB", 0, "root", "SpaceAfter=No") + row(5, ".", "PUNCT", 4, "punct", "_")
    )  # fmt: skip
    (tmp_path / "en.conllu").write_text(f"{sentence}\n" * 3)
    nlp = blank("arc-eager", lang="en")
    (parsed,) = from_doc(train(nlp, examples(nlp, tmp_path / "en.conllu"))("I don't know."))
    assert [(m.first, m.last, m.form) for m in parsed.multiwords] == [(2, 3, "don't")]
    assert parsed.text == "I don't know."


def test_output_is_valid_conllu(depgen, tmp_path):
    text = "\n\n".join([TEXT, *VARIANTS.values(), "😀", "Au\tlit !"])
    depgen("parse", "fr", "-", "--output", tmp_path / "out.conllu", input=text)
    validator = Path(sys.executable).parent / "udvalidate"
    command = [validator, "--lang", "fr", "--level", "2", tmp_path / "out.conllu"]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr


def test_the_segmenter_learns_words_and_keeps_the_text(tmp_path):
    nlp = spacy.blank("zh", config={"nlp": {"tokenizer": {"@tokenizers": "depgen.Segmenter.v1"}}})
    with pytest.raises(spacy_depgen.DepgenError, match="not been trained"):
        nlp("你好")
    lines = [
        "我们 喜欢 音乐 。",
        "他 喜欢 我们 的 学校 。",
        "学校 的 音乐 很 好 。",
        "他 很 喜欢 猫 。",
    ]
    docs = [Doc(nlp.vocab, words=line.split()) for line in lines]
    nlp.initialize(lambda: [Example(doc, doc) for doc in docs])
    nlp.to_disk(tmp_path)
    for loaded in (nlp, spacy.load(tmp_path)):
        assert [t.text for t in loaded("我们的猫喜欢学校。")] == [
            "我们",
            "的",
            "猫",
            "喜欢",
            "学校",
            "。",
        ]
        assert all(
            loaded(text).text == text for text in ("", " ", " 他\n\n很  好😀 \u3000ok ", "e\u0301")
        )


def test_in_place_of_the_parser_of_spacys_french_pipeline():
    pytest.importorskip("fr_core_news_sm")
    text = "Marie Curie a ouvert un laboratoire au centre de Paris."
    nlp = spacy.load("fr_core_news_sm", exclude=["parser"])
    nlp.add_pipe("parser", source=spacy_depgen.load("fr"), after="morphologizer")
    doc = nlp(text)
    assert {"Marie Curie", "un laboratoire"} <= {chunk.text for chunk in doc.noun_chunks}
    assert {"Marie Curie", "Paris"} <= {entity.text for entity in doc.ents}
    matcher = DependencyMatcher(nlp.vocab)
    verb = {"RIGHT_ID": "verb", "RIGHT_ATTRS": {"LEMMA": "ouvrir"}}
    matcher.add(
        "OBJECT",
        [
            [
                verb,
                {"LEFT_ID": "verb", "REL_OP": ">", "RIGHT_ID": "o", "RIGHT_ATTRS": {"DEP": "obj"}},
            ]
        ],
    )
    assert [ids for _, ids in matcher(doc)] == [[3, 5]]
    assert "nsubj" in spacy.displacy.render(doc, jupyter=False)
