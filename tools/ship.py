"""Make a distilled pipeline one of those that ship, and write its provenance.json.

    python tools/ship.py NAME STUDENT DATA...

DATA is as for fetch_data.py. The card and the licences beside the pipeline are kept.
"""

import hashlib
import json
import subprocess
import sys
from pathlib import Path

from fetch_data import ASSETS, listed

import spacy_depgen
from spacy_depgen.running.loading import PIPELINES
from spacy_depgen.training.saving import replacing_folder, save

ROOT = ASSETS.parent
SPACY_VERSIONS = ">=3.8.13,<3.9.0"  # as in setup.cfg
META = {
    "fr": ("French tags, lemmas, trees and semantic roles.", "LGPL-LR and CC BY-SA 4.0"),
    "fr-deep": ("French tags, lemmas and deep syntactic graphs.", "LGPL-LR and CC BY-SA 4.0"),
    "en": ("English tags, lemmas, trees, enhanced graphs and semantic roles.", "CC BY-SA 4.0"),
    "zh": ("Chinese words, tags, trees and semantic roles.", "CC BY-SA 4.0"),
}


def sha256(path):
    return hashlib.sha256(Path(path).read_bytes()).hexdigest()


def ship(name, student):
    nlp, (description, licence) = spacy_depgen.load(student), META[name]
    nlp.meta.update(
        name=name.replace(nlp.lang, "depgen").replace("-", "_"),
        version=spacy_depgen.__version__,
        description=f"{description} README.md names its sources.",
        license=licence,
        spacy_version=SPACY_VERSIONS,
    )
    with replacing_folder(PIPELINES / name) as folder:
        save(nlp, folder)


def provenance(name, data):
    folders = [name, "carried-roles"] if name in ("fr", "zh") else [name]
    configs = [path for x in folders for path in sorted((ROOT / "pipelines" / x).glob("*.cfg"))]
    commit = subprocess.run(["git", "rev-parse", "HEAD"], cwd=ROOT, capture_output=True, text=True)
    inputs = {
        path.relative_to(ASSETS).as_posix(): {
            "sha256": sha256(path),
            "source": entry.get("url", entry["source"]),
            "licence": entry["licence"],
        }
        for path, entry in listed(data).items()
        if "-test." not in path.name  # which only the scores read
    }
    return {
        "commit": commit.stdout.strip(),
        "configs": {path.relative_to(ROOT).as_posix(): sha256(path) for path in configs},
        "inputs": inputs,
        "outputs": {x: sha256(PIPELINES / name / x) for x in ("parser/model.depgen", "tokenizer")},
    }


if __name__ == "__main__":
    name, student, *data = sys.argv[1:]
    ship(name, student)
    text = json.dumps(provenance(name, data), indent=1) + "\n"
    (ROOT / "pipelines" / name / "provenance.json").write_text(text, encoding="utf-8")
