"""Speed beside a pipeline of spaCy's, in turns, on text that the process has not seen.

    python speed.py TEXT PIPELINE... --peer fr_core_news_sm --output speed.json

Times are processor time on one core. In each round the peer and then each pipeline read the same
fresh text, and a figure is the median over the rounds of the ratio of their times, with its range.
Every way of calling has a process of its own, so that caches are as warm as a user's and no warmer.
"""

import argparse
import json
import os
import random
import re
import statistics
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from pathlib import Path

import engines

ONE_THREAD = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1")
POOL_LINES = 100_000
# Each way of calling, and the share of a round's text that it reads.
MODES = dict.fromkeys(("trees", "raw", "whole", "docs", "command", "extract", "facts"), 1.0)
MODES["single"] = 0.2
CALLS = {"single": "parse_each", "command": "write_conllu", "extract": "extract", "facts": "facts"}


def sample_lines(path, words):
    """Shuffled, since a corpus is usually grouped by source. A Chinese word is about 1.6 signs."""
    from spacy_depgen.formats.files import read_lines

    lines = list(islice(filter(None, read_lines(path)), POOL_LINES))
    random.Random(0).shuffle(lines)
    chosen, size = [], 0
    while lines and size < words:
        chosen.append(lines.pop())
        size += max(len(chosen[-1].split()), sum(c > "\u2e80" for c in chosen[-1]) / 1.6)
    return chosen


def timed(pipeline, mode, lines):
    """Words and seconds. The peer has no commands, so it reads raw text in their place."""
    inputs = pipeline.tokenize(lines) if mode == "docs" else lines
    start = time.process_time()
    return getattr(pipeline, CALLS.get(mode, "parse"))(inputs), time.process_time() - start


def in_turns(mode, names, text, words, rounds):
    """The first round only warms up."""
    pipelines = {name: engines.load(name, mode == "whole") for name in names}
    found = {name: [] for name in names}
    for pipeline in pipelines.values() if mode == "trees" else ():
        pipeline.keep_only_trees()
    lines = sample_lines(text, words * MODES[mode] * (rounds + 1))
    if mode == "single":  # a line may be a paragraph
        lines = [part for line in lines for part in re.split(r"(?<=\w{3}[.!?]) (?=[A-Z])", line)]
    for number in range(rounds + 1):
        for name, pipeline in pipelines.items():
            found[name].append(timed(pipeline, mode, lines[number :: rounds + 1]))
    return {name: own[1:] for name, own in found.items()}


def threads(name, text, words, rounds):
    """How many times as much two threads that share a pipeline do as one, by the clock."""
    pipeline, ratios = engines.load(name), []
    lines = sample_lines(text, 4 * words * (rounds + 1))
    for number in range(rounds + 1):
        own, rates = lines[number :: rounds + 1], []
        for workers, parts in ((1, [own[0::4], own[1::4]]), (2, [own[2::4], own[3::4]])):
            start = time.perf_counter()
            with ThreadPoolExecutor(workers) as pool:
                rates.append(sum(pool.map(pipeline.parse, parts)) / (time.perf_counter() - start))
        ratios.append(rates[1] / rates[0])
    return statistics.median(ratios[1:])


def loading(name, text):
    engines.import_library(name)
    start = time.process_time()
    pipeline = engines.load(name)
    seconds = time.process_time() - start
    pipeline.parse(sample_lines(text, 20_000))
    return {"load": seconds, "memory": peak_megabytes()}


def peak_megabytes():
    """Not from `getrusage`, whose peak a process inherits from its parent."""
    return int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1024


def in_fresh_process(function, *arguments):
    command = [sys.executable, __file__, "--worker", json.dumps([function.__name__, *arguments])]
    return json.loads(subprocess.check_output(command, env={**os.environ, **ONE_THREAD}))


def figures(names, text, modes, words, rounds, with_loading=True):
    """names: of the peer, and then of the pipelines."""
    rows = {name: in_fresh_process(loading, name, text) if with_loading else {} for name in names}
    for mode in modes:
        found = in_fresh_process(in_turns, mode, names, text, words, rounds)
        for name, own in found.items():
            ratios = [b / a for (_, a), (_, b) in zip(own, found[names[0]], strict=True)]
            spread = statistics.median(ratios), min(ratios), max(ratios)
            rate = statistics.median(count / seconds for count, seconds in own)
            rows[name][mode] = {"words_per_second": rate, "ratio": spread}
    return {engines.display_name(name): row for name, row in rows.items()}


def as_json(rows):
    rounded = json.loads(json.dumps(rows), parse_float=lambda x: round(float(x), 2))
    return json.dumps(rounded, indent=1)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("text", help="raw text, a sentence or a paragraph per line")
    parser.add_argument("pipelines", nargs="+")
    parser.add_argument("--words", type=int, default=20_000, help="in each round")
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--modes", nargs="+", choices=MODES, default=["raw", "docs", "single"])
    parser.add_argument("--peer", default=engines.PEERS["fr"])
    parser.add_argument("--output", type=Path, help="a JSON file for the figures")
    given = parser.parse_args()
    names = [given.peer, *given.pipelines]
    text = as_json(figures(names, given.text, given.modes, given.words, given.rounds))
    if given.output:
        given.output.write_text(text + "\n")
    for name, row in json.loads(text).items():
        print(name, *(f"{key} {value}" for key, value in row.items()), sep="\n  ")


if __name__ == "__main__":
    if sys.argv[1:2] == ["--worker"]:
        function, *arguments = json.loads(sys.argv[2])
        print(json.dumps(globals()[function](*arguments)))
    else:
        main()
