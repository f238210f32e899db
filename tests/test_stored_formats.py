"""What users have stored must open in every later release.

tests/stored/ holds files as each format version wrote them. Never regenerate one: add the files of
a new version beside them, with `python tests/test_stored_formats.py`.
"""

import json
import zlib
from pathlib import Path

import pytest
import spacy
import srsly
from spacy.tokens import DocBin
from spacy.vocab import Vocab

import spacy_depgen
from pipelines import (
    HEADS,
    NETWORK,
    TREEBANK,
    VARIANTS,
    analysis,
    blank,
    examples,
    train,
    trained,
    trained_roles,
    with_heads,
)
from spacy_depgen import constrain, formats, storage
from spacy_depgen.facts.references.registry import shipped_path
from spacy_depgen.lexical import Lexicon

STORED = Path(__file__).parent / "stored"
TEXT = "Le chien du boulanger mange des biscuits. Paul chante et danse."
ROLES_TEXT = "The jury gave Ann a prize."
OLD_TEXT = "« Dis-lui. » Il parle des 10 000 élèves du week-end au maire, qui achète des pommes."
SHIPPED = Path(spacy_depgen.__file__).parent / "pipelines"
PIPELINE_FILES = [*SHIPPED.rglob("*.depgen"), *SHIPPED.glob("*/tokenizer")]
ENTRIES = {("chat", "NOUN"): [("chien", 0.75), ("enfant", 0.25)]}
BY_FORM = {"chien": [("noun", 0.5), ("pet", 0.5)], "chat": [("noun", 0.5), ("pet", 0.5)]}
FUSION = {"lexical": "transform", "learning": {"cutoff": 2}}


def with_vectors(path):
    vectors = {"@architectures": "depgen.StoredVectors.v1", "width": 32, "path": path}
    tok2vec = {**NETWORK["tok2vec"], "embed": {"width": 32, "vectors": vectors}}
    return {"model": {**NETWORK, "tok2vec": tok2vec, "decoder_width": 16}}


PIPELINES = {
    "stackptr": ("stackptr", with_vectors(None)),  # calibrated, too
    **{name: (name, {}) for name in ("biaffine", "tagger", "arc-eager", "semantic", "swap")},
    "fusion": ("graph2", FUSION),
    "relabelled": ("semantic", {"linear_weight": 3.0}),
    "joint": ("joint", {}),
    "heads": ("heads", {}),
    "classes": ("tagger", {}),
}
FOLDERS = sorted(STORED.glob("v*"))
each_version = pytest.mark.parametrize("folder", FOLDERS, ids=lambda path: path.name)


def as_json(doc):
    return json.loads(json.dumps(analysis(doc)))


def pipeline(name, **more):
    variant, settings = PIPELINES[name]
    nlp = blank(variant, **settings | more)
    if name == "relabelled":
        nlp.add_pipe("depgen_tagger", "tagger", first=True)
    return nlp


def test_every_registered_factory_has_a_file_of_the_present_version():
    stored = json.loads((STORED / f"v{storage.FORMAT_VERSION}" / "parses.json").read_text())
    registered = {name for name in spacy.blank("xx").factory_names if name.startswith("depgen_")}
    # The model of pronouns has a test of its own.
    assert {VARIANTS[PIPELINES[name][0]][0] for name in stored} | {
        "depgen_references"
    } == registered


def test_every_stored_class_is_in_some_file():
    files = [*STORED.rglob("*.depgen"), *STORED.rglob("*.lex"), *PIPELINE_FILES]
    contents = [zlib.decompress(path.read_bytes()[8:]) for path in files]
    names = {name: srsly.msgpack_dumps({"@object": name})[1:] for name in storage._classes}
    assert not [name for name, mark in names.items() if not any(mark in x for x in contents)]


def test_the_first_releases_french_pipeline():
    folder = STORED / "v1"
    nlp = spacy_depgen.load(folder / "fr")
    assert as_json(nlp(OLD_TEXT)) == json.loads((folder / "fr.json").read_text())
    assert nlp.resume_training().learn_rate > 0


