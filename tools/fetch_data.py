"""Bring the files of assets/data.yml whose paths start with the given ones into assets/.

    python tools/fetch_data.py fr_sequoia raw_open/fr

They are copied from the folder that DEPGEN_DATA names, if they are there. Otherwise they are
downloaded, or made from their public sources by a script in tools/data/.
"""

import lzma
import os
import subprocess
import sys
from pathlib import Path

import srsly
from data.downloading import download
from weasel.util import get_checksum

from spacy_depgen.formats.files import replacing

ASSETS = Path(__file__).resolve().parents[1] / "assets"
SCRIPTS = Path(__file__).resolve().parent / "data"


def listed(starts=("",)):
    """For each file's path its entry, with its folder's source and licence unless it has any."""
    folders = srsly.read_yaml(ASSETS / "data.yml")
    starts = tuple(f"{x}/" if x in folders else x for x in starts)
    return {
        ASSETS / name / file: {"source": folder["source"], "licence": folder["licence"], **entry}
        for name, folder in folders.items()
        for file, entry in folder["files"].items()
        if f"{name}/{file}".startswith(starts)
    }


def is_address(name):
    return "://" in name


def sources_of(entry):
    """The pinned public addresses that a file comes from. A file that you supply has none."""
    addresses = []
    for name in [entry["url"]] if "url" in entry else entry.get("inputs", ()):
        addresses += [name] if is_address(name) else sources_of(listed()[ASSETS / name])
    return addresses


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


def input_path(name):
    """Fetches a script's input. Downloads are kept, since several files may need the same one."""
    if not is_address(name):
        fetch(path := ASSETS / name, listed()[path])
    elif not (path := ASSETS / "downloads" / name.split("://")[1]).exists():
        download(name, path)
    return path


def make(path, entry):
    inputs = [input_path(name) for name in [*entry["inputs"], *entry.get("without", ())]]
    if subprocess.run([sys.executable, SCRIPTS / entry["made_by"], path, *inputs]).returncode:
        sys.exit(f"{entry['made_by']} could not make {path}.")
    print(f"Made {path}")


def fetch(path, entry):
    folder = os.environ.get("DEPGEN_DATA")
    if not (path.exists() or (folder and copy(Path(folder) / path.relative_to(ASSETS), path))):
        if "url" in entry:
            download(entry["url"], path)
        elif "made_by" in entry:
            make(path, entry)
        else:
            sys.exit(f"Put {path} in place yourself. Its source: {entry['source']}.")
    accepted = {entry.get("checksum"), entry.get("other_checksum")}
    if "checksum" in entry and get_checksum(path) not in accepted:
        path.unlink()
        sys.exit(f"{path} had the wrong checksum, and has been removed.")


if __name__ == "__main__":
    for wanted in listed(sys.argv[1:]).items():
        fetch(*wanted)
