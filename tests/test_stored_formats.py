"""What users have stored must open in every later release.

tests/stored/ holds files as each format version wrote them. Never regenerate one: add the files of
a new version beside them, with `python tests/test_stored_formats.py`.
"""

import json
from pathlib import Path

import pytest
from pipelines import TREEBANK, VARIANTS, analysis, blank, train, trained
from spacy.tokens import DocBin
from spacy.vocab import Vocab

from spacy_depgen import formats, storage
from spacy_depgen.lexical import Lexicon

STORED = Path(__file__).parent / "stored"
TEXT = "Le chien du boulanger mange des biscuits. Paul chante et danse."
ENTRIES = {("chat", "NOUN"): [("chien", 0.75), ("enfant", 0.25)]}
FUSION = {"lexical": "transform", "learning": {"cutoff": 2}}
PIPELINES = {
    **{name: (name, {}) for name in ("biaffine", "tagger", "arc-eager", "semantic", "swap")},
    "fusion": ("graph2", FUSION),
}

pytestmark = pytest.mark.parametrize(
    "folder", sorted(STORED.glob("v*")), ids=lambda path: path.name
)


def as_json(doc):
    return json.loads(json.dumps(analysis(doc)))


def test_every_factory_is_covered(folder):
    covered = {VARIANTS[variant][0] for variant, _ in PIPELINES.values()}
    assert covered == {factory for factory, _ in VARIANTS.values()}
    assert (STORED / f"v{storage.FORMAT_VERSION}").is_dir()


@pytest.mark.parametrize("name", PIPELINES)
def test_components(folder, name):
    variant, settings = PIPELINES[name]
    nlp = blank(variant, **settings)
    for component, pipe in nlp.pipeline:
        pipe.from_bytes((folder / f"{name if component == 'it' else 'tagger'}.depgen").read_bytes())
    assert as_json(nlp(TEXT)) == json.loads((folder / "parses.json").read_text())[name]


def test_lexicon(folder):
    assert dict(Lexicon.from_disk(folder / "thesaurus.lex").items()) == ENTRIES


def test_docs_with_graphs_and_words(folder):
    graph, tree = DocBin(store_user_data=True).from_disk(folder / "docs.spacy").get_docs(Vocab())
    assert formats.from_doc(graph)[0].graph() == list(formats.read(TREEBANK))[6].graph()
    assert [word.form for word in formats.from_doc(tree)[0].words][2:4] == ["de", "le"]
    assert 0 < tree[0]._.head_prob <= 1


def write(folder):
    folder.mkdir(parents=True)
    Lexicon(ENTRIES, similarities=True).to_disk(folder / "thesaurus.lex")
    parses = {}
    for name, (variant, settings) in PIPELINES.items():
        nlp = blank(variant, **settings)
        if settings:
            nlp.config["initialize"]["components"] = {
                "it": {"lexicon": str(folder / "thesaurus.lex")}
            }
        parses[name] = as_json(train(nlp)(TEXT))
        (folder / f"{name}.depgen").write_bytes(nlp.get_pipe("it").to_bytes())
    (folder / "parses.json").write_text(json.dumps(parses) + "\n")
    docs = formats.to_doc(list(formats.read(TREEBANK))[6], Vocab()), trained("biaffine")(TEXT)
    DocBin(docs=docs, store_user_data=True).to_disk(folder / "docs.spacy")


if __name__ == "__main__":
    write(STORED / f"v{storage.FORMAT_VERSION}")
