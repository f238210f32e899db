"""Many files, several workers and a Ray cluster all give what one process gives."""

import gzip
import multiprocessing
import os
import re
import signal
import subprocess
import sys
from functools import partial

import pytest

from pipelines import TEXT, TREEBANK
from spacy_depgen import DepgenError
from spacy_depgen.errors import LongSentenceWarning
from spacy_depgen.running import parsing
from spacy_depgen.running.engine import Engine

PARAGRAPHS = [f"Paul lit {number} journaux du soir. Le chat dort." for number in range(60)]


@pytest.fixture(autouse=True)
def small_batches(monkeypatch):
    monkeypatch.setattr(parsing, "BATCH_WORDS", 40)


@pytest.fixture
def corpus(tmp_path):
    (tmp_path / "texts" / "b [2]").mkdir(parents=True)
    (tmp_path / "texts" / "a.txt").write_text("\n\n".join(PARAGRAPHS[:20]))
    (tmp_path / "texts" / "b [2]" / "c.txt").write_text("\n\n".join(PARAGRAPHS[20:40]))
    (tmp_path / "texts" / "d.gz").write_bytes(gzip.compress("\n\n".join(PARAGRAPHS[40:]).encode()))
    (tmp_path / "texts" / "empty.txt").touch()
    (tmp_path / "texts" / ".DS_Store").write_bytes(b"\0\0\1")
    (tmp_path / "whole.txt").write_text("\n\n".join(PARAGRAPHS))
    return tmp_path


def test_folders_globs_and_workers_give_the_one_files_output(depgen, corpus):
    def unnamed(text):
        return re.sub(r"# \w+ = .*\.(txt|gz)\n", "", text)

    whole = depgen("parse", "fr", corpus / "whole.txt", "--workers", 1)
    expected = depgen("parse", "fr", corpus / "texts", "--workers", 3)
    assert unnamed(expected) == unnamed(whole) and "d.gz" in expected
    assert "# sent_id = 120\n" in expected and "# sent_id = 121\n" not in expected
    overlapping = corpus / "texts/**/*.txt", corpus / "texts/*"
    assert depgen("parse", "fr", *overlapping, "--workers", 2) == expected
    for _ in range(2):  # the second run must not read the first one's output
        depgen("parse", "fr", corpus / "texts", "--output", corpus / "texts/out.conllu")
        assert (corpus / "texts/out.conllu").read_text("utf-8") == expected


@pytest.mark.parametrize("command", [["thesaurus", "--min-count", 2], ["vectors"]])
def test_lexicons_do_not_depend_on_the_workers(command, depgen, corpus):
    (corpus / "texts/more.txt").write_text(f"{TEXT} Paul lit un livre du soir.\n\n" * 3)
    results = []
    for workers in (1, 2):
        output = corpus / f"by-{workers}"
        depgen("lexicon", *command, "fr", corpus / "texts", "-o", output, "--workers", workers)
        results.append((output / "vocab/vectors" if output.is_dir() else output).read_bytes())
    assert results[0] == results[1]


def test_errors_name_their_cause(depgen, corpus):
    assert "*.xml: No such file" in depgen("parse", "fr", corpus / "*.xml", fails=True)
    assert "Unknown engine" in depgen("parse", "fr", TREEBANK, "--engine", "spark", fails=True)
    depgen("convert", TREEBANK, corpus / "graphs.sdp")
    assert "--format" in depgen("parse", "fr", TREEBANK, corpus / "graphs.sdp", fails=True)
    (corpus / "texts/z.txt").write_bytes(b"caf\xe9")
    error = depgen("parse", "fr", corpus / "texts", "-o", corpus / "out", fails=True)
    assert "z.txt, line 1" in error and not (corpus / "out").exists()


def lengths(nlp, text):
    if text == "die":
        os.kill(os.getpid(), signal.SIGKILL)
    if text == "interrupt":
        os.kill(os.getppid(), signal.SIGINT)
        signal.pause()  # a batch that never ends
    if text == "bad":
        raise DepgenError("a bad batch")
    return len(nlp(text))


