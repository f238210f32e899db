"""Facts follow from the annotation, wherever a Doc comes from."""

import pickle

import pytest
import spacy
from spacy.tokens import Doc, DocBin
from spacy.vocab import Vocab

import spacy_depgen
from pipelines import shipped
from spacy_depgen import DepgenError
from spacy_depgen.running.extraction import plain_events

ROLES = ("agent", "patient", "recipient", "time", "place")
TEXT = (
    "Sony said that the old bank did not sell the unit to the city in May. "
    "If the mayor signs the deal, the port will be closed by the council. "
    "The jury and the judge failed to read the report."
)


def described(tokens):
    return [
        (x.relation, x.negated, x.modality, x.source and x.source.span.text)
        + tuple([y.span.text for y in x[role]] for role in ROLES)
        for x in tokens._.facts
    ]


def annotated(lang, rows):
    """Each row is form/lemma/UPOS/head/label, and may end in /features. Heads count from 1."""
    cells = [(row + "/").split("/")[:6] for row in rows.split()]
    words, lemmas, tags, heads, labels, features = map(list, zip(*cells, strict=True))
    heads = [int(head) - 1 if int(head) else i for i, head in enumerate(heads)]
    columns = {"lemmas": lemmas, "pos": tags, "heads": heads, "deps": labels, "morphs": features}
    return Doc(spacy.blank(lang).vocab, words, **columns)


def test_a_fact_inside_another():
    doc = annotated(
        "en",
        """Sony/Sony/PROPN/2/nsubj denied/deny/VERB/0/ROOT/VerbForm=Fin that/that/SCONJ/5/mark
        banks/bank/NOUN/5/nsubj called/call/VERB/2/ccomp/VerbForm=Fin off/off/ADP/5/compound:prt
        talks/talk/NOUN/5/obj and/and/CCONJ/9/cc votes/vote/NOUN/7/conj""",
    )
    denying, calling = doc._.facts
    assert denying.asserted and denying.parent is None and denying.event is None
    assert (calling.relation, calling.negated, calling.asserted) == ("call off", True, False)
    assert (calling.source.head.text, calling.parent) == ("Sony", denying)
    assert [x.name for x in calling["patient"]] == ["talk", "vote"]
    assert doc[3:]._.facts == [calling] and doc[:0]._.facts == []
    with pytest.raises(DepgenError, match="no role 'victim'"):
        calling["victim"]


@pytest.mark.parametrize("noun, modality", [("train", "actual"), ("mesure", "possible")])
def test_a_copula_with_a_listed_phrase_is_an_auxiliary(noun, modality):
    doc = annotated(
        "fr",
        f"""Anne/Anne/PROPN/4/nsubj est/être/AUX/4/cop/VerbForm=Fin en/en/ADP/4/case
        {noun}/{noun}/NOUN/0/ROOT de/de/ADP/6/mark partir/partir/VERB/4/acl/VerbForm=Inf""",
    )
    assert described(doc) == [("partir", False, modality, None, ["Anne"], [], [], [], [])]


@pytest.mark.parametrize("auxiliary, role", [("aux:tense", "agent"), ("aux:pass", "patient")])
def test_participles_that_share_an_auxiliary_share_its_voice(auxiliary, role):
    doc = annotated(
        "fr",
        f"""Léa/Léa/PROPN/3/nsubj a/avoir/AUX/3/{auxiliary} vu/voir/VERB/0/ROOT/VerbForm=Part
        et/et/CCONJ/5/cc salué/saluer/VERB/3/conj/VerbForm=Part|Voice=Pass""",
    )
    assert [[x.name for x in fact[role]] for fact in doc._.facts] == [["Léa"], ["Léa"]]


def test_a_language_without_word_lists_has_facts():
    doc = annotated(
        "de",
        """Anna/Anna/PROPN/2/nsubj kauft/kaufen/VERB/0/ROOT Brot/Brot/NOUN/2/obj
        nicht/nicht/PART/2/advmod/Polarity=Neg""",
    )
    assert repr(doc._.facts) == "[kaufen(agent=[Anna], patient=[Brot], negated)]"
    assert 0 < doc._.facts[0].prob < 1


