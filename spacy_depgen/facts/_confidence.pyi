from ..lang.word_lists import WordLists
from ._words import Word
from .participants import Filler

CORE: tuple[str, ...]
SETTINGS: tuple[str, ...]

def features(clause: Word, core: dict[str, Filler]) -> dict[str, float]: ...
def probability(clause: Word, core: dict[str, Filler], lists: WordLists) -> float: ...
