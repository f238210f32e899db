"""Run a command of another project from within one, with the same --force and variables.

    python tools/run_in.py COMMAND FOLDER [--vars.NAME VALUE...]

A variable that holds paths is rewritten for the other project's folder. Weasel does not tell a
script how it was called, so that is read from its process: on Linux always, and elsewhere if psutil
is installed.
"""

import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import srsly

PREFIX = "--vars."


def callers_arguments():
    with suppress(ImportError):
        import psutil

        # On Windows, a launcher stands between a virtual environment's Python and its caller.
        lines = (process.cmdline() for process in psutil.Process().parents()[:2])
        return next((line for line in lines if "run" in line), [])
    with suppress(OSError):
        return os.fsdecode(Path(f"/proc/{os.getppid()}/cmdline").read_bytes()).split("\0")
    print("Install psutil, or --force does not reach the other project.", file=sys.stderr)
    return []


def variables_in(arguments):
    found, values = {}, []
    for argument in filter(None, arguments):
        if argument.startswith("-"):
            name, _, value = argument.partition("=")
            values = [value] * bool(value)
            found |= {name.removeprefix(PREFIX): values} if name.startswith(PREFIX) else {}
        else:
            values.append(argument)
    return {name: " ".join(values) for name, values in found.items()}


def options(folder, own, callers):
    defaults = srsly.read_yaml(folder / "project.yml").get("vars", {})
    found = ["--force"] * bool({"--force", "-F"} & set(callers))
    for name, value in (variables_in(callers) | variables_in(own)).items():
        if str(defaults.get(name)).startswith("../"):
            value = " ".join(Path(os.path.relpath(x, folder)).as_posix() for x in value.split())
        found += [PREFIX + name, value]
    return found


if __name__ == "__main__":
    command, folder, *own = sys.argv[1:]
    line = [command, folder, *options(Path(folder), own, callers_arguments())]
    sys.exit(subprocess.call([sys.executable, "-m", "spacy", "project", "run", *line]))
