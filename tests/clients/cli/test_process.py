"""The command as a process: signals, and outputs that are closed or know few characters."""

import io
import os
import signal
import subprocess
import sys

import pytest

from tests.conftest import COMMAND
from tests.support import EXAMPLE, ROOT
from windlex_cli._main import main
from windlex_cli._text.spelling import SPELL_OUT

SWEEP = ["sweep", str(EXAMPLE), "--vary", "building.height=50,60", "--output"]
PLUGIN = """
import os, signal, sys
from windlex.plugin import Standard, hookimpl

@hookimpl
def windlex_standard():
    return Standard(id="house", title="A test", extends="asce7-95")

@hookimpl
def windlex_gust():
    {}
"""


def started(arguments, path, before):
    return subprocess.run(
        [*COMMAND, *map(str, arguments)],
        env=os.environ | {"PYTHONPATH": str(path)},
        preexec_fn=before,
        capture_output=True,
        text=True,
        timeout=60,
    )


@pytest.mark.parametrize(
    "loading",
    [
        "stop()",
        "try: stop()\nexcept BaseException: raise ImportError('as a compiled module does')",
        "class Lock:\n  def __del__(self): stop()\nLock()\nwhile True: time.sleep(0.01)",
    ],
    ids=["plainly", "disguised", "in a finalizer"],
)
def test_ctrl_c_while_a_library_loads_gives_one_line(tmp_path, loading):
    start = "import signal, time\ndef stop(): signal.raise_signal(signal.SIGINT)\n"
    (tmp_path / "numpy.py").write_text(start + loading)
    done = started(["--version"], tmp_path, lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    assert (done.returncode, done.stderr) == (130, "windlex: stopped by SIGINT\n")


def test_sighup_leaves_no_litter_and_a_second_signal_spares_the_tidying(install_plugins, tmp_path):
    hook = (
        "try: signal.raise_signal(signal.SIGHUP)\n    finally: signal.raise_signal(signal.SIGTERM)"
    )
    site = install_plugins(house=PLUGIN.format(hook))
    line = [*SWEEP, tmp_path / "a.xlsx", "--standards", "house"]
    done = started(line, site, lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL))
    assert (done.returncode, done.stderr) == (129, "windlex: stopped by SIGHUP\n")
    assert os.listdir(tmp_path) == ["site"]


def test_a_run_under_nohup_outlives_its_terminal(install_plugins, tmp_path):
    def detach():
        signal.signal(signal.SIGHUP, signal.SIG_IGN)
        os.dup2(os.pipe()[1], 2)  # which nobody reads
        os.close(0)
        os.close(1)

    hook = "signal.raise_signal(signal.SIGHUP); print(1, file=sys.stderr); os.write(1, b'noise')"
    site, output = install_plugins(house=PLUGIN.format(hook)), tmp_path / "a.csv"
    assert started([*SWEEP, output, "--standards", "house"], site, detach).returncode == 1
    header, *rows = output.read_text().splitlines()
    assert header.startswith('"row"')
    assert [row.endswith(",") for row in rows] == [True, True]  # the column of errors is empty


@pytest.mark.parametrize("arguments", [["--help"], ["standards", "--json"]])
@pytest.mark.parametrize("cause", ["it is closed", "Broken pipe"])
def test_a_closed_output_gives_one_line(capsys, monkeypatch, arguments, cause):
    reading, writing = os.pipe()
    os.close(reading)
    with open(writing, "w") as pipe, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", pipe if cause == "Broken pipe" else None)
        assert main(arguments) == 1
    assert capsys.readouterr().err == f"windlex: the standard output cannot be written: {cause}\n"


def test_a_japanese_pipe_gets_every_unit_and_straight_columns(monkeypatch):
    monkeypatch.setattr(sys, "stdout", pipe := io.TextIOWrapper(io.BytesIO(), "cp932"))
    monkeypatch.setenv("COLUMNS", "80")
    assert main(["compare", str(ROOT / "examples" / "slab.toml"), "--trace"]) == 0
    text = pipe.buffer.getvalue().decode("cp932")
    assert "?" not in text
    assert "Moment, MN*m" in text
    assert " kg/m^3 air density" in text
    assert " m/s^2  rms acceleration" in text
    assert max(map(len, text.splitlines())) <= 80


def test_no_spelling_reads_as_another_number():
    text = "2·3, 10³, 10⁻¹², \N{MINUS SIGN}5°, Φ β, Kármán, 高"
    spelled = rb"2*3, 10^3, 10^-12, -5 deg, Phi beta, Karman, \u9ad8"
    assert text.encode("ascii", SPELL_OUT) == spelled
