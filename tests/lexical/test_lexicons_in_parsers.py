import numpy
import pytest
import spacy
from brute_force import all_trees
from spacy.tokens import Doc
from spacy.training import Example

from pipelines import (
    LINEAR_PARSERS,
    TEXT,
    TREEBANK,
    analysis,
    blank,
    examples,
    linear_models,
    train,
)
from spacy_depgen import DepgenError
from spacy_depgen.formats import read
from spacy_depgen.lexical import Lexicon
from spacy_depgen.neural.embeddings.generalized import build_generalized_embed
from spacy_depgen.text.words import Words

LEMMAS = sorted({word.lemma for sentence in read(TREEBANK) for word in sentence.words})
NOUNS = ["chat", "chien", "enfant", "livre", "journal", "lapin"]
THESAURUS = Lexicon(
    {a: [(b, 0.9 - 0.1 * i) for i, b in enumerate(NOUNS) if b != a] for a in NOUNS},
    similarities=True,
)


def with_lexicon(variant, mode, lexicon, **settings):
    nlp = blank(variant, lexical=mode, **settings)
    nlp.config["initialize"]["components"] = {"it": {"lexicon": lexicon and str(lexicon)}}
    return train(nlp, epochs=4)


def weights_of(nlp):
    return [
        [array.tobytes() for array in model.arrays.values()]
        for model in linear_models(nlp.get_pipe("it"))
    ]


@pytest.mark.parametrize("variant", LINEAR_PARSERS)
def test_each_word_as_its_own_class_gives_exactly_the_baseline(variant, tmp_path):
    Lexicon({lemma: [(lemma, 1)] for lemma in LEMMAS}).to_disk(tmp_path / "identity")
    THESAURUS.to_disk(tmp_path / "thesaurus")
    baseline, same = (
        with_lexicon(variant, "lemmas", None),
        with_lexicon(variant, "replace", tmp_path / "identity"),
    )
    assert weights_of(same) == weights_of(baseline) and analysis(same(TEXT)) == analysis(
        baseline(TEXT)
    )
    for mode in ("replace", "add"):
        assert weights_of(with_lexicon(variant, mode, tmp_path / "thesaurus")) != weights_of(
            baseline
        )


@pytest.mark.parametrize("preset", ["fast", "graph2", "swap", "biaffine"])
def test_a_saved_pipeline_needs_no_file_beside_it(preset, depgen, tmp_path):
    THESAURUS.to_disk(tmp_path / "lexicon")
    options = ["--lexicon", tmp_path / "lexicon", "--training.max_epochs", 3]
    depgen("train", preset, TREEBANK, "--lang", "xx", "--output", tmp_path / "model", *options)
    before = analysis(spacy.load(tmp_path / "model")("Le lapin dort."))
    (tmp_path / "lexicon").unlink()
    assert analysis(spacy.load(tmp_path / "model")("Le lapin dort.")) == before


def test_a_lexicon_and_its_mode_go_together():
    with pytest.raises(DepgenError, match="--lexicon"):
        with_lexicon("arc-eager", "replace", None)
    with pytest.raises(DepgenError, match="no lexicon at"):
        with_lexicon("arc-eager", "add", "missing.lex")


def test_forms_read_neither_lemmas_nor_morphology():
    assert with_lexicon("arc-eager", "forms", None).get_pipe("it").inputs.required == ["pos"]


