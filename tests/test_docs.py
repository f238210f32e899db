"""The examples in the README and the docs run, and their links lead somewhere."""

import doctest
import importlib
import inspect
import lzma
import pkgutil
import random
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import spacy
from thinc.api import Config
from tiny_encoder import tiny_encoder

import spacy_depgen
from pipelines import ROLES, TREEBANK
from spacy_depgen.adaptation import teacher, voting

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]

BRIEFLY = {
    "train": ["--training.max_epochs", "2"],
    "adapt": ["--words", "2000"],
    "distill": ["--words", "2000", "--training.max_steps", "5"],
}


def blocks(language):
    return [
        pytest.param(code, id=f"{page.stem}-{number}")
        for page in PAGES
        for number, code in enumerate(
            re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.S)
        )
    ]


@pytest.mark.parametrize("code", blocks("python"))
def test_python_examples(code, tmp_path, monkeypatch):
    for peer in re.findall(r"\w+_core_\w+", code):
        pytest.importorskip(peer)
    (tmp_path / "assets").symlink_to(ROOT / "assets")
    monkeypatch.chdir(tmp_path)
    exec(code, {})


@pytest.mark.parametrize("path", re.findall(r"^::: (.*)", (ROOT / "docs/api.md").read_text(), re.M))
def test_docstring_examples(path, tmp_path, monkeypatch):
    (tmp_path / "assets").symlink_to(ROOT / "assets")
    monkeypatch.chdir(tmp_path)
    importlib.import_module("spacy_depgen.formats")
    named = pkgutil.resolve_name(path)
    names = vars(inspect.getmodule(named)) | {"spacy_depgen": spacy_depgen}
    results = [
        doctest.DocTestRunner().run(x) for x in doctest.DocTestFinder().find(named, globs=names)
    ]
    assert sum(result.attempted for result in results)
    assert not any(result.failed for result in results)


def test_figures_are_those_measured():
    subprocess.run([sys.executable, ROOT / "tools/update_figures.py", "--check"], check=True)


@pytest.mark.parametrize("code", blocks("ini"))
def test_config_examples(code):
    ((name, settings),) = Config().from_str(f"[components]\n{code}")["components"].items()
    nlp = spacy.blank("xx")
    nlp.add_pipe(settings.pop("factory"), name, config=settings)
    assert nlp.pipe_names == [name]


def commands(page):
    """Each `depgen` line of the page: the text that is piped in, and the arguments."""
    code = "".join(re.findall(r"```sh\n(.*?)```", page.read_text("utf-8"), re.S))
    lines = re.findall(r'^ *(?:echo "(.*)" \| )?depgen (.*)', code, re.M)
    return [(text, shlex.split(line, comments=True)) for text, line in lines]


@pytest.fixture
def users_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for part in ("train", "dev", "test"):
        shutil.copy(TREEBANK, f"{part}.conllu")
    shutil.copy(ROLES, "roles.conllup")
    choose, nouns = random.Random(0).choice, ["avocat", "ministre", "président", "médecin"]
    verbs = ["regarde", "défend", "écoute"]
    text = "".join(
        f"Un {choose(nouns)} {choose(verbs)} un {choose(nouns)}.\n\n" for _ in range(900)
    )
    for name in ("text.txt.xz", "wiki.txt.xz", "leaflets/one.txt.xz", "corpus/news/one.txt.xz"):
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_bytes(lzma.compress(text.encode()))


@pytest.mark.parametrize("page", list(filter(commands, PAGES)), ids=lambda page: page.name)
def test_commands(page, depgen, users_files, monkeypatch):
    monkeypatch.setattr(teacher, "EPOCHS", 2)
    monkeypatch.setattr(voting, "TREE_VOTERS", ("graph1", "fast"))
    for text, arguments in commands(page):
        if any(word.rstrip(".").isupper() for word in arguments):  # a synopsis
            options = set(re.findall(r"--[a-z-]+\b(?!\.)", " ".join(arguments)))
            assert options <= set(re.findall(r"--[a-z-]+", depgen(arguments[0], "--help")))
        else:  # tests/cli/ starts the Ray cluster
            arguments = ["local" if word == "ray" else word for word in arguments]
            # A transformer would take minutes to teach, so its small pipeline stands in.
            arguments = [word.removesuffix("-trf") for word in arguments]
            if "--encoder" in arguments:
                pytest.importorskip("torch", exc_type=ImportError)
                arguments[arguments.index("--encoder") + 1] = tiny_encoder()
            depgen(*arguments, *BRIEFLY.get(arguments[0], ()), input=text)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
            assert anchor in [
                re.sub(r"[^\w -]", "", x.lower()).replace(" ", "-") for x in headings
            ], anchor
