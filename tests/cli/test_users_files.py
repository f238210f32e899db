"""Commands lose nothing and misread nothing."""

import gzip
import json
import os
import shutil
import signal
import struct
import subprocess
import sys
import time

import pytest
from spacy.tokens import DocBin
from spacy.vocab import Vocab

from pipelines import TREEBANK
from spacy_depgen.formats.source import Source
from spacy_depgen.lexical.vectors import WordVectors
from spacy_depgen.running.processes import cpu_quota

pytestmark = pytest.mark.usefixtures("frozen")


@pytest.fixture(autouse=True)
def in_a_folder(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)


def saved(name, text):
    with open(name, "wb") as stream:
        stream.write(text.encode() if isinstance(text, str) else text)
    return name


@pytest.mark.parametrize("given", ["in/gold.conllu", "link.conllu", "hard.conllu", "in", "in/*"])
def test_working_in_place_keeps_the_old_file(given, depgen, tmp_path):
    os.mkdir("in")
    shutil.copy(TREEBANK, "in/gold.conllu")
    os.symlink("in/gold.conllu", "link.conllu")
    os.link("in/gold.conllu", "hard.conllu")
    depgen("parse", "fr", given, "-o", "in/gold.conllu")
    assert (tmp_path / "in/gold.conllu.bak").read_bytes() == TREEBANK.read_bytes()
    depgen("convert", "in/gold.conllu", "in/gold.conllu")
    assert sorted(os.listdir("in")) == ["gold.conllu", "gold.conllu.2.bak", "gold.conllu.bak"]


@pytest.mark.parametrize(
    "command",
    ["show gold -o gold", "evaluate gold gold --report gold", "lexicon thesaurus fr . -o gold"],
)
def test_other_commands_refuse_to_replace_an_input(command, depgen, tmp_path):
    shutil.copy(TREEBANK, "gold")
    assert "would replace the input" in depgen(*command.split(), fails=True)
    assert (tmp_path / "gold").read_bytes() == TREEBANK.read_bytes()


TABLES = {
    "a.jsonl": '{"id": "x", "text": "Le caf\\u00e9, \\"chaud\\"."}\n\n{"text": "Il\\npleut."}',
    "a.csv": 'id,text\nx,"Le café, ""chaud""."\n,"Il\npleut."\n',
    "b.csv": '\ufeffsep=;\r\nExport;\r\nID; Text \r\nx;"Le café, ""chaud""."\r\n;\r\n;"Il\npleut."',
    "a.tsv": 'text\tid\nLe café, "chaud".\tx\n"Il\npleut."\t\n',
    "unnamed": 'id,text\nx,"Le café, ""chaud""."\n,"Il\npleut."\n',
}


@pytest.mark.parametrize("name", TABLES)
def test_tables(name):
    records = list(Source(saved(name, TABLES[name])).records())
    assert [(r.id, r) for r in records] == [("x", 'Le café, "chaud".'), ("2", "Il\npleut.")]


def test_records_keep_their_ids_and_fields(depgen):
    saved("a.csv", "id,body,tokens\n7,Il dort. Tu lis.,two\n8,,none\n")
    assert "--text-field" in depgen("parse", "fr", "a.csv", fails=True)
    printed = depgen("parse", "fr", "a.csv", "--text-field", "body")
    assert printed.startswith("# newdoc id = 7\n# sent_id = 1\n# text = Il dort.\n")
    depgen("parse", "fr", "a.csv", "--text-field", "body", "-o", "out.jsonl")
    with open("out.jsonl", encoding="utf-8") as stream:
        first, empty = map(json.loads, stream)
    assert (first["id"], first["input_tokens"], empty["tokens"]) == ("7", "two", [])
    token = first["tokens"][3]
    assert (first["body"][token["start"] : token["end"]], token["head"]) == ("Tu", 4)
    assert first["sents"] == [{"start": 0, "end": 8}, {"start": 9, "end": 16}]


