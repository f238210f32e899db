"""Tables 2-4 of Henestroza Anguiano and Candito (2012), on the annotation that they evaluated on.

    python probabilistic_features.py CORPUS_FOLDER THESAURUS LEFFF WORDNET_FOLDER OUTPUT.md

Each LAS is over three seeds, whose parses of a sentence are exchanged together in the test.
"""

import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy

from spacy_depgen.batch.gold import Gold
from spacy_depgen.formats import read, write
from spacy_depgen.formats.corpus import create_treebank_reader
from spacy_depgen.lexical import Lexicon, generalization, wordnet
from spacy_depgen.linear.engine.model import Learning
from spacy_depgen.linear.engine.template_sets import resolve
from spacy_depgen.linear.parsers.transition_model import Search, TransitionModel
from spacy_depgen.scoring.significance import compare
from spacy_depgen.tagging.jackknife import folds
from spacy_depgen.transitions._systems import System

sys.path.append(str(Path(__file__).parents[1]))
from common import (
    attachment_arcs,
    markdown_table,
    parse,
    relative_speed,
    train,
    with_seeds_together,
    write_tables,
)

SETS = {
    "source-dev": "Source dev",
    "medical-dev": "Medical dev",
    "medical-test": "Medical test",
    "parliament-test": "Parliament",
}
SEEDS = (0, 1, 2)
FOLDS = 5
TEMPLATES = resolve("henestroza-candito")
# The paper's Table 3, as gains on Lemmas, and its Table 4.
PAPER_GAINS = {
    "Forms": "−0.45, −0.26, 0.00, −0.25",
    "RC": "+0.02, −0.06, +0.30*, +0.02",
    "PKNL": "+0.16, +0.29*, +0.41*, 0.00",
    "RS": "+0.04, +0.14, +0.13, +0.08",
    "PKPS": "+0.11, +0.29*, +0.27*, −0.04",
}
PAPER_USE = {
    "Lemmas": "294,000; 6.0, 5.5, 4.7",
    "RC": "150,000; 6.0, 5.8, 5.2",
    "PKNL": "853,000; 15.7, 14.8, 12.0",
    "RS": "253,000; 6.0, 5.6, 4.9",
    "PKPS": "500,000; 9.2, 8.6, 7.0",
}
# Its Table 2: the source domain, medical text and parliament.
PAPER_COVERAGE = {
    ("NOUN", "the treebank"): "95.35, 62.87, 94.69",
    ("NOUN", "the thesaurus"): "96.25, 79.00, 97.83",
    ("NOUN", "the wordnet"): "80.51, 73.09, 87.06",
    ("VERB", "the treebank"): "96.54, 94.56, 97.76",
    ("VERB", "the thesaurus"): "98.33, 97.82, 99.54",
    ("VERB", "the wordnet"): "88.32, 91.48, 91.98",
}


def with_predicted_tags(gold, dev, dictionary, folder):
    """Gold trees over a tagger's output. No training sentence is tagged by one that saw it."""

    def tagger(sentences):
        write(sentences, path := folder / "fold.conllu")
        overrides = {"nlp.pipeline": ["tagger"]}
        return train("arc-eager", path, dev, "fr", {}, overrides, dictionary=str(dictionary))

    def tagged(nlp, sentences):
        for sentence, found in zip(sentences, parse(nlp, sentences), strict=True):
            pairs = zip(sentence.words, found.words, strict=True)
            words = [replace(x, head=word.head, deprel=word.deprel) for word, x in pairs]
            yield replace(sentence, words=words)

    training, nlp = gold["source-train"], tagger(gold["source-train"])
    return {part: list(tagged(nlp, gold[part])) for part in SETS} | {
        "source-train": [
            sentence
            for rest, part in folds(len(training), FOLDS)
            for sentence in tagged(tagger([training[i] for i in rest]), [training[i] for i in part])
        ]
    }


def settings(thesaurus, senses, hierarchy):
    """For each row, how the parser reads words, its lexicon and its templates."""
    ranking = thesaurus, senses, hierarchy.similarity
    nothing = Lexicon({}, unknown=["NOUN", "VERB"], excluded=thesaurus.excluded)
    return {
        "Lemmas": ("lemmas", None, TEMPLATES),
        "Forms": ("forms", None, TEMPLATES),
        "RC": ("replace", generalization.clusters(thesaurus), TEMPLATES),
        "PKNL": ("replace", generalization.nearest_lemmas(thesaurus), TEMPLATES),
        "RS": ("replace", generalization.prevalent_senses(*ranking, k=1), TEMPLATES),
        "PKPS": ("replace", generalization.prevalent_senses(*ranking), TEMPLATES),
        "Blind to nouns and verbs": ("replace", nothing, [t for t in TEMPLATES if "word" not in t]),
        "Lemmas and coarse clusters": ("add", generalization.clusters(thesaurus, 0.02), TEMPLATES),
    }


def train_parser(paths, mode, lexicon, templates, seed):
    parser = {
        "templates": templates,
        "label_templates": [f"{template} dir(h,d)" for template in templates],
        "lexical": mode,
        "update": "static",
        "learning.prune": 0.0,
        "label_learning.prune": 0.0,
    }
    overrides = {"system.seed": seed, "training.max_epochs": 6, "nlp.pipeline": ["parser"]}
    files = paths["source-train"], paths["source-dev"]
    return train("fast", *files, "fr", parser, overrides, lexicon, gold_tags=True)


