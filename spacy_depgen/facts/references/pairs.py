"""Each pronoun's candidates, and what the ranker sees of each pair."""

from typing import NamedTuple

import numpy
from numpy import ndarray

from ...lang import genders
from ._mentions import COLUMNS, COMMON, FEATURES, PLURAL, PRONOUN, PROPER, RELATIONS, SINGULAR

WINDOW, CANDIDATES = 120, 24  # earlier mentions that are looked at, and agreeing ones that are kept
STEPS = (1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 64, 128)
SUBJECTS = [1 + RELATIONS.index(name) for name in ("nsubj", "nsubj:pass")]
IMPERSONAL = genders.GROUP, genders.PLACE, genders.THING, genders.ABSTRACT
DISTANCES: tuple[str, ...] = (
    "sentences",
    "paragraphs",
    "words",
    "mentions",
    "rank",
    "subject_rank",
    "person_rank",
)
DISTANCES += ("pronoun_rank", "rivals")
PAIR_FEATURES = {
    **dict.fromkeys(DISTANCES, 1 + len(STEPS)),
    **dict.fromkeys(("same_head", "same_relation", "same_head_lemma", "same_quoting"), 2),
    **dict.fromkeys(("commands", "holds", "same_number"), 2),
    **{"same_gender": 3, "share": 1 + genders.UNKNOWN},
}
# A pair's row has the pronoun's features, then the candidate's, and then those of both.
SIZES = [*FEATURES.values(), *FEATURES.values(), *PAIR_FEATURES.values()]
ORDINAL = {*DISTANCES, "share", "masculine", "feminine", "neuter", "plural", "depth", "earlier"}
ORDINAL |= {"earlier_as_subject", "total", "entity_order", "place_in_sentence"}
IS_ORDINAL = [name in ORDINAL for name in (*FEATURES, *FEATURES, *PAIR_FEATURES)]
OFFSETS = numpy.cumsum([0, *SIZES], dtype="int32")


class Pairs(NamedTuple):
    pronouns: ndarray  # their numbers among the mentions
    owners: ndarray  # of each pair, the number of its pronoun among those
    candidates: ndarray  # of each pair, its other mention; the nearest comes first
    features: ndarray  # (pairs, PAIR_FEATURES)


class _Columns:
    def __init__(self, table: ndarray, rows: ndarray) -> None:
        self._table, self._rows = table, rows

    def __getitem__(self, name: str) -> ndarray:
        return self._table[self._rows, COLUMNS[name]]


def _agree(own: _Columns, other: _Columns, has_neuter: bool) -> ndarray:
    """Loosely, since "they" may be a firm, and a tagger guesses at the gender of a name."""
    form, kind, gender = other["form"], other["kind"], own["gender"]
    is_collective = (own["number"] == PLURAL) & (other["number"] == SINGULAR) & has_neuter
    is_collective &= (kind == genders.GROUP) | (kind == genders.PERSON) | (form == PROPER)
    fits = (own["number"] == other["number"]) | (other["number"] == 0) | is_collective
    is_guessed = (form == PROPER) & (kind != genders.PERSON)
    fits &= (gender == other["gender"]) | (gender * other["gender"] == 0) | is_guessed
    if has_neuter:  # so that "he" and "she" are never things, and "it" is never a person
        is_personal = (gender == genders.MASCULINE) | (gender == genders.FEMININE)
        fits &= ~(is_personal & (form == COMMON) & numpy.isin(kind, IMPERSONAL))
        fits &= ~((gender == genders.NEUTER) & (kind == genders.PERSON))
    return fits


def pairs_of(table: ndarray) -> Pairs:
    has_neuter = bool(table[:1, COLUMNS["has_neuter"]].any())
    pronouns = numpy.flatnonzero(table[:, COLUMNS["form"]] == PRONOUN)
    earlier = pronouns[:, None] - numpy.arange(1, min(WINDOW, len(table)) + 1)
    other = _Columns(table, earlier.clip(0))
    kept = _agree(_Columns(table, pronouns[:, None]), other, has_neuter) & (earlier >= 0)
    kept &= kept.cumsum(axis=1) <= CANDIDATES
    is_person = kept & (other["kind"] == genders.PERSON)
    kinds = kept, kept & numpy.isin(other["relation"], SUBJECTS), is_person
    ranks = [(x.cumsum(axis=1) - x)[kept] for x in (*kinds, kept & (other["form"] == PRONOUN))]
    is_recent = other["sentence"] + 2 > table[pronouns[:, None], COLUMNS["sentence"]]
    owners, candidates = kept.nonzero()[0], earlier[kept]
    a, b = _Columns(table, pronouns[owners]), _Columns(table, candidates)
    distances = [a[name] - b[name] for name in ("sentence", "paragraph", "word")]
    distances += [
        pronouns[owners] - candidates,
        *ranks,
        (is_person & is_recent).sum(axis=1)[owners],
    ]
    # The share of the pronouns after the candidate's word that are of this pronoun's class.
    share = numpy.where(a["number"] == PLURAL, 3, (a["gender"] - 1).clip(0))
    features = [
        *numpy.searchsorted(STEPS, distances, "right"),
        *(a[name] == b[name] for name in ("head", "relation", "head_lemma", "is_quoted")),
        (b["head_first"] <= a["word"]) & (a["word"] <= b["head_last"]),
        (b["first"] <= a["word"]) & (a["word"] <= b["last"]),
        a["number"] == b["number"],
        numpy.where(a["gender"] * b["gender"] == 0, 2, a["gender"] == b["gender"]),
        table[candidates, COLUMNS["masculine"] + share],
    ]
    return Pairs(pronouns, owners, candidates, numpy.column_stack(features).astype("int32"))
