# cython: nonecheck=True, boundscheck=True, wraparound=True
"""Evens out the ways in which treebanks and parsers differ, before facts are read off a tree."""

from ._words cimport Word

from ..lang.word_lists import WordLists

PARTNER_REACH = 5  # words, from a negative particle to its partner, as in "ne le lui a pas"


def normalize(words: list[Word], lists: WordLists) -> None:
    cdef Word word
    starts, particles = lists.phrase_starts, lists["negative_particles"]
    prefixes = tuple(lists["negative_prefixes"])
    phrase_end = 0
    for word in words:
        if prefixes and word.form.startswith(prefixes):  # the treebank's lemma drops the prefix
            word.key = word.lemma = word.form if word.i >= phrase_end else word.key
        if word.form in starts and word.i >= phrase_end:
            phrase_end = _mark_phrase(word, lists)
        if word.dep in ("pobj", "pcomp"):
            _lower_preposition(word)
    for word in words:
        if word.form in particles:
            _pair_negation(word, lists)
        elif word.dep == "conj" and word.pos == "NOUN" and word.head and word.head.pos == "VERB":
            _take_as_object(word, word.head)
        elif word.key in lists.phrases and word.key in lists.markers:
            _lift_clause(word)
        elif word.dep == "advcl" and word.key in lists["coverbs"]:
            _demote_coverb(word)
        elif word.pos == "VERB" and word.key in lists["agent_markers"]:
            _make_passive(word)
        elif word.dep == "acl" and word.head is not None and word.head.dep == "obj":
            _lift_infinitive(word, word.head, lists)
        elif word.dep == "expl" and word.head is not None and word.head.i < word.i:
            _lower_extraposed(word.head)
        elif word.dep == "parataxis" and word.key in lists.finite:
            _invert_speaker(word)
        if prefixes and word.key.startswith(prefixes):
            _split_negation(word, lists)


def _mark_phrase(first: Word, lists: WordLists) -> int:
    """Give each word of the longest listed phrase that phrase as its key. Returns its end."""
    cdef Word word
    words, text, found, end = first.sentence, "", "", first.i
    for word in words[first.i :]:
        text += word.form
        if text in lists.phrases:
            found, end = text, word.i + 1
        if text not in lists.phrase_starts:
            break
    for word in words[first.i : end]:
        word.key = found
    return end


def _lower_preposition(noun: Word) -> None:
    """In spaCy's English scheme a preposition heads its noun, and in UD it depends on it."""
    if (marker := noun.head) is not None and (host := marker.head) is not None:
        kind = "obl:agent" if marker.dep == "agent" else "obl" if host.pos == "VERB" else "nmod"
        is_clause = noun.dep == "pcomp"
        noun.attach(host, "advcl" if is_clause else kind)
        marker.attach(noun, "mark" if is_clause else "case")


def _pair_negation(particle: Word, lists: WordLists) -> None:
    """ "Ne ... pas" negates the verb of its "ne", wherever the parser has put the "pas"."""
    cdef Word word
    following = particle.sentence[particle.i + 1 : particle.i + 1 + PARTNER_REACH]
    if (verb := particle.head) is None:
        return
    for word in following:
        if word.pos == "PUNCT" or word.form in lists["restrictives"]:
            break
        if word.form in lists["negative_partners"] and word.pos != "NOUN":
            if word.key == word.form:  # and not part of a phrase such as "pas seulement"
                word.attach(verb, "advmod")
                verb.is_negative = True
                word.key = ""
            return
    verb.is_negative |= not lists["negated_by_the_particle"].isdisjoint((verb.key, verb.form))


def _lift_clause(marker: Word) -> None:
    """In "afin de partir" and "provided that it goes", the clause hangs from its conjunction."""
    clause = marker.head
    if clause and (above := clause.head) and above.key == marker.key and above.head:
        host = above.head
        while host.key == marker.key and host.head:
            above, host = host, host.head
        clause.attach(host, "advcl")
        above.attach(clause, "mark")


def _take_as_object(noun: Word, verb: Word) -> None:
    """In "ne voit ni l'un ni l'autre" the first "ni" joins nothing to the verb."""
    link = noun.kid("cc")
    if link and link.i == verb.i + 1 and noun.kid("conj") and not verb.kid("obj"):
        noun.attach(verb, "obj")


def _demote_coverb(coverb: Word) -> None:
    """The Chinese treebank takes 在 and 给 before another verb for verbs, and not prepositions."""
    cdef Word kid
    noun, verb = coverb.kid("obj"), coverb.head
    if noun and verb and coverb.i < verb.i:
        for kid in list(coverb.kids):
            kid.attach(verb, "obl" if kid is noun else kid.label)
        coverb.attach(noun, "case")


def _make_passive(marker: Word) -> None:
    """The Chinese treebank takes the 由 of "X 由 Y 发现" for a verb that has a clause."""
    if verb := marker.kid("ccomp", "xcomp"):
        verb.replace_head("aux:pass")


def _lift_infinitive(clause: Word, noun: Word, lists: WordLists) -> None:
    """In "persuaded the clerk to resign" the infinitive is the verb's, and not the clerk's."""
    verb = noun.head
    if verb is None or "VerbForm=Inf" not in clause.morph or noun.key in lists.nonfinite:
        return
    is_controlled = verb.key in lists["object_control"] and not verb.kid("xcomp", "ccomp")
    if is_controlled and verb.key in lists.nonfinite and verb.key not in lists.light:
        clause.attach(verb, "xcomp")


def _lower_extraposed(verb: Word) -> None:
    """In "makes it illegal to sell them" the clause is what is illegal."""
    outcome = verb.kid("xcomp")
    if outcome and outcome.pos == "ADJ":
        for clause in verb.having("ccomp", "csubj", "advcl"):
            if clause.i > outcome.i:
                clause.attach(outcome, "csubj")


def _invert_speaker(verb: Word) -> None:
    """In "It is too late, say critics" the noun after the verb is its subject."""
    before, noun = verb.neighbour(-1), verb.kid("obj")
    is_set_off = before is not None and before.pos == "PUNCT" and before.text != "("
    if noun and is_set_off and "Mood=Ind" in verb.morph and not verb.kid("nsubj", "ccomp"):
        noun.attach(verb, "nsubj")


def _split_negation(word: Word, lists: WordLists) -> None:
    rest, verb = word.key[1:], word.head
    is_result = word.dep in ("xcomp", "compound") and word.form in lists["failed_results"]
    if is_result and verb and verb.i == word.i - 1 and not word.kids:  # as in 听不懂
        verb.is_negative, word.label, word.dep = True, "compound", "compound"
        return
    if not rest or word.key != word.form or word.key in lists.phrases or word.key in lists.markers:
        return
    if word.key in lists.cues and (word.pos != "VERB" or word.kid("xcomp", "ccomp")):
        return
    if word.pos == "VERB" or rest in lists.cues or rest in lists.nonfinite:
        word.key, word.lemma, word.is_negative = rest, word.lemma[1:], True
