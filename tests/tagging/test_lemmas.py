import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import Doc
from spacy.vocab import Vocab

from pipelines import TREEBANK, small_network
from spacy_depgen import DepgenError
from spacy_depgen.tagging._lemmas import RuleIndex
from spacy_depgen.tagging.dictionary import Dictionary, read_rows
from spacy_depgen.tagging.lemma_rules import find_rule
from spacy_depgen.tagging.lemmatizer import Lemmatizer
from spacy_depgen.text.normalization import lowered
from spacy_depgen.text.words import Words

VOCAB = Vocab()


def words(rows):
    forms, lemmas, tags = zip(*(row.split() for row in rows), strict=True)
    return Words.from_docs([Doc(VOCAB, words=list(forms), lemmas=list(lemmas), pos=list(tags))])


def lemma(training, row, dictionary=None):
    return VOCAB.strings[Lemmatizer(words(training), dictionary)(words([row]), dictionary).item()]


@given(st.text("abgeİA", min_size=1, max_size=9), st.text("abgeA", min_size=1, max_size=9))
def test_a_words_rule_gives_its_lemma(form, wanted):
    rule = find_rule(form, wanted)
    assert RuleIndex([rule]).choices(lowered(form)) == [0] and rule.apply(form) == wanted


def test_an_edit_of_the_start_carries_over():
    known = [f"ge{x}t {x}en VERB" for x in ("mach", "spiel", "kauf", "lern")]
    assert lemma([*known, "sagt sagen VERB"], "gedrückt _ VERB") == "drücken"


def test_the_turkish_dotted_capital():
    assert lemma(["Evler ev NOUN", "Günler gün NOUN"], "İşler _ NOUN") == "iş"


def test_a_new_number_is_its_own_lemma():
    known = [f"{x} {x}t NUM" for x in ("aa", "bb", "cc", "dd")]
    assert lemma(known, "12,000 _ NUM") == "12,000" and lemma(known, "ee _ NUM") == "eet"


def test_a_known_word_is_preferred():
    known = [f"{x}ent {x}er VERB" for x in ("parl", "chant", "dans", "cour")[:3]]
    known += ["vendent vendre VERB", "perdu perdre VERB"]
    assert lemma(known, "perdent _ VERB") == "perdre"


def test_the_dictionary_gives_the_lemma_that_fits_the_tag():
    rows = [("bois", "boire", "v", ""), ("bois", "bois", "nc", "")]
    rows += [("parle", "parler", "v", ""), ("chats", "chat", "nc", "")]
    known = ["parle parler VERB", "chats chat NOUN"]
    assert lemma(known, "bois _ VERB", Dictionary(rows)) == "boire"
    assert lemma(known, "Bois _ NOUN", Dictionary(rows)) == "bois"


@pytest.mark.parametrize(
    "text",
    [
        "burent\tboire\tv\tJ3p\n",
        "burent\tv\tboire\tJ3p\n",  # Lefff's order
        "\ufeffForm\tLemma\tTag\tFeats\r\n\r\n# a comment\r\nburent \t boire\tv\tJ3p\r\n",
        "burent boire v J3p",
        '"burent"\t"boire"\t"v"\t"J3p"',
        'POS;note;Lemma;Word;Features\n;;;;\nv;"a; b";boire;burent;J3p',
        "burent,boire,v,J3p\n",
    ],
)
def test_dictionary_files(text, tmp_path):
    (tmp_path / "words").write_bytes(text.encode())
    assert list(read_rows(tmp_path / "words")) == [("burent", "boire", "v", "J3p")]


def test_a_malformed_dictionary_names_the_line(tmp_path):
    (tmp_path / "words").write_text("a\ta\tX\nb\tb\n")
    with pytest.raises(DepgenError, match="line 2: expected a form, a lemma and a tag"):
        list(read_rows(tmp_path / "words"))


@pytest.mark.parametrize("preset", ["fast", "biaffine"])
def test_the_pipeline_keeps_its_dictionary(preset, depgen, tmp_path):
    from spacy_depgen import formats

    rows = {(w.form, w.lemma, w.upos) for s in formats.read(TREEBANK) for w in s.words}
    lines = map("\t".join, [*rows, ("but", "boire", "VERB"), ("yeux", "œil", "NOUN")])
    (tmp_path / "words").write_text("\n".join(lines), encoding="utf-8")
    options = small_network() if preset == "biaffine" else []
    options += ["--lang", "xx", "--dictionary", tmp_path / "words", "--dev", TREEBANK]
    depgen("train", preset, TREEBANK, "-o", tmp_path / "model", *options)
    (tmp_path / "words").unlink()
    doc = spacy.load(tmp_path / "model")("Le chat but les yeux.")
    assert [(t.pos_, t.lemma_) for t in (doc[2], doc[4])] == [("VERB", "boire"), ("NOUN", "œil")]
