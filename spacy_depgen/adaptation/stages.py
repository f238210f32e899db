"""The results of finished stages, kept so that an interrupted run need not redo them."""

import hashlib
import re
import shutil
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ..about import __version__

_RESULT = re.compile(r"[a-z]+-[0-9a-f]{12}(\.partial)?")


class Stages:
    """A result is named for all that it was made from, so that other inputs never find it."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def path(self, name: str, inputs: Any) -> Path:
        """inputs: anything whose `repr` tells it apart."""
        digest = hashlib.sha256(repr((__version__, inputs)).encode()).hexdigest()[:12]
        return self.folder / f"{name}-{digest}"

    def run(self, name: str, inputs: Any, make: Callable[[Path], None]) -> Path:
        """make: writes a file or a folder."""
        result = self.path(name, inputs)
        if result.exists():
            print(f"{name}: done before", flush=True)
            return result
        print(f"{name}: started", flush=True)
        start, scratch = time.monotonic(), result.with_suffix(".partial")
        shutil.rmtree(scratch, ignore_errors=True)
        scratch.mkdir(parents=True)
        try:
            make(scratch / name)
            (scratch / name).rename(result)
        finally:
            shutil.rmtree(scratch)
        print(f"{name}: done in {time.monotonic() - start:.0f} s", flush=True)
        return result

    def clear(self) -> None:
        """Remove the stages' results, and the folder unless it holds anything else."""
        for entry in filter(lambda entry: _RESULT.fullmatch(entry.name), self.folder.iterdir()):
            shutil.rmtree(entry) if entry.is_dir() else entry.unlink()
        if not any(self.folder.iterdir()):
            self.folder.rmdir()
