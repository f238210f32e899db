"""A spaCy corpus reader for treebanks, so that training needs no conversion step."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from pathlib import Path

from spacy.language import Language
from spacy.training import Example
from spacy.util import registry

from ..errors import DepgenError, FormatError
from . import docbin
from .docs import to_doc, words_doc
from .sentence import Sentence
from .structure import tree_fault
from .treebank import read

HELD_OUT_EVERY = 10
PARTS = ("all", "train", "dev")


@registry.readers("depgen.Treebank.v1")
def create_treebank_reader(
    path: str | list[str] | None,
    gold_tags: bool = False,
    part: str = "all",
    encoding: str | None = None,
) -> Callable[[Language], Iterable[Example]]:
    """An Example per sentence, with gold words and boundaries.

    gold_tags: give the pipeline the tags, morphology and lemmas as well.
    part: "dev" for every tenth sentence, "train" for the others, or "all".
    """
    if part not in PARTS:
        raise DepgenError(f"Unknown corpus part '{part}'. Use one of {PARTS}.")

    def read_examples(nlp: Language) -> Iterator[Example]:
        if not path:
            raise DepgenError("No treebank is named. Set --paths.train and --paths.dev.")
        for sentence in read_part([path] if isinstance(path, str) else path, part, encoding):
            yield Example(words_doc(sentence, nlp.vocab, gold_tags), to_doc(sentence, nlp.vocab))

    return read_examples


def read_part(
    paths: Iterable[str | Path], part: str = "all", encoding: str | None = None
) -> Iterator[Sentence]:
    files = (
        docbin.read(Path(p)) if docbin.is_docbin(p) else read(p, encoding=encoding) for p in paths
    )
    sentences = chain.from_iterable(files)
    for number, sentence in enumerate(sentences):
        if sentence.arcs is None and (fault := tree_fault(sentence.words)) and "cycle" in fault[1]:
            raise FormatError(*sentence.origin, fault[1])
        # The second of every ten, so that even a tiny treebank has both parts.
        if part == "all" or (number % HELD_OUT_EVERY == 1) == (part == "dev"):
            yield sentence
