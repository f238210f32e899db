"""Flags first, then the suffix, then the content, and a message where two readings differ."""

import json
import random
import warnings

import pytest

from pipelines import ROLES, shipped
from spacy_depgen import DepgenError, formats
from spacy_depgen.formats import raw_text
from spacy_depgen.formats.source import Source
from spacy_depgen.running import parsing


@pytest.fixture
def source(tmp_path):
    def opened(name, text, **settings):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return Source(tmp_path / name, **settings)

    return opened


@pytest.mark.parametrize(
    "name, text, texts",
    [
        ("a.tsv", "id\ttext\tlabel\tsource\n1\tOne.\tx\ty\n2\tTwo.\tx\ty\n", ["One.", "Two."]),
        ("a.csv", 'id,text\n1,"One.  \n two  \nThree."  \n', ["One.  \n two  \nThree."]),
        ("a.csv", "Export of March\n\nid,text\n1,One.\n", ["One."]),
    ],
)
def test_tables(name, text, texts, source):
    assert list(source(name, text).records()) == texts


@pytest.mark.parametrize(
    "name, text, message",
    [
        ("a.csv", "id,kind,body\n1,text,Hello.\n", "no field 'text' among id, kind, body"),
        ("a.tsv", 'id\ttext\n1\t"Go.\n2\tStay.\n3\tIt is 15"\n', "line 2: a quote opens here"),
        ("a.jsonl", '{"text": "a", "x": ' + "[" * 101 + "]" * 101 + "}", "100 levels deep"),
    ],
)
def test_a_doubtful_table_is_refused(name, text, message, source):
    with pytest.raises(DepgenError, match=message):
        list(source(name, text).records())


@pytest.mark.parametrize(
    "text, format",
    [("Text,Sound and Light\nIt is short, and good.\n", "text"), ("id,text\n1,Hello.\n", "csv")],
)
def test_two_readings_give_a_message(text, format, source):
    with pytest.warns(UserWarning, match=f"read as {format}.*--input-format"):
        assert source("a.txt", text).format == format


@pytest.mark.parametrize("text", ["Call it.\n\n# text = the input\n", "<!-- a --> " * 150 + "Hi."])
def test_prose(text, source):
    assert source("a.txt", text).format == "text"


def test_a_docbin_has_no_word_for_whitespace(depgen, tmp_path):
    (tmp_path / "a.txt").write_text("Le chien\naboie.")
    depgen("parse", "fr", tmp_path / "a.txt", "-o", tmp_path / "a.spacy")
    (sentence,) = formats.read(tmp_path / "a.spacy")
    assert [word.form for word in sentence.words] == ["Le", "chien", "aboie", "."]


def test_a_passage_knows_where_each_character_stood(monkeypatch):
    monkeypatch.setattr(raw_text, "HARD_LIMIT", 30)
    generator = random.Random(0)
    for _ in range(300):
        text = "".join(generator.choices(["ab", "c.", " ", "  ", "\n", "\n\n", "\t"], k=60))
        for divide in (raw_text.passages, raw_text.single_lines):
            places = [
                x.origin(i) for x in divide(text.split("\n")) for i, c in enumerate(x) if c > " "
            ]
            assert places == [i for i, c in enumerate(text) if c > " "]


SEEDS = {
    "a.conllup": ROLES.read_text("utf-8"),
    "a.csv": 'id,text\n1,"One, ""two""."\n2,Three.\n',
    "a.tsv": 'id\ttext\n1\t"One" two.\n',
    "a.jsonl": json.dumps({"text": "One.", "meta": {"id": [1]}}) + "\n",
    "a": "<!-- a -->\ntext,b\n1 2\tc\n",
}


@pytest.mark.parametrize("name", SEEDS)
def test_a_damaged_file_is_read_or_refused(name, source):
    generator, outcomes = random.Random(0), set()
    for _ in range(200):
        text = list(SEEDS[name])
        for _ in range(generator.randint(1, 4)):
            text[generator.randrange(len(text))] = generator.choice(['"', "", *"\t\n,|:-_{[0#<"])
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                items = list(parsing.read_items(source(name, "".join(text)), parsing.Settings()))
            outcomes.add("read")
            for item in (x for x in items if not isinstance(x, str)):
                item.propositions()
        except DepgenError:
            outcomes.add("refused")
    assert "read" in outcomes and (name == "a" or "refused" in outcomes)


@pytest.mark.parametrize("name", ["en", "fr", "zh"])
def test_any_text_comes_back_whole(name):
    pieces = [
        *"a Z é 1 000 . - ' @ / ( ” 图书馆 。 😀 🏻 🇫 www. \u200d \u0301 \u202a".split(),
        " ",
        "\n",
    ]
    generator = random.Random(0)
    texts = ["".join(generator.choices(pieces, k=size % 30)) for size in range(300)]
    for text, doc in zip(texts, shipped(name).pipe(texts), strict=True):
        assert doc.text == text
        assert all(x.span.start <= x.head.i < x.span.end for e in doc._.events for x in e.arguments)
        assert all(sentence.words for sentence in formats.from_doc(doc))
