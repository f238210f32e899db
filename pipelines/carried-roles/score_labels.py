"""Score the transferred roles before anything learns from them, without and with the corrections.

    python score_labels.py CARRIER LANG GRAPHS... [--sentences N]

GRAPHS are as for tools/score.py --roles. They have no UD trees, so the shipped pipeline gives the
trees that the corrections read. Deep Sequoia's own arcs are not used, since they are the answer.
"""

import argparse
import sys
from itertools import islice
from pathlib import Path

from carry import carried, load_carrier
from correct import relabelled

import spacy_depgen
from spacy_depgen import formats
from spacy_depgen.running import parsing
from spacy_depgen.scoring.counts import Counts

sys.path.append(str(Path(__file__).parents[2] / "tools"))
from role_scores import JUDGED


def scored(gold, found, lang):
    counts = Counts()
    for sentence, own in zip(gold, found, strict=True):
        arcs = {(x.predicate, y.head, y.label) for x in own.propositions() for y in x.arguments}
        counts.add(*JUDGED[lang](sentence, arcs))
    return f"P {counts.precision:.1f}  R {counts.recall:.1f}  F1 {counts.f:.1f}"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("carrier")
    parser.add_argument("lang", choices=JUDGED)
    parser.add_argument("graphs", nargs="+", type=Path)
    parser.add_argument("--sentences", type=int, default=400, help="from each file")
    given = parser.parse_args()
    gold = [x for path in given.graphs for x in islice(formats.read(path), given.sentences)]
    trees = parsing.parse_batch(spacy_depgen.load(given.lang), gold, parsing.Settings())
    found = list(carried(load_carrier(given.carrier, given.lang), trees))
    print("carried  ", scored(gold, found, given.lang))
    print("corrected", scored(gold, relabelled(found, given.lang, {}), given.lang))
