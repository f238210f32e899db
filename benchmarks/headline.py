"""The speed and the accuracy of en, fr and zh, each beside spaCy's small pipeline of its language.

    python headline.py ASSETS_FOLDER [--teachers]

The figures go to results/, under the name of the processor. --teachers times the -trf pipelines
instead, on less text.
"""

import json
import platform
import re
import sys
from pathlib import Path

from engines import PEERS
from speed import as_json, figures, in_fresh_process, threads

import spacy_depgen
from spacy_depgen.neural.kernels._kernels import simd_name

sys.path.append(str(Path(__file__).parents[1] / "tools"))
from score import scores_of

TEXTS = {"en": "wikinews", "fr": "wikipedia_vikidia", "zh": "wikipedia"}
TREEBANKS = {"en": "en_ewt", "fr": "fr_sequoia", "zh": "zh_gsdsimp"}
MODES = ["trees", "raw", "whole", "single", "command", "extract", "facts"]
WORDS, TEACHER_WORDS, ROUNDS = 15_000, 600, 5


def processor():
    info = Path("/proc/cpuinfo")
    found = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    return re.sub(r"\W+", "-", f"{found[1] if found else platform.processor()} {simd_name()}")


def main(assets, has_teachers):
    output = Path(__file__).parent / "results" / f"{processor().lower()}.json"
    rows = json.loads(output.read_text()) if output.exists() else {}
    for lang, peer in PEERS.items():
        text = str(assets / "raw_open" / lang / f"{TEXTS[lang]}.txt.xz")
        if has_teachers:
            name = f"{lang}-trf"
            rows[name] = figures([peer, name], text, ["raw"], TEACHER_WORDS, ROUNDS, False)[name]
            continue
        rows |= figures([peer, lang], text, MODES, WORDS, ROUNDS)
        rows[lang]["threads"] = in_fresh_process(threads, lang, text, WORDS // 2, ROUNDS)
        test = assets / TREEBANKS[lang] / f"{TREEBANKS[lang]}-ud-test.conllu"
        for name in (peer, lang):
            nlp = spacy_depgen.load(name, exclude=["ner", "lemmatizer"])
            scores = dict(scores_of(nlp, test, False, True, words=False))["raw"]
            rows[name]["accuracy"] = {x: scores[x] for x in ("words", "sentences", "upos", "las")}
    output.write_text(as_json(rows) + "\n")
    print(f"Wrote {output}")


if __name__ == "__main__":
    main(Path(sys.argv[1]), "--teachers" in sys.argv)
