"""Words that are learned from a treebank, inside tokens and across them."""

import itertools
import pickle
import re

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import Doc
from spacy.util import compile_infix_regex

import spacy_depgen
from pipelines import analysis
from spacy_depgen import DepgenError, formats
from spacy_depgen.formats.docs import words_doc
from spacy_depgen.formats.sentence import Multiword, Sentence, Word
from spacy_depgen.segmentation.tokenizers._chunks import split_chunks


def blank(lang, name="depgen.Tokenizer.v2"):
    return spacy.blank(lang, config={"nlp": {"tokenizer": {"@tokenizers": name}}})


def sentence(*tokens):
    """A token is a word, or its text and then its words. The second word is the root."""
    made = Sentence([])
    for token in tokens:
        text, *parts = [token, token] if isinstance(token, str) else token
        if len(parts) > 1:
            first = len(made.words) + 1
            made.multiwords.append(Multiword(first, first + len(parts) - 1, [text, *"_" * 8]))
        made.words += [Word(x, x, "NOUN", head=2, deprel="dep") for x in parts]
    made.words[1].head, made.words[1].deprel, made.words[1].upos = 0, "root", "VERB"
    return made


def words(nlp, text):
    return [word.form for own in formats.from_doc(nlp(text)) for word in own.words]


STEMS = ["".join(letters) for letters in itertools.product("bdfgmp", "aiu", "cstv")]
KINDS = {
    "parts that spell the token": lambda stem: (f"{stem}arlo", f"{stem}ar", "lo"),
    "a prefix": lambda stem: (f"ha{stem}im", "ha", f"{stem}im"),
    "parts that do not": lambda stem: (f"{stem}tei", f"{stem}tä", "ei"),
    "a space inside": lambda stem: (f"sinh {stem}", f"sinh {stem}"),
}


@pytest.mark.parametrize("kind", KINDS)
def test_unseen_words_of_a_known_kind(kind, depgen, tmp_path):
    made = [sentence("Yo", "quiero", KINDS[kind](x), f"{x}e", "hoy", ".") for x in STEMS]
    formats.write(made[:-6], tmp_path / "train.conllu")
    depgen("train", "fast", tmp_path / "train.conllu", "--lang", "xx", "-o", tmp_path / "model")
    nlp = spacy.load(tmp_path / "model")
    for gold in made[-8:]:
        (found,) = formats.from_doc(nlp(gold.text))
        assert [w.form for w in found.words] == [w.form for w in gold.words]
        assert found.multiwords == gold.multiwords and found.text == gold.text


def test_the_treebanks_contraction_beats_the_languages_rule(depgen, tmp_path):
    """spaCy's Finnish rules cut `miksei` into `miks` and `ei`."""
    made = [sentence("Kysyn", "taas", ("miksei", "miksi", "ei"), "sada", ".")] * 12
    formats.write(made, tmp_path / "train.conllu")
    depgen("train", "fast", tmp_path / "train.conllu", "--lang", "fi", "-o", tmp_path / "model")
    assert words(spacy.load(tmp_path / "model"), "Kysyn taas miksei sada.")[2:] == [
        *("miksi", "ei", "sada", ".")
    ]


@pytest.mark.parametrize(
    "text, count, wanted",
    [
        ("« Nous rentrons. »", 1, "rentrons|»"),
        ('Elle crie : "Attends !" Il se retourne.', 2, "Attends|retourne"),
        ("(Il faisait nuit.) Rien ne bougeait.", 2, "nuit"),
        ('"Tu dors ?" murmura-t-il.', 1, "murmura|-t-il"),
        ("Voir p. 12 et la fig. 4 du dossier.", 1, "12|4"),
        ("Elle aime l'art. 3 musées ont ouvert.", 2, "art|3"),
        ("Prends du sel, du riz, etc. et rentre.", 1, "etc."),
        ("Elle cite M.-C. Blais.", 1, "M.-C."),
        ("Viendra-t-elle demain ?", 1, "Viendra|-t-elle"),
        ("Que veux-tu ?", 1, "veux|-tu"),
        ("Rends-le-lui.", 1, "Rends|-le|-lui|."),
        ("Laisse-le à Bar-le-Duc. on verra après.", 2, "Laisse|-le|Bar-le-Duc|."),
        ("Prête-m'en un, du fourre-tout.", 1, "Prête|-m'|en|fourre-tout"),
        ("Vas-y !", 1, "Vas|-y"),
        ("Lève-toi et prends-en deux.", 1, "Lève|-toi|prends|-en"),
        (
            "Mon grand-père a un rendez-vous à Aix-en-Provence.",
            1,
            "grand-père|rendez-vous|Aix-en-Provence",
        ),
        ("En 1998 42 élèves ont payé 3 400,75 euros.", 1, "1998|42|3 400,75"),
        ("Ça vaut 35€.", 1, "35|€|."),
        ("Nous cueillons des cerises.", 1, "des"),
        pytest.param(
            *("Il parle des enfants.", 1, "de|les"),
            marks=pytest.mark.xfail(strict=True, reason="fr takes this `des` for an article"),
        ),
        (
            "Écris à jo.li@ex.fr ou va sur https://ex.fr/a-b?c=1.",
            1,
            "jo.li@ex.fr|https://ex.fr/a-b?c=1",
        ),
    ],
)
def test_french_boundaries(french, text, count, wanted):
    assert len(list(french(text).sents)) == count
    assert set(wanted.split("|")) <= set(words(french, text))


