"""Train a preset on a UD treebank, and keep its test scores in experiments/presets/results/.

python tools/train_and_score.py PRESET TREEBANK_STEM LANG [--gold-tags]
"""

import subprocess
import sys
from pathlib import Path

TOOLS = Path(__file__).resolve().parent


def python(*arguments):
    subprocess.run([sys.executable, *arguments], check=True)


def depgen(*arguments):
    python("-m", "spacy", "depgen", *arguments)


if __name__ == "__main__":
    preset, stem, lang, *flags = sys.argv[1:]
    name = f"{lang}-{preset}" + "-gold-tags" * ("--gold-tags" in flags)
    training, dev, test = (f"{stem}-{part}.conllu" for part in ("train", "dev", "test"))
    python(TOOLS / "fetch_data.py", Path(stem).parent.name)
    model, results = TOOLS.parent / "training" / name, TOOLS.parent / "experiments/presets/results"
    options = "--dev", dev, "--lang", lang, "--output", model, "--resume", *flags
    depgen("train", preset, training, *options)
    python(TOOLS / "score.py", results / f"{name}.json", model, test, *flags)
