"""The special cases and rules that a user sets on a learned tokenizer, as on spaCy's own."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Any

from spacy import util
from spacy.attrs import NORM, ORTH, intify_attrs
from spacy.tokenizer import Tokenizer
from spacy.vocab import Vocab

from ...errors import DepgenError
from ...formats.docs import is_unspaced
from ...storage import public_attributes
from .plain import addresses, plain_form

# Each of spaCy's rules: the language's patterns for it, how they are compiled, and the method.
AFFIXES = {
    "prefix_search": ("prefixes", util.compile_prefix_regex, "search"),
    "suffix_search": ("suffixes", util.compile_suffix_regex, "search"),
    "infix_finditer": ("infixes", util.compile_infix_regex, "finditer"),
}
MATCHERS = ("token_match", "url_match")
LONGEST_MATCH = 50  # tokens that `token_match` or `url_match` can join
_INSIDE_WORD = re.compile(r"[^\W\u0e00-\u0eff\u3000-\u9fff]{2}")  # of a script with spaces

Case = list[tuple[str, str | None]]  # each token's text and norm


class UserRules:
    """Patterns that are added to the language's own apply on top of the learned cuts. If any of
    the language's is taken away, the user has described a tokenizer, and it is followed alone,
    unless the script has no spaces to go by."""

    def __init__(self, vocab: Vocab, defaults: Any) -> None:
        self.vocab, self.defaults = vocab, defaults
        self.cases: dict[str, Case] = {}
        self.rules: dict[str, Callable | None] = {}
        self.removed: list[str] = []  # of the language's special cases

    def __bool__(self) -> bool:
        return bool(self.cases or self.rules or self.removed)

    __getstate__ = public_attributes

    @property
    def exceptions(self) -> dict[str, list[dict]]:
        """The language's special cases that still hold."""
        removed, cases = set(self.removed), self.defaults.tokenizer_exceptions or {}
        return {text: tokens for text, tokens in cases.items() if text not in removed}

    @cached_property
    def norms(self) -> dict[str, list]:
        """What `find_norms` takes, longest first."""
        found = defaultdict(list)
        for tokens in sorted(self.exceptions.values(), key=len, reverse=True):
            own = [
                (i, x[NORM])
                for i, x in enumerate(tokens)
                if x.get(NORM, "") not in ("", x[ORTH].lower())
            ]
            if own:
                found[tokens[0][ORTH]].append(([token[ORTH] for token in tokens], own))
        return dict(found)

    def rule(self, name: str) -> Callable | None:
        return self.rules[name] if name in self.rules else self._default_rule(name)

    def _default_rule(self, name: str) -> Callable | None:
        if name in MATCHERS:
            return getattr(self.defaults, name)
        patterns, compile_all, method = AFFIXES[name]
        own = getattr(self.defaults, patterns)
        return getattr(compile_all(own), method) if own else None

    def set_rule(self, name: str, rule: Callable | None) -> None:
        self.rules[name] = rule
        vars(self).pop("_tokenizer", None)

    def set_cases(self, cases: dict[str, list[dict]]) -> None:
        defaults = self.defaults.tokenizer_exceptions or {}
        self.cases, self.removed = {}, [text for text in defaults if text not in cases]
        for name in ("_finder", "_tokenizer", "norms"):
            vars(self).pop(name, None)
        for text, tokens in cases.items():
            if tokens != defaults.get(text):
                self.add_case(text, tokens)

    def add_case(self, text: str, tokens: list[dict]) -> None:
        attributes = [intify_attrs(dict(token), _do_deprecated=True) for token in tokens]
        if any(set(token) - {ORTH, NORM} for token in attributes):
            raise DepgenError(f"The special case '{text}' may set only ORTH and NORM.")
        if not text.strip() or "".join(token.get(ORTH, "") for token in attributes) != text:
            raise DepgenError(f"The tokens of the special case '{text}' do not spell it.")
        self.cases[text] = [(token[ORTH], token.get(NORM)) for token in attributes]
        vars(self).pop("_finder", None)

    @cached_property
    def _finder(self) -> tuple[re.Pattern, dict[str, Case], list[int]]:
        """Tables in place of one pattern, since a word list may hold a million cases."""
        cases = {_same_length(text): case for text, case in self.cases.items()}
        firsts = "".join({re.escape(text[0]) for text in cases})
        sizes = sorted(set(map(len, cases)), reverse=True)
        return re.compile(f"[{firsts}]" if cases else "(?!)"), cases, sizes

    def find_cases(self, text: str) -> Iterator[tuple[int, Case]]:
        """Where each starts. Either apostrophe matches the other, and none cuts into an address."""
        (firsts, cases, sizes), text, end = self._finder, _same_length(text), 0
        inside = {i for found in addresses(text) for i in range(found.start() + 1, found.end())}

        def is_edge(place: int) -> bool:
            return not (place in inside or (place and _INSIDE_WORD.match(text, place - 1)))

        for start in (found.start() for found in firsts.finditer(text)):
            for size in sizes if start >= end and is_edge(start) else ():
                own = text[start : start + size]
                if own in cases and is_edge(start + len(own)):
                    yield start, cases[own]
                    end = start + len(own)
                    break

    @cached_property
    def _tokenizer(self) -> tuple[Tokenizer, bool]:
        """A tokenizer of spaCy's, and whether it has only what the user has added."""
        added = {name: self._added(name) for name in AFFIXES if name in self.rules}
        lacks_urls = self.rule("url_match") != self._default_rule("url_match")
        if is_unspaced(self.vocab) or not (None in added.values() or self.removed or lacks_urls):
            rules = {n: getattr(re.compile(p), AFFIXES[n][2]) for n, p in added.items() if p}
            rules |= {name: self.rules[name] for name, pattern in added.items() if pattern is None}
            return Tokenizer(self.vocab, **rules, **self._matchers), True
        rules = {name: self.rule(name) for name in (*AFFIXES, *MATCHERS)}
        return Tokenizer(self.vocab, self.exceptions, **rules), False

    @property
    def _matchers(self) -> dict[str, Any]:
        return {name: self.rules.get(name) for name in MATCHERS}

    def _added(self, name: str) -> str | None:
        """The user's pattern without the language's own parts, or None if it lacks one."""
        pattern = _pattern_of(self.rules[name])
        if pattern is None:
            return None
        patterns, compile_all, _ = AFFIXES[name]
        rest = f"|{pattern}|"
        for piece in filter(str.strip, getattr(self.defaults, patterns) or ()):
            if (own := f"|{compile_all([piece]).pattern}|") not in f"|{pattern}|":
                return None
            rest = rest.replace(own, "|", 1)
        return rest[1:-1]

    def recut(self, tokens: tuple[str, ...]) -> tuple[str, ...]:
        """A chunk's tokens, after the user's rules."""
        if not (self.rules or self.removed):
            return tokens
        tokenizer, only_added = self._tokenizer
        if not only_added:
            return tuple(token.text for token in tokenizer("".join(tokens)))
        matchers = [rule for rule in self._matchers.values() if rule]
        tokens = tuple(_with_matches_joined(tokens, matchers)) if matchers else tokens
        # Infixes are looked for in the whole chunk too, so that they see across the learned cuts.
        chunk, find_infixes = "".join(tokens), tokenizer.infix_finditer
        cuts = set(accumulate((len(x) for token in tokens for x in tokenizer(token)), initial=0))
        if find_infixes and not any(match(token) for match in matchers for token in tokens):
            cuts.update(edge for found in find_infixes(chunk) for edge in found.span())
        edges = pairwise(accumulate(map(len, tokens), initial=0))
        uncut = dict(zip(edges, tokens, strict=True))  # which may know their words
        return tuple(uncut.get(span, chunk[span[0] : span[1]]) for span in pairwise(sorted(cuts)))

    def state(self) -> dict[str, Any]:
        """As spaCy's tokenizer does, it keeps a rule only if that is a regular expression's."""
        rules = {name: _pattern_of(rule) for name, rule in self.rules.items()}
        return {"cases": self.cases, "rules": rules, "removed": self.removed}

    def restored(self, state: dict[str, Any]) -> "UserRules":
        new = UserRules(self.vocab, self.defaults)
        new.cases = {text: list(map(tuple, case)) for text, case in state["cases"].items()}
        new.removed = state.get("removed", [])
        for name, pattern in state["rules"].items():
            method = AFFIXES[name][2] if name in AFFIXES else "match"
            new.rules[name] = pattern and getattr(re.compile(pattern), method)
        return new


def _with_matches_joined(tokens: tuple[str, ...], matchers: list[Callable]) -> Iterator[str]:
    first = 0
    while first < len(tokens):
        ends = range(min(first + LONGEST_MATCH, len(tokens)), first + 1, -1)
        found = (end for end in ends if any(x("".join(tokens[first:end])) for x in matchers))
        end = next(found, first + 1)
        yield "".join(tokens[first:end])
        first = end


def _pattern_of(rule: Callable | None) -> str | None:
    return getattr(getattr(rule, "__self__", None), "pattern", None)


def _same_length(text: str) -> str:
    plain, origins = plain_form(text)
    return plain if origins is None else text.replace("’", "'")
