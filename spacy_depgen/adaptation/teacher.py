"""The teacher: a neural parser that knows the domain's words through their vectors."""

from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Any

from spacy.language import Language
from thinc.api import Config

from ..formats.sentence import Sentence
from ..lexical import form_classes, skipgram
from ..running.corpus import Corpus
from ..running.forms import FormNumberer
from ..training.preset_files import load_preset
from ..training.presets import Request, fill_config, word_embeddings
from ..training.run import initialized, run_training
from ..training.saving import save
from .pretraining import pretrain
from .source import Source

VECTORS = replace(form_classes.VECTORS, width=96)
VECTOR_WORDS = 40_000_000  # a smaller corpus is read several times
PRETRAINING_WORDS = 3_000_000
EPOCHS = 60


def train_vectors(source: Source, corpus: Corpus, folder: Path, is_small: bool = False) -> None:
    """One space for the raw text and the treebank's words, which is the bridge between them.

    is_small: for a distilled student, which learns most words from its teacher anyway.
    """
    numberer = FormNumberer(fold=True)
    treebank: list[str | Sentence] = [*source.train_sentences]
    batches = chain(corpus.map(numberer, source.nlp), [numberer(source.nlp, treebank)[1]])
    text = skipgram.NumberedText(batches)
    words, width = (VECTOR_WORDS // 2, 64) if is_small else (VECTOR_WORDS, VECTORS.width)
    text.train(replace(VECTORS, epochs=text.epochs_for(words), width=width)).to_disk(folder, "xx")


def teacher_config(source: Source, vectors: Path | None) -> tuple[Config, Request]:
    """The source's own parser if it is neural, and else the neural preset for its task."""
    preset = "semantic" if source.makes_graphs else "biaffine"
    parser = (
        source.parser_config if source.is_neural else load_preset(preset)["components"]["parser"]
    )
    overrides: dict[str, Any] = {"components.parser": parser, "training.max_epochs": EPOCHS}
    for part in ("train", "dev"):
        overrides[f"corpora.{part}.gold_tags"] = bool(
            source.is_neural and source.parser.inputs.required
        )
    lang = source.nlp.lang or "xx"
    request = Request(
        preset, source.train, source.dev, lang, encoding=source.encoding, overrides=overrides
    )
    config = fill_config(request)
    for embed in word_embeddings(config):
        if "lexicon" in (embed.get("extra") or ()):  # its file is gone, and vectors do its job
            embed["extra"] = None
        if embed.get("include_static_vectors"):
            config["paths"]["vectors"] = str(source.nlp.path)
        if vectors is not None:
            config["paths"]["domain_vectors"] = str(vectors)
            embed["vectors"] = vectors_layer(source.nlp, embed["width"])
    return config, request


def vectors_layer(nlp: Language, width: int) -> dict[str, Any]:
    spelled = nlp.vocab.writing_system.get("has_letters", True)
    return {
        "@architectures": "depgen.StoredVectors.v1",
        "width": width,
        "path": "${paths.domain_vectors}",
        "attrs": ["lower"] if spelled else ["lower", "prefix1", "suffix1"],
    }


def train_teacher(source: Source, corpus: Corpus, vectors: Path, folder: Path) -> None:
    nlp = initialized(*teacher_config(source, vectors), like=source.nlp)
    pretrain(nlp, source, corpus, PRETRAINING_WORDS)
    save(run_training(nlp), folder)


def with_parser_of(teacher: Language, source: Source) -> Language:
    """A copy of the source pipeline, with the teacher in its parser's place."""
    nlp, config = source.copy(), dict(teacher.config.interpolate()["components"]["parser"])
    parser = nlp.replace_pipe(source.name, config.pop("factory"), config=config)
    parser.from_bytes(teacher.get_pipe("parser").to_bytes())
    return nlp
