"""Each standard's rules for hills, shielding, fetch and cyclones, worked a second time by hand.

The formulas are scalar, and share no code with the plugins.
"""

from itertools import product
from math import exp, log, log10, sqrt

import numpy as np
import pytest

import windlex
from tests.support import codes, says

SHAPES = ("hill", "ridge", "escarpment")
HEIGHTS = (0, 2, 10, 45, 150)
DISTANCES = (-700, -300, -60, 0, 15, 90, 400, 1100)
HALF_LENGTHS = (1200, 400, 125, 70)  # under a height of 100 m: slopes of 0.04 to 0.71


def profile(standard, heights, options=None, building=None, storm=None, **site):
    """With a basic speed of 1 m/s, so that speeds are the standard's multipliers."""
    case = {
        "wind": {"speed": 40, "averaging": 3, "storm": storm},
        "site": {"terrain": "open"} | site,
        "building": building and {"height": building, "width": 20, "depth": 20},
        "options": {standard: {"basic_speed": 1} | (options or {})},
    }
    result = windlex.compute_profiles(case, heights, [standard], trace=False)[standard]
    assert result.error is None
    return result


def feature(shape, height, half_length, distance=0, **more):
    return dict(shape=shape, height=height, half_length=half_length, distance=distance, **more)


def multipliers(standard, heights, topography, options=None, **site):
    result = profile(standard, heights, options, topography=topography, **site)
    return result.profile.topographic_multiplier


def asce(shape, H, L, x, z, exposure=1):
    """ASCE 7-16, Fig. 26.8-1, with the conditions on slope and height of 26.8.1."""
    k1, gamma, mu = {
        "ridge": ((1.30, 1.45, 1.55), 3, 1.5),
        "escarpment": ((0.75, 0.85, 0.95), 2.5, 4 if x > 0 else 1.5),
        "hill": ((0.95, 1.05, 1.15), 4, 1.5),
    }[shape]
    if H / L < 0.2:
        return 1
    L = max(L, 2 * H)
    return 1 + k1[exposure] * H / L * max(0, 1 - abs(x) / (mu * L)) * exp(-gamma * z / L)


def australian(shape, H, L, x, z):
    """AS/NZS 1170.2, Eqs 4.4(2) and 4.4(3)."""
    L1 = max(0.36 * L, 0.4 * H)
    L2 = (10 if shape == "escarpment" and x > 0 else 4) * L1
    if H / (2 * L) < 0.05 or abs(x) > L2:
        return 1
    if H / (2 * L) > 0.45 and 0 <= x <= H / 4 and z <= H / 10:
        return 1 + 0.71 * (1 - abs(x) / L2)
    return 1 + H / (3.5 * (z + L1)) * (1 - abs(x) / L2)


def location_factor(shape, H, Lu, Ld, x, z):
    """s of EN 1991-1-4, A.4 to A.13. A negative value is no speed-up."""
    Le = max(Lu, H / 0.3)
    t = z / Le
    crest = 0.1552 * t**4 - 0.8575 * t**3 + 1.8133 * t**2 - 1.9115 * t + 1.0124
    if t > 2 or x < -1.5 * Lu:
        return 0
    if x <= 0:
        return crest * exp((0.3542 * t**2 - 1.0577 * t + 2.6456) * x / Lu)
    if shape != "escarpment":
        return crest * exp((-0.3056 * t**2 + 1.0212 * t - 1.7637) * x / Ld) * (x <= 2 * Ld)
    w, y = log10(max(t, 0.1)), log10(max(x / Le, 0.1))
    A = -1.3420 * w**3 - 0.8222 * w**2 + 0.4609 * w - 0.0791
    B = -1.0196 * w**3 - 0.8910 * w**2 + 0.5343 * w - 0.1156
    C = 0.8030 * w**3 + 0.4236 * w**2 - 0.5738 * w + 0.1606
    s = crest + (A * y**2 + B * y + C - crest) * min(x / Le / 0.1, 1)
    return max(s, 0) * (x <= 3.5 * Le)


def european(shape, H, L, x, z, k=2, lee=None):
    slope = H / (2 * L)
    s = location_factor(shape, H, 2 * L, 2 * (lee or L), x, z)
    return 1 + k * min(slope, 0.3) * s * (slope >= 0.05)


def canadian(shape, H, L, x, z):
    """NBC 4.1.7.4, with the k that Holmes et al. give for 1995.

    Later editions ignore slopes up to 0.1. No source shows that this one does.
    """
    k, a = {"ridge": (4, 3), "escarpment": (2.6, 2.5), "hill": (3.2, 4)}[shape]
    L = max(L, 2 * H)
    reach = 4 if shape == "escarpment" and x > 0 else 1.5
    return 1 + k * H / (2 * L) * max(0, 1 - abs(x) / (reach * L)) * exp(-a * z / L)


