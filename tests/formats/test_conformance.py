"""Each format against its specification, with UD's own validator and scorer as the judges."""

import io
import itertools

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from udtools import Validator, udeval

from spacy_depgen import formats
from spacy_depgen.formats.sentence import Sentence, Word
from spacy_depgen.scoring import score_trees

pytestmark = pytest.mark.usefixtures("frozen")

FORMATS = ["conllu", "conllup", "conllx", "semeval16", "sdp2014", "sdp2015", "spacy"]
PLUS = """\
# global.columns = FORM UPOS LEMMA ID HEAD DEPREL PARSEME:MWE
Il\tPRON\tlui\t1\t2|3\tsuj:suj|D:suj:obj\t*
est\tAUX\têtre\t2\t3\tS:aux\t_
vu\tVERB\tvoir\t3\t0\troot\t1:a|b

"""


REPORT = io.StringIO()
VALIDATOR = Validator(lang="ud", level=2, output=REPORT)


def assert_valid(path):
    assert VALIDATOR.validate_files([str(path)]).passed(), REPORT.getvalue() + path.read_text(
        "utf-8"
    )


@st.composite
def sentences(draw):
    size = draw(st.integers(1, 5))
    order = draw(st.permutations(range(1, size + 1)))
    heads = {order[0]: 0} | {w: draw(st.sampled_from(order[:i])) for i, w in enumerate(order) if i}
    forms = st.sampled_from(["Été", "我们", "#", "_", "10 000", "a|b", "학교", "3"])
    words = [
        Word(form := draw(forms), form, draw(st.sampled_from(["NOUN", "X"])), "NN", head=heads[n])
        for n in range(1, size + 1)
    ]
    for word in words:
        word.deprel = draw(st.sampled_from(["nsubj", "obl:mod"])) if word.head else "root"
        word.feats = draw(st.sampled_from(["_", "Gender=Fem|Number=Sing"]))
    return Sentence(words)


@settings(max_examples=3, phases=[Phase.generate])
@given(st.lists(sentences(), min_size=1, max_size=6))
def test_every_pair_of_formats_gives_valid_conllu(depgen, tmp_path_factory, made):
    folder = tmp_path_factory.mktemp("formats")
    formats.write(made, folder / "start.conllu")
    for first in FORMATS:
        depgen("convert", folder / "start.conllu", folder / f"a.{first}")
    for first, second in itertools.product(FORMATS, repeat=2):
        depgen("convert", folder / f"a.{first}", folder / f"{first}.{second}")
        depgen("convert", folder / f"{first}.{second}", end := folder / f"{first}-{second}.conllu")
        assert_valid(end)
        for before, after in zip(made, formats.read(end), strict=True):
            assert [w.form for w in after.words] == [w.form for w in before.words]
            assert set(after.tree()) == set(before.tree())


def test_conllx_goes_into_valid_conllu_and_back(depgen, tmp_path):
    text = "1\tLe\t_\tD\tDX\tm|s\t2\tdet\t2\tdet\n2\tchat\t_\tN\tNX\t_\t0\tROOT\t0\troot\n"
    text += "3\t.\t_\tP\tPX\t_\t0\tpunct\t_\t_\n\n"
    (tmp_path / "a.conll").write_text(text, encoding="utf-8")
    depgen("convert", tmp_path / "a.conll", tmp_path / "b.conllu")
    assert_valid(tmp_path / "b.conllu")
    assert depgen("convert", tmp_path / "b.conllu", "--format", "conllx") == text


def test_a_lone_zero_width_space(depgen, tmp_path):
    depgen("parse", "fr", "-", "-o", tmp_path / "out.conllu", input="Il \u200b dort.\n\n\u200b")
    assert_valid(tmp_path / "out.conllu")


def test_conllu_plus_by_its_columns(depgen, tmp_path):
    (tmp_path / "a").write_text(PLUS, encoding="utf-8")
    (sentence,) = formats.read(tmp_path / "a")
    assert [(w.lemma, w.upos) for w in sentence.words][0] == ("lui", "PRON")
    assert sentence.tree() == [(2, 1, "suj:suj"), (3, 2, "aux"), (0, 3, "root")]
    assert sentence.graph() == [(2, 1, "suj:suj"), (3, 1, "suj:obj"), (0, 3, "root")]
    lines = depgen("convert", tmp_path / "a", "--format", "conllup").splitlines()
    assert lines[0].endswith("MISC PARSEME:MWE")
    assert [line.split("\t")[9:] for line in lines[3:6]] == [["_", "*"], ["_", "_"], ["_", "1:a|b"]]


@pytest.mark.parametrize(
    "forms, misc, lang, text",
    [
        ("a b", "CorrectSpaceAfter=No", "en", "a b "),
        ("나는 간다", "_", "ko", "나는 간다 "),
        ("私 は", "_", "ja", "私は"),
    ],
)
def test_spacing_without_a_text_comment(forms, misc, lang, text, depgen, tmp_path):
    rows = (
        f"{n}\t{x}\t_\tX\t_\t_\t{n - 1}\tdep\t_\t{misc}\n" for n, x in enumerate(forms.split(), 1)
    )
    (tmp_path / "a.conllu").write_text("".join(rows), encoding="utf-8")
    depgen("convert", tmp_path / "a.conllu", tmp_path / "b.spacy", "--lang", lang)
    assert next(formats.read(tmp_path / "b.spacy")).text == text.strip()


def test_ufeats_is_udevals(tmp_path):
    sides = [["Number=Sing|Typo=Yes", "Number=Sing"], ["Number=Sing", "Number=Plur"]]
    made = [
        Sentence([Word("a", feats=x, head=n, deprel="dep") for n, x in enumerate(own)])
        for own in sides
    ]
    loaded = []
    for sentence in made:
        formats.write([sentence], tmp_path / "a.conllu")
        loaded.append(udeval.load_conllu_file(str(tmp_path / "a.conllu")))
    scores = score_trees(made[:1], made[1:])
    assert (scores["feats"], scores["ufeats"]) == (0, 100 * udeval.evaluate(*loaded)["UFeats"].f1)
