"""A user's wind-tunnel results, against closed forms and time-stepping."""

import numpy as np
import pytest
from scipy import signal

import windlex
from tests.plugins.test_working import lacks
from tests.support import ROOT, codes, run, tower, traced
from windlex_models.force_balance import mode_correction

H, B = 182.88, 30.48
MASS = 192.03 * B * B * H
# Eqs 93 and 94, for an hourly 26.4 m/s.
U = 26.4 * (900 / 33) ** (1 / 7) * (600 / 1500) ** (1 / 3)
Q = 1.25 / 2 * U**2
SPECTRUM = {"frequencies": [0.1, 1], "spectrum": [1e-2, 1e-4]}


def measured(direction, building=None, **given):
    options = {f"{direction}_{key}": value for key, value in given.items()}
    return run("force-balance", options | {"basic_speed": 26.4}, building=building or {})


@pytest.mark.parametrize("direction", ["along", "across", "torsion"])
def test_a_record_gives_the_acceleration_that_time_stepping_gives(direction):
    """A 1:400 model at 10 m/s. Full coherence makes the torque on a linear mode half the base's."""
    scale, speed, rate, damping = 400, 10, 1000, 0.02
    model = {"sample_rate": rate, "speed": speed, "height": H / scale, "width": B / scale}
    noise = np.random.default_rng(5).standard_normal(400_000)
    record = 0.05 * signal.lfilter(*signal.butter(1, 15, fs=rate), noise)
    found = windlex.estimate_spectrum(record, direction=direction, air_density=1.25, **model)
    options = {
        f"{direction}_frequencies": found.frequencies,
        f"{direction}_spectrum": found.spectrum,
        "basic_speed": 26.4,
        "coherence_decay": 0,
    }
    result = run("force-balance", options, building={"damping": damping})

    moment, step = record * scale**3 * (U / speed) ** 2, scale * speed / U / rate
    if direction == "torsion":
        n, forcing = 0.35, moment / 2 / (MASS * B**2 / 6 / 3) * B / 2**0.5
    else:
        n, forcing = 0.2, moment / H / (MASS / 3)
    w = 2 * np.pi * n
    fine = signal.resample_poly(forcing, 4, 1)
    # The spring's share of the acceleration, above the static response: Eq. 92 is resonance alone.
    mode = signal.cont2discrete(([w, 0], [1, 2 * damping * w, w**2]), step / 4, "foh")
    stepped = signal.lfilter(mode[0][0], mode[1], fine).std()
    assert result.values[f"{direction}_rms_acceleration"] == pytest.approx(stepped, rel=0.06)


def test_a_table_is_read_on_logarithmic_axes_and_scaled_by_eq_92():
    x = 0.2 * B / U
    y = 1e-4 / x**2
    expected = Q * B * H * np.sqrt(np.pi * y / 0.04) / (MASS / 3)
    values = measured("across", **SPECTRUM).values
    assert values["across_rms_acceleration"] == pytest.approx(expected)
    assert values["across_peak_acceleration"] == pytest.approx(3.5 * expected)


def test_parameters_give_eq_91():
    """At its peak, the curve is C K (1 + 0.6 beta) / 4π."""
    result = measured("across", parameters=[1, 0.01, 0.1, 0.2 * B / U, 2], range=[0.05, 0.5])
    assert traced(result, "Y") == pytest.approx(0.01 * 1.06 / (4 * np.pi))


def test_the_peak_moment_adds_the_mean_the_background_and_the_inertia():
    result = measured("along", {"storeys": 7}, mean=0.45, rms=0.07, **SPECTRUM)
    inertia = MASS * H / 3 * result.values["along_rms_acceleration"]
    reference = Q * B * H**2
    expected = 0.45 * reference + 3.5 * np.hypot(0.07 * reference, inertia)
    assert result.values["base_moment"] == pytest.approx(expected)
    assert result.values["gust_loading_factor"] == pytest.approx(expected / 0.45 / reference)
    assert np.dot(result.storeys.floor_force, result.storeys.top) == pytest.approx(expected)
    assert {"load_shape_assumed", "drag_coefficient_ignored"} <= codes(result)


