"""What the experiment scripts share."""

import statistics
import tempfile
import time
from pathlib import Path

import spacy

from spacy_depgen.formats import read
from spacy_depgen.formats.docs import words_doc
from spacy_depgen.formats.files import open_output
from spacy_depgen.running import parsing
from spacy_depgen.scoring.comparison import Comparison, SentenceArcs
from spacy_depgen.scoring.trees import tree_arcs
from spacy_depgen.training.presets import Request
from spacy_depgen.training.run import train_pipeline


def train(preset, training, dev, lang, parser_settings, overrides=None, lexicon=None, **options):
    """lexicon: a Lexicon. The other options are those of `depgen train`."""
    overrides = {
        "training.eval_frequency": 10**9,  # only the end matters here
        **{f"components.parser.{key}": value for key, value in parser_settings.items()},
        **(overrides or {}),
    }
    with tempfile.TemporaryDirectory() as folder:
        if lexicon is not None:
            options["lexicon"] = f"{folder}/lexicon"
            lexicon.to_disk(options["lexicon"])
        request = Request(
            preset, [Path(training)], [Path(dev)], lang, overrides=overrides, **options
        )
        train_pipeline(request, Path(folder) / "model")
        return spacy.load(Path(folder) / "model")


def parse(nlp, sentences, gold_tags=False):
    return parsing.parse_batch(nlp, sentences, parsing.Settings(gold_tags=gold_tags))


def markdown_table(header, rows):
    def line(cells):
        return (
            "| "
            + " | ".join(f"{x:.2f}" if isinstance(x, float) else str(x) for x in cells)
            + " |\n"
        )

    return line(header) + "|---|" + "--:|" * (len(header) - 1) + "\n" + "".join(map(line, rows))


def attachment_arcs(gold, predicted):
    """Without punctuation, as both lexical papers score."""
    return tree_arcs(Comparison(gold, predicted), punctuation=False)


def with_seeds_together(runs):
    """runs: each seed's arcs. A sentence's parses become one unit, to be exchanged together."""
    return [
        SentenceArcs(
            parses[0].sentence,
            {(seed, arc) for seed, own in enumerate(parses) for arc in own.gold},
            {(seed, arc) for seed, own in enumerate(parses) for arc in own.predicted},
        )
        for parses in zip(*runs, strict=True)
    ]


class DomainSplit:
    """Sequoia by domain, on which `fast` is trained with several seeds."""

    SETS = ("source-dev", "medical-dev", "medical-test", "parliament-test")
    SEEDS = (0, 1, 2)

    def __init__(self, corpus):
        self.gold = {part: list(read(corpus / f"fr_{part}.conllu")) for part in self.SETS}
        self.files = corpus / "fr_source-train.conllu", corpus / "fr_source-dev.conllu"

    def train(self, lexicon):
        return [
            train("fast", *self.files, "fr", {}, {"system.seed": x}, lexicon) for x in self.SEEDS
        ]

    def arcs(self, seeds):
        """For each set, those of all the pipelines together. Punctuation counts."""
        return [
            with_seeds_together(tree_arcs(Comparison(own, parse(nlp, own)), True) for nlp in seeds)
            for own in self.gold.values()
        ]


def starred_gain(found):
    return f"{found.second - found.first:+.2f}" + "*" * (found.p < 0.05)


def write_tables(path, tables):
    with open_output(path) as stream:
        stream.write("\n".join(tables))


def parsing_seconds(nlp, sentences):
    """Of the parser alone, on the sentences' own tags, in processor time."""
    docs = [words_doc(sentence, nlp.vocab, True) for sentence in sentences]
    start = time.process_time()
    list(nlp.get_pipe("parser").pipe(docs, batch_size=1000))
    return time.process_time() - start


def relative_speed(nlp, baseline, sentences, rounds=5):
    """The median over rounds in which the two take turns, since a processor's pace drifts."""
    return statistics.median(
        parsing_seconds(baseline, sentences) / parsing_seconds(nlp, sentences)
        for _ in range(rounds)
    )
