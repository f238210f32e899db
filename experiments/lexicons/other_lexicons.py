"""What lexicons from a transformer and from parsed text give `fast`, on the French domain split.

    python other_lexicons.py CORPUS_FOLDER SOURCE_PIPELINE OUTPUT.md TEXT...

Each LAS is over three seeds, whose parses of a sentence are exchanged together in the test.
"""

import sys
from collections import Counter, defaultdict
from pathlib import Path

import numpy

from spacy_depgen import load
from spacy_depgen.lexical import Lexicon, generalization
from spacy_depgen.lexical.form_classes import cluster_forms
from spacy_depgen.lexical.vectors import WordVectors
from spacy_depgen.neural.embeddings.pretrained import Encoder
from spacy_depgen.neural.embeddings.transformer import DEFAULT_ENCODER
from spacy_depgen.running.corpus import Corpus, frequent_lemmas
from spacy_depgen.scoring.significance import compare

sys.path.append(str(Path(__file__).parents[1]))
from common import DomainSplit, markdown_table, starred_gain, write_tables

SAMPLE, WORDS, LAYER = 0.1, 30_000, 4
MIN_COUNT, PREFERENCES = 20, 3


def count(docs):
    """Forms, and the prepositions that introduce each word's dependents."""
    forms, governed = Counter(), Counter()
    for token in (token for doc in docs for token in doc):
        forms[token.lower_] += 1
        if token.dep_ == "case" and (head := token.head.head).pos_ in ("NOUN", "VERB", "ADJ"):
            governed[head.lemma_, head.pos_, token.lemma_] += 1
    return forms, governed


def transformer_vectors(words):
    """Each word is encoded on its own."""
    found = Encoder(DEFAULT_ENCODER, [LAYER], 0, "cpu").encode([[word] for word in words])
    data = numpy.concatenate(found)[:, 0].astype("float32")
    return WordVectors(words, (data - data.mean(axis=0)) / data.std(axis=0))


def preferences(governed):
    """A word's classes are the prepositions that it governs most, so that a template on its class
    and on a candidate dependent's preposition scores the pair by how often the text has it."""
    by_word = defaultdict(Counter)
    for (lemma, tag, preposition), times in governed.items():
        by_word[lemma, tag][preposition] = times
    return Lexicon(
        (word, [(f"+{name}", times / own.total()) for name, times in own.most_common(PREFERENCES)])
        for word, own in by_word.items()
        if own.total() >= MIN_COUNT
    )


def lexicons(nlp, training, texts):
    forms, governed = Counter(), Counter()
    for own in Corpus(texts, one_per_line=True, sample=SAMPLE).summaries(nlp, count):
        forms.update(own[0])
        governed.update(own[1])
    vectors = transformer_vectors([word for word, _ in forms.most_common(WORDS)])
    nearest = vectors.thesaurus(8, frequent_lemmas([training], 1))
    return {
        "The transformer's neighbours, in the parser": generalization.nearest_lemmas(nearest),
        "Classes of the transformer's vectors, in the tagger": cluster_forms(vectors),
        "Preferred prepositions, in the parser": preferences(governed),
    }


def main(corpus, model, output, *texts):
    split = DomainSplit(corpus)
    baseline, rows = split.arcs(split.train(None)), []
    for name, lexicon in lexicons(load(model), split.files[0], texts).items():
        found = map(compare, baseline, split.arcs(split.train(lexicon)))
        rows.append([name, *map(starred_gain, found)])
        print(*rows[-1], sep="\t", flush=True)
    header = ["Gain in LAS", *(part.replace("-", " ").capitalize() for part in split.SETS)]
    write_tables(output, [markdown_table(header, rows)])


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
