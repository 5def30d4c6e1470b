"""The command for force records, embedded and through a server."""

import json
import re
import tomllib

import numpy as np
import pytest

from windlex_cli._main import main

MODEL = "--speed 10 --height 600mm --width 0.1 --air-density 1.2"
# q·B·H² is 2.16 N·m and q·B²·H is 0.36 N·m.
SAMPLES = (1 + 0.1 * np.random.default_rng(3).standard_normal(1024)).round(5)
TIMED = [f"{i / 300:.3f},{m},{m}" for i, m in enumerate(SAMPLES)]
HEADER = "time (s),along (Nm),torsion (Nm)"


@pytest.fixture
def spectra(tmp_path, capsys):
    def run(lines, flags=""):
        path = tmp_path / "run.csv"
        path.write_text("\n".join(map(str, lines)), "utf-8")
        return main(["spectra", str(path), *f"{MODEL} {flags}".split()]), *capsys.readouterr()

    return run


def block(done):
    assert done[0] == 0, done[2]
    return tomllib.loads(done[1])["options"]["force-balance"]


def test_the_table_form(spectra):
    found = block(spectra([HEADER, *TIMED]))
    assert found["model_size"] == [0.6, 0.1]
    assert found["along_mean"] == pytest.approx(SAMPLES.mean() / 2.16, rel=1e-5)
    assert found["torsion_rms"] == pytest.approx(SAMPLES.std() / 0.36, rel=1e-5)
    assert len(found["along_frequencies"]) == len(found["along_spectrum"])
    # 300 Hz in segments of 128 samples.
    assert found["along_frequencies"][0] == pytest.approx(300 / 128 * 0.1 / 10, rel=1e-3)


def test_the_parameter_form(spectra):
    found = block(spectra(["across", *SAMPLES], "--sample-rate 300 --peaks 2"))
    assert (len(found["across_parameters"]), len(found["across_range"])) == (10, 2)
    assert "across_spectrum" not in found


@pytest.mark.parametrize(
    ("heading", "size"),
    [
        ("Along [N·mm]", 1e-3),
        ("along_kNm", 1e3),
        ("along (lbf·in)", 0.1129848),
        ("along-wind (ft-lb)", 1.355818),
        ("along", 1),
    ],
)
def test_units(spectra, heading, size):
    """The factors are those of NIST SP 811."""
    done = spectra([heading, *SAMPLES], "--sample-rate 300")
    assert block(done)["along_mean"] == pytest.approx(size * SAMPLES.mean() / 2.16, rel=1e-5)
    assert ("[assumed_unit]" in done[1]) == (heading == "along")


def test_semicolons_and_decimal_commas(spectra):
    lines = [HEADER, *TIMED]
    assert spectra([s.replace(",", ";").replace(".", ",") for s in lines]) == spectra(lines)


def test_a_server_gives_the_same(spectra, server):
    here = spectra([HEADER, *TIMED], "--peaks 1 --json")
    assert set(json.loads(here[1])["fits"]) == {"along", "torsion"}
    assert spectra([HEADER, *TIMED], f"--peaks 1 --json --server {server}") == here


@pytest.mark.parametrize(
    ("lines", "flags", "cause"),
    [
        (["time,along,torsoin", *TIMED], "", "did you mean 'torsion'"),
        (["time,along,along", *TIMED], "", "two columns"),
        (["time,along (kgm),torsion", *TIMED], "", "unknown unit 'kgm'"),
        (["time,along (Nmm),torsion", *TIMED], "", "none for torsion"),
        (["# moments in kNm", "time,along,torsion", *TIMED], "", "other than Nm"),
        (TIMED, "", "give --along, .*The columns are 1, 2 and 3"),
        ([HEADER, *TIMED[:900], *TIMED[950:]], "", "row 902: the record has a gap of 0.17 s"),
        ([HEADER, *TIMED, *TIMED], "", "row 1026: the time does not rise"),
        ([HEADER, *TIMED[:9], "0.030,-9999,1", *TIMED[10:]], "", "row 11, .*marks a missing"),
        (["time,Fx (N),My", *TIMED], "--along Fx", "unknown unit 'N'"),
        (["time,Fx,My", *TIMED], "--along Mx", "--along: unknown column 'Mx'"),
        (["time,Fx,My", *TIMED], "--along My --across 3", "--across: .* also given for along"),
        (
            ["# Force", "# Time,total_x,total_y", *TIMED],
            "--along total_x",
            "seems to hold no moments",
        ),
        ([HEADER, *TIMED], "--unit kNm", "Nm and kNm conflict"),
        ([HEADER, *TIMED], "--start 9", "--start: the record ends at 3.41 s"),
        ([HEADER, *TIMED[:9], "0.030,NaN,1", *TIMED[10:]], "", "row 11, column along"),
        ([HEADER, *TIMED], "--sample-rate 500", "times give"),
        ([HEADER, *TIMED[:100]], "", "column along: a spectrum needs"),
        ([HEADER, *TIMED], "--width 100", "--width: must be between"),
        (["along", *SAMPLES], "", "--sample-rate: missing"),
        (["along", 1.5, "", *SAMPLES], "--sample-rate 300", "row 3: the sample is missing"),
        (["along;across", "1,234;987", "999;1,002"], "", "decimals or thousands; give --decimal"),
    ],
)
def test_bad_input(spectra, lines, flags, cause):
    status, output, error = spectra(lines, flags)
    assert (status, output) == (2, "")
    assert re.search(cause, error)
