"""What a participant is counted as."""

from ..lang.word_lists import WordLists
from ._words import Word

NAME_PARTS = ("flat", "compound")
AS_OURS = {"PER": "PER", "PERSON": "PER", "ORG": "ORG", "LOC": "LOC", "GPE": "LOC", "FAC": "LOC"}


def own_name(
    head: Word, text: str, names: dict[int, tuple], lists: WordLists
) -> tuple[str, str | None]:
    """From its own words alone: the name that it is, or else its lemma with its compounds."""
    if head.pos == "ADV" and (noun := head.kid("obl", "nmod")):  # as in "beaucoup d'eau"
        head = noun
    if (entity := names.get(head.start)) and entity[2] in AS_OURS:
        return " ".join(text[entity[0] : entity[1]].split()), AS_OURS[entity[2]]
    if head.pos == "PRON":
        return head.text if head.text == "I" else head.form.lstrip("-"), None
    parts = [head]
    for word in parts:
        parts += [x for x in word.kids if x.dep in NAME_PARTS and x.label != "compound:prt"]
    start, end = min(x.start for x in parts), max(x.end for x in parts)
    lemma = head.text if head.pos == "PROPN" or " " in head.lemma else head.lemma
    before = text[start : head.start]
    before = (
        before.lower() if head.pos == "NOUN" and all(x.pos != "PROPN" for x in parts) else before
    )
    return " ".join(f"{before}{lemma}{text[head.end : end]}".split()), None
