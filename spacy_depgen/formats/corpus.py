"""A spaCy corpus reader for treebanks, so that training needs no conversion step."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import registry
from spacy.vocab import Vocab

from ..errors import DepgenError, FormatError
from ..text import token_data
from .docs import from_doc, to_doc, words_doc
from .paths import files_in
from .sentence import HEAD_PROB_KEY, Sentence, misc_value
from .structure import tree_fault
from .treebank import read

HELD_OUT_EVERY = 10
PARTS = ("all", "train", "dev")
SOURCE = "model_labelled_from"  # a comment's key


@registry.readers("depgen.Treebank.v1")
def create_treebank_reader(
    path: str | list[str] | None,
    gold_tags: bool = False,
    part: str = "all",
    encoding: str | None = None,
    augmenter: Callable | None = None,
    soft_heads: bool = False,
) -> Callable[[Language], Iterable[Example]]:
    """An Example per sentence, with gold words and boundaries.

    gold_tags: give the pipeline the tags, morphology and lemmas as well.
    part: "dev" for every tenth sentence, "train" for the others, or "all".
    augmenter: one of spaCy's, or depgen.Casual.v1.
    soft_heads: aim at the probability that `HeadProb` gives each head, and not at certainty.
    """
    if part not in PARTS:
        raise DepgenError(f"Unknown corpus part '{part}'. Use one of {PARTS}.")

    def read_examples(nlp: Language) -> Iterator[Example]:
        if not path:
            raise DepgenError("No treebank is named. Set --paths.train and --paths.dev.")
        paths = [path] if isinstance(path, str) else path
        for treebank, sentence in read_numbered(paths, part, encoding):
            reference = reference_doc(sentence, nlp.vocab, treebank)
            if soft_heads:
                probs = (misc_value(word.misc, HEAD_PROB_KEY) for word in sentence.words)
                reference.user_data[token_data.CERTAINTY] = [float(x or 1) for x in probs]
            example = Example(words_doc(sentence, nlp.vocab, gold_tags), reference)
            yield from augmenter(nlp, example) if augmenter else [example]

    return read_examples


def reference_doc(sentence: Sentence, vocab: Vocab, treebank: int) -> Doc:
    doc = to_doc(sentence, vocab)
    if treebank:
        doc.user_data[token_data.TREEBANK] = treebank
    return doc


def as_examples(doc: Doc) -> list[Example]:
    """A parsed Doc's sentences, to be learned as if they were a treebank's."""
    return [Example(words_doc(s, doc.vocab), to_doc(s, doc.vocab)) for s in from_doc(doc)]


def read_part(
    paths: Iterable[str | Path], part: str = "all", encoding: str | None = None
) -> Iterator[Sentence]:
    return (sentence for _, sentence in read_numbered(paths, part, encoding))


def read_numbered(
    paths: Iterable[str | Path], part: str = "all", encoding: str | None = None
) -> Iterator[tuple[int, Sentence]]:
    """Each sentence with the number of its file. The files of a folder are one treebank, and a
    model-labelled sentence counts for the first, in whose conventions a model predicts."""
    files = (
        (n, x)
        for n, path in enumerate(paths)
        for x in (files_in([path]) if Path(path).is_dir() else [path])
    )
    sentences = ((treebank, s) for treebank, file in files for s in read(file, encoding=encoding))
    for number, (treebank, sentence) in enumerate(sentences):
        if sentence.arcs is None and (fault := tree_fault(sentence.words)) and "cycle" in fault[1]:
            raise FormatError(*sentence.origin, fault[1])
        # The second of every ten, so that even a tiny treebank has both parts.
        if part == "all" or (number % HELD_OUT_EVERY == 1) == (part == "dev"):
            yield 0 if sentence.comment(SOURCE) else treebank, sentence
