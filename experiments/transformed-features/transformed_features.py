"""Table 3 of Wu (2017), with dev scores over Q, the window and eta.

    python transformed_features.py TREEBANK_STEM TAGGING_PIPELINE SAMPLE TABLE.md TEXT...
        [--plot PLOT.svg]

Tags are gold, as for the paper's Chinese. SAMPLE is the share of the text that is read.
"""

import argparse
import sys
from functools import partial
from pathlib import Path

from matplotlib.figure import Figure

from spacy_depgen import load
from spacy_depgen.components.linear.graph_based import ETAS
from spacy_depgen.components.linear.lexical_layer import MAX_NEIGHBOURS
from spacy_depgen.formats import read
from spacy_depgen.lexical.numbering import number_words
from spacy_depgen.lexical.skipgram import NumberedText, Settings
from spacy_depgen.linear.parsers.graph_model import INDEX_CUTOFF
from spacy_depgen.running.corpus import Corpus, frequent_lemmas
from spacy_depgen.scoring.significance import compare

sys.path.append(str(Path(__file__).parents[1]))
from common import (
    attachment_arcs,
    markdown_table,
    parse,
    relative_speed,
    starred_gain,
    train,
    write_tables,
)

Q, WINDOW, EPOCHS = 40, 1, 3
QS, WINDOWS = (5, 10, 40), (1, 3, 5)
# The paper's gains in LAS on its Chinese and its English treebank.
PAPER = {
    "SGNS": "+0.80, +0.55",
    "SGNS, fused": "+1.28, +1.01",
    "Structured": "+0.83, +0.53",
    "Structured, fused": "+1.14, +0.74",
}


class Experiment:
    def __init__(self, stem, tagger, sample, texts):
        self.paths = {part: Path(f"{stem}-{part}.conllu") for part in ("train", "dev", "test")}
        self.gold = {part: list(read(self.paths[part])) for part in ("dev", "test")}
        nlp = load(tagger)
        self.lang, self.lexicons = nlp.lang, {}
        corpus = Corpus(texts, one_per_line=True, sample=sample)
        number = partial(number_words, lemmas=True, with_pos=True)
        self.text = NumberedText(corpus.summaries(nlp, number), with_pos=True)
        self.targets = frequent_lemmas([self.paths["train"]], INDEX_CUTOFF)

    def lexicon(self, structured, window):
        if (structured, window) not in self.lexicons:
            vectors = self.text.train(Settings(structured, window))
            self.lexicons[structured, window] = vectors.thesaurus(MAX_NEIGHBOURS, self.targets)
        return self.lexicons[structured, window]

    def train(self, lexicon=None, cutoff=INDEX_CUTOFF, **settings):
        """With a lexicon, the plain model and the transformed one, which are trained apart."""
        settings |= {"templates": "wu", "learning.prune": 0.0, "learning.cutoff": cutoff}
        settings |= {"eta": 1.0} if lexicon else {}
        overrides = {"training.max_epochs": EPOCHS, "nlp.pipeline": ["parser"]}
        files = self.paths["train"], self.paths["dev"]
        return train("graph2", *files, self.lang, settings, overrides, lexicon, gold_tags=True)

    def arcs(self, nlp, part, eta=None):
        nlp.get_pipe("parser").cfg["eta"] = eta
        return attachment_arcs(self.gold[part], parse(nlp, self.gold[part], gold_tags=True))

    def dev_curve(self, nlp):
        found = (self.arcs(nlp, "dev", eta) for eta in ETAS)
        return [compare(arcs, arcs, trials=1).first for arcs in found]


def plot(curves, path):
    figure = Figure(figsize=(10, 2.8), layout="constrained")
    over_q, over_window, over_eta = figure.subplots(1, 3, sharey=True)
    sweeps = (
        (over_q, "Q", QS, [curves[True, WINDOW, q] for q in QS]),
        (over_window, "window", WINDOWS, [curves[True, window, Q] for window in WINDOWS]),
    )
    for axes, name, values, found in sweeps:
        axes.plot(values, [max(curve) for curve in found], "o-", label="fusion")
        axes.plot(values, [curve[-1] for curve in found], "s-", label="transformed alone")
        axes.axhline(found[0][0], color="grey", linestyle=":", label="baseline")
        axes.set(xlabel=name, xticks=values)
    for structured, name in ((True, "structured"), (False, "SGNS")):
        over_eta.plot(ETAS, curves[structured, WINDOW, Q], "o-", label=name)
    over_eta.set_xlabel("η")
    over_q.set_ylabel("dev LAS")
    over_q.legend(), over_eta.legend()
    figure.savefig(path, metadata={"Date": None, "Creator": None})


def main(given):
    experiment = Experiment(given.stem, given.tagger, given.sample, given.texts)
    baseline, test = experiment.train(), experiment.gold["test"]
    reference, curves, rows = experiment.arcs(baseline, "test"), {}, []

    def add_row(name, nlp, eta=None):
        found = compare(reference, experiment.arcs(nlp, "test", eta))
        cells = [found.second, "", ""]
        if nlp is not baseline:
            cells[1:] = starred_gain(found), relative_speed(nlp, baseline, test)
        rows.append([name, "" if eta is None else f"{eta:.1f}", *cells, PAPER.get(name, "")])
        print(*rows[-1], sep="\t", flush=True)

    add_row("Baseline", baseline)
    for structured, name in ((False, "SGNS"), (True, "Structured")):
        nlp = experiment.train(experiment.lexicon(structured, WINDOW), nearest=Q)
        curve = curves[structured, WINDOW, Q] = experiment.dev_curve(nlp)
        add_row(name, nlp, 1.0)
        add_row(f"{name}, fused", nlp, ETAS[curve.index(max(curve))])
    add_row("No cut-off", experiment.train(cutoff=0))
    header = ["Parser", "η", "Test LAS", "Gain", "Relative speed", "The paper's gains"]
    write_tables(given.table, [markdown_table(header, rows)])
    if given.plot:
        for window, q in sorted({(WINDOW, q) for q in QS} ^ {(window, Q) for window in WINDOWS}):
            nlp = experiment.train(experiment.lexicon(True, window), nearest=q)
            curves[True, window, q] = experiment.dev_curve(nlp)
            print(window, q, curves[True, window, q], flush=True)
        plot(curves, given.plot)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("stem")
    parser.add_argument("tagger")
    parser.add_argument("sample", type=float)
    parser.add_argument("table")
    parser.add_argument("texts", nargs="+")
    parser.add_argument("--plot")
    main(parser.parse_args())
