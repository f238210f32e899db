"""What 8-bit weights cost: a neural pipeline's float32 path, then its usual one.

python scripts/compare_rounding.py PIPELINE GOLD... [--gold-tags]
"""

import sys
import tempfile

from compare_models import compare_models

import spacy_depgen

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as plain:
        spacy_depgen.load(sys.argv[1], config={"components.parser.int8": False}).to_disk(plain)
        compare_models(plain, *sys.argv[1:])
