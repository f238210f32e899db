import random

import pytest
import spacy
import srsly

from pipelines import ROLES, TREEBANK, small_network, trained
from spacy_depgen import formats
from spacy_depgen.formats.corpus import read_numbered
from spacy_depgen.formats.structure import tree_fault
from spacy_depgen.training.casual import casual_copy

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


def test_a_student_can_be_taught_further(distill, tmp_path):
    distill("fr", *NEURAL[:-4], "--training.max_steps", 5, "--words", 600)
    (tmp_path / "out").rename(tmp_path / "first")
    distill("fr", "--from", tmp_path / "first", *NEURAL[-4:], "--words", 600)
    doc = spacy.load(tmp_path / "out")("Elle regarde le train.")
    assert [t.dep_ for t in doc] == ["nsubj", "ROOT", "det", "obj", "punct"]
    assert [span.text for span in doc._.events[0]["patient"]] == ["le train"]


def test_a_student_has_its_teachers_rolesets_whoever_finds_the_words(depgen, tmp_path):
    (tmp_path / "raw.txt").write_text("Nina gave her brother a bicycle.\n\n" * 20)
    trained("biaffine").to_disk(tmp_path / "reader")
    texts = "--train", ROLES, "--dev", ROLES, "--raw", tmp_path / "raw.txt"
    settings = "--like", tmp_path / "reader", "--size", "small", "--training.max_steps", 2
    depgen("distill", "en", *texts, *settings, "-o", tmp_path / "out")
    senses = spacy.load(tmp_path / "out").get_pipe("parser").roles.classes.senses
    assert senses.role("give.01", "ARG2") == "recipient"


def test_the_sentence_network_learns_in_a_stage_that_leaves_the_rest_alone(distill, tmp_path):
    head = "--components.parser.heads.sentences", '{"@misc": "depgen.SentenceHead.v1"}'
    distill("fr", *NEURAL, *head, "--preset", "trees", "--workers", 2, "--work", tmp_path / "work")
    before, after = map(spacy.load, (next(tmp_path.glob("work/student-*")), tmp_path / "out"))
    text = "Elle attend le train. Mon frère cherche son vélo."
    assert [len(sentence) for sentence in after(text).sents] == [5, 6]
    assert len(list(before(text).sents)) == 1
    encoders = (nlp.get_pipe("parser").encoder for nlp in (before, after))
    old, new = (srsly.msgpack_dumps(encoder.to_dict()["params"]) for encoder in encoders)
    assert old == new and after.get_pipe("parser").cfg["disable"] == []


def test_a_model_labelled_sentence_counts_for_the_first_treebank(tmp_path):
    first, second, *_ = formats.read(TREEBANK)
    second.comments.append("# model_labelled_from = a grammar")
    formats.write([first, second], tmp_path / "more.conllu")
    assert [n for n, _ in read_numbered([TREEBANK, tmp_path / "more.conllu"])][-2:] == [1, 0]
