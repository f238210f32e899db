"""`depgen facts`: its rows, filters, counts and other formats."""

import csv
import json
import zipfile

import duckdb
import networkx
import pytest

import spacy_depgen

pytestmark = pytest.mark.usefixtures("frozen")

NEWS = (
    "Sony and Sharp bought the factory. Sony did not sell the factory.\n\n"
    "Sony called off the deal. Reuters said that Sharp sold the factory.\n"
)


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "a.txt").write_text(NEWS)
    (tmp_path / "in" / "b.txt").write_text("Sony bought the factory. Sony may buy the factory.\n")
    return tmp_path / "in"


@pytest.fixture
def rows(depgen):
    def run(*arguments):
        output = depgen("facts", "en", *arguments, "--format", "jsonl", "--workers", 1)
        return list(map(json.loads, output.splitlines()))

    return run


def cells(found, *columns):
    return [tuple(row[x] for x in columns or ("agent", "relation", "patient")) for row in found]


def test_there_is_a_row_for_each_conjunct_with_its_status(rows, folder):
    found = [x for x in rows(folder / "a.txt") if x["relation"] != "say"]
    assert cells(found, "agent", "relation", "patient", "negated", "source") == [
        ("Sony", "buy", "factory", False, None),
        ("Sharp", "buy", "factory", False, None),
        ("Sony", "sell", "factory", True, None),
        ("Sony", "call off", "deal", False, None),
        ("Sharp", "sell", "factory", False, "Reuters"),
    ]
    assert [NEWS[x["start"] : x["end"]] for x in found] == "bought bought sell called sold".split()


def test_python_gives_the_same_rows(rows, folder):
    own, found = spacy_depgen.fact_rows(spacy_depgen.load("en")(NEWS)), rows(folder / "a.txt")
    assert [x | {"file": None, "id": None} for x in found] == [
        x | {"id": None} for x in json.loads(json.dumps(own))
    ]


@pytest.mark.parametrize(
    "options, wanted",
    [
        (["--asserted", "--relation", "sold"], []),
        (["--relation", "called off"], [("Sony", "call off", "deal")]),
        (
            ["--agent", "sharp", "--patient", "factories", "--asserted"],
            [("Sharp", "buy", "factory")],
        ),
    ],
)
def test_filters_take_inflected_forms(rows, folder, options, wanted):
    assert cells(rows(folder / "a.txt", *options)) == wanted


def test_a_name_that_matches_nothing_gets_near_matches(depgen, rows, folder):
    assert not rows(folder, "--agent", "Sonny")
    assert "Sonny" in depgen.stderr and "Sony" in depgen.stderr


def test_counts_keep_unreal_facts_apart(rows, folder):
    found = rows(folder, "--count", "agent,relation,patient", "--relation", "buy")
    assert cells(found, "agent", "modality", "count", "documents")[0] == ("Sony", "actual", 2, 2)
    assert set(cells(found[1:], "agent", "modality", "count")) == {
        ("Sharp", "actual", 1),
        ("Sony", "possible", 1),
    }


def test_aliases_merge_names_and_columns_are_kept(rows, tmp_path):
    (table := tmp_path / "a.csv").write_text("date,text\n2001,Sony sold it.\n2002,Sharp sold it.\n")
    (aliases := tmp_path / "names.csv").write_text("name,use\nsony,Makers\nSharp,Makers\n")
    found = rows(table, "--alias", aliases, "--keep", "date")
    assert cells(found, "agent", "agent_text", "date") == [
        ("Makers", "Sony", "2001"),
        ("Makers", "Sharp", "2002"),
    ]
    assert cells(rows(table, "--alias", aliases, "--count", "agent"), "agent", "count") == [
        ("Makers", 2)
    ]


def test_an_unknown_column_is_named(depgen, folder):
    assert "no column 'verb'" in depgen("facts", "en", folder, "--count", "verb", fails=True)


def test_parquet_has_types(depgen, folder, tmp_path):
    depgen("facts", "en", folder, "-o", path := tmp_path / "facts.parquet")
    table = duckdb.read_parquet(str(path))
    types = dict(zip(table.columns, map(str, table.types), strict=True))
    assert [types[x] for x in ("start", "negated", "confidence", "agent")] == [
        "BIGINT",
        "BOOLEAN",
        "DOUBLE",
        "VARCHAR",
    ]
    assert table.filter("negated").project("relation").fetchall() == [("sell",)]


@pytest.mark.parametrize("suffix", ["gexf", "graphml"])
def test_a_network_weighs_asserted_facts(depgen, folder, tmp_path, suffix):
    depgen("facts", "en", folder, "-o", path := tmp_path / f"net.{suffix}")
    graph = getattr(networkx, f"read_{suffix}")(path)
    weights = {(a, b): weight for a, b, weight in graph.edges(data="weight")}
    assert weights == {("Sony", "factory"): 2, ("Sharp", "factory"): 1, ("Sony", "deal"): 1}


@pytest.mark.parametrize(
    "separator, encoding, end", [(";", "utf-8-sig", "\r\n"), ("\t", "utf-16", "\r")]
)
def test_a_table_gives_the_same_rows_however_it_was_saved(rows, tmp_path, separator, encoding, end):
    def saved(separator, encoding, end):
        with (tmp_path / "a.csv").open("w", encoding=encoding, newline="") as file:
            lines = [["id", "text"], ["-3", "Zoë sold the café, and Ann left."]]
            csv.writer(file, delimiter=separator, lineterminator=end).writerows(lines)
        return rows(tmp_path / "a.csv")

    assert saved(separator, encoding, end) == saved(",", "utf-8", "\n") != []


def test_the_rows_of_one_fact_are_bounded(monkeypatch):
    monkeypatch.setattr("spacy_depgen.tables.rows.MOST_ROWS", 3)
    with pytest.warns(UserWarning, match="more than 3 pairs"):
        found = spacy_depgen.fact_rows(
            spacy_depgen.load("en")("Ann and Bob bought a farm and a house.")
        )
    assert len(found) == 3


def test_unreadable_files_are_named_first_or_skipped(depgen, rows, folder):
    (folder / "y.pdf").write_bytes(b"%PDF-1.4\n%\xe2\xe3\n")
    with zipfile.ZipFile(folder / "z.docx", "w") as file:
        file.writestr("word/document.xml", "")
    error = depgen("facts", "en", folder, fails=True)
    assert "y.pdf" in error and "z.docx" in error and "--skip-unreadable" in error
    assert len(rows(folder, "--skip-unreadable")) == 8 and "y.pdf" in depgen.stderr
