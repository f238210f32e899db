"""The GPU against the CPU. These tests skip where there is none."""

from pathlib import Path

import numpy
import pytest
import spacy
from tiny_encoder import tiny_encoder

from pipelines import TEXT, TREEBANK, examples, run_python, small_network

torch = pytest.importorskip("torch", reason="needs the transformers extra", exc_type=ImportError)
pytestmark = pytest.mark.skipif(not torch.cuda.is_available(), reason="needs a GPU")
TESTS = Path(__file__).parent.parent
LAYER = "--components.parser.model.tok2vec.embed.extra"


def on_gpu(code, *arguments):
    """In a process of its own, since `require_gpu` cannot be undone."""
    pytest.importorskip("cupy")
    start = f"import sys, spacy; sys.path.insert(0, {str(TESTS)!r}); spacy.require_gpu()\n"
    return run_python(f"{start}if True:{code}", *arguments)


def test_an_encoder_gives_the_vectors_that_it_gives_on_the_cpu():
    from spacy_depgen.neural.embeddings.pretrained import Encoder

    sentences = [(TEXT.split() * 9)[:size] for size in (1, 5, 6, 40, 120)]
    cpu, gpu = (Encoder(tiny_encoder(), None, 0, x).encode(sentences) for x in ("cpu", "cuda:0"))
    numpy.testing.assert_allclose(numpy.concatenate(gpu), numpy.concatenate(cpu), atol=0.005)


@pytest.mark.parametrize("tuned", [0, 1])
def test_what_was_trained_on_a_gpu_runs_without_one(tuned, depgen, tmp_path):
    small = *small_network(), f"{LAYER}.width", 32, f"{LAYER}.tuned_layers", tuned
    options = "--lang", "xx", "--encoder", tiny_encoder(), "--gpu-id", 0, "--workers", 2
    steps = "--dev", TREEBANK, "--training.max_epochs", 300, "--training.dropout", 0.0
    depgen("train", "transformer", TREEBANK, "-o", tmp_path / "out", *options, *small, *steps)
    nlp = spacy.load(tmp_path / "out")
    shims = [shim for node in nlp.get_pipe("parser").model.walk() for shim in node.shims]
    assert [shim.encoder.device for shim in shims] == ["cpu"]
    assert nlp.evaluate(examples(nlp))["dep_las"] > 0.7


@pytest.mark.parametrize("lang", ["en", "fr", "zh"])
def test_require_gpu_changes_no_parse(lang):
    code = """
        import sys, spacy
        doc = spacy.load(sys.argv[1])(sys.argv[2])
        print([(x.text, x.head.i, x.dep_, x.lemma_) for x in doc], doc._.events)
    """
    given = TESTS / "frozen" / lang, f"{TEXT} Ann left. 他走了。"
    assert on_gpu(code, *given) == run_python(code, *given)


def test_require_gpu_moves_the_encoder():
    printed = on_gpu("""
        from pipelines import blank, examples, train
        from spacy_depgen.neural.embeddings.transformer import encoders_in
        nlp = train(blank("transformer"))
        print(encoders_in(nlp.get_pipe("it").model)[0].encoder.device)
        print(nlp.evaluate(examples(nlp))["dep_las"])
    """)
    device, score = printed.split()
    assert device == "cuda:0" and float(score) > 0.7


@pytest.mark.parametrize("encode", ["spacy.MaxoutWindowEncoder.v2", "depgen.BiLSTMEncoder.v1"])
def test_spacys_layers_learn_on_the_gpu_below_ours(encode):
    code = """
        import sys
        from pipelines import examples, train
        embed = {"@architectures": "spacy.MultiHashEmbed.v2", "width": 32, "attrs": ["NORM"]}
        embed |= {"rows": [2000], "include_static_vectors": False}
        encode = {"@architectures": sys.argv[1], "width": 32, "depth": 1}
        encode |= {"window_size": 1, "maxout_pieces": 2} if "Maxout" in sys.argv[1] else {}
        nlp = spacy.blank("xx")
        model = {"tok2vec": {"embed": embed, "encode": encode}}
        nlp.add_pipe("depgen_biaffine_parser", config={"model": model})
        print(train(nlp).evaluate(examples(nlp))["dep_las"])
    """
    assert float(on_gpu(code, encode)) > 0.7
