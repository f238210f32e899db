"""The inputs of `parse`, `extract` and `facts`, all looked at before any is parsed."""

import warnings
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Annotated, Any

import typer
from spacy.language import Language

from ..errors import DepgenError, FormatError
from ..formats.paths import texts_in
from ..formats.source import Source
from ..running import parsing
from ..running.scripts import checking_script

InputPaths = Annotated[
    list[Path],
    typer.Argument(
        metavar="INPUT...",
        help="Text, documents, tables or treebanks: files, folders, globs, or - for a pipe.",
    ),
]


class Inputs:
    def __init__(
        self,
        command: str,
        given: list[Path],
        output: Path | None,
        settings: parsing.Settings,
        skip_unreadable: bool,
        spared: Path | None = None,
        **reading: Any,
    ) -> None:
        """spared: a file that is no text, even in an input folder. reading: as for a `Source`."""
        self.found, self.settings = texts_in(given, output, command), settings
        self.found = [x for x in self.found if spared is None or x.resolve() != spared.resolve()]
        self._reading, self.fields = reading, dict[str, None]()
        # A pipe can be read only once, and there may be more files than can be open at a time.
        self._streams = {path: self._opened(path) for path in self.found if not path.is_file()}
        # Reading a treebank takes as long as parsing it, so that is spared where a late error
        # leaves nothing behind.
        is_thorough = output is None or skip_unreadable
        files = (path for path in self.found if path not in self._streams)
        faults = {path: fault for path in files if (fault := self._fault_in(path, is_thorough))}
        self.paths = [path for path in self.found if path not in faults]
        if faults and not (skip_unreadable and self.paths):
            advice = ["To go on without them, pass --skip-unreadable."] * bool(self.paths)
            raise DepgenError("\n".join([*faults.values(), *advice]))
        for fault in faults.values():
            warnings.warn(f"Left out {fault}", stacklevel=2)

    def _fault_in(self, path: Path, is_thorough: bool) -> str | None:
        try:
            source = self._opened(path)
            items = parsing.read_items(source, self.settings)
            for item in items if is_thorough or not source.is_treebank else islice(items, 1):
                self.fields.update(dict.fromkeys(getattr(item, "fields", ())))
        except FormatError as error:
            return str(error)
        return None

    def _opened(self, path: Path) -> Source:
        return Source(path, **self._reading)

    def sources(self) -> Iterator[Source]:
        return (self._streams.get(path) or self._opened(path) for path in self.paths)

    @property
    def has_streams(self) -> bool:
        """Whose `fields` are not known beforehand."""
        return bool(self._streams)

    def batches(self, nlp: Language, whole_documents: bool = False) -> Iterator[list[parsing.Item]]:
        """whole_documents: join a file's paragraphs, so that a name or a pronoun can span them."""
        items = (
            item
            for x in self.sources()
            for item in parsing.read_items(x, self.settings, whole_documents)
        )
        return parsing.batches(checking_script(items, nlp))
