"""What programs written against earlier releases do."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
import spacy

import spacy_depgen
from pipelines import TREEBANK

ROOT = Path(__file__).parents[2]
CONFIGS = (
    "arc-eager arc-standard biaffine compact fast graph1 graph2 graph3 graph4 joint semantic "
    "joint-transformer semantic-transformer stackptr swap transformer two-list"
).split()


def test_the_generated_files_are_current():
    subprocess.run([sys.executable, ROOT / "tools/update_generated.py", "--check"], check=True)


@pytest.mark.parametrize("name", [x.replace("transformer", "trf") for x in CONFIGS])
def test_each_released_config_is_whole(name):
    path = ROOT / "configs" / f"{name.replace('trf', 'transformer')}.cfg"
    config = spacy.util.load_config(path, overrides={"nlp.lang": "fr"})
    assert "parser" in spacy.util.load_model_from_config(config, auto_fill=True).pipe_names
    assert {"train", "dev"} <= set(config["corpora"]) and "batcher" in config["training"]


def test_a_workflow_takes_variables():
    command = "-m", "spacy", "project", "run", "fast", ".", "--vars.fr", "my/treebank", "--dry"
    assert b"my/treebank" in subprocess.check_output([sys.executable, *command], cwd=ROOT)


@pytest.mark.parametrize(
    "name, key, value",
    [("fr", "tags", True), ("fr", "projective", True), ("fr-deep", "linear_weight", 0.0)],
)
def test_shipped_pipelines_take_their_released_settings(name, key, value):
    assert spacy_depgen.load(name, config={f"components.parser.{key}": value})("Il dort.")[1].pos_


def test_a_programs_own_extension_stays():
    code = (
        "from spacy.tokens import Doc; Doc.set_extension('events', default=None);"
        "import spacy_depgen; doc = spacy_depgen.load('fr')('Il dort.');"
        "doc._.events = ['mine']; print(doc._.events)"
    )
    assert subprocess.check_output([sys.executable, "-c", code]).strip() == b"['mine']"


def test_a_host_that_gains_labels_loads_again_and_names_our_licence(depgen, tmp_path):
    nlp = spacy.blank("fr")
    nlp.add_pipe("depgen").add_label("nsubj:mine")
    nlp.to_disk(tmp_path / "host")
    (treebank := tmp_path / "a.conllu").write_text(
        TREEBANK.read_text("utf-8").replace("\tobj\t", "\tobj:mine\t"), "utf-8"
    )
    steps = "--training.max_steps", 1, "--workers", 1
    depgen("train", "--from", tmp_path / "host", treebank, "-o", tmp_path / "mine", *steps)
    trained = spacy.load(tmp_path / "mine")
    assert {"nsubj:mine", "obj:mine"} <= set(trained.get_pipe("depgen").labels)
    assert trained("Il dort.")[0].dep_ and "CC BY-SA" in json.dumps(trained.meta)
