"""Adapting with no treebank."""

import random
import re
from itertools import product

import numpy
import pytest
import spacy

import spacy_depgen
from pipelines import copy_of, scrambled, shipped, trained
from spacy_depgen.adaptation import uncertainty
from spacy_depgen.adaptation.averaging import NEW_SHARES, average_into, save_average
from spacy_depgen.adaptation.new_terms import add_new_terms
from spacy_depgen.adaptation.new_words import add_new_words
from spacy_depgen.formats.corpus import read_part
from spacy_depgen.lexical.vectors import WordVectors
from spacy_depgen.running import labelling, parsing
from spacy_depgen.running.corpus import Corpus
from spacy_depgen.running.engine import Engine


def test_a_new_word_parses_as_its_neighbour_does(monkeypatch):
    monkeypatch.setattr("spacy_depgen.adaptation.new_words.NEIGHBOURS", 1)
    monkeypatch.setattr("spacy_depgen.adaptation.new_words.LENGTH", 1)
    parser = copy_of("biaffine").get_pipe("it")
    data = numpy.array([[1, 0, 0], [0, 1, 0], [0, 0, 1], [0.9, 0, 0]], "float32")
    found = add_new_words(parser, WordVectors(["chat", "dort", "le", "patient"], data))
    assert found.words == ["patient"] and found.neighbours[0][0] == "chat"
    old = trained("biaffine").get_pipe("it").encoder.get_ref("tok2vec").get_ref("embed")
    table = parser.encoder.get_ref("tok2vec").get_ref("embed").get_param("E")
    assert len(table) == len(old.get_param("E")) + 1
    assert numpy.isclose(table[:-1], table[-1], atol=1e-3).all(axis=1).sum() == 1


def test_a_shipped_pipeline_adapts_with_all_its_heads(depgen, tmp_path):
    choose = random.Random(0).choice
    nouns, verbs = ["médicament", "zorvatil", "traitement"], ["prend", "arrête", "commence"]
    lines = (f"Le patient {choose(verbs)} le {choose(nouns)}." for _ in range(600))
    (tmp_path / "raw.txt").write_text("\n".join(lines), encoding="utf-8")
    report = depgen("adapt", "fr", "--raw", tmp_path / "raw.txt", "-o", tmp_path / "out")
    assert (
        "--teacher fr-trf" in report
        and "  zorvatil: " in report
        and "The facts changed in" in report
    )
    nlp = spacy.load(tmp_path / "out")
    assert nlp("Il prend le zorvatil.")._.events[0]["patient"][0].text == "le zorvatil"
    assert (
        nlp.get_pipe("parser").calibration
        and "zorvatil" not in spacy.load(tmp_path / "out").vocab.strings
    )


def test_a_linear_pipeline_needs_its_treebank(depgen, tmp_path):
    trained("arc-eager").to_disk(tmp_path / "model")
    (tmp_path / "raw.txt").write_text("Il dort ici.")
    inputs = tmp_path / "model", "--raw", tmp_path / "raw.txt", "-o", tmp_path / "out"
    assert "Name that with --train" in depgen("adapt", *inputs, fails=True)


def test_a_domains_term_joins_the_segmenters_list(tmp_path):
    nlp, term = spacy_depgen.load("zh"), "猫跑绿茶"
    lines = [
        f"{a}{term}{b}。"
        for a in ("他喜欢", "我买了", "这是", "没有")
        for b in ("吗", "和书", "的杯子")
    ]
    (tmp_path / "raw.txt").write_text("\n".join(lines * 2), encoding="utf-8")
    assert len(nlp(term)) > 1
    assert term in add_new_terms(nlp.tokenizer, Corpus([tmp_path / "raw.txt"], one_per_line=True))


def test_asking_for_more_words_labels_only_the_new_ones(tmp_path, monkeypatch):
    monkeypatch.setattr(parsing, "BATCH_WORDS", 100)
    (tmp_path / "raw.txt").write_text("".join(f"Il a {n} chats.\n" for n in range(400)))
    corpus = Corpus([tmp_path / "raw.txt"], one_per_line=True, engine=Engine(workers=1))
    labeller, folder = labelling.Labeller(shipped("fr")), tmp_path / "labelled"
    labelling.label(labeller, corpus, 450, folder)
    first = {path: path.stat().st_mtime_ns for path in sorted(folder.iterdir())[:-1]}
    labelling.label(labeller, corpus, 900, folder)
    assert len(first) > 2 and first == {path: path.stat().st_mtime_ns for path in first}
    texts = [sentence.text for sentence in read_part([folder])]
    assert len(texts) == len(set(texts)) == 900 // 4


