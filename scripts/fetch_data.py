"""Bring the assets of project.yml whose paths start with the given folders into assets/.

    python scripts/fetch_data.py fr_sequoia zh_gsd

They are copied from the folder that DEPGEN_DATA names, if it is set, and else downloaded.
"""

import hashlib
import os
import sys
from pathlib import Path
from urllib.request import urlopen

import srsly

from spacy_depgen.formats.files import replacing

# The experiments use this treebank in simplified script.
TRADITIONAL = (
    "https://raw.githubusercontent.com/UniversalDependencies/UD_Chinese-GSD/"
    "9eab5182234b0429e5dd738cfe2a5626fef96e58"
)


def fetch(asset, name):
    if folder := os.environ.get("DEPGEN_DATA"):
        return (Path(folder) / name).read_bytes()
    if "url" in asset:
        return urlopen(asset["url"]).read()
    if name.parts[0] != "zh_gsd":
        sys.exit(f"Put {name} under assets/ or DEPGEN_DATA: {asset['description']}")
    try:
        from opencc import OpenCC
    except ImportError:
        sys.exit("Converting the Chinese treebank needs OpenCC: pip install opencc")
    return OpenCC("t2s").convert(urlopen(f"{TRADITIONAL}/{name.name}").read().decode()).encode()


def fits(asset, data):
    return asset.get("checksum") in (None, hashlib.md5(data).hexdigest())


def main(prefixes):
    for asset in srsly.read_yaml("project.yml")["assets"]:
        path = Path(asset["dest"])
        name = path.relative_to("assets")
        if not str(name).startswith(prefixes) or (path.exists() and fits(asset, path.read_bytes())):
            continue
        try:
            data = fetch(asset, name)
        except OSError as error:
            sys.exit(f"Cannot get {name}: {error}")
        if not fits(asset, data):
            sys.exit(f"{name} does not have the checksum that project.yml gives.")
        with replacing(path) as temporary:
            temporary.write_bytes(data)
        print(f"Fetched {path}")


if __name__ == "__main__":
    main(tuple(sys.argv[1:]))
