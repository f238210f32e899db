"""Overrule the carrier's roles where a treebank's own annotation is sure.

    python correct.py LANG FOLDER CARRIED... [--deep DEEP_SEQUOIA...]

CARRIED is what carry.py wrote. sure_roles.py has the rules. Spans are read off the tree.
"""

import argparse
from collections import defaultdict
from pathlib import Path

from sure_roles import Clause, corrected, deep_functions

from spacy_depgen import formats
from spacy_depgen.formats.paths import files_in
from spacy_depgen.graph.propositions import Proposition

# What belongs to a noun's clause or to its link with that clause, and not to its own phrase.
OUTSIDE = {"cc", "mark", "cop", "aux", "nsubj", "csubj", "expl", "parataxis", "advcl", "discourse"}


def span_of(clause, predicate, filler, others):
    """The words around the head that depend on it, short of the predicate and other arguments."""
    head, is_above = filler.head, clause.dominates(filler.head, predicate)
    is_own = clause.head(head) in (predicate, clause.head(predicate))
    skipped = OUTSIDE if is_above else {"cc"}
    if is_above or (not is_own and filler.label in ("ARG0", "ARG1")):
        skipped = skipped | {"case"}
    inside = {head}
    for child in clause.children[head]:
        is_blocked = any(clause.dominates(child, word) for word in (predicate, *others))
        if clause.relation(child) not in skipped and not is_blocked:
            inside |= clause.subtree(child)
    first = last = head
    while first - 1 in inside:
        first -= 1
    while last + 1 in inside:
        last += 1
    while first < head and clause.is_loose_punctuation(first):
        first += 1
    while last > head and clause.is_loose_punctuation(last):
        last -= 1
    return filler._replace(first=first, last=last)


def sure_propositions(sentence, lang, deep):
    clause, guessed = Clause(sentence), defaultdict(dict)
    for predicate, _, fillers, _ in sentence.propositions():
        if clause.word(predicate).upos in ("VERB", "AUX", "NOUN", "ADJ", "PART"):
            guessed[predicate] = {x.head: x for x in fillers if clause.word(x.head).upos != "PUNCT"}
    for predicate, fillers in sorted(corrected(clause, guessed, lang, deep).items()):
        if fillers or clause.word(predicate).upos == "VERB":
            spans = (span_of(clause, predicate, fillers[x], set(fillers) - {x}) for x in fillers)
            yield Proposition(predicate, None, tuple(sorted(spans)))


def relabelled(sentences, lang, deep):
    for sentence in sentences:
        twin = deep.get(sentence.comment("sent_id"))
        functions = twin and deep_functions(twin, sentence)
        sentence.set_propositions(list(sure_propositions(sentence, lang, functions)))
        yield sentence


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lang", choices=("fr", "zh"))
    parser.add_argument("output", type=Path, help="a folder, for a file of each input's name")
    parser.add_argument("carried", nargs="+", type=Path)
    parser.add_argument("--deep", nargs="+", default=[], type=Path)
    given = parser.parse_args()
    deep = {x.comment("sent_id"): x for path in given.deep for x in formats.read(path)}
    for path in files_in(given.carried):
        sentences = relabelled(formats.read(path), given.lang, deep)
        formats.write(sentences, given.output / path.name, "conllup")
