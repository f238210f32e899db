"""Write the experiments' splits of the downloaded treebanks.

python scripts/make_splits.py chinese-graphs|french-domains assets corpus
"""

import sys
from pathlib import Path

from spacy_depgen.formats import read, write

DOMAINS = ("news", "text")
DEV_EVERY = 20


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
    """Sequoia by genre: news and Wikipedia as the source, medicine and parliament as targets."""
    parts = ("train", "dev", "test")
    pooled = [s for part in parts for s in read(assets / f"fr_sequoia/fr_sequoia-ud-{part}.conllu")]

    def genre(*prefixes):
        return [s for s in pooled if s.comment("sent_id").startswith(prefixes)]

    write_train_and_dev(
        genre("annodis.er", "frwiki_50.1000"), corpus / "fr_source", "conllu", every=10
    )
    write(genre("emea-fr-dev"), corpus / "fr_medical-dev.conllu")
    write(genre("emea-fr-test"), corpus / "fr_medical-test.conllu")
    write(genre("Europar.550"), corpus / "fr_parliament-test.conllu")


if __name__ == "__main__":
    split = {"chinese-graphs": chinese_graphs, "french-domains": french_domains}[sys.argv[1]]
    split(*map(Path, sys.argv[2:]))