def test_a_teacher_teaches_the_whole_network_and_the_report_says_so(depgen, tmp_path, monkeypatch):
    monkeypatch.setattr("spacy_depgen.adaptation.from_raw.TEACHING_PASSES", 30)
    trained("biaffine").to_disk(tmp_path / "student")
    parts = (
        "Le patient,Un médecin,Son fils",
        "donne,montre,rend,porte",
        "la dose,un flacon,ce sirop",
    )
    words = product(
        *(own.split(",") for own in (*parts, "au soignant,au chat,à sa mère,au voisin,à Paul"))
    )
    (tmp_path / "raw.txt").write_text("".join(f"{' '.join(x)}.\n" for x in words), encoding="utf-8")
    options = (
        "--raw",
        tmp_path / "raw.txt",
        "--one-per-line",
        "--workers",
        1,
        "-o",
        tmp_path / "out",
    )
    report = depgen("adapt", tmp_path / "student", "--teacher", "fr", *options)
    assert "too few" in depgen.stderr
    before, after = map(
        float, re.search(r"LAS\) +([\d.]+) before +([\d.]+) after", report).groups()
    )
    assert before < 70 and after > before + 20 and "will take about" in report
    assert "The facts changed in" in report and "  au: " not in report


def test_the_least_sure_sentences_are_chosen_and_none_is_also_held_out(tmp_path, monkeypatch):
    monkeypatch.setattr(uncertainty, "POOL", 30)
    plain = [f"Il a {n} chats." for n in range(2, 99)]
    odd = [f"Que de {n} le si dont vite." for n in range(2, 30)]
    (tmp_path / "raw.txt").write_text("\n".join(2 * (plain + odd)), encoding="utf-8")
    corpus = Corpus([tmp_path / "raw.txt"], one_per_line=True, engine=Engine(workers=1))
    uncertainty.choose(shipped("fr"), corpus, 340, tmp_path / "out")
    chosen, held_out = (
        [x.text for x in read_part([path])] for path in sorted((tmp_path / "out").iterdir())
    )
    assert set(odd) <= {*chosen, *held_out} and len(chosen) < 70
    assert held_out and len({*chosen, *held_out}) == len(chosen) + len(held_out)


def test_averaging_weighs_both_networks():
    old, new = (scrambled("biaffine", seed).get_pipe("it") for seed in (1, 2))
    first, second = (x.model.get_ref("projection").get_param("W") for x in (old, new))
    average_into(old, new, 0.75)
    found = old.model.get_ref("projection").get_param("W")
    numpy.testing.assert_allclose(found, 0.25 * first + 0.75 * second, atol=2e-3)


@pytest.mark.parametrize("is_rehearsed, share", [(False, NEW_SHARES[0]), (True, NEW_SHARES[-1])])
def test_weights_that_change_the_general_texts_parses_count_less(is_rehearsed, share, tmp_path):
    old, new = (scrambled("biaffine", seed) for seed in (1, 2))
    old.to_disk(tmp_path / "old")
    (tmp_path / "raw.txt").write_text("".join(f"Le chat de Paul a {n} ans.\n" for n in range(30)))
    corpus = Corpus([tmp_path / "raw.txt"], one_per_line=True, engine=Engine(workers=1))
    labelling.label(labelling.Labeller(old), corpus, 1000, general := tmp_path / "general")
    save_average(
        tmp_path / "old", new.get_pipe("it"), general if is_rehearsed else None, tmp_path / "out"
    )
    first, second, found = (
        nlp.get_pipe("it").model.get_ref("projection").get_param("W")
        for nlp in (old, new, spacy.load(tmp_path / "out"))
    )
    numpy.testing.assert_allclose(found, (1 - share) * first + share * second, atol=2e-3)
