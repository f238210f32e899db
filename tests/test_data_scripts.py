"""The list of data is complete, and its scripts do their jobs on tiny inputs."""

import hashlib
import importlib
import json
import lzma
import os
import re
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest
import srsly

TOOLS = Path(__file__).parent.parent / "tools"
PINNED = (
    r"https://(raw\.githubusercontent\.com/[^/]+/[^/]+|github\.com/[^/]+/[^/]+/tree)/[0-9a-f]{40}/.+"
    r"|https://[^/]+/packages/../../[0-9a-f]{60}/.+"
)


@pytest.fixture
def fetch_data(monkeypatch):
    monkeypatch.syspath_prepend(TOOLS)
    monkeypatch.delenv("DEPGEN_DATA", raising=False)
    return importlib.import_module("fetch_data")


@pytest.fixture
def script(monkeypatch):
    monkeypatch.syspath_prepend(TOOLS / "data")
    return importlib.import_module


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def conllu(sent_id, words):
    """From words such as `dogs/2/nsubj`."""
    rows = (
        f"{number}\t{form}\t_\tX\t_\t_\t{head}\t{label}\t_\t_\n"
        for number, (form, head, label) in enumerate((x.split("/") for x in words.split()), 1)
    )
    return f"# sent_id = {sent_id}\n{''.join(rows)}\n"


def test_every_file_has_pinned_sources_and_every_gold_file_a_checksum(fetch_data):
    for path, entry in fetch_data.listed().items():
        name = path.relative_to(fetch_data.ASSETS).as_posix()
        if name.startswith("raw/"):  # which no shipped pipeline reads
            continue
        sources = fetch_data.sources_of(entry)
        assert sources and all(re.fullmatch(PINNED, x) for x in sources), name
        assert "url" in entry or (TOOLS / "data" / entry["made_by"]).is_file(), name
        if not name.startswith(("raw_open/", "zh_semeval16/train/")):
            assert re.fullmatch("[0-9a-f]{32}", entry["checksum"]), name


def test_every_raw_file_has_a_reader_and_leaves_out_listed_treebanks(fetch_data, script):
    raw, everything = fetch_data.listed(["raw_open"]), fetch_data.listed()
    kinds = {f"{path.parent.name}/{path.name.removesuffix('.txt.xz')}" for path in raw}
    assert kinds == set(script("raw_text").KINDS)
    assert all(fetch_data.ASSETS / x in everything for y in raw.values() for x in y["without"])


def test_a_third_partys_copy_is_not_credited_to_the_official_address(fetch_data):
    (entry,) = fetch_data.listed(["zh_gsdsimp/zh_gsdsimp-ud-train"]).values()
    assert "UniversalDependencies" not in " ".join([entry["source"], *fetch_data.sources_of(entry)])


@pytest.mark.parametrize("key", ["checksum", "other_checksum"])
def test_a_missing_file_is_made_from_its_inputs(key, fetch_data, tmp_path, monkeypatch):
    sentence, address = conllu("GSD_fr-ud-train_1", "Qui/0/root"), "https://example.org/fib"
    expected = sentence.replace("GSD_", "").encode()
    entry = {"made_by": "gsd_questions.py", "inputs": ["a/fib"], "checksum": "0"}
    entry[key] = hashlib.md5(expected).hexdigest()
    folder = {"source": "", "licence": "", "files": {"fib": {"url": address}, "made": entry}}
    srsly.write_yaml(tmp_path / "data.yml", {"a": folder})
    others = conllu("GSD_fr-ud-dev_1", "Quoi/0/root") + conllu("GSD_fr-ud-train_2", "Où/_/_")
    monkeypatch.setattr(fetch_data, "ASSETS", tmp_path)
    monkeypatch.setattr(fetch_data, "download", lambda _, path: write(path, sentence + others))
    fetch_data.fetch(tmp_path / "a/made", entry)
    assert (tmp_path / "a/made").read_bytes() == expected
    assert fetch_data.sources_of(entry) == [address]


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_a_folder_is_downloaded_as_it_was_at_its_commit(script, tmp_path):
    def git(*words):
        line = ["git", "-c", "user.name=A", "-c", "user.email=a@example.org", *words]
        return subprocess.check_output(line, cwd=tmp_path / "remote", text=True).strip()

    for text in ("old", "new"):
        write(tmp_path / "remote/a/b/file", text)
        for words in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", text]):
            git(*words)
    arguments = (tmp_path / "remote").as_uri(), git("rev-parse", "HEAD~"), "a/b"
    script("downloading").download_folder(*arguments, tmp_path / "got/b")
    assert (tmp_path / "got/b/file").read_text() == "old"
    assert os.listdir(tmp_path / "got") == ["b"]


