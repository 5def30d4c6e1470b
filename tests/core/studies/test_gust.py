"""The tabulated gust filters against Holmes and Allsop's Eqs 1 to 6, integrated separately.

The cup and the area are integrated over frequency by adaptive quadrature. The moving average is
taken from the autocorrelation instead, so that its oscillating tail is never cut off or smoothed.
"""

from functools import partial
from math import exp, gamma, log, pi, sqrt

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq
from scipy.special import kv

import windlex
from windlex._physics import gust_filters as filters


def autocorrelation(lag):
    """The cosine transform of Eq. 3, at a distance in length scales. Basset's integral."""
    x = 2 * pi * lag / sqrt(70.8)
    return 2 ** (2 / 3) / gamma(1 / 3) * x ** (1 / 3) * kv(1 / 3, x)


def moving_average(extent):
    """The share of the standard deviation, and the cycling rate in units of U / L.

    The slope of a moving average is the difference between its two ends over its extent.
    """
    variance = 2 * quad(lambda s: (1 - s) * autocorrelation(s * extent), 0, 1, epsabs=1e-12)[0]
    slope_variance = 2 * (1 - autocorrelation(extent)) / extent**2
    return sqrt(variance), sqrt(slope_variance / variance) / (2 * pi)


def moment(order, transfer):
    def integrand(log_frequency):
        n = exp(log_frequency)
        return n**order * 4 * n / (1 + 70.8 * n**2) ** (5 / 6) * transfer(n)

    return quad(integrand, -50, 70, points=(-10, -2, 5, 15), epsabs=0, limit=200)[0]


# The rounded 70.8 leaves the spectrum's area at 0.9999.
UNFILTERED = moment(0, lambda n: 1)


def spectral(transfer, extent):
    variance, second = (moment(order, lambda n: transfer(n * extent)) for order in (0, 2))
    return sqrt(variance / UNFILTERED), sqrt(second / variance)


def admittance(y):
    return (1 + (2 * y) ** (4 / 3)) ** -2


cup = partial(spectral, lambda y: 1 / (1 + (2 * pi * y) ** 2))
frontal_area = partial(spectral, admittance)


def peak(separate, extent, speed, scale=85, period=3600):
    share, rate = separate(extent / scale)
    root = sqrt(2 * log(rate * speed / scale * period))
    return share * (root + 0.577 / root)


def matching(separate, wanted, speed):
    return brentq(lambda extent: peak(separate, extent, speed) - wanted, 0.1, 1000)


@pytest.mark.parametrize("extent", [1e-4, 0.003, 0.0706, 1, 17, 400])
@pytest.mark.parametrize(
    ("tabulated", "separate"),
    [
        (filters.MOVING_AVERAGE, moving_average),
        (filters.CUP, cup),
        (filters.FRONTAL_AREA, frontal_area),
    ],
    ids=["moving-average", "cup", "frontal-area"],
)
def test_a_filter_has_the_moments_of_the_separate_integration(tabulated, separate, extent):
    size, scale, speed = np.array([85.0 * extent]), np.array([85.0]), np.array([30.0])
    share, rate = separate(extent)
    assert tabulated.share(size, scale).item() == pytest.approx(share, rel=1e-4)
    assert tabulated.cycling_rate(size, scale, speed).item() == pytest.approx(
        rate * 30 / 85, rel=1e-4
    )


@pytest.mark.parametrize(("duration", "quoted"), [(0.2, 17.06), (3, 3158)])
def test_the_area_of_a_gust(duration, quoted):
    """`quoted` is the figure that tests/wind_papers.toml takes from this integration."""
    area = matching(frontal_area, peak(moving_average, 30 * duration, 30), 30) ** 2
    assert float(f"{area:.4g}") == quoted
    assert windlex.compute_gust(30, duration=duration).area == pytest.approx(area, rel=1e-3)
    assert windlex.compute_gust(30, area=area).duration == pytest.approx(duration, rel=1e-3)


@pytest.mark.parametrize("speed", [25, 40])
@pytest.mark.parametrize("distance_constant", [6, 13])
def test_the_duration_of_a_cup(distance_constant, speed):
    duration = matching(moving_average, peak(cup, distance_constant, speed), speed) / speed
    gust = windlex.compute_gust(speed, anemometer="cup", distance_constant=distance_constant)
    assert gust.duration == pytest.approx(duration, rel=1e-3)


@pytest.mark.parametrize(("highest_frequency", "area"), [(10, 15.6), (500, 17.2)])
def test_a_spectrum_cut_short_gives_other_areas(highest_frequency, area):
    """The figures with which docs/validation-wind.md explains the paper's area for 0.2 s."""
    n = np.geomspace(1e-6, highest_frequency, 50_000) * 85 / 30
    spectrum = 4 * n / (1 + 70.8 * n**2) ** (5 / 6)

    def cut_short(transfer, extent):
        filtered = spectrum * transfer(n * extent)
        variance, second = (np.trapezoid(n**order * filtered, np.log(n)) for order in (0, 2))
        return sqrt(variance / UNFILTERED), sqrt(second / variance)

    wanted = peak(partial(cut_short, lambda y: np.sinc(y) ** 2), 30 * 0.2, 30)
    side = matching(partial(cut_short, admittance), wanted, 30)
    assert round(side**2, 1) == area
