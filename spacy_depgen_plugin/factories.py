"""The factories and their default settings. docs/components.md describes each setting."""

from collections.abc import Callable, Sequence
from importlib import import_module
from inspect import Parameter, Signature
from typing import Any

from spacy.language import Language
from spacy.pipeline import TrainablePipe
from thinc.api import Model

# A setting has the same type in every factory. It may be None where that is its default.
_SETTINGS_BY_TYPE: dict[Any, str] = {
    bool: "acyclic confidence ents int8 keep_entities overwrite_tags projective reachable "
    "single_root tags",
    int: "beam bootstrap candidates jackknife max_length max_swaps nearest treebank",
    float: "arc_weight bootstrap_weight crop eta linear_weight ranking_weight threshold "
    "tree_weight",
    str: "auxiliary chain_label labels lexical loss nonprojective system update",
    str | list[str]: "label_templates morph_templates templates",
    list[str]: "disable",
    dict[str, Any]: "heads label_learning learning",
    Model: "model",
    Callable: "scorer",
}
TYPES = {name: kind for kind, names in _SETTINGS_BY_TYPE.items() for name in names.split()}

# spaCy lets a later component's weights replace an earlier one's, so each names only its own.
GRAPH_WEIGHTS = {"sem_uf": 0.0, "sem_lf": 1.0}
TREE_WEIGHTS = {"dep_uas": 0.0, "dep_las": 1.0, "dep_las_per_type": None}
ROLE_WEIGHTS = {"roles_f": 1.0, "spans_f": 0.0, "senses": 0.0}

SENTENCE_ATTRIBUTES = ["token.is_sent_start", "doc.sents"]
TREE_ATTRIBUTES = ["token.head", "token.dep", *SENTENCE_ATTRIBUTES, "token._.head_prob"]
GRAPH_ATTRIBUTES = ["token._.sem_heads", "token._.sem_children", "doc._.graph"]
ROLE_ATTRIBUTES = ["doc._.roles", "doc._.events"]
TAG_ATTRIBUTES = ["token.pos", "token.tag", "token.morph", "token.lemma"]

SHARED: dict[str, Any] = {"max_length": 500, "scorer": None}  # no real sentence is that long
TREE: dict[str, Any] = {"loss": "head-selection", "projective": False, "keep_entities": False}
CONSTRAINTS: dict[str, Any] = {"acyclic": None, "single_root": None, "reachable": None}
GRAPH = {**CONSTRAINTS, "ranking_weight": 1.0, "threshold": 0.7}
# Of the tag, tree and graph heads. Where the parser has a value for one, that outranks the head's.
HEAD_SETTINGS: dict[str, Any] = dict.fromkeys(
    ["tags", "overwrite_tags", *TREE, "crop", *GRAPH, "tree_weight", "linear_weight"]
)
LINEAR = {"learning": {}, "label_learning": {}, "jackknife": 8, "lexical": "lemmas", **SHARED}
LINEAR_TREE = {**LINEAR, "confidence": False, "keep_entities": False}
SPELLING = ["lower", "prefix1", "prefix3", "suffix1", "suffix2", "suffix3", "suffix4", "shape"]
LINK_THRESHOLD = 0.6  # the probability from which a pronoun is given its antecedent


def _neural(architecture: str) -> dict[str, Any]:
    bilstm = {"@architectures": "depgen.BiLSTMEncoder.v1", "width": 256}
    tok2vec = {
        "@architectures": "spacy.Tok2Vec.v2",
        "embed": {"@architectures": "depgen.WordEmbed.v1", "width": 128, "attrs": SPELLING},
        "encode": bilstm,
    }
    model = {"@architectures": architecture, "tok2vec": tok2vec, "encoder": dict(bilstm)}
    return {"model": model, "tags": False, "overwrite_tags": False, "int8": True, **SHARED}


def _factory(
    name: str,
    component: str,
    assigns: list[str],
    weights: dict[str, Any],
    requires: Sequence[str] = (),
    **defaults: Any,
) -> Callable:
    """Register a factory whose settings are the keys of `defaults`.

    component: the path in the package of what makes it, which is imported on first use.
    """

    def make(nlp: Language, name: str, **settings: Any) -> TrainablePipe:
        module, _, attribute = f"spacy_depgen.{component}".rpartition(".")
        return getattr(import_module(module), attribute)(nlp.vocab, name, **settings).added_to(nlp)

    # spaCy checks a config against the factory's signature.
    types = {key: TYPES[key] | None if x is None else TYPES[key] for key, x in defaults.items()}
    parameters = [
        Parameter(key, Parameter.POSITIONAL_OR_KEYWORD, annotation=kind)
        for key, kind in {"nlp": Language, "name": str, **types}.items()
    ]
    vars(make)["__signature__"] = Signature(parameters, return_annotation=TrainablePipe)
    meta = {"assigns": assigns, "requires": requires, "default_score_weights": weights}
    return Language.factory(name, default_config=defaults, func=make, **meta)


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
    "depgen_references",
    assigns=["token._.referent"],
    requires=["token.head", "token.dep", "token.pos"],
    default_config={"threshold": LINK_THRESHOLD},
)
def make_references(nlp: Language, name: str, threshold: float) -> Callable:
    module = import_module("spacy_depgen.components.references.component")
    return module.References(nlp.lang, name, threshold)


