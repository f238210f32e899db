"""Sentences that are cut out of a Doc and joined again keep their own annotation."""

from itertools import permutations

import pytest
from spacy.tokens import Doc, DocBin

import spacy_depgen
from spacy_depgen import formats

pytestmark = pytest.mark.usefixtures("frozen")

TEXTS = {
    "en": "The dog barked. The cat howled. Nothing happened at all. Maria sold her house in May.",
    "fr": "Il parle du chat. Il parle au juge. Marie vend des pommes au marché.",
    "zh": "他去了图书馆。她买了书。老师喜欢这家电影院。",
}


def reading(tokens):
    events = [
        (x.predicate.text, [(a.role, a.span.text) for a in x.arguments]) for x in tokens._.events
    ]
    arcs = [(x.head and x.head.text, x.label, x.dependent.text) for x in tokens._.graph or ()]
    return events, arcs, repr(tokens._.facts), tokens._.tree_prob


@pytest.mark.parametrize("lang", TEXTS)
def test_any_two_in_any_order(lang):
    doc = spacy_depgen.load(lang)(TEXTS[lang])
    for pair in permutations(doc.sents, 2):
        joined = Doc.from_docs([x.as_doc(copy_user_data=True) for x in pair])
        (stored,) = DocBin(docs=[joined], store_user_data=True).get_docs(doc.vocab)
        for own in (joined, stored, Doc(doc.vocab).from_bytes(joined.to_bytes())):
            assert list(map(reading, own.sents)) == list(map(reading, pair))
        words = [[word.form for word in x.words] for x in formats.from_doc(joined)]
        assert words == [
            [w.form for w in formats.from_doc(x.as_doc(copy_user_data=True))[0].words] for x in pair
        ]


def test_reading_follows_a_second_parse_and_a_programs_own_values():
    nlp = spacy_depgen.load("en")
    doc = nlp("The dog barked.")
    first = reading(doc[:])
    doc.user_data["mine"] = 1
    assert reading(nlp(doc)[:]) == first and doc.user_data["mine"] == 1
    doc.user_data.clear()
    assert not doc._.events and not doc._.graph
