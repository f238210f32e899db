import random
from collections import Counter

import numpy
import pytest
import spacy

from pipelines import TREEBANK, analysis, trained
from spacy_depgen import formats
from spacy_depgen.adaptation import pretraining, recipe, teacher, voting
from spacy_depgen.adaptation.source import Source
from spacy_depgen.formats.corpus import read_part
from spacy_depgen.running import labelling, parsing
from spacy_depgen.running.corpus import Corpus
from spacy_depgen.running.engine import Engine
from spacy_depgen.scoring import score_graphs
from spacy_depgen.training.run import initialized

SMALL = [
    *("--components.parser.model.tok2vec.embed.width", 32),
    *("--components.parser.model.tok2vec.encode.width", 32),
    *("--components.parser.model.encoder.width", 32),
]
KINDS = {"biaffine": SMALL, "semantic": [*SMALL, "--gold-tags"], "fast": [], "swap": []}


@pytest.fixture(autouse=True)
def short_training(monkeypatch):
    monkeypatch.setattr(teacher, "EPOCHS", 15)
    monkeypatch.setattr(voting, "TREE_VOTERS", ("graph1", "fast"))


@pytest.fixture(scope="module")
def texts(tmp_path_factory):
    """In the clinic's text, "patient" stands wherever the treebank's "chat" does."""
    folder, choose = tmp_path_factory.mktemp("raw"), random.Random(0).choice
    rest = ["dort", "mange le journal", "lit un journal", "dort dans la maison"]
    clinic = [f"Le {choose(['patient', 'chat'])} {choose(rest)} ." for _ in range(400)]
    (folder / "clinic.txt").write_text("\n".join(clinic), encoding="utf-8")
    (folder / "home.txt").write_text("Marie chante et Paul danse .\n" * 400, encoding="utf-8")
    return [folder / "clinic.txt", folder / "home.txt"]


@pytest.fixture(scope="module")
def model(depgen, tmp_path_factory):
    folder = tmp_path_factory.mktemp("models")

    def folder_of(preset):
        if not (folder / preset).exists():
            options = "--lang", "xx", "-o", folder / preset, "--training.max_epochs", 20
            depgen("train", preset, TREEBANK, *options, *KINDS[preset])
        return folder / preset

    return folder_of


@pytest.fixture
def adapt(depgen, texts, tmp_path):
    def run(model, *more, output=tmp_path / "out", raw=texts, **settings):
        inputs = "--train", TREEBANK, "--raw", *raw, "--one-per-line", "--words", 3000
        return depgen("adapt", model, *inputs, "--output", output, *more, **settings)

    return run


def domain_score(nlp):
    """On the treebank with the clinic's word in it, which no pipeline has trained on."""
    gold = [s for s in formats.read(TREEBANK) if any(word.form == "chat" for word in s.words)]
    for word in (word for s in gold for word in s.words if word.form == "chat"):
        word.form = word.lemma = "patient"
    parsed = parsing.parse_batch(nlp, gold, parsing.Settings())
    return score_graphs(gold, parsed)["lf"]


@pytest.mark.parametrize("preset", KINDS)
def test_every_kind_of_pipeline_learns_the_domain(preset, adapt, model, tmp_path, monkeypatch):
    monkeypatch.setattr(teacher, "EPOCHS", 80)
    report = adapt(model(preset), "--work", tmp_path / "work")
    before, after = spacy.load(model(preset)), spacy.load(tmp_path / "out")
    assert after.pipe_names == before.pipe_names
    assert type(after.get_pipe("parser")) is type(before.get_pipe("parser"))
    assert after.get_pipe("parser").to_bytes() != before.get_pipe("parser").to_bytes()
    assert "patient" not in after.vocab.strings
    assert domain_score(after) > 80 and domain_score(after) >= domain_score(before)
    assert str(tmp_path) not in (tmp_path / "out/config.cfg").read_text(encoding="utf-8")
    assert "100.0% after" in report and "patient (" in report and "Source dev L" in report
    (labelled,) = (tmp_path / "work").glob("labelling-*")
    sentences = list(read_part([labelled]))
    assert 2000 < sum(len(sentence.words) for sentence in sentences) <= 3000
    assert all(s.has_graph == (preset in ("semantic", "swap")) for s in sentences)


def test_an_interrupted_run_resumes_to_the_same_result(adapt, model, tmp_path, monkeypatch):
    adapt(model("biaffine"), output=tmp_path / "whole")
    with monkeypatch.context() as patch:
        patch.setattr(recipe, "run_training", lambda *arguments: open(tmp_path / "no/disk"))  # noqa: SIM115
        adapt(model("biaffine"), fails=True)
    assert not (tmp_path / "out").exists()
    report = adapt(model("biaffine"))
    assert report.count("done before") == 5 and "student: started" in report
    stored = {(tmp_path / name / "parser/model.depgen").read_bytes() for name in ("whole", "out")}
    assert len(stored) == 1
    assert sorted(path.name for path in tmp_path.iterdir()) == ["out", "whole"]


