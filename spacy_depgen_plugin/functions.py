"""The registered layers, tokenizers and other functions, each imported on first use.

A registry loads all of its entry points whenever any name is looked for in vain, which spaCy does
even to make a blank pipeline.
"""

from collections.abc import Callable
from importlib import import_module
from typing import Any


class Deferred:
    """Stands for a function, down to the signature that a config is checked against."""

    def __init__(self, module: str, name: str) -> None:
        self._place = f"spacy_depgen.{module}", name

    @property
    def __wrapped__(self) -> Callable:
        module, name = self._place
        return getattr(import_module(module), name)

    def __call__(self, *arguments: Any, **settings: Any) -> Any:
        return self.__wrapped__(*arguments, **settings)

    def __getattr__(self, name: str) -> Any:
        if name not in ("__name__", "__qualname__", "__annotations__", "__globals__"):
            raise AttributeError(name)
        return getattr(self.__wrapped__, name)


_MODULES = {
    "build_biaffine": "neural.networks.biaffine",
    "build_bilstm_encoder": "neural.networks.lstm",
    "build_char_cnn_embed": "neural.embeddings.char_cnn",
    "build_encoder": "neural.networks.biaffine",
    "build_generalized_embed": "neural.embeddings.generalized",
    "build_joint_biaffine": "neural.networks.biaffine",
    "build_stack_pointer": "neural.networks.pointer",
    "build_stored_vectors": "neural.embeddings.stored_vectors",
    "build_transformer": "neural.embeddings.transformer",
    "build_word_embed": "neural.embeddings.word_embed",
    "make_graph_head": "components.neural.graph_head",
    "make_name_head": "components.neural.name_head",
    "make_role_head": "components.neural.role_head",
    "make_sentence_head": "components.neural.sentence_head",
    "make_tag_head": "components.neural.tag_head",
    "make_tree_head": "components.neural.tree_head",
    "create_casual_augmenter": "training.casual",
    "create_mixture": "training.mixture",
    "create_progress_logger": "training.progress",
    "create_adamw": "neural.optimizer",
    "create_muon": "neural.optimizer",
    "create_segmenter": "compat.segmenter_v1",
    "create_learned_segmenter": "segmentation.tokenizers.learned",
    "create_learned_tokenizer": "segmentation.tokenizers.learned",
    "create_tolerant_tokenizer": "compat.tokenizer_v1",
    "create_treebank_reader": "formats.corpus",
}


def __getattr__(name: str) -> Deferred:
    if name not in _MODULES:
        raise AttributeError(name)
    return Deferred(_MODULES[name], name)
