"""The pretrained encoder, against Hugging Face's own output and the real spacy-transformers."""

import shutil

import numpy
import pytest
import spacy
from tiny_encoder import POSITIONS, tiny_encoder

from pipelines import (
    NETWORK,
    OVER_TRANSFORMER,
    TEXT,
    TRANSFORMER,
    TREEBANK,
    analysis,
    blank,
    examples,
    small_network,
    train,
)
from spacy_depgen import DepgenError
from spacy_depgen.neural.embeddings.transformer import encoders_in

torch = pytest.importorskip("torch", reason="needs the transformers extra", exc_type=ImportError)
transformers = pytest.importorskip("transformers")
WORDS = "Le chat regarde un oiseau".split()


def encoder(layers=None, tuned=0):
    from spacy_depgen.neural.embeddings.pretrained import Encoder

    return Encoder(tiny_encoder(), layers, tuned, "cpu")


def over(**settings):
    embed = {"width": 32, "extra": TRANSFORMER | settings}
    return {**NETWORK, "tok2vec": {**OVER_TRANSFORMER["tok2vec"], "embed": embed}}


def test_a_word_is_the_mean_of_its_pieces_in_the_whole_model():
    tokenizer = transformers.AutoTokenizer.from_pretrained(tiny_encoder())
    inputs = tokenizer(WORDS, is_split_into_words=True, return_tensors="pt")
    with torch.no_grad():
        model = transformers.AutoModel.from_pretrained(tiny_encoder())
        states = model(**inputs, output_hidden_states=True).hidden_states
    owners = numpy.array([-1 if word is None else word for word in inputs.word_ids()])
    expected = [[states[n][0, owners == i].mean(0) for n in (1, 2)] for i in range(len(WORDS))]
    cut = encoder()
    assert cut.layers == [1, 2] and len(cut.model.encoder.layer) == 2
    numpy.testing.assert_allclose(cut.encode([WORDS])[0], numpy.array(expected), atol=0.02)


def test_eight_bits_stay_near_floats():
    own = encoder()
    (exact,) = own.encode([WORDS])
    own.round_to_bytes(own.measure_ranges([WORDS, TEXT.split()]))
    assert 0 < abs(own.encode([WORDS])[0] - exact).mean() < 0.05


@pytest.mark.parametrize("size", [1, 12, 13, 40, 200])
def test_windows_cover_each_word_once_with_context_on_both_sides(size):
    pieces = encoder().pieces
    windows = list(pieces.windows([[WORDS[i % 5] for i in range(size)]]))
    assert [i for w in windows for i in range(size)[w.words]] == list(range(size))
    assert all(len(w.pieces) <= POSITIONS for w in windows)
    assert all(w.first_piece > 10 for w in windows[1:])
    assert all(len(w.pieces) - w.first_piece - sum(w.sizes) > 10 for w in windows[:-1])


def test_a_frozen_encoder_reads_the_training_set_once(monkeypatch):
    nlp = train(blank("transformer"), epochs=0)
    (shim,) = encoders_in(nlp.get_pipe("it").model)
    monkeypatch.setattr(shim.encoder, "_run", None)
    assert nlp.update(examples(nlp))["it"] > 0


def test_only_the_top_layers_are_tuned():
    nlp = train(blank("transformer", model=over(tuned_layers=1)), epochs=2)
    before, after = encoder().model, encoders_in(nlp.get_pipe("it").model)[0].encoder.model
    pairs = zip(before.named_parameters(), after.parameters(), strict=True)
    moved = {name.split(".")[2] for (name, old), new in pairs if not torch.equal(old, new)}
    assert moved == {"1"}


def test_bad_encoders_are_named(tmp_path, monkeypatch):
    monkeypatch.setattr(torch.cuda, "is_available", lambda: False)
    with pytest.raises(DepgenError, match="Cannot load the encoder"):
        train(blank("transformer", model=over(name=str(tmp_path))), epochs=0)
    with pytest.raises(DepgenError, match="among this encoder's 0 to 3"):
        train(blank("transformer", model=over(layers=[7])), epochs=0)
    with pytest.raises(DepgenError, match="finds none"):
        train(blank("transformer", model=over(gpu_id=0)), epochs=0)


