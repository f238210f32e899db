"""The paragraphs of a PDF, with the pages that they lie on."""

import re
import warnings
from collections import Counter
from io import BytesIO
from statistics import quantiles

from ...errors import FormatError
from .wrapping import HYPHENS, SOFT_HYPHEN, ready_for, words_in

# A paragraph's text, and from which of its offsets on it lies on which page.
Paragraph = tuple[str, list[tuple[int, int]]]

SHORT_LINE = 0.7  # of a full line's characters, below which a line may end a paragraph
MARGIN_LINES = 2  # at a page's top and bottom, among which running titles are looked for
_ITEM = re.compile(r"[•◦▪‣●■\uf0b7]|[-–—*] ")
_SCAN = "Run it through OCR first, with OCRmyPDF for example"


def paragraphs(content: BytesIO, source: str) -> list[Paragraph]:
    pages = _without_margins(_pages(content, source))
    known = words_in(line for lines in pages for line in lines)
    found: list[Paragraph] = []
    is_short = True
    for number, lines in enumerate(pages, 1):
        sizes = list(map(len, lines))
        full = quantiles(sizes, n=5, method="inclusive")[-1] if sizes[1:] else sum(sizes)
        for line in lines:
            if not found or _ITEM.match(line) or (is_short and not line[0].islower()):
                found.append((line, [(0, number)]))
            else:
                text, starts = ready_for(found[-1][0], line, known), found[-1][1]
                starts += [(len(text), number)] * (starts[-1][1] != number)
                found[-1] = text + line, starts
            is_short = len(line) < SHORT_LINE * full and not line.endswith((*HYPHENS, SOFT_HYPHEN))
    return found


def _pages(content: BytesIO, source: str) -> list[list[str]]:
    import pypdfium2

    pages, scanned, images = [], [], [pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]
    with pypdfium2.PdfDocument(content) as document:
        for number, page in enumerate(document, 1):
            # PDFium joins a line that ends in a hyphen to the next, and leaves a mark there.
            text = re.sub("[\x02\ufffe]", "-\n", page.get_textpage().get_text_range())
            lines = (" ".join(re.sub("[\x00-\x08]", " ", x).split()) for x in text.splitlines())
            pages.append(list(filter(None, lines)))
            if not pages[-1] and any(page.get_objects(images)):
                scanned.append(str(number))
            page.close()
    if not any(pages):
        raise FormatError(source, None, f"this PDF has no text, and may be a scan. {_SCAN}")
    if scanned:
        warnings.warn(
            f"{source} has only a picture on page {', '.join(scanned)}. {_SCAN}.", stacklevel=2
        )
    return pages


def _without_margins(pages: list[list[str]]) -> list[list[str]]:
    """A running title or a page's number would land inside a sentence that spans two pages."""

    def edges(lines: list[str]) -> dict[int, tuple[bool, str]]:
        places = range(len(lines)) if len(lines) > MARGIN_LINES else ()
        near = (i for i in places if not MARGIN_LINES <= i < len(lines) - MARGIN_LINES)
        return {i: (i < MARGIN_LINES, re.sub(r"\d+", "0", lines[i])) for i in near}

    counts = Counter(key for lines in pages for key in set(edges(lines).values()))
    kept = []
    for lines in pages:
        # Titles may alternate between left and right pages, so each has only half of them.
        repeated = {i for i, x in edges(lines).items() if counts[x] >= max(2, 0.4 * len(pages))}
        is_sentence = {i for i in repeated if lines[i].endswith((".", "。"))}
        kept.append([line for i, line in enumerate(lines) if i not in repeated - is_sentence])
    return kept
