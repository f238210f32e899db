"""The speed and the accuracy of en, fr and zh, each beside spaCy's small pipeline of its language.

    python headline.py ASSETS_FOLDER

The figures go to results/, under the name of the processor.
"""

import platform
import re
import sys
from pathlib import Path

from engines import PEERS
from speed import as_json, figures

import spacy_depgen
from spacy_depgen.neural.kernels._kernels import simd_name

sys.path.append(str(Path(__file__).parents[1] / "tools"))
from score import scores_of

TEXTS = {"en": "wikinews", "fr": "wikipedia_vikidia", "zh": "wikipedia"}
TREEBANKS = {"en": "en_ewt", "fr": "fr_sequoia", "zh": "zh_gsdsimp"}
MODES = ["trees", "raw", "single", "command", "extract"]
WORDS, ROUNDS = 15_000, 5


def processor():
    info = Path("/proc/cpuinfo")
    found = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    return re.sub(r"\W+", "-", f"{found[1] if found else platform.processor()} {simd_name()}")


def main(assets):
    rows = {}
    for lang, peer in PEERS.items():
        text = str(assets / "raw_open" / lang / f"{TEXTS[lang]}.txt.xz")
        rows |= figures([peer, lang], text, MODES, WORDS, ROUNDS)
        test = assets / TREEBANKS[lang] / f"{TREEBANKS[lang]}-ud-test.conllu"
        for name in (peer, lang):
            nlp = spacy_depgen.load(name, exclude=["ner", "lemmatizer"])
            scores = dict(scores_of(nlp, test, False, True, words=False))["raw"]
            rows[name]["accuracy"] = {x: scores[x] for x in ("words", "sentences", "upos", "las")}
    output = Path(__file__).parent / "results" / f"{processor().lower()}.json"
    output.write_text(as_json(rows) + "\n")
    print(f"Wrote {output}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
