"""Running a pipeline over a file, as `depgen parse` does."""

import gc
import warnings
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass
from itertools import groupby
from typing import Any, TypeVar

from spacy.language import Language
from spacy.tokens import Doc
from spacy.vocab import Vocab
from tqdm import tqdm

from ..components.base import Component
from ..components.references.component import References
from ..errors import DepgenError
from ..formats import raw_text
from ..formats.detection import TREEBANK_FORMATS
from ..formats.docs import annotated, as_one_sentence, from_doc, words_doc
from ..formats.files import STANDARD_STREAM, display_name
from ..formats.sentence import MISSING, Sentence
from ..formats.source import Source
from ..segmentation.tokenizers.learned import LearnedTokenizer

BATCH_WORDS = 20_000
MAX_STRINGS = 100_000

# A passage of raw text, or a treebank's sentence.
Item = str | Sentence
Result = TypeVar("Result")


@dataclass(frozen=True)
class Settings:
    gold_tags: bool = False
    one_per_line: bool = False
    confidence: bool = False
    names_treebanks: bool = False  # whether their sentences get the file's name, as raw text's do


def read_items(source: Source, settings: Settings, is_whole: bool = False) -> Iterator[Item]:
    if source.is_treebank:
        return source.sentences()
    if settings.gold_tags and not source.is_empty:
        raise DepgenError(f"--gold-tags needs a treebank, and {source.name} is raw text.")
    passages = source.passages(settings.one_per_line)
    return raw_text.together(passages) if is_whole and not source.is_table else passages


def place_of(item: Item) -> tuple[str, str]:
    """Its file and its id. Either may be empty."""
    if isinstance(item, Sentence):
        file = item.origin[0]
        return "" if file == display_name(STANDARD_STREAM) else file, item.comment("sent_id") or ""
    return getattr(item, "file", ""), getattr(item, "id", "")


def batches(items: Iterable[Item]) -> Iterator[list[Item]]:
    """Each holds only raw text or only sentences."""
    for _, alike in groupby(items, lambda item: isinstance(item, str)):
        batch, size = [], 0
        for item in alike:
            batch.append(item)
            size += words_in(item)
            if size >= BATCH_WORDS:
                yield batch
                batch, size = [], 0
        if batch:
            yield batch


def words_in(item: Item) -> int:
    """For raw text, an estimate. A script without spaces has words of about two characters."""
    if not isinstance(item, str):
        return len(item.words)
    spaces = item.count(" ")
    return 1 + (spaces * 6 // 5 if 20 * spaces > len(item) else len(item) * 3 // 5)


def tokenized(nlp: Language, texts: list[str]) -> list[Doc]:
    """A batch at a time if the tokenizer can, which `nlp.pipe` never asks it to."""
    pipe = getattr(nlp.tokenizer, "pipe", None)
    return list(pipe(texts) if pipe else map(nlp.make_doc, texts))


def annotators(nlp: Language) -> dict[str, Any]:
    """The components by name, less the one for pronouns, which only leaves a mark."""
    return {name: pipe for name, pipe in nlp.pipeline if not isinstance(pipe, References)}


def bare_docs(nlp: Language, texts: list[str]) -> list[Doc]:
    """Describing each new word to spaCy is slow, and our components read only its text. So if
    nothing else will see the Docs, they get a vocabulary that describes nothing."""
    tokenizer, pipes = nlp.tokenizer, annotators(nlp).values()
    is_ours = all(isinstance(pipe, Component) and pipe._reads_words for pipe in pipes)
    if not (is_ours and isinstance(tokenizer, LearnedTokenizer)) or nlp.vocab.vectors.size:
        return tokenized(nlp, texts)
    vocab = Vocab(writing_system=nlp.vocab.writing_system)
    return [tokenizer.make_doc(text, vocab) for text in texts]


def parsed_docs(
    nlp: Language, items: list[Item], settings: Settings, bare: bool = False
) -> list[Doc]:
    """bare: only their annotation will be read, and none of spaCy's lexical attributes."""
    texts = [str(item) for item in items if isinstance(item, str)]
    docs = iter(bare_docs(nlp, texts) if bare else tokenized(nlp, texts))

    def doc_of(item: Item) -> Doc:
        if isinstance(item, str):
            doc = next(docs)
            return as_one_sentence(doc) if settings.one_per_line and len(doc) else doc
        if settings.gold_tags and all(w.upos == w.xpos == MISSING for w in item.words):
            source, line = item.origin
            raise DepgenError(f"{source}, line {line}: --gold-tags, but the sentence has no tags.")
        return words_doc(item, nlp.vocab, settings.gold_tags, spaces=bare)

    return list(nlp.pipe(map(doc_of, items), batch_size=len(items)))


def bounded_vocab(nlp: Language) -> AbstractContextManager:
    """Forgets new words once the vocabulary is large. Until then the tokenizer caches them."""
    return (
        nlp.memory_zone()
        if len(nlp.vocab.strings) > nlp.vocab.vectors.n_keys + MAX_STRINGS
        else nullcontext()
    )


@contextmanager
def without_collecting() -> Iterator[None]:
    """A batch makes many small objects that all live until it ends, and Python's collector of
    cycles would walk through them again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def parse_items(nlp: Language, items: list[Item], settings: Settings) -> list[list[Sentence]]:
    with bounded_vocab(nlp):
        return [
            from_doc(doc) if isinstance(item, str) else [annotated(item, doc, settings.gold_tags)]
            for item, doc in zip(items, parsed_docs(nlp, items, settings), strict=True)
        ]


def parse_batch(nlp: Language, items: list[Item], settings: Settings) -> list[Sentence]:
    return [sentence for own in parse_items(nlp, items, settings) for sentence in own]


def word_progress(description: str | None = None) -> tqdm:
    return tqdm(
        desc=description, unit=" words", unit_scale=True, disable=None, delay=1, leave=False
    )


def with_progress(batches: Iterable[tuple[int, list[Result]]]) -> Iterator[Result]:
    """batches: the number of words in each, and a result for each of its sentences."""
    with word_progress() as bar:
        for words, sentences in batches:
            bar.update(words)
            yield from sentences


def layers(nlp: Language, kind: str) -> list[Any]:
    """Whatever makes a "tree", a "graph" or "roles" in our components."""
    ours = (pipe for _, pipe in nlp.pipeline if isinstance(pipe, Component))
    return [layer for pipe in ours if (layer := getattr(pipe, kind)) is not None]


def makes_graphs(nlp: Language) -> bool:
    return bool(layers(nlp, "graph"))


def makes_trees(nlp: Language) -> bool:
    others = (name for name, pipe in nlp.pipeline if not isinstance(pipe, Component))
    assigned = (attribute for name in others for attribute in nlp.get_pipe_meta(name).assigns)
    return bool(layers(nlp, "tree")) or "token.head" in assigned


def require_confidence(nlp: Language) -> None:
    """Make the tree parsers give probabilities, even those for which that takes extra time."""
    parsers = layers(nlp, "tree")
    if not parsers:
        raise DepgenError("--confidence needs a pipeline with one of our tree parsers.")
    parsers[-1].cfg["confidence"] = True
    if parsers[-1].calibration is None:
        warnings.warn("The parser is not calibrated, so its confidence may be off.", stacklevel=2)


def output_format(input_format: str, graphs: bool) -> str:
    if input_format not in TREEBANK_FORMATS:
        return "conllu"
    return "semeval16" if graphs and input_format == "conllx" else input_format
