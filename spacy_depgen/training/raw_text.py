"""The dev set as a user would bring it: choosing the tokenizer, and scoring from raw text."""

from collections.abc import Sequence
from itertools import accumulate
from typing import Any

from spacy import util
from spacy.language import Language
from spacy.training import Example
from thinc.api import Config

from ..batch.gold import Gold
from ..formats.docs import from_doc, is_unspaced
from ..running import parsing
from ..scoring import score_graphs, score_trees
from ..scoring.counts import Counts
from ..segmentation.running_text import Piece, sentence_pieces
from ..text.token_data import SPLIT

RULES, LEARNED, SEGMENTER = "depgen.Tokenizer.v1", "depgen.Tokenizer.v2", "depgen.Segmenter.v2"
GOOD_ENOUGH = 99.0  # F1, above which the slower tokenizers are not tried
MARGIN = 0.2  # by which a slower one must win
FEW_WORDS = 2000  # from fewer, less is learned than a language's rules know
MAX_SENTENCES = 2000


def choose_tokenizer(config: Config, train: list[Example], dev: list[Example]) -> str:
    lang = util.get_lang_class(config["nlp"]["lang"])
    has_rules = lang.default_config["nlp"]["tokenizer"]["@tokenizers"] == "spacy.Tokenizer.v1"
    learned_from = _pieces(train)
    gaps = [bool(piece.gap) for pieces in learned_from for piece in pieces[:-1]]
    has_contractions = any(piece.action == SPLIT for pieces in learned_from for piece in pieces)
    if 5 * sum(gaps) < len(gaps):
        return SEGMENTER
    if has_rules and all(gaps) and not has_contractions:
        return RULES  # the treebank does not say how its text was written
    names = [LEARNED, SEGMENTER]
    if has_rules:
        names.insert(0 if len(gaps) < FEW_WORDS else 2, RULES)
    best, best_score, sentences = names[0], -MARGIN, _pieces(dev[:MAX_SENTENCES])
    for name in names:
        nlp = lang.from_config({"nlp": {"tokenizer": {"@tokenizers": name}}})
        if name != RULES:
            nlp.tokenizer.initialize(lambda: train)
        if (score := _token_score(nlp, sentences)) >= best_score + MARGIN:
            best, best_score = name, score
        if best_score >= GOOD_ENOUGH:
            break
    return best


def _pieces(examples: Sequence[Example]) -> list[list[Piece]]:
    return list(sentence_pieces(Gold.from_examples(examples, 10_000)))


def _text(pieces: list[Piece]) -> str:
    return "".join(piece.text + piece.gap for piece in pieces)


def _token_score(nlp: Language, sentences: list[list[Piece]]) -> float:
    """Of the places where a token starts without a space before it, as a share of all tokens."""
    counts = Counts()
    for pieces in sentences:
        text, starts = _text(pieces), accumulate((len(p.text + p.gap) for p in pieces), initial=0)
        spaced = {i + 1 for i, character in enumerate(text) if character.isspace()}
        found = {token.idx for token in nlp.tokenizer(text)}
        counts.add({*starts, *spaced}, {*found, *spaced, len(text)})
    return 100 - 2 * (100 - counts.f)  # a wrong cut spoils the tokens on both sides


def raw_text_scores(nlp: Language, dev: Sequence[Example]) -> dict[str, Any]:
    """Words, Sentences, and LAS or LF, in percent."""
    dev = dev[:MAX_SENTENCES]
    gold = [sentence for example in dev for sentence in from_doc(example.reference)]
    gap = "" if is_unspaced(nlp.vocab) else " "
    groups = util.minibatch((sentence.text for sentence in gold), 20)
    docs = parsing.parsed_docs(nlp, [gap.join(group) for group in groups], parsing.Settings())
    parsed = [sentence for doc in docs for sentence in from_doc(doc)]
    scores = score_trees(gold, parsed)
    found = {"Words": scores["words"], "Sentences": scores["sentences"]}
    if any(doc.has_annotation("DEP") for doc in docs):
        found["LAS"] = scores["las"]
    if parsing.makes_graphs(nlp):
        found["LF"] = score_graphs(gold, parsed)["lf"]
    return found
