"""`depgen.Tokenizer.v2` and `depgen.Segmenter.v2`: tokens as a treebank has them."""

from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate, chain, cycle
from pathlib import Path
from typing import Any

from spacy.attrs import NORM, ORTH
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import minibatch, registry
from spacy.vocab import Vocab

from ...batch.gold import Gold
from ...errors import DepgenError
from ...formats.docs import is_unspaced
from ...formats.files import read_lines
from ...formats.paths import files_in
from ...text import ragged, token_data
from ..running_text import Piece, sentence_pieces
from ._chunks import find_norms, join_tokens, recall, split_chunks, take_parts
from ._lexemes import quick_getters
from .boundaries import BoundaryModel, GoldChunk
from .pieces import doc_with_cases
from .stored import StoredTokenizer, examples_to_learn
from .user_rules import AFFIXES, MATCHERS, UserRules
from .variants import read_variants
from .vocabulary import KeyTable, first_lines, gram_statistics, with_word_shares
from .word_lists import list_table, read_word_list

CACHE_SIZE = 100_000
RAW_CHARACTERS = 20_000_000
# How the text goes on after a treebank's sentences. People do not always start with a capital, and
# without such examples every word before ". and" would pass for an abbreviation.
NEXT_SENTENCES = ("A", "a", "A", "a", "1")


@registry.tokenizers("depgen.Tokenizer.v2")
def create_learned_tokenizer() -> Callable[[Language], "LearnedTokenizer"]:
    """Cuts each chunk between spaces on its own, and remembers it."""
    return lambda nlp: LearnedTokenizer(nlp.vocab, nlp.Defaults, in_context=False)


@registry.tokenizers("depgen.Segmenter.v2")
def create_learned_segmenter(treebank_words: bool = False) -> Callable[[Language], Any]:
    """May cut between any two letters, and looks at the neighbouring words.

    treebank_words: cut a multiword token, such as 图书馆, into the treebank's words.
    """
    return lambda nlp: LearnedTokenizer(nlp.vocab, nlp.Defaults, True, treebank_words)


