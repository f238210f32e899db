"""The variants that Ma's lecture describes, each beside the parser that it changes.

python lecture_variants.py TREEBANK_STEM OUTPUT.md
"""

import sys
import time
from pathlib import Path

from spacy_depgen.formats import read
from spacy_depgen.running.probing import layer_accuracies
from spacy_depgen.scoring.comparison import Comparison
from spacy_depgen.scoring.significance import compare
from spacy_depgen.scoring.trees import tree_arcs

sys.path.append(str(Path(__file__).parents[1]))
from common import markdown_table, parse, starred_gain, train, write_tables

PROBED = "without learning tags"
NEURAL = {"training.max_steps": 2000, "training.dropout": 0.3}
CHARACTERS = {
    "model.tok2vec.embed.attrs": ["lower"],
    "model.tok2vec.embed.extra": {"@architectures": "depgen.CharCNNEmbed.v1", "width": 64},
}
# Each row's preset and its parser's settings. It is compared with the preset's first row.
ROWS = {
    "`compact`, with embeddings of affixes": ("compact", {}),
    "with a character CNN in their place": ("compact", CHARACTERS),
    "with the CRF loss": ("compact", {"loss": "crf"}),
    PROBED: ("compact", {"tags": False}),
    "`graph1`, by Eisner's algorithm": ("graph1", {}),
    "non-projective": ("graph1", {"projective": False}),
}


def main(stem, output):
    files, gold = (f"{stem}-train.conllu", f"{stem}-dev.conllu"), list(read(f"{stem}-test.conllu"))
    first, rows = {}, []
    for name, (preset, settings) in ROWS.items():
        start = time.process_time()
        nlp = train(preset, *files, "fr", settings, NEURAL if preset == "compact" else {})
        minutes = f"{(time.process_time() - start) / 60:.0f} min"
        arcs = tree_arcs(Comparison(gold, parse(nlp, gold)), True)
        found = compare(first.setdefault(preset, arcs), arcs)
        gain = starred_gain(found)
        rows.append([name, found.second, gain if settings else "", minutes])
        print(*rows[-1], sep="\t", flush=True)
        if name == PROBED:
            layers = layer_accuracies(nlp, list(read(files[0])), gold)
    probed = [[name, own["all"], own["new"]] for name, own in layers.items()]
    tables = [
        markdown_table(["Parser", "Test LAS", "Gain", "Training"], rows),
        markdown_table(["Tags read from", "All words", "New words"], probed),
    ]
    write_tables(output, tables)


if __name__ == "__main__":
    main(*sys.argv[1:])
