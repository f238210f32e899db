from collections.abc import Container

from ..lang.word_lists import WordLists
from ._words import Word

def conjuncts(word: Word, names: dict[int, tuple]) -> list[Word]: ...
def noun_phrase(
    head: Word, others: Container[Word], lists: WordLists, names: dict[int, tuple]
) -> tuple[Word, Word]: ...
def whole_clause(head: Word, predicate: Word, lists: WordLists) -> tuple[Word, Word]: ...
