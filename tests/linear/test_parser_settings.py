"""Every system, update and learner can fit the sample treebank, crossing arc and all."""

import pytest

from pipelines import blank, examples, train
from spacy_depgen import DepgenError

MIRA_K = {"learner": "mira", "rate": 1.0, "rivals": 3}
PERCEPTRON = {"learner": "perceptron"}
LOG_LINEAR = {"learner": "log-linear", "rate": 0.3}
STANDARD = {"system": "arc-standard"}


@pytest.mark.parametrize(
    "variant, settings, crosses",
    [
        ("arc-eager", {"templates": "henestroza-candito", "update": "static"}, True),
        ("arc-eager", {"learning": LOG_LINEAR, "beam": 4, "update": "static"}, True),
        ("arc-eager", {"learning": PERCEPTRON, "beam": 4, "update": "early"}, True),
        ("arc-eager", {"learning": MIRA_K, "beam": 4, "update": "max-violation"}, True),
        ("arc-eager", {"nonprojective": "none", "learning": {**MIRA_K, "cutoff": 1}}, False),
        ("arc-eager", {**STANDARD, "update": "dynamic"}, True),
        ("arc-eager", {**STANDARD, "update": "static", "nonprojective": "swap"}, True),
        ("graph2", {"templates": "graph1", "learning": MIRA_K, "projective": False}, True),
        ("graph2", {"templates": "graph1", "learning": LOG_LINEAR, "candidates": 0}, False),
        ("graph2", {"learning": {**MIRA_K, "cutoff": 1}, "candidates": 0}, False),
        ("graph2", {"templates": "graph3", "learning": PERCEPTRON}, False),
        ("graph2", {"templates": "graph4"}, False),
    ],
)
def test_fits_the_sample(variant, settings, crosses):
    nlp = train(blank(variant, jackknife=0, **settings), epochs=25)
    data = examples(nlp, gold_tags=True)
    assert nlp.evaluate(data)["dep_las"] > 0.96
    doc = nlp(next(eg.predicted for eg in data if eg.reference.text.startswith("Elle en")))
    assert (doc[1].head.text == "fin") == crosses


@pytest.mark.parametrize(
    "variant, settings, cause",
    [
        ("arc-eager", {"nonprojective": "swap"}, "needs `system = 'arc-standard'`"),
        ("arc-standard", {"update": "dynamic"}, "no dynamic oracle"),
        ("arc-standard", {"learning": LOG_LINEAR}, "needs the perceptron or MIRA"),
        ("arc-eager", {"learning": {"learner": "svm"}}, "Unknown learner"),
        ("arc-eager", {"learning": {"speed": 1}}, "Unknown learning settings"),
        ("arc-eager", {"templates": ["s9.pos"]}, "not a position"),
        ("graph2", {"projective": False}, "need `projective = true`"),
        ("swap", {"beam": 0}, "beam must be"),
    ],
)
def test_settings_that_cannot_work_are_refused_at_once(variant, settings, cause):
    with pytest.raises(DepgenError, match=cause):
        blank(variant, **settings)
