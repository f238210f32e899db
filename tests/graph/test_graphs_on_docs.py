import pickle

import pytest
from spacy.tokens import Doc, DocBin
from spacy.vocab import Vocab

from spacy_depgen import DepgenError
from spacy_depgen.graph import StaleGraphError

ARCS = [(1, 0, "ARG1", 0.5), (3, 0, "ARG1", None), (None, 1, "root", 1.0), (1, 3, "ARG2", None)]


@pytest.fixture
def doc():
    doc = Doc(
        Vocab(),
        words=["Cats", "try", "to", "nap"],
        heads=[1, 1, 3, 1],
        deps=["a", "ROOT", "b", "c"],
    )
    doc._.graph = ARCS
    return doc


def arcs(tokens):
    return [
        (head and head.i, dependent.i, label, prob)
        for head, dependent, label, prob in tokens._.graph
    ]


def test_reading(doc):
    assert doc[0]._.sem_heads == [(doc[1], "ARG1"), (doc[3], "ARG1")]
    assert doc[1]._.sem_heads == [(None, "root")] and doc[2]._.sem_heads == []
    assert doc[1]._.sem_children == [(doc[0], "ARG1"), (doc[3], "ARG2")]
    assert doc._.graph.tops == [doc[1]] and arcs(doc) == ARCS
    order = [token.i for token in doc._.graph.topological_order()]
    assert [i for i in order if i != 2] == [1, 3, 0] and 2 in order
    network = doc._.graph.to_networkx()
    assert sorted(network.edges(data="label")) == [(1, 0, "ARG1"), (1, 3, "ARG2"), (3, 0, "ARG1")]
    assert network.nodes[1] == {"text": "try", "top": True}
    assert [token.head.i for token in doc] == [1, 1, 3, 1]


def test_a_span_has_the_arcs_within_it(doc):
    assert arcs(doc[1:]) == ARCS[2:]
    doc[2:]._.graph = [(1, 0, "mark")]
    assert (
        doc[3]._.sem_children == [(doc[0], "ARG1"), (doc[2], "mark")] and doc[3]._.sem_heads == []
    )


def test_setting_one_tokens_heads(doc):
    doc[0]._.sem_heads = [(doc[2], "x")]
    assert doc[2]._.sem_children == [(doc[0], "x")] and doc[1]._.sem_children == [(doc[3], "ARG2")]
    blank = Doc(doc.vocab, words=[t.text for t in doc])
    assert len(blank._.graph) == 0 and blank[0]._.sem_heads == []
    blank._.graph = doc._.graph
    assert arcs(blank) == arcs(doc)


def test_a_cycle_has_no_order(doc):
    doc[1]._.sem_heads = [(doc[0], "back")]
    with pytest.raises(DepgenError, match="cycle"):
        doc._.graph.topological_order()


@pytest.mark.parametrize("arc", [(9, 0, "x"), (0, 0, "x"), (1, 0), (1, 0, None), ("a", 0, "x")])
def test_a_bad_arc_changes_nothing(doc, arc):
    with pytest.raises(DepgenError):
        doc._.graph = [(1, 2, "fine"), arc]
    assert arcs(doc) == ARCS


def test_it_survives_storage(doc):
    stored = DocBin(docs=[doc], store_user_data=True).to_bytes()
    (unbinned,) = DocBin(store_user_data=True).from_bytes(stored).get_docs(Vocab())
    for copy in (
        unbinned,
        Doc(Vocab()).from_bytes(doc.to_bytes()),
        pickle.loads(pickle.dumps(doc)),
        doc.copy(),
    ):
        assert arcs(copy) == ARCS and len(copy[1]._.sem_children) == 2


def test_it_survives_joining_and_cutting(doc):
    joined = Doc.from_docs([doc, Doc(doc.vocab, words=["Well"]), doc])
    assert arcs(joined) == ARCS + [(h and h + 5, d + 5, x, p) for h, d, x, p in ARCS]
    tail = joined[6:].as_doc(copy_user_data=True)
    assert arcs(tail) == [(None, 0, "root", 1.0), (0, 2, "ARG2", None)]
    assert tail[0]._.sem_children == [(tail[2], "ARG2")]
    head = doc[:2].as_doc(copy_user_data=True)
    assert head[0]._.sem_heads == [(head[1], "ARG1")]


@pytest.mark.parametrize("start", range(3))
def test_a_merged_token_has_the_outer_arcs_of_its_parts(doc, start):
    def moved(token):
        return None if token is None else token.i - (token.i > start)

    wanted = {(moved(x.head), moved(x.dependent), x.label) for x in doc._.graph}
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[start : start + 2])
    found = {(x.head and x.head.i, x.dependent.i, x.label) for x in doc._.graph}
    assert found == {arc for arc in wanted if arc[0] != arc[1]}
    assert {(x.i, y.i, label) for x in doc for y, label in x._.sem_children} <= found


def test_splitting_is_never_silently_stale(doc):
    with doc.retokenize() as retokenizer:
        retokenizer.split(doc[3], ["n", "ap"], heads=[doc[1], doc[1]])
    with pytest.raises(StaleGraphError):
        arcs(doc)
    for token, name in ((doc[1], "sem_children"), (doc[0], "sem_heads"), (doc[4], "sem_heads")):
        with pytest.raises(StaleGraphError):
            token._.get(name)
