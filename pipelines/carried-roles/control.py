"""Model-labelled French sentences in which an object is the subject of an infinitive.

    python control.py TEACHER TREEBANK OUTPUT RAW...

The treebanks have too few of them, so the teacher makes "le juge" the one who pays in "Le juge
oblige la banque à payer". This takes such sentences from raw text, with the teacher's trees and
roles, and gives each infinitive its real subject. OUTPUT has them after those of TREEBANK, whose
conventions they follow.
"""

import re
import sys
from collections import Counter
from itertools import chain

from correct import span_of
from sure_roles import Clause

import spacy_depgen
from spacy_depgen import formats
from spacy_depgen.formats.files import read_lines
from spacy_depgen.graph.propositions import Filler
from spacy_depgen.running import parsing

DIRECT = """accuser aider amener appeler autoriser condamner conduire contraindre convaincre charger
décourager dissuader empêcher encourager engager exhorter féliciter forcer inciter inviter obliger
persuader pousser presser prier remercier sommer soupçonner supplier""".split()
INDIRECT = """apprendre commander conseiller défendre demander dire imposer interdire ordonner
pardonner permettre proposer rappeler recommander reprocher suggérer""".split()
OF_THE_SUBJECT = "avouer garantir jurer menacer promettre".split()
STEMS = {verb[: -4 if verb.endswith("re") else -2] or "dit" for verb in DIRECT + INDIRECT}
STEMS |= {"permi", "promet", "promi", "menac", "menaç", "forç", "jur"}
CANDIDATE = re.compile(
    rf"\b({'|'.join(sorted(STEMS))}).{{1,60}} (à |de |d['’]).{{0,8}}\w(er|ir|re)\b"
)
LONGEST, PER_VERB, PER_STEM = 120, 100, 150  # characters, and sentences


def candidates(paths):
    uses = Counter()
    for line in dict.fromkeys(line.strip() for path in paths for line in read_lines(path)):
        if len(line) <= LONGEST and (found := CANDIDATE.search(line)):
            uses[found[1]] += 1
            if uses[found[1]] <= PER_STEM:
                yield line


def controller(clause, verb):
    """The word that is the subject of the verb's infinitive, if this is sure."""
    lemma = clause.word(verb).lemma
    objects = clause.having(verb, *(["obj"] if lemma in DIRECT else ["iobj", "obl:arg", "obj"]))
    objects = [x for x in objects if clause.word(x).upos in ("NOUN", "PROPN", "PRON")]
    if len(objects) != 1 or "Reflex=Yes" in clause.word(objects[0]).feats:
        return None
    if lemma in OF_THE_SUBJECT:
        return next(iter(clause.having(verb, "nsubj")), None)
    is_bare_noun = clause.relation(objects[0]) == "obj" and clause.word(objects[0]).upos != "PRON"
    return objects[0] if lemma in DIRECT or (lemma in INDIRECT and not is_bare_noun) else None


def with_subject(clause, proposition, subject):
    """The governing clause's words give way to the subject, in the role that one of them had."""
    infinitive, verb = proposition.predicate, clause.head(proposition.predicate)
    inside = [x for x in proposition.arguments if clause.dominates(infinitive, x.head)]
    taken = {x.label for x in inside}
    outside = [x for x in proposition.arguments if x.label in {"ARG0", "ARG1"} - taken]
    # Without an agent, the teacher has taken it for a verb such as "partir".
    label = "ARG1" if {x.label for x in outside} == {"ARG1"} else "ARG0"
    filler = Filler(subject, label, role="agent" if label == "ARG0" else "patient")
    filler = span_of(clause, infinitive, filler, {verb, *(x.head for x in inside)})
    return proposition._replace(arguments=tuple(sorted([*inside, filler])))


def corrected(sentences):
    uses = Counter()
    for sentence in sentences:
        clause, propositions, verbs = Clause(sentence), sentence.propositions(), []
        for place, proposition in enumerate(propositions):
            own, verb = proposition.predicate, clause.head(proposition.predicate)
            marks = {clause.word(x).lemma for x in clause.having(own, "mark")}
            is_infinitive = verb and "VerbForm=Inf" in clause.word(own).feats
            if is_infinitive and marks in ({"à"}, {"de"}) and (subject := controller(clause, verb)):
                propositions[place] = with_subject(clause, proposition, subject)
                verbs.append(clause.word(verb).lemma)
        uses.update(verbs)
        if verbs and uses[verbs[0]] <= PER_VERB:
            sentence.set_propositions(propositions)
            sentence.comments = [f"# text = {sentence.text}", "# roles = model-labelled"]
            sentence.format = "conllup"
            yield sentence


if __name__ == "__main__":
    teacher, treebank, output, *raw = sys.argv[1:]
    nlp, batches = spacy_depgen.load(teacher), parsing.batches(candidates(raw))
    parsed = (x for batch in batches for x in parsing.parse_batch(nlp, batch, parsing.Settings()))
    formats.write(chain(formats.read(treebank), corrected(parsed)), output, "conllup")
