"""Spectra from force records, against closed forms."""

import re

import numpy as np
import pytest

from windlex import CaseError, estimate_spectrum, fit_spectrum
from windlex.physics import load_spectrum

MODEL = {"sample_rate": 400, "speed": 10, "height": 0.6, "width": 0.1, "air_density": 1.2}
# q = 60 Pa, so q·B·H² = 2.16 N·m and q·B²·H = 0.36 N·m. The Nyquist frequency is at f·B/U = 2.
SWAY, TWIST = 2.16, 0.36
NOISE = np.random.default_rng(1).standard_normal(2**17)
X = np.geomspace(0.01, 1, 80)


def estimate(moments, **changes):
    return estimate_spectrum(moments, **{"direction": "across"} | MODEL | changes)


def codes(answer):
    return {notice.code for notice in answer.notices}


def test_the_curve_at_its_peak_and_an_absent_second_peak():
    """At x = f, Eq. 91 is C·K·(1 + 0.6β)/(4π)."""
    both = np.array([[1, 2, 0.1, 0.2, 2] * 2, [1, 2, 0.1, 0.2, 2] + [np.nan] * 5]).T
    assert load_spectrum(0.2, both) == pytest.approx(np.array([2, 1]) * 2 * 1.06 / (4 * np.pi))


@pytest.mark.parametrize(("direction", "reference"), [("along", SWAY), ("torsion", TWIST)])
def test_a_sine_keeps_its_variance_and_frequency(direction, reference):
    """The variance is a²/2, and 50 Hz is f·B/U = 0.5."""
    sine = -0.5 + 0.1 * np.sin(2 * np.pi * 50 * np.arange(len(NOISE)) / 400) + 1e-5 * NOISE
    found = estimate(sine, direction=direction)
    x, y = np.array(found.frequencies), np.array(found.spectrum)
    assert found.mean == pytest.approx(0.5 / reference, rel=1e-4)
    assert found.rms == pytest.approx(0.1 / 2**0.5 / reference, rel=1e-4)
    assert x[y.argmax()] == pytest.approx(0.5, rel=1e-3)
    assert np.trapezoid(y / x, x) == pytest.approx(0.005 / reference**2, rel=0.01)
    assert "coarse_resolution" in codes(found)


def test_white_noise_is_flat_and_scatters_as_the_notice_says():
    """S = σ² over the Nyquist frequency. One line scatters by about 1/√segments."""
    found = estimate(0.2 * NOISE)
    x = np.array(found.frequencies)
    ratio = found.spectrum / (x * (0.2 / SWAY) ** 2 / 2)
    assert len(x) <= 200
    assert x[0] > 0
    assert (np.diff(x) > 0).all()
    assert ratio[x > 0.5].mean() == pytest.approx(1, rel=0.02)
    assert (found.segments, codes(found)) == (31, {"sampling_error"})
    stated = int(re.search(r"(\d+) %", found.notices[0].message)[1]) / 100
    assert ratio[:25].std() == pytest.approx(stated, rel=0.4)


def test_a_narrow_resonance_keeps_its_height():
    """White noise through H(f) has the spectrum |H|²·σ²/Nyquist. The peak is 2 % wide."""

    def gain(x):
        return 0.02 / np.hypot(1 - (x / 0.5) ** 2, 0.02 * x / 0.5)

    noise = np.random.default_rng(2).standard_normal(400_000)
    lines = np.fft.rfftfreq(len(noise), 1 / 4)
    found = estimate(np.fft.irfft(np.fft.rfft(noise) * gain(lines)))
    x = np.array(found.frequencies)
    exact = x * gain(x) ** 2 / 2 / SWAY**2
    assert max(found.spectrum) == pytest.approx(0.5 / 2 / SWAY**2, rel=0.2)
    assert np.log(found.spectrum / exact)[x > 0.1].std() < 0.1


@pytest.mark.parametrize(("segment", "coarse"), [(2048, True), (8192, False)])
def test_a_peak_of_few_steps_gets_a_notice(segment, coarse):
    """It is 0.009 wide at half power: 4.6 steps of 4 / 2048, or 18 of 4 / 8192."""
    x = np.fft.rfftfreq(len(NOISE), 1 / 4)
    record = np.fft.irfft(np.fft.rfft(NOISE) * 0.09 / np.hypot(1 - (x / 0.1) ** 2, 0.09 * x / 0.1))
    assert ("coarse_resolution" in codes(estimate(record, segment=segment))) == coarse


@pytest.mark.parametrize(
    ("moments", "code"),
    [
        (200 * NOISE[:20000], "implausible_moment"),
        (0.02 * NOISE[:20000] + np.linspace(0, 1, 20000), "unsteady_record"),
        (0.2 * NOISE[:1024], "coarse_resolution"),
    ],
)
def test_doubtful_records_get_a_notice(moments, code):
    assert code in codes(estimate(moments))


@pytest.mark.parametrize(
    ("moments", "changes", "cause"),
    [
        (NOISE[:500], {}, "at least 1024 samples"),
        (np.zeros(400_001), {}, "at most 400000"),
        (np.full(2000, 0.1), {}, "constant"),
        (np.r_[NOISE[:2000], np.nan], {}, "item 2001: must be a finite"),
        (NOISE[:2000], {"sample_rate": "10 kHz"}, "lasts 0.2 s"),
        (NOISE[:2000], {"segment": 1024}, "a quarter"),
        (NOISE[:2000], {"height": 600}, "height: must be between"),
        (NOISE[:2000], {"direction": "acros"}, "did you mean 'across'"),
    ],
)
def test_bad_records_are_refused(moments, changes, cause):
    with pytest.raises(CaseError, match=cause):
        estimate(moments, **changes)


@pytest.mark.parametrize(
    "known",
    [
        [0.3, 1, 0.02, 0.1, 2],
        [0.01, 1, 2, 0.05, 0.8],
        [0.2, 1, 0.03, 0.09, 1.5, 0.01, 1, 0.08, 0.45, 2.5],
    ],
)
def test_known_parameters_are_recovered(known):
    fit = fit_spectrum(X, load_spectrum(X, known), peaks=len(known) // 5)
    assert fit.parameters == pytest.approx(known, rel=1e-4)
    assert (fit.range, fit.notices) == ((0.01, 1), ())
    assert fit.rms_error <= fit.worst_error < 1e-4


def test_one_peak_fits_two_poorly():
    two = load_spectrum(X, [0.2, 1, 0.005, 0.05, 2, 0.2, 1, 0.005, 0.4, 2])
    assert codes(fit_spectrum(X, two)) == {"poor_fit"}


@pytest.mark.parametrize(
    ("x", "y", "peaks", "cause"),
    [
        (X, X[1:], 1, "79 ordinates"),
        (X[::-1], X, 1, "must rise"),
        (X, 0 * X, 1, "spectrum: item 1"),
        (X[:10], X[:10], 2, "at least 16"),
        (X, X, 3, "peaks"),
    ],
)
def test_bad_spectra_are_refused(x, y, peaks, cause):
    with pytest.raises(CaseError, match=cause):
        fit_spectrum(x, y, peaks=peaks)
