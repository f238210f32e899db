"""Make a trained pipeline the one that ships for its language.

    python scripts/ship.py training/fr-shipped

Weights are rounded to half precision, which halves the file. The licence beside them is kept.
"""

import sys
from pathlib import Path

import spacy

from spacy_depgen.training.saving import replacing_folder

PIPELINES = Path(__file__).parent.parent / "spacy_depgen" / "pipelines"
META = {
    "name": "depgen_sequoia",
    "version": "1.0.0",
    "description": "French tags, lemmas and dependency trees.",
    "license": "LGPL-LR",
    "sources": [
        {
            "name": "UD French Sequoia 2.16, training file",
            "url": "https://github.com/UniversalDependencies/UD_French-Sequoia",
            "license": "LGPL-LR",
            "author": "Marie Candito, Djamé Seddah and the treebank's contributors",
        }
    ],
}

if __name__ == "__main__":
    nlp = spacy.load(sys.argv[1])
    for node in nlp.get_pipe("parser").model.walk():
        for name in node.param_names:
            node.set_param(name, node.get_param(name).astype("float16").astype("float32"))
    nlp.meta.update(META)
    with replacing_folder(PIPELINES / nlp.lang) as folder:
        nlp.to_disk(folder)
