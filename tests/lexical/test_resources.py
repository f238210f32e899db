import json
import lzma
import shutil
import warnings
from itertools import product

import numpy
import pytest
import spacy
from spacy.tokens import Doc
from spacy.vocab import Vocab

from pipelines import TREEBANK
from spacy_depgen import formats
from spacy_depgen.lexical import Lexicon
from spacy_depgen.lexical.lookup import Lookup
from spacy_depgen.lexical.numbering import number_words
from spacy_depgen.lexical.skipgram import NumberedText, Settings
from spacy_depgen.lexical.wordnet import IDENTICAL, WordNet, read_senses
from spacy_depgen.text.words import Words


def test_only_structured_vectors_tell_left_from_right():
    # The l words come before x and the r words after it, so their unordered contexts are equal.
    nlp, generator = spacy.blank("xx"), numpy.random.default_rng(0)
    lines = [
        generator.choice(["l{} x", "x r{}", "y a{}"]).format(generator.integers(3))
        for _ in range(6000)
    ]
    text = NumberedText([number_words(list(nlp.pipe(lines)))])

    def similarities(structured):
        found = text.train(Settings(structured, window=1, width=16, subsample=0)).thesaurus()
        return dict(found.get("l0")[""])

    plain, structured = similarities(False), similarities(True)
    assert min(plain["l1"], plain["r0"], structured["l1"]) > 0.95
    assert max(plain.get("a0", 0), structured.get("r0", 0)) < 0.8


def test_from_text_to_a_thesaurus_and_its_settings(depgen, tmp_path):
    pairs = [
        *product(["chat", "chien"], ["mange", "dort"]),
        *product(["train", "bus"], ["part", "arrive"]),
    ]
    (tmp_path / "text.xz").write_bytes(
        lzma.compress("".join(f"Le {a} {b}.\n" for a, b in pairs * 4).encode())
    )
    depgen(
        "lexicon",
        "thesaurus",
        "fr",
        tmp_path / "text.xz",
        "--min-count",
        2,
        "-o",
        tmp_path / "thesaurus",
    )
    printed = depgen("lexicon", "neighbors", tmp_path / "thesaurus", "train").split()
    assert printed[:2] + printed[3:] == ["train", "NOUN", "bus"]
    depgen("lexicon", "build", "PKNL", tmp_path / "thesaurus", "-o", tmp_path / "pknl")
    assert Lexicon.from_disk(tmp_path / "pknl").get("train") == {
        "NOUN": [("train", 0.5), ("bus", 0.5)]
    }
    depgen("lexicon", "build", "rc", tmp_path / "thesaurus", "--z", 0.5, "-o", tmp_path / "rc")
    assert Lexicon.from_disk(tmp_path / "rc").get("bus") == Lexicon.from_disk(tmp_path / "rc").get(
        "train"
    )
    assert "needs a thesaurus" in depgen(
        "lexicon", "build", "rc", tmp_path / "rc", "-o", tmp_path / "x", fails=True
    )
    assert "not in" in depgen("lexicon", "neighbors", tmp_path / "rc", "licorne", fails=True)
    assert "not saved by" in depgen("lexicon", "neighbors", TREEBANK, "chat", fails=True)


def test_vectors_are_a_spacy_pipeline_and_a_source(depgen, tmp_path):
    depgen(
        "lexicon",
        "vectors",
        "fr",
        TREEBANK,
        "--lemmas",
        "--pos",
        "--min-count",
        2,
        "-o",
        tmp_path / "vectors",
    )
    assert spacy.load(tmp_path / "vectors").vocab["chat/NOUN"].vector.shape == (64,)
    assert spacy.load(tmp_path / "vectors").vocab.has_vector("le/DET")
    depgen("lexicon", "nearest", tmp_path / "vectors", "-o", tmp_path / "nearest")
    tags = {word.lemma: word.upos for sentence in formats.read(TREEBANK) for word in sentence.words}
    nouns = [
        entry
        for (_, tag), entry in Lexicon.from_disk(tmp_path / "nearest").items()
        if tag == "NOUN"
    ]
    assert {tags[word] for entry in nouns for word, _ in entry} == {"NOUN"}
    options = ["--vectors", tmp_path / "vectors", "--training.max_epochs", 1]
    depgen("train", "biaffine", TREEBANK, "--lang", "fr", "--output", tmp_path / "model", *options)
    assert spacy.load(tmp_path / "model")("Le chat dort.").has_annotation("DEP")


