"""Fit one ranker on English and French together, calibrate it for each, and ship it.

    python train.py --train LANG FILE... --train LANG FILE... --dev LANG FILE... --dev LANG FILE...

The ranker's features hold no word, so the languages can share it. French has little data.
"""

import argparse

import spacy_depgen
from spacy_depgen import storage
from spacy_depgen.components.references import fitting
from spacy_depgen.facts.references.registry import shipped_path
from spacy_depgen.training.references import annotated, scores

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    for option in ("--train", "--dev"):
        parser.add_argument(option, nargs="+", action="append", required=True)
    given = parser.parse_args()
    pipelines = {
        lang: spacy_depgen.load(lang, exclude=["references"])
        for lang, *_ in (*given.train, *given.dev)
    }
    ranker = fitting.fit([x for lang, *own in given.train for x in annotated(pipelines[lang], own)])
    for lang, *paths in given.dev:
        own = fitting.calibrated(ranker, dev := annotated(pipelines[lang], paths))
        shipped_path(lang).write_bytes(storage.dumps(own))
        for threshold in (0.5, 0.6, 0.7, 0.8, 0.9):
            print(lang, scores(own, dev, threshold))
