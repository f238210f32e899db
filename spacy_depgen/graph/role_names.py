"""Plain names for PropBank's labels, which mean the same in every language."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from .glossary import entries

NEGATION, REFERENCE, OTHER = "ARGM-NEG", "reference", "other"

ROLES = tuple(entry["name"] for entry in entries() if entry["kind"] == "role")

# By PropBank's function tag, which is also the end of a modifier's label.
_BY_TAG = {
    **{"TMP": "time", "LOC": "place", "DIR": "destination", "GOL": "beneficiary"},
    **{"MNR": "manner", "EXT": "extent", "CAU": "cause", "PRP": "purpose", "COM": "companion"},
    **{"PRD": "attribute", "PPT": "topic", "MOD": "modal", "NEG": "negation"},
}
_BY_VERBNET = {
    **{"recipient": "recipient", "beneficiary": "beneficiary", "instrument": "instrument"},
    **{"source": "source", "initial_location": "source", "destination": "destination"},
    **{"location": "place", "co-agent": "companion", "extent": "extent"},
}
# Half of the rolesets have no VerbNet roles, and their tags GOL and DIR each cover several.
_BY_DESCRIPTION = (
    (("benef",), "beneficiary"),
    (("start", "source", "from"), "source"),
    (("end point", "endpoint", "destination", "location", "where", "place"), "destination"),
    (("state", "result", "attribut", "goal"), "attribute"),
)
_PLAIN = {"ARG0": "agent", "ARGA": "agent", "ARG1": "patient", "ARG1-DSP": "patient"}


@lru_cache(maxsize=1024)
def default_role(label: str) -> str:
    """What the label says without the roleset."""
    if label.startswith("R-"):
        return REFERENCE
    label = label.removeprefix("C-")
    return _PLAIN.get(label) or _BY_TAG.get(label.removeprefix("ARGM-"), OTHER)


def numbered_role(label: str, definition: Mapping[str, Any]) -> str:
    """definition: a roleset's entry for the label, with `f`, `vn` and `descr`."""
    tag = definition.get("f", "").upper()
    verbnet = [_BY_VERBNET.get(role.lower()) for _, role in definition.get("vn", ())]
    if label == "ARG1" and "recipient" in verbnet[:1] and tag == "GOL":
        return "recipient"
    if label in _PLAIN:
        return _PLAIN[label]
    if name := next(filter(None, verbnet), None):
        return name
    if tag in ("GOL", "DIR"):
        description = definition.get("descr", "").lower()
        found = (name for clues, name in _BY_DESCRIPTION if any(x in description for x in clues))
        return next(found, "recipient" if tag == "GOL" else "source")
    return "instrument" if tag == "MNR" else _BY_TAG.get(tag, OTHER)
