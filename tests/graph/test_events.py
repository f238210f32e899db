"""Roles on Docs and in files."""

import pickle

import pytest
import spacy
from spacy.tokens import Doc, DocBin
from spacy.vocab import Vocab

import spacy_depgen
from pipelines import ROLES
from spacy_depgen import DepgenError, formats
from spacy_depgen.graph import StaleGraphError
from spacy_depgen.scoring.roles import score_roles

SENTENCES = list(formats.read(ROLES))
BUYING = "[buy(agent='The bank', negation='not', patient='the firm')]"


@pytest.fixture
def doc():
    return formats.to_doc(SENTENCES[2], Vocab())


def test_an_event(doc):
    (event,) = doc._.events
    assert (event.predicate.text, event.sense, event.negated) == ("buy", "buy.01", True)
    assert [span.text for span in event["patient"]] == ["the firm"] and event["time"] == []
    assert [(x.dependent.text, x.label) for x in doc._.roles][0] == ("bank", "ARG0")
    with pytest.raises(DepgenError, match="no role 'victim'"):
        event["victim"]


@pytest.mark.parametrize(
    "moved",
    [
        Doc.copy,
        lambda doc: pickle.loads(pickle.dumps(doc)),
        lambda doc: Doc(Vocab()).from_bytes(doc.to_bytes()),
        lambda doc: next(DocBin(docs=[doc], store_user_data=True).get_docs(Vocab())),
        lambda doc: Doc.from_docs([formats.to_doc(SENTENCES[0], doc.vocab), doc])[7:],
        lambda doc: doc[:7].as_doc(copy_user_data=True),
    ],
)
def test_roles_go_wherever_the_doc_goes(moved, doc):
    assert repr(moved(doc)._.events) == BUYING


def test_merging_carries_roles_and_graphs_along(doc):
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[:2])
        retokenizer.merge(doc[5:7])
    assert repr(doc._.events) == BUYING
    assert doc[0]._.sem_heads == [(doc[3], "nsubj")] and doc[0]._.sem_children == []
    assert [token.text for token, _ in doc[3]._.sem_children][3] == "the firm"
    assert "The bank" in str(spacy_depgen.draw(doc))
    doc[0]._.sem_heads = [(doc[4], "other")]
    assert doc[4]._.sem_children == [(doc[0], "other")]


def test_a_split_token_cannot_be_followed(doc):
    with doc.retokenize() as retokenizer:
        retokenizer.split(doc[1], ["ba", "nk"], [(doc[1], 1), doc[4]])
    with pytest.raises(StaleGraphError, match="split"):
        list(doc._.graph)


def test_files_keep_the_roles(tmp_path):
    formats.write(SENTENCES, tmp_path / "copy", "conllup")
    assert (tmp_path / "copy").read_bytes() == ROLES.read_bytes()
    formats.write(SENTENCES, tmp_path / "old", "conll2009")
    for old, own in zip(formats.read(tmp_path / "old"), SENTENCES, strict=True):
        heads = (
            [(*x[:2], [a[:2] for a in x.arguments]) for x in s.propositions()] for s in (old, own)
        )
        assert next(heads) == next(heads)


def test_scores_count_heads_spans_and_senses():
    damaged = list(formats.read(ROLES))
    ((predicate, _, (agent, *rest), _),) = damaged[0].propositions()
    wrong = SENTENCES[0].propositions()[0]._replace(sense="give.02")
    damaged[0].set_propositions([wrong._replace(arguments=(agent._replace(first=2), *rest[:1]))])
    found = score_roles(SENTENCES, damaged)
    assert found["roles_f"] == pytest.approx(100 * 2 * 16 / 33)
    assert found["spans_f"] == pytest.approx(100 * 2 * 15 / 33)
    assert found["senses"] == pytest.approx(100 * 6 / 7) and predicate == 3


def test_roles_are_drawn_as_labelled_spans(doc):
    picture = spacy_depgen.draw(doc, layer="roles")
    assert str(picture) == "[agent: The bank] did [negation: not] *buy* [patient: the firm]."
    assert ">The bank</text>" in picture.svg() and ">agent</text>" in picture.svg()
    assert str(picture) in str(spacy_depgen.draw(doc))


def test_spacy_explains_a_role_and_its_label():
    assert "time" in spacy.explain("ARGM-TMP") and "gets" in spacy.explain("recipient")