def test_propbank_is_joined_to_words_that_have_since_been_cut_differently(script, tmp_path):
    cells = ["- (ARG0*", "- *)", "give_up.07 (V*", "- *)", "- (ARGM-TMP*", "- *)"]
    skeleton = "".join(f"doc 0 {n} [WORD] X * - {x}\n" for n, x in enumerate(cells))
    write(tmp_path / "pb/email/00/d.xml.gold_skel", f"{skeleton}\n{skeleton}\n")
    old = "The/2/det dog/3/nsubj gave/0/root up/3/compound at/6/case 5pm/3/obl"
    new = "The/2/det dog/3/nsubj gave/0/root up/3/compound at/7/case 5/7/nummod pm/3/obl"
    write(tmp_path / "old/d.conllu", conllu("email-d-0001", old))
    others = conllu("email-d-0002", "No/0/root") + conllu("email-e-0001", "Yes/0/root")
    treebank = write(tmp_path / "ewt.conllu", conllu("email-d-0001", new) + others)
    text = script("propbank_join").make(None, treebank, tmp_path / "pb", tmp_path / "old")
    rows = [line.split("\t") for line in text.splitlines() if "\t" in line]
    assert [[row[1], *row[10:]] for row in rows if row[10:] != ["_"] * 3] == [
        ["gave", "give_up.07", "ARG0:2|ARGM-TMP:7", "ARG0:1-2|V:3-4|ARGM-TMP:5-7"]
    ]
    assert re.findall("# propbank = (.*)", text) == ["unaligned", "missing"]


def test_a_roleset_keeps_its_aliases_and_roles(script, tmp_path):
    write(
        tmp_path / "nap.xml",
        """<frameset><roleset id="nap.01" name="doze"><alias pos="v">nap</alias>
        <role n="0" f="pag" descr="dozer"><vnrole vncls="1" vntheta="Agent"/></role>
        <role n="m" f="loc" descr="bed"/></roleset></frameset>""",
    )
    assert json.loads(script("propbank_rolesets").make(None, tmp_path)) == {
        "id": "nap.01",
        "name": "doze",
        "aliases": [["nap", "v"]],
        "roles": {
            "ARG0": {"descr": "dozer", "f": "PAG", "vn": [["1", "agent"]]},
            "ARGM-LOC": {"descr": "bed", "f": "LOC", "vn": []},
        },
    }


def test_gum_keeps_open_genres_and_no_dev_document_in_training(script, tmp_path):
    names = ["GUM_news_a", "GUM_court_b", "GUM_fiction_c"]
    for name in names:
        write(tmp_path / f"{name}.conllu", "# meta::summary1 = Hi\n" + conllu(name, "Hi/0/root"))
    lists = write(tmp_path / "train", "\n".join(names)), write(tmp_path / "dev", names[1])
    assert script("gum_open").make(None, tmp_path, *lists) == conllu(names[0], "Hi/0/root")


def test_an_archive_does_not_depend_on_dates(script, tmp_path):
    path, output = write(tmp_path / "in/file", "text"), tmp_path / "a-b.tar.xz"
    subprocess.run([sys.executable, TOOLS / "data/pack.py", output, path.parent], check=True)
    os.utime(path, (0, 0))
    assert script("pack").make(output, path.parent) == output.read_bytes()
    with tarfile.open(output) as archive:
        assert archive.getnames() == ["a/b/file"]


def test_raw_text_has_no_evaluation_sentence_and_no_repeats(script, tmp_path):
    long = "Le conseil municipal a voté le budget"
    treebank = write(tmp_path / "test.conllu", f"# text = {long}.\n\n# text = Oui.\n\n")
    lines = ["OUI !", f"Hier, {long.lower()} enfin.", "Oui, il pleut.", "Oui, il pleut.", "Non."]
    source = write(tmp_path / "plays/one.txt", "\n".join(lines))
    made = script("raw_text").make(tmp_path / "fr/theatre.txt.xz", source.parent, treebank)
    assert sorted(lzma.decompress(made).decode().splitlines()) == ["Non.", "Oui, il pleut."]
