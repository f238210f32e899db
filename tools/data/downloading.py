"""Download a file over HTTPS, or a folder of a GitHub repository at one commit with git."""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import requests

from spacy_depgen.formats.files import replacing

FOLDER = re.compile(r"(https://github\.com/[^/]+/[^/]+)/tree/([0-9a-f]{40})/(.+)")


def download_file(address, path):
    response = requests.get(address, timeout=60)
    response.raise_for_status()
    with replacing(path) as temporary:
        temporary.write_bytes(response.content)


def download_folder(repository, commit, folder, path):
    if not shutil.which("git"):
        sys.exit(f"Downloading from {repository} needs git.")
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent) as clone:
        for command in (
            ["init", "--quiet"],
            # Other line ends would change the checksums.
            ["config", "core.autocrlf", "false"],
            ["config", "core.eol", "lf"],
            ["remote", "add", "origin", repository],
            # Some repositories are far larger than the folder that we want.
            ["sparse-checkout", "set", "--no-cone", f"/{folder}/"],
            ["fetch", "--quiet", "--depth=1", "--filter=blob:none", "origin", commit],
            ["checkout", "--quiet", commit],
        ):
            subprocess.run(["git", *command], cwd=clone, check=True)
        Path(clone, folder).rename(path)


def download(address, path):
    print(f"Downloading {address}", flush=True)
    try:
        if match := FOLDER.fullmatch(address):
            download_folder(*match.groups(), path)
        else:
            download_file(address, path)
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"Could not download {address}: {error}")
