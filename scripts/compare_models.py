"""Score two pipelines on gold files, and test the difference.

python scripts/compare_models.py BEFORE AFTER GOLD... [--gold-tags]
"""

import sys
import tempfile

from train_and_score import depgen


def compare_models(*arguments):
    flags = [argument for argument in arguments if argument.startswith("--")]
    before, after, *files = (argument for argument in arguments if argument not in flags)
    with tempfile.TemporaryDirectory() as folder:
        parsed = {f"{folder}/before": before, f"{folder}/after": after}
        for gold in files:
            for output, model in parsed.items():
                depgen("parse", model, gold, "--output", output, *flags)
            print(gold, flush=True)
            depgen("compare", gold, *parsed)


if __name__ == "__main__":
    compare_models(*sys.argv[1:])
