"""The text that a command reads, and the options that say how."""

import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Annotated, Any

import typer
from spacy.language import Language

from ..errors import DepgenError, FormatError
from ..formats.paths import texts_in
from ..formats.source import Source
from ..running import parsing
from ..running.corpus import Corpus
from ..running.engine import Engine
from ..running.scripts import checking_script
from .app import Encoding, InputFormat, TextField, Workers

InputPaths = Annotated[
    list[Path],
    typer.Argument(
        metavar="INPUT...",
        help="Text, documents, tables or treebanks: files, folders, globs, or - for a pipe.",
    ),
]


@dataclass(frozen=True)
class TextOptions:
    text_field: TextField = None
    one_per_line: Annotated[
        bool, typer.Option("--one-per-line", help="Each line of the text is one sentence.")
    ] = False
    encoding: Encoding = None
    workers: Workers = None
    engine: Annotated[
        str, typer.Option("--engine", help="local, or ray for the Ray cluster in RAY_ADDRESS.")
    ] = "local"

    def corpus(self, paths: list[Path], sample: float = 1.0) -> Corpus:
        engine = Engine(self.engine, self.workers)
        return Corpus(paths, self.encoding, self.one_per_line, sample, engine, self.text_field)


@dataclass(frozen=True)
class InputOptions(TextOptions):
    input_format: InputFormat = None
    skip_unreadable: Annotated[
        bool, typer.Option("--skip-unreadable", help="Go on without the files that cannot be read.")
    ] = False


class Inputs:
    """Those of `parse`, `extract` and `facts`, which are all looked at before any is parsed."""

    def __init__(
        self,
        command: str,
        given: list[Path],
        output: Path | None,
        options: InputOptions,
        spared: Path | None = None,
        **settings: bool,
    ) -> None:
        """spared: a file that is no text, even in an input folder. settings: of parsing."""
        self._engine, self._options = Engine(options.engine, options.workers), options
        self.settings = parsing.Settings(one_per_line=options.one_per_line, **settings)
        self.found, self.fields = texts_in(given, output, command), dict[str, None]()
        self.found = [x for x in self.found if spared is None or x.resolve() != spared.resolve()]
        # A pipe can be read only once, and there may be more files than can be open at a time.
        self._streams = {path: self._opened(path) for path in self.found if not path.is_file()}
        # Reading a treebank takes as long as parsing it, so that is spared where a late error
        # leaves nothing behind.
        is_thorough = output is None or options.skip_unreadable
        files = (path for path in self.found if path not in self._streams)
        faults = {path: fault for path in files if (fault := self._fault_in(path, is_thorough))}
        self.paths = [path for path in self.found if path not in faults]
        if faults and not (options.skip_unreadable and self.paths):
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
        options = self._options
        return Source(path, options.encoding, options.input_format, options.text_field)

    def sources(self) -> Iterator[Source]:
        return (self._streams.get(path) or self._opened(path) for path in self.paths)

    @property
    def has_streams(self) -> bool:
        """Whose `fields` are not known beforehand."""
        return bool(self._streams)

    def map(self, task: Callable, nlp: Language, whole_documents: bool = False) -> Iterator[Any]:
        """The results of `task(nlp, batch)`, in order and with a progress bar.

        whole_documents: join a file's paragraphs, so that a name or a pronoun can span them.
        """
        items = (
            item
            for x in self.sources()
            for item in parsing.read_items(x, self.settings, whole_documents)
        )
        batches = parsing.batches(checking_script(items, nlp))
        return parsing.with_progress(self._engine.map(task, nlp, batches))