def test_only_stages_whose_inputs_changed_run_again(adapt, model, texts, tmp_path):
    raw, work = tmp_path / "text.txt", ("--work", tmp_path / "work")
    raw.write_bytes(texts[0].read_bytes())
    adapt(model("biaffine"), *work, raw=[raw])
    assert adapt(model("biaffine"), *work, "--words", 900, raw=[raw]).count("done before") == 4
    raw.write_bytes(texts[1].read_bytes())
    assert "done before" not in adapt(model("biaffine"), *work, raw=[raw])


def test_other_components_stay_and_a_result_can_be_adapted_again(adapt, model, tmp_path):
    nlp = spacy.load(model("biaffine"))
    nlp.add_pipe("entity_ruler").add_patterns([{"label": "PERSON", "pattern": "Paul"}])
    nlp.to_disk(tmp_path / "mixed")
    adapt(tmp_path / "mixed", output=tmp_path / "once")
    adapt(tmp_path / "once")
    nlp = spacy.load(tmp_path / "out")
    doc = nlp("Paul lit un journal.")
    assert [entity.text for entity in doc.ents] == ["Paul"] and doc.has_annotation("DEP")
    assert analysis(doc) == analysis(nlp.from_bytes(nlp.to_bytes())(doc.text))
    assert nlp.get_pipe("parser").calibration is not None


def test_sources_get_equal_shares_and_make_up_for_a_small_one(french, tmp_path):
    paths = [tmp_path / name for name in "abc"]
    for path, lines in zip(paths, (5000, 500, 10), strict=True):
        path.write_text("Il dort ici\n" * lines, encoding="utf-8")
    corpus = Corpus(paths, one_per_line=True)
    labelling.label(labelling.Labeller(french), corpus, 3 * 210, tmp_path / "labelled")
    sources = [s.comment(labelling.SOURCE) for s in read_part([tmp_path / "labelled"])]
    assert Counter(sources) == {"1": 100, "2": 100, "3": 10} and sources != sorted(sources)


def test_pretraining_teaches_the_encoder_which_word_comes_next(model, texts, tmp_path, monkeypatch):
    source = Source(spacy.load(model("biaffine")), [TREEBANK], [])
    corpus, errors = Corpus(texts, one_per_line=True), []
    teacher.train_vectors(source, corpus, tmp_path)
    learn = pretraining._learn

    def watched(tok2vec, heads, words, targets):
        forward = numpy.hsplit(numpy.concatenate(tok2vec.predict(words)), 2)[0]
        errors.append(numpy.mean((heads[0].predict(forward)[:-1] - targets[1:]) ** 2))
        learn(tok2vec, heads, words, targets)

    monkeypatch.setattr(pretraining, "_learn", watched)
    monkeypatch.setattr(pretraining, "BATCH_WORDS", 15)
    pretraining.pretrain(
        initialized(*teacher.teacher_config(source, tmp_path)), source, corpus, 9000
    )
    assert numpy.mean(errors[-20:]) < numpy.mean(errors[:20]) * 0.6


def test_voting_drops_the_sentences_that_no_other_parser_agrees_with(tmp_path):
    right, wrong = list(formats.read(TREEBANK)), list(formats.read(TREEBANK))
    for word in (word for sentence in wrong for word in sentence.words if word.head):
        word.deprel = "dep"
    formats.write([s for pair in zip(wrong, right, strict=True) for s in pair], tmp_path / "all")
    for name in ("graph2", "arc-eager"):
        trained(name).to_disk(tmp_path / name)
    voters = [tmp_path / "graph2", tmp_path / "arc-eager"]
    voting.keep_agreed(tmp_path / "all", voters, Engine(), tmp_path / "kept")
    assert list(formats.read(tmp_path / "kept")) == right


def test_bad_requests_fail_before_any_work(adapt, model, texts, tmp_path):
    spacy.blank("xx").to_disk(tmp_path / "blank")
    assert "None of our parsers" in adapt(tmp_path / "blank", fails=True)
    assert "No such file" in adapt(model("fast"), raw=[tmp_path / "none"], fails=True)
    assert "not a pipe" in adapt(model("fast"), raw=["-"], fails=True)
    assert "not a treebank" in adapt(model("fast"), "--dev", texts[0], fails=True)
    assert "must lie outside" in adapt(model("fast"), raw=[tmp_path], fails=True)
    assert "must lie outside" in adapt(model("fast"), output=model("fast"), fails=True)
    assert "is not a pipeline" in adapt(model("fast"), output=texts[0].parent, fails=True)
    assert [path.name for path in tmp_path.iterdir()] == ["blank"]


def test_empty_text_is_an_error(adapt, model, tmp_path):
    (tmp_path / "empty.txt").write_text("\n", encoding="utf-8")
    assert "no text" in adapt(model("fast"), raw=[tmp_path / "empty.txt"], fails=True)


def test_a_given_teacher_labels_the_text(adapt, model, tmp_path, monkeypatch):
    monkeypatch.setattr(teacher, "EPOCHS", 80)
    report = adapt(model("biaffine"), "--teacher", "fr", "--work", tmp_path / "work")
    assert "voting" not in report and domain_score(spacy.load(tmp_path / "out")) > 80


def test_a_linear_pipeline_needs_no_teacher_but_the_given_one(adapt, model, tmp_path):
    report = adapt(model("fast"), "--teacher", "fr")
    assert "teacher:" not in report and domain_score(spacy.load(tmp_path / "out")) > 80
