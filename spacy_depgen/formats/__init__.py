"""Reading and writing treebanks: CoNLL-U, CoNLL-X, SemEval-2016 and SDP."""

from .docs import from_doc, to_doc
from .sentence import Sentence, Word
from .treebank import read, write

__all__ = ["Sentence", "Word", "from_doc", "read", "to_doc", "write"]
