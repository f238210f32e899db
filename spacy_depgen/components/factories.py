"""The factories and their default settings. docs/components.md describes each setting."""

from typing import Any

from spacy.language import Language
from thinc.api import Model

from ..neural import biaffine, char_cnn, embed, lstm, optimizer  # noqa: F401 (they register)
from .base import MAX_LENGTH
from .biaffine_parser import BiaffineParser
from .scores import TAG_WEIGHTS, TREE_WEIGHTS

TREE_ATTRIBUTES = ["token.head", "token.dep", "token.is_sent_start", "doc.sents"]
SPELLING = ["lower", "prefix1", "prefix3", "suffix1", "suffix2", "suffix3", "suffix4", "shape"]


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
        "max_length": MAX_LENGTH,
    }


@Language.factory(
    "depgen_biaffine_parser",
    assigns=[*TREE_ATTRIBUTES, "token._.head_prob"],
    default_config={
        **neural_defaults("depgen.Biaffine.v1"),
        "loss": "head-selection",
        "projective": False,
    },
    default_score_weights={**TREE_WEIGHTS, **TAG_WEIGHTS},
)
def make_biaffine_parser(
    nlp: Language,
    name: str,
    model: Model,
    loss: str,
    projective: bool,
    tags: bool,
    overwrite_tags: bool,
    int8: bool,
    max_length: int,
) -> BiaffineParser:
    return BiaffineParser(**_arguments(locals()))


def _arguments(given: dict[str, Any]) -> dict[str, Any]:
    """A factory's parameters as a component takes them: with the vocabulary in place of `nlp`."""
    return {"vocab": given["nlp"].vocab, **{k: v for k, v in given.items() if k != "nlp"}}