RULES = [
    *((name, {}, asce) for name in ("asce7-95", "asce7-98", "asce7-02", "zhou-kareem")),
    ("asce7-02", {"terrain": "B"}, lambda *place: asce(*place, exposure=0)),
    ("asce7-02", {"terrain": "D"}, lambda *place: asce(*place, exposure=2)),
    ("asnzs1170-2002", {}, australian),
    ("en1991-2005", {}, european),
    ("env1991-1995", {}, european),
    ("bs6399-1997", {}, lambda *place: european(*place, k=1.2)),
    ("bs6399-1997", {"method": "directional"}, european),
    ("nbcc-1995", {}, canadian),
]


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(("standard", "options", "rule"), RULES)
def test_the_multiplier_all_over_a_feature(standard, options, rule, shape):
    for L, x in product(HALF_LENGTHS, DISTANCES):
        found = multipliers(standard, HEIGHTS, feature(shape, 100, L, x), options)
        assert found == pytest.approx([rule(shape, 100, L, x, z) for z in HEIGHTS]), (L, x)


@pytest.mark.parametrize(
    ("shape", "k", "a"), [("ridge", 4, 3), ("escarpment", 3.6, 2.5), ("hill", 3.2, 4)]
)
@pytest.mark.parametrize("x", [-200, 0, 300])
def test_iso_on_a_shallow_feature(shape, k, a, x):
    """Holmes et al., section 4.2, with the horizontal reach of the NBC."""
    reach = 4 if shape == "escarpment" and x > 0 else 1.5
    expected = [1 + k * 0.2 * (1 - abs(x) / (reach * 250)) * exp(-a * z / 250) for z in HEIGHTS]
    assert multipliers("iso4354-1997", HEIGHTS, feature(shape, 100, 250, x)) == pytest.approx(
        expected
    )


@pytest.mark.parametrize(
    ("shape", "printed"),
    [
        ("hill", (1.0075, 1.1927, 1.3685, 1.3105, 1.0120, 1.0000)),
        ("escarpment", (1.0075, 1.1927, 1.3685, 1.3424, 1.0785, 1.0262)),
    ],
)
def test_en_orography_as_another_program_prints_it(shape, printed):
    """github.com/jmurgass99/windloads, examples/output/orography_factor_en1991_annex_a3."""
    places = [feature(shape, 40, 100, x) for x in (-300, -50, 0, 20, 400, 700)]
    found = [multipliers("en1991-2005", [10], each)[0] for each in places]
    assert found == pytest.approx(printed, abs=5e-5)


def test_en_takes_the_lee_slope_behind_a_hill():
    found = multipliers("en1991-2005", [10], feature("hill", 40, 100, 90, downwind_half_length=300))
    assert found == pytest.approx([european("hill", 40, 100, 90, 10, lee=300)])


def test_en_turbulence_and_pressure_on_a_hill():
    """Eqs 4.3, 4.7 and 4.8 in terrain II: the hill raises the mean, and not the fluctuations."""
    found = profile("en1991-2005", [10], topography=feature("hill", 40, 100)).profile
    co, logarithm = european("hill", 40, 100, 0, 10), log(10 / 0.05)
    assert found.turbulence_intensity == pytest.approx([1 / (co * logarithm)])
    pressure = (1 + 7 / (co * logarithm)) * 1.25 / 2 * (0.19 * logarithm * co) ** 2
    assert found.peak_pressure == pytest.approx([pressure])


@pytest.mark.parametrize(
    ("shape", "x", "z", "k_zt"),
    [("ridge", 0, 0, 2.059), ("escarpment", 100, 10, 1.320), ("hill", 0, 10, 1.467)],
)
def test_asce_pressure_as_another_program_corrected_it(shape, x, z, k_zt):
    """github.com/jmurgass99/windloads, CHANGELOG.md, release 1.2.0."""
    hill = profile("asce7-02", [z], topography=feature(shape, 30, 100, x)).profile
    flat = profile("asce7-02", [z]).profile
    assert hill.peak_pressure[0] / flat.peak_pressure[0] == pytest.approx(k_zt, abs=5e-4)


@pytest.mark.parametrize(("exposure", "low", "high"), [("B", 17.9, 18.4), ("C", 4.4, 4.6)])
def test_asce_disregards_a_low_feature_and_says_so(exposure, low, high):
    """26.8.1: 60 ft in exposure B, and 15 ft in C."""
    small, large = (
        profile("asce7-02", [0], {"terrain": exposure}, topography=feature("ridge", H, 2.5 * H))
        for H in (low, high)
    )
    assert small.profile.topographic_multiplier == (1,)
    assert large.profile.topographic_multiplier[0] > 1.5
    assert set(small.notices) - set(large.notices)


