"""Train a distilled pipeline further, on new text that a teacher labels.

    python scripts/second_round.py STUDENT TEACHER OUTPUT --train FILE... --dev FILE --raw TEXT...
        --words N --steps N --work FOLDER [--rehearse TEXT...] [--own-words] [--average]

The teacher may know fewer treebanks than the student. So the student keeps its own lemmas and
morphology, and learns no sentence that gives a common word a tag that it has in no treebank.
--rehearse names text that the student labels itself, so as not to forget its kind.
With --own-words, the teacher reads the text through the student's tokenizer.
With --average, the result is the mean of the student's weights before and after.
"""

import argparse
from collections import Counter, defaultdict
from pathlib import Path

from experiment import parse
from spacy_depgen.adaptation.labelling import label

from spacy_depgen import load
from spacy_depgen.adaptation import distilling
from spacy_depgen.adaptation.recipe import Recipe
from spacy_depgen.adaptation.source import AnySource
from spacy_depgen.adaptation.stages import Stages
from spacy_depgen.adaptation.student import Course, train_student
from spacy_depgen.formats import read, write
from spacy_depgen.running.corpus import Corpus
from spacy_depgen.running.parsing import batches
from spacy_depgen.scoring.significance import compare

COMMON = 50  # occurrences in the treebanks
REHEARSED_WORDS = 250_000


def tags_of_common_words(sentences):
    tags = defaultdict(Counter)
    for word in (word for sentence in sentences for word in sentence.words):
        tags[word.form.lower()][word.upos] += 1
    return {form: set(own) for form, own in tags.items() if own.total() >= COMMON}


def lessons(student, labelled, tags):
    def is_plausible(sentence):
        return all(w.upos in tags.get(w.form.lower(), {w.upos}) for w in sentence.words)

    for batch in batches(filter(is_plausible, read(labelled))):
        for sentence, own in zip(batch, parse(student, batch), strict=True):
            for word, own_word in zip(sentence.words, own.words, strict=True):
                if word.upos == own_word.upos:
                    word.lemma, word.feats = own_word.lemma, own_word.feats
            yield sentence


def average(old, new):
    """Move the old weights half-way to the new. Words that only `new` embeds are left out."""
    nodes = (nlp.get_pipe("parser").model.walk() for nlp in (old, new))
    for node, other in zip(*nodes, strict=True):
        for name in node.param_names:
            weights = node.get_param(name)
            node.set_param(name, (weights + other.get_param(name)[: len(weights)]) / 2)
    return old


def main(given):
    teacher = AnySource(load(given.teacher), given.train, [given.dev])
    reader, path = load(given.student), given.work / "second-round.conllu"
    if given.own_words:
        teacher.nlp.tokenizer.from_bytes(reader.tokenizer.to_bytes())
    recipe = Recipe(teacher, Corpus(given.raw), Stages(given.work), given.words)
    labelled = recipe.labelled_by(teacher.nlp)
    sentences = list(lessons(reader, labelled, tags_of_common_words(teacher.train_sentences)))
    if given.rehearse:
        label(reader, Corpus(given.rehearse), REHEARSED_WORDS, path)
        sentences += read(path)
    write(sentences, path)
    course = Course(
        given.steps,
        min_steps=given.steps,
        batch_words=1000,
        gold_share=distilling.GOLD_SHARE,
        dropout=0.1,
        rate=0.003,
        casual_share=distilling.CASUAL_SHARE,
        swapped_share=distilling.SWAPPED_SHARE,
        is_distilled=True,
    )
    nlp = load(given.student)
    train_student(nlp, nlp.pipe_names, teacher, path, course)
    if given.average:
        nlp = average(load(given.student), nlp)
    distilling.save_student(nlp, teacher, given.output)
    before, after, _ = compare(teacher.dev_arcs(reader), teacher.dev_arcs(nlp))
    print(f"Dev LAS went from {before:.2f} to {after:.2f}.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("student", "teacher", "output", "--dev", "--work"):
        parser.add_argument(name, type=Path)
    for name in ("--train", "--raw", "--rehearse"):
        parser.add_argument(name, type=Path, nargs="+")
    for name in ("--words", "--steps"):
        parser.add_argument(name, type=int)
    for name in ("--own-words", "--average"):
        parser.add_argument(name, action="store_true")
    main(parser.parse_args())
