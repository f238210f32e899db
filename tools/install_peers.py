"""Install spaCy's small English and Chinese pipelines, which PyPI lacks, from conda-forge.

python tools/install_peers.py
"""

import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

NAMES = ("en_core_web_sm", "zh_core_web_sm")

if __name__ == "__main__":
    if not (conda := shutil.which("micromamba") or shutil.which("conda")):
        sys.exit("Without micromamba or conda, install them with `python -m spacy download`.")
    with tempfile.TemporaryDirectory() as scratch:
        folder, packages = Path(scratch) / "peers", [f"spacy-model-{x}=3.8" for x in NAMES]
        options = "-q", "-y", "--no-deps", "-c", "conda-forge", "-p", folder
        subprocess.run(
            [conda, "create", *options, *packages], check=True, stdout=subprocess.DEVNULL
        )
        for found in (x for name in NAMES for x in folder.rglob(name) if x.is_dir()):
            for part in found.parent.glob(f"{found.name}*"):
                target = Path(sysconfig.get_path("purelib")) / part.name
                shutil.copytree(part, target, dirs_exist_ok=True)
