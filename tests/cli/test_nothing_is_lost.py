"""No command destroys an input, misreads one without a word, or leaves anything behind."""

import csv
import json
import os
import subprocess
import sys
import time

import pytest

pytestmark = pytest.mark.usefixtures("frozen")


@pytest.fixture
def events(depgen):
    def run(*arguments):
        output = depgen("extract", *arguments, "--format", "jsonl", "--workers", 1)
        return list(map(json.loads, output.splitlines()))

    return run


@pytest.fixture
def file(tmp_path):
    def write(name, content):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return tmp_path / name

    return write


@pytest.mark.parametrize("command", ["extract", "facts"])
def test_a_users_table_inside_the_folder_is_never_replaced(depgen, file, command):
    table = file("reviews.csv", "id,text\n1,Ann left the room.\n")
    file("a.txt", "Google bought YouTube.\n")
    assert "reviews.csv" in depgen(command, "en", table.parent, "-o", table, fails=True)
    assert table.read_text() == "id,text\n1,Ann left the room.\n"


def test_parsing_in_place_keeps_the_old_file(depgen, file):
    table = file("reviews.csv", old := "id,text\n1,Ann left the room.\n")
    depgen("parse", "en", table, "-o", table)
    assert table.with_name("reviews.csv.bak").read_text() == old and ".bak" in depgen.stderr


@pytest.mark.parametrize("command", ["extract", "facts"])
def test_earlier_outputs_are_replaced_and_never_read(depgen, file, command):
    folder = file("a.txt", "Google bought YouTube.\n").parent
    depgen(command, "en", folder, "-o", table := folder / "out.csv")
    first = table.read_bytes()
    for name in ("out.html", "out.jsonl", "out.csv"):
        depgen(command, "en", folder, "-o", folder / name)
    assert table.read_bytes() == first


def test_a_french_treebank_keeps_its_text(depgen, events, file):
    raw = file("a.txt", text := "Au marché du village, Marie vend des pommes.")
    depgen("parse", "fr", raw, "-o", treebank := raw.with_suffix(".conllu"))
    assert [(x["sentence"], text[x["start"] : x["end"]]) for x in events("fr", treebank)] == [
        (text, "vend")
    ]


def test_an_encoding_spares_the_utf8_files(events, file):
    file("a.txt", (text := "Le maire a ouvert une école.").encode("windows-1252"))
    folder = file("b.txt", text).parent
    assert [x["sentence"] for x in events("fr", folder, "--encoding", "windows-1252")] == [text] * 2


def test_an_unquoted_comma_is_reported(depgen, file):
    table = file(
        "a.csv", "id,text,label,note\n1,Bob ran.,pos,\n2,Maria sold it, and Ann left.,pos,\n"
    )
    assert "line 3" in depgen("extract", "en", table, fails=True)


@pytest.mark.parametrize("order", ["le", "be"])
def test_chinese_utf16_without_a_mark_is_not_guessed_wrong(depgen, file, order):
    path = file("a.txt", "我买了一本书，他吃了一个苹果。".encode(f"utf-16-{order}"))
    assert "苹果" in depgen("parse", "zh", path)


@pytest.mark.parametrize(
    "name, start, text",
    [
        ("a.txt", "", "Maria sold it.\n\n\ufeffGoogle sold it.\n"),
        ("a.tsv", "id\ttext\n1\t", "  Maria sold it."),
    ],
)
def test_offsets_count_marks_and_leading_spaces(events, file, name, start, text):
    found = [text[x["start"] : x["end"]] for x in events("en", file(name, start + text))]
    assert found == ["sold"] * text.count("sold")


def test_another_script_gives_a_warning(depgen, file):
    depgen("extract", "en", file("a.txt", "我昨天买了一本书。他吃了苹果。\n" * 20))
    assert "a.txt" in depgen.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such a name")
def test_odd_names_and_system_files_do_not_stop_a_folder(events, file):
    file("Thumbs.db", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0\0")
    (row,) = events(
        "en", file(os.fsdecode("café.txt".encode("latin-1")), "Ann left the room.").parent
    )
    assert row["predicate"] == "left" and "caf" in row["file"]


def test_a_table_with_numeric_ids_is_no_treebank(depgen, events, file):
    table = file(
        "a.tsv", "id\tbody\tlabel\tsource\n1\tMaria sold it.\tpos\tweb\n2\tAnn left.\tneg\tweb\n"
    )
    assert "--text-field" in depgen("parse", "en", table, fails=True)
    assert [x["id"] for x in events("en", table, "--text-field", "body")] == ["1", "2"]


def test_a_run_on_sentence_makes_short_cells(depgen, file):
    text = file("a.txt", "so we went to the shop and she said that we should buy it and " * 400)
    depgen("extract", "en", text, "-o", table := text.with_suffix(".csv"))
    cells = [cell for row in csv.reader(table.open(encoding="utf-8-sig")) for cell in row]
    assert len(cells) > 1000 and max(map(len, cells)) < 32_767


def test_spreadsheets_get_text_and_ids_that_join(depgen, file):
    source = file("a.tsv", "id\ttext\n-3\tLe prix a augmenté;=1+1; selon Marie.\n")
    depgen("extract", "fr", source, "-o", table := source.with_name("out.csv"))
    with_semicolons = csv.reader(table.open(encoding="utf-8-sig"), delimiter=";")
    assert not any(cell.startswith("=") for row in with_semicolons for cell in row)
    assert {row["id"] for row in csv.DictReader(table.open(encoding="utf-8-sig"))} == {"-3"}


def test_a_killed_runs_scratch_file_is_cleared(depgen, file):
    text = file("a.txt", "Maria sold her house in May.\n\n" * 200_000)
    arguments = "extract", "en", text, "-o", text.with_suffix(".csv"), "--workers", "1"
    with subprocess.Popen([sys.executable, "-m", "spacy", "depgen", *arguments]) as process:
        while process.poll() is None and len(os.listdir(text.parent)) < 2:
            time.sleep(0.02)
        process.kill()
    assert len(os.listdir(text.parent)) == 2
    text.write_text("Ann left.\n")
    depgen(*arguments)
    assert sorted(os.listdir(text.parent)) == ["a.csv", "a.txt"]
