"""A fact's status in words that need no linguistics."""

_WORDS = {
    "actual": ("is so", "is not so"),
    "future": ("will happen", "will not happen"),
    "possible": ("may be so", "may not be so"),
    "required": ("must be done", "must not be done"),
    "intended": ("is wanted or planned", "is not wanted"),
    "conditional": ("depends on a condition", "is not so, on a condition"),
    "question": ("is asked", "is asked in the negative"),
}


def status_in_words(negated: bool, modality: str, source: str | None) -> str:
    return _WORDS[modality][negated] + (f", according to {source}" if source else "")