class LearnedTokenizer(StoredTokenizer):
    def __init__(
        self, vocab: Vocab, defaults: Any, in_context: bool, treebank_words: bool = False
    ) -> None:
        self.vocab, self.in_context, self.treebank_words = vocab, in_context, treebank_words
        vocab.lex_attr_getters = quick_getters(vocab.lex_attr_getters)
        self.user_rules, self.is_trained = UserRules(vocab, defaults), False
        self._boundaries: BoundaryModel | None = None
        self._cache: dict[Any, tuple[str, ...]] = {}
        self._cut: Callable | None = None  # made again, with the cache, whenever it is None

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_cache": {}, "_cut": None}

    def initialize(
        self,
        get_examples: Callable[[], Iterable[Example]],
        *,
        nlp: Language | None = None,
        raw: list[str] | None = None,
        variants: str | None = None,
        word_lists: list[str] | None = None,
        pkuseg_model: str | None = None,
        pkuseg_user_dict: str | None = None,
    ) -> None:
        """Learn from the references' words and spacing.

        raw: text files, whose statistics help with a script that is written without spaces.
        variants: a file of characters that are to be read as others.
        word_lists: files in jieba's format, as features for such a script.
        The pkuseg settings are unused: spaCy passes them to any tokenizer for Chinese.
        """
        if not (examples := examples_to_learn(get_examples, nlp, self.is_trained)):
            return
        gold = Gold.from_examples(examples, 10_000)
        sentences = list(sentence_pieces(gold))
        gaps = [bool(piece.gap) for pieces in sentences for piece in pieces[:-1]]
        unspaced = self.in_context and 5 * sum(gaps) < len(gaps)
        treebanks = gold.treebanks[ragged.starts_of(gold.words.lengths)].tolist()
        pronouns = [t for example in examples for t in example.reference if t.pos_ == "PRON"]
        golds = map(_gold_chunks, sentences, _next_sentences(sentences))
        personal = {token.text for token in pronouns if "PronType=Prs" in token.morph}
        numbered = list(zip(treebanks, golds, strict=False))
        teaching = numbered, {token.text for token in pronouns}, personal
        lists = list_table(word_lists) if word_lists and unspaced else None
        boundaries = self._new_model(unspaced, folding := read_variants(variants), lists)
        if raw and unspaced:
            lines = chain.from_iterable(map(read_lines, files_in(raw)))
            first = self._new_model(unspaced, folding, lists)
            texts = [first.plain(line)[0] for line in first_lines(lines, RAW_CHARACTERS)]
            first.grams = gram_statistics(texts)
            first.fit(*teaching)
            boundaries.grams = with_word_shares(first.grams, _words_in(texts, first))
        boundaries.fit(*teaching)
        self._boundaries, self._cut, self.is_trained = boundaries, None, True

    def _new_model(
        self, unspaced: bool, variants: dict[str, str], lists: KeyTable | None = None
    ) -> BoundaryModel:
        """Of spaCy's exceptions it takes the emoticons and abbreviations."""
        cases = self.user_rules.defaults.tokenizer_exceptions or {}
        whole = (
            text
            for text, tokens in cases.items()
            if len(tokens) == 1 and _is_emoticon_or_abbreviation(text)
        )
        return BoundaryModel(self.in_context, unspaced, whole, variants, lists)

    @property
    def boundaries(self) -> BoundaryModel:
        """Before training, it has only its default rules."""
        if self._boundaries is None:
            self._boundaries = self._new_model(is_unspaced(self.vocab), {})
        return self._boundaries

    def __call__(self, text: str) -> Doc:
        return self.make_doc(text, self.vocab)

    def make_doc(self, text: str, vocab: Vocab) -> Doc:
        words, spaces = self.words(text, compounds=not self.treebank_words)
        parts = (
            take_parts(words, spaces)
            if (self._boundaries or self.boundaries).has_compounds
            else None
        )
        if self.user_rules.cases and (found := list(self.user_rules.find_cases(text))):
            doc = doc_with_cases(vocab, text, words, spaces, found)
            words, spaces = [x.text for x in doc], [bool(x.whitespace_) for x in doc]
        else:
            doc = Doc(vocab, words, spaces)
        for place, norm in find_norms(words, spaces, self.user_rules.norms):
            if (token := doc[place]).norm == token.lex.norm:  # or else a special case has set it
                token.norm_ = norm
        if parts is not None and words:
            doc.user_data = parts | {token_data.key(token_data.FINAL, 0): True}
        return doc

    def pipe(self, texts: Iterable[str], batch_size: int = 1000) -> Iterator[Doc]:
        return map(self, texts)

    def words(self, text: str, compounds: bool = False) -> tuple[list[str], list[bool]]:
        """The tokens, and whether a space follows each, without special cases or a Doc.

        compounds: keep those whole that the treebank has as several words.
        """
        chunks, following, gaps = split_chunks(text)
        if self.in_context or (self._boundaries or self.boundaries).unspaced:
            given = chunks, following, [len(chunks)], compounds
            pieces = self.boundaries.cut(*given) if chunks else []
            return join_tokens(list(map(self.user_rules.recut, pieces)), gaps)
        if self._cut is None or len(self._cache) > CACHE_SIZE:
            self._cache, self._cut = {}, self._new_cut()
        return join_tokens(recall(self._cache, chunks, following, self._cut), gaps)

    def _new_cut(self) -> Callable[[str, int], tuple[str, ...]]:
        cut, user_rules = self.boundaries.chunk_cutter(), self.user_rules
        return (lambda *given: user_rules.recut(cut(*given))) if user_rules else cut

    def add_special_case(self, string: str, substrings: list[dict]) -> None:
        """As on spaCy's tokenizer: `substrings` gives each token's ORTH, and perhaps its NORM."""
        self.user_rules.add_case(string, substrings)

    def add_words(self, words: str | Path | Iterable[str]) -> None:
        """Keep each of these words as one token, wherever it occurs.

        Args:
            words: The words, or the path of a list in jieba's format, whose counts and tags are
                not used. They are saved with the pipeline.

        Examples:
            >>> nlp = spacy_depgen.load("zh")
            >>> nlp.tokenizer.add_words(["依存句法"])
            >>> nlp("依存句法很有用。")[0].text
            '依存句法'
        """
        is_path = isinstance(words, str | Path)
        for word in [x.word for x in read_word_list(words)] if is_path else words:  # type: ignore[arg-type,union-attr]
            self.add_special_case(word, [{ORTH: word}])

    @property
    def rules(self) -> dict[str, list[dict]]:
        """The language's special cases, and those that have been added."""
        return self.user_rules.exceptions | {
            text: [{ORTH: own} | ({} if norm is None else {NORM: norm}) for own, norm in case]
            for text, case in self.user_rules.cases.items()
        }

    @rules.setter
    def rules(self, cases: dict[str, list[dict]] | None) -> None:
        self.user_rules.set_cases(cases or {})
        self._cut = None

    def explain(self, text: str) -> list[tuple[str, str]]:
        """Each token after the name of what made it, which is "SPECIAL" or "LEARNED"."""
        found = self.user_rules.find_cases(text)
        special = {i + j for i, case in found for j in range(sum(len(own) for own, _ in case))}
        return [
            ("SPECIAL" if token.idx in special else "LEARNED", token.text)
            for token in self(text)
            if not token.is_space
        ]

    def _state(self) -> dict[str, Any]:
        return {"cutter": self.boundaries if self.is_trained else None, **self.user_rules.state()}

    def _restore(self, state: dict[str, Any]) -> None:
        if not isinstance(state["cutter"], BoundaryModel | None):
            raise DepgenError("it holds no tokenizer")
        self._boundaries, self.user_rules = state["cutter"], self.user_rules.restored(state)
        self.is_trained, self._cut = self._boundaries is not None, None


