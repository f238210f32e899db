"""The projects and the scripts that they run fit together."""

import importlib
import lzma
import os
import random
import re
import shlex
import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest
import srsly
from tiny_encoder import tiny_encoder
from weasel.util import substitute_project_variables

import spacy_depgen
from pipelines import ROLES
from spacy_depgen import formats
from spacy_depgen.training.preset_files import load_preset

ROOT = Path(__file__).parent.parent
FOLDERS = ("tools", "benchmarks", "experiments", "pipelines")
SCRIPTS = sorted(path for folder in FOLDERS for path in (ROOT / folder).rglob("*.py"))
HOMES = [
    ROOT,
    *sorted(x.parent for folder in FOLDERS for x in (ROOT / folder).rglob("project.yml")),
]
RELEASED = (Path(__file__).parent / "stored" / "project-names.txt").read_text().split()


@cache
def project(home):
    return substitute_project_variables(srsly.read_yaml(home / "project.yml"))


def names(home):
    return {*project(home).get("workflows", ()), *(x["name"] for x in project(home)["commands"])}


def test_every_released_name_still_runs_from_the_root():
    assert set(RELEASED) <= names(ROOT)


@pytest.mark.parametrize("home", HOMES, ids=lambda path: path.name if path != ROOT else "root")
def test_a_projects_commands_exist(home):
    assert all(set(steps) <= names(home) for steps in project(home).get("workflows", {}).values())
    for command in project(home)["commands"]:
        sources = [x for x in command.get("deps", ()) if x.endswith((".py", ".cfg"))]
        for line in command["script"]:
            words = shlex.split(line)
            assert "'" not in line  # which Windows would pass on
            sources += [x for x in words if x.endswith((".py", ".cfg")) and "corpus/" not in x]
            assert words[2:5] != ["spacy", "project", "run"]  # which would lose --force
            if words[1].endswith("run_in.py"):
                assert words[2] in names((home / words[3]).resolve()), line
        assert all((home / path).exists() for path in sources), sources
    assert all(load_preset(str(path))["components"] for path in home.glob("*.cfg") if home != ROOT)


def test_the_docs_name_real_commands():
    known = set().union(*map(names, HOMES))
    for page in [*ROOT.glob("docs/*.md"), *ROOT.glob("spacy_depgen/pipelines/*/README.md")]:
        named = re.findall(r"spacy project run ([a-z-]+)", page.read_text("utf-8"))
        assert set(named) <= known, page


@pytest.mark.parametrize("path", SCRIPTS, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_a_script_finds_what_it_imports(path, monkeypatch):
    monkeypatch.syspath_prepend(path.parent)
    monkeypatch.delitem(sys.modules, path.stem, raising=False)
    optional = r"^(?:from|import) (matplotlib|opencc|torch|ufal)\b"
    text = path.read_text("utf-8").replace("spacy_depgen.neural.embeddings.pretrained", "torch")
    for library in re.findall(optional, text, re.M):
        pytest.importorskip(library, exc_type=ImportError)
    assert importlib.import_module(path.stem).__doc__


@pytest.fixture
def clone(tmp_path):
    """The English recipe, with a folder of data that is yet to be filled."""
    for folder in ("tools", "pipelines/en", "pipelines/en-trf"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    for script in ROOT.glob("pipelines/*.py"):
        shutil.copy(script, tmp_path / "pipelines")
    shutil.copytree(ROOT / "configs/parts", tmp_path / "configs/parts")
    (tmp_path / "assets").mkdir()
    shutil.copy(ROOT / "assets/data.yml", tmp_path / "assets")
    return tmp_path


def run(clone, *arguments):
    """With a `depgen` of this very Python, which need not be the one that installed the package."""
    (command := clone / "depgen").write_text(
        f"#!{sys.executable}\nfrom spacy_depgen_plugin.command import main\nmain()"
    )
    command.chmod(0o755)
    path = os.pathsep.join([str(clone), os.environ["PATH"]])
    settings = {**os.environ, "DEPGEN_DATA": str(clone / "data"), "PATH": path}
    line = [sys.executable, *map(str, arguments)]
    return subprocess.run(line, cwd=clone, env=settings, capture_output=True, text=True)


def test_a_wrong_checksum_stops_the_recipe_and_removes_the_file(clone):
    name = "fr_sequoia/fr_sequoia-ud-dev.conllu"
    (clone / "data/fr_sequoia").mkdir(parents=True)
    (clone / "data" / name).write_text("damaged")
    result = run(clone, "tools/fetch_data.py", name)
    assert result.returncode and "checksum" in result.stderr
    assert not (clone / "assets" / name).exists()


def toy_data(clone):
    folders = srsly.read_yaml(clone / "assets/data.yml")
    choose = random.Random(0).choice
    raw = "".join(f"The {choose(['jury', 'bank'])} bought a farm.\n\n" for _ in range(200))
    wordnet = {"index.verb": "buy v\n", "verb.exc": "bought buy\n"}
    names = ""
    for sentence in formats.read(ROLES):
        for number, word in enumerate(sentence.words, 1):
            names += f"{number}\t{word.form}\t{'B-PER' if number == 1 else 'O'}\t-\t-\n"
        names += "\n"
    for folder in ("en_propbank", "en_gum_open", "en_uner", "wordnet", "raw_open"):
        for name, entry in folders[folder]["files"].items():
            (path := clone / "assets" / folder / name).parent.mkdir(parents=True, exist_ok=True)
            text = ROLES.read_text("utf-8") if "conllu" in name else wordnet.get(path.name, "")
            text = names if folder == "en_uner" else text
            path.write_bytes(lzma.compress(raw.encode()) if name.endswith("xz") else text.encode())
            entry.pop("checksum", None)
    srsly.write_yaml(clone / "assets/data.yml", folders)


def test_a_recipe_runs_from_end_to_end_with_a_toy_transformer(clone):
    pytest.importorskip("torch", exc_type=ImportError)
    toy_data(clone)
    for path in (clone / "pipelines").glob("*/*.cfg"):
        text = path.read_text().replace("FacebookAI/roberta-base", tiny_encoder())
        text = re.sub(
            r"max_steps = [1-9]\d*", "max_steps = 20", text.replace("[3, 5, 7, 9, 11]", "[1]")
        )
        text = re.sub(r"revision = .*\n", "", text).replace("max_epochs = 24", "max_epochs = 2")
        path.write_text(text.replace("384", "32"))
    # So that the package's own pipeline is not replaced.
    ship = clone / "tools/ship.py"
    ship.write_text(ship.read_text().replace("\nROOT = ", "\nPIPELINES = ASSETS.parent\nROOT = "))
    sizes = "--vars.words", 900, "--vars.further_words", 900, "--vars.further_steps", 5
    sizes += "--vars.generated", 30, "--vars.workers", 1
    sizes += "--vars.sentence_steps", 5, "--vars.teacher", "../../training/en-teacher"
    for workflow in ("up-to-teacher", "all"):
        result = run(clone, "-m", "spacy", "project", "run", workflow, "pipelines/en", *sizes)
        assert result.returncode == 0, result.stdout[-2000:] + result.stderr[-2000:]
    assert set(spacy_depgen.load(clone / "en").get_pipe("parser").heads) >= {"names", "sentences"}
    assert (
        "raw_open/en/novels.txt.xz"
        in srsly.read_json(clone / "pipelines/en/provenance.json")["inputs"]
    )
