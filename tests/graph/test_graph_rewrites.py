import networkx
import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st

from pipelines import blank, examples, train, trained
from spacy_depgen import DepgenError
from spacy_depgen.batch.gold import Gold
from spacy_depgen.batch.gold_graphs import GoldGraphs
from spacy_depgen.components.graphs.labels import GraphLabels
from spacy_depgen.graph._markers import MarkedSentence
from spacy_depgen.graph.coordination import from_leftward, to_leftward
from spacy_depgen.graph.guarantees import Constraints
from spacy_depgen.graph.markers import Markers
from spacy_depgen.text import ragged
from spacy_depgen.transitions._systems import Derivation, System

arc_lists = st.lists(
    st.tuples(st.integers(0, 6), st.integers(1, 6), st.sampled_from(["eCoo", "x"])).filter(
        lambda a: a[0] != a[1]
    ),
    max_size=9,
    unique_by=lambda arc: arc[:2],
)


@given(arc_lists)
def test_constraints_agree_with_networkx(arcs):
    graph = networkx.DiGraph([arc[:2] for arc in arcs])
    graph.add_nodes_from(range(7))
    expected = (
        networkx.is_directed_acyclic_graph(graph),
        graph.out_degree(0) == 1,
        len(networkx.descendants(graph, 0)) == 6,
    )
    assert Constraints.obeyed_by([(6, arcs, True)]) == expected


def test_a_chain_after_its_parent_is_turned_and_turned_back():
    arcs = [(0, 1, "Root"), (1, 2, "Pat"), (2, 3, "eCoo"), (3, 4, "eCoo"), (4, 5, "mAux")]
    turned = to_leftward(arcs, "eCoo")
    assert turned == [(0, 1, "Root"), (1, 4, "Pat"), (3, 2, "eCoo"), (4, 3, "eCoo"), (4, 5, "mAux")]
    assert from_leftward(turned, "eCoo") == arcs
    before_its_parent = [(2, 1, "eCoo"), (3, 2, "Agt"), (0, 3, "Root")]
    assert from_leftward(before_its_parent, "eCoo") == before_its_parent


@given(arc_lists)
def test_turning_chains_breaks_no_constraint(arcs):
    before, after = (
        Constraints.obeyed_by([(6, x, True)]) for x in (arcs, from_leftward(arcs, "eCoo"))
    )
    assert all(new or not old for old, new in zip(before, after, strict=True))


def marked(text, arcs):
    return MarkedSentence(arcs, text.split(), text.lower().split())


def test_an_unseen_marker_comes_out_right():
    arcs = [(0, 1, "root"), (3, 2, "case"), (1, 3, "obl:in")]
    markers = Markers([(arcs, marked("Sleep in Paris", arcs))])
    pattern = markers.pattern(arcs[2], marked("Sleep in Paris", arcs))
    arcs = [(4, 2, "case"), (2, 3, "fixed"), (1, 4, "obl"), (4, 6, "conj"), (1, 6, "obl")]
    sentence = marked("Run Out of Paris and Rome", arcs)
    assert [markers.label(pattern, word, sentence) for word in (4, 6, 1)] == [
        "obl:out_of",
        "obl:out_of",
        "obl",
    ]


def test_the_parser_restores_unseen_markers():
    doc = trained("semantic")("Le train part vers Lyon.")
    doc._.graph = None
    for token, pos in zip(doc, ["DET", "NOUN", "VERB", "ADP", "PROPN", "PUNCT"], strict=True):
        token.pos_ = pos
    labels = [arc.label for arc in trained("swap")(doc)._.graph]
    assert "obl:vers" in labels


@pytest.mark.parametrize(
    "name", ["en_ewt/en_ewt-ud-dev.conllu", "zh_semeval16/test/news.test.conll", "formats/psd.sdp"]
)
def test_the_two_list_oracle_rebuilds_every_graph_with_its_labels(data, name):
    if not (data / name).exists():
        pytest.skip(f"needs {name}")
    gold = GoldGraphs.of(Gold.from_examples(examples(spacy.blank("xx"), data / name), 500))
    labels, lengths = GraphLabels(gold, both_ways=True, chain_label=None), gold.words.lengths
    rows = labels.encode(gold).rows
    decoded = labels.decode(rows.T, None, gold.words)
    assert set(zip(*decoded[:3], strict=True)) == {
        (start + head - 1 if head else -1, start + word - 1, label)
        for start, graph in zip(ragged.starts_of(lengths), gold.graphs, strict=True)
        for head, word, label in graph
    }
    owners, positions = (
        ragged.owners(lengths)[rows[:, 0]],
        ragged.positions_of(lengths)[rows[:, 0]] + 1,
    )
    system = System("two-list", *gold.constraints())
    for sentence, length in enumerate(lengths):
        pairs = set(
            zip(
                rows[owners == sentence, 1].tolist(),
                positions[owners == sentence].tolist(),
                strict=True,
            )
        )
        assert Derivation(system, length, pairs).follow_oracle() == pairs


def test_constraints_default_to_those_of_the_training_data():
    nlp = blank("swap", acyclic=None, single_root=None, reachable=None)
    data = examples(nlp)
    data[0].reference[3]._.sem_heads = []
    assert train(nlp, data, epochs=1).get_pipe("it").constraints == (True, True, False)


def test_the_linear_vote_alone_labels_the_training_data():
    nlp = blank("semantic", linear_weight=3.0)
    data = examples(nlp, gold_tags=True)
    pipe = train(nlp, data).get_pipe("it")
    for name in "Wb":
        pipe.model.get_ref("labeller").layers[0].get_param(name)[...] = 0
    assert nlp.evaluate(data)["sem_lf"] > 0.85
    pipe.cfg["linear_weight"] = 0.0
    assert nlp.evaluate(data)["sem_lf"] < 0.5


def test_a_learned_cycle_goes_when_the_config_rules_it_out():
    nlp = blank("swap", acyclic=None, jackknife=0)
    data = examples(nlp)
    data[0].reference[1]._.sem_heads += [(data[0].reference[0], "back")]
    assert ("Le", "back") in [
        (h.text, x) for h, x in train(nlp, data)("Le chat dort.")[1]._.sem_heads
    ]
    acyclic = blank("swap").from_bytes(nlp.to_bytes())
    assert len(acyclic("Le chat dort.")._.graph.topological_order()) == 4


@pytest.mark.parametrize("source, layer", [("biaffine", "tree"), ("semantic", "graph")])
def test_auxiliary_arcs_are_features(source, layer):
    # These templates see nothing else, so the parser can only learn by copying the other layer.
    nlp = blank("swap", auxiliary=layer, templates=["bias"], label_templates=["bias"], bootstrap=0)
    nlp.add_pipe("it", "earlier", source=trained(source), before="it")
    data = examples(nlp)
    with nlp.select_pipes(disable="earlier"):
        train(nlp, data, epochs=30)
    nlp.get_pipe("earlier").name = "it"
    assert nlp.evaluate(data)["sem_uf"] > 0.9
    with pytest.raises(DepgenError, match=f"auxiliary {layer}"):
        nlp("Le chat dort.", disable=["earlier"])
