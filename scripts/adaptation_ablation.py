"""What each candidate part of `depgen adapt` is worth on a target domain's dev file.

    python scripts/adaptation_ablation.py MODEL TRAIN DEV TARGET_DEV WORK TABLE RAW...

WORK is shared with `depgen adapt --work`. The parts that the recipe does without live here.
"""

import sys
from functools import partial
from pathlib import Path

import numpy
from experiment import markdown_table, parse, write_tables
from spacy.training.initialize import init_nlp
from thinc.api import set_dropout_rate

from spacy_depgen import load
from spacy_depgen.adaptation.recipe import Recipe
from spacy_depgen.adaptation.source import Source
from spacy_depgen.adaptation.stages import Stages
from spacy_depgen.adaptation.teacher import teacher_config
from spacy_depgen.adaptation.voting import keep_best_half
from spacy_depgen.formats import read
from spacy_depgen.formats.docs import words_doc
from spacy_depgen.lexical.corpus import Corpus
from spacy_depgen.lexical.numbering import folded
from spacy_depgen.lexical.vectors import WordVectors
from spacy_depgen.neural.dense import Dense, Sequences, initialize_dense
from spacy_depgen.neural.embedding_layer import key_index
from spacy_depgen.neural.optimizer import create_adamw
from spacy_depgen.scoring.comparison import Comparison
from spacy_depgen.scoring.significance import compare
from spacy_depgen.scoring.trees import tree_arcs
from spacy_depgen.text.words import Words
from spacy_depgen.training.run import fit_schedule, run_training, train_from_config
from spacy_depgen.training.saving import save

WORDS = 600_000
PRETRAINING_BATCH = 30  # sentences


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


def pretrained(source, vectors, text, folder):
    """First, each direction of the lower BiLSTM learns to predict the next word's vector."""
    config, request = teacher_config(source, vectors)
    fit_schedule(config, [len(sentence.words) for sentence in source.train_sentences], request)
    nlp = init_nlp(config)
    tok2vec = nlp.get_pipe("parser").model.get_ref("word_encoder").get_ref("tok2vec")
    stored = next(node for node in tok2vec.walk() if node.name == "depgen.stored_vectors")
    table, heads, optimizer = stored.attrs["table"], (Dense(), Dense()), create_adamw(0.003)
    for head in heads:
        initialize_dense(head, tok2vec.get_ref("encode").get_dim("nO") // 2, table.shape[1])
    set_dropout_rate(tok2vec, 0.1)
    docs = [words_doc(sentence, nlp.vocab) for sentence in read(text)]
    for start in range(0, len(docs), PRETRAINING_BATCH):
        words = Words.from_docs(docs[start : start + PRETRAINING_BATCH])
        targets = table[key_index(stored).find(words.column("lower"))] / numpy.float32(40)
        states, backprop = tok2vec.begin_update(words)
        gradients = []
        for head, half, shift in zip(heads, numpy.hsplit(states.flat, 2), (-1, 1), strict=True):
            guesses, backprop_head = head.begin_update(half)
            errors = guesses - numpy.roll(targets, shift, axis=0)
            gradients.append(backprop_head(errors / errors.size))
        backprop(Sequences(numpy.hstack(gradients), words.lengths))
        for model in (tok2vec, *heads):
            model.finish_update(optimizer)
    save(run_training(nlp), folder)


def confident(teacher, labelled, path):
    parsed = parse(load(teacher), list(read(labelled)))
    keep_best_half(labelled, [numpy.mean(list(s.tree_probs.values())) for s in parsed], path)


def variants(recipe, model):
    """Each row's name, its pipeline, and the row that it adds to."""
    source, vectors = recipe.source, recipe.vectors()

    def stage(name, make, *inputs):
        return recipe.stages.run(name, (vectors.name, WORDS), partial(make, *inputs))

    teacher = recipe.teacher(vectors)
    labelled = recipe.labelled(teacher)
    yield "unadapted", model, None
    yield "vectors", teacher, "unadapted"
    both = "vectors, self-training"
    yield both, recipe.student(teacher, labelled), "vectors"
    sure = stage("confident", confident, teacher, labelled)
    yield f"{both} on the surer half", recipe.student(teacher, sure), both
    yield "vectors, tri-training", recipe.student(teacher, recipe.agreed(vectors, labelled)), both
    yield (
        "vectors, pretraining",
        stage("pretrained", pretrained, source, vectors, labelled),
        "vectors",
    )
    yield "generalized embedding", stage("generalized", generalized, source, vectors), "unadapted"
    yield "self-training", recipe.student(model, recipe.labelled(model)), "unadapted"


def main(model, training, dev, target, work, table, *raw):
    source, gold = Source(load(model), [training], [dev]), list(read(target))
    recipe = Recipe(source, Corpus(raw, one_per_line=True), Stages(work), WORDS)
    arcs, rows = {}, []
    for name, folder, base in variants(recipe, model):
        nlp = load(folder)
        arcs[name], own = tree_arcs(Comparison(gold, parse(nlp, gold)), True), source.dev_arcs(nlp)
        before, after, p = compare(arcs[base or name], arcs[name])
        gain = [base, f"{after - before:+.2f}", f"{p:.3f}"] if base else [""] * 3
        rows.append([name, compare(own, own, 1).first, after, *gain])
        print(*rows[-1], sep="\t", flush=True)
    header = ["Parts", "Source dev", "Target dev", "Against", "Gain", "p"]
    write_tables(table, [markdown_table(header, rows)])


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
