import shlex
from subprocess import CompletedProcess

import pytest

from tests.support import ROOT
from windlex_cli._main import main


@pytest.fixture
def command_here(capfd, monkeypatch):
    """As `command`, but in this process, which is many times quicker."""
    monkeypatch.setenv("GRPC_VERBOSITY", "NONE")

    def run(*arguments, cwd=None, columns=80):
        monkeypatch.setenv("COLUMNS", str(columns))
        if cwd:
            monkeypatch.chdir(cwd)
        try:
            status = main(list(map(str, arguments)))
        except SystemExit as stop:
            status = stop.code
        return CompletedProcess(arguments, status, *capfd.readouterr())

    return run


@pytest.fixture
def windlex_(command_here, monkeypatch):
    """Run a command line in this process. Returns its status, output and errors."""
    monkeypatch.chdir(ROOT)

    def run(line):
        done = command_here(*shlex.split(line))
        return done.returncode, done.stdout, done.stderr

    return run
