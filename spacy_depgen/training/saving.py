"""Saving a pipeline, whole or not at all."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import srsly
from spacy import util
from spacy.language import Language

from ..about import __version__
from ..components.base import Component
from ..errors import DepgenError
from ..formats.scratch import DISPLACED, scratch_beside
from ..neural.embeddings import transformer
from .presets import layers_of

RESOURCES = ("raw", "variants", "word_lists", "rolesets")


def save(nlp: Language, folder: Path) -> None:
    """Save a fresh copy, which holds neither the training text nor the paths to it."""
    config = nlp.config.copy()
    config["paths"] = dict.fromkeys(config["paths"])
    if "labelled" in config["paths"]:  # `spacy train` on the saved config needs only a treebank
        config["corpora"]["train"] = config["corpora"]["train"]["readers"]["gold"]
        del config["paths"]["labelled"]
    for name, pipe in nlp.components:
        if isinstance(pipe, Component) and pipe.graph and "acyclic" in config["components"][name]:
            config["components"][name].update(pipe.graph.constraints._asdict())
    for settings in (
        config["initialize"]["tokenizer"],
        *config["initialize"]["components"].values(),
    ):
        settings.update({key: None for key in RESOURCES if key in settings})
    for layer in layers_of(config, transformer.ARCHITECTURE):
        layer["gpu_id"] = -1
    clean = util.load_model_from_config(config)
    # Ours hold no vocabulary and need no copy, which for a transformer would take gigabytes.
    ours = {name: pipe for name, pipe in nlp.components if isinstance(pipe, Component)}
    skipped = ["vocab", "config", *ours]
    clean.from_bytes(nlp.to_bytes(exclude=skipped), exclude=skipped)
    clean.vocab.lookups = nlp.vocab.lookups
    if nlp.vocab.vectors.size:
        for key in filter(nlp.vocab.strings.__contains__, nlp.vocab.vectors.key2row):
            clean.vocab.strings.add(nlp.vocab.strings[key])
        clean.vocab.vectors = nlp.vocab.vectors
    clean.meta["requirements"] = [f"spacy-depgen>={__version__}"]
    clean.to_disk(folder, exclude=list(ours))
    srsly.write_json(folder / "meta.json", {**clean.meta, "labels": dict(nlp.pipe_labels)})
    for name, pipe in ours.items():
        for encoder in transformer.encoders_in(pipe.model):
            encoder.forget()
        pipe.to_disk(folder / name)


@contextmanager
def replacing_folder(path: Path) -> Iterator[Path]:
    """A temporary folder that takes the place of `path` if the block succeeds."""
    path = path.resolve()
    is_pipeline = (path / "config.cfg").is_file() and (path / "meta.json").is_file()
    if path.exists() and not (is_pipeline or (path.is_dir() and not any(path.iterdir()))):
        raise DepgenError(f"{path} exists and is not a pipeline. Choose another --output.")
    path.parent.mkdir(parents=True, exist_ok=True)
    (scratch := scratch_beside(path)).mkdir()
    try:
        yield (new := scratch / "new")
        if path.exists():
            _carry_over(path, new)
            path.rename(scratch / DISPLACED)
        new.rename(path)
    finally:
        shutil.rmtree(scratch)


def _carry_over(old: Path, new: Path) -> None:
    """Keep what the user put beside an earlier pipeline."""
    components = util.load_config(old / "config.cfg")["components"] if any(old.iterdir()) else ()
    for entry in old.iterdir():
        if entry.name not in components and not (new / entry.name).exists():
            (shutil.copytree if entry.is_dir() else shutil.copy2)(entry, new / entry.name)
