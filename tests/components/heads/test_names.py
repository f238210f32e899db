"""The head for names, and the teachers that have one."""

import os
import subprocess
import sys

import pytest
import spacy
from spacy.tokens import Doc, DocBin, Span
from spacy.training import Example

import spacy_depgen
from pipelines import shipped, train, with_heads

SENTENCES = {
    "Ann Lee works for Sony in Oslo .": "B-PER I-PER O O B-ORG O B-LOC O",
    "Sony hired Bob .": "B-ORG O B-PER O",
    "It rained .": "O O O",
}
NAMES = [("Ann Lee", "PER"), ("Sony", "ORG"), ("Oslo", "LOC")]
TEXT = "Ann Lee works for Sony in Oslo."


def listed(spans):
    return [(x.text, x.label_) for x in spans]


@pytest.fixture(scope="module")
def nlp():
    nlp = with_heads(names={"@misc": "depgen.NameHead.v1"})
    docs = [Doc(nlp.vocab, text.split(), ents=tags.split()) for text, tags in SENTENCES.items()]
    return train(nlp, [Example(Doc(nlp.vocab, [x.text for x in doc]), doc) for doc in docs])


def test_it_learns_from_ents_and_leaves_them_alone(nlp):
    doc = nlp(TEXT)
    assert listed(doc.spans["names"]) == NAMES and not doc.has_annotation("ENT_IOB")
    (stored,) = DocBin(docs=[doc]).get_docs(nlp.vocab)
    assert listed(stored.spans["names"]) == NAMES and not nlp("").spans["names"]


def test_under_ents_a_programs_own_entities_come_first(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    own = spacy.load(tmp_path, config={"components.it.ents": True})
    doc = own.make_doc(TEXT)
    doc.set_ents([Span(doc, 4, 5, "BRAND")], default="unmodified")
    assert listed(own(doc).ents) == [NAMES[0], ("Sony", "BRAND"), NAMES[2]]


def test_it_learns_from_an_iob_file(depgen, tmp_path):
    rows = (zip(text.split(), tags.split(), strict=True) for text, tags in SENTENCES.items())
    text = "".join("".join(f"{word} {tag}\n" for word, tag in own) + "\n" for own in rows)
    (path := tmp_path / "a.iob").write_text(text * 8)
    options = "--lang", "en", "--size", "small", "--training.max_epochs", 150, "--workers", 1
    depgen("train", "names", path, "--dev", path, *options, "-o", tmp_path / "model")
    doc = spacy.load(tmp_path / "model")(TEXT)
    assert listed(doc.spans["names"]) == NAMES


@pytest.mark.parametrize(
    "name, text",
    [
        ("en", "Ann Lee didn't go to Oslo. She stayed."),
        ("fr", "Anne Roy parle du port à Oslo. Elle dort."),
    ],
)
def test_a_transformer_teacher_reads_as_its_student_does(name, text, tmp_path):
    pytest.importorskip("torch", exc_type=ImportError)
    doc, small = shipped(f"{name}-trf")(text), shipped(name)(text)
    assert [[x.text for x in own] for own in doc.sents] == [
        [x.text for x in own] for own in small.sents
    ]
    assert [x.label_ for x in doc.spans["names"]] == ["PER", "LOC"] and doc._.facts


def test_a_teacher_without_the_extra_says_what_to_install():
    code = (
        "import sys; sys.modules['torch'] = None; import spacy_depgen; spacy_depgen.load('en-trf')"
    )
    assert (
        b"[transformers]"
        in subprocess.run([sys.executable, "-c", code], capture_output=True).stderr
    )


def test_a_transformer_that_cannot_be_downloaded_is_not_called_damaged(tmp_path):
    pytest.importorskip("torch", exc_type=ImportError)
    offline = os.environ | {"HF_HUB_OFFLINE": "1", "HF_HUB_CACHE": str(tmp_path)}
    command = [sys.executable, "-c", "import spacy_depgen; spacy_depgen.load('en-trf')"]
    error = subprocess.run(command, capture_output=True, text=True, env=offline).stderr
    assert "Cannot load the encoder 'FacebookAI/roberta-base'" in error and "damaged" not in error


@pytest.mark.parametrize("name", ["en-trf", "fr-trf", "zh-trf"])
def test_a_teacher_adds_little_to_the_package(name):
    files = (spacy_depgen.storage.PIPELINES / name).rglob("*")
    assert 1e6 < sum(x.stat().st_size for x in files) < 8e6