def test_a_doc_without_a_tree_has_none():
    assert spacy.blank("en")("Ann left.")._.facts == shipped("en")("")._.facts == []


def test_facts_follow_a_corrected_tree():
    doc = annotated("en", "Dogs/dog/NOUN/2/nsubj chase/chase/VERB/0/ROOT cats/cat/NOUN/2/obj")
    assert doc._.facts[0]["agent"][0].name == "dog"
    doc[0].dep_, doc[2].dep_ = "obj", "nsubj"
    assert doc._.facts[0]["agent"][0].name == doc[:]._.facts[0]["agent"][0].name == "cat"


def in_a_host(labels):
    nlp = pytest.importorskip("en_core_web_sm").load(exclude=["ner"])
    nlp.replace_pipe("parser", "depgen", config={"labels": labels})
    return nlp(TEXT)


def through_a_docbin(doc):
    stored = DocBin(docs=[doc], store_user_data=True).to_bytes()
    return next(DocBin(store_user_data=True).from_bytes(stored).get_docs(Vocab()))


def with_merged_chunks():
    doc = shipped("en")(TEXT)
    with doc.retokenize() as retokenizer:
        for chunk in doc.noun_chunks:
            retokenizer.merge(chunk)
    return doc


WAYS = {
    "spacy labels": lambda: spacy_depgen.load("en", labels="spacy")(TEXT),
    "stored spacy labels": lambda: through_a_docbin(spacy_depgen.load("en", labels="spacy")(TEXT)),
    "host": lambda: in_a_host("ud"),
    "host with spacy labels": lambda: in_a_host("spacy"),
    "docbin": lambda: through_a_docbin(shipped("en")(TEXT)),
    "pickle": lambda: pickle.loads(pickle.dumps(shipped("en")(TEXT))),
    "merged": with_merged_chunks,
}


@pytest.mark.parametrize("way", WAYS)
def test_facts_are_the_same(way):
    wanted = described(shipped("en")(TEXT))
    assert len(wanted) >= 5 and described(WAYS[way]()) == wanted


def test_merging_tokens_under_spacys_labels_keeps_the_facts():
    doc = spacy_depgen.load("en", labels="spacy")(TEXT)
    wanted = described(doc)
    with doc.retokenize() as retokenizer:
        for chunk in doc.noun_chunks:
            retokenizer.merge(chunk)
    assert described(doc) == wanted


@pytest.mark.parametrize(
    "name, text, longer",
    [
        ("en", "The bank sold the farm.", "The bank sold the farm in Ohio on Monday."),
        ("fr", "Le conseil a voté le budget.", "Le conseil a voté le budget hier à Lyon."),
        pytest.param(
            *("fr", "La banque a vendu la ferme.", "La banque a vendu la ferme lundi à Lyon."),
            marks=pytest.mark.xfail(reason="the parser loses the patient of the longer one"),
        ),
        ("zh", "银行出售了农场。", "银行昨天在北京出售了农场。"),
    ],
)
def test_a_time_and_a_place_leave_the_probability_high(name, text, longer):
    plain, placed = (shipped(name)(x)._.facts[-1].prob for x in (text, longer))
    assert placed >= plain - 0.02


@pytest.mark.parametrize(
    "name, text, negated",
    [
        ("en", "Maria not only sold the house but also bought a farm.", False),
        ("en", "The firm no longer sells cars.", True),
        ("fr", "Il ne mange que du pain.", False),
        ("fr", "Ce médicament ne doit pas être utilisé.", True),
        ("zh", "他不得不离开北京。", False),
        ("zh", "她不去北京。", True),
    ],
)
def test_an_event_and_its_row_are_negated_as_their_fact_is(name, text, negated):
    doc = shipped(name)(text)
    fact = doc._.facts[-1]
    assert fact.negated == fact.event.negated == negated
    assert [x.negated for x in plain_events(doc)] == [x.negated for x in doc._.events]


def test_a_picture_gives_the_status_in_words(depgen):
    text = "Sony said that it will not sell the unit."
    shown = str(spacy_depgen.draw(shipped("en")(text), layer="facts"))
    assert "*sell* [patient: the unit]" in shown and "will not happen, according to Sony" in shown
    assert shown in depgen("show", "en", "-", input=text)
