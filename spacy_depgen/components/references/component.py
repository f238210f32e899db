"""`depgen_references`: it marks a Doc, whose pronouns are resolved when they are first read."""

import hashlib
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from spacy.tokens import Doc

from ... import storage
from ...errors import DepgenError, check_range
from ...facts.references import registry
from ...facts.references.ranker import Ranker
from ...formats.files import replacing
from ..base import MODEL_FILE

FACTORY = "depgen_references"


class References:
    """Until it is trained, it has the ranker that ships for its language."""

    def __init__(self, lang: str, name: str, threshold: float) -> None:
        check_range(locals(), "threshold", 0, 1)
        self.lang, self.name, self.threshold = lang, name, threshold
        self.use(None)

    def use(self, ranker: Ranker | None) -> None:
        self.ranker, self._key = ranker, self.lang
        if ranker is not None:
            self._key = hashlib.sha256(storage.dumps(ranker)).hexdigest()[:16]
            registry.LOADED[self._key] = ranker
        self._is_ready = ranker is not None or registry.shipped_path(self.lang).exists()

    def __call__(self, doc: Doc) -> Doc:
        if not self._is_ready:
            raise DepgenError(
                f"No model of pronouns ships for the language '{self.lang}'. Train one with "
                "`depgen train references COREFUD --from MODEL --output FOLDER`."
            )
        if len(doc):
            registry.ask_for_links(doc, self._key, self.threshold)
        return doc

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self.use(self.ranker)  # since this may be another process

    def to_bytes(self, *, exclude: Sequence[str] = ()) -> bytes:
        return storage.dumps(self.ranker)

    def from_bytes(self, data: bytes, *, exclude: Sequence[str] = ()) -> "References":
        self.use(storage.loads(data, f"The stored model of '{self.name}'"))
        return self

    def to_disk(self, path: str | Path, *, exclude: Sequence[str] = ()) -> None:
        with replacing(Path(path) / MODEL_FILE) as temporary:
            temporary.write_bytes(self.to_bytes())

    def from_disk(self, path: str | Path, *, exclude: Sequence[str] = ()) -> "References":
        if not (file := Path(path) / MODEL_FILE).is_file():
            raise DepgenError(f"{file} is missing, so the pipeline is incomplete.")
        self.use(storage.loads(file.read_bytes(), str(file)))
        return self
