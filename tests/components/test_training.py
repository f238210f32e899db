"""What every component promises about training."""

import pytest
import spacy
from spacy.language import Language
from spacy.training import Example
from thinc.api import Adam

from pipelines import (
    GRAPH_PARSERS,
    NETWORK,
    PARSERS,
    TEXT,
    TREEBANK,
    VARIANTS,
    analysis,
    blank,
    examples,
    train,
    trained,
)
from spacy_depgen import DepgenError
from spacy_depgen.formats import read, write


def main_score(variant, nlp):
    name = "pos_acc" if variant == "tagger" else "sem_lf" if variant in GRAPH_PARSERS else "dep_las"
    return nlp.evaluate(examples(nlp))[name]


@pytest.mark.parametrize("variant", VARIANTS)
def test_it_learns_its_training_data(variant):
    assert main_score(variant, trained(variant)) > 0.9


@pytest.mark.parametrize("variant", VARIANTS)
def test_a_fixed_seed_repeats_exactly(variant):
    first, second = (train(blank(variant), epochs=3, drop=0.2).get_pipe("it") for _ in range(2))
    assert first.to_bytes() == second.to_bytes()


@pytest.mark.parametrize("variant", PARSERS)
def test_rare_labels_are_kept(variant):
    assert "nummod" in trained(variant).get_pipe("it").labels  # it occurs once


@pytest.mark.parametrize("variant", VARIANTS)
def test_partial_annotation_is_learned_from(variant, tmp_path):
    sentences = [sentence for _ in range(3) for sentence in read(TREEBANK)]
    for number, sentence in enumerate(sentences):
        for word in sentence.words[number % 5 :: 5]:
            word.head, word.deprel, word.deps = None, "_", "_"
            if variant == "tagger":
                word.upos = word.feats = word.lemma = "_"
    write(sentences, tmp_path / "partial.conllu")
    nlp = blank(variant)
    assert main_score(variant, train(nlp, examples(nlp, tmp_path / "partial.conllu"))) > 0.75


@pytest.mark.parametrize("variant", VARIANTS)
def test_examples_as_spacy_users_write_them(variant):
    nlp = blank(variant)
    annotation = {
        "words": ["Le", "chat", " ", "dort", ".", "Il", "lit"],
        "spaces": [True, True, False, False, True, True, False],
        "pos": ["DET", "NOUN", "SPACE", "VERB", "PUNCT", "PRON", "VERB"],
        "heads": [None, 3, 1, 3, 3, 6, 6],
        "deps": [None, "nsubj", "dep", "ROOT", "punct", "nsubj", "ROOT"],
    }
    data = [
        Example.from_dict(nlp.make_doc("Le chat  dort.Il lit"), annotation),
        Example.from_dict(nlp.make_doc(""), {}),
        Example.from_dict(nlp.make_doc("Rien ici"), {}),
    ]
    token = train(nlp, data, epochs=40)("Il lit")[0]
    assert "PRON" in token.pos_ or "nsubj" in token.dep_ or token._.sem_heads[0][1] == "nsubj"


@pytest.mark.parametrize("variant", VARIANTS)
def test_examples_without_annotation_are_an_error(variant):
    with pytest.raises(DepgenError, match="have no (parts of speech|dependency trees|graphs)"):
        blank(variant).initialize()


@pytest.mark.parametrize("variant", VARIANTS)
def test_frozen_and_annotating(variant):
    nlp = blank(variant).from_bytes(trained(variant).to_bytes())
    names, before, seen = list(nlp.pipe_names), nlp.get_pipe("it").to_bytes(), []

    class Witness:
        def __call__(self, doc):
            return doc

        def update(self, examples, **settings):
            seen.extend(analysis(example.predicted) for example in examples)

    Language.factory(f"witness_{variant}", func=lambda nlp, name: Witness())
    nlp.add_pipe(f"witness_{variant}")
    data = examples(nlp)[:2]
    nlp.update(data, exclude=names, annotates=names)
    assert seen == [analysis(nlp(example.predicted.copy())) for example in data]
    assert nlp.get_pipe("it").to_bytes() == before


@pytest.mark.parametrize("variant", VARIANTS)
def test_training_resumes_after_loading(variant):
    nlp = blank(variant).from_bytes(train(blank(variant), epochs=1).to_bytes())
    before, optimizer, data = nlp.get_pipe("it").to_bytes(), nlp.resume_training(), examples(nlp)
    for _ in range(3):
        nlp.update(data, sgd=optimizer, annotates=nlp.pipe_names)
    assert nlp.get_pipe("it").to_bytes() != before


@pytest.mark.parametrize("variant", ["biaffine", "arc-eager"])
def test_an_optimizers_averages_can_be_used(variant):
    nlp = blank(variant).from_bytes(trained(variant).to_bytes())
    optimizer = nlp.resume_training(sgd=Adam(use_averages=True))
    for _ in range(2):
        nlp.update(examples(nlp), sgd=optimizer)
    before = nlp.get_pipe("it").to_bytes()
    with nlp.use_params(optimizer.averages or {"of another component": None}):
        assert (nlp.get_pipe("it").to_bytes() != before) == (variant == "biaffine")
    assert nlp.get_pipe("it").to_bytes() == before


SPACY_EMBED = {
    "@architectures": "spacy.MultiHashEmbed.v2",
    "width": 32,
    "attrs": ["NORM", "SUFFIX"],
    "rows": [300, 100],
    "include_static_vectors": False,
}
CHARACTERS = {"@architectures": "depgen.CharCNNEmbed.v1", "width": 32, "rows": 300}


def tok2vec(embed):
    encode = {"@architectures": "depgen.BiLSTMEncoder.v1", "width": 32}
    return {"@architectures": "spacy.Tok2Vec.v2", "embed": embed, "encode": encode}


@pytest.mark.parametrize(
    "variant, listens, embed",
    [
        ("biaffine", False, SPACY_EMBED),
        ("biaffine", True, CHARACTERS),
        ("semantic", False, CHARACTERS),
        ("stackptr", True, SPACY_EMBED),
        ("joint", True, CHARACTERS),
    ],
)
def test_any_tok2vec(variant, listens, embed, tmp_path):
    nlp, layer = spacy.blank("xx"), tok2vec(embed)
    if listens:
        nlp.add_pipe("tok2vec", config={"model": layer})
        layer = {"@architectures": "spacy.Tok2VecListener.v1", "width": 32}
    nlp.add_pipe(VARIANTS[variant][0], config={"model": {**NETWORK, "tok2vec": layer}})
    assert main_score(variant, train(nlp, epochs=140)) > 0.9
    assert len(list(nlp(TEXT).sents)) == 3
    if listens:
        expected = analysis(nlp(TEXT))
        nlp.replace_listeners("tok2vec", VARIANTS[variant][0], ["model.tok2vec"])
        nlp.to_disk(tmp_path)
        assert analysis(spacy.load(tmp_path, exclude=["tok2vec"])(TEXT)) == expected


def test_our_layers_serve_spacys_own_components():
    nlp = spacy.blank("xx")
    nlp.add_pipe("morphologizer", config={"model": {"tok2vec": tok2vec(CHARACTERS)}})
    assert train(nlp, epochs=60).evaluate(examples(nlp))["pos_acc"] > 0.95
