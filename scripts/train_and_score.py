"""Train a preset on a UD treebank and print its test scores.

python scripts/train_and_score.py PRESET TREEBANK_STEM LANG [--gold-tags]
"""

import subprocess
import sys


def depgen(*arguments):
    subprocess.run([sys.executable, "-m", "spacy", "depgen", *arguments], check=True)


if __name__ == "__main__":
    preset, stem, lang, *flags = sys.argv[1:]
    name = f"{lang}-{preset}" + "-gold-tags" * ("--gold-tags" in flags)
    model, parsed = f"training/{name}", f"metrics/{name}.conllu"
    training, dev, test = (f"{stem}-{part}.conllu" for part in ("train", "dev", "test"))
    depgen("train", preset, training, "--dev", dev, "--lang", lang, "--output", model, *flags)
    depgen("parse", model, test, "--output", parsed, *flags)
    depgen("evaluate", test, parsed)
