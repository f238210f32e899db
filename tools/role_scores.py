"""French and Chinese roles, scored where graphs of another scheme map clearly onto PropBank's.

French is scored on the canonical subjects and objects of Deep Sequoia's transitive verbs, and
Chinese on four roles of SemEval-2016's ordinary verbs. Neither can reach 100.
"""

from itertools import accumulate, pairwise

from spacy.tokens import Doc

from spacy_depgen import formats
from spacy_depgen.scoring.counts import Counts

FUNCTIONS = {"suj": "ARG0", "obj": "ARG1"}
RELATIONS = {"Time": "ARGM-TMP", "Loc": "ARGM-LOC", "Agt": "ARG0", "Aft": "ARG0"}
RELATIONS |= dict.fromkeys(("Pat", "Cont", "Prod"), "ARG1")


def judged_french(sentence, found):
    words = [None, *sentence.words]
    gold = {
        (head, word, FUNCTIONS[function])
        for head, word, label in sentence.graph()
        if (function := label.rpartition(":")[2]) in FUNCTIONS and head and words[head].upos == "V"
    }
    verbs = {v for v, x, label in gold if label == "ARG1" and words[x].upos in ("N", "PRO", "CL")}

    def counts(verb, word, label):
        return verb in verbs and label in FUNCTIONS.values() and "s=rel" not in words[word].feats

    return ({arc for arc in own if counts(*arc)} for own in (gold, found))


def judged_chinese(sentence, found):
    arcs = [(d, h, x[1:]) if x[0] == "r" else (h, d, x) for h, d, x in sentence.graph()]
    gold = {(head, word, RELATIONS[label]) for head, word, label in arcs if label in RELATIONS}
    other = {(head, word) for head, word, label in arcs if label not in RELATIONS}
    verbs = {number for number, word in enumerate(sentence.words, 1) if word.upos == "VV"}

    def counts(verb, word, label):
        return verb in verbs and label in RELATIONS.values() and (verb, word) not in other

    return ({arc for arc in own if counts(*arc)} for own in (gold, found))


JUDGED = {"fr": judged_french, "zh": judged_chinese}


def role_arcs(nlp, paths):
    """For each sentence, the gold arcs and the pipeline's that are judged."""
    gold = [sentence for path in paths for sentence in formats.read(path)]
    forms = ([word.form for word in sentence.words] for sentence in gold)
    docs = (Doc(nlp.vocab, own, sent_starts=[i == 0 for i in range(len(own))]) for own in forms)
    for sentence, doc in zip(gold, nlp.pipe(docs), strict=True):
        events = doc._.events
        found = {(x.predicate.i + 1, a.head.i + 1, a.label) for x in events for a in x.arguments}
        yield tuple(JUDGED[nlp.lang](sentence, found))


def mapped_roles(nlp, paths):
    counts = Counts()
    for gold, found in role_arcs(nlp, paths):
        counts.add(gold, found)
    return counts.f


def token_score(nlp, path):
    """F1 of the tokens against a Chinese file's words."""
    counts = Counts()
    for sentence in formats.read(path):
        gold = [word.form for word in sentence.words]
        found = [token.text for token in nlp.make_doc("".join(gold))]
        counts.add(*(set(pairwise(accumulate(map(len, x), initial=0))) for x in (gold, found)))
    return counts.f
