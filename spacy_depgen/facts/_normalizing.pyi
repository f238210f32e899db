from ..lang.word_lists import WordLists
from ._words import Word

def normalize(words: list[Word], lists: WordLists) -> None: ...
