import os
from functools import cache
from pathlib import Path

import catalogue
import pytest
import typer.testing
from hypothesis import HealthCheck, Phase, settings
from typer.testing import CliRunner

import spacy_depgen
from spacy_depgen.cli import app

# spaCy and srsly search all installed packages whenever they make a pipeline or pack a value.
catalogue.Registry._get_entry_points = cache(catalogue.Registry._get_entry_points)
# Typer builds all the commands anew for each call.
typer.testing._get_command = cache(typer.testing._get_command)

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    phases=[Phase.explicit, Phase.generate, Phase.shrink],
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def data():
    folder = os.environ.get("DEPGEN_DATA")
    if not folder or not Path(folder).is_dir():
        pytest.skip("needs the public treebanks: set DEPGEN_DATA to their folder")
    return Path(folder)


@pytest.fixture(scope="session")
def french():
    return spacy_depgen.load("fr")


@pytest.fixture
def frozen(monkeypatch):
    """Makes "en", "fr" and "zh" name the pipelines in frozen/."""
    monkeypatch.setattr("spacy_depgen.running.loading.PIPELINES", Path(__file__).parent / "frozen")


@pytest.fixture(scope="session")
def depgen():
    """Runs the command line in this process, and checks how it ended."""
    runner = CliRunner()
    runner.mix_stderr = False  # Click before 8.2 would

    def run(*arguments, input=None, fails=False):
        result = runner.invoke(app, list(map(str, arguments)), input=input, catch_exceptions=False)
        assert (result.exit_code != 0) == fails, result.output
        run.stderr = result.stderr  # where warnings go
        return result.stderr if fails else result.stdout

    return run
