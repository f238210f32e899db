"""What the scripts of this folder share. Each is run as `python SCRIPT OUTPUT INPUT...`."""

import re
import sys
from pathlib import Path

from spacy_depgen.formats.files import replacing


def run(make):
    """`make` gets the paths of the output and the inputs, and returns text or bytes."""
    if len(sys.argv) < 3:
        sys.exit(sys.modules[make.__module__].__doc__)
    output, *inputs = map(Path, sys.argv[1:])
    made = make(output, *inputs)
    with replacing(output) as temporary:
        temporary.write_bytes(made.encode() if isinstance(made, str) else made)


def files_in(folder, pattern="*"):
    """In an order that is the same on every system."""
    return sorted((x for x in folder.rglob(pattern) if x.is_file()), key=Path.as_posix)


def blocks(path):
    """The lines of each sentence of a file in which blank lines divide sentences."""
    text = path.read_text("utf-8").strip("\n")
    return [block.split("\n") for block in re.split(r"\n\n+", text) if block]


def joined(sentences):
    return "".join("\n".join(lines) + "\n\n" for lines in sentences)


def comment(lines, key):
    start = f"# {key} = "
    return next((line.removeprefix(start) for line in lines if line.startswith(start)), None)


def word_rows(lines):
    """Without comments, multiword tokens and empty nodes."""
    return [line.split("\t") for line in lines if re.match(r"\d+\t", line)]


def to_simplified(conversion="t2s"):
    try:
        from opencc import OpenCC
    except ImportError:
        sys.exit("Converting Chinese needs OpenCC: pip install opencc-python-reimplemented")
    return OpenCC(conversion).convert
