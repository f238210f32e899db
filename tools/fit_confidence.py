"""Fit `fact.prob` for a language, and write the weights to its confidence.cfg.

    python tools/fit_confidence.py MODEL TREEBANK... [--check]

The treebanks must be ones that the model has not trained on. Their own annotation gives the right
facts, and the model parses their text. --check only prints how well the present weights do.
"""

import argparse
from pathlib import Path

import numpy
from scipy.optimize import minimize
from scipy.special import expit
from scipy.stats import rankdata

import spacy_depgen
from spacy_depgen import formats, lang
from spacy_depgen.facts.confidence import features
from spacy_depgen.facts.participants import FROM_ROLES
from spacy_depgen.facts.reading import Reading
from spacy_depgen.formats.docs import to_doc

RIDGE, BINS = 2.0, 10
HEADER = "# The weights of `fact.prob`, as tools/fit_confidence.py wrote them.\n[confidence]\n"


def rows_of(reading, places):
    """By predicate: its relation, agents and patients. places: where each offset is in the text."""

    def edges(mention):
        return places[mention.head.start] if mention.is_clause else (places[mention.start], places[mention.end - 1])

    return {
        places[x.predicate.start]: (
            x.relation,
            *([edges(own) for own in reading.mentions(x, role)] for role in ("agent", "patient")),
        )
        for x in reading.statements
    }


def gold_rows(sentence, text, vocab):
    """Its words are placed in the text by the tokens that they belong to."""
    doc, places, end = to_doc(sentence, vocab), {}, 0
    for token in sentence.tokens():
        start = text.index(token.form, end)
        end, words = start + len(token.form), doc[token.first - 1 : token.last]
        for word in words:
            places |= dict.fromkeys(range(word.idx, word.idx + len(word)), end - 1)
            places[word.idx] = start
    return rows_of(Reading(doc), places)


def judged(nlp, paths):
    """The features of each fact that the model finds, its probability, and whether it is right."""
    sentences = [sentence for path in paths for sentence in formats.read(path)]
    for sentence, doc in zip(sentences, nlp.pipe(x.text for x in sentences), strict=True):
        reading, wanted = Reading(doc), gold_rows(sentence, doc.text, nlp.vocab)
        found = rows_of(reading, range(len(doc.text)))
        for statement in reading.statements:
            row = wanted.get(statement.predicate.start)
            # A tree alone cannot say whether a participant that only the roles know is right.
            kinds = [statement.core.get(role, [None] * 2)[1] for role in ("agent", "patient")]
            is_unknown = row and any(x == FROM_ROLES and not y for x, y in zip(kinds, row[1:], strict=True))
            if not (is_unknown and sentence.propositions() is None):
                is_right = row == found[statement.predicate.start]
                yield features(statement.clause, statement.core), statement.prob, is_right


def fitted(table, right):
    def loss(weights):
        odds = table @ weights
        total = (numpy.logaddexp(0, odds) - right * odds).sum() + RIDGE / 2 * weights @ weights
        return total, table.T @ (expit(odds) - right) + RIDGE * weights

    return minimize(loss, numpy.zeros(table.shape[1]), jac=True).x


def report(probs, right):
    ranks, count = rankdata(probs), right.sum()
    area = (ranks[right].sum() - count * (count + 1) / 2) / count / (~right).sum()
    bins = numpy.minimum(probs * BINS, BINS - 1).astype(int)
    error = abs(numpy.bincount(bins, probs - right)).sum() / len(probs)
    return f"{len(probs)} facts, {right.mean():.1%} right, AUC {area:.2f}, calibration error {error:.3f}"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model")
    parser.add_argument("treebanks", nargs="+", type=Path)
    parser.add_argument("--check", action="store_true")
    given = parser.parse_args()
    nlp = spacy_depgen.load(given.model)
    described, probs, right = map(numpy.array, zip(*judged(nlp, given.treebanks), strict=True))
    if not given.check:
        names = sorted({name for own in described for name in own})
        table = numpy.array([[own.get(name, 0) for name in names] for own in described], float)
        weights = fitted(table, right)
        lines = (f"{name} = {x:.3f}\n" for name, x in zip(names, weights, strict=True))
        path = Path(lang.__file__).parent / nlp.lang / "confidence.cfg"
        path.write_text(HEADER + "".join(lines), encoding="utf-8")
        probs = expit(table @ weights)
    print(report(probs, right))
