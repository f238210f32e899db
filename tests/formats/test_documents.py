"""PDF, Word, Excel, HTML and Markdown files, made by other libraries than those that read them."""

import datetime
import json

import docx
import openpyxl
import pytest
from PIL import Image
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from spacy_depgen import DepgenError
from spacy_depgen.formats.source import Source

pytestmark = pytest.mark.usefixtures("frozen")


def texts(path):
    return [text for x in Source(path).passages(False) for text in x.strip().split("\n\n")]


def pdf(path, *pages):
    canvas = Canvas(str(path))
    for lines in pages:
        for number, line in enumerate(lines):
            canvas.drawString(50, 800 - 14 * number, line)
        if not lines:
            canvas.drawImage(ImageReader(Image.new("L", (9, 9))), 0, 0)
        canvas.showPage()
    canvas.save()
    return path


PAGES = (
    [
        "Yearly report",
        "The board of the company approved the long-term plan. The gov-",
        "ernment then rejected the long-term plan, and the board of the",
        "Page 1",
    ],
    [
        "Yearly report",
        "company sold the factory in order to pay for another such long-",
        "term plan.",
        "Page 2",
    ],
)


def test_a_pdf_loses_its_line_breaks_hyphens_and_margins(tmp_path):
    assert texts(pdf(tmp_path / "a.pdf", *PAGES)) == [
        "The board of the company approved the long-term plan. The government then rejected the "
        "long-term plan, and the board of the company sold the factory in order to pay for another "
        "such long-term plan."
    ]


def test_a_fact_has_its_page(depgen, tmp_path):
    output = depgen("facts", "en", pdf(tmp_path / "a.pdf", *PAGES), "--format", "jsonl")
    pages = {row["relation"]: row["page"] for row in map(json.loads, output.splitlines())}
    assert (pages["approve"], pages["reject"], pages["sell"]) == (1, 1, 2)


def test_a_scan_is_named_as_one(tmp_path):
    with pytest.raises(DepgenError, match="scan"):
        texts(pdf(tmp_path / "a.pdf", []))
    with pytest.warns(UserWarning, match="picture on page 2"):
        assert texts(pdf(tmp_path / "a.pdf", ["Ann left."], [])) == ["Ann left."]


def test_word(tmp_path):
    document = docx.Document()
    document.add_heading("Minutes")
    document.add_paragraph("Ann ").add_run("sold").bold = True
    document.add_table(1, 1).cell(0, 0).text = "Bob left."
    document.save(tmp_path / "a.docx")
    assert texts(tmp_path / "a.docx") == ["Minutes", "Ann sold", "Bob left."]


def test_excel(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Survey"], ["id", "day", "Text"], [7, datetime.date(2020, 1, 2), "Ann left."]):
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    (passage,) = Source(tmp_path / "a.xlsx").passages(False)
    assert (passage, passage.id, passage.fields["day"]) == ("Ann left.", "7", "2020-01-02")


@pytest.mark.parametrize(
    "name, content",
    [
        (
            "a.html",
            "<nav>Home</nav><h1>News</h1><p>Ann <b>sold</b>\n it &amp; left.<script>x=1</script>",
        ),
        ("a.txt", "<!DOCTYPE html>\n<h1>News</h1><p>Ann sold it &amp; left.</p>"),
        (
            "a.md",
            "---\ntitle: x\n---\n# News\n\nAnn **sold**\n[it](http://x.org) & left."
            "\n\n```\nx=1\n```\n",
        ),
    ],
)
def test_markup_is_not_prose(tmp_path, name, content):
    (tmp_path / name).write_text(content)
    assert texts(tmp_path / name) == ["News", "Ann sold it & left."]


def test_without_the_extra_the_error_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setattr("spacy_depgen.formats.documents.kinds.find_spec", lambda name: None)
    with pytest.raises(DepgenError, match=r"\[documents\]"):
        texts(pdf(tmp_path / "a.pdf", ["Ann left."]))
