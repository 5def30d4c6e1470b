"""The research models, and the profiles of ISO 4354 and CP3, against closed forms."""

from math import exp, log, radians, sin, sqrt

import numpy as np
import pytest
from scipy.optimize import brentq

import windlex
from tests.plugins.test_working import lacks
from tests.support import codes, tower, traced

FOOT = 0.3048
Z = np.array([10, 30, 100, 250.0])
ROUGHNESS = {"sea": 0.003, "open": 0.03, "suburban": 0.3, "city": 3}
# Soboyejo: C, H_G in ft and K of Eq. 1 and 9, then a and b of Eq. 2.
ZONES = {
    "open": (0.16, 900, 0.005, 0.9647, 62.81),
    "suburban": (0.28, 1300, 0.015, 0.9433, 165.92),
    "city": (0.40, 1700, 0.050, 0.9184, 336.44),
}
GRADIENT_SPEED = 25 * (900 * FOOT / 10) ** 0.16


def result(model, terrain="open", heights=Z, site=None, **options):
    """With a basic speed of 25 m/s. `terrain` is a name or a roughness length."""
    ground = {"terrain" if isinstance(terrain, str) else "roughness_length": terrain}
    case = {
        "wind": {"speed": 40, "averaging": 3},
        "site": ground | (site or {}),
        "building": {"height": max(heights), "width": 30, "depth": 30},
        "options": {model: {"basic_speed": 25} | options},
    }
    found = windlex.compute_profiles(case, heights, [model])[model]
    assert found.error is None
    return found


def profile(*arguments, **keywords):
    return result(*arguments, **keywords).profile


@pytest.mark.parametrize(
    ("terrain", "alpha", "B"),
    [("sea", 0.11, 1.4), ("open", 0.14, 1), ("suburban", 0.22, 0.5), ("city", 0.31, 0.16)],
)
def test_power_laws_with_the_constants_of_iso_4354(terrain, alpha, B):
    expected = 25 * sqrt(B) * (Z / 10) ** alpha
    assert profile("power-law", terrain).mean_speed == pytest.approx(expected)
    assert profile("iso4354-1997", terrain, law="power").mean_speed == pytest.approx(expected)


def test_power_law_with_ones_own_constants():
    found = profile("power-law", "city", exponent=0.2, speed_ratio=0.8, intensity="25 %")
    mean = 20 * (Z / 10) ** 0.2
    assert found.mean_speed == pytest.approx(mean)
    assert found.turbulence_intensity == pytest.approx(5 / mean)
    assert found.gust_speed == pytest.approx(mean + 3 * 5)


@pytest.mark.parametrize(
    ("terrain", "A"), [("sea", 0.021), ("open", 0.030), ("suburban", 0.041), ("city", 0.058)]
)
def test_iso_log_law(terrain, A):
    logarithm = np.log(Z / ROUGHNESS[terrain])
    assert profile("iso4354-1997", terrain).mean_speed == pytest.approx(25 * sqrt(A) * logarithm)


@pytest.mark.parametrize("z_0", [0.003, 0.03, 0.12, 3])
def test_log_law(z_0):
    """Holmes et al., Eqs 3 and 7. Between terrains, ESDU's ratio of friction velocities."""
    found, logarithm = profile("log-law", z_0), np.log(Z / z_0)
    assert np.divide(found.mean_speed, found.mean_speed[0]) == pytest.approx(
        logarithm / logarithm[0]
    )
    assert found.turbulence_intensity == pytest.approx(1 / logarithm)
    friction = log(1e5 / 0.03) / log(1e5 / z_0)
    assert found.mean_speed == pytest.approx(25 * friction * logarithm / log(10 / 0.03), rel=0.02)


def deaves_harris(z_0, f):
    """Holmes et al., Eqs 4 and 8, at the gradient speed of 25 m/s at 10 m in the open."""

    def mean(u, z, roughness):
        x = z * 6 * f / u
        return 2.5 * u * (np.log(z / roughness) + 5.75 * x - 1.88 * x**2 - 1.33 * x**3 + x**4 / 4)

    in_the_open = brentq(lambda u: mean(u, 10, 0.03) - 25, 0.1, 9)
    gradient = mean(in_the_open, in_the_open / (6 * f), 0.03)
    u = brentq(lambda u: mean(u, u / (6 * f), z_0) - gradient, 0.1, 9)
    eta = 1 - Z * 6 * f / u
    sigma = 7.5 * u * eta * (0.538 + 0.09 * np.log(Z / z_0)) ** eta**16
    return mean(u, Z, z_0), sigma / (1 + 0.156 * log(u / (f * z_0))) / mean(u, Z, z_0)


@pytest.mark.parametrize("z_0", [0.003, 0.03, 0.12, 3])
@pytest.mark.parametrize("latitude", [-20, 55])
def test_deaves_harris(z_0, latitude):
    mean, intensity = deaves_harris(z_0, 2 * 72.9e-6 * sin(radians(abs(latitude))))
    found = profile("deaves-harris", z_0, site={"latitude": latitude})
    assert found.mean_speed == pytest.approx(mean)
    assert found.turbulence_intensity == pytest.approx(intensity)