@pytest.mark.parametrize("preset", ["transformer", "semantic-transformer", "joint-transformer"])
def test_a_preset_loads_without_its_source_and_teaches(preset, depgen, tmp_path):
    source = shutil.copytree(tiny_encoder(), tmp_path / "encoder")
    small = *small_network(), "--components.parser.model.tok2vec.embed.extra.width", 32
    options = "--lang", "xx", "--encoder", source, "--training.max_epochs", 3, *small
    depgen("train", preset, TREEBANK, "-o", tmp_path / "teacher", *options)
    shutil.rmtree(source)
    (tmp_path / "raw.txt").write_text(f"{TEXT}\n\n" * 20, encoding="utf-8")
    inputs = "--train", TREEBANK, "--raw", tmp_path / "raw.txt", "-o", tmp_path / "student"
    depgen("distill", tmp_path / "teacher", *inputs, *small_network(), "--training.max_steps", 3)
    student = spacy.load(tmp_path / "student")
    assert not encoders_in(student.get_pipe("parser").model)
    assert bool(student(TEXT)._.graph) == (preset != "transformer")


def test_a_listener_of_spacy_transformers(tmp_path):
    pytest.importorskip("spacy_transformers")
    nlp = spacy.blank("xx")
    spans = {"@span_getters": "spacy-transformers.strided_spans.v1", "window": 8, "stride": 6}
    nlp.add_pipe("transformer", config={"model": {"name": tiny_encoder(), "get_spans": spans}})
    listener = {
        "@architectures": "spacy-transformers.TransformerListener.v1",
        "grad_factor": 0.0,
        "pooling": {"@layers": "reduce_mean.v1"},
    }
    nlp.add_pipe("depgen_biaffine_parser", config={"model": {**NETWORK, "tok2vec": listener}})
    assert train(nlp, epochs=80).evaluate(examples(nlp))["dep_las"] > 0.7
    docs = list(nlp.pipe(["", TEXT, ""]))
    assert analysis(docs[1]) == analysis(nlp(TEXT)) and len(nlp("")) == 0


@pytest.mark.parametrize(
    "damage, message", [("vocab.txt", "Cannot load|no tokenizer"), ("model.safetensors", "lacks")]
)
def test_an_incomplete_encoder_is_refused(damage, message, tmp_path):
    from safetensors.numpy import load_file, save_file

    source = shutil.copytree(tiny_encoder(), tmp_path / "encoder")
    weights = {f"other.{name}": x for name, x in load_file(source / "model.safetensors").items()}
    (source / damage).unlink()
    if damage == "model.safetensors":
        save_file(weights, source / damage, {"format": "pt"})
    with pytest.raises(DepgenError, match=message):
        train(blank("transformer", model=over(name=str(source))), epochs=0)


def test_a_word_that_spells_a_mark_is_text():
    own = encoder()
    (window,) = own.pieces.windows([["Le", "[SEP]", "chat"]])
    assert window.pieces.count(own.tokenizer.sep_token_id) == 1


def test_modernbert_can_be_saved(tmp_path):
    source = shutil.copytree(tiny_encoder(), tmp_path / "encoder")
    transformers.AutoTokenizer.from_pretrained(source).save_pretrained(source)
    sizes = {"hidden_size": 16, "intermediate_size": 16, "num_attention_heads": 2}
    config = transformers.ModernBertConfig(
        vocab_size=300, num_hidden_layers=6, pad_token_id=0, **sizes
    )
    transformers.ModernBertModel(config).save_pretrained(source)
    nlp = train(blank("transformer", model=over(name=str(source))), epochs=1)
    assert analysis(blank("transformer").from_bytes(nlp.to_bytes())(TEXT)) == analysis(nlp(TEXT))