@pytest.mark.parametrize(
    ("slope", "printed"), [(0.05, 1.08), (0.1, 1.16), (0.2, 1.32), (0.3, 1.48), (0.5, 1.71)]
)
def test_australian_table_of_crests(slope, printed):
    found = multipliers("asnzs1170-2002", [0], feature("ridge", 100, 50 / slope))
    assert found == pytest.approx([printed], abs=0.005)


def test_aij_with_the_constants_from_its_table():
    options = {"topography_c1": 1.3, "topography_c2": 1.2, "topography_c3": 0.1}
    steps = [1.2 * (z / 50 - 0.1) for z in HEIGHTS]
    found = multipliers("aij-1993", HEIGHTS, feature("escarpment", 50, 60), options)
    assert found == pytest.approx([0.3 * (u + 1) * exp(-u) + 1 for u in steps])


def test_aij_has_no_speed_up_far_from_the_feature():
    """Its tables reach from 4 heights upwind to 8 downwind."""
    options = {"topography_c1": 1.3, "topography_c2": 1.2, "topography_c3": 0.1}
    far = profile("aij-1993", [10], options, topography=feature("escarpment", 50, 60, 50_000))
    assert far.profile.topographic_multiplier == (1,) or "outside_range" in codes(far)


def test_aij_constants_without_a_feature_are_not_dropped_in_silence():
    options = {"topography_c1": 1.3, "topography_c2": 1.2, "topography_c3": 0.1}
    assert set(profile("aij-1993", [10], options).notices) - set(profile("aij-1993", [10]).notices)


@pytest.mark.parametrize("options", [{}, {"topography_c1": 1.3}])
def test_aij_without_them_gives_no_numbers(options):
    result = profile("aij-1993", [10], options, topography=feature("escarpment", 50, 60))
    assert result.profile.mean_speed == result.profile.topographic_multiplier == ()
    assert "topography_c" in result.not_provided["profile"]


def test_bs_directional_gust_on_a_hill():
    """Eq. 28, Sb = Sc (1 + gt St + Sh), with Table 22 at 10 m far inland."""
    found = profile(
        "bs6399-1997", [10], {"method": "directional"}, topography=feature("hill", 40, 100)
    )
    assert found.profile.gust_speed == pytest.approx(
        [3.44 * 0.178 + european("hill", 40, 100, 0, 10)]
    )


def test_bs_standard_gust_on_a_hill():
    """Sa multiplies the whole of Table 4's Sb."""
    found = profile("bs6399-1997", [10], topography=feature("hill", 40, 100))
    assert found.profile.gust_speed == pytest.approx(
        [1.62 * european("hill", 40, 100, 0, 10, k=1.2)]
    )


@pytest.mark.parametrize("standard", ["as1170-1989", "asnzs1170-2002"])
@pytest.mark.parametrize(
    ("roof", "count", "height", "width"),
    [(6, 10, 6, 12), (6, 2, 7, 9), (6, 40, 30, 30), (20, 1, 20, 10), (79.2, 10, 110, 40)],
)
def test_australian_shielding(standard, roof, count, height, width):
    """Eqs 4.3(1) and (2), and Table 4.3."""
    s = roof * (10 / count + 5) / sqrt(height * width)
    expected = np.interp(s, (1.5, 3, 6, 12), (0.7, 0.8, 0.9, 1))
    shielding = {"count": count, "height": height, "width": width}
    found = profile(standard, [10], building=roof, shielding=shielding)
    assert found.values["shielding_multiplier"] == pytest.approx(expected)
    assert found.profile.gust_speed == pytest.approx([expected])


@pytest.mark.parametrize(
    "site",
    [
        {"shielding": {"count": 0, "height": 10, "width": 20}},
        {"shielding": {"count": 10, "height": 5, "width": 20}},
        {
            "shielding": {"count": 10, "height": 10, "width": 20},
            "topography": feature("hill", 100, 200),
        },
    ],
    ids=["no buildings", "lower buildings", "ground steeper than 0.2"],
)
def test_what_gives_no_australian_shielding(site):
    assert profile("asnzs1170-2002", [10], building=8, **site).values["shielding_multiplier"] == 1


def test_australian_shielding_without_a_building_is_not_guessed():
    result = profile("asnzs1170-2002", [10], shielding={"count": 10, "height": 10, "width": 20})
    assert result.values.get("shielding_multiplier", 1) == 1
    assert "building" in str(result.notices) + str(result.not_provided)