@pytest.mark.parametrize(
    "content, message",
    [
        (b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n", "this is a PDF"),
        (b"PK\x03\x04\x14\x00\x06\x00", "DOCX"),
        ("Il\tPRON\t2\tnsubj\ndort\tVERB\t0\troot\n", "Malt-TAB"),
        ("a\tb\nc\td\n", "a table of 2 columns"),
        ('[{"text": "Il dort."}]', "this is JSON"),
        ('{"text": "Il dort."}\n{"text": oops}', "line 2: not JSON"),
        ("id,text\n1,Il dort, dit-il.\n", "line 2: 3 cells"),
    ],
)
def test_what_cannot_be_read_is_named(content, message, depgen):
    assert message in depgen("parse", "fr", saved("file", content), fails=True)
    if isinstance(content, str):
        assert "# text" in depgen("parse", "fr", "file", "--input-format", "text")


def test_a_stray_zero_byte_is_not_taken_for_utf16(depgen):
    table = saved("a.csv", "id,text\n1,Il dort là.\0\n2,Tu lis.\n")
    assert "line 2: a zero byte" in depgen("parse", "fr", table, fails=True)


def test_the_suffix_chooses_the_format_or_is_refused(depgen):
    saved("text.txt", "Il va au lit.")
    for name in ("x.sdp", "x.conll", "x.spacy", "x.out"):
        depgen("parse", "fr", "text.txt", "-o", name)
    assert [Source(f"x.{x}").format for x in ("sdp", "conll", "out")] == [
        "sdp2015",
        "conllx",
        "conllu",
    ]
    assert [doc.text for doc in DocBin().from_disk("x.spacy").get_docs(Vocab())] == [
        "Il va au lit."
    ]
    assert "#" not in depgen("parse", "fr", "text.txt", "--format", "semeval16")
    assert "cannot write a .png" in depgen("show", "x.out", "-o", "x.png", fails=True)
    assert "cannot write a .xlsx" in depgen("parse", "fr", "text.txt", "-o", "x.xlsx", fails=True)


def test_compressed_binary_vectors():
    content = b"1 2\nchat " + struct.pack("<2f", 1, 2) + b"\n"
    vectors = WordVectors.load(saved("v.bin.gz", gzip.compress(content)), 10)
    assert (vectors.keys, vectors.data.tolist()) == (["chat"], [[1, 2]])


@pytest.mark.parametrize(
    "files, cores",
    [
        ({"cpu.max": "150000 100000"}, 2),
        ({"cpu.max": "max 100000"}, None),
        ({"cpu/cpu.cfs_quota_us": "400000\n", "cpu/cpu.cfs_period_us": "100000\n"}, 4),
        ({"cpu/cpu.cfs_quota_us": "-1\n", "cpu/cpu.cfs_period_us": "100000\n"}, None),
    ],
)
def test_a_containers_quota(files, cores, tmp_path):
    os.mkdir("cpu")
    for name, text in files.items():
        saved(name, text)
    assert cpu_quota(tmp_path) == cores


def command(*arguments, **options):
    start = "from spacy_depgen_plugin.command import main; main()"
    return subprocess.Popen([sys.executable, "-c", start, *arguments], **options)


def test_sigterm_leaves_no_partial_file():
    os.mkfifo("endless")
    child = command("parse", "fr", "endless", "--workers", "1", "-o", "out.conllu")
    with open("endless", "w") as stream:
        print("Il dort.\n\n" * 30_000, file=stream, flush=True)
        while child.poll() is None and len(os.listdir()) < 2:
            time.sleep(0.05)
        child.terminate()
        assert child.wait() == 128 + signal.SIGTERM and os.listdir() == ["endless"]


def test_a_closed_standard_output_is_no_error_with_an_output_file():
    child = command("convert", TREEBANK, "out.conllu", preexec_fn=lambda: os.close(1))
    assert child.wait() == 0 and os.listdir() == ["out.conllu"]


def test_a_full_disk_leaves_no_truncated_backup(depgen, monkeypatch):
    def half_copy(source, target):
        saved(target, "half")
        raise OSError("No space left on device")

    shutil.copy(TREEBANK, "gold.conllu")
    monkeypatch.setattr(shutil, "copy2", half_copy)
    assert "No space" in depgen("convert", "gold.conllu", "gold.conllu", fails=True)
    assert os.listdir() == ["gold.conllu"]


def test_a_tree_is_not_passed_off_as_a_graph(depgen, monkeypatch):
    shown = []
    monkeypatch.setattr("spacy_depgen.cli.outputs.warnings.warn", lambda x, **_: shown.append(x))
    depgen("parse", "fr", saved("a.txt", "Il dort."), "--format", "semeval16")
    assert shown == ["There is no semantic graph, so the syntactic tree is written as semeval16."]
