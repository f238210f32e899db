"""The factories that name a fixed set of heads, whose layers their architectures hold."""

from typing import Any

from spacy.vocab import Vocab
from thinc.api import Model

from ..components.neural.graph_head import GraphHead
from ..components.neural.head import Head
from ..components.neural.parser import Parser
from ..components.neural.pointer_head import PointerHead
from ..components.neural.tag_head import TagHead
from ..components.neural.tree_head import TreeHead
from ..errors import DepgenError


def biaffine_parser(vocab: Vocab, name: str, model: Model, **cfg: Any) -> Parser:
    return _parser(vocab, name, model, cfg, tree=TreeHead(model, cfg))


def stack_pointer_parser(vocab: Vocab, name: str, model: Model, **cfg: Any) -> Parser:
    if "pointer" not in model.ref_names:
        raise DepgenError(f"The model of '{name}' must be a depgen.StackPointer.v1.")
    cfg |= {"loss": "head-selection", "projective": False}
    return _parser(vocab, name, model, cfg, tree=PointerHead(model, cfg))


def semantic_parser(vocab: Vocab, name: str, model: Model, **cfg: Any) -> Parser:
    return _parser(vocab, name, model, cfg, graph=GraphHead(model, cfg))


def joint_parser(vocab: Vocab, name: str, model: Model, **cfg: Any) -> Parser:
    if "graph" not in model.ref_names:
        raise DepgenError(f"The model of '{name}' must be a depgen.JointBiaffine.v1.")
    cfg["crop"] = 0.0
    graph = GraphHead(model.get_ref("graph"), cfg)
    return _parser(vocab, name, model, cfg, tree=TreeHead(model, cfg), graph=graph)


def _parser(vocab: Vocab, name: str, model: Model, cfg: dict[str, Any], **heads: Head) -> Parser:
    if cfg["tags"]:
        heads["tags"] = TagHead(None, cfg)
    parser = Parser(vocab, name, model, heads, **cfg)
    parser.forms_words &= "graph" not in heads  # their graphs are over spaCy's tokens
    return parser