def test_what_happens_in_a_worker_reaches_the_user(french):
    run = partial(Engine(workers=2).map, lengths, french)
    with pytest.warns(LongSentenceWarning):
        assert list(run(["Oui", "chat " * 600])) == [1, 600]
    with pytest.raises(DepgenError, match="a bad batch"):
        list(run(["Oui", "bad"]))
    with pytest.raises(DepgenError, match="worker process died"):
        list(run(["Oui", "die", "Non"]))


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
def test_ctrl_c_does_not_wait_for_the_workers_batches(french):
    before = set(multiprocessing.active_children())
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)  # a runner may ignore it
    try:
        with pytest.raises(KeyboardInterrupt):
            list(Engine(workers=2).map(lengths, french, ["Oui", "Non", "interrupt"]))
    finally:
        signal.signal(signal.SIGINT, handler)
    assert set(multiprocessing.active_children()) <= before


def test_only_a_few_batches_are_read_ahead(french):
    source = iter(["Oui"] * 100)
    results = Engine(workers=2).map(lengths, french, source)
    assert next(results) == 1 and len(list(source)) > 90
    results.close()


RAY_SESSION = """
import os, signal, sys
from pathlib import Path

import ray
from spacy_depgen.running import parsing
from spacy_depgen.cli import app

folder = Path(sys.argv[1])

def dying_once(nlp, items, **settings):
    from spacy_depgen.running.rendering import render_batch

    result = render_batch(nlp, items, **settings)
    if any(" 31 " in item for item in items) and not (folder / "killed").exists():
        (folder / "killed").write_text(str(os.getpid()))
        os.kill(os.getpid(), signal.SIGKILL)
    return result

def depgen(*arguments):
    app([*map(str, arguments), "--engine", "ray"], standalone_mode=False)

ray.init(address="local", num_cpus=2, include_dashboard=False, object_store_memory=100 * 2**20)
assert ray.util.get_node_ip_address() == "127.0.0.1"
parsing.BATCH_WORDS, sys.modules["spacy_depgen.cli.parse"].render_batch = 40, dying_once
depgen("parse", "fr", folder / "texts", "-o", folder / "out.conllu")
depgen("lexicon", "vectors", "fr", folder / "texts", "-o", folder / "on-ray")
"""


@pytest.fixture
def loopback_ray(tmp_path):
    """The environment for a Ray that contacts nothing outside this machine."""
    pytest.importorskip("ray")
    # Without this file, Ray asks the cloud providers' metadata services where it runs.
    (tmp_path / "ray_bootstrap_config.yaml").write_text("{}")
    settings = {"RAY_USAGE_STATS_ENABLED": "0", "RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER": "0"}
    settings["RAY_worker_niceness"] = "0"  # or its workers starve on a busy machine
    kept = {name: value for name, value in os.environ.items() if not name.startswith("RAY_")}
    return {**kept, **settings, "HOME": str(tmp_path)}


def test_ray_loses_and_doubles_nothing_when_a_worker_is_killed(depgen, corpus, loopback_ray):
    command = [sys.executable, "-c", RAY_SESSION, corpus]
    subprocess.run(command, env=loopback_ray, check=True, timeout=300)
    assert (corpus / "killed").exists()
    assert (corpus / "out.conllu").read_text("utf-8") == depgen("parse", "fr", corpus / "texts")
    depgen("lexicon", "vectors", "fr", corpus / "texts", "-o", corpus / "here")
    assert len({(corpus / name / "vocab/vectors").read_bytes() for name in ("on-ray", "here")}) == 1


def test_ray_without_a_cluster_says_so(tmp_path, loopback_ray):
    command = [sys.executable, "-m", "spacy", "depgen", "parse", "fr", TREEBANK, "--engine", "ray"]
    environment = {**loopback_ray, "RAY_TMPDIR": str(tmp_path)}
    result = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=300)
    assert result.returncode == 1 and "no Ray cluster" in result.stderr
