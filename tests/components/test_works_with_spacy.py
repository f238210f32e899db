"""What every component promises about storage, processes and the rest of spaCy."""

import json
import multiprocessing
import pickle
import shutil
import subprocess
import sys
import zlib
from concurrent.futures import ThreadPoolExecutor

import numpy
import pytest
import spacy
import srsly
from spacy.cli.evaluate import evaluate
from spacy.cli.package import package
from spacy.language import Language
from spacy.tokens import DocBin

from pipelines import TEXT, VARIANTS, analysis, blank, copy_of, examples, trained
from spacy_depgen import DepgenError, storage

pytestmark = pytest.mark.parametrize("variant", VARIANTS)
TEXTS = [TEXT, "", "Marie mange des biscuits inconnus.", "Merci !"] * 2


def analyses(nlp, **settings):
    return [analysis(doc) for doc in nlp.pipe(TEXTS, **settings)]


def test_disk_bytes_and_pickle(variant, tmp_path):
    nlp = trained(variant)
    nlp.to_disk(tmp_path)
    for restored in (spacy.load(tmp_path), copy_of(variant), pickle.loads(pickle.dumps(nlp))):
        assert analyses(restored) == analyses(nlp)
        assert restored.get_pipe("it").to_bytes() == nlp.get_pipe("it").to_bytes()


def test_an_untrained_pipeline_can_be_stored(variant, tmp_path):
    blank(variant).to_disk(tmp_path)
    assert spacy.load(tmp_path).get_pipe("it").labels == ()


def test_processes(variant, monkeypatch):
    nlp = trained(variant)
    # Spawning takes seconds and adds only pickling, which is tested above for every variant.
    for method in ("fork", "spawn") if variant in ("joint", "swap") else ("fork",):
        monkeypatch.setattr(spacy.language, "mp", multiprocessing.get_context(method))
        assert analyses(nlp, n_process=2, batch_size=2) == analyses(nlp)


def test_threads(variant):
    nlp, expected = copy_of(variant), analyses(trained(variant))
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda _: analyses(nlp), range(12))) == [expected] * 12


def test_sourcing_into_another_pipeline(variant):
    source, nlp = copy_of(variant), spacy.blank("xx")
    for name in source.pipe_names:
        nlp.add_pipe(name, source=source)
    assert analyses(nlp) == analyses(source)


def test_docs_from_other_vocabularies(variant):
    nlp = trained(variant)
    docs = [spacy.blank("xx")(text) for text in TEXTS[:3]]
    for _, pipe in nlp.pipeline:
        docs = list(pipe.pipe(docs))
    assert [analysis(doc) for doc in docs] == analyses(nlp)[:3]


def test_memory_zone(variant):
    nlp, expected = copy_of(variant), analyses(trained(variant))
    sizes = []
    for number in range(3):
        with nlp.memory_zone():
            assert analyses(nlp) == expected
            nlp(f"Paul lit des nouveautés{'x' * number}s.")
        sizes.append(len(nlp.vocab.strings))
    assert "nouveautéss" not in nlp.vocab.strings and sizes[2] <= sizes[1] + 3
    assert analyses(nlp) == expected


def test_spacy_evaluate(variant, tmp_path):
    nlp = trained(variant)
    nlp.to_disk(tmp_path / "model")
    DocBin(docs=[eg.reference for eg in examples(nlp)], store_user_data=True).to_disk(
        tmp_path / "dev.spacy"
    )
    evaluate(
        str(tmp_path / "model"), tmp_path / "dev.spacy", tmp_path / "scores.json", gold_preproc=True
    )
    scores = json.loads((tmp_path / "scores.json").read_text())
    weights = Language.get_factory_meta(VARIANTS[variant][0]).default_score_weights
    assert scores[max(weights, key=lambda name: weights[name] or 0)] > 0.7


def test_spacy_package_loads_without_an_import(variant, tmp_path):
    trained(variant).to_disk(tmp_path / "model")
    package(tmp_path / "model", tmp_path, name="test", version="1.0.0", create_sdist=False)
    program = "import sys, xx_test; print([t.text for t in xx_test.load()(sys.argv[1])])"
    folder = tmp_path / "xx_test-1.0.0"
    shutil.copy(folder / "meta.json", folder / "xx_test")  # as installing it would
    result = subprocess.run(
        [sys.executable, "-c", program, "Il lit"], cwd=folder, capture_output=True, text=True
    )
    assert result.stdout == "['Il', 'lit']\n", result.stderr
    assert "spacy-depgen" in "".join(json.loads((folder / "meta.json").read_text())["requirements"])


def test_damaged_files_are_reported(variant):
    data, generator = trained(variant).get_pipe("it").to_bytes(), numpy.random.default_rng(0)
    pipe = blank(variant).get_pipe("it")
    for position in generator.integers(0, len(data), 12).tolist():
        flipped = data[:position] + bytes([data[position] ^ 0x55]) + data[position + 1 :]
        for damaged in (data[:position], flipped):
            with pytest.raises(DepgenError, match="damaged|format version"):
                pipe.from_bytes(damaged)
    with pytest.raises(DepgenError, match="format version 99.*Upgrade"):
        pipe.from_bytes(storage.MAGIC + b"\x63\x00" + data[8:])


def leaves(value):
    """(container, key) of every number and array in a stored model."""
    for key in value if isinstance(value, dict) else range(len(value)):
        if isinstance(value[key], dict | list):
            yield from leaves(value[key])
        elif isinstance(value[key], int | bytes):
            yield value, key


@pytest.mark.filterwarnings("ignore")
def test_wrong_contents_behind_a_good_checksum_cannot_crash(variant):
    data, generator = trained(variant).get_pipe("it").to_bytes(), numpy.random.default_rng(0)
    nlp, outcomes = copy_of(variant), set()
    for _ in range(60):
        state = srsly.msgpack_loads(zlib.decompress(data[8:]))
        places = list(leaves(state))
        holder, key = places[generator.integers(len(places))]
        wrong_number = int(generator.choice([-1, 0, 1, 77, 70_000]))
        holder[key] = (
            generator.bytes(len(holder[key])) if isinstance(holder[key], bytes) else wrong_number
        )
        try:
            nlp.get_pipe("it").from_bytes(data[:8] + zlib.compress(srsly.msgpack_dumps(state)))
            nlp(TEXT)
            outcomes.add("parsed")
        except (ValueError, LookupError, TypeError):
            outcomes.add("refused")
    assert outcomes == {"parsed", "refused"}
