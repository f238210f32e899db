"""What each candidate part of `depgen adapt` is worth on a target domain's dev file.

    python adaptation_ablation.py MODEL TRAIN DEV TARGET_DEV WORK TABLE RAW...

WORK is shared with `depgen adapt --work`. The parts that the recipe does without live here.
"""

import sys
from functools import partial
from pathlib import Path

import numpy

from spacy_depgen import load
from spacy_depgen.adaptation.recipe import Recipe
from spacy_depgen.adaptation.source import Source
from spacy_depgen.adaptation.stages import Stages
from spacy_depgen.adaptation.teacher import teacher_config
from spacy_depgen.adaptation.voting import keep_best_half
from spacy_depgen.formats import read
from spacy_depgen.formats.corpus import read_part
from spacy_depgen.lexical.numbering import folded
from spacy_depgen.lexical.vectors import WordVectors
from spacy_depgen.running.corpus import Corpus
from spacy_depgen.scoring.comparison import Comparison
from spacy_depgen.scoring.significance import compare
from spacy_depgen.scoring.trees import tree_arcs
from spacy_depgen.training.run import train_from_config

sys.path.append(str(Path(__file__).parents[1]))
from common import markdown_table, parse, write_tables

WORDS = 600_000  # to label. The last row is the recipe itself, with its own number.


def generalized(source, vectors, folder):
    """In place of its own vector, a word gets the mean embedding of its nearest treebank words."""
    known = {folded(word.form) for sentence in source.train_sentences for word in sentence.words}
    lexicon = folder.with_name("lexicon")
    WordVectors.load(str(vectors), 100_000).thesaurus(8, known).to_disk(lexicon)
    config, request = teacher_config(source, None)
    embed = config["components"]["parser"]["model"]["tok2vec"]["embed"]
    embed["extra"] = {
        "@architectures": "depgen.GeneralizedEmbed.v1",
        "width": embed["width"],
        "lexicon": str(lexicon),
    }
    train_from_config(config, request, folder)


def unpretrained(source, vectors, folder):
    train_from_config(*teacher_config(source, vectors), folder)


def confident(teacher, labelled, path):
    parsed = parse(load(teacher), list(read_part([labelled])))
    keep_best_half(labelled, [numpy.mean(list(s.tree_probs.values())) for s in parsed], path)


def variants(recipe, model):
    """Each row's name, its pipeline, and the row that it adds to."""
    source, vectors = recipe.source, recipe.vectors()

    def stage(name, make, *inputs):
        return recipe.stages.run(name, (vectors.name, WORDS), partial(make, *inputs))

    teacher = stage("unpretrained", unpretrained, source, vectors)
    labelled = recipe.labelled(teacher)
    yield "unadapted", model, None
    yield "vectors", teacher, "unadapted"
    both = "vectors, self-training"
    yield both, recipe.student(teacher, labelled), "vectors"
    sure = stage("confident", confident, teacher, labelled)
    yield f"{both} on the surer half", recipe.student(teacher, sure), both
    yield "vectors, tri-training", recipe.student(teacher, recipe.agreed(vectors, labelled)), both
    yield "generalized embedding", stage("generalized", generalized, source, vectors), "unadapted"
    full = Recipe(source, recipe.corpus, recipe.stages)
    teacher = full.teacher(vectors)
    yield "vectors, pretraining", teacher, "unadapted"
    student = full.student(teacher, full.agreed(vectors, full.labelled(teacher)))
    yield "vectors, pretraining, tri-training", student, "vectors, pretraining"


def main(model, training, dev, target, work, table, *raw):
    source, gold = Source(load(model), [training], [dev]), list(read(target))
    recipe = Recipe(source, Corpus(raw, one_per_line=True), Stages(work), WORDS)
    arcs, rows = {}, []
    for name, folder, base in variants(recipe, model):
        nlp = load(folder)
        arcs[name], own = tree_arcs(Comparison(gold, parse(nlp, gold)), True), source.dev_arcs(nlp)
        before, after, p = compare(arcs[base or name], arcs[name])
        gain = [base, f"{after - before:+.2f}", f"{p:.4f}"] if base else [""] * 3
        rows.append([name, compare(own, own, 1).first, after, *gain])
        print(*rows[-1], sep="\t", flush=True)
    header = ["Parts", "Source dev", "Target dev", "Against", "Gain", "p"]
    write_tables(table, [markdown_table(header, rows)])


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
