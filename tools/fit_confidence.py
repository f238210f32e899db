"""Fit `fact.prob` for a language, and write the weights to its confidence.cfg.

    python tools/fit_confidence.py MODEL TREEBANK... [--without ROWS] [--near LANG] [--check]

The treebanks must be ones that the model has not trained on. Their own annotation gives the right
facts, and the model parses their text. --check only prints how well the present weights do. ROWS is
a JSON Lines file on which facts are to be scored, whose texts are left out. --near keeps the
weights close to another language's, since a few hundred sentences are easily overfitted.
"""

import argparse
from itertools import zip_longest
from pathlib import Path

import numpy
import srsly
from scipy.optimize import minimize
from scipy.special import expit
from scipy.stats import rankdata

import spacy_depgen
from spacy_depgen import formats, lang
from spacy_depgen.facts._confidence import features
from spacy_depgen.facts.participants import FROM_ROLES
from spacy_depgen.facts.reading import Reading
from spacy_depgen.formats.docs import is_unspaced, to_doc
from spacy_depgen.lang.word_lists import word_lists

ROLES, BINS = ("agent", "patient"), 10
RIDGE, NEAR_RIDGE = 4.0, 40.0  # how hard the weights are drawn to zero, or to those of --near
HEADER = "# The weights of `fact.prob`, as tools/fit_confidence.py wrote them.\n[confidence]\n"


def rows_of(reading, places):
    """By predicate: its relation, agents and patients. places: where each offset is in the text."""

    def placed(x):
        edges = (x.head.start, x.head.start) if x.is_clause else (x.start, x.end - 1)
        return places[edges[0]], places[x.head.start], places[edges[1]]

    return {
        places[x.predicate.start]: (
            x.relation,
            *(list(map(placed, reading.mentions(x, role))) for role in ROLES),
        )
        for x in reading.statements
    }


def gold_rows(sentence, text, vocab):
    """Its words are placed in the text by the tokens that they belong to."""
    doc, places, end = to_doc(sentence, vocab), {}, 0
    with doc.retokenize() as retokenizer:
        for token in sentence.tokens():
            start = text.index(token.form, end)
            end, words = start + len(token.form), doc[token.first - 1 : token.last]
            if len(words) > 1 and is_unspaced(vocab):  # as the pipeline's own tokens are
                retokenizer.merge(words, {"LEMMA": words.text})
                edges = [(words.start_char, words.end_char)]
            else:
                edges = [(word.idx, word.idx + len(word)) for word in words]
            for first, stop in edges:
                places |= {i: min(start + i - first, end - 1) for i in range(first, stop)}
    return rows_of(Reading(doc), places)


def agree(found, wanted):
    """A participant must hold the right one's head and nothing beyond it. It may lack modifiers."""
    pairs = [pair for own in zip(found[1:], wanted[1:], strict=True) for pair in zip_longest(*own)]
    fits = (x and y and y[0] <= x[0] <= y[1] <= x[2] <= y[2] for x, y in pairs)
    return found[0] == wanted[0] and all(fits)


def judged(nlp, sentences):
    """The features of each fact that the model finds, its probability, and whether it is right."""
    for sentence, doc in zip(sentences, nlp.pipe(x.text for x in sentences), strict=True):
        reading, wanted = Reading(doc), gold_rows(sentence, doc.text, nlp.vocab)
        found = rows_of(reading, range(len(doc.text)))
        for statement in reading.statements:
            row, core = wanted.get(statement.predicate.start), statement.core
            # A tree alone cannot say whether a participant that only the roles know is right.
            lacking = [
                core[x].kind for i, x in enumerate(ROLES, 1) if row and x in core and not row[i]
            ]
            has_gold_roles = sentence.propositions() is not None and not sentence.comment("roles")
            if has_gold_roles or FROM_ROLES not in lacking:
                is_right = bool(row) and agree(found[statement.predicate.start], row)
                yield features(statement.clause, core), statement.prob, is_right


def fitted(table, right, prior, ridge):
    def loss(weights):
        odds, moved = table @ weights, weights - prior
        total = (numpy.logaddexp(0, odds) - right * odds).sum() + ridge / 2 * moved @ moved
        return total, table.T @ (expit(odds) - right) + ridge * moved

    return minimize(loss, prior, jac=True).x


def report(probs, right):
    ranks, count = rankdata(probs), right.sum()
    area = (ranks[right].sum() - count * (count + 1) / 2) / count / (~right).sum()
    bins = numpy.minimum(probs * BINS, BINS - 1).astype(int)
    error = abs(numpy.bincount(bins, probs - right)).sum() / len(probs)
    counts = f"{len(probs)} facts, {right.mean():.1%} right"
    return f"{counts}, AUC {area:.2f}, calibration error {error:.3f}"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model")
    parser.add_argument("treebanks", nargs="+", type=Path)
    parser.add_argument("--without", type=Path)
    parser.add_argument("--near")
    parser.add_argument("--check", action="store_true")
    given = parser.parse_args()
    nlp = spacy_depgen.load(given.model)
    scored = {x["text"] for x in srsly.read_jsonl(given.without)} if given.without else ()
    gold = [x for path in given.treebanks for x in formats.read(path) if x.text not in scored]
    described, probs, right = map(numpy.array, zip(*judged(nlp, gold), strict=True))
    if not given.check:
        near = word_lists(given.near).confidence if given.near else {}
        names = sorted({name for own in (near, *described) for name in own})
        table = numpy.array([[own.get(name, 0) for name in names] for own in described], float)
        prior = numpy.array([near.get(name, 0.0) for name in names])
        weights = fitted(table, right, prior, NEAR_RIDGE if near else RIDGE)
        lines = (f"{name} = {x:.3f}\n" for name, x in zip(names, weights, strict=True))
        path = Path(lang.__file__).parent / nlp.lang / "confidence.cfg"
        path.write_text(HEADER + "".join(lines), encoding="utf-8")
        probs = expit(table @ weights)
    print(report(probs, right))