def test_wu_equation_15_fusion_decodes_the_mixed_score(tmp_path):
    THESAURUS.to_disk(tmp_path / "lexicon")
    settings = {
        "templates": ["h.lemma d.pos", "h.pos d.lemma", "h.lemma d.lemma dist(h,d)"],
        "candidates": 0,
    }
    nlp = with_lexicon(
        "graph2", "transform", tmp_path / "lexicon", learning={"cutoff": 1}, **settings
    )
    pipe, winners = nlp.get_pipe("it"), set()
    model, trees = pipe.parser, all_trees(5, True)
    for seed in range(25):
        lemmas = numpy.random.default_rng(seed).choice([*NOUNS, "lire", "le"], 5).tolist()
        tags = [{"lire": "VERB", "le": "DET"}.get(lemma, "NOUN") for lemma in lemmas]
        batch = pipe._batch(
            Words.from_docs(
                [Doc(nlp.vocab, words=lemmas, lemmas=lemmas, pos=tags, morphs=["_"] * 5)]
            )
        )

        def tree_scores(linear, batch=batch):
            arcs = model._bound(linear)[0]
            weights = dict(
                zip(linear.arrays["keys"].tolist(), linear.arrays["values"].tolist(), strict=True)
            )
            cells = ([arcs.features(batch, [h, d, -1, -1, -1]) for h in range(6)] for d in range(6))
            matrix = numpy.array(
                [[sum(weights.get(k, 0) * x for k, x in cell) for cell in row] for row in cells]
            )
            return matrix[numpy.arange(1, 6), trees[:, 1:]].sum(axis=1)

        plain, transformed = tree_scores(model.parts), tree_scores(model.transformed)
        for eta in (0, 0.3, 1):
            mixed, heads = (
                (1 - eta) * plain + eta * transformed,
                model.parse(batch, pipe._decoding, eta)[0],
            )
            assert mixed[trees[:, 1:].tolist().index(heads.tolist())] == pytest.approx(
                mixed.max(), abs=1e-4
            )
            winners.add((seed, *heads))
    assert len(winners) > 25  # eta made a difference


def test_the_embedding_is_the_weighted_mean_and_has_its_gradient(tmp_path):
    Lexicon({"chat": [("a", 0.75), ("b", 0.25)], ("dort", "VERB"): [("b", 1)]}).to_disk(
        tmp_path / "lexicon"
    )
    layer = build_generalized_embed(4, str(tmp_path / "lexicon")).initialize()
    unknown, a, b = layer.get_param("E")
    (found,), backprop = layer.begin_update([spacy.blank("xx")("Chat dort ici chat")])
    numpy.testing.assert_allclose(
        found, [0.75 * a + 0.25 * b, b, unknown, 0.75 * a + 0.25 * b], atol=1e-6
    )
    backprop([numpy.ones((4, 4), dtype="float32")])
    numpy.testing.assert_allclose(layer.get_grad("E")[:, 0], [1, 1.5, 1.5])


def generalized_tok2vec(path, base=None):
    embed = {
        "@architectures": "depgen.GeneralizedEmbed.v1",
        "width": 32,
        "lexicon": str(path),
        "base": base,
    }
    encode = {"@architectures": "depgen.BiLSTMEncoder.v1", "width": 32}
    return {
        "model": {
            "tok2vec": {"@architectures": "spacy.Tok2Vec.v2", "embed": embed, "encode": encode}
        }
    }


def test_spacys_ner_finds_an_unseen_word_through_its_class(tmp_path):
    classes = {
        "lyon": "town",
        "nice": "town",
        "brest": "town",
        "pied": "thing",
        "table": "thing",
        "vélo": "thing",
    }
    Lexicon({word: [(name, 1)] for word, name in classes.items()}).to_disk(tmp_path / "lexicon")
    nlp = spacy.blank("xx")
    nlp.add_pipe("ner", config=generalized_tok2vec(tmp_path / "lexicon"))
    data = [
        Example.from_dict(
            nlp.make_doc(f"à {word}"),
            {"entities": ["O", "U-LOC" if classes[word] == "town" else "O"]},
        )
        for word in ("lyon", "nice", "pied", "table")
    ]
    train(nlp, data, epochs=60).to_disk(tmp_path / "model")
    (tmp_path / "lexicon").unlink()
    assert [
        len(doc.ents) for doc in spacy.load(tmp_path / "model").pipe(["à brest", "à vélo"])
    ] == [1, 0]


def test_spacys_parser_takes_it_on_top_of_its_own_embedding(tmp_path):
    THESAURUS.to_disk(tmp_path / "lexicon")
    base = {
        "@architectures": "spacy.MultiHashEmbed.v2",
        "width": 32,
        "attrs": ["NORM"],
        "rows": [300],
        "include_static_vectors": False,
    }
    nlp = spacy.blank("xx")
    nlp.add_pipe(
        "parser", config={"min_action_freq": 1, **generalized_tok2vec(tmp_path / "lexicon", base)}
    )
    assert train(nlp, epochs=60).evaluate(examples(nlp))["dep_uas"] > 0.85
