"""Write an English dictionary of forms, lemmas and tags from WordNet.

    python dictionary.py WORDNET_FOLDER OUTPUT

WordNet lists lemmas and irregular forms. The regular forms are spelled out here.
"""

import re
import sys
from collections import Counter, defaultdict
from pathlib import Path

from spacy_depgen.formats.files import open_output

CATEGORIES = {"noun": "1", "verb": "2", "adj": "35", "adv": "4"}  # with their digits in sense keys
CONSONANT_Y = re.compile("[^aeiou]y$")


def with_s(lemma):
    if CONSONANT_Y.search(lemma):
        return lemma[:-1] + "ies"
    return lemma + ("es" if lemma.endswith(("s", "x", "z", "ch", "sh")) else "s")


def with_ending(lemma, ending):
    if ending == "ing":
        stem = re.sub("ie$", "y", lemma)
        return re.sub("(?<=[^eoy])e$", "", stem) + ending
    return re.sub("(?<=[^aeiou])y$", "i", lemma.removesuffix("e")) + ending


def regular_forms(lemma, category):
    if category == "noun":
        yield with_s(lemma), "plural"
        if lemma.endswith("man"):
            yield lemma[:-2] + "en", "plural"
    elif category == "verb":
        yield with_s(lemma), "third"
        if lemma.endswith("o"):
            yield lemma + "es", "third"
        yield with_ending(lemma, "ed"), "past"
        yield with_ending(lemma, "ing"), "gerund"
    elif category == "adj" and len(re.findall("[aeiouy]+", lemma)) <= 2:
        yield with_ending(lemma, "er"), "comparative"
        yield with_ending(lemma, "est"), "superlative"


def feature_of(form, category):
    if category == "verb":
        return "gerund" if form.endswith("ing") else "third" if form.endswith("s") else "past"
    return (
        "plural" if category == "noun" else "superlative" if form.endswith("st") else "comparative"
    )


def lines(path):
    return (x.split() for x in path.read_text("utf-8").splitlines() if not x.startswith(" "))


def capitalized_adjectives(folder):
    """`Swedish` keeps its capital, which only the data files show."""
    words = {
        row[i] for row in lines(folder / "data.adj") for i in range(4, 4 + 2 * int(row[3], 16), 2)
    }
    return {x.lower(): x for x in words if x.istitle() and x.lower() not in words}


def entries(folder):
    uses, spelled = Counter(), capitalized_adjectives(folder)
    for key, _, count in lines(folder / "cntlist.rev"):
        uses[key.partition("%")[0], key.partition("%")[2][0]] += int(count)
    for category, digits in CATEGORIES.items():
        rivals = defaultdict(dict)
        for form, *lemmas in lines(folder / f"{category}.exc"):
            for lemma in (x for x in lemmas if x != form and form.isalpha()):
                rivals[form, feature_of(form, category)][lemma] = True
        irregular = {(x, feature) for (_, feature), own in rivals.items() for x in own}
        for lemma in (row[0] for row in lines(folder / f"index.{category}") if row[0].isalpha()):
            yield lemma, spelled.get(lemma, lemma) if category == "adj" else lemma, category, "base"
            for form, feature in regular_forms(lemma, category):
                # `hoped` is not from `hop`, but `dreamed` stands beside an irregular form.
                rivals[form, feature].setdefault(
                    lemma, None if (lemma, feature) in irregular else False
                )
        for (form, feature), own in rivals.items():
            ranks = {
                x: (kind is not None, sum(uses[x, d] for d in digits) + 3 * bool(kind), len(x))
                for x, kind in own.items()
            }
            yield form, max(ranks, key=ranks.get), category, feature


if __name__ == "__main__":
    with open_output(sys.argv[2]) as stream:
        stream.writelines("\t".join(entry) + "\n" for entry in entries(Path(sys.argv[1])))
