"""Speed of pipelines beside spaCy's own, on one core and on text that no process has seen.

    python benchmarks/speed.py TEXT fr training/fast ...

Each pipeline runs in a fresh process, so that its caches are as warm as a user's and no warmer.
The peer is fr_core_news_sm with only its tok2vec, morphologizer and parser.
"""

import argparse
import json
import os
import random
import resource
import statistics
import subprocess
import sys
import time
from itertools import islice

PEER = "fr_core_news_sm"
PEER_COMPONENTS = ["tok2vec", "morphologizer", "parser"]
ONE_THREAD = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1")
POOL_LINES = 400_000
WARM_UP, SINGLE_SENTENCES = 20, 200


def sample_lines(path, words):
    """Shuffled, since a corpus is usually grouped by source. A Chinese word is about 1.6 signs."""
    from spacy_depgen.formats.files import read_lines

    lines = list(islice(filter(None, read_lines(path)), POOL_LINES))
    random.Random(0).shuffle(lines)
    chosen, size = [], 0
    while lines and size < words:
        chosen.append(lines.pop())
        size += len(chosen[-1].split()) if " " in chosen[-1] else len(chosen[-1]) / 1.6
    return chosen


def timed(function):
    start = time.perf_counter()
    return function(), time.perf_counter() - start


def measure(name, lines, from_text):
    import spacy

    def load():
        if name == PEER:
            return spacy.load(PEER, enable=PEER_COMPONENTS)
        import spacy_depgen

        return spacy_depgen.load(name)

    nlp, load_time = timed(load)
    warm_up, singles, bulk = (
        lines[:WARM_UP],
        lines[WARM_UP:SINGLE_SENTENCES],
        lines[SINGLE_SENTENCES:],
    )
    list(nlp.pipe(warm_up))
    latency = statistics.median(timed(lambda line=line: nlp(line))[1] for line in singles)
    inputs = bulk if from_text else [nlp.make_doc(line) for line in bulk]
    words, seconds = timed(lambda: sum(map(len, nlp.pipe(inputs))))
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    return {
        "speed": words / seconds,
        "words": words,
        "load": load_time,
        "latency": latency,
        "memory": megabytes,
    }


def in_fresh_process(name, lines, from_text=False):
    job = json.dumps([name, lines, from_text])
    command, environment = [sys.executable, __file__, "--worker"], {**os.environ, **ONE_THREAD}
    result = subprocess.run(
        command, input=job, env=environment, stdout=subprocess.PIPE, text=True, check=True
    )
    return json.loads(result.stdout)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("text", help="raw text, a sentence per line")
    parser.add_argument("pipelines", nargs="+")
    parser.add_argument("--words", type=int, default=200_000)
    parser.add_argument("--peer-text", help="French text for the peer, if TEXT is not French")
    arguments = parser.parse_args()
    lines = sample_lines(arguments.text, arguments.words)
    peer_lines = (
        sample_lines(arguments.peer_text, arguments.words) if arguments.peer_text else lines
    )
    print("| Pipeline | Words/s | × spaCy | From raw text | One sentence | Load | Peak memory |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    for name in (PEER, *arguments.pipelines):
        text = peer_lines if name == PEER else lines
        found, raw = in_fresh_process(name, text), in_fresh_process(name, text, from_text=True)
        if name == PEER:
            baseline = found["speed"]
        print(
            f"| `{os.path.basename(name)}` | {found['speed']:,.0f} "
            f"| {found['speed'] / baseline:.1f} "
            f"| {raw['speed']:,.0f} | {1000 * found['latency']:.1f} ms | {found['load']:.1f} s "
            f"| {raw['memory']:.0f} MB |",
            flush=True,
        )


if __name__ == "__main__":
    if sys.argv[1:] == ["--worker"]:
        print(json.dumps(measure(*json.load(sys.stdin))))
    else:
        main()