def coverage_table(gold, tagged, thesaurus, senses):
    """A noun or verb is covered if it gets the right tag, and the lemma that it gets is listed."""
    training = (word for sentence in tagged["source-train"] for word in sentence.words)
    auxiliaries = {(word, "VERB") for word in thesaurus.excluded}
    vocabularies = {
        "the treebank": {(word.lemma, word.upos) for word in training},
        "the thesaurus": {key for key, _ in thesaurus.items()} | auxiliaries,
        "the wordnet": set(senses),
    }

    def covered(part, tag, vocabulary):
        sentences = zip(gold[part], tagged[part], strict=True)
        pairs = (pair for a, b in sentences for pair in zip(a.words, b.words, strict=True))
        met = [found for word, found in pairs if word.upos == tag]
        return 100 * sum(x.upos == tag and (x.lemma, tag) in vocabulary for x in met) / len(met)

    rows = [
        [f"{tag.lower()}s in {name}", *(covered(x, tag, vocabularies[name]) for x in SETS), paper]
        for (tag, name), paper in PAPER_COVERAGE.items()
    ]
    header = ["Coverage, %", *SETS.values(), "The paper: source, medical, parliament"]
    return markdown_table(header, rows)


def feature_counts(nlp, path, templates):
    """How often each feature of the templates occurs along the gold derivations."""
    pipe = nlp.get_pipe("parser")
    gold = Gold.from_examples(list(create_treebank_reader(str(path))(nlp)), pipe.cfg["max_length"])
    choices, counting = pipe.parser.label_choices, Learning(cutoff=1)
    probe = TransitionModel(System("arc-eager"), templates, "bias", choices, counting, counting)
    with probe.moves.counting(keep_counts=True), probe.labels.counting():
        probe.learn(pipe._batch(gold.words), pipe._gold_arcs(gold), Search(1, "static"))
    keys, _, counts = probe.moves.learner.export()
    return keys, counts


def feature_use(nlp, paths):
    """The model's lexical features, and how many are active in an average decision (ALFU)."""
    model = nlp.get_pipe("parser").parser.moves
    lexical = [t for t in model.templates.templates if ".lemma" in t or ".class" in t]
    found = [feature_counts(nlp, path, lexical) for path in paths]
    in_model = found[0][0]
    uses = (
        float(counts[numpy.isin(keys, in_model)].sum() / feature_counts(nlp, path, "bias")[1].sum())
        for path, (keys, counts) in zip(paths, found, strict=True)
    )
    return [f"{len(in_model):,}", *uses]


def parsing_tables(rows, paths, gold, tagged):
    """The table of scores, and that of feature use."""
    arcs, score_rows, use_rows = {}, [], []
    for name, setting in rows.items():
        seeds = [train_parser(paths, *setting, seed) for seed in SEEDS]
        arcs[name] = {
            part: with_seeds_together(
                attachment_arcs(gold[part], parse(nlp, tagged[part], True)) for nlp in seeds
            )
            for part in SETS
        }
        results = [compare(arcs["Lemmas"][part], arcs[name][part]) for part in SETS]
        cells = [f"{found.second:.2f}" + "*" * (found.p < 0.05) for found in results]
        if name == "Lemmas":
            baseline, speed = seeds[0], 1.0
        else:
            speed = relative_speed(seeds[0], baseline, tagged["source-train"])
        score_rows.append([name, *cells, f"{speed:.1f}", PAPER_GAINS.get(name, "")])
        print(*score_rows[-1], sep="\t", flush=True)
        if name in PAPER_USE:
            files = [paths[part] for part in ("source-train", "source-dev", "medical-dev")]
            use_rows.append([name, *feature_use(seeds[0], files), PAPER_USE[name]])
    use_header = ["Lexical features", "ALFU, training", "Source dev", "Medical dev", "The paper"]
    return (
        markdown_table(["LAS", *SETS.values(), "Relative speed", "The paper's gains"], score_rows),
        markdown_table(["Setting", *use_header], use_rows),
    )


def main(corpus, thesaurus_path, dictionary, wordnet_folder, output):
    gold = {part: list(read(corpus / f"ftb_{part}.conllu")) for part in ("source-train", *SETS)}
    thesaurus = Lexicon.from_disk(thesaurus_path)
    hierarchy = wordnet.WordNet(wordnet_folder / "wordnet-3.0")
    senses = wordnet.read_senses(wordnet_folder / "wn-data-fra.tab", hierarchy)
    with tempfile.TemporaryDirectory() as name:
        dev, folder = corpus / "ftb_source-dev.conllu", Path(name)
        tagged = with_predicted_tags(gold, dev, dictionary, folder)
        paths = {part: folder / f"{part}.conllu" for part in tagged}
        for part, path in paths.items():
            write(tagged[part], path)
        tables = parsing_tables(settings(thesaurus, senses, hierarchy), paths, gold, tagged)
    write_tables(output, [coverage_table(gold, tagged, thesaurus, senses), *tables])


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
