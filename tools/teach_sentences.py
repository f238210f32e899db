"""Train a student's sentence network further, which takes a small part of a whole step's time.

    python tools/teach_sentences.py STUDENT OUTPUT --train FILE... --dev FILE --work FOLDER

FOLDER is the one in which `depgen distill` kept the model-labelled text.
"""

import argparse
from pathlib import Path
from random import Random

from spacy.util import fix_random_seed
from thinc.api import Adam, set_dropout_rate

import spacy_depgen
from spacy_depgen.adaptation.distilling import halve_precision
from spacy_depgen.batch.gold import Gold
from spacy_depgen.formats.corpus import create_treebank_reader
from spacy_depgen.training.saving import replacing_folder, save

GOLD_PER_STEP, LABELLED_PER_STEP, PARTS = 12, 28, 20
RATE, DROPOUT = 0.002, 0.1


def pairs_in(nlp, paths):
    parser, found = nlp.get_pipe("parser"), []
    for path in paths:
        examples = list(create_treebank_reader(path)(nlp))
        found += parser.sentences.pairs(Gold.from_examples(examples, parser.cfg["max_length"]))
    return found


def teach(nlp, gold, labelled, steps):
    head, optimizer, generator = nlp.get_pipe("parser").sentences, Adam(RATE), Random(0)
    set_dropout_rate(head.layer, DROPOUT)
    for step in range(steps):
        pairs = generator.choices(gold, k=GOLD_PER_STEP)
        pairs += generator.choices(labelled, k=LABELLED_PER_STEP)
        head.learn_from(pairs, nlp.vocab, generator)
        optimizer.learn_rate = RATE * (1 - step / steps)
        head.layer.finish_update(optimizer)


if __name__ == "__main__":
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("student")
    options.add_argument("output", type=Path)
    options.add_argument("--train", nargs="+", required=True)
    options.add_argument("--dev", required=True)
    options.add_argument("--work", type=Path, required=True)
    options.add_argument("--steps", type=int, default=2500)
    given = options.parse_args()
    fix_random_seed(0)
    nlp = spacy_depgen.load(given.student)
    folder = max(given.work.glob("labelling-*"), key=lambda path: path.stat().st_mtime)
    parts = sorted(map(str, folder.glob("*.conllup")))[-PARTS:]
    teach(nlp, pairs_in(nlp, given.train), pairs_in(nlp, parts), given.steps)
    parser = nlp.get_pipe("parser")
    parser.sentences.choose_threshold(list(create_treebank_reader(given.dev)(nlp)))
    halve_precision(nlp)
    clean = spacy_depgen.load(given.student)  # so that the text's strings stay behind
    clean.get_pipe("parser").from_bytes(parser.to_bytes())
    with replacing_folder(given.output) as output:
        save(clean, output)
