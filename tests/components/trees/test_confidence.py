"""Probabilities of heads and of whole trees."""

import json

import numpy
import pytest

from pipelines import TEXT, TREE_PARSERS, TREEBANK, copy_of, examples, one_sentence
from spacy_depgen import DepgenError, formats
from spacy_depgen.components.trees.calibration import Calibration, products
from spacy_depgen.formats.sentence import misc_value
from spacy_depgen.linear.parsers import graph_model
from spacy_depgen.running import parsing
from spacy_depgen.scoring.calibration import calibration_error


def confident(variant, **settings):
    nlp = copy_of(variant, **settings)
    nlp.get_pipe("it").cfg["confidence"] = True
    return nlp


def test_calibration_error_by_hand():
    probs, right = numpy.array([0.95, 0.95, 1.0, 0.25]), numpy.array([True, False, True, False])
    assert calibration_error(probs, right) == pytest.approx((abs(2.9 - 2) + 0.25) / 4)


def test_calibration_recovers_the_true_probabilities():
    generator, size = numpy.random.default_rng(0), 40_000
    lengths, labels = numpy.full(size // 4, 4), generator.integers(2, size=size)
    odds = generator.normal(4, 3, size)
    truth, claimed = 1 / (1 + numpy.exp(labels - odds / 2)), 1 / (1 + numpy.exp(-odds))
    right, heads = generator.random(size) < truth, numpy.zeros(size, dtype="int32")
    fitted = Calibration(claimed, heads, labels, lengths, numpy.where(right, 0, 1), 2)
    arcs = fitted.arcs(claimed, heads, labels, lengths)
    assert numpy.abs(claimed - truth).mean() > 0.1 and numpy.abs(arcs - truth).mean() < 0.01
    product, (slope, bias) = products(arcs, lengths), fitted.sentence_weights
    whole = 1 / (1 + numpy.exp(-slope * numpy.log(product / (1 - product)) - bias))
    assert numpy.abs(whole - truth.reshape(-1, 4).prod(axis=1)).mean() < 0.02


@pytest.mark.parametrize("variant", ["graph1", "graph2"])
def test_a_charts_confidence_is_the_share_of_its_trees(variant):
    nlp = confident(variant, candidates=0)
    doc = nlp(one_sentence(nlp.vocab, "Paul le jardin lit".split()))
    (trees,) = nlp.get_pipe("it").k_best(doc, 1000)
    sharpness = graph_model.MARGIN_SHARPNESS if variant == "graph2" else 1
    weights = numpy.exp([sharpness * tree.score for tree in trees])
    agrees = numpy.array([tree.heads for tree in trees]) == [token.head.i for token in doc]
    expected = weights @ agrees / weights.sum()
    assert [token._.head_prob for token in doc] == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize("variant", TREE_PARSERS)
def test_calibration_is_stored_and_training_undoes_it(variant):
    nlp = confident(variant)
    parser, data = nlp.get_pipe("it"), examples(nlp, gold_tags=True)

    def probs(nlp):
        doc = nlp(TEXT)
        assert doc[:2]._.tree_prob is None and doc[1:6]._.tree_prob is None
        return [t._.head_prob for t in doc] + [sentence._.tree_prob for sentence in doc.sents]

    raw = probs(nlp)
    parser.calibrate(data)
    assert probs(nlp) != raw and all(0 <= prob <= 1 for prob in raw + probs(nlp))
    assert probs(confident(variant).from_bytes(nlp.to_bytes())) == probs(nlp)
    with pytest.raises(DepgenError, match="same words"):
        parser.calibrate([type(data[0])(nlp(TEXT), data[0].reference)])
    nlp.update(data)
    assert parser.calibration is None


def test_the_shipped_model_is_calibrated(french, data):
    gold = list(formats.read(data / "fr_sequoia/fr_sequoia-ud-test.conllu"))
    pairs = [
        (sentence.tree_probs[word.head, number], word.head == right.head)
        for sentence, reference in zip(
            parsing.parse_batch(french, gold, parsing.Settings()), gold, strict=True
        )
        for number, (word, right) in enumerate(zip(sentence.words, reference.words, strict=True), 1)
    ]
    assert calibration_error(*map(numpy.array, zip(*pairs, strict=True))) <= 0.02


def test_parse_writes_confidence_and_evaluate_scores_it(depgen, tmp_path):
    depgen("train", "fast", TREEBANK, "--lang", "xx", "-o", tmp_path / "model")
    (tmp_path / "text").write_text(TEXT, encoding="utf-8")
    for model, source in (("fr", tmp_path / "text"), (tmp_path / "model", TREEBANK)):
        depgen("parse", model, source, "--confidence", "-o", tmp_path / "out")
        for sentence in formats.read(tmp_path / "out"):
            assert 0 <= float(sentence.comment("tree_prob")) <= 1
            assert all(0 <= float(misc_value(w.misc, "HeadProb")) <= 1 for w in sentence.words)
    assert 0 < json.loads(depgen("evaluate", TREEBANK, tmp_path / "out", "--json"))["ece"] < 100
    assert "Prob" not in (again := depgen("parse", "fr", tmp_path / "out")) and "prob" not in again
    error = depgen("parse", "fr", TREEBANK, "--confidence", "--format", "conllx", fails=True)
    assert "no place for --confidence" in error
