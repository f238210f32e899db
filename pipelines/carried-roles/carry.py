"""Give French or Chinese sentences the roles that the carrier finds in them.

    python carry.py CARRIER LANG FOLDER TREEBANK... [--teacher]

The carrier has learned roles in English alone. FOLDER gets a file of each treebank's name, with
the treebank's own trees. correct.py then overrules the roles where those trees are sure.
With --teacher, CARRIER is a teacher that has learned from such files, for a second round.
"""

import argparse
from pathlib import Path

import spacy_depgen
from spacy_depgen import formats
from spacy_depgen.running import parsing

CARRIER_FILES = {"fr": 1, "zh": 2}  # the place of each language among the carrier's training files


def load_carrier(path, lang):
    return spacy_depgen.load(path, config={"components.parser.treebank": CARRIER_FILES[lang]})


def carried(carrier, sentences):
    for batch in parsing.batches(sentences):
        guesses = parsing.parse_batch(carrier, batch, parsing.Settings())
        for sentence, guess in zip(batch, guesses, strict=True):
            sentence.set_propositions(guess.propositions())
            sentence.comments.append("# roles = model-labelled")
            yield sentence


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("carrier")
    parser.add_argument("lang", choices=CARRIER_FILES)
    parser.add_argument("output", type=Path)
    parser.add_argument("treebanks", nargs="+", type=Path)
    parser.add_argument("--teacher", action="store_true")
    given = parser.parse_args()
    carrier = (
        spacy_depgen.load(given.carrier)
        if given.teacher
        else load_carrier(given.carrier, given.lang)
    )
    for path in given.treebanks:
        target = given.output / f"{path.name.partition('.')[0]}.conllup"
        formats.write(carried(carrier, formats.read(path)), target, "conllup")
