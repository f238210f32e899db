"""What `depgen lexicon classes` gives the `fast` preset, on the French domain split.

    python form_classes.py CORPUS_FOLDER LEXICON OUTPUT.json

Each LAS is over three seeds, whose parses of a sentence are exchanged together in the test.
"""

import json
import statistics
import sys
import time
from pathlib import Path

from spacy_depgen.lexical import Lexicon
from spacy_depgen.scoring.significance import compare

sys.path.append(str(Path(__file__).parents[1]))
from common import DomainSplit


def seconds(nlp, texts):
    start = time.process_time()
    list(nlp.pipe(texts))
    return time.process_time() - start


def main(corpus, lexicon, output):
    split = DomainSplit(corpus)
    without, with_classes = split.train(None), split.train(Lexicon.from_disk(lexicon))
    pairs = zip(without, with_classes, strict=True)
    texts = [[sentence.text for sentence in own] for own in split.gold.values()]
    ratios = [seconds(plain, own) / seconds(other, own) for plain, other in pairs for own in texts]
    figures = {"speed": round(statistics.median(ratios), 2)}
    comparisons = map(compare, split.arcs(without), split.arcs(with_classes))
    for part, found in zip(split.SETS, comparisons, strict=True):
        figures[part] = [round(found.first, 2), round(found.second, 2), round(found.p, 4)]
    output.write_text(json.dumps(figures) + "\n")
    print(figures)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
