import bz2
import codecs
import gzip
import lzma
import os

import numpy
import pytest

from pipelines import TREEBANK
from spacy_depgen import DepgenError, formats
from spacy_depgen.errors import FormatError
from spacy_depgen.formats import raw_text
from spacy_depgen.formats.source import Source

CLEAN = TREEBANK.read_text(encoding="utf-8")
VARIANTS = {
    "byte-order mark": codecs.BOM_UTF8 + CLEAN.encode(),
    "CRLF": CLEAN.replace("\n", "\r\n").encode(),
    "CR": CLEAN.replace("\n", "\r").encode(),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 LE without a mark": CLEAN.encode("utf-16-le"),
    "UTF-16 BE without a mark": CLEAN.encode("utf-16-be"),
    "UTF-32": CLEAN.encode("utf-32"),
    "gzip": gzip.compress(CLEAN.encode()),
    "xz of UTF-16": lzma.compress(CLEAN.encode("utf-16")),
    "bzip2": bz2.compress(CLEAN.encode()),
    "no final blank line": CLEAN.rstrip().encode(),
    "extra blank lines": ("\n\n" + CLEAN.replace("\n\n", "\n\n \t\n\n")).encode(),
    "trailing spaces": CLEAN.replace("\n", " \t\n").encode(),
    "a space for each tab": CLEAN.replace("\t", " ").encode(),
    "aligned with spaces": CLEAN.replace("\t", "    ").encode(),
    "spaces around tabs": CLEAN.replace("\t", " \t ").encode(),
    "joined files with marks": CLEAN.replace("# sent_id", "\ufeff# sent_id").encode(),
}


@pytest.mark.parametrize("variant", VARIANTS)
def test_a_variant_reads_as_the_clean_file(variant, tmp_path):
    (tmp_path / "file").write_bytes(VARIANTS[variant])
    assert Source(tmp_path / "file").format == "conllu"
    assert list(formats.read(tmp_path / "file")) == list(formats.read(TREEBANK))


@pytest.mark.parametrize("encoding", ["windows-1252", "gb18030"])
def test_a_legacy_encoding_must_be_named(encoding, tmp_path):
    (tmp_path / "file").write_bytes(CLEAN.encode(encoding))
    with pytest.raises(FormatError, match=r"line 23: not valid UTF-8.*--encoding"):
        list(formats.read(tmp_path / "file"))
    assert list(formats.read(tmp_path / "file", encoding=encoding)) == list(formats.read(TREEBANK))


@pytest.mark.parametrize(
    "old, new, line, cause",
    [
        ("2\tchat\tchat\t", "2\tchat\t", 4, "expected 10 tab-separated columns, found 9"),
        ("2\tchat\t", "7\tchat\t", 4, "expected ID 2, found '7'"),
        ("2\tchat\tchat", "2\t\tchat", 4, "the FORM column is empty"),
        ("3\tnsubj\t3:nsubj", "x\tnsubj\t3:nsubj", 4, "HEAD is 'x'"),
        ("3\tnsubj\t3:nsubj", "9\tnsubj\t3:nsubj", 4, "HEAD is 9, but the sentence has 4 words"),
        ("3\tnsubj\t3:nsubj", "1\tnsubj\t3:nsubj", 3, "cycle"),
        ("3\tnsubj\t3:nsubj", "0\tnsubj\t3:nsubj", 5, "both the root"),
        ("3:nsubj", "3.1:nsubj", 4, "DEPS holds '3.1:nsubj'"),
        ("\n\n# sent_id", "\n# sent_id", 7, "blank line missing"),
        ("4-5\tau", "5-6\tau", 22, "the range 5-6"),
    ],
)
def test_a_fault_is_reported_with_file_line_and_cause(old, new, line, cause, tmp_path, depgen):
    path, output = tmp_path / "bad.conllu", tmp_path / "out.conllu"
    path.write_text(CLEAN.replace(old, new, 1), encoding="utf-8")
    output.write_text("earlier work")
    message = depgen("convert", path, output, fails=True)
    assert f"bad.conllu, line {line}: " in message and cause in message
    assert output.read_text() == "earlier work" and len(os.listdir(tmp_path)) == 2


@pytest.mark.parametrize(
    "variant", ["CRLF", "UTF-16", "gzip", "xz of UTF-16", "a space for each tab"]
)
def test_damage_anywhere_is_an_error_or_harmless(variant, tmp_path):
    generator, errors = numpy.random.default_rng(0), 0
    for _ in range(150):
        data = bytearray(VARIANTS[variant])
        for position in generator.integers(0, len(data), 3).tolist():
            data[position : position + int(generator.integers(30))] = generator.choice(
                list(b"\t\n -.:|_019#\xff"), 2
            ).tolist()
        (tmp_path / "file").write_bytes(
            data[: generator.choice([len(data), generator.integers(len(data))])]
        )
        try:
            sentences = list(formats.read(tmp_path / "file"))
            formats.write(sentences, tmp_path / "out", "semeval16")
        except DepgenError:
            errors += 1
    assert errors > 50


@pytest.mark.parametrize(
    "text",
    [
        "1 000 personnes sont venues le 3 mai , à Paris .\n",
        "# Titre\nLe chat dort.\n",
        "1\tUn point\n2\tUn autre\n",
    ],
)
def test_prose_is_not_taken_for_a_treebank(text, tmp_path):
    (tmp_path / "file").write_text(text, encoding="utf-8")
    assert Source(tmp_path / "file").format == "text"


def test_passages_are_bounded_and_lose_nothing():
    lines = ["Une phrase entière."] * 3000 + ["", "mot " * 60_000, "x" * 250_000]
    passages = list(raw_text.passages(lines))
    assert max(map(len, passages)) <= raw_text.HARD_LIMIT
    assert "".join("".join(passages).split()) == "".join("".join(lines).split())
    assert all(passage.endswith(".") for passage in passages if "phrase" in passage)
