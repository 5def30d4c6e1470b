"""Solvers' and balances' own files. The moment is a sine, whose values are known at any time."""

import numpy as np
import pytest

from windlex._files.moments import load_moments

EVEN = np.arange(1, 1201) / 100


def moment(times):
    return 50 + 10 * np.sin(2 * np.pi * 2.5 * times)


@pytest.fixture
def load(tmp_path):
    def read(header, row, times=EVEN, values=None, wanted=None, **keywords):
        pairs = zip(times, moment(times) if values is None else values, strict=True)
        lines = (row.format(t=t, m=f"{m:.6e}", n=n) for n, (t, m) in enumerate(pairs))
        (tmp_path / "run.dat").write_text("\n".join([header, *lines]), "utf-8")
        return load_moments(tmp_path / "run.dat", wanted, **keywords)

    return read


def codes(records):
    return [each.code for each in records.notices if each.code != "assumed_unit"]


@pytest.mark.parametrize(
    ("header", "row", "wanted"),
    [
        ("# Moment\n#\n# Time  \ttotal_x total_y total_z", "{t}  \t1.5 {m} 0.0", "total_y"),
        ("# Time\t(total_x total_y total_z)", "{t}\t(1.5 {m} 0)", "TOTAL_Y"),
        ('"report"\n"Time Step" "my etc.."\n("Time Step" "my" "flow-time")', "{n} {m} {t}", "my"),
        ('"Physical Time: Physical Time (s)","Base: Moment (N-m)"', "{t},{m}", "2"),
        ("Rate,100\nt,Fx,My\ns,N,Nm\nSmp,Smp,Smp", "{t},3,{m}", "My"),
        ("# Time\tm(pressure viscous)", "{t}\t((0 {m} 1) (1 0 1))", "m_pressure_y+m_viscous_y"),
        ("Channels\t2\t\nX0\t0.0\t0.0\n***End***\nX_Value\tMx\tMy\tComment", "{t}\t1\t{m}", "My"),
        ("time (s),My (Nm)\ns,Nm", "{t},{m}", "My"),
        ("Time [s];Fx [N];My", "{t};3;{m} Nm", "My"),
    ],
)
def test_columns_with_their_own_names(load, header, row, wanted):
    records = load(header, row, wanted={"along": wanted})
    assert records.moments["along"] == pytest.approx(moment(EVEN))
    assert (records.sample_rate, codes(records)) == (pytest.approx(100), [])


def test_the_account_names_every_column(load):
    records = load("time (s),Fx,along", "{t},3,{m}", unit="kNm")
    assert records.moments["along"] == pytest.approx(1000 * moment(EVEN))
    assert records.account == [
        "Read time from column 'time (s)' in s and along from column 'along' in kNm.",
        "Columns not used: Fx.",
    ]


def test_adaptive_steps_are_resampled(load):
    times = np.cumsum(np.repeat([0.02, 0.007], 600))
    records = load("time,along", "{t},{m}", times)
    even = times[0] + np.arange(1200) / records.sample_rate
    assert records.moments["along"] == pytest.approx(moment(even), abs=0.1)
    assert (even[-1], codes(records)) == (pytest.approx(times[-1]), ["resampled"])


def test_a_restarts_rows_replace_the_earlier_ones(load):
    times = np.concatenate([EVEN[:700], EVEN[650:]])
    values = moment(times) + 5 * (np.arange(1250) // 50 == 13)
    records = load("time,along", "{t},{m}", times, values)
    assert records.moments["along"] == pytest.approx(moment(EVEN))
    assert (codes(records), "rows 652 to 701" in records.notices[-1].message) == (
        ["times_repeated"],
        True,
    )


@pytest.mark.parametrize("rate", [800, 2500])
def test_times_with_too_few_digits_are_still_even(load, rate):
    times = np.arange(5000) / rate
    records = load("time,along", "{t:.3f},{m}", times)
    assert records.moments["along"] == pytest.approx(moment(times))
    assert (records.sample_rate, codes(records)) == (pytest.approx(rate, rel=1e-3), [])


def test_a_start_up_is_named_and_can_be_left_out(load):
    values = moment(EVEN) + np.append([5000, -1500, 400], np.zeros(1197))
    first, *_ = load("time,along", "{t},{m}", values=values).notices
    assert first.code == "start_up"
    assert "in rows 2 to 4," in first.message
    assert first.message.endswith("--start 0.04.")
    records = load("time,along", "{t},{m}", values=values, start=0.04)
    assert (records.moments["along"], codes(records)) == (pytest.approx(moment(EVEN[3:])), [])


def test_a_spike_is_named(load):
    values = moment(EVEN) + 400 * (np.arange(1200) == 700)
    first, *_ = load("time,along", "{t},{m}", values=values).notices
    assert (first.code, "in row 702 " in first.message) == ("outlier", True)


def test_steady_gusts_are_no_start_up(load):
    for seed in range(10):
        noise = np.random.default_rng(seed).standard_normal(1299)
        gusts = 50 + np.convolve(noise, np.ones(100), "valid")
        assert codes(load("time,along", "{t},{m}", values=gusts)) == []
