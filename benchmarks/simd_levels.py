"""Speed at each level of vector instructions that this processor has, in turns.

python benchmarks/simd_levels.py TEXT OUTPUT.json
"""

import json
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

from speed import ONE_THREAD, sample_lines

LEVELS, ROUNDS, WORDS = ("vnni", "avx512", "avx2", "portable"), 5, 20_000
ROWS, INPUTS, OUTPUTS, PRODUCTS = 480, 128, 256, 100


def per_second(amount, work):
    start = time.process_time()
    work()
    return amount / (time.process_time() - start)


def worker(text):
    """Prints its level, and then times a round for each line of its input."""
    import numpy

    import spacy_depgen
    from spacy_depgen.neural.kernels._kernels import Int8Matrix, simd_name

    nlp, lines = spacy_depgen.load("fr"), sample_lines(text, WORDS * (ROUNDS + 1))
    weights, rows = (numpy.random.rand(n, INPUTS).astype("float32") for n in (OUTPUTS, ROWS))
    matrix = Int8Matrix(weights)

    def multiply():
        for _ in range(PRODUCTS):
            matrix.apply(rows, False)

    print(simd_name(), flush=True)
    for number, _ in enumerate(sys.stdin):
        docs = [nlp.make_doc(line) for line in lines[number :: ROUNDS + 1]]
        words = per_second(sum(map(len, docs)), lambda docs=docs: list(nlp.pipe(docs)))
        products = per_second(ROWS * INPUTS * OUTPUTS * PRODUCTS / 1e9, multiply)
        print(json.dumps([words, products]), flush=True)


def main(text, output):
    workers = {}
    for level in LEVELS:
        process = subprocess.Popen(
            [sys.executable, __file__, "--worker", text],
            env={**os.environ, **ONE_THREAD, "DEPGEN_SIMD": level},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )
        if workers.setdefault(process.stdout.readline().strip(), process) is not process:
            process.communicate()  # the processor lacks that level
    rates = {name: [] for name in workers}
    for _ in range(ROUNDS + 1):  # the first only warms up
        for name, process in workers.items():
            print(file=process.stdin, flush=True)
            rates[name].append(json.loads(process.stdout.readline()))
    medians = {
        name: [round(statistics.median(column), 1) for column in zip(*own[1:], strict=True)]
        for name, own in rates.items()
    }
    Path(output).write_text(json.dumps(medians) + "\n")
    print(medians)


if __name__ == "__main__":
    worker(sys.argv[2]) if sys.argv[1] == "--worker" else main(*sys.argv[1:])
