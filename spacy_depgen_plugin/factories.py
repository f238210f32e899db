"""The factories and their default settings. docs/components.md describes each setting."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

from spacy.language import Language
from spacy.pipeline import TrainablePipe
from thinc.api import Model

# spaCy lets a later component's weights replace an earlier one's, so each names only its own.
GRAPH_WEIGHTS = {"sem_uf": 0.0, "sem_lf": 1.0}
TREE_WEIGHTS = {"dep_uas": 0.0, "dep_las": 1.0, "dep_las_per_type": None}
ROLE_WEIGHTS = {"roles_f": 1.0, "spans_f": 0.0, "senses": 0.0}
SHARED_DEFAULTS = {"max_length": 500, "scorer": None}  # well above the length of real sentences
TAGGER_DEFAULTS: dict[str, Any] = {
    "templates": "pos",
    "morph_templates": "morphology",
    "learning": {},
}
TREE_ATTRIBUTES = [
    "token.head",
    "token.dep",
    "token.is_sent_start",
    "doc.sents",
    "token._.head_prob",
]
GRAPH_ATTRIBUTES = ["token._.sem_heads", "token._.sem_children", "doc._.graph"]
ROLE_ATTRIBUTES = ["doc._.roles", "doc._.events"]
SENTENCE_ATTRIBUTES = ["token.is_sent_start", "doc.sents"]
TAG_ATTRIBUTES = ["token.pos", "token.tag", "token.morph", "token.lemma"]
CONSTRAINTS = {"acyclic": None, "single_root": None, "reachable": None}
# Of the tag, tree and graph heads. Where the parser has a value for one, that outranks the head's.
HEAD_SETTINGS = [
    *("overwrite_tags", "loss", "projective", "crop", "keep_entities"),
    *(*CONSTRAINTS, "threshold", "ranking_weight", "tree_weight", "linear_weight"),
]
SPELLING = ["lower", "prefix1", "prefix3", "suffix1", "suffix2", "suffix3", "suffix4", "shape"]
LINEAR_DEFAULTS: dict[str, Any] = {
    "learning": {},
    "label_learning": {},
    "jackknife": 8,
    "lexical": "lemmas",
    **SHARED_DEFAULTS,
}
LINEAR_TREE_DEFAULTS = {**LINEAR_DEFAULTS, "confidence": False, "keep_entities": False}

LINK_THRESHOLD = 0.6  # the probability from which a pronoun is given its antecedent

Templates = str | list[str]


def neural_defaults(architecture: str) -> dict[str, Any]:
    bilstm = {"@architectures": "depgen.BiLSTMEncoder.v1", "width": 256}
    tok2vec = {
        "@architectures": "spacy.Tok2Vec.v2",
        "embed": {"@architectures": "depgen.WordEmbed.v1", "width": 128, "attrs": SPELLING},
        "encode": bilstm,
    }
    return {
        "model": {"@architectures": architecture, "tok2vec": tok2vec, "encoder": dict(bilstm)},
        "tags": False,
        "overwrite_tags": False,
        "int8": True,
        **SHARED_DEFAULTS,
    }


@Language.factory(
    "depgen",
    assigns=[*TREE_ATTRIBUTES, *GRAPH_ATTRIBUTES, *ROLE_ATTRIBUTES, *TAG_ATTRIBUTES],
    default_config={"labels": None, "disable": [], "ents": False},
    default_score_weights=TREE_WEIGHTS,
)
def make_shipped_parser(
    nlp: Language, name: str, labels: str | None, disable: list[str], ents: bool
) -> TrainablePipe:
    return import_module("spacy_depgen.running.shipped").shipped_parser(**locals())


@Language.factory(
    "depgen_parser",
    assigns=[*TREE_ATTRIBUTES, *GRAPH_ATTRIBUTES, *ROLE_ATTRIBUTES, *TAG_ATTRIBUTES],
    default_config={
        "model": neural_defaults("depgen.Encoder.v1")["model"],
        "heads": {},
        "labels": None,
        "disable": [],
        "ents": False,
        "treebank": 0,
        "tags": None,
        "int8": True,
        **SHARED_DEFAULTS,
        **dict.fromkeys(HEAD_SETTINGS),
    },
    default_score_weights={**TREE_WEIGHTS, **GRAPH_WEIGHTS, **ROLE_WEIGHTS, "names_f": 1.0},
)
def make_parser(
    nlp: Language,
    name: str,
    model: Model,
    heads: dict[str, Any],
    labels: str | None,
    disable: list[str],
    ents: bool,
    treebank: int,
    tags: bool | None,
    int8: bool,
    max_length: int,
    scorer: Callable | None,
    overwrite_tags: bool | None,
    loss: str | None,
    projective: bool | None,
    crop: float | None,
    keep_entities: bool | None,
    acyclic: bool | None,
    single_root: bool | None,
    reachable: bool | None,
    threshold: float | None,
    ranking_weight: float | None,
    tree_weight: float | None,
    linear_weight: float | None,
) -> TrainablePipe:
    return _make("components.neural.parser", "Parser", locals())


@Language.factory(
    "depgen_biaffine_parser",
    assigns=[*TREE_ATTRIBUTES, *TAG_ATTRIBUTES],
    default_config={
        **neural_defaults("depgen.Biaffine.v1"),
        "loss": "head-selection",
        "projective": False,
        "crop": 0.0,
        "keep_entities": False,
    },
    default_score_weights=TREE_WEIGHTS,
)
def make_biaffine_parser(
    nlp: Language,
    name: str,
    model: Model,
    loss: str,
    projective: bool,
    crop: float,
    keep_entities: bool,
    tags: bool,
    overwrite_tags: bool,
    int8: bool,
    max_length: int,
    scorer: Callable | None,
) -> TrainablePipe:
    return _make("compat.fixed_heads", "biaffine_parser", locals())


@Language.factory(
    "depgen_stackptr_parser",
    assigns=[*TREE_ATTRIBUTES, *TAG_ATTRIBUTES],
    default_config={
        **neural_defaults("depgen.StackPointer.v1"),
        "beam": 4,
        "arc_weight": 1.0,
        "crop": 0.0,
        "keep_entities": False,
    },
    default_score_weights=TREE_WEIGHTS,
)
def make_stackptr_parser(
    nlp: Language,
    name: str,
    model: Model,
    beam: int,
    arc_weight: float,
    crop: float,
    keep_entities: bool,
    tags: bool,
    overwrite_tags: bool,
    int8: bool,
    max_length: int,
    scorer: Callable | None,
) -> TrainablePipe:
    return _make("compat.fixed_heads", "stack_pointer_parser", locals())


@Language.factory(
    "depgen_joint_parser",
    assigns=[*TREE_ATTRIBUTES, *GRAPH_ATTRIBUTES, *TAG_ATTRIBUTES],
    default_config={
        **neural_defaults("depgen.JointBiaffine.v1"),
        **CONSTRAINTS,
        "loss": "head-selection",
        "projective": False,
        "keep_entities": False,
        "ranking_weight": 1.0,
        "threshold": 0.7,
        "tree_weight": 3.0,
    },
    default_score_weights={**TREE_WEIGHTS, **GRAPH_WEIGHTS},
)
def make_joint_parser(
    nlp: Language,
    name: str,
    model: Model,
    loss: str,
    projective: bool,
    keep_entities: bool,
    acyclic: bool | None,
    single_root: bool | None,
    reachable: bool | None,
    ranking_weight: float,
    threshold: float,
    tree_weight: float,
    tags: bool,
    overwrite_tags: bool,
    int8: bool,
    max_length: int,
    scorer: Callable | None,
) -> TrainablePipe:
    return _make("compat.fixed_heads", "joint_parser", locals())


@Language.factory(
    "depgen_tagger",
    assigns=TAG_ATTRIBUTES,
    default_config={**TAGGER_DEFAULTS, "overwrite_tags": False, **SHARED_DEFAULTS},
    default_score_weights={"pos_acc": 0.1},
)
def make_tagger(
    nlp: Language,
    name: str,
    templates: Templates,
    morph_templates: Templates,
    learning: dict[str, Any],
    overwrite_tags: bool,
    max_length: int,
    scorer: Callable | None,
) -> TrainablePipe:
    return _make("components.linear.tagger", "Tagger", locals())


@Language.factory(
    "depgen_transition_parser",
    assigns=TREE_ATTRIBUTES,
    requires=["token.pos"],
    default_config={
        **LINEAR_TREE_DEFAULTS,
        "system": "arc-eager",
        "nonprojective": "pseudo-projective",
        "beam": 1,
        "update": "dynamic",
        "templates": None,
        "label_templates": "arc-labels",
    },
    default_score_weights=TREE_WEIGHTS,
)
def make_transition_parser(
    nlp: Language,
    name: str,
    system: str,
    nonprojective: str,
    beam: int,
    update: str,
    templates: Templates | None,
    label_templates: Templates,
    learning: dict[str, Any],
    label_learning: dict[str, Any],
    jackknife: int,
    lexical: str,
    confidence: bool,
    keep_entities: bool,
    max_length: int,
    scorer: Callable | None,
) -> TrainablePipe:
    return _make("components.linear.transition_based", "TransitionParser", locals())


@Language.factory(
    "depgen_graph_parser",
    assigns=TREE_ATTRIBUTES,
    requires=["token.pos"],
    default_config={
        **LINEAR_TREE_DEFAULTS,
        "projective": True,
        "candidates": 10,
        "nearest": 5,
        "eta": None,
        "templates": "graph1",
        "label_templates": "tree-labels",
    },
    default_score_weights=TREE_WEIGHTS,
)
def make_graph_parser(
    nlp: Language,
    name: str,
    projective: bool,
    candidates: int,
    nearest: int,
    eta: float | None,
    templates: Templates,
    label_templates: Templates,
    learning: dict[str, Any],
    label_learning: dict[str, Any],
    jackknife: int,
    lexical: str,
    confidence: bool,
    keep_entities: bool,
    max_length: int,
    scorer: Callable | None,
) -> TrainablePipe:
    return _make("components.linear.graph_based", "GraphBasedParser", locals())


@Language.factory(
    "depgen_semantic_parser",
    assigns=[*GRAPH_ATTRIBUTES, *SENTENCE_ATTRIBUTES, *TAG_ATTRIBUTES],
    default_config={
        **neural_defaults("depgen.Biaffine.v1"),
        **CONSTRAINTS,
        "ranking_weight": 1.0,
        "threshold": 0.7,
        "linear_weight": 0.0,
    },
    default_score_weights=GRAPH_WEIGHTS,
)
def make_semantic_parser(
    nlp: Language,
    name: str,
    model: Model,
    acyclic: bool | None,
    single_root: bool | None,
    reachable: bool | None,
    ranking_weight: float,
    threshold: float,
    linear_weight: float,
    tags: bool,
    overwrite_tags: bool,
    int8: bool,
    max_length: int,
    scorer: Callable | None,
) -> TrainablePipe:
    return _make("compat.fixed_heads", "semantic_parser", locals())


@Language.factory(
    "depgen_transition_semantic_parser",
    assigns=[*GRAPH_ATTRIBUTES, *SENTENCE_ATTRIBUTES],
    requires=["token.pos"],
    default_config={
        **LINEAR_DEFAULTS,
        **CONSTRAINTS,
        "system": "swap",
        "beam": 1,
        "update": "static",
        "templates": None,
        "label_templates": "graph-labels",
        "max_swaps": 10,
        "bootstrap": 0,
        "bootstrap_weight": 1.0,
        "chain_label": None,
        "auxiliary": None,
    },
    default_score_weights=GRAPH_WEIGHTS,
)
def make_transition_semantic_parser(
    nlp: Language,
    name: str,
    system: str,
    beam: int,
    update: str,
    acyclic: bool | None,
    single_root: bool | None,
    reachable: bool | None,
    templates: Templates | None,
    label_templates: Templates,
    learning: dict[str, Any],
    label_learning: dict[str, Any],
    max_swaps: int,
    bootstrap: int,
    bootstrap_weight: float,
    chain_label: str | None,
    auxiliary: str | None,
    jackknife: int,
    lexical: str,
    max_length: int,
    scorer: Callable | None,
) -> TrainablePipe:
    return _make("components.linear.semantic", "TransitionSemanticParser", locals())


@Language.factory(
    "depgen_references",
    assigns=["token._.referent"],
    requires=["token.head", "token.dep", "token.pos"],
    default_config={"threshold": LINK_THRESHOLD},
)
def make_references(nlp: Language, name: str, threshold: float) -> Callable:
    module = import_module("spacy_depgen.components.references.component")
    return module.References(nlp.lang, name, threshold)


def _make(module: str, name: str, given: dict[str, Any]) -> TrainablePipe:
    component = getattr(import_module(f"spacy_depgen.{module}"), name)
    nlp = given.pop("nlp")
    return component(nlp.vocab, **given).added_to(nlp)
