"""Small pipelines for tests, trained on the sample treebank."""

import subprocess
import sys
import textwrap
from functools import cache
from pathlib import Path

import numpy
import pytest
import spacy
from spacy.tokens import Doc
from thinc.api import fix_random_seed
from thinc.compat import has_torch
from tiny_encoder import tiny_encoder

import spacy_depgen
from spacy_depgen.errors import MissingEncoderError
from spacy_depgen.formats.corpus import create_treebank_reader
from spacy_depgen.linear.engine.model import LinearModel
from spacy_depgen.neural.optimizer import create_adamw

SAMPLES = Path(__file__).parent.parent / "assets" / "samples"
TREEBANK = SAMPLES / "fr.conllu"
ROLES = SAMPLES / "en.conllup"
TEXT = "Le chat du boulanger dort. Paul lit un journal.\n\nLes enfants jouent au jardin !"

_BILSTM = {"width": 32}
NETWORK = {
    "tok2vec": {"embed": {"width": 32}, "encode": _BILSTM},
    "encoder": _BILSTM,
    "arc_width": 16,
    "label_width": 16,
}
TRANSFORMER = {"@architectures": "depgen.Transformer.v1", "width": 32, "name": tiny_encoder()}
OVER_TRANSFORMER = {
    **NETWORK,
    "tok2vec": {"embed": {"width": 32, "extra": TRANSFORMER}, "encode": _BILSTM},
}
ENCODER = {key: NETWORK[key] for key in ("tok2vec", "encoder")}
_WIDTHS = {"arc_width": 16, "label_width": 16}
HEADS = {
    "tags": {"@misc": "depgen.TagHead.v1"},
    "tree": {"@misc": "depgen.TreeHead.v1", **_WIDTHS},
    "graph": {"@misc": "depgen.GraphHead.v1", **_WIDTHS},
    "roles": {"@misc": "depgen.RoleHead.v1", **_WIDTHS},
    "sentences": {"@misc": "depgen.SentenceHead.v1", "embed_width": 16, "width": 16},
}
ALL_CONSTRAINTS = {"acyclic": True, "single_root": True, "reachable": True}
LOG_LINEAR = {"learning": {"learner": "log-linear", "rate": 0.3}}

# The variants that the shared suite runs: a name, a factory and its settings.
VARIANTS = {
    "biaffine": ("depgen_biaffine_parser", {"model": NETWORK, "tags": True}),
    "crf": (
        "depgen_biaffine_parser",
        {"model": NETWORK, "loss": "crf", "projective": True, "crop": 0.2},
    ),
    "stackptr": (
        "depgen_stackptr_parser",
        {"model": {**NETWORK, "decoder_width": 16}, "tags": True},
    ),
    "joint": ("depgen_joint_parser", {"model": NETWORK, "tags": True, **ALL_CONSTRAINTS}),
    "heads": (
        "depgen_parser",
        {"model": ENCODER, "heads": {name: HEADS[name] for name in ("tags", "tree")}},
    ),
    "tagger": ("depgen_tagger", {}),
    "arc-eager": ("depgen_transition_parser", {}),
    "arc-standard": (
        "depgen_transition_parser",
        {"system": "arc-standard", "nonprojective": "swap", "beam": 4, "update": "max-violation"},
    ),
    "graph1": ("depgen_graph_parser", {"projective": False, **LOG_LINEAR}),
    "graph2": ("depgen_graph_parser", {"templates": "graph2"}),
    "semantic": ("depgen_semantic_parser", {"model": NETWORK, **ALL_CONSTRAINTS}),
    "two-list": (
        "depgen_transition_semantic_parser",
        {"system": "two-list", "beam": 4, "update": "early", **ALL_CONSTRAINTS},
    ),
    "swap": (
        "depgen_transition_semantic_parser",
        {"bootstrap": 2, **LOG_LINEAR, **ALL_CONSTRAINTS},
    ),
}
if has_torch:  # `make test` runs these in a second environment, which has the extras
    VARIANTS |= {
        "transformer": ("depgen_biaffine_parser", {"model": OVER_TRANSFORMER, "tags": True}),
        "semantic-transformer": (
            "depgen_semantic_parser",
            {"model": OVER_TRANSFORMER, **ALL_CONSTRAINTS},
        ),
    }