def downwind(terrain, *changes, heights=Z):
    fetch = [{"distance": distance, "terrain": ground} for distance, ground in changes]
    found = profile("deaves-harris", terrain, heights, {"fetch": fetch})
    return np.array([found.mean_speed, found.turbulence_intensity, found.gust_speed])


PAIRS = [("city", "sea"), ("suburban", "open"), ("open", "suburban"), ("sea", "city")]


@pytest.mark.parametrize(("near", "far"), PAIRS)
def test_a_very_short_fetch_leaves_the_wind_from_upwind(near, far):
    assert downwind(near, (1, far))[:, 1:] == pytest.approx(downwind(far)[:, 1:], rel=0.01)


@pytest.mark.parametrize(("near", "far"), PAIRS)
def test_a_very_long_fetch_gives_the_sites_own_wind(near, far):
    assert downwind(near, (1e6, far)) == pytest.approx(downwind(near), rel=0.01)


@pytest.mark.parametrize(("near", "far"), PAIRS)
def test_the_mean_moves_steadily_from_one_terrain_to_the_other(near, far):
    means = [downwind(near, (x, far))[0] for x in np.geomspace(1, 1e6, 19)]
    steps = np.diff([downwind(far)[0], *means, downwind(near)[0]], axis=0)
    assert (steps * np.sign(ROUGHNESS[far] - ROUGHNESS[near]) >= -1e-9).all()


@pytest.mark.parametrize("distance", [100, 1000, 10_000])
def test_the_gust_in_a_town_is_not_above_that_of_the_sea_upwind(distance):
    """As in Table 4 of BS 6399-2, whose town never exceeds its coast."""
    assert (downwind("suburban", (distance, "sea"))[2] <= downwind("sea")[2] * 1.01).all()


def test_the_gust_in_the_open_is_not_below_that_of_the_city_upwind():
    assert (downwind("open", (10_000, "city"))[2] >= downwind("city")[2] * 0.99).all()


def test_two_changes():
    one = downwind("suburban", (500, "open"))
    assert downwind("suburban", (500, "open"), (4000, "open")) == pytest.approx(one)
    assert downwind("suburban", (100, "suburban"), (500, "open")) == pytest.approx(one)
    assert downwind("suburban", (500, "open"), (1e6, "sea")) == pytest.approx(one, rel=0.01)
    coast = downwind("suburban", (500, "open"), (4000, "sea"))[0]
    assert ((one[0] < coast) & (coast <= downwind("suburban", (500, "sea"))[0])).all()


@pytest.mark.parametrize(("own", "strip"), [("suburban", "sea"), ("open", "city"), ("city", "sea")])
def test_a_narrow_strip_far_upwind_changes_little(own, strip):
    assert downwind(own, (5000, strip), (5010, own)) == pytest.approx(downwind(own), rel=0.05)


@pytest.mark.parametrize("terrain", ZONES)
def test_davenport_and_soboyejo(terrain):
    C, top, K, a, b = ZONES[terrain]
    found, feet = profile("davenport", terrain), Z / FOOT
    assert found.mean_speed == pytest.approx(GRADIENT_SPEED * (feet / top) ** C)
    assert found.turbulence_intensity == pytest.approx(2.45 * sqrt(K) * (Z / 10) ** -C)
    assert profile("davenport", terrain, [900]).mean_speed == pytest.approx([GRADIENT_SPEED])
    assert profile("soboyejo", terrain).mean_speed == pytest.approx(
        GRADIENT_SPEED * feet / (a * feet + b)
    )


def test_soboyejo_says_where_it_is_far_below_the_law_that_it_fits():
    assert "poor_fit" in codes(result("soboyejo", heights=[10]))
    assert "poor_fit" not in codes(result("soboyejo", heights=[150]))


def test_soboyejos_fit_is_the_regression_of_eq_3():
    heights, speeds = np.array([80, 10, 300, 40, 150]), np.array([30, 18, 37, 27, 33.5])
    a, b = np.polyfit(heights, heights / (speeds / 40), 1)
    options = {"profile_heights": heights, "profile_speeds": speeds, "profile_gradient_speed": 40}
    assert profile("soboyejo", **options).mean_speed == pytest.approx(
        GRADIENT_SPEED * Z / (a * Z + b)
    )
    case = {
        "wind": {"speed": 40, "averaging": 3},
        "site": {"terrain": "open"},
        "building": {"height": 60, "width": 60, "depth": 60},
        "options": {"soboyejo": options},
    }
    found = windlex.compare(case, ["soboyejo"])["soboyejo"]
    assert (traced(found, "a"), traced(found, "b")) == pytest.approx((a, b))
    assert "outside_range" in codes(found)


