"""Model-labelled French sentences with constructions of which the treebanks have too few.

    python constructions.py TEACHER OUTPUT RAW...

Without them, the teacher makes "le juge" the one who pays in "Le juge oblige la banque à payer".
This takes such sentences from raw text with the teacher's trees and roles. correct.py then
overrules the roles where those trees are sure.
"""

import re
import sys
from collections import Counter

import spacy_depgen
from spacy_depgen import formats
from spacy_depgen.formats.files import read_lines
from spacy_depgen.running import parsing

CONTROL = """accuser
aider amener appeler autoriser condamner conduire contraindre convaincre charger
décourager dissuader empêcher encourager engager exhorter féliciter forcer inciter inviter obliger
persuader pousser presser prier remercier sommer soupçonner supplier apprendre commander conseiller
défendre demander imposer interdire ordonner pardonner permettre proposer rappeler recommander
reprocher suggérer avouer garantir jurer menacer promettre""".split()
STEMS = {verb[: -4 if verb.endswith("re") else -2] for verb in CONTROL}
STEMS |= {"permi", "promi", "menaç", "forç"}
# Each pattern's first group tells its sentences apart, and the number is how many each may have.
PATTERNS = {
    "control": (
        rf"\b({'|'.join(sorted(STEMS))})\w* .{{2,40}} (à |de |d['’]).{{0,8}}\w(er|ir|re)\b",
        40,
    ),
    "action noun": (
        r"\b(?:[Ll][ea] |[Ll]['’]|[Uu]ne? )(\w{4,}) (de|du|des|d['’]) ?"
        r"[^,;]{3,30} par (les?|la|l['’]|une?|des)\b",
        3,
    ),
    "dative relative": (r"\w (à qui|auxquel|auquel|à laquelle)\w* ", 150),
}
LONGEST, MOST = 150, 1500  # characters, and sentences of each construction


def candidates(paths):
    uses, totals = Counter(), Counter()
    patterns = {name: re.compile(own) for name, (own, _) in PATTERNS.items()}
    for line in dict.fromkeys(line.strip() for path in paths for line in read_lines(path)):
        for name, pattern in patterns.items() if len(line) <= LONGEST else ():
            if totals[name] < MOST and (found := pattern.search(line)):
                uses[found[1]] += 1
                if uses[found[1]] <= PATTERNS[name][1]:
                    totals[name] += 1
                    yield line
                    break


def is_misparsed(sentence):
    """The teacher may hang a controlled infinitive from the object, and must not learn that."""
    words = sentence.words
    nouns = (words[x.head - 1] for x in words if x.deprel == "acl" and "VerbForm=Inf" in x.feats)
    return any(x.head and words[x.head - 1].lemma in CONTROL for x in nouns)


def labelled(nlp, texts):
    for batch in parsing.batches(texts):
        for sentence in parsing.parse_batch(nlp, batch, parsing.Settings()):
            if len(sentence.words) > 3 and not is_misparsed(sentence):
                sentence.comments = [f"# text = {sentence.text}", "# roles = model-labelled"]
                sentence.format = "conllup"
                yield sentence


if __name__ == "__main__":
    teacher, output, *raw = sys.argv[1:]
    formats.write(labelled(spacy_depgen.load(teacher), candidates(raw)), output, "conllup")
