"""Bring the files of assets/data.yml whose paths start with the given ones into assets/.

    python tools/fetch_data.py fr_sequoia raw/fr

They are copied from the folder that DEPGEN_DATA names, if it is set, and otherwise downloaded.
"""

import lzma
import os
import sys
from pathlib import Path

import srsly
from weasel.cli.assets import fetch_asset
from weasel.util import get_checksum

from spacy_depgen.formats.files import replacing

ASSETS = Path(__file__).resolve().parents[1] / "assets"
TRADITIONAL = ASSETS / "zh_gsd_traditional"


def listed(starts=("",)):
    """For each file's path its entry, with its folder's source and licence."""
    folders = srsly.read_yaml(ASSETS / "data.yml")
    starts = tuple(f"{x}/" if x in folders else x for x in starts)
    return {
        ASSETS / name / file: {"source": folder["source"], "licence": folder["licence"], **entry}
        for name, folder in folders.items()
        for file, entry in folder["files"].items()
        if f"{name}/{file}".startswith(starts)
    }


def save(path, data):
    with replacing(path) as temporary:
        temporary.write_bytes(data)
    print(f"Fetched {path}")


def copy(source, path):
    if source.is_file():
        save(path, source.read_bytes())
    elif (packed := source.with_name(f"{source.name}.xz")).is_file():
        save(path, lzma.decompress(packed.read_bytes()))
    return path.exists()


def simplified(original):
    try:
        from opencc import OpenCC
    except ImportError:
        sys.exit("Converting the Chinese treebank needs OpenCC: pip install opencc")
    return OpenCC("t2s").convert(original.read_text("utf-8")).encode()


def fetch(path, entry):
    folder = os.environ.get("DEPGEN_DATA")
    if not (path.exists() or (folder and copy(Path(folder) / path.relative_to(ASSETS), path))):
        if "url" in entry:
            fetch_asset(ASSETS, entry["url"], path)
        elif path.parent.name == "zh_gsd":
            fetch(original := TRADITIONAL / path.name, listed()[original])
            save(path, simplified(original))
    if not path.exists():
        sys.exit(f"Put {path} in place yourself. Its source: {entry['source']}.")
    if entry.get("checksum") not in (None, get_checksum(path)):
        path.unlink()
        sys.exit(f"{path} had the wrong checksum, and has been removed.")


if __name__ == "__main__":
    for wanted in listed(sys.argv[1:]).items():
        fetch(*wanted)
