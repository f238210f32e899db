"""What every component and every shipped pipeline promises to someone who trains it further."""

import pickle

import pytest
import spacy
from spacy.training import Example
from thinc.api import fix_random_seed

import spacy_depgen
from pipelines import NEURAL, PARSERS, TEXT, TREEBANK, VARIANTS, analysis, blank, copy_of, examples
from spacy_depgen import DepgenError, formats
from spacy_depgen.neural.optimizer import create_adamw
from spacy_depgen.running.parsing import annotators

TEXTS = {"fr": TEXT, "fr-deep": TEXT, "en": "The cat sleeps. We read.", "zh": "我们喜欢音乐。"}
ALL = [*VARIANTS, *TEXTS]


def fresh(name):
    return (spacy_depgen.load(name), TEXTS[name]) if name in TEXTS else (copy_of(name), TEXT)


def labels_in(doc):
    return {t.dep_ for t in doc} | {label for t in doc for _, label in t._.sem_heads}


def renamed(tmp_path, old, new):
    sentences = list(formats.read(TREEBANK))
    for word in (word for sentence in sentences for word in sentence.words):
        word.deprel, word.deps = (cell.replace(old, new) for cell in (word.deprel, word.deps))
    formats.write(sentences, tmp_path / "renamed.conllu")
    return tmp_path / "renamed.conllu"


@pytest.mark.parametrize("variant", PARSERS)
def test_a_new_label_in_later_examples_is_learned(variant, tmp_path):
    fix_random_seed(0)
    nlp, optimizer = copy_of(variant), create_adamw(0.02)
    nlp.update(examples(nlp), sgd=optimizer)  # so that it holds moments of the old shapes
    data = examples(nlp, renamed(tmp_path, "det", "article"))
    for _ in range(30):
        nlp.update(data, sgd=optimizer)
    restored = blank(variant).from_bytes(nlp.to_bytes())
    assert "article" in labels_in(restored(TEXT)) and "det" not in labels_in(restored(TEXT))


@pytest.mark.parametrize("name", ALL)
def test_adding_a_label_changes_no_parse(name):
    nlp, text = fresh(name)
    pipe, before = [*annotators(nlp).values()][-1], analysis(nlp(text))
    label = "INTJ" if name == "tagger" else "brand-new"
    assert (pipe.add_label(label), pipe.add_label(label)) == (1, 0)
    assert label in pipe.labels and analysis(nlp(text)) == before


@pytest.mark.parametrize("variant", ["biaffine", "arc-eager", "swap"])
def test_labels_can_be_named_before_training(variant):
    nlp = blank(variant)
    nlp.get_pipe("it").add_label("first")
    nlp.config["initialize"]["components"] = {"it": {"labels": ["second"]}}
    nlp.initialize(lambda: examples(nlp))
    assert {"first", "second", "nsubj"} <= set(nlp.get_pipe("it").label_data)


@pytest.mark.parametrize("name", ALL)
def test_initializing_a_new_component_leaves_ours_and_the_tokenizer_alone(name):
    nlp, text = fresh(name)
    before = analysis(nlp(text))
    nlp.add_pipe("ner").add_label("PER")
    nlp.initialize()
    nlp.initialize(lambda: [Example.from_dict(nlp.make_doc(text), {"entities": []})])
    assert analysis(nlp(text, disable=["ner"])) == before


@pytest.mark.parametrize("name", TEXTS)
def test_the_saved_optimizer_moves_the_weights(name):
    nlp, text = fresh(name)
    nlp = pickle.loads(pickle.dumps(nlp))
    parser = nlp.get_pipe("parser")
    optimizer, model = nlp.resume_training(), (parser.tree or parser.graph).scorer
    before = model.get_ref("projection").get_param("W").copy()
    nlp.update([Example(nlp.make_doc(text), nlp(text))], drop=0.5)
    assert 0 < optimizer.learn_rate < 0.005
    assert abs(model.get_ref("projection").get_param("W") - before).max() > 1e-4


