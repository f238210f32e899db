"""The inputs of `parse` and `extract`."""

from collections import deque
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any

import typer

from ..formats.paths import files_in
from ..formats.treebank import Source
from ..running import parsing

InputPaths = Annotated[
    list[Path],
    typer.Argument(
        metavar="INPUT...",
        help="Text, tables or treebanks: files, folders, globs, or - for standard input.",
    ),
]


class Inputs:
    def __init__(
        self,
        given: list[Path],
        output: Path | None,
        settings: parsing.Settings,
        **reading: Any,
    ) -> None:
        """reading: the settings of a `Source`."""
        self.paths, self.settings, self._reading = files_in(given, skip=output), settings, reading
        # A pipe can be read only once, and there may be more files than can be open at a time.
        self._streams = {path: self._opened(path) for path in self.paths if not path.is_file()}
        if output is None:  # what is printed cannot be taken back, so look for faults first
            for path in (path for path in self.paths if path not in self._streams):
                deque(parsing.read_items(self._opened(path), settings), maxlen=0)

    def _opened(self, path: Path) -> Source:
        return Source(path, **self._reading)

    def sources(self) -> Iterator[Source]:
        return (self._streams.get(path) or self._opened(path) for path in self.paths)

    def batches(self) -> Iterator[list[parsing.Item]]:
        items = (item for x in self.sources() for item in parsing.read_items(x, self.settings))
        return parsing.batches(items)
