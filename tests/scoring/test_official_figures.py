import json

import numpy
import pytest
from udtools import udeval

from pipelines import TREEBANK
from spacy_depgen import formats
from spacy_depgen.scoring import score_trees

SEMEVAL = "zh_semeval16/validation/news.valid.conll", "formats/news.valid.damaged.conll"
SDP = "formats/dm.sdp", "formats/dm.damaged.sdp"
SEMEVAL_KEYS, SDP_KEYS = "lp lr lf nlf up ur uf nuf lm um", "lp lr lf lm up ur uf um"


@pytest.mark.parametrize(
    "files, flags, keys, official",
    [
        (SEMEVAL, [], SEMEVAL_KEYS, "68.60 69.60 69.10 51.87 82.66 83.87 83.26 61.81 6.18 12.92"),
        (
            SEMEVAL,
            ["--punctuation"],
            SEMEVAL_KEYS,
            "68.48 69.61 69.04 51.37 82.77 84.14 83.45 61.29 4.49 10.30",
        ),
        (SDP, [], SDP_KEYS, "86.12 78.42 82.09 5.62 97.48 88.76 92.91 10.11"),
        (SDP, ["--no-tops"], SDP_KEYS, "87.56 77.13 82.01 6.74 100.00 88.09 93.67 15.73"),
    ],
)
def test_graph_scores_equal_the_official_scorers(files, flags, keys, official, data, depgen):
    paths = [data / name for name in files]
    if not paths[1].exists():
        pytest.skip("needs the damaged copies under formats/")
    scores = json.loads(depgen("evaluate", *paths, "--json", *flags))
    assert " ".join(f"{scores[key]:.2f}" for key in keys.split()) == official


def assert_equals_udeval(depgen, gold, predicted, names):
    official = udeval.evaluate(*(udeval.load_conllu_file(str(path)) for path in (gold, predicted)))
    scores = json.loads(depgen("evaluate", gold, predicted, "--json"))
    for name in names.split():
        assert scores[name.lower()] == pytest.approx(100 * official[name].f1), name
    assert scores["las"] < 100


def damaged(sentences):
    generator = numpy.random.default_rng(0)
    for sentence in sentences:
        for word in sentence.words:
            luck = generator.random()
            if luck < 0.15 and word.head and sentence.words[word.head - 1].head:
                word.head = sentence.words[word.head - 1].head
            elif luck < 0.4:
                word.deprel = "obj" if luck < 0.3 else word.deprel.split(":")[0] + ":other"
            if luck > 0.8:
                word.deps = f"{word.head}:{word.deprel}"
        yield sentence


def test_trees_and_elas_equal_udeval_on_the_sample(depgen, tmp_path):
    formats.write(damaged(formats.read(TREEBANK)), tmp_path / "out.conllu")
    assert_equals_udeval(depgen, TREEBANK, tmp_path / "out.conllu", "UAS LAS ELAS")


def test_elas_equals_udeval_with_empty_nodes(depgen, data, tmp_path):
    gold = data / "en_ewt/en_ewt-ud-dev.conllu"
    formats.write(damaged(formats.read(gold)), tmp_path / "out.conllu")
    assert_equals_udeval(depgen, gold, tmp_path / "out.conllu", "UAS LAS ELAS")


def test_scores_from_raw_text_equal_udeval(depgen, data, tmp_path):
    gold = data / "fr_sequoia/fr_sequoia-ud-dev.conllu"
    (tmp_path / "text").write_text(" ".join(s.text for s in formats.read(gold)), encoding="utf-8")
    depgen("parse", "fr", tmp_path / "text", "--output", tmp_path / "out.conllu")
    assert_equals_udeval(
        depgen, gold, tmp_path / "out.conllu", "Words Sentences UPOS Lemmas UAS LAS"
    )


def test_a_small_case_counted_by_hand():
    gold, predicted = (list(formats.read(TREEBANK))[:2] for _ in range(2))  # 4 and 6 words
    predicted[0].words[3].head = 2  # the full stop
    predicted[1].words[4].deprel = "iobj"
    scores = score_trees(gold, predicted)
    assert [scores[key] for key in ("uas", "las", "root", "uem", "lem")] == [90, 80, 100, 50, 0]
    assert scores["by_label"]["obj"] == {"p": 0, "r": 0, "f": 0, "gold": 1}
    scores = score_trees(gold, predicted, punctuation=False)
    assert [scores[key] for key in ("uas", "las", "uem", "lem")] == [100, 87.5, 100, 50]


def test_files_with_different_text_are_refused(depgen, tmp_path):
    formats.write(list(formats.read(TREEBANK))[1:], tmp_path / "short.conllu")
    assert "do not hold the same text" in depgen(
        "evaluate", TREEBANK, tmp_path / "short.conllu", fails=True
    )
