"""What `depgen train --from fr` learns from a hundred sentences, and what it forgets.

    python fine_tuning_trial.py SPOKEN_DEV SPOKEN_TEST GENERAL_TEST RAW OUTPUT.json

The new scheme calls the subject `agent`. The sentences are the last hundred of SPOKEN_DEV.
"""

import json
import sys
import tempfile
import time
from pathlib import Path

import spacy_depgen
from spacy_depgen import formats
from spacy_depgen.scoring import score_trees
from spacy_depgen.training.presets import Request
from spacy_depgen.training.run import train_pipeline

sys.path.append(str(Path(__file__).parents[1]))
from common import parse

OLD, NEW = "nsubj", "agent"


def read(path, renamed=False):
    sentences = list(formats.read(path))
    for word in (word for sentence in sentences for word in sentence.words):
        word.deprel = NEW if renamed and word.deprel == OLD else word.deprel
    return sentences


def tuned(sentences, folder, **options):
    formats.write(sentences[-100:], folder / "train.conllu")
    start = time.process_time()
    request = Request("", [folder / "train.conllu"], [], None, base="fr", **options)
    train_pipeline(request, folder / "model")
    return spacy_depgen.load(folder / "model"), round(time.process_time() - start)


def las(nlp, gold):
    return round(score_trees(gold, parse(nlp, gold))["las"], 2)


def main(dev, spoken, general, raw, output):
    nlp, tests = spacy_depgen.load("fr"), (read(spoken), read(general))
    rows = {"`fr` as it ships": [None, *(las(nlp, gold) for gold in tests)]}
    with tempfile.TemporaryDirectory() as name:
        for title, options in (("fine-tuned", {}), ("with `--rehearse`", {"rehearse": [raw]})):
            nlp, seconds = tuned(read(dev), Path(name), **options)
            rows[title] = [seconds, *(las(nlp, gold) for gold in tests)]
        nlp, seconds = tuned(read(dev, renamed=True), Path(name))
        rows[f"with `{OLD}` renamed"] = [seconds, las(nlp, read(spoken, renamed=True)), None]
    output.write_text(json.dumps(rows, indent=1) + "\n")
    print(rows)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