@pytest.mark.parametrize(
    ("z", "length", "near", "far"),
    [(30, 1000, 1.00, 1.12), (75, 2000, 1.12, 1.22), (150, 3000, 1.21, 1.27)],
)
@pytest.mark.parametrize("distance", [50, 600, 1300, 2500, 9000])
def test_australian_change_of_terrain(z, length, near, far, distance):
    """4.2.3: the mean of Table 4.1 over the averaging length, each change felt after a lag."""
    lag = 0.2 * (z / (0.3 * 0.2)) ** 1.25
    share = min(max((distance - lag) / length, 0), 1)
    fetch = [{"distance": distance, "terrain": "open"}]
    found = profile("asnzs1170-2002", [z], building=z, terrain="suburban", fetch=fetch)
    assert found.profile.gust_speed == pytest.approx([share * near + (1 - share) * far])


@pytest.mark.parametrize(
    ("terrain", "fetch", "sc", "st", "tc", "tt"),
    [
        ("open", [(1000, "sea")], 1.27, 0.145, 1, 1),
        ("open", [(50, "sea")], 1.32, 0.127, 1, 1),
        ("suburban", [(1000, "open")], 1.13, 0.166, 0.886, 1.35),
        ("suburban", [(300, "open"), (10_000, "sea")], 1.21, 0.163, 0.935, 1.17),
        ("suburban", [(3000, "sea")], 1.23, 0.157, 0.853, 1.44),
        ("suburban", [], 1.13, 0.166, 0.804, 1.45),
    ],
)
def test_bs_distances_from_sea_and_town_edge(terrain, fetch, sc, st, tc, tt):
    """Tables 22 and 23 at 20 m, and Eq. 29."""
    changes = [{"distance": distance, "terrain": ground} for distance, ground in fetch]
    found = profile("bs6399-1997", [20], {"method": "directional"}, terrain=terrain, fetch=changes)
    assert found.profile.mean_speed == pytest.approx([sc * tc])
    assert found.profile.gust_speed == pytest.approx([sc * tc * (1 + 3.44 * st * tt)])


@pytest.mark.parametrize(
    ("terrain", "fetch", "printed"),
    [
        ("open", [(2000, "sea")], 1.62),
        ("suburban", [(10_000, "sea")], 1.45),
        ("suburban", [(1000, "open"), (10_000, "sea")], 1.57),  # town counts from 2 km inside
    ],
)
def test_bs_table_4_at_5_m(terrain, fetch, printed):
    changes = [{"distance": distance, "terrain": ground} for distance, ground in fetch]
    found = profile("bs6399-1997", [5], terrain=terrain, fetch=changes)
    assert found.profile.gust_speed == pytest.approx([printed])


def test_bs_effective_height():
    """1.7.3: He = max(Hr - Hd, 0.4 Hr), which is 5 and 15 m here. Table 4, town, far inland."""
    found = profile("bs6399-1997", [12.5, 25], terrain="suburban", displacement_height=10)
    assert found.profile.gust_speed == pytest.approx([1.36, 1.71])


@pytest.mark.parametrize(("given", "used"), [(12, 12), (40, 0.6 * 50)])
def test_en_displacement(given, used):
    """A.15 in terrain IV, where it is at most 0.6 h."""
    found = profile("en1991-2005", [15, 50], building=50, terrain="city", displacement_height=given)
    kr = 0.19 * (1 / 0.05) ** 0.07
    assert found.profile.mean_speed == pytest.approx([kr * log(10), kr * log(50 - used)])


@pytest.mark.parametrize("standard", ["as1170-1989", "asnzs1170-2002"])
@pytest.mark.parametrize(
    ("terrain", "gusts", "intensity"),
    [
        ("sea", (0.90, 1.00, 1.20, 1.40, 1.40), 0.183),
        ("open", (0.90, 1.00, 1.20, 1.40, 1.40), 0.183),
        ("suburban", (0.80, 0.89, 1.15, 1.40, 1.40), 0.239),
        ("city", (0.80, 0.89, 1.15, 1.40, 1.40), 0.239),
    ],
)
def test_australian_cyclone(standard, terrain, gusts, intensity):
    """Table 4.1(B), and Table 6.1 at 10 m."""
    found = profile(standard, [3, 10, 30, 100, 300], storm="cyclone", terrain=terrain)
    assert found.profile.gust_speed == pytest.approx(gusts)
    assert found.profile.turbulence_intensity[1] == pytest.approx(intensity)
    assert says(found, "unconfirmed", "cyclone")
    assert "storm_ignored" not in codes(found)
