"""From folders of text to a table of events."""

import csv
import json
import os
import re
import shutil
import subprocess
from html.parser import HTMLParser
from pathlib import Path

import pytest

import spacy_depgen
from pipelines import ROLES
from spacy_depgen.storage import PIPELINES

pytestmark = pytest.mark.usefixtures("frozen")

TEXT = "The jury gave Ann  \na prize in Rome.\n\n  Google did not acquire Yahoo. It rose.\n"


@pytest.fixture(autouse=True)
def folder(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    os.mkdir("in")
    Path("in/a.txt").write_text(TEXT, encoding="utf-8")


def table(name, **dialect):
    with open(name, encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream, **dialect))


def test_the_rows_are_the_docs_events(depgen):
    depgen("extract", "en", "in", "-o", "out.csv")
    gave, acquire, rose = rows = table("out.csv")
    assert [gave[x] for x in ("file", "lemma", "sense", "agent", "recipient", "place")] == [
        *(str(Path("in/a.txt")), "give", "give.01", "The jury", "Ann", "in Rome")
    ]
    assert (acquire["negated"], rose["negated"], rose["sentence"]) == (
        "True",
        "False",
        "It rose.",
    )
    assert [row["predicate"] for row in rows] == [
        x.predicate.text for x in spacy_depgen.load("en")(TEXT)._.events
    ]
    depgen("extract", "en", "in", "-o", "out.tsv")
    assert table("out.tsv", delimiter="\t") == rows


@pytest.mark.parametrize("options", [(), ("--one-per-line",)])
@pytest.mark.parametrize("encoding, ending", [("utf-8", "\n"), ("utf-16", "\r\n")])
def test_offsets_are_those_of_the_file(encoding, ending, options, depgen):
    Path("in/a.txt").write_text(TEXT, encoding=encoding, newline=ending)
    lines = depgen("extract", "en", "in", "--format", "jsonl", *options).splitlines()
    assert len(lines) >= 3
    for event in map(json.loads, lines):
        assert TEXT[event["start"] : event["end"]] == event["predicate"]
        for own in event["arguments"]:
            assert TEXT[own["start"] : own["end"]].split() == own["text"].split()


@pytest.mark.parametrize(
    "options, kept",
    [
        (("--lemma", "Give,rise"), ["gave", "rose"]),
        (("--role", "agent", "--role", "place"), ["gave"]),
        (("--min-confidence", 1), []),
    ],
)
def test_selecting(options, kept, depgen):
    depgen("extract", "en", "in", "-o", "out.csv", *options)
    assert [row["predicate"] for row in table("out.csv")] == kept


def test_a_spreadsheet_gets_chinese_and_no_formula(depgen):
    Path("t.csv").write_text("id,text\n=1+1,@小王 买了一本书。\n", encoding="utf-8")
    depgen("extract", "zh", "t.csv", "-o", "out.csv")
    assert Path("out.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    row = table("out.csv")[-1]
    assert (row["id"], row["predicate"], row["sentence"][:2]) == ("'=1+1", "买", "'@")


def test_the_page_shows_users_text_as_text(depgen):
    Path("in/a.txt").write_text('Ann typed <script>alert("x")</script> & left.', encoding="utf-8")
    tags, texts, parser = [], [], HTMLParser()
    parser.handle_starttag, parser.handle_data = lambda tag, _: tags.append(tag), texts.append
    parser.feed(depgen("extract", "en", "in", "--format", "html"))
    assert tags.count("script") == 1 and "mark" in tags
    assert '<script>alert("x")</script>' in "".join(texts)


def test_a_treebank_is_read_by_its_words(depgen):
    depgen("extract", "en", ROLES, "-o", "out.csv")
    first = table("out.csv")[0]
    assert (first["id"], first["sentence"]) == ("sample-1", "The jury gave Ann a prize.")


def test_bad_requests(depgen):
    assert "finds no roles" in depgen("extract", PIPELINES / "fr-deep", "in", fails=True)
    assert "Unknown role 'hero'" in depgen("extract", "en", "in", "--role", "hero", fails=True)
    assert "would replace" in depgen("extract", "en", "in/a.txt", "-o", "in/a.txt", fails=True)


@pytest.mark.parametrize("format", ["conllu", "conllup", "jsonl", "csv"])
def test_parse_names_each_source_file(format, depgen):
    Path("in/b.txt").write_text("She left.", encoding="utf-8")
    printed = depgen("parse", "en", "in", "--format", format)
    assert printed.index("a.txt") < printed.index("rose") < printed.index("b.txt")


def test_parse_writes_a_table_of_tokens_and_convert_writes_json(depgen):
    depgen("parse", "en", "in", "-o", "tokens.csv")
    rows = table("tokens.csv")
    assert all(TEXT[int(row["start"]) : int(row["end"])] == row["text"] for row in rows)
    assert [(row["head"], row["dep"]) for row in rows[-3:-1]] == [("2", "nsubj"), ("0", "ROOT")]
    first = json.loads(depgen("convert", ROLES, "--format", "jsonl").splitlines()[0])
    assert first["events"][0]["arguments"][0]["text"] == "The jury"


def test_the_pages_filter_works_in_a_browser(depgen):
    if not (browser := shutil.which("chromium")):
        pytest.skip("needs Chromium")
    typing = "<script>verb.value = 'acq'; verb.dispatchEvent(new Event('input'))</script>"
    page = Path("out.html").resolve()
    page.write_text(depgen("extract", "en", "in", "--format", "html") + typing, encoding="utf-8")
    options = "--headless", "--no-sandbox", "--disable-background-networking", "--dump-dom"
    shown = subprocess.run([browser, *options, page.as_uri()], capture_output=True, text=True)
    assert re.findall(r'<p [^>]*data-verb="(\w+)">', shown.stdout) == ["acquire"]
    assert "1 of 3 events" in shown.stdout
