# cython: nonecheck=True, boundscheck=True, wraparound=True
"""What kind of clause a word heads, and what its governor does to it."""

from typing import NamedTuple

from ._words cimport Word

from ..lang.word_lists import Operator, WordLists

COMPLEMENTS = ("xcomp", "ccomp", "csubj")


class Complement(NamedTuple):
    governor: Word
    operator: Operator | None  # None if the governor is in no list
    is_auxiliary: bool  # whether the governor only carries the clause, as "has to" does


def is_clause(word: Word) -> bool:
    return word.pos in ("VERB", "AUX") or word.kid("cop", "nsubj") is not None


def verb_group(word: Word) -> list[Word]:
    """A clause's auxiliaries and copula, and then its head."""
    cdef Word kid
    return [kid for kid in word.kids if kid.dep in ("aux", "cop")] + [word]


def is_nonfinite(word: Word) -> bool:
    """False where the language does not show it."""
    cdef Word verb
    morphs = "".join([verb.morph for verb in verb_group(word)])
    return "VerbForm=" in morphs and "VerbForm=Fin" not in morphs


def is_passive(word: Word) -> bool:
    cdef Word kid
    for kid in word.kids:
        if kid.label.endswith(":pass") or kid.label == "obl:agent":
            return True
    if "Voice=Pass" in word.morph:
        # A conjunct that shares an auxiliary, as in "a lu et signé", has the first verb's voice.
        if word.dep == "conj" and word.head is not None and not word.kid("nsubj", "aux"):
            if word.head.kid("aux") and "VerbForm=Part" in word.head.morph:
                return is_passive(word.head)
        return not (word.kid("nsubj") and word.kid("obj"))
    if not ("VerbForm=Part" in word.morph and "Tense=Past" in word.morph) or word.kid("aux", "obj"):
        return False
    if word.dep == "conj" and word.head is not None and not word.kid("nsubj"):
        return is_passive(word.head)
    return word.dep in ("acl", "advcl", "xcomp") and not word.kid("nsubj")


def markers_of(word: Word) -> list[str]:
    cdef Word kid
    return [kid.key for kid in word.kids if kid.dep in ("mark", "case")]


def first_conjunct(word: Word) -> Word:
    while word.dep == "conj" and word.head is not None:
        word = word.head
    return word


def complement_link(word: Word, lists: WordLists) -> Complement | None:
    """None unless the clause completes its head, as in "wants to go" and "said that she went"."""
    cdef Word governor
    if (governor := word.head) is None or word.label == "acl:relcl":
        return None
    if word.dep not in (*COMPLEMENTS, "advcl", "acl", "obl", "nmod"):
        return None
    markers, nonfinite = markers_of(word), is_nonfinite(word)
    endings = [f"+{marker}" for marker in markers] or ["+"]
    names = [governor.key] if governor.key in lists.phrases else [governor.form, governor.key]
    if governor.key in lists.light and (noun := governor.kid("obj")):
        names.insert(0, noun.key)  # as in "avoir besoin de"
    marked = [name + ending for name in names for ending in endings]
    tables = (lists.nonfinite, lists.finite) if nonfinite else (lists.finite, lists.nonfinite)
    entries = [name for name in (*marked, *names) if name in tables[0]]
    if word.dep in COMPLEMENTS:
        if not nonfinite and any(x in lists.markers for x in markers if not _asks(x, word, lists)):
            return None  # an adverbial clause, which the Chinese treebank often labels so
    elif not entries or not (is_clause(word) and markers):
        return None
    elif entries[0] not in marked and word.dep != "acl" and markers[0] in lists.markers:
        # "Appointed her to draft it" has a complement, and "sold it to pay him" has a purpose.
        is_controlled = governor.key in lists["object_control"] or governor.pos == "ADJ"
        if not (is_controlled and markers[0] in lists["infinitive_markers"]):
            return None
    elif not nonfinite and lists["complementizers"].isdisjoint(markers):
        return None
    found = (table[name] for table in (*tables, lists.cues) for name in names if name in table)
    operator = tables[0][entries[0]] if entries else next(found, None)
    is_listed = governor.key in lists.cues or not lists["auxiliaries"].isdisjoint(marked + names)
    is_bare = word.dep in COMPLEMENTS and not governor.kid("obj") and not is_passive(governor)
    # "Être en train de" is an auxiliary too, though the treebank makes its noun the head.
    is_periphrasis = governor.key in lists.phrases and governor.kid("cop") is not None
    return Complement(governor, operator, (is_listed and is_bare) or is_periphrasis)


def _asks(marker: str, word: Word, lists: WordLists) -> bool:
    return marker in lists["question_markers"] and word.head is not None and word.head.i < word.i
