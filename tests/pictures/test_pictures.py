from xml.etree import ElementTree

import pytest
from spacy.tokens import Doc
from spacy.vocab import Vocab

from pipelines import TREEBANK
from spacy_depgen import draw, formats
from spacy_depgen.formats.sentence import Multiword, Sentence, Word
from spacy_depgen.pictures.diagram import columns

pytestmark = pytest.mark.usefixtures("frozen")

HOSTILE = ["<script>alert(1)</script>", '"&amp;', "\x1b[2J\x00"]


def texts(svg):
    return [element.text for element in ElementTree.fromstring(svg).findall(".//{*}text")]


def test_a_tree_in_the_terminal():
    doc = Doc(Vocab(), words=["Le", "chat", "dort"], heads=[1, 2, 2], deps=["det", "nsubj", "ROOT"])
    doc[1]._.head_prob = 0.5
    assert draw(doc).text() == (
        " ┌─► 1  Le      det ← 2\n ├─► 2  chat    nsubj ← 3 ?0.50\n─┴─► 3  dort    root"
    )


def test_a_graph_shows_every_head_and_lines_up_wide_characters():
    doc = Doc(Vocab(), words=["他", "想要", "go"], tags=["PN", "VV", "VV"])
    doc._.graph = [(1, 0, "Agt"), (2, 0, "Agt", 0.3), (None, 1, "Root"), (1, 2, "dCont")]
    rows = draw(doc).text().splitlines()
    assert "Agt ← 2, Agt ← 3 ?0.30" in rows[0]
    assert (
        len(
            {
                columns(row[: row.index(tag)])
                for row, tag in zip(rows, ["PN", "VV", "VV"], strict=True)
            }
        )
        == 1
    )
    svg = draw(doc).svg()
    assert (
        sorted(texts(svg)[6:]) == ["Agt", "Agt?", "Root", "dCont"] and svg.count("dasharray") == 1
    )


def test_errors_are_marked_against_gold():
    gold, predicted = next(formats.read(TREEBANK)), next(formats.read(TREEBANK))
    predicted.words[0].head = 3
    picture = draw(predicted, gold, layer="tree")
    assert "✗ det ← 3, gold: det ← 2" in picture.text() and picture.text().count("✗") == 1
    assert {"✗ det", "det"} < set(texts(picture.svg()))


def test_users_text_stays_text(tmp_path, depgen):
    doc = Doc(Vocab(), words=HOSTILE, tags=HOSTILE, heads=[0, 0, 0], deps=["ROOT", *HOSTILE[:2]])
    picture = draw(doc)
    assert texts(picture.svg()).count(HOSTILE[0]) == 3 and HOSTILE[1] in texts(picture.svg())
    assert "<script" not in picture.html() + picture._repr_html_() and "\x1b" not in picture.text()
    (sentence,) = formats.from_doc(doc[:2].as_doc())
    formats.write([sentence], tmp_path / "gold.conllu")
    sentence.words[1].deprel = "<b>"
    formats.write([sentence], tmp_path / "out.conllu")
    depgen(
        "evaluate",
        tmp_path / "gold.conllu",
        tmp_path / "out.conllu",
        "--report",
        tmp_path / "r.html",
    )
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "<script" not in page and "<b>" not in page
    assert (
        "<td>&lt;script&gt;alert(1)&lt;/script&gt;</td><td>&lt;b&gt;</td><td>right</td><td>1</td>"
        in page
    )
    assert all(
        title in page for title in ("LAS 50.00", "By label", "By arc length", "By sentence length")
    )


@pytest.mark.parametrize("suffix, start", [("svg", "<svg"), ("html", "<!DOCTYPE"), ("txt", " ")])
def test_show_writes_by_suffix(suffix, start, tmp_path, depgen):
    depgen("show", TREEBANK, "--output", tmp_path / f"out.{suffix}")
    text = (tmp_path / f"out.{suffix}").read_text(encoding="utf-8")
    assert text.startswith(start) and "boulanger" in text


def test_show_parses_raw_text(depgen):
    assert "nsubj ← 3" in depgen("show", "fr", "-", input="Le chien aboie.")
    assert "Name a pipeline" in depgen("show", "-", input="Le chat dort.", fails=True)


def test_a_fact_of_a_treebanks_sentence_shows_its_contractions_as_written():
    rows = ("Le DET 2 det", "maire NOUN 6 nsubj", "de ADP 5 case", "le DET 5 det")
    rows += ("village NOUN 2 nmod", "dort VERB 0 root")
    words = [Word(x, x, tag, head=int(h), deprel=y) for x, tag, h, y in map(str.split, rows)]
    sentence = Sentence(words, multiwords=[Multiword(3, 4, ["du", *"_" * 8])])
    assert "[agent: Le maire du village]" in draw(sentence, layer="facts", lang="fr").text()