make_parser = _factory(
    "depgen_parser",
    "components.neural.parser.Parser",
    assigns=[*TREE_ATTRIBUTES, *GRAPH_ATTRIBUTES, *ROLE_ATTRIBUTES, *TAG_ATTRIBUTES],
    weights={**TREE_WEIGHTS, **GRAPH_WEIGHTS, **ROLE_WEIGHTS, "names_f": 1.0},
    heads={},
    labels=None,
    disable=[],
    ents=False,
    treebank=0,
    **_neural("depgen.Encoder.v1") | HEAD_SETTINGS,
)
make_biaffine_parser = _factory(
    "depgen_biaffine_parser",
    "compat.fixed_heads.biaffine_parser",
    assigns=[*TREE_ATTRIBUTES, *TAG_ATTRIBUTES],
    weights=TREE_WEIGHTS,
    crop=0.0,
    **_neural("depgen.Biaffine.v1") | TREE,
)
make_stackptr_parser = _factory(
    "depgen_stackptr_parser",
    "compat.fixed_heads.stack_pointer_parser",
    assigns=[*TREE_ATTRIBUTES, *TAG_ATTRIBUTES],
    weights=TREE_WEIGHTS,
    beam=4,
    arc_weight=1.0,
    crop=0.0,
    keep_entities=False,
    **_neural("depgen.StackPointer.v1"),
)
make_joint_parser = _factory(
    "depgen_joint_parser",
    "compat.fixed_heads.joint_parser",
    assigns=[*TREE_ATTRIBUTES, *GRAPH_ATTRIBUTES, *TAG_ATTRIBUTES],
    weights={**TREE_WEIGHTS, **GRAPH_WEIGHTS},
    tree_weight=3.0,
    **_neural("depgen.JointBiaffine.v1") | TREE | GRAPH,
)
make_semantic_parser = _factory(
    "depgen_semantic_parser",
    "compat.fixed_heads.semantic_parser",
    assigns=[*GRAPH_ATTRIBUTES, *SENTENCE_ATTRIBUTES, *TAG_ATTRIBUTES],
    weights=GRAPH_WEIGHTS,
    linear_weight=0.0,
    **_neural("depgen.Biaffine.v1") | GRAPH,
)
make_tagger = _factory(
    "depgen_tagger",
    "components.linear.tagger.Tagger",
    assigns=TAG_ATTRIBUTES,
    weights={"pos_acc": 0.1},
    templates="pos",
    morph_templates="morphology",
    learning={},
    overwrite_tags=False,
    **SHARED,
)
make_transition_parser = _factory(
    "depgen_transition_parser",
    "components.linear.transition_based.TransitionParser",
    assigns=TREE_ATTRIBUTES,
    weights=TREE_WEIGHTS,
    requires=["token.pos"],
    system="arc-eager",
    nonprojective="pseudo-projective",
    beam=1,
    update="dynamic",
    templates=None,
    label_templates="arc-labels",
    **LINEAR_TREE,
)
make_graph_parser = _factory(
    "depgen_graph_parser",
    "components.linear.graph_based.GraphBasedParser",
    assigns=TREE_ATTRIBUTES,
    weights=TREE_WEIGHTS,
    requires=["token.pos"],
    projective=True,
    candidates=10,
    nearest=5,
    eta=None,
    templates="graph1",
    label_templates="tree-labels",
    **LINEAR_TREE,
)
make_transition_semantic_parser = _factory(
    "depgen_transition_semantic_parser",
    "components.linear.semantic.TransitionSemanticParser",
    assigns=[*GRAPH_ATTRIBUTES, *SENTENCE_ATTRIBUTES],
    weights=GRAPH_WEIGHTS,
    requires=["token.pos"],
    system="swap",
    beam=1,
    update="static",
    templates=None,
    label_templates="graph-labels",
    max_swaps=10,
    bootstrap=0,
    bootstrap_weight=1.0,
    chain_label=None,
    auxiliary=None,
    **LINEAR | CONSTRAINTS,
)