def test_the_peak_torque_holds_the_inertia_of_the_twisting_floors():
    result = measured("torsion", rms=0.05, **SPECTRUM)
    inertia = MASS * B**2 / 6 / 2 * result.values["torsion_rms_acceleration"] / (B / 2**0.5)
    expected = 3.5 * np.hypot(0.05 * Q * B**2 * H, inertia)
    assert result.values["base_torque"] == pytest.approx(expected)


@pytest.mark.parametrize("k", [0.5, 1, 2.5])
@pytest.mark.parametrize("measured_as", [0, 1])
def test_the_mode_correction_meets_its_two_limits(k, measured_as):
    """Coherent loads go as the mode's mean squared, and incoherent ones as its mean square."""
    coherent, incoherent = mode_correction(np.array([k, k]), measured_as, np.array([0, 1e4]))
    assert coherent == pytest.approx(((measured_as + 1) / (k + 1)) ** 2, rel=1e-4)
    assert incoherent == pytest.approx((2 * measured_as + 1) / (2 * k + 1), rel=2e-3)


@pytest.mark.parametrize(
    ("given", "reason"),
    [
        ({}, "Needs either"),
        (SPECTRUM | {"frequencies": [0.2, 1]}, "0.1954, is outside the measured 0.2 to 1"),
        (SPECTRUM | {"frequencies": [0.01, 0.19]}, "never extrapolated"),
        ({"parameters": [1, 1, 0.1, 0.1, 2], "range": [0.01, 0.19]}, "never extrapolated"),
        ({"parameters": [1, 1, 0.1, 0.1, 2]}, "2 that rise"),
        ({"parameters": [1, -1, 0.1, 0.1, 2], "range": [0.01, 1]}, "must be positive"),
        (SPECTRUM | {"frequencies": [1, 0.1]}, "rising frequencies"),
        (SPECTRUM | {"spectrum": [1e-3]}, "two or more items each"),
        (SPECTRUM | {"range": [0.01, 1]}, "Needs either"),
    ],
)
def test_no_number_comes_from_a_spectrum_that_does_not_serve(given, reason):
    result = measured("across", **given)
    assert not [key for key in result.values if key.startswith("across")]
    assert reason in result.not_provided["across"]


def test_spectra_serve_only_the_shape_and_the_direction_tested():
    options = {f"across_{key}": value for key, value in SPECTRUM.items()}
    assert "across" not in run("force-balance", options | {"model_size": [0.6, 0.1]}).not_provided
    squat = run("force-balance", options | {"model_size": [0.4, 0.1]})
    assert "differs by over 5 %" in squat.not_provided["across"]
    case = windlex.load_case(ROOT / "examples" / "force-balance.toml").model_dump()
    case["both_directions"] = True
    x, y = windlex.compare(case, ["force-balance"]).results
    assert "across_rms_acceleration" in x.values
    assert "first face" in y.not_provided["across"]


@pytest.mark.parametrize("mode_exponent", [1, 1.5])
@pytest.mark.parametrize(
    "given",
    [
        SPECTRUM | {"mean": 0.45},
        {"parameters": [1, 0.01, 0.1, 0.1, 2, 1, 0.02, 0.3, 0.4, -0.5], "range": [0.01, 1]},
    ],
)
def test_the_working_runs_from_the_spectrum_to_the_loads(given, mode_exponent):
    options = {"along_mean": 0.45} | {
        f"{direction}_{key}": value
        for direction in ("along", "across", "torsion")
        for key, value in (given | {"rms": 0.07}).items()
    }
    building = {"mode_exponent": mode_exponent}
    case = tower(options={"force-balance": options}, building=building)
    assert lacks("force-balance", [case]) == []
    trace = run("force-balance", options, building=building).trace
    assert [s.part for s in trace if s.symbol == "w"] == ["along", "across", "torsion"]
    computed = {"fB/U", "M'", "Y", "M_r", "M_f", "sigma_a", "a_peak", "G", "C_f", "w"}
    assert {s.symbol for s in trace if s.formula} >= computed
