"""Write the experiments' splits of the downloaded treebanks.

    python scripts/make_splits.py chinese-graphs assets corpus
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
    print(f"Left out {len(sentences) - len(kept)} sentences that the validation files repeat.")


if __name__ == "__main__":
    split = {"chinese-graphs": chinese_graphs}[sys.argv[1]]
    split(*map(Path, sys.argv[2:]))
