"""Make a trained pipeline one of those that ship, and write its provenance.json.

    python tools/ship.py NAME TRAINED DATA... [--workers N] [--keep-tokenizer]

DATA is as for fetch_data.py, and N is the number that trained it. The card and the licences beside
the pipeline are kept. With --keep-tokenizer, so is the tokenizer that ships now.
"""

import argparse
import hashlib
import json
import subprocess
from pathlib import Path

from fetch_data import ASSETS, listed, sources_of
from spacy.util import load_config

import spacy_depgen
from spacy_depgen import storage
from spacy_depgen.components.base import MODEL_FILE
from spacy_depgen.facts.references.registry import shipped_path
from spacy_depgen.neural.embeddings import transformer
from spacy_depgen.running.processes import available_cores
from spacy_depgen.storage import PIPELINES
from spacy_depgen.training.presets import layers_of
from spacy_depgen.training.saving import replacing_folder, save

ROOT = ASSETS.parent
SPACY_VERSIONS = ">=3.8.13,<3.9.0"  # as in setup.cfg
RECIPE_FILES = (".py", ".cfg", "grammar.txt")
META = {
    "fr": ("French tags, lemmas, trees, roles and names.", "LGPL-LR and CC BY-SA 4.0"),
    "fr-deep": ("French tags, lemmas and deep syntactic graphs.", "LGPL-LR and CC BY-SA 4.0"),
    "en": ("English tags, lemmas, trees, enhanced graphs, roles and names.", "CC BY-SA 4.0"),
    "zh": ("Chinese words, tags, trees, roles and names.", "CC BY-SA 4.0"),
    "en-trf": ("English trees, graphs, roles and names, over RoBERTa.", "CC BY-SA 4.0"),
    "fr-trf": ("French trees, roles and names, over XLM-R.", "LGPL-LR and CC BY-SA 4.0"),
    "zh-trf": ("Chinese trees, roles and names, over BERT and XLM-R.", "CC BY-SA 4.0"),
}


def sha256(path):
    return hashlib.sha256(Path(path).read_bytes()).hexdigest()


def ship(name, trained, keep_tokenizer):
    nlp, (description, licence) = spacy_depgen.load(trained), META[name]
    if keep_tokenizer:
        nlp.tokenizer.from_disk(PIPELINES / name / "tokenizer")
    if name != "fr-deep" and shipped_path(nlp.lang).exists() and "references" not in nlp.pipe_names:
        nlp.add_pipe("depgen_references", "references")
    nlp.meta.update(
        name=name.replace(nlp.lang, "depgen").replace("-", "_"),
        version=spacy_depgen.__version__,
        description=f"{description} README.md names its sources.",
        license=licence,
        spacy_version=SPACY_VERSIONS,
    )
    with replacing_folder(PIPELINES / name) as folder:
        if name.endswith("-trf"):
            save_teacher(nlp, folder)
        else:
            save(nlp, folder)


def save_teacher(nlp, folder):
    """Only its own layers. The encoders stay on the Hub, and its student reads the text for it."""
    parser, student = nlp.get_pipe("parser"), load_config(PIPELINES / nlp.lang / "config.cfg")
    for encoder in transformer.encoders_in(parser.model):
        encoder.is_on_hub = True
        encoder.ranges = {name: x.astype("float16") for name, x in encoder.ranges.items()}
    if own := parser.heads.get("sentences"):  # which it has borrowed, if it has shipped before
        parser.model.layers.remove(own.layer)
    parser.credits = None
    save(nlp, folder)
    parser.tags.tagset.dictionary = parser.tags.tagset.lemmatizer = None
    network = parser.model.to_dict()
    for weights in network["params"]:
        weights |= {x: storage.rounded(own) for x, own in weights.items() if own.ndim > 1}
    lent = {storage.LENDER: nlp.lang}
    state = parser.parts() | lent | {"splitter": None, "network": network}
    (folder / "parser" / MODEL_FILE).write_bytes(storage.dumps(state))
    (folder / "tokenizer").write_bytes(storage.dumps(lent))
    config = load_config(folder / "config.cfg")
    config["nlp"]["tokenizer"] = student["nlp"]["tokenizer"]
    config["components"]["parser"]["disable"] = []
    heads = config["components"]["parser"]["heads"]
    heads["sentences"] = student["components"]["parser"]["heads"]["sentences"]
    config.to_disk(folder / "config.cfg", interpolate=False)


def recipe_of(name):
    """The project's configs, and the scripts that its commands run or depend on."""
    homes = [name, *["carried-roles"] * (name in ("fr-trf", "zh-trf"))]
    files = set()
    for home in (ROOT / "pipelines" / x for x in homes):
        words = (home / "project.yml").read_text("utf-8").split()
        named = (word.strip("[],") for word in words)
        files |= {(home / x).resolve() for x in named if x.endswith(RECIPE_FILES)}
    return sorted(files)


def hashes(files, suffix):
    return {x.relative_to(ROOT).as_posix(): sha256(x) for x in files if x.suffix == suffix}


def provenance(name, data, workers):
    commit = subprocess.run(["git", "rev-parse", "HEAD"], cwd=ROOT, capture_output=True, text=True)
    layers = layers_of(load_config(PIPELINES / name / "config.cfg"), transformer.ARCHITECTURE)
    inputs = {
        path.relative_to(ASSETS).as_posix(): {
            "sha256": sha256(path),
            "sources": sources_of(entry),
            "licence": entry["licence"],
        }
        for path, entry in listed(data).items()
        if "-test." not in path.name  # which only the scores read
    }
    return {
        "commit": commit.stdout.strip(),
        "configs": hashes(recipe_of(name), ".cfg") | hashes(recipe_of(name), ".txt"),
        "scripts": hashes(recipe_of(name), ".py"),
        "workers": workers,
        "encoders": {layer["name"]: layer["revision"] for layer in layers},
        "inputs": inputs,
        "outputs": {x: sha256(PIPELINES / name / x) for x in ("parser/model.depgen", "tokenizer")},
    }


if __name__ == "__main__":
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("name", choices=META)
    options.add_argument("trained")
    options.add_argument("data", nargs="+")
    options.add_argument("--workers", type=int, default=available_cores())
    options.add_argument("--keep-tokenizer", action="store_true")
    given = options.parse_args()
    ship(given.name, given.trained, given.keep_tokenizer)
    text = json.dumps(provenance(given.name, given.data, given.workers), indent=1) + "\n"
    (ROOT / "pipelines" / given.name / "provenance.json").write_text(text, encoding="utf-8")
