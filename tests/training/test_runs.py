"""`depgen train` and `spacy train`: resuming, several treebanks, fine-tuning, and mistakes."""

import pickle

import pytest
import spacy
from spacy.cli._util import app as spacy_app
from typer.testing import CliRunner

from pipelines import TEXT, TREEBANK, analysis, examples, small_network
from spacy_depgen import formats
from spacy_depgen.training import checkpoints
from spacy_depgen.training.preset_files import load_preset, preset_names

SMALL = "--lang", "xx", *small_network()


def relabelled(path, old, new, copies=1):
    sentences = list(formats.read(TREEBANK))
    for word in (word for sentence in sentences for word in sentence.words):
        word.deprel = new if word.deprel == old else word.deprel
    formats.write(sentences * copies, path)
    return path


def spacy_command(*arguments):
    result = CliRunner().invoke(spacy_app, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.output


def test_an_interrupted_run_resumes_to_the_same_weights(depgen, tmp_path, monkeypatch):
    options = TREEBANK, *SMALL, "--training.max_epochs", 9, "--training.eval_frequency", 4
    depgen("train", "biaffine", *options, "-o", tmp_path / "whole")
    save = checkpoints.Checkpoint.save

    def save_and_stop(*arguments):
        save(*arguments)
        raise OSError("the power failed")

    with monkeypatch.context() as patch:
        patch.setattr(checkpoints.Checkpoint, "save", save_and_stop)
        depgen("train", "biaffine", *options, "-o", tmp_path / "out", fails=True)
    resume = "train", "biaffine", *options, "-o", tmp_path / "out", "--resume"
    assert "other files or settings" in depgen(*resume, "--training.dropout", 0.1, fails=True)
    assert "Resuming after step 4" in depgen(*resume)
    assert len({path.read_bytes() for path in tmp_path.glob("*/parser/model.depgen")}) == 1
    assert sorted(path.name for path in tmp_path.iterdir()) == ["out", "whole"]


def test_a_seed_and_a_number_of_workers_give_one_result(depgen, tmp_path):
    options = "trees", TREEBANK, *SMALL, "--training.max_epochs", 5
    for name, workers, seed in (("a", 2, 0), ("b", 2, 0), ("c", 2, 1)):
        depgen(
            "train", *options, "--workers", workers, "--system.seed", seed, "-o", tmp_path / name
        )
    a, b, c = ((tmp_path / name / "parser/model.depgen").read_bytes() for name in "abc")
    assert a == b != c


def test_every_released_preset_is_there():
    released = """arc-eager arc-standard biaffine compact fast graph1 graph2 graph3 graph4 joint
    joint-transformer semantic semantic-transformer stackptr swap transformer two-list""".split()
    assert set(released) < set(preset_names())
    assert all(load_preset(f"configs/{name}.cfg") == load_preset(name) for name in released)


def test_it_predicts_in_the_first_treebanks_conventions(depgen, tmp_path):
    files = [relabelled(tmp_path / f"{x}.conllu", "det", x) for x in ("article", "det")]
    options = "--dev", files[0], "--training.max_epochs", 250, "--training.dropout", 0.0
    rate = "--training.optimizer.learn_rate.initial_rate", 0.03
    depgen("train", "biaffine", *files, *SMALL, *options, *rate, "-o", tmp_path / "out")
    nlp = spacy.load(tmp_path / "out")
    labels = {token.dep_ for s in formats.read(TREEBANK) for token in nlp(s.text)}
    assert "article" in labels and "det" not in labels


def test_fine_tuning_learns_a_new_label_and_keeps_the_rest(depgen, french, tmp_path):
    new, raw = relabelled(tmp_path / "new.conllu", "nsubj", "agent", 3), tmp_path / "raw.txt"
    printed = depgen("train", "--from", "fr", new, "-o", tmp_path / "out")
    doc = spacy.load(tmp_path / "out")("La voisine arrose ses tomates.")
    assert [t.dep_ for t in doc] == ["det", "agent", "ROOT", "det", "obj", "punct"]
    assert all(name in printed for name in ("Words", "Sentences", "LAS"))
    raw.write_text("Tu viens ce soir ? Nous partirons demain.\n\n" * 30, encoding="utf-8")
    options = "--rehearse", raw, "--training.max_epochs", 3
    depgen("train", "--from", "fr", TREEBANK, "-o", tmp_path / "out", *options)
    text = "Tu viens ce soir ?"
    assert analysis(spacy.load(tmp_path / "out")(text)) == analysis(french(text))
    assert "would replace the input" in depgen(
        "train", "--from", tmp_path / "out", new, "-o", tmp_path / "out", fails=True
    )


def test_spacy_train_keeps_a_trained_best_model_on_a_small_treebank(depgen, tmp_path):
    (config := tmp_path / "fast.cfg").write_text(depgen("config", "fast"))
    paths = "--paths.train", TREEBANK, "--paths.dev", TREEBANK
    spacy_command("train", config, "-o", tmp_path, *paths, "--nlp.lang", "xx")
    nlp = spacy.load(tmp_path / "model-best")
    assert nlp.evaluate(examples(nlp))["dep_las"] > 0.9


def test_fast_learns_one_repeated_sentence(depgen, tmp_path):
    formats.write([next(formats.read(TREEBANK))] * 20, tmp_path / "one.conllu")
    printed = depgen("train", "fast", tmp_path / "one.conllu", "--lang", "xx", "-o", tmp_path / "m")
    assert "Words 100.00  Sentences 100.00  LAS 100.00" in printed


def test_spacys_debugging_commands(depgen, tmp_path):
    config, paths = tmp_path / "filled.cfg", ["--paths.train", TREEBANK, "--paths.dev", TREEBANK]
    config.write_text(depgen("config", "compact").replace('"fr"', '"xx"'))
    spacy_command("init", "fill-config", config, config)
    assert "looks good" in spacy_command("debug", "model", config, "parser", *paths)
    assert "Config is valid" in spacy_command("debug", "config", config, *paths)
    result = CliRunner().invoke(spacy_app, ["debug", "data", *map(str, (config, *paths))])
    assert "Corpus is loadable" in result.output  # it goes on to say that nine sentences are few
    assert isinstance(result.exception, SystemExit | None)


def test_a_config_from_spacy_init(depgen, tmp_path):
    config = tmp_path / "own.cfg"
    spacy_command("init", "config", config, "--lang", "xx", "--pipeline", "depgen_biaffine_parser")
    depgen("train", config, TREEBANK, "-o", tmp_path / "out", "--training.max_steps", 3)
    assert spacy.load(tmp_path / "out")(TEXT).has_annotation("DEP")


def test_saving_keeps_the_lookups(tmp_path):
    from spacy_depgen.training.saving import save

    nlp = spacy.blank("xx")
    nlp.vocab.lookups.add_table("lexeme_norm", {"chaat": "chat"})
    save(nlp, tmp_path / "out")
    assert spacy.load(tmp_path / "out")("chaat")[0].norm_ == "chat"


def test_layers_that_read_files_can_be_pickled():
    from spacy_depgen.neural.embeddings.generalized import build_generalized_embed
    from spacy_depgen.neural.embeddings.stored_vectors import build_stored_vectors

    for layer in (build_stored_vectors(8, "some/path"), build_generalized_embed(8, "some/path")):
        assert pickle.loads(pickle.dumps(layer)).get_dim("nO") == 8


@pytest.mark.parametrize(
    "options, message",
    [
        (["--training.max_epoch", 3], "nearest is training.max_epochs"),
        (["--components.parser.bean", 3], "nearest is components.parser.beam"),
        (["--training.batcher.sise", 3], "nearest is training.batcher.size"),
        (["--training.max_epochs", "ten"], "must be a number, not 'ten'"),
        (["--lang", "fra"], "no language 'fra'"),
        (["--encoder", "bert"], "for the neural presets"),
        (["--rehearse", "text.txt"], "goes with --from"),
    ],
)
def test_a_mistake_is_one_line(options, message, depgen, tmp_path):
    error = depgen(
        "train", "fast", TREEBANK, "--lang", "xx", "-o", tmp_path / "m", *options, fails=True
    )
    assert message in error and error.count("\n") == 1
