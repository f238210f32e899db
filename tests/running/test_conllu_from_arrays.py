"""`depgen parse` writes trees and graphs without annotating a Doc. It must write the same."""

import random

import pytest

import spacy_depgen
from pipelines import TEXT
from spacy_depgen.formats import from_doc
from spacy_depgen.formats.treebank import render
from spacy_depgen.running.parsing import Settings
from spacy_depgen.running.rendering import render_batch

PIECES = [
    *"Il doit au aux des du lit 10 000 1 250,50 € . ! , « » l'eau dit-il week-end POS".split(),
    *"don't Ann's cannot 😀 \u200b e\u0301te\u0301 DES Au 我们 _".split(),
]
GAPS = [" "] * 8 + ["", "", "  ", "\n", "\t", "\n\n", "\xa0"]


def texts():
    generator = random.Random(0)
    yield from ["", " ", f"  {TEXT} Au\tlit 😀 ! \u200b\n\n« Il doit 10 000 € aux enfants. »\n"]
    for size in range(150):
        chosen = generator.choices(PIECES, k=size % 20)
        yield "".join(piece + generator.choice(GAPS) for piece in chosen)


@pytest.mark.parametrize("name", ["fr", "zh", "en", "fr-deep"])
def test_it_is_what_the_docs_give(name, monkeypatch):
    nlp = spacy_depgen.load(name)
    docs = list(nlp.pipe(texts()))
    monkeypatch.delattr("spacy_depgen.running.parsing.parse_items")  # the way through Docs
    sentences = [sentence for doc in docs for sentence in from_doc(doc)]
    for sentence in sentences:
        sentence.set_propositions(None)  # for which CoNLL-U has no place
        sentence.set_names(None)
    words, written = render_batch(nlp, list(texts()), Settings(), "conllu")
    assert written == [render(sentence, "conllu") for sentence in sentences]
    assert words == sum(len(sentence.words) for sentence in sentences)


def test_names_are_written_where_they_have_a_place_or_were_given():
    nlp, text = spacy_depgen.load("en"), "Ann Lee left Paris."
    (named,), (unnamed,) = from_doc(nlp(text)), from_doc(nlp(text))
    named.set_names([])
    unnamed.set_names(None)

    def written(item, format):
        return render_batch(nlp, [item], Settings(confidence=True), format)[1][0]

    assert "NER" not in written(text, "conllu") + written(unnamed, "conllu")
    assert "NER=B-PER" in written(named, "conllu")
    assert "\tB-PER\n" in written(text, "conllup") and "B-LOC" in written(unnamed, "iob")