@pytest.mark.parametrize("variant", VARIANTS)
def test_rehearsing_undoes_forgetting(variant, tmp_path):
    fix_random_seed(0)
    nlp, raw = copy_of(variant), [sentence.text for sentence in formats.read(TREEBANK)]
    with pytest.raises(DepgenError, match="resume_training"):
        nlp.rehearse([Example.from_dict(nlp.make_doc(TEXT), {})])
    optimizer = nlp.resume_training(sgd=create_adamw(0.02 if variant in NEURAL else 0.001))

    def kept():
        found = [row for doc in nlp.pipe(raw) for row in analysis(doc)]
        return sum(a == b for a, b in zip(found, before, strict=True)) / len(before)

    before = [row for doc in nlp.pipe(raw) for row in analysis(doc)]
    misleading = examples(nlp, renamed(tmp_path, "det", "obj"))
    for token in (token for example in misleading for token in example.reference):
        token.pos_ = "VERB" if token.pos_ == "NOUN" and variant == "tagger" else token.pos_
    for _ in range(15):
        nlp.update(misleading, sgd=optimizer)
    forgetful = kept()
    for _ in range(25):
        batch = [Example.from_dict(nlp.make_doc(text), {}) for text in raw]
        nlp.get_pipe("it").rehearse(batch, sgd=optimizer)
    assert forgetful < 0.95 and kept() > forgetful + 0.03
    assert "it" in nlp.rehearse(batch, losses={})


@pytest.mark.parametrize("variant", PARSERS)
def test_a_parser_leaves_the_other_components_score_weights(variant):
    nlp = spacy.blank("xx")
    for name in ("tagger", "morphologizer", "trainable_lemmatizer", "senter"):
        nlp.add_pipe(name)
    factory, settings = VARIANTS[variant]
    nlp.add_pipe(factory, config={"heads": settings["heads"]} if "heads" in settings else {})
    weights = nlp.config["training"]["score_weights"]
    assert all(weights[x] for x in ("tag_acc", "pos_acc", "morph_acc", "lemma_acc", "sents_f"))


def test_spacys_own_scorer_can_be_named():
    nlp = copy_of("biaffine", scorer={"@scorers": "spacy.parser_scorer.v1"})
    assert "punct" not in nlp.evaluate(examples(nlp))["dep_las_per_type"]
    assert "punct" in copy_of("biaffine").evaluate(examples(nlp))["dep_las_per_type"]


def test_analyze_pipes_knows_what_is_read_and_written(french):
    nlp = spacy.blank("xx")
    nlp.add_pipe("depgen_transition_parser", "parser")
    assert nlp.analyze_pipes()["problems"] == {"parser": ["token.pos"]}
    assert not any(blank("arc-eager").analyze_pipes()["problems"].values())
    assert french.analyze_pipes()["attrs"]["token.lemma"]["assigns"] == ["parser"]


@pytest.mark.parametrize(
    "variant, setting, value",
    [
        ("biaffine", "crop", -3.0),
        ("stackptr", "crop", 1.5),
        ("semantic", "linear_weight", -1.0),
        ("joint", "tree_weight", -1.0),
        ("swap", "max_swaps", -1),
        ("graph2", "candidates", -2),
    ],
)
def test_settings_out_of_range_are_refused(variant, setting, value):
    with pytest.raises(DepgenError, match=setting):
        blank(variant, **{setting: value})


@pytest.mark.parametrize("variant", ["biaffine", "stackptr", "joint"])
def test_our_layers_stay_on_numpy_whatever_the_current_ops_are(variant):
    from thinc.api import NumpyOps, get_current_ops, set_current_ops

    class OtherOps(NumpyOps):
        name = "other"

    before = get_current_ops()
    set_current_ops(OtherOps())
    try:
        nodes = list(blank(variant).get_pipe("it").model.walk())
    finally:
        set_current_ops(before)
    ours = [node for node in nodes if node.name.startswith("depgen.") and ">>" not in node.name]
    assert {node.ops.name for node in ours} == {"numpy"}
