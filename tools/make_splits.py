"""Write the experiments' splits of the downloaded treebanks.

python tools/make_splits.py chinese-graphs|french-domains|french-deep|french-surface assets corpus
"""

import sys
from pathlib import Path

from spacy_depgen.formats import read, write

DOMAINS = ("news", "text")
PARTS = ("train", "dev", "test")
DEV_EVERY = 20
NO_SPACE = "SpaceAfter=No"
DEEP_TAGS = {
    fine: universal
    for universal, names in {
        "ADJ": "ADJ ADJWH",
        "ADP": "P P+D P+PRO",
        "ADV": "ADV ADVWH PREF",
        "CCONJ": "CC",
        "DET": "DET DETWH",
        "INTJ": "I",
        "NOUN": "NC",
        "PRON": "CLO CLR CLS PRO PROREL PROWH",
        "PROPN": "NPP",
        "PUNCT": "PONCT",
        "SCONJ": "CS",
        "VERB": "V VIMP VINF VPP VPR VS",
    }.items()
    for fine in names.split()
}
DEEP_FEATURES = {"g=f": "Gender=Fem", "g=m": "Gender=Masc", "n=s": "Number=Sing"}
DEEP_FEATURES |= {"n=p": "Number=Plur", "p=1": "Person=1", "p=2": "Person=2", "p=3": "Person=3"}
SURFACE_FEATURES = DEEP_FEATURES | {"m=ind": "Mood=Ind", "m=subj": "Mood=Sub", "m=imp": "Mood=Imp"}
SURFACE_FEATURES |= {"m=inf": "VerbForm=Inf", "m=part": "VerbForm=Part", "t=cond": "Tense=Cnd"}
SURFACE_FEATURES |= {"t=pst": "Tense=Pres", "t=past": "Tense=Past", "t=impft": "Tense=Imp"}
SURFACE_FEATURES |= {"t=fut": "Tense=Fut"}


def forms(sentence):
    return tuple(word.form for word in sentence.words)


def write_train_and_dev(sentences, stem, format, every=DEV_EVERY):
    suffix = "conllu" if format == "conllu" else "conll"
    write((s for i, s in enumerate(sentences) if i % every), f"{stem}-train.{suffix}", format)
    write(sentences[::every], f"{stem}-dev.{suffix}", format)


def chinese_graphs(assets, corpus):
    """The small setting: train on the task's test files, less what the validation files repeat."""
    folder = assets / "zh_semeval16"
    scored = {forms(s) for d in DOMAINS for s in read(folder / f"validation/{d}.valid.conll")}
    sentences = [s for domain in DOMAINS for s in read(folder / f"test/{domain}.test.conll")]
    kept = [sentence for sentence in sentences if forms(sentence) not in scored]
    write_train_and_dev(kept, corpus / "zh_graphs", "semeval16")
    for domain in DOMAINS:  # for adapting from one to the other
        own = [s for s in read(folder / f"test/{domain}.test.conll") if forms(s) not in scored]
        write_train_and_dev(own, corpus / f"zh_{domain}", "semeval16", every=10)
    print(f"Left out {len(sentences) - len(kept)} sentences that the validation files repeat.")


def french_domains(assets, corpus):
    paths = (assets / f"fr_sequoia/fr_sequoia-ud-{part}.conllu" for part in PARTS)
    write_domains([sentence for path in paths for sentence in read(path)], corpus / "fr")


def write_domains(pooled, stem):
    """Sequoia by genre: news and Wikipedia as the source, medicine and parliament as targets."""

    def genre(*prefixes):
        return [s for s in pooled if s.comment("sent_id").startswith(prefixes)]

    write_train_and_dev(genre("annodis.er", "frwiki_50.1000"), f"{stem}_source", "conllu", every=10)
    write(genre("emea-fr-dev"), f"{stem}_medical-dev.conllu")
    write(genre("emea-fr-test"), f"{stem}_medical-test.conllu")
    write(genre("Europar.550"), f"{stem}_parliament-test.conllu")


def deep_sequoia(assets, part, features):
    """With the universal tags and features that spaCy has."""
    (path,) = (assets / "fr_deep_sequoia").glob(f"deep_sequoia-{part}.conllup*")
    for sentence in read(path):
        for word in sentence.words:
            word.upos = "AUX" if word.deprel.startswith("aux") else DEEP_TAGS.get(word.xpos, "X")
            feats = sorted(filter(None, map(features.get, word.feats.split("|"))))
            word.feats = "|".join(feats) or "_"
            word.misc = NO_SPACE if NO_SPACE in word.misc else "_"
        mark_spacing(sentence)
        yield sentence


def french_deep(assets, corpus):
    """Deep Sequoia's graphs as CoNLL-U, in its own parts and by domain."""
    parts = {part: list(deep_sequoia(assets, part, DEEP_FEATURES)) for part in PARTS}
    for part, sentences in parts.items():
        write(sentences, corpus / f"fr_deep-{part}.conllu")
    write_domains([sentence for own in parts.values() for sentence in own], corpus / "deep")


def french_surface(assets, corpus):
    """Deep Sequoia's surface trees by domain, with final functions as labels."""
    pooled = [s for part in PARTS for s in deep_sequoia(assets, part, SURFACE_FEATURES)]
    for sentence in pooled:
        sentence.arcs = None
        for word in sentence.words:
            word.deprel, word.deps = word.deprel.split(":")[0], "_"
            word.upos = DEEP_TAGS.get(word.xpos, "X")  # the scheme has no tag for auxiliaries
    write_domains(pooled, corpus / "ftb")


def mark_spacing(sentence):
    """The file has each sentence's text, but no SpaceAfter, and `_` for a space inside a word."""
    text, end = sentence.comment("text"), 0
    for word in sentence.words:
        if word.form != "_" and word.form not in text:
            word.form, word.lemma = word.form.replace("_", " "), word.lemma.replace("_", " ")
        if (start := text.find(word.form, end)) >= 0 and not text[end:start].strip():
            end = start + len(word.form)
            word.misc = NO_SPACE if text[end : end + 1].strip() else "_"
    sentence.comments = [line for line in sentence.comments if line.startswith("# sent_id")]


if __name__ == "__main__":
    split = {
        "chinese-graphs": chinese_graphs,
        "french-domains": french_domains,
        "french-deep": french_deep,
        "french-surface": french_surface,
    }[sys.argv[1]]
    split(*map(Path, sys.argv[2:]))