ROWS = {"a": (1, 0), "b": (3, 4), "c": (0, 2)}
WORD2VEC = {
    "text.vec": b"3 2\na 1 0\nb 3 4 \nc 0 2\n",
    "glove.txt": b"a 1 0\r\nb 3 4\r\nc 0 2",
    "binary.bin": b"3 2\n"
    + b"".join(
        k.encode() + b" " + numpy.array(v, "<f4").tobytes() + b"\n" for k, v in ROWS.items()
    ),
}


@pytest.mark.parametrize("name", WORD2VEC)
def test_word2vec_files_are_a_source(name, depgen, tmp_path):
    (tmp_path / name).write_bytes(WORD2VEC[name])
    depgen("lexicon", "nearest", tmp_path / name, "-o", tmp_path / "out")
    assert depgen("lexicon", "neighbors", tmp_path / "out", "b") == "b\n  0.800  c\n  0.600  a\n"
    (tmp_path / name).write_bytes(WORD2VEC[name][:-3])
    assert name in depgen("lexicon", "nearest", tmp_path / name, "-o", tmp_path / "out", fails=True)


def test_jiang_conrath_agrees_with_nltk(data, tmp_path, monkeypatch):
    import nltk
    from nltk.corpus.reader import wordnet

    if not (data / "wordnet").exists():
        pytest.skip("needs WordNet under wordnet/")
    folder = shutil.copytree(data / "wordnet/wordnet-3.0", tmp_path / "corpora/wordnet")
    monkeypatch.setattr(nltk.data, "path", [str(tmp_path)])
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        theirs = wordnet.WordNetCorpusReader(str(folder), None)
    information, ours = (
        wordnet.WordNetICCorpusReader(str(folder), "ic-bnc.dat").ic("ic-bnc.dat"),
        WordNet(folder),
    )
    senses = read_senses(data / "wordnet/wn-data-fra.tab", ours)
    for tag, words in (("NOUN", ["avocat", "juge", "Paris"]), ("VERB", ["manger", "boire"])):
        synsets = [synset for word in words for synset in senses[word, tag]]
        for a, b in product(synsets, repeat=2):
            first, second = (theirs.synset_from_pos_and_offset(s[-1], int(s[:8])) for s in (a, b))
            expected = min(first.jcn_similarity(second, information), IDENTICAL)
            # NLTK gives a synset that its corpus lacks a huge information content.
            assert ours.similarity(a, b) == pytest.approx(
                expected, abs=1e-9
            ) or not ours._content.get(a)


def test_compare_approximates_the_exact_permutation_test(depgen, tmp_path):
    wrong = {"a": [2, 0, 1, 3, 1, 0, 2, 1], "b": [0, 1, 0, 0, 1, 0, 1, 0]}
    formats.write(list(formats.read(TREEBANK))[:8], tmp_path / "gold")
    for name, counts in wrong.items():
        sentences = list(formats.read(tmp_path / "gold"))
        for sentence, count in zip(sentences, counts, strict=True):
            for i, word in enumerate(sentence.words):
                word.deprel, word.deps = "wrong" if i < count else word.deprel, "_"
        formats.write(sentences, tmp_path / name)
    gaps = numpy.subtract(*wrong.values())
    exact = numpy.mean([abs(gaps @ signs) >= gaps.sum() for signs in product((1, -1), repeat=8)])
    found = json.loads(
        depgen("compare", tmp_path / "gold", tmp_path / "a", tmp_path / "b", "--json")
    )
    assert found["p"] == pytest.approx(exact, abs=0.015) and found["measure"] == "las"
    assert found["difference"] == pytest.approx(
        100 * gaps.sum() / sum(len(s.words) for s in sentences)
    )
    assert "LF 100.00 → 100.00, difference +0.00, p = 1.0000" in depgen(
        "compare", TREEBANK, TREEBANK, TREEBANK
    )


def test_a_lexicon_made_in_python_matches_its_tags_whole_class():
    lexicon = Lexicon({("le", "DET"): [("un", 1.0)]})
    doc = Doc(Vocab(), words=["le", "le", "le"], pos=["DET", "PRON", "NOUN"], lemmas=["le"] * 3)
    types, _, _, entries = Lookup(lexicon, "lemma").find(Words.from_docs([doc]))
    assert entries[types].tolist() == [0, 0, -1]