@pytest.mark.parametrize(
    "folder, name",
    [(x, name) for x in FOLDERS for name in json.loads((x / "parses.json").read_text())],
    ids=lambda value: getattr(value, "name", value),
)
def test_components(folder, name):
    nlp = pipeline(name)
    for component, pipe in nlp.pipeline:
        pipe.from_bytes((folder / f"{name if component == 'it' else 'tagger'}.depgen").read_bytes())
    assert as_json(nlp(TEXT)) == json.loads((folder / "parses.json").read_text())[name]


@each_version
def test_calibration(folder):
    parser = blank("stackptr", **with_vectors(None)).get_pipe("it")
    assert parser.from_bytes((folder / "stackptr.depgen").read_bytes()).calibration is not None


@each_version
def test_constraints(folder):
    (doc,) = DocBin(store_user_data=True).from_disk(folder / "constrained.spacy").get_docs(Vocab())
    word = trained("biaffine")(doc)[0]
    assert (word.head.i, word.dep_) == (4, "obj")


@each_version
def test_lexicon(folder):
    assert dict(Lexicon.from_disk(folder / "thesaurus.lex").items()) == ENTRIES


@each_version
def test_docs_with_graphs_and_words(folder):
    graph, tree = DocBin(store_user_data=True).from_disk(folder / "docs.spacy").get_docs(Vocab())
    assert formats.from_doc(graph)[0].graph() == list(formats.read(TREEBANK))[6].graph()
    assert [word.form for word in formats.from_doc(tree)[0].words][2:4] == ["de", "le"]
    assert 0 < tree[0]._.head_prob <= 1 and 0 < next(tree.sents)._.tree_prob <= 1


def test_the_model_of_pronouns():
    nlp = spacy_depgen.load("en")
    nlp.get_pipe("references").from_bytes((STORED / "v4" / "references.depgen").read_bytes())
    assert nlp("Maria Lopez founded the firm. She sold it.")[6]._.referent.text == "Maria Lopez"


@pytest.mark.parametrize("folder", FOLDERS[2:], ids=lambda path: path.name)
def test_roles_and_their_heads(folder):
    parser = with_heads(*HEADS)
    parser.get_pipe("it").from_bytes((folder / "roles.depgen").read_bytes())
    (stored,) = DocBin(store_user_data=True).from_disk(folder / "roles.spacy").get_docs(Vocab())
    for doc in (stored, parser(ROLES_TEXT)):
        assert repr(doc._.events) == "[gave(agent='The jury', other='Ann', patient='a prize')]"


def write(folder):
    folder.mkdir(parents=True)
    Lexicon(ENTRIES, similarities=True).to_disk(folder / "thesaurus.lex")
    Lexicon(BY_FORM, by_form=True).to_disk(folder / "classes.lex")
    (folder / "roles.depgen").write_bytes(trained_roles().get_pipe("it").to_bytes())
    DocBin(docs=[trained_roles()(ROLES_TEXT)], store_user_data=True).to_disk(folder / "roles.spacy")
    (folder / "references.depgen").write_bytes(shipped_path("en").read_bytes())
    parses = {}
    for name in PIPELINES:
        settings = {}
        if name == "stackptr":
            (folder / "vectors.txt").write_text("chien 1 0 2\nchat 1 1 2\nmange 0 3 1\n")
            settings = with_vectors(str(folder / "vectors.txt"))
        nlp = pipeline(name, **settings)
        if name in ("fusion", "classes"):
            lexicon = folder / ("thesaurus.lex" if name == "fusion" else "classes.lex")
            nlp.config["initialize"]["components"] = {"it": {"lexicon": str(lexicon)}}
        parses[name] = as_json(train(nlp)(TEXT))
        if name == "stackptr":
            nlp.get_pipe("it").calibrate(examples(nlp))
            (folder / "vectors.txt").unlink()
        (folder / f"{name}.depgen").write_bytes(nlp.get_pipe("it").to_bytes())
    (folder / "parses.json").write_text(json.dumps(parses) + "\n")
    docs = formats.to_doc(list(formats.read(TREEBANK))[6], Vocab()), trained("biaffine")(TEXT)
    DocBin(docs=docs, store_user_data=True).to_disk(folder / "docs.spacy")
    constrain(doc := trained("biaffine").make_doc(TEXT), heads={0: 4}, labels={0: "obj"})
    DocBin(docs=[doc], store_user_data=True).to_disk(folder / "constrained.spacy")


if __name__ == "__main__":
    write(STORED / f"v{storage.FORMAT_VERSION}")
