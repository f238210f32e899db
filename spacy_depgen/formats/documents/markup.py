"""The paragraphs of HTML, Markdown and Word files."""

import re
from collections.abc import Iterator
from io import BytesIO
from typing import Any

from .wrapping import join_lines

BLOCKS = frozenset(
    """address article aside blockquote body caption dd details div dl dt fieldset figcaption
    figure footer form h1 h2 h3 h4 h5 h6 header hr legend li main ol p pre section summary table td
    th title tr ul""".split()
)
# What a reader does not see as the page's text, and the code that a page quotes.
_NOT_TEXT = """//script | //style | //noscript | //template | //svg | //nav | //button | //select
    | //rt | //pre[code] | //*[@hidden or @role="navigation"] | //title[//h1]"""
_FRONT_MATTER = re.compile(r"\A---\n(?=[\w-]+:).*?\n(---|\.\.\.)\n", re.DOTALL)
_BREAK, _BLOCK = "\u2028", "\u2029"
_WORD = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_IN_WORD = {f"{_WORD}{tag}": text for tag, text in [("tab", " "), ("noBreakHyphen", "-")]}
_IN_WORD |= {f"{_WORD}br": _BREAK, f"{_WORD}cr": _BREAK}


def html_paragraphs(text: str) -> list[str]:
    from lxml import etree, html

    parser = html.HTMLParser(
        encoding="utf-8", remove_comments=True, remove_pis=True, huge_tree=True
    )
    if (root := etree.fromstring(text.encode() or b" ", parser)) is None:
        return []
    for element in root.xpath(_NOT_TEXT):
        element.clear(keep_tail=True)
    parts = []
    for event, element in etree.iterwalk(root, events=("start", "end")):
        own = element.text if event == "start" else element.tail
        is_break = element.tag == "br" and event == "start"
        parts += [_BLOCK if element.tag in BLOCKS else _BREAK * is_break, own or ""]
    return _paragraphs("".join(parts))


def markdown_paragraphs(text: str) -> list[str]:
    from markdown_it import MarkdownIt

    reader = MarkdownIt("commonmark").enable(["table", "strikethrough"])
    return html_paragraphs(reader.render(_FRONT_MATTER.sub("", text)))


def word_paragraphs(content: BytesIO) -> list[str]:
    """Of the body with its tables and text boxes, and then of the notes. Changes count as made."""
    import docx
    from docx.oxml import parse_xml

    document = docx.Document(content)
    parts = (x.target_part for x in document.part.rels.values() if x.reltype.endswith("notes"))
    roots = [document.element.body, *(parse_xml(part.blob) for part in parts)]
    return _paragraphs("".join(text for root in roots for text in _word_texts(root)))


def _word_texts(element: Any) -> Iterator[str]:
    for child in element:
        if child.tag == f"{_WORD}t":
            yield child.text or ""
        elif child.tag in _IN_WORD:
            yield _IN_WORD[child.tag]
        elif not str(child.tag).endswith(("}Fallback", "}moveFrom", "}pPr")):  # none is shown
            edge = _BLOCK * (child.tag == f"{_WORD}p")
            yield from (edge, *_word_texts(child), edge)


def _paragraphs(text: str) -> list[str]:
    """A line break that the author made stays. One in the file's source is only a space."""
    blocks = re.split(f"{_BLOCK}|{_BREAK}\\s*{_BREAK}", text)
    lines = ([join_lines(x.split("\n")) for x in block.split(_BREAK)] for block in blocks)
    return [own for block in lines if (own := "\n".join(filter(None, block)))]
