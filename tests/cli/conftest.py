import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from app.cli import main


@pytest.fixture(autouse=True)
def data_dir(tmp_path, monkeypatch):
    monkeypatch.setenv("INVOICEFORGE_DATA_DIR", str(tmp_path / "data"))
    return tmp_path / "data"


@pytest.fixture
def run():
    """Runs a command in this process. An exception, which a user would see as a traceback, fails the test."""
    return lambda *arguments, **options: CliRunner().invoke(main, arguments, catch_exceptions=False, **options)


@pytest.fixture
def spawn(tmp_path):
    """Runs a command as its own process, away from any .env file."""
    started = []

    def start(*arguments, **variables):
        environment = os.environ | {"PYTHONPATH": str(Path(__file__).parents[2])} | variables
        pipes = dict.fromkeys(("stdin", "stdout"), subprocess.PIPE)
        with (tmp_path / "stderr").open("wb") as stderr:
            command = [sys.executable, "-m", "app", *arguments]
            started.append(subprocess.Popen(command, cwd=tmp_path, env=environment, stderr=stderr, **pipes))
        return started[-1]

    yield start
    for process in started:
        with process:
            process.kill()


@pytest.fixture
def cli(run, runtime, monkeypatch):
    """Runs a command line on the test's own database and clock, and checks its exit code."""
    monkeypatch.setattr("app.wiring.start", lambda settings: runtime)

    def call(line, code=0, typed=None, **options):
        """With `typed`, someone is at a terminal."""
        monkeypatch.setattr("app.cli.terminal.is_attended", lambda: typed is not None)
        result = run(*shlex.split(line), **{"input": typed} | options)
        assert result.exit_code == code, result.output
        return result

    return call
