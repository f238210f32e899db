"""spaCy's tokenizer, cutting the ordinary variants of a text where it would cut the clean one."""

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache

from spacy.language import Language
from spacy.tokenizer import Tokenizer
from spacy.tokens import Doc
from spacy.util import compile_infix_regex, compile_prefix_regex, compile_suffix_regex, registry

from ..text._attributes import EMOJI, spelling_column
from ..text.normalization import normalize
from .french import shortened
from .pieces import doc_from_cuts

# Anything but ASCII, Latin letters and the marks that the tokenizer's rules already know.
_UNUSUAL = re.compile(r"[^\x00-\x7f\u00c0-\u024f«»°€£§…–—]")
# Rules and exceptions are mostly written for lower case, as in "AUJOURD'HUI" or "DIT-IL".
_SHOUTED = re.compile(r"\b[A-ZÀ-ÖØ-Þ]+(?:['-][A-ZÀ-ÖØ-Þ]+)+\b")


@registry.tokenizers("depgen.Tokenizer.v1")
def create_tolerant_tokenizer() -> Callable[[Language], Tokenizer]:
    def make(nlp: Language) -> Tokenizer:
        rules = nlp.Defaults
        return TolerantTokenizer(
            nlp.vocab,
            rules=rules.tokenizer_exceptions,
            prefix_search=compile_prefix_regex(rules.prefixes).search if rules.prefixes else None,
            suffix_search=compile_suffix_regex(rules.suffixes).search if rules.suffixes else None,
            infix_finditer=compile_infix_regex(rules.infixes).finditer if rules.infixes else None,
            token_match=shortened(rules.token_match) if nlp.lang == "fr" else rules.token_match,
            url_match=rules.url_match,
            max_cache_size=100_000,  # a miss runs all the regular expressions
        )

    return make


@lru_cache(maxsize=1 << 16)
def _stand_in(character: str) -> str:
    """What the rules see in its place: one character, or none for an accent or a joiner."""
    plain = normalize(character)
    if not plain or unicodedata.combining(character):
        return ""
    if spelling_column([character], "flags")[0] & EMOJI:
        return "☺"  # the rules know this one as a symbol
    return plain if len(plain) == 1 else character


class TolerantTokenizer(Tokenizer):
    def __call__(self, text: str) -> Doc:
        plain = _UNUSUAL.sub(lambda match: _stand_in(match[0]), text)
        origins = None
        if len(plain) < len(text):
            origins = [i for i, c in enumerate(text) if not _UNUSUAL.match(c) or _stand_in(c)]
            ends = zip(plain, origins, [*origins[1:], len(text)], strict=False)
            plain = "".join(c if j - i == 1 else _composed(c, text[i + 1 : j]) for c, i, j in ends)
        plain = _SHOUTED.sub(lambda match: match[0].lower(), plain)
        doc = super().__call__(plain)
        if plain == text:
            return doc
        cuts = [token.idx if origins is None else origins[token.idx] for token in doc]
        variant = doc_from_cuts(self.vocab, text, cuts)
        if origins is None and len(variant) == len(doc):  # keep what the exceptions have set
            for token, twin in zip(variant, doc, strict=True):
                if twin.norm != twin.lex.norm:
                    token.norm_ = twin.norm_
        return variant

    def __reduce__(self) -> tuple:
        return (type(self), *super().__reduce__()[1:])


def _composed(letter: str, accents: str) -> str:
    return unicodedata.normalize("NFC", letter + accents)[0]
