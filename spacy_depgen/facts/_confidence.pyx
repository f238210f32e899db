# cython: nonecheck=True
"""`fact.prob`: a logistic model over how each core participant was found.

tools/fit_confidence.py fits its weights on treebanks. No feature looks at a time, a place or the
length of the sentence, so adding those leaves the probability as it is.
"""
from libc.math cimport exp, log, log10

from ._words cimport Role, Word

from ..lang.word_lists import word_lists
from ._clauses import COMPLEMENTS, is_passive

CORE = ("agent", "patient", "recipient")
SETTINGS = ("time", "place")
cdef double FLOOR = 0.02  # below which a probability tells no more


cdef double log_of(prob):
    return 0.0 if prob is None else log(max(<double>prob, FLOOR))


cdef double doubt(prob):
    """From 0 for a sure arc to 1 for an even chance. Unlike a log, it tells 0.99 from 0.999."""
    return 0.0 if prob is None else min(1 + log10(max(2 * (1 - <double>prob), 1e-3)) / 3, 1.0)


cdef inline add(dict found, str name, double value):
    if value:
        found[name] = <double>found.get(name, 0.0) + value


cdef inline keep_greatest(dict found, str name, double value):
    if value > <double>found.get(name, 0.0):
        found[name] = value


cdef double doubt_around(Word clause, list settings):
    cdef Word word
    cdef double total = 0, count = 0
    for word in clause.kids + clause.head.kids if clause.head is not None else clause.kids:
        if word.pos != "PUNCT" and word.dep != "obl" and word not in settings:
            total, count = total + doubt(word.prob), count + 1
    return total / max(count, 1)


cdef add_phrase(dict found, Word head, Word clause, list settings):
    cdef Word kid, word
    cdef double most = 0
    cdef bint has_conjuncts = False
    for kid in head.kids:
        most, has_conjuncts = max(most, doubt(kid.prob)), has_conjuncts or kid.dep == "conj"
        if kid.dep in ("conj", "nmod", "appos", "compound", "flat"):
            add(found, "phrase", log_of(kid.prob))
            for word in kid.kids:
                add(found, "inner_phrase", log_of(word.prob) * (word.pos != "PUNCT"))
    add(found, "phrase_doubt", most)
    add(found, "conjuncts", has_conjuncts)
    add(found, "pronoun", head.pos == "PRON")
    add(found, "name", head.pos == "PROPN")
    add(found, "phrase_clause", head.kid("acl") is not None)
    add(found, "phrase_aside", head.kid("appos", "parataxis") is not None)
    add(found, "phrase_marks", head.kid("punct") is not None)
    for word in head.sentence[min(head.i, clause.i) + 1:max(head.i, clause.i)]:
        if word.pos == "VERB" and not any([word.is_under(kid) for kid in settings]):
            add(found, "verbs_between", 1)
            break


cdef dict of_clause(Word clause, dict core):
    """The features that have a second weight where there is both an agent and a patient."""
    cdef Role role
    cdef Word word, via
    cdef bint is_copular = "attribute" in core, is_active = not is_passive(clause)
    cdef dict roles = {role.word: role for role in clause.roles or ()}
    cdef list settings = [role.word for role in clause.roles or () if role.name in SETTINGS]
    cdef dict found = {"bias": 1.0}
    found["copular" if is_copular else "verb" if clause.pos == "VERB" else "noun"] = 1.0
    add(found, "no_event", clause.roles is None and not is_copular)
    add(found, "predicate", log_of(clause.predicate_prob))
    add(found, "chained", clause.dep in ("advcl", "parataxis", "conj"))
    add(found, "surroundings", doubt_around(clause, settings))
    add(found, "embedded", clause.dep in COMPLEMENTS)
    add(found, "modifier", clause.dep == "acl")
    add(found, "main", clause.head is None)
    add(found, "finite", "VerbForm=Fin" in clause.morph)
    add(found, "passive", not is_active)
    add(found, "recipient", "recipient" in core)
    add(found, "clause_doubt", doubt(clause.prob) * (clause.dep not in ("advcl", "parataxis")))
    for name, (word, kind, via) in core.items():
        if name == "attribute" and word is clause:
            continue
        add(found, kind, 1)
        add(found, "inverted", is_active and name == "agent" and word.i > clause.i)
        add(found, "fronted", is_active and name == "patient" and word.i < clause.i)
        via_prob = None if via is None else via.prob
        add(found, "arc", log_of(word.prob if word.head is clause or kind == "shared" else None))
        add(found, "arc_doubt", doubt(word.prob))
        keep_greatest(found, "weakest", max(doubt(word.prob), doubt(via_prob)))
        add(found, "via", log_of(via_prob))
        if word in roles:
            role = roles[word]
            add(found, "role", log_of(role.prob))
            add(found, "role_doubt", doubt(role.prob))
            keep_greatest(found, "weakest_role", doubt(role.prob))
            add(found, "other_role", role.name != name)
        else:
            add(found, "no_role", not is_copular)
        if word.dep in COMPLEMENTS:
            add(found, "clausal", 1)
        else:
            add(found, "not_nominal", word.pos not in ("NOUN", "PROPN", "PRON"))
            add_phrase(found, word, clause, settings)
    return found


cdef dict transitive_names = {}


cpdef dict features(Word clause, dict core):
    """Those that are not zero."""
    cdef Role role
    cdef dict found = of_clause(clause, core)
    if "agent" in core and "patient" in core:  # these errors are of other kinds
        for name, value in list(found.items()):
            if name not in transitive_names:
                transitive_names[name] = f"transitive_{name}"
            found[transitive_names[name]] = value
    taken = [filler[0] for filler in core.values()]
    for role in clause.roles or ():
        if role.name in CORE and role.word not in taken:
            keep_greatest(found, "rival", role.prob or 1)
    add(found, "no_agent", "agent" not in core and not is_passive(clause))
    add(found, "no_patient", "patient" not in core and "attribute" not in core)
    return found


def probability(Word clause, dict core, lists):
    cdef dict weights = lists.confidence or word_lists("en").confidence
    cdef double odds = 0, value
    for name, value in features(clause, core).items():
        odds += <double>weights.get(name, 0.0) * value
    return 1 / (1 + exp(-max(odds, -30)))
