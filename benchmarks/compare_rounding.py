"""What 8-bit weights cost: a neural pipeline's scores on its float32 path.

python compare_rounding.py OUTPUT PIPELINE GOLD... [--gold-tags]

tools/score.py gives those of its usual path.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import spacy_depgen

if __name__ == "__main__":
    output, pipeline, *rest = sys.argv[1:]
    with tempfile.TemporaryDirectory() as plain:
        spacy_depgen.load(pipeline, config={"components.parser.int8": False}).to_disk(plain)
        score = Path(__file__).parents[1] / "tools/score.py"
        subprocess.run([sys.executable, score, output, plain, *rest], check=True)
