"""Names for work in progress, by which a later run can clear what a killed one left."""

import glob
import os
import shutil
import sys
from contextlib import suppress
from pathlib import Path

SUFFIX = ".partial"
DISPLACED = "old"  # in a scratch folder: what lay at the target, which must not be lost


def scratch_beside(target: Path) -> Path:
    """A free, hidden path of this process's own. Those of dead processes are removed."""
    for path in target.parent.glob(f".{glob.escape(target.name)}.*{SUFFIX}"):
        owner = path.name.removeprefix(f".{target.name}.").removesuffix(SUFFIX)
        if owner.isdecimal() and not _is_running(int(owner)):
            with suppress(OSError):
                _clear(path, target)
    return target.with_name(f".{target.name}.{os.getpid()}{SUFFIX}")


def _clear(path: Path, target: Path) -> None:
    if (path / DISPLACED).exists() and not target.exists():  # it died between two renamings
        (path / DISPLACED).rename(target)
    shutil.rmtree(path) if path.is_dir() else path.unlink()


def _is_running(process: int) -> bool:
    if process == os.getpid():  # in a container, every run may have the same number
        return False
    if sys.platform == "win32":  # `os.kill` would end it, and a file in use cannot be removed
        return False
    try:
        os.kill(process, 0)
    except (ProcessLookupError, OverflowError):
        return False
    except PermissionError:
        pass
    return True
