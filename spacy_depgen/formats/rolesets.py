"""PropBank's rolesets as JSON Lines: an `id`, `aliases` and `roles` on each line."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ..errors import FormatError
from ..graph.role_names import numbered_role
from .files import read_lines


class Roleset(NamedTuple):
    sense: str
    lemmas: list[str]  # of `give_up`, its first word
    roles: dict[str, str]  # the plain name of each numbered label


def read_rolesets(path: str | Path) -> Iterator[Roleset]:
    for number, line in enumerate(read_lines(path), 1):
        try:
            if line.strip():
                entry = json.loads(line)
                lemmas = [x.split("_")[0].lower() for x, kind in entry["aliases"] if kind != "l"]
                roles = {label: numbered_role(label, x) for label, x in entry["roles"].items()}
                yield Roleset(str(entry["id"]), lemmas, roles)
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
            cause = "expected a JSON object with a roleset's id, aliases and roles"
            raise FormatError(str(path), number, cause) from None
