"""`fact.prob`: a logistic model over how each core participant was found.

tools/fit_confidence.py fits its weights on treebanks. No feature looks at a time, a place or the
length of the sentence, so adding those leaves the probability as it is.
"""

import math
from collections import defaultdict

from ..lang.word_lists import WordLists, word_lists
from .clauses import COMPLEMENTS, is_passive
from .participants import Filler
from .words import Word

CORE = ("agent", "patient", "recipient")
FLOOR = 0.02  # below which a probability tells no more


def _log(prob: float | None) -> float:
    return 0.0 if prob is None else math.log(max(prob, FLOOR))


def _doubt(prob: float | None) -> float:
    """From 0 for a sure arc to 1 for an even chance. Unlike the logarithm, it tells 0.99 from 0.999."""
    return 0.0 if prob is None else min(1 + math.log10(max(2 * (1 - prob), 1e-3)) / 3, 1.0)


def features(clause: Word, core: dict[str, Filler]) -> dict[str, float]:
    found: dict[str, float] = defaultdict(float, bias=1.0)
    is_copular, roles = "attribute" in core, {x.word: x for x in clause.roles or ()}
    found["copular" if is_copular else "verb" if clause.pos == "VERB" else "noun"] = 1
    found["no_event"] = clause.roles is None and not is_copular
    found["modifier"] = clause.dep == "acl"
    found["clause_doubt"] = _doubt(clause.prob) * (clause.dep not in ("advcl", "parataxis"))
    for name, (word, kind, via) in core.items():
        if name == "attribute" and word is clause:
            continue
        found[kind] += 1
        found["arc"] += _log(word.prob if word.head is clause or kind == "shared" else None)
        found["arc_doubt"] += _doubt(word.prob)
        found["via"] += _log(via and via.prob)
        found["clausal"] += word.dep in COMPLEMENTS
        found["not_nominal"] += word.dep not in COMPLEMENTS and word.pos not in ("NOUN", "PROPN", "PRON")
        if word in roles:
            found["role"] += _log(roles[word].prob)
            found["role_doubt"] += _doubt(roles[word].prob)
            found["other_role"] += roles[word].name != name
        elif not is_copular:
            found["no_role"] += 1
        if word.dep not in COMPLEMENTS:
            near = [x for x in word.kids if x.dep in ("conj", "nmod", "appos", "compound", "flat")]
            found["phrase"] += sum(_log(x.prob) for x in near)
            found["conjuncts"] += any(x.dep == "conj" for x in near)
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
