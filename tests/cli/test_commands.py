import json
import subprocess
import sys
import unicodedata

import pytest
import spacy
from tiny_encoder import tiny_encoder

from pipelines import ROLES, TREEBANK
from spacy_depgen import formats
from spacy_depgen.training.preset_files import CONFIGS, preset_names

pytestmark = pytest.mark.usefixtures("frozen")

QUICK = ["--training.max_epochs", 2]
WITH_GRAPHS = ("graphs", "both", "all", "semantic", "joint", "two-list", "swap")


def train(depgen, preset, output, *more, data=TREEBANK, **settings):
    return depgen(
        "train", preset, data, "--lang", "xx", "--output", output, *QUICK, *more, **settings
    )


@pytest.mark.parametrize("gold_tags", [[], ["--gold-tags"]])
@pytest.mark.parametrize("preset", [x for x in preset_names() if x != "names"])  # see test_names.py
def test_train_parse_evaluate(preset, gold_tags, depgen, tmp_path):
    encoder = []
    if "transformer" in preset:
        pytest.importorskip("torch", reason="needs the transformers extra", exc_type=ImportError)
        encoder = ["--encoder", tiny_encoder()]
    data = ROLES if preset in ("roles", "all") else TREEBANK
    train(depgen, preset, tmp_path / "model", *gold_tags, *encoder, data=data)
    assert "det" in json.loads((tmp_path / "model/meta.json").read_text())["labels"]["parser"]
    assert "boulanger" not in spacy.load(tmp_path / "model").vocab.strings
    assert data.name not in (tmp_path / "model" / "config.cfg").read_text(encoding="utf-8")
    for flags in (gold_tags, []):
        depgen("parse", tmp_path / "model", TREEBANK, "--output", tmp_path / "out.conllu", *flags)
        scores = json.loads(depgen("evaluate", TREEBANK, tmp_path / "out.conllu", "--json"))
        assert scores["words"] == 100 and (scores["upos"] == 100 or not flags)
        assert ("lf" in scores) == preset.startswith(WITH_GRAPHS)


def test_a_docbin_trains_like_its_treebank(depgen, tmp_path):
    depgen("convert", TREEBANK, tmp_path / "train.spacy")
    train(depgen, "fast", tmp_path / "a")
    train(depgen, "fast", tmp_path / "b", data=tmp_path / "train.spacy")
    assert len({(tmp_path / name / "parser/model.depgen").read_bytes() for name in "ab"}) == 1


def test_decomposed_accents_train_like_composed_ones(depgen, tmp_path):
    text = unicodedata.normalize("NFD", TREEBANK.read_text(encoding="utf-8"))
    (tmp_path / "nfd.conllu").write_text(text, encoding="utf-8")
    train(depgen, "fast", tmp_path / "a")
    train(depgen, "fast", tmp_path / "b", data=tmp_path / "nfd.conllu")
    assert depgen("parse", tmp_path / "a", TREEBANK) == depgen("parse", tmp_path / "b", TREEBANK)


@pytest.mark.parametrize("preset", ["fast", "biaffine"])
def test_spacy_train_takes_the_same_config(preset, depgen, tmp_path):
    config = CONFIGS / "biaffine.cfg"  # which is written out whole
    if preset == "fast":
        depgen("config", preset, "--output", config := tmp_path / "own.cfg")
    paths = ["--paths.train", TREEBANK, "--paths.dev", TREEBANK, "--nlp.lang", "xx"]
    command = [sys.executable, "-m", "spacy", "train", config, "--output", tmp_path, *paths]
    subprocess.run(command, check=True, capture_output=True)
    assert spacy.load(tmp_path / "model-last")("Le chat dort.")[1].dep_ == "nsubj"


def test_a_treebank_keeps_its_words_and_comments_and_nothing_else(depgen, tmp_path):
    sentences = list(formats.read(TREEBANK))
    for word in (word for sentence in sentences for word in sentence.words):
        word.lemma, word.upos, word.head, word.deprel, word.deps = "x", "X", None, "_", "_"
    formats.write(sentences, tmp_path / "blank")
    assert depgen("parse", "fr", tmp_path / "blank") == depgen("parse", "fr", TREEBANK)
    depgen("parse", "fr", TREEBANK, "--output", tmp_path / "out.gz")
    for before, after in zip(sentences, formats.read(tmp_path / "out.gz"), strict=True):
        assert (after.comments, after.tokens()) == (before.comments, before.tokens())
        assert after.has_tree and not after.has_graph


