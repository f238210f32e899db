"""Filling in a preset's config."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from spacy.language import DEFAULT_CONFIG, Language
from thinc.api import Config

from ..errors import DepgenError
from ..lexical import Lexicon
from ..neural.embeddings import transformer
from ..running.loading import language_class, load
from ..running.parsing import annotators, makes_graphs
from .overrides import with_overrides
from .preset_files import load_preset

LINEAR_WEIGHT = 3.0  # the linear labeller reads tags, so it only joins where they are given
TAGGER = "depgen_tagger"
TAG_ATTRIBUTES = ["pos", "tag", "morph"]


@dataclass(frozen=True)
class Request:
    preset: str
    train: list[Path]
    dev: list[Path]
    lang: str | None
    gold_tags: bool = False
    vectors: str | None = None
    lexicon: str | None = None
    auxiliary: str | None = None
    encoding: str | None = None
    overrides: dict[str, Any] = field(default_factory=dict)
    encoder: str | None = None
    gpu_id: int = -1
    dictionary: str | None = None
    base: str | None = None  # a pipeline to train further
    rehearse: Sequence[Path] = ()
    size: str | None = None
    rolesets: str | None = None


def fill_config(request: Request) -> Config:
    config = load_preset(request.preset, request.size, bool(request.encoder))
    config["nlp"]["lang"] = lang = request.lang or config["nlp"]["lang"]
    language_class(lang)
    # A config of the user's own may leave out what spaCy fills in.
    for section in ("paths", "corpora", "initialize", "training"):
        config.setdefault(section, {})
    for key in ("max_epochs", "max_steps", "batcher"):
        config["training"].setdefault(key, DEFAULT_CONFIG["training"][key])
    config["training"].setdefault("gpu_allocator", None)
    config["training"].setdefault("seed", 0)
    set_corpora(config, request, request.gold_tags)
    if len(request.train) > 1 and not config.get("vars", {}).get("one_treebank"):
        _tell_treebanks_apart(config)
    if request.encoder or request.gpu_id >= 0:
        _set_encoder(config, request)
    if request.gold_tags:
        _use_gold_tags(config)
    if request.dictionary:
        _use_dictionary(config, request.dictionary)
    if request.rolesets:
        _use_rolesets(config, request.rolesets)
    if request.vectors:
        _use_vectors(config, request.vectors)
    if request.lexicon:
        _use_lexicon(config, request.lexicon)
    if request.auxiliary:
        _use_auxiliary(config, request.auxiliary)
    return with_overrides(config, request.overrides)


def set_corpora(config: Config, request: Request, gold_tags: bool) -> None:
    if not request.train:
        raise DepgenError("Name at least one treebank file to train on.")
    config["paths"]["train"] = [str(path) for path in request.train]
    config["paths"]["dev"] = [str(path) for path in request.dev or request.train]
    for name in ("train", "dev"):
        augmenter = config["corpora"].get(name, {}).get("augmenter")
        config["corpora"][name] = {
            "@readers": "depgen.Treebank.v1",
            "path": f"${{paths.{name}}}",
            "encoding": request.encoding,
            "gold_tags": gold_tags,
            "part": "all" if request.dev else name,
        } | ({"augmenter": augmenter} if augmenter else {})
        config["training"][f"{name}_corpus"] = f"corpora.{name}"


def mix_in(config: Config, labelled: Path, share: float, **settings: Any) -> None:
    """Give model-labelled text that share of each batch. Only steps then say when to stop.

    settings: of both readers.
    """
    treebank = config["corpora"]["train"] | settings
    config["paths"]["labelled"], config["training"]["max_epochs"] = str(labelled), 0
    own = {"path": "${paths.labelled}", "part": "all", "encoding": None}
    config["corpora"]["train"] = {
        "@readers": "depgen.Mixture.v1",
        "readers": {"gold": treebank, "labelled": treebank | own},
        "shares": {"gold": 1 - share, "labelled": share},
    }


def word_embeddings(config: dict[str, Any]) -> list[dict[str, Any]]:
    return layers_of(config, "depgen.WordEmbed.v1")


def layers_of(config: dict[str, Any], architecture: str) -> list[dict[str, Any]]:
    tables = [config["components"]]
    for table in tables:
        tables += [value for value in table.values() if isinstance(value, dict)]
    return [table for table in tables if table.get("@architectures") == architecture]


def _tell_treebanks_apart(config: Config) -> None:
    for embed in word_embeddings(config):
        embed["attrs"] = list(dict.fromkeys([*embed["attrs"], "treebank"]))


def _set_encoder(config: Config, request: Request) -> None:
    if not (layers := layers_of(config, transformer.ARCHITECTURE)):
        raise DepgenError(
            "--encoder and --gpu-id are for the neural presets other than the papers'."
        )
    for layer in layers:
        layer["gpu_id"] = request.gpu_id
        if request.encoder:
            layer["name"] = request.encoder


def _use_gold_tags(config: Config) -> None:
    components = config["components"]
    for component in (table for table in components.values() if "factory" in table):
        if "jackknife" in Language.get_factory_meta(component["factory"]).default_config:
            component["jackknife"] = 0
        if component["factory"] == "depgen_semantic_parser":
            component.setdefault("linear_weight", LINEAR_WEIGHT)
        if component.get("tags"):
            component["tags"] = False
        component.get("heads", {}).pop("tags", None)
    for embed in word_embeddings(config):
        embed["attrs"] = [*embed["attrs"], *TAG_ATTRIBUTES]
    if "tagger" not in components:  # for input that comes without tags
        components["tagger"] = {"factory": TAGGER}
        config["nlp"]["pipeline"] = ["tagger", *config["nlp"]["pipeline"]]


def tags_words(component: dict[str, Any]) -> bool:
    return bool(
        component.get("tags")
        or "tags" in component.get("heads", ())
        or component.get("factory") == TAGGER
    )


def embed_entries(component: dict[str, Any]) -> None:
    """Let a neural component see the tags that a dictionary allows."""
    for embed in word_embeddings({"components": component}):
        embed["attrs"] = list(dict.fromkeys([*embed["attrs"], "entry", "category"]))


def _use_dictionary(config: Config, path: str) -> None:
    taggers = [name for name, component in config["components"].items() if tags_words(component)]
    if not taggers:
        raise DepgenError("--dictionary needs a component that tags, and this config has none.")
    config["paths"]["dictionary"] = path
    for name in taggers:
        settings = config["initialize"].setdefault("components", {}).setdefault(name, {})
        settings["dictionary"] = "${paths.dictionary}"
        embed_entries(config["components"][name])


def _use_rolesets(config: Config, path: str) -> None:
    names = [name for name, own in config["components"].items() if "roles" in own.get("heads", ())]
    if not names:
        raise DepgenError("--rolesets is for the presets `roles` and `all`.")
    config["paths"]["rolesets"] = path
    for name in names:
        settings = config["initialize"].setdefault("components", {}).setdefault(name, {})
        settings["rolesets"] = "${paths.rolesets}"


def _use_vectors(config: Config, vectors: str) -> None:
    if not word_embeddings(config):
        raise DepgenError("--vectors is for the neural presets.")
    for embed in word_embeddings(config):
        embed["include_static_vectors"] = True
    config["paths"]["vectors"] = vectors


def _use_lexicon(config: Config, path: str) -> None:
    lexicon, name = Lexicon.from_disk(path), config["nlp"]["pipeline"][-1]
    config["paths"]["lexicon"] = path
    for embed in word_embeddings(config):
        layer = {"@architectures": "depgen.GeneralizedEmbed.v1", "width": embed["width"]}
        if embed.get("extra"):
            raise DepgenError("--lexicon needs the embedding's `extra`, which this config has set.")
        embed["extra"] = {**layer, "lexicon": "${paths.lexicon}"}
    if word_embeddings(config):
        return
    parser = config["components"][name]
    taggers = [x for x, own in config["components"].items() if own.get("factory") == TAGGER]
    if not (lexicon.by_form and taggers):
        fuses = lexicon.similarities and parser.get("factory") == "depgen_graph_parser"
        parser.setdefault("lexical", "transform" if fuses else "add")
    reader = taggers[-1] if lexicon.by_form and taggers else name
    settings = config["initialize"].setdefault("components", {}).setdefault(reader, {})
    settings["lexicon"] = "${paths.lexicon}"


def _use_auxiliary(config: Config, name: str) -> None:
    """Copy a trained pipeline's components in, frozen, just before the parser."""
    components, pipeline = config["components"], config["nlp"]["pipeline"]
    parser = components[pipeline[-1]]
    if parser.get("factory") != "depgen_transition_semantic_parser":
        raise DepgenError("--auxiliary is for the presets `swap` and `two-list`.")
    source = load(name)
    if source.lang != config["nlp"]["lang"]:
        raise DepgenError(f"The auxiliary pipeline is for the language '{source.lang}'.")
    parser["auxiliary"] = "graph" if makes_graphs(source) else "tree"
    for component in annotators(source):
        alias = f"auxiliary_{component}" if component in components else component
        components[alias] = {"source": str(source.path), "component": component}
        pipeline.insert(-1, alias)
        config["training"].setdefault("frozen_components", []).append(alias)
    for score in (
        key for c in source.pipe_names for key in source.get_pipe_meta(c).default_score_weights
    ):
        if not score.startswith("sem_"):
            config["training"].setdefault("score_weights", {})[score] = None
