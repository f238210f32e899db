"""The files that a command's arguments stand for."""

import glob
import re
import warnings
from collections.abc import Iterable, Sequence
from pathlib import Path

from ..errors import DepgenError
from .files import STANDARD_STREAM, display_name, plain_suffix
from .own_outputs import writer_of

BACKUP_SUFFIX = ".bak"
# What Windows, macOS and office programs leave in a folder.
_LITTER = re.compile(r"(ehthumbs|thumbs)\.db|desktop\.ini|icon\r|~\$.*|.*~", re.IGNORECASE)


def files_in(arguments: Iterable[str | Path]) -> list[Path]:
    """Each file once, in the order given. A folder or a glob gives its files in sorted order."""
    found: dict[Path, Path] = {}
    for argument in arguments:
        path = Path(argument)
        is_one = str(path) == STANDARD_STREAM or (path.exists() and not path.is_dir())
        files = [path] if is_one else _expand(path)
        if not files:
            cause = "the folder has no files" if path.is_dir() else "No such file or directory"
            raise DepgenError(f"{display_name(path)}: {cause}")
        for file in files:
            found.setdefault(file.resolve(), file)
    return list(found.values())


def texts_in(
    arguments: Sequence[str | Path], output: Path | None = None, command: str | None = None
) -> list[Path]:
    """`files_in`, less the results that earlier runs have left in a folder or under a glob.

    output, command: the file that is about to be written, and the command that writes it.
    """
    found, named, kept = files_in(arguments), set(map(Path, arguments)), []
    has_output = output is not None and output.is_file()
    for file in found:
        is_output = has_output and file.is_file() and file.samefile(output or "")
        writer = None if file in named else writer_of(file)
        if is_output and file not in named and (writer == command or not file.stat().st_size):
            continue
        # A parse can be read again as a treebank, but a table of results holds no text.
        is_table = writer and (writer != "parse" or plain_suffix(file) in (".csv", ".tsv"))
        if is_table and not is_output:
            warnings.warn(
                f"{display_name(file)} was written by `depgen {writer}`, and is not read.",
                stacklevel=2,
            )
        else:
            kept.append(file)
    return kept or found


def _expand(path: Path) -> list[Path]:
    """Like a shell, `glob` leaves hidden files and folders alone. So do we, and litter too."""
    roots = [str(path)] if path.is_dir() else glob.glob(str(path), recursive=True)
    below = (
        name for root in roots for name in glob.glob(f"{glob.escape(root)}/**", recursive=True)
    )
    return sorted(
        file
        for file in map(Path, {*roots, *below})
        if file.is_file() and file.suffix != BACKUP_SUFFIX and not _LITTER.fullmatch(file.name)
    )


def stamps(files: Iterable[Path]) -> list[tuple[str, int, int]]:
    """What changes when the files do, without reading a corpus of any size."""
    return [
        (str(f.resolve()), f.stat().st_size, f.stat().st_mtime_ns) for f in files if f.is_file()
    ]
