"""What our labels and roles mean, for `spacy.explain`."""

import csv
import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from spacy.glossary import GLOSSARY


@cache
def entries() -> list[dict[str, str]]:
    """Each has a `kind`, a `name`, a `meaning` and an `example`."""
    with Path(__file__).with_suffix(".tsv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


@cache
def _meanings() -> dict[str, str]:
    return {entry["name"]: entry["meaning"] for entry in reversed(entries())}


def explain_labels(labels: Iterable[str]) -> None:
    """Add them to spaCy's glossary, whose own entries stay."""
    for label in labels:
        if label not in GLOSSARY and (meaning := _meaning(label)):
            GLOSSARY[label] = meaning


def explain_all() -> None:
    explain_labels(_meanings())
    roles = [entry["name"] for entry in entries() if entry["kind"] == "PropBank"]
    explain_labels(prefix + name for name in roles for prefix in ("R-", "C-"))


def _meaning(label: str) -> str | None:
    if label in _meanings():
        return _meanings()[label]
    if label[:2] in ("R-", "C-") and (whole := _meaning(label[2:])):
        return f"{'pronoun that refers to' if label[0] == 'R' else 'continuation of'} {whole}"
    general, detail = re.match(r"(.*)[:.>](.*)|", label).groups()  # type: ignore[union-attr]
    meaning = general and (_meaning(general) or GLOSSARY.get(general))
    return f"{meaning} ({detail})" if meaning else None
