"""Give a French or Chinese treebank model-labelled roles.

    python carry.py CARRIER LANG FOLDER TREEBANK... [--deep DEEP_SEQUOIA...]

The carrier has learned roles in English alone. Its labels stand, except where the treebank's own
annotation is sure of the answer: see sure_roles.py. Spans are read off the gold tree.
"""

import argparse
from collections import defaultdict
from pathlib import Path

from sure_roles import Clause, corrected, deep_functions

import spacy_depgen
from spacy_depgen import formats
from spacy_depgen.graph.propositions import Proposition
from spacy_depgen.running import parsing

CARRIER_FILES = {"fr": 1, "zh": 2}  # the place of each language among the carrier's training files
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


def carried(sentence, guesses, lang, deep):
    clause, guessed = Clause(sentence), defaultdict(dict)
    for predicate, _, fillers, _ in guesses:
        if clause.word(predicate).upos in ("VERB", "AUX", "NOUN", "ADJ", "PART"):
            guessed[predicate] = {x.head: x for x in fillers if clause.word(x.head).upos != "PUNCT"}
    for predicate, fillers in sorted(corrected(clause, guessed, lang, deep).items()):
        if fillers or clause.word(predicate).upos == "VERB":
            spans = (span_of(clause, predicate, fillers[x], set(fillers) - {x}) for x in fillers)
            yield Proposition(predicate, None, tuple(sorted(spans)))


def labelled(carrier, lang, treebank, deep):
    for batch in parsing.batches(formats.read(treebank)):
        guesses = parsing.parse_batch(carrier, batch, parsing.Settings())
        for sentence, guess in zip(batch, guesses, strict=True):
            twin = deep.get(sentence.comment("sent_id"))
            functions = twin and deep_functions(twin, sentence)
            sentence.set_propositions(
                list(carried(sentence, guess.propositions(), lang, functions))
            )
            sentence.comments.append("# roles = model-labelled")
            yield sentence


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("carrier")
    parser.add_argument("lang", choices=CARRIER_FILES)
    parser.add_argument("output", type=Path, help="a folder, for a file of each treebank's name")
    parser.add_argument("treebanks", nargs="+", type=Path)
    parser.add_argument("--deep", nargs="+", default=[], type=Path)
    given = parser.parse_args()
    setting = {"components.parser.treebank": CARRIER_FILES[given.lang]}
    carrier = spacy_depgen.load(given.carrier, config=setting)
    deep = {x.comment("sent_id"): x for path in given.deep for x in formats.read(path)}
    for path in given.treebanks:
        target = given.output / f"{path.name.partition('.')[0]}.conllup"
        formats.write(labelled(carrier, given.lang, path, deep), target, "conllup")