def test_a_list_of_tokens_parses_like_the_text_and_a_treebanks_words_stay(french):
    doc = french("Il va au marché du village .")
    listed = french(Doc(french.vocab, words=[token.text for token in doc]))
    assert analysis(listed) == analysis(doc) and len(formats.from_doc(listed)[0].words) == 9
    final = french(words_doc(sentence("Il", "va", "au", "marché"), french.vocab))
    assert len(formats.from_doc(final)[0].words) == 4


@pytest.mark.parametrize("name", ["depgen.Tokenizer.v1", "depgen.Tokenizer.v2"])
def test_special_cases_and_infixes_hold(name, tmp_path):
    nlp = blank("en", name)
    nlp("RER-B a~b")  # what is cached must not outlive a change
    nlp.tokenizer.add_special_case("RER-B", [{"ORTH": "RER"}, {"ORTH": "-B", "NORM": "b"}])
    nlp.tokenizer.add_special_case("y’know", [{"ORTH": "y’k"}, {"ORTH": "now"}])
    infixes = [*nlp.Defaults.infixes, r"(?<=\d)x(?=\d)"]
    nlp.tokenizer.infix_finditer = compile_infix_regex(infixes).finditer
    nlp.to_disk(tmp_path)
    for own in (nlp, spacy.load(tmp_path), pickle.loads(pickle.dumps(nlp))):
        doc = own("(RER-B), y’know 3x4")
        assert [t.text for t in doc] == "( RER -B ) , y’k now 3 x 4".split()
        assert doc[2].norm_ == "b"


def test_rules_that_replace_the_languages_are_followed_alone():
    nlp = blank("en")
    nlp.tokenizer.infix_finditer = re.compile("~").finditer
    nlp.tokenizer.token_match = re.compile(r"C\+\+$").match
    assert [t.text for t in nlp("a~b,c C++")] == ["a", "~", "b,c", "C++"]
    with pytest.raises(DepgenError, match="do not spell it"):
        nlp.tokenizer.add_special_case("ab", [{"ORTH": "a"}])


@pytest.fixture(scope="module", params=["xx Tokenizer", "xx Segmenter", "zh Segmenter"])
def untrained(request):
    lang, name = request.param.split()
    return blank(lang, f"depgen.{name}.v2")


@given(st.lists(st.text(alphabet="aÉ我'’-.@ \n\u00a0\u0301\u200d¨😀，1ß", max_size=14), max_size=3))
def test_the_text_never_changes_whatever_the_batch(untrained, texts):
    docs = list(untrained.tokenizer.pipe(texts))
    assert [doc.text for doc in docs] == texts
    assert [[t.text for t in doc] for doc in docs] == [
        [t.text for t in untrained(x)] for x in texts
    ]


@given(st.text(st.characters(codec="utf-8") | st.sampled_from("aA1.@(€"), min_size=1, max_size=9))
def test_lexemes_are_described_as_spacy_describes_them(untrained, text):
    own = spacy.vocab.create_vocab(untrained.lang, untrained.Defaults).lex_attr_getters
    for attribute, getter in untrained.vocab.lex_attr_getters.items():
        assert getter(text) == own[attribute](text)


CHUNKS = "l' art . , ( ) - t il le eau ’ é e\u0301 😀 3 @ex.fr www. http:// œ \u200d A".split()


@given(st.lists(st.sampled_from(CHUNKS), min_size=1, max_size=6), st.sampled_from(["", " a", " 1"]))
def test_a_chunk_alone_is_cut_as_in_training(french, parts, after):
    (chunk, *_), (following, *_), _ = split_chunks("".join(parts) + after)
    boundaries = french.tokenizer.boundaries
    assert [boundaries.chunk_cutter()(chunk, following)] == boundaries.cut([chunk], [following], [])


def test_an_infix_sees_across_the_learned_cuts():
    nlp = spacy_depgen.load("fr")
    infixes = [*nlp.Defaults.infixes, r"(?<=[0-9])x(?=[0-9])"]
    nlp.tokenizer.infix_finditer = compile_infix_regex(infixes).finditer
    assert [token.text for token in nlp("(4x4), dit-il")] == "( 4 x 4 ) , dit -il".split()
