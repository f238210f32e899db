"""`fact.prob`: a logistic model over how each core participant was found.

tools/fit_confidence.py fits its weights on treebanks. No feature looks at a time, a place or the
length of the sentence, so adding those leaves the probability as it is.
"""

import math
from collections import defaultdict

from ..lang.word_lists import WordLists, word_lists
from ._words import Word
from .clauses import COMPLEMENTS, is_passive
from .participants import Filler

CORE = ("agent", "patient", "recipient")
SETTINGS = ("time", "place")
NOUNS = ("NOUN", "PROPN", "PRON")
FLOOR = 0.02  # below which a probability tells no more


def _log(prob: float | None) -> float:
    return 0.0 if prob is None else math.log(max(prob, FLOOR))


def _doubt(prob: float | None) -> float:
    """From 0 for a sure arc to 1 for an even chance. Unlike `_log`, it tells 0.99 from 0.999."""
    return 0.0 if prob is None else min(1 + math.log10(max(2 * (1 - prob), 1e-3)) / 3, 1.0)


def _is_setting(word: Word, clause: Word) -> bool:
    return any(x.name in SETTINGS and word.is_under(x.word) for x in clause.roles or ())


def features(clause: Word, core: dict[str, Filler]) -> dict[str, float]:
    found: dict[str, float] = defaultdict(float, bias=1.0)
    is_copular, roles = "attribute" in core, {x.word: x for x in clause.roles or ()}
    found["copular" if is_copular else "verb" if clause.pos == "VERB" else "noun"] = 1
    found["no_event"] = clause.roles is None and not is_copular
    found["predicate"] = _log(clause.predicate_prob)
    found["chained"] = clause.dep in ("advcl", "parataxis", "conj")
    settings = {x.word for x in roles.values() if x.name in SETTINGS}
    around = [*clause.kids, *(clause.head.kids if clause.head else ())]
    around = [x for x in around if x.pos != "PUNCT" and x not in settings and x.dep != "obl"]
    found["surroundings"] = sum(_doubt(x.prob) for x in around) / max(len(around), 1)
    found["embedded"] = clause.dep in COMPLEMENTS
    found["modifier"] = clause.dep == "acl"
    found["clause_doubt"] = _doubt(clause.prob) * (clause.dep not in ("advcl", "parataxis"))
    for name, (word, kind, via) in core.items():
        if name == "attribute" and word is clause:
            continue
        found[kind] += 1
        via_prob = via.prob if via else None
        found["arc"] += _log(word.prob if word.head is clause or kind == "shared" else None)
        found["arc_doubt"] += _doubt(word.prob)
        found["weakest"] = max(found["weakest"], _doubt(word.prob), _doubt(via_prob))
        found["via"] += _log(via_prob)
        found["clausal"] += word.dep in COMPLEMENTS
        found["not_nominal"] += word.dep not in COMPLEMENTS and word.pos not in NOUNS
        if word in roles:
            found["role"] += _log(roles[word].prob)
            found["role_doubt"] += _doubt(roles[word].prob)
            found["weakest_role"] = max(found["weakest_role"], _doubt(roles[word].prob))
            found["other_role"] += roles[word].name != name
        elif not is_copular:
            found["no_role"] += 1
        if word.dep not in COMPLEMENTS:
            near = [x for x in word.kids if x.dep in ("conj", "nmod", "appos", "compound", "flat")]
            found["phrase"] += sum(_log(x.prob) for x in near)
            inner = [x for kid in near for x in kid.kids if x.pos != "PUNCT"]
            found["inner_phrase"] += sum(_log(x.prob) for x in inner)
            found["phrase_doubt"] += max((_doubt(x.prob) for x in word.kids), default=0)
            between = word.sentence[min(word.i, clause.i) + 1 : max(word.i, clause.i)]
            found["verbs_between"] += any(
                x.pos == "VERB" and not _is_setting(x, clause) for x in between
            )
            found["conjuncts"] += any(x.dep == "conj" for x in near)
    for name in list(found) if "agent" in core and "patient" in core else ():
        found[f"transitive_{name}"] = found[name]  # these errors are of other kinds
    taken = {x.word for x in core.values()}
    rivals = [x for x in roles.values() if x.name in CORE and x.word not in taken]
    found["rival"] = max((x.prob or 1 for x in rivals), default=0)
    found["no_agent"] = "agent" not in core and not is_passive(clause)
    found["no_patient"] = "patient" not in core and not is_copular
    return found


def probability(clause: Word, core: dict[str, Filler], lists: WordLists) -> float:
    weights = lists.confidence or word_lists("en").confidence
    odds = sum(weights.get(name, 0) * value for name, value in features(clause, core).items())
    return 1 / (1 + math.exp(-max(odds, -30)))
