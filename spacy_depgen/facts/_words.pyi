from collections.abc import Mapping

from numpy import ndarray
from spacy.tokens import Doc

COLUMNS: list[int]

class Word:
    i: int
    start: int
    end: int
    text: str
    form: str
    lemma: str
    key: str
    pos: str
    morph: str
    label: str
    dep: str
    sense: str | None
    head: Word | None
    kids: list[Word]
    sentence: list[Word]
    roles: list[Role] | None
    prob: float | None
    predicate_prob: float | None
    is_negative: bool
    def kid(self, *deps: str) -> Word | None: ...
    def having(self, *deps: str) -> list[Word]: ...
    def neighbour(self, step: int) -> Word | None: ...
    def is_under(self, other: Word) -> bool: ...
    def attach(self, head: Word, label: str) -> None: ...
    def replace_head(self, label: str) -> None: ...

class Role:
    word: Word
    name: str
    label: str
    span: tuple[int, int] | None
    prob: float | None

def place(word: Word) -> int: ...
def text_from(doc: Doc, table: ndarray) -> str: ...
def sentences_of(
    doc: Doc, table: ndarray, having: Mapping[str, bool] | None = None
) -> list[list[Word]]: ...
