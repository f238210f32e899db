import random

import pytest
import spacy
from spacy_depgen.adaptation.casual import casual_copy
from spacy_depgen.adaptation.swapping import VerbSwapper

from pipelines import TREEBANK, small_network
from spacy_depgen import formats
from spacy_depgen.formats.structure import tree_fault

SUBJECTS, VERBS = ["Tu", "Elle", "La voisine", "Mon frère"], ["attend", "cherche", "regarde"]
NEURAL = [*small_network(), "--training.max_steps", 200, "--training.batcher.size", 100]
OBJECTS = ["une lettre", "son vélo", "les enfants", "le train"]


@pytest.fixture
def distill(depgen, tmp_path):
    choose = random.Random(0).choice
    lines = (f"{choose(SUBJECTS[1:])} {choose(VERBS)} {choose(OBJECTS)}." for _ in range(500))
    (tmp_path / "raw.txt").write_text("\n".join(lines), encoding="utf-8")
    inputs = "--train", TREEBANK, "--raw", tmp_path / "raw.txt", "-o", tmp_path / "out"
    return lambda teacher, *more, **settings: depgen("distill", teacher, *inputs, *more, **settings)


@pytest.mark.parametrize("options", [NEURAL, ["--preset", "fast"]], ids=["neural", "fast"])
def test_the_student_learns_what_only_the_teacher_knew(options, distill, french, tmp_path):
    work = "--work", tmp_path / "work"
    report = distill("fr", *options, *work).splitlines()
    student, text = spacy.load(tmp_path / "out"), "La voisine cherche son vélo."
    found, wanted = ([(t.head.i, t.dep_) for t in nlp(text)] for nlp in (student, french))
    assert found == wanted
    assert [t.text for t in student("Dis-lui.")] == ["Dis", "-lui", "."]  # the teacher's tokenizer
    assert "voisine" not in spacy.load(tmp_path / "out").vocab.strings
    rows = {
        line.split()[0]: line.split()[1:] for line in report if line[:7] in ("teacher", "student")
    }
    assert float(rows["teacher"][2]) > float(rows["student"][2]) > 0
    assert "started" not in distill("fr", *options, *work)


def test_spacys_own_pipeline_can_teach(distill, tmp_path):
    pytest.importorskip("fr_core_news_sm")
    distill("fr_core_news_sm", *NEURAL, "--words", 600)
    doc = spacy.load(tmp_path / "out")("Elle regarde le train.")
    assert [t.dep_ for t in doc] == ["nsubj", "ROOT", "det", "obj", "punct"]


def test_bad_requests(distill, tmp_path):
    spacy.blank("xx").to_disk(tmp_path / "blank")
    assert "No parser" in distill(tmp_path / "blank", "--preset", "semantic", fails=True)
    assert "makes no trees" in distill("fr-deep", "--preset", "biaffine", fails=True)


def test_a_casual_copy_keeps_every_arc_between_its_words():
    generator, kinds = random.Random(0), set()
    for sentence in list(formats.read(TREEBANK)) * 10:
        copy = casual_copy(sentence, generator)
        found, known = (
            {(h and s.words[h - 1].lemma, s.words[d - 1].lemma, x) for h, d, x in s.graph()}
            for s in (copy, sentence)
        )
        assert not tree_fault(copy.words) and found <= known
        assert {label for _, _, label in known - found} <= {"punct"}
        kinds.add((copy.words[0].form.islower(), len(copy.words) < len(sentence.words)))
    assert kinds >= {(True, True), (True, False), (False, True)}


def test_a_swapped_verb_has_the_same_ending_and_is_a_noun_elsewhere():
    def use(form, lemma, upos):
        return formats.Sentence([formats.Word(form, lemma, upos)])

    verbs = [use(form, f"{form}r", "VERB") for form in ("ferme", "parle", "aide")] * 2
    swapper = VerbSwapper([*verbs, use("ferme", "ferme", "NOUN"), use("aide", "aide", "NOUN")])
    sleeps, _, _, eats, *_ = formats.read(TREEBANK)
    copy = swapper.copy(eats, random.Random(0))
    changed = [
        (new.form, new.lemma) for new, old in zip(copy.words, eats.words, strict=True) if new != old
    ]
    assert changed == [("ferme", "fermer")] and copy.graph() == eats.graph()
    assert swapper.copy(sleeps, random.Random(0)) is None
