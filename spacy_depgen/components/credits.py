"""The licence and the sources of shipped weights, which go wherever the weights go."""

import re
from pathlib import Path
from typing import Any

import srsly

NOTICE_FILE = "SOURCES.md"
HEADING = "## Sources"


def credits_of(pipeline: Path) -> dict[str, str]:
    """Of a shipped pipeline, from its card and its meta."""
    card = (pipeline / "README.md").read_text("utf-8")
    licence = srsly.read_json(pipeline / "meta.json")["license"]
    notice = f"# The weights of spacy-depgen's `{pipeline.name}`\n\n{card[card.index(HEADING) :]}"
    return {"licence": licence, "notice": notice}


def add_to_meta(meta: dict[str, Any], credits: dict[str, str]) -> None:
    """`spacy package` names the pipeline's `license`, and lists its `sources`."""
    if credits["licence"] not in (own := meta.get("license") or ""):
        meta["license"] = f"{own} and {credits['licence']}" if own else credits["licence"]
    rows = re.findall(r"^\| (.*) \| (.*) \| (.*) \|$", credits["notice"], re.MULTILINE)[1:]
    sources = (dict(zip(("name", "author", "license"), row, strict=True)) for row in rows)
    known = meta.get("sources") or []
    meta["sources"] = [*known, *(x for x in sources if x not in known)]