PARSERS = [name for name in VARIANTS if name != "tagger"]
GRAPH_PARSERS = [name for name in VARIANTS if "semantic" in VARIANTS[name][0]]
TREE_PARSERS = [name for name in PARSERS if name not in GRAPH_PARSERS]
NEURAL = [name for name in VARIANTS if "model" in VARIANTS[name][1]]
LINEAR_PARSERS = [name for name in PARSERS if name not in NEURAL]


def blank(variant, lang="xx", **settings):
    """The component under test is always called "it"."""
    factory, defaults = VARIANTS[variant]
    nlp = spacy.blank(lang)  # xx loads far faster than French
    if variant in LINEAR_PARSERS:
        nlp.add_pipe("depgen_tagger", "tagger")
        defaults = {"jackknife": 2, **defaults}
    nlp.add_pipe(factory, "it", config={**defaults, **settings})
    return nlp


def with_heads(*names, **more):
    """A `depgen_parser` called "it", with the named heads and any others."""
    nlp, heads = spacy.blank("xx"), {name: HEADS[name] for name in names} | more
    nlp.add_pipe("depgen_parser", "it", config={"model": ENCODER, "heads": heads})
    return nlp


@cache
def trained_roles():
    """With every head. Tests must not change it."""
    nlp = with_heads(*HEADS)
    return train(nlp, examples(nlp, ROLES) * 3, epochs=150)


@cache
def shipped(name):
    """Tests must not change it."""
    try:
        return spacy_depgen.load(name)
    except MissingEncoderError as error:
        if isinstance(error.__cause__, OSError):
            pytest.skip(f"{name} needs a download: {error}")
        raise


def examples(nlp, path=TREEBANK, **settings):
    return list(create_treebank_reader(str(path), **settings)(nlp))


def train(nlp, data=None, epochs=None, **settings):
    fix_random_seed(0)
    data = data or examples(nlp)
    optimizer = nlp.initialize(lambda: data, sgd=create_adamw(0.02))
    is_neural = any(getattr(pipe, "model", None) for _, pipe in nlp.pipeline)
    for _ in range(epochs if epochs is not None else 120 if is_neural else 25):
        nlp.update(data, sgd=optimizer, **settings)
    return nlp


@cache
def trained(variant):
    """Shared between tests, which must not change it."""
    return train(blank(variant))


def copy_of(variant, **settings):
    return blank(variant, **settings).from_bytes(trained(variant).to_bytes())


def scrambled(variant, seed, **settings):
    """With random weights in place of the trained ones."""
    nlp, generator = copy_of(variant, **settings), numpy.random.default_rng(seed)
    pipe = nlp.get_pipe("it")
    for node in pipe.model.walk() if pipe.model else ():
        for name in node.param_names:
            noise = generator.normal(size=node.get_param(name).shape).astype("float32")
            node.set_param(name, noise * (numpy.nan if seed == 0 else 1))
    for model in linear_models(pipe):
        arrays = dict(model.arrays)
        arrays["values"] = generator.normal(size=len(arrays["values"])).astype("float16")
        model.__setstate__({**model.__getstate__(), **arrays})
    return nlp


def linear_models(pipe):
    owners = [pipe, *getattr(pipe, "heads", {}).values()]
    stored = (getattr(x, name) for x in owners for name in x.stored_parts())
    holders = [*owners, *stored]
    parts = (part for holder in holders for part in getattr(holder, "__dict__", {}).values())
    return [part for part in parts if isinstance(part, LinearModel)]


def analysis(doc):
    """Everything that a component may write."""
    return [
        (
            *(t.text, t.pos_, t.tag_, str(t.morph), t.lemma_, t.head.i, t.dep_, t.is_sent_start),
            [(head and head.i, label) for head, label in t._.sem_heads],
        )
        for t in doc
    ]


def one_sentence(vocab, words):
    return Doc(vocab, words=words, sent_starts=[True] + [False] * (len(words) - 1))


def run_python(code, *arguments):
    """In a fresh process, for what depends on which modules have been imported."""
    command = [sys.executable, "-c", textwrap.dedent(code), *map(str, arguments)]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    return result.stdout


def small_network(width=32):
    """Overrides that make a neural preset quick to train."""
    layers = ("tok2vec.embed", "tok2vec.encode", "encoder")
    return [x for layer in layers for x in (f"--components.parser.model.{layer}.width", width)]