def test_an_unparsed_conll_file_gets_a_row_per_arc(depgen, tmp_path):
    train(depgen, "swap", tmp_path / "model", "--training.max_epochs", 30, "--dev", TREEBANK)
    rows = (
        f"{i}\t{w}\t_\t_\t_\t_\t_\t_\t_\t_\n"
        for i, w in enumerate("Paul chante et danse .".split(), 1)
    )
    (tmp_path / "in.conll").write_text("".join(rows))
    output = depgen("parse", tmp_path / "model", tmp_path / "in.conll")
    assert [row.split("\t")[6] for row in output.splitlines() if row.startswith("1\t")] == [
        "2",
        "4",
    ]
    assert spacy.load(tmp_path / "model").config["components"]["parser"]["acyclic"] is True


def test_an_auxiliary_pipeline_is_saved_with_the_parser(depgen, tmp_path):
    train(depgen, "swap", tmp_path / "model", "--auxiliary", "fr", "--lang", "fr")
    nlp = spacy.load(tmp_path / "model")
    assert nlp.pipe_names == ["tagger", "auxiliary_parser", "parser"]
    assert len(nlp("Le chat dort.")._.graph) >= 4


@pytest.mark.parametrize(
    "arguments, cause",
    [
        (["--lang", "zz"], "no language 'zz'"),
        (["--colour"], "No such option: --colour"),
        (["--trainig.seed", 1], "the config's sections are"),
        (["--components.parser.beam", "wide"], "beam"),
        (["--dev", "missing.conllu"], "missing.conllu: No such file"),
        (["--vectors", "fr"], "for the neural presets"),
    ],
)
def test_a_failed_training_says_why_and_leaves_nothing(arguments, cause, depgen, tmp_path):
    assert cause in train(depgen, "fast", tmp_path / "model", *arguments, fails=True)
    assert not list(tmp_path.iterdir())


def test_training_replaces_only_a_pipeline(depgen, tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    assert "is not a pipeline" in train(depgen, "fast", tmp_path, fails=True)
    train(depgen, "fast", tmp_path / "model")
    (tmp_path / "notes.txt").rename(tmp_path / "model" / "notes.txt")
    train(depgen, "graph1", tmp_path / "model")
    assert (tmp_path / "model" / "notes.txt").read_text() == "mine"
    assert spacy.load(tmp_path / "model").get_pipe_meta("parser").factory == "depgen_graph_parser"


def test_parse_errors(depgen):
    assert "Cannot load the pipeline 'nowhere'" in depgen("parse", "nowhere", TREEBANK, fails=True)
    assert "needs a treebank" in depgen(
        "parse", "fr", "-", "--gold-tags", input="Le chat.", fails=True
    )
    assert depgen("parse", "fr", "-", input="") == ""


def test_as_a_spacy_command_into_a_pipe_that_closes(tmp_path):
    (tmp_path / "text").write_text("Le chat dort. " * 20_000)
    command = [sys.executable, "-m", "spacy", "depgen", "parse", "fr", tmp_path / "text"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline() == b"# sent_id = 1\n"
        process.stdout.close()
        assert process.stderr.read() == b"" and process.wait() == 0


def test_probe(depgen, tmp_path):
    scores = json.loads(depgen("probe", "fr", TREEBANK, TREEBANK, "--json"))
    assert list(scores) == ["embeddings", "layer 1", "layer 2", "layer 3"]
    assert scores["layer 1"] == {"all": 100}  # these are the classifier's own training words
    assert "new words" in depgen("probe", "fr", TREEBANK)
    train(depgen, "fast", tmp_path / "model")
    assert "no neural parser" in depgen("probe", tmp_path / "model", TREEBANK, fails=True)


def test_evaluate_tells_how_to_score_a_pipeline(depgen, tmp_path):
    spacy.blank("fr").to_disk(tmp_path / "model")
    assert "depgen parse" in depgen("evaluate", tmp_path / "model", TREEBANK, fails=True)
