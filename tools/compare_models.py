"""Score two pipelines on gold files, and test the difference. Punctuation counts in trees.

python tools/compare_models.py BEFORE AFTER GOLD... [--gold-tags] [--output FILE.json]
"""

import argparse
import json
from pathlib import Path

import spacy_depgen
from spacy_depgen.formats.source import Source
from spacy_depgen.running import parsing
from spacy_depgen.scoring.files import Evaluation
from spacy_depgen.scoring.significance import compare


def compared(pipelines, path, gold_tags):
    source, arcs = Source(path), []
    gold, settings = list(source.sentences()), parsing.Settings(gold_tags)
    for nlp in pipelines:
        batches = (parsing.parse_batch(nlp, batch, settings) for batch in parsing.batches(gold))
        found = [sentence for batch in batches for sentence in batch]
        arcs.append(Evaluation(gold, found, source.format).main_arcs()[1])
    return dict(zip(("before", "after", "p"), (round(x, 4) for x in compare(*arcs)), strict=True))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs=2)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--gold-tags", action="store_true")
    parser.add_argument("--output", type=Path)
    given = parser.parse_args()
    pipelines = list(map(spacy_depgen.load, given.models))
    found = {path.stem: compared(pipelines, path, given.gold_tags) for path in given.files}
    print(text := json.dumps(found, indent=1))
    if given.output:
        given.output.write_text(text + "\n")