def test_soboyejos_fit_keeps_only_the_shape_of_an_exact_hyperbola():
    heights = np.array([10, 50, 100, 250])
    found = profile("soboyejo", profile_heights=heights, profile_speeds=heights / (heights + 9))
    top = GRADIENT_SPEED * (250 / (900 * FOOT)) ** 0.16
    assert found.mean_speed == pytest.approx(top * Z / (Z + 9) * 259 / 250)


@pytest.mark.parametrize(
    ("heights", "speeds"),
    [
        ([10, 20], [20, 22]),
        ([10, 20, 40], [20, 22]),
        ([10, 20, 40], None),
        ([10, 10, 10], [20, 22, 24]),
        ([10, 20, 40], [24, 22, 20]),
        ([10, 20, 40], [5, 15, 60]),
    ],
    ids=["short", "unequal", "no speeds", "one height", "falling", "convex"],
)
def test_a_profile_that_cannot_be_fitted_gives_a_reason_and_no_numbers(heights, speeds):
    found = result("soboyejo", profile_heights=heights, profile_speeds=speeds)
    assert found.profile.mean_speed == found.profile.gust_speed == ()
    assert "profile" in found.not_provided["profile"]


def test_a_fit_that_misses_the_given_profile_says_so():
    """The best hyperbola is far too slow at 10 m, though h / y correlates well with h."""
    heights = np.array([10, 50, 100, 200, 400])
    found = result("soboyejo", profile_heights=heights, profile_speeds=20 * (heights / 10) ** 0.25)
    shape = found.profile.mean_speed[0] / found.profile.mean_speed[2]
    assert shape == pytest.approx(0.1**0.25, rel=0.1) or "poor_fit" in codes(found)


@pytest.mark.parametrize("terrain", ["sea", 2.0])
def test_downburst(terrain):
    """Holmes et al., Eq. 12, scaled to the gust at 10 m."""

    def speed(z):
        jet = 1.3 * 1000**2 / (2 * 1121) * (1 - exp(-(1.121**2)))
        return 35 + jet * (np.exp(-z / 60) - np.exp(-z / 50))

    found = profile("downburst", terrain)
    assert found.gust_speed == pytest.approx(25 * speed(Z) / speed(10))
    assert found.mean_speed == found.turbulence_intensity == ()


def test_a_downburst_whose_heights_are_swapped_gives_a_reason():
    found = result("downburst", outer_height=10, inner_height=500)
    assert "inner_height" in found.not_provided["gust"]


@pytest.mark.parametrize(
    ("terrain", "constants"),
    [
        ("city", (0.7943, 7.8190, 0.8088, 9.1890, 0.8222, 10.4981)),
        ("suburban", (0.7917, 5.3979, 0.7948, 6.0970, 0.8173, 7.0315)),
        ("open", (0.7804, 3.5050, 0.7984, 3.9210, 0.8166, 4.6122)),
    ],
)
def test_cp3(terrain, constants):
    """Soboyejo, Eqs 10 and 12, and Table I."""
    for seconds, m, n in zip((3, 5, 15), constants[::2], constants[1::2], strict=True):
        factors = {"life_factor": 1.05, "topographic_multiplier": 1.1}
        found = result("cp3-1972", terrain, gust_duration=seconds, **factors)
        gust = 25 * 1.1 * Z / (m * Z + n) * 1.05
        assert found.profile.gust_speed == pytest.approx(gust)
        assert found.profile.peak_pressure == pytest.approx(0.613 * gust**2)
        assert found.averaging["gust_speed"] == seconds


@pytest.mark.parametrize("terrain", [*ROUGHNESS, 1e-4])
@pytest.mark.parametrize(
    "model", ["power-law", "log-law", "deaves-harris", "davenport", "soboyejo", "iso4354-1997"]
)
def test_the_mean_never_falls_from_the_ground_to_2_km(model, terrain):
    found = result(model, terrain, [0, 0.001, 0.5, 3, 9, 50, 500, 1500, 2000])
    assert found.profile.mean_speed[0] > 0
    assert (np.diff(found.profile.mean_speed) >= 0).all()
    assert "below_minimum_height" in codes(found)


def test_the_working_follows_several_changes_of_terrain():
    grounds = {300: "sea", 900: "suburban", 2000: "city", 9000: "open"}
    fetch = [{"distance": x, "terrain": terrain} for x, terrain in grounds.items()]
    assert lacks("spectral", [tower(site={"terrain": "suburban", "fetch": fetch})]) == []


@pytest.mark.parametrize("points", [4, 20])
@pytest.mark.parametrize("gradient", [{}, {"profile_gradient_speed": 40}])
def test_the_working_follows_soboyejos_fit(points, gradient):
    heights = np.linspace(300, 10, points)
    options = {"profile_heights": heights, "profile_speeds": 10 * heights**0.2} | gradient
    case = tower(options={"soboyejo": options})
    assert lacks("soboyejo", [case]) == []
    trace = windlex.compare(case, ["soboyejo"])["soboyejo"].trace
    assert {s.symbol for s in trace if s.formula} >= {"a", "b", "r"}
