"""Being installed changes nothing in a program that does not use the package."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from pipelines import run_python


def test_spacy_alone_sets_no_extension_and_imports_nothing_of_ours():
    run_python("""
        import sys, spacy
        from spacy.tokens import Doc, Token
        Doc.set_extension("graph", default="mine")
        nlp = spacy.blank("en")
        assert nlp("a")._.graph == "mine" and nlp.has_factory("depgen_biaffine_parser")
        for name in ("cli", "architectures", "tokenizers", "readers", "loggers", "optimizers"):
            getattr(spacy.util.registry, name).get_all()
        assert "spacy_depgen" not in sys.modules and not Token.has_extension("head_prob")
        import spacy_depgen
        assert nlp("a")[0]._.sem_heads == [] and "transformers" not in sys.modules
    """)


def test_the_command_runs_under_spacy():
    code = "import sys, spacy.cli; sys.argv[1:] = ['depgen', '--version']; spacy.cli.setup_cli()"
    assert run_python(code).startswith("spacy-depgen 0.")


def test_a_transformer_without_the_extra_names_it():
    printed = run_python("""
        import sys
        sys.modules["transformers"] = None
        from spacy_depgen.neural.embeddings.transformer import _encoder_class
        try:
            _encoder_class()
        except ValueError as error:
            print(error)
    """)
    assert "pip install '.[transformers]'" in printed


def test_ctrl_c_during_start_up_is_one_line(monkeypatch, capsys):
    from spacy_depgen_plugin.command import main

    class Interrupted:
        def __getattr__(self, name):
            raise KeyboardInterrupt

    monkeypatch.setitem(sys.modules, "spacy_depgen.cli", Interrupted())
    with pytest.raises(SystemExit, match="130"):
        main(["--version"])
    assert capsys.readouterr().err == "Aborted.\n"


def test_a_source_folder_without_compiled_modules_says_what_to_do(tmp_path):
    package = Path(__file__).parent.parent / "spacy_depgen"
    (tmp_path / package.name).mkdir()
    shutil.copytree(package.with_name("spacy_depgen_plugin"), tmp_path / "spacy_depgen_plugin")
    for name in ("__init__.py", "_installed.py"):
        shutil.copy(package / name, tmp_path / package.name)
    # An editable install has a finder of its own, which would supply the modules.
    code = "import sys; sys.meta_path[:] = [x for x in sys.meta_path if 'edit' not in repr(x)]"
    code += "; import spacy_depgen"
    result = subprocess.run([sys.executable, "-c", code], cwd=tmp_path, capture_output=True)
    assert b"Run from another folder" in result.stderr
