"""What every component promises about its output."""

import networkx
import numpy
import pytest
from brute_force import is_tree
from spacy.tokens import Doc

from pipelines import (
    GRAPH_PARSERS,
    LINEAR_PARSERS,
    PARSERS,
    TEXT,
    TREE_PARSERS,
    VARIANTS,
    analysis,
    blank,
    copy_of,
    one_sentence,
    scrambled,
    trained,
)
from spacy_depgen import DepgenError
from spacy_depgen.errors import LongSentenceWarning
from spacy_depgen.formats import from_doc
from spacy_depgen.formats.structure import tree_fault

POOL = [
    *"Le chat du des au Paul lit et , . . ! 10 000 que est inconnu".split(),
    "\n",
    " ",
    "\n\n",
    "😀",
]


def random_docs(vocab, seed, count=25):
    generator = numpy.random.default_rng(seed)
    for _ in range(count):
        size = generator.integers(1, 40)
        words = generator.choice(POOL, size).tolist()
        starts = generator.choice(
            [None, True, False], size, p=generator.dirichlet([2, 0.3, 1])
        ).tolist()
        starts[0] = True
        for i in range(
            1, size
        ):  # whitespace cannot be a head, so it cannot hold a sentence together
            if words[i - 1].isspace() and starts[i - 1] is not False:
                words[i] = "chat" if starts[i] is not True else words[i]
        yield Doc(
            vocab, words=words, spaces=(generator.random(size) < 0.8).tolist(), sent_starts=starts
        )


def assert_well_formed(doc, constraints=None):
    for sentence in doc.sents:
        if constraints is None:
            heads = [0 if t.head == t else t.head.i - sentence.start + 1 for t in sentence]
            assert is_tree([-1, *heads])
            assert all(t.dep_ and (t.dep_ == "ROOT") == (t.head == t) for t in sentence)
            assert not any(t.head.is_space and t.head != t for t in sentence)
            continue
        graph = sentence._.graph
        assert len(graph) == sum(len(t._.sem_heads) for t in sentence)  # no arc leaves it
        assert not any(arc.head is not None and arc.head.is_space for arc in graph)
        network = graph.to_networkx()
        if constraints.acyclic:
            assert networkx.is_directed_acyclic_graph(network)
        if constraints.single_root:
            assert len(graph.tops) == 1
        if constraints.reachable:
            reached = {
                i for top in graph.tops for i in (top.i, *networkx.descendants(network, top.i))
            }
            assert reached == {t.i for t in sentence}


def constraints_of(nlp):
    return getattr(nlp.get_pipe("it"), "constraints", None)


@pytest.mark.filterwarnings("ignore::RuntimeWarning")  # seed 0 gives NaN weights
@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("variant", PARSERS)
def test_any_weights_give_well_formed_output_and_keep_preset_starts(variant, seed):
    nlp = scrambled(variant, seed)
    docs = list(random_docs(nlp.vocab, seed))
    before = [(doc.text, [t.is_sent_start for t in doc]) for doc in docs]
    for doc, (text, starts) in zip(nlp.pipe(docs), before, strict=True):
        assert_well_formed(doc, constraints_of(nlp))
        assert doc.text == text
        assert all(old in (None, t.is_sent_start) for old, t in zip(starts, doc, strict=True))
        assert not any(tree_fault(sentence.words) for sentence in from_doc(doc))


@pytest.mark.parametrize("combination", range(8))
@pytest.mark.parametrize("variant", GRAPH_PARSERS)
def test_each_combination_of_constraints_holds(variant, combination):
    names = ("acyclic", "single_root", "reachable")
    settings = {name: bool(combination >> i & 1) for i, name in enumerate(names)}
    for seed in (1, 2, 3):
        nlp = scrambled(variant, seed, **settings)
        assert constraints_of(nlp)._asdict() == settings
        for doc in nlp.pipe(random_docs(nlp.vocab, seed + combination)):
            assert_well_formed(doc, constraints_of(nlp))


@pytest.mark.parametrize("variant", VARIANTS)
def test_a_doc_parses_the_same_alone_or_in_any_batch(variant):
    nlp = trained(variant)
    docs = [*random_docs(nlp.vocab, 5), nlp.make_doc(""), nlp.make_doc(TEXT), nlp.make_doc(" ")]
    alone = [analysis(nlp(doc.copy())) for doc in docs]
    assert [analysis(doc) for doc in nlp.pipe(doc.copy() for doc in docs)] == alone
    assert [analysis(doc) for doc in nlp.pipe(docs[::-1], batch_size=7)] == alone[::-1]


@pytest.mark.parametrize("variant", VARIANTS)
def test_empty_docs_pass_through(variant):
    nlp = trained(variant)
    assert len(nlp("")) == 0
    assert [doc.text for doc in nlp.pipe(["", "\n", ""])] == ["", "\n", ""]
    doc = nlp(Doc(nlp.vocab, words=[" ", "\n", "\t"]))
    assert not any(list(token.children) or token._.sem_children for token in doc)


@pytest.mark.parametrize("variant", PARSERS)
def test_sentences_are_found_in_raw_text(variant):
    assert [len(s.text.split()) for s in trained(variant)(TEXT).sents] == [5, 4, 6]


@pytest.mark.parametrize("variant", PARSERS)
def test_a_long_docs_sentences_parse_as_they_do_alone(variant):
    nlp, text = trained(variant), "Le chat regarde les oiseaux. "
    doc = nlp(text * 600)
    shapes = {
        tuple((t.dep_, t.head.i - s.start, len(t._.sem_heads)) for t in s)
        for s in [*doc.sents, nlp(text)[:]]
    }
    assert len(list(doc.sents)) == 600 and len(shapes) == 1


@pytest.mark.parametrize("variant", PARSERS)
def test_an_overlong_sentence_is_parsed_in_pieces_with_a_warning(variant):
    nlp = copy_of(variant, max_length=20)
    with pytest.warns(LongSentenceWarning, match="101 words"):
        doc = nlp(one_sentence(nlp.vocab, ["le", "chat", "lit", "et"] * 25 + ["."]))
    assert len(list(doc.sents)) == 1
    assert_well_formed(doc, constraints_of(nlp))


@pytest.mark.parametrize("variant", VARIANTS)
def test_an_untrained_component_names_the_cure(variant):
    with pytest.raises(DepgenError, match="has not been trained.*depgen train"):
        blank(variant)("Le chat dort.")


@pytest.mark.parametrize("variant", LINEAR_PARSERS)
def test_missing_tags_name_the_cure(variant):
    nlp = trained(variant)
    with pytest.raises(DepgenError, match="needs parts of speech.*depgen_tagger"):
        nlp("Le chat dort.", disable=["tagger"])
    doc = nlp("Le chat dort.", disable=["it"])
    for token in doc:
        token.lemma = 0
    with pytest.raises(DepgenError, match="needs lemmas"):
        nlp.get_pipe("it")(doc)


@pytest.mark.parametrize("variant", ["biaffine", "crf", "graph1"])
def test_head_prob_is_a_probability(variant):
    assert all(0 <= token._.head_prob <= 1 for token in trained(variant)(TEXT))


@pytest.mark.parametrize("variant", TREE_PARSERS)
def test_parsing_again_leaves_nothing_stale(variant):
    nlp = trained(variant)
    doc = trained("biaffine")(nlp(TEXT))
    again = nlp(doc)
    assert [t._.head_prob for t in again] == pytest.approx([t._.head_prob for t in nlp(TEXT)])
