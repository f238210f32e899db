"""How a linear parser reads words: as forms, as lemmas, or through a lexicon."""

import re
from functools import cached_property
from pathlib import Path

from numpy import ndarray

from ...errors import DepgenError
from ...lexical.generalization import as_distributions
from ...lexical.lexicon import Lexicon
from ...lexical.lookup import Lookup
from ...linear.engine.template_sets import TemplateSpec, resolve, with_classes
from ...storage import public_attributes, storable
from ...text.words import FEATURE_COLUMNS, Words

MODES = ("lemmas", "forms", "replace", "add", "transform")
ADDED_SALT = 0x5BD1E995
MAX_NEIGHBOURS = 64  # searched for each word of a transformed feature
_MORPHOLOGY = re.compile(rf"\.({'|'.join([*FEATURE_COLUMNS, 'feats', 'morph'])})\b")


def templates_for(mode: str, spec: TemplateSpec) -> list[str]:
    templates = resolve(spec)
    if mode == "forms":
        return [t.replace(".lemma", ".word") for t in templates if not _MORPHOLOGY.search(t)]
    if mode == "replace":
        return with_classes(templates)
    return resolve([*templates, *with_classes(templates)]) if mode == "add" else templates


@storable("lexical_layer")
class LexicalLayer:
    def __init__(self, mode: str, source: Lexicon | str | Path, has_lemmas: bool) -> None:
        lexicon = source if isinstance(source, Lexicon) else Lexicon.from_disk(source)
        if mode == "transform" and not lexicon.similarities:
            raise DepgenError(
                "Transformed features need a thesaurus, from `depgen lexicon nearest`."
            )
        self.mode, self.column = mode, "lemma" if has_lemmas and not lexicon.by_form else "lower"
        self.lexicon = lexicon if mode == "transform" else as_distributions(lexicon)

    __getstate__ = public_attributes

    @cached_property
    def _lookup(self) -> Lookup:
        return Lookup(self.lexicon, self.column)

    def classes(self, words: Words) -> tuple[ndarray, ...]:
        if self.mode == "transform":
            return self._lookup.neighbourhoods(words, MAX_NEIGHBOURS)
        return self._lookup.distributions(words, ADDED_SALT if self.mode == "add" else 0)