def _rule_property(name: str) -> property:
    def set_rule(self: LearnedTokenizer, rule: Callable | None) -> None:
        self.user_rules.set_rule(name, rule)
        self._cut = None

    return property(lambda self: self.user_rules.rule(name), set_rule)


for _name in (*AFFIXES, *MATCHERS):
    setattr(LearnedTokenizer, _name, _rule_property(_name))


def _is_emoticon_or_abbreviation(text: str) -> bool:
    """Not a single letter, which may end a sentence, as in "Il y en a."."""
    if text.endswith(".") and any(map(str.isalpha, text)):
        return len(text) > 2
    return len(text) > 1 and not text[0].isalnum() and text[0] not in "-'’"


def _words_in(texts: list[str], boundaries: BoundaryModel) -> list[str]:
    words: list[str] = []
    for batch in minibatch(texts, 200):
        chunks, following, _ = split_chunks(" ".join(batch))
        words += chain.from_iterable(boundaries.cut(chunks, following, []) if chunks else ())
    return words


def _next_sentences(sentences: list[list[Piece]]) -> Iterator[str]:
    """After an abbreviation such as "etc.", only a capital shows that the sentence is over."""
    tokens = {piece.text for pieces in sentences for piece in pieces}
    for pieces, following in zip(sentences, cycle(NEXT_SENTENCES)):
        yield "A" if "".join(piece.text for piece in pieces[-2:]) in tokens else following


def _gold_chunks(pieces: list[Piece], next_sentence: str) -> list[GoldChunk]:
    text = "".join(piece.text + piece.gap for piece in pieces)
    starts = set(accumulate((len(piece.text + piece.gap) for piece in pieces), initial=0))
    offsets = accumulate((len(piece.text + piece.gap) for piece in pieces), initial=0)
    inner = {at + i for at, piece in zip(offsets, pieces, strict=False) for i in piece.inner}
    golds, offset, starts = [], 0, starts | inner
    for chunk, following, gap in zip(*split_chunks(f"{text} {next_sentence}"), strict=False):
        offset += len(gap)
        own = tuple(i for i in range(len(chunk)) if not i or offset + i in starts)
        golds.append(GoldChunk(chunk, following, own, tuple(i for i in own if offset + i in inner)))
        offset += len(chunk)
    return golds[:-1]
