"""Registering our extensions without taking the place of a program's own."""

import warnings
from typing import Any


def register(kind: Any, name: str, **settings: Any) -> None:
    """kind: Doc, Span or Token. settings: as for its `set_extension`."""
    if kind.has_extension(name):
        getter = kind.get_extension(name)[2]
        if not getattr(getter, "__module__", "").startswith("spacy_depgen."):
            warnings.warn(
                f"{kind.__name__}._.{name} is this program's own extension, so spacy-depgen has "
                f"left it alone. Ours is {kind.__name__}._.depgen_{name}.",
                stacklevel=2,
            )
            name = f"depgen_{name}"
    kind.set_extension(name, force=True, **settings)
