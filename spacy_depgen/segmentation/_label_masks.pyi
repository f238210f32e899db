from numpy import ndarray

NEVER: int
MAYBE: int
ALWAYS: int
PLAIN: int
ATTACHED: int
MAY_SPLIT: int
MAY_JOIN: int
MUST_JOIN: int
MUST_SPLIT: int

def may_start(
    table: ndarray, lengths: ndarray, forms: ndarray, visible: ndarray, knows_punctuation: bool
) -> ndarray: ...
def given_starts(
    given: ndarray, first_tokens: ndarray, is_visible: ndarray
) -> tuple[ndarray, ndarray, bool]: ...
def add_starts(is_start: ndarray, visible: ndarray, masks: ndarray, found: ndarray) -> None: ...
def action_masks(table: ndarray, joins_words: bool) -> tuple[ndarray, list[int]]: ...
def close_masks(
    masks: ndarray, visible: ndarray, owners: ndarray, is_open: ndarray, is_text: ndarray
) -> None: ...
def token_actions(
    found: ndarray, is_visible: ndarray, is_start: ndarray, form_words: bool
) -> ndarray: ...
def describe_marks(
    table: ndarray, lengths: ndarray, forms: ndarray, gaps: ndarray, unspaced: bool
) -> ndarray: ...

class Patterns:
    rules: list[dict]
    def __init__(self, rules: list[dict], shortest_stem: int) -> None: ...
    def match(self, text: str) -> tuple[int, str]: ...
    def describe(self, table: ndarray, masks: ndarray, *known: object) -> None: ...

def allow_splits(table: ndarray, masks: ndarray, *rules: object) -> None: ...
