"""Plain names for PropBank's labels, which mean the same in every language."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

from ..lang.en.prepositions import OPENERS, ROLE_AFTER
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
# VerbNet's classes of sending, giving, promising, providing and paying. It calls the one who gets
# the thing a destination or a goal in some of them.
_TRANSFER_CLASS = re.compile(r"(11\.1|13\.[1-4]|68)\b")
_RECEIVER = re.compile(
    r"\b(sent|mailed|given|paid|offered|granted|awarded|lent|sold|promised|owed)[- ]to\b"
    r"|being paid|\b(recipient|receiver|payee|hearer|listener|addressee|buyer)\b"
)
_PRICE = re.compile(r"\b(price|cost|money|amount|payment|fee|wages?)\b")
# Half of the rolesets have no VerbNet roles, and their tags GOL and DIR each cover several.
_BY_DESCRIPTION = (
    (("benef",), "beneficiary"),
    (("start", "source", "from"), "source"),
    (("end point", "endpoint", "destination", "location", "where", "place"), "destination"),
    (("direction", "toward", "path"), "destination"),
    (("state", "result", "attribut", "goal"), "attribute"),
    (("activity", "what", "focus", "limit"), "topic"),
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
    tag, description = definition.get("f", "").upper(), definition.get("descr", "").lower()
    classes = definition.get("vn", ())
    verbnet = [_BY_VERBNET.get(role.lower()) for _, role in classes]
    if tag == "GOL" and label != "ARG0":
        is_transfer = any(
            _TRANSFER_CLASS.match(number) and role.lower() in ("goal", "destination")
            for number, role in classes[:1]
        )
        if is_transfer or "recipient" in verbnet[:1] or _RECEIVER.search(description):
            return "recipient"
    if label in _PLAIN:
        return _PLAIN[label]
    if tag in ("VSP", "DIR", "PPT", "MNR") and _PRICE.match(description):
        return "extent"
    if name := next(filter(None, verbnet), None):
        return name
    if tag in ("GOL", "DIR"):
        found = (name for clues, name in _BY_DESCRIPTION if any(x in description for x in clues))
        return next(found, "recipient" if tag == "GOL" else "source")
    return "instrument" if tag == "MNR" else _BY_TAG.get(tag, OTHER)


def by_preposition(role: str, words: Sequence[str], roleset: Mapping[str, str]) -> str:
    """Settle what the roleset leaves open, such as whether a direction is to or from.

    words: the first two of the argument, in lower case. roleset: the names of its further roles.
    """
    if words[0] not in OPENERS:
        return role
    found = ROLE_AFTER.get((role, " ".join(words))) or ROLE_AFTER.get((role, words[0]), role)
    # "Warned us about the ice" has a topic, but in "cared about the ice" it is the only object.
    return role if role == "patient" and "recipient" not in roleset.values() else found
