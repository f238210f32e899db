"""spaCy's tokenizer, cutting the ordinary variants of a text where it would cut the clean one."""

import re
from collections.abc import Callable

from spacy.attrs import ORTH, intify_attrs
from spacy.language import Language
from spacy.tokenizer import Tokenizer
from spacy.tokens import Doc
from spacy.util import compile_infix_regex, compile_prefix_regex, compile_suffix_regex, registry

from ..lang.fr.token_match import shortened
from ..segmentation.tokenizers.pieces import doc_from_cuts
from ..segmentation.tokenizers.plain import plain_form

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


class TolerantTokenizer(Tokenizer):
    @property
    def _added(self) -> dict:
        return self.rules or {}

    def add_special_case(self, string: str, substrings: list[dict]) -> None:
        """The rules see the plain form of a text, so the case is added in that form too."""
        super().add_special_case(string, substrings)
        if (plain := plain_form(string)[0]) != string:
            tokens = [intify_attrs(dict(token), _do_deprecated=True) for token in substrings]
            twins = [{**token, ORTH: plain_form(token[ORTH])[0]} for token in tokens]
            if plain not in self._added and "".join(token[ORTH] for token in twins) == plain:
                super().add_special_case(plain, twins)

    def __call__(self, text: str) -> Doc:
        plain, origins = plain_form(text)
        # A special case holds as it was written.
        plain = _SHOUTED.sub(lambda m: m[0] if m[0] in self._added else m[0].lower(), plain)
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
