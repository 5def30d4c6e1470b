"""IS 875 (Part 3):2015. Expected values are arithmetic from the clause, unless a test says more."""

import math
import random

import pytest

import windlex
from tests.second_reading.editions import is875_2015 as reading
from tests.support import codes, says, traced

ID = "is875-2015"
BLOCK = {"height": 20, "width": 20, "depth": 20, "frequency": 2, "damping": 0.02}
TOWER = {"height": 182.88, "frequency": 0.2, "damping": 0.01, "density": 192}
GROUNDS = {"1": "sea", "2": "open", "3": "suburban", "4": "city"}


def case(building=None, site=None, **options):
    return {
        "wind": {"speed": 40, "averaging": 3},
        "site": {"terrain": "open"} | (site or {}),
        "building": BLOCK | (building or {}),
        "options": {ID: options},
    }


def result(building=None, site=None, **options):
    found = windlex.compare(case(building, site, **options), [ID])[ID]
    assert found.error is None
    return found


@pytest.mark.parametrize(
    ("height", "width", "depth", "expected"),
    [
        (182.88, 45.72, 30.48, 1.4 - 0.1 / 3),  # h/b = 4: 1.4 at a/b = 0.5, and 1.3 at 1
        (182.88, 30.48, 30.48, 1.4 + 0.2 / 5),  # h/b = 6, between the curves for 5 and 10
        (210, 42, 48, 1.4 - 0.2 * 2 / 7),  # h/b = 5, between a/b = 1 and 1.5
        (10, 20, 20, 1.2),
    ],
)
def test_the_force_coefficient_is_that_of_figure_4(height, width, depth, expected):
    found = result(TOWER | {"height": height, "width": width, "depth": depth})
    assert found.values["force_coefficient"] == pytest.approx(expected)
    assert says(found, "unconfirmed", "Fig. 4")


def test_a_tower_of_six_times_its_shorter_side_takes_the_gust_factor_on_that_coefficient():
    """10.2 in closed form: the moment of ln²(z / 2), held below 10 m."""
    h, b = 182.88, 45.72
    found = result(TOWER | {"width": b, "depth": 30.48}, {"terrain": "city"}, basic_speed=40.23)

    def integral(z):
        return z**2 / 2 * (math.log(z / 2) ** 2 - math.log(z / 2) + 0.5)

    shape = 50 * math.log(5) ** 2 + integral(h) - integral(10)
    mean = 0.6 * (40.23 * 0.1423 * 2**0.0706) ** 2 * b * shape
    expected = (1.4 - 0.1 / 3) * found.values["gust_factor"] * mean
    assert found.values["base_moment"] == pytest.approx(expected, rel=1e-5)
    lower = result(TOWER | {"height": 180, "width": b, "depth": 30.48}, {"terrain": "city"})
    assert found.values["base_moment"] < 1.07 * lower.values["base_moment"]


def test_a_given_drag_coefficient_rests_on_no_chart_and_is_shared_as_in_table_5():
    found = result({"height": 10, "drag_coefficient": 1.8, "storeys": 1})
    assert not says(found, "unconfirmed", "Fig. 4")
    assert found.storeys.windward_pressure[0] == pytest.approx(1.8 * 0.7 / 0.9 * 0.6 * 40**2)


def test_only_the_static_procedure_may_take_the_sum_of_the_walls():
    static = result({"height": 10}, static_coefficients="walls")
    assert static.values["base_shear"] == pytest.approx((0.7 + 0.2) * 0.6 * 40**2 * 200)
    slender = {"height": 120, "frequency": 0.4}
    dynamic = result(slender, static_coefficients="walls")
    assert dynamic.values["force_coefficient"] == pytest.approx(1.44)
    forced = result(slender, static_coefficients="walls", procedure="static")
    assert "wall_coefficients_summed" in codes(forced) - codes(dynamic)


@pytest.mark.parametrize("shape", [{"height": 4}, {"depth": 70}, {"height": 420}])
def test_a_shape_beyond_the_chart_is_outside_the_range(shape):
    assert says(result(shape), "outside_range", "Fig. 4")


@pytest.mark.parametrize("mode", ["across_frequency", "torsion_frequency"])
def test_the_lowest_frequency_decides_clause_9_1(mode):
    assert result({"frequency": 1.05}).values["gust_factor"] == 1
    found = result({"frequency": 1.05, mode: 0.8, "storeys": 2}, cross_wind_spectrum=0.001)
    assert found.values["gust_factor"] > 1.5
    assert "along+across" in [each.name for each in found.load_cases]


@pytest.mark.parametrize(
    ("height", "terrain", "fetch", "k_2"),
    [
        (50, "suburban", [(500, "sea")], 1.12),  # developed to 55 m
        (100, "suburban", [(500, "sea")], 1.26),
        (20, "suburban", [(100, "sea")], 1.12),  # half of 35 m
        (100, "open", [(200, "city")], 1.24),  # rougher ground upwind is no relief
        (100, "city", [(200, "suburban"), (2000, "sea")], 1.20),  # 60 m, then 110 m
        (150, "city", [(200, "suburban"), (2000, "sea")], 1.30),
    ],
)
def test_a_building_above_the_developed_height_takes_the_least_rough(height, terrain, fetch, k_2):
    """Tables 2 and 3."""
    changes = [{"distance": distance, "terrain": ground} for distance, ground in fetch]
    found = result({"height": height}, {"terrain": terrain, "fetch": changes})
    assert found.values["top_gust_speed"] == pytest.approx(40 * k_2)
    assert "fetch_ignored" not in codes(found)


def test_the_category_agrees_with_the_second_reading():
    rng = random.Random(875)
    for _ in range(40):
        distances = sorted(10 ** rng.uniform(1.5, 5) for _ in range(rng.randint(1, 3)))
        fetch = [(distance, rng.choice("1234")) for distance in distances]
        terrain, height = rng.choice("234"), 10 ** rng.uniform(1, 2.6)
        changes = [{"distance": x, "terrain": GROUNDS[each]} for x, each in fetch]
        found = result({"height": height}, {"terrain": GROUNDS[terrain], "fetch": changes})
        assert found.terrain == reading.category(terrain, fetch, height)


def test_a_profile_without_a_building_says_that_it_ignores_the_fetch():
    bare = case(site={"terrain": "city", "fetch": [{"distance": 100, "terrain": "sea"}]})
    del bare["building"]
    (found,) = windlex.compute_profiles(bare, standards=[ID], heights=[10]).results
    assert "fetch_ignored" in codes(found)


@pytest.mark.parametrize(("distance", "decay"), [(-200, -2.5436), (400, -2 * 1.6646)])
def test_a_steep_ridge_reaches_as_far_as_its_effective_length(distance, decay):
    """Le = 60 / 0.3, so 20 m is 0.1 Le, where the Eurocode's fits give s = 0.8385 at the crest."""
    ridge = {"shape": "ridge", "height": 60, "half_length": 55, "distance": distance}
    found = result(site={"topography": ridge})
    expected = 0.36 * 0.8385 * math.exp(decay)
    assert found.values["top_topographic_multiplier"] - 1 == pytest.approx(expected, rel=1e-3)
    assert traced(found, "Le") == pytest.approx(200)
    given = {step.value for step in found.trace if step.source.startswith("site.topography")}
    assert given == {60, 55, distance}  # and not the lengths that the Eurocode's fits are handed
    assert "steep_slope" in codes(found)


def test_a_hill_with_a_level_lee_is_said_to_be_an_escarpment():
    hill = {"shape": "hill", "height": 60, "half_length": 150, "distance": 200}
    for lee, said in ((500, False), (600, True)):  # 3.4° and 2.9°
        found = result(site={"topography": hill | {"downwind_half_length": lee}})
        assert ("lee_slope_ignored" in codes(found)) == said


def test_what_is_left_out_and_could_govern_is_said():
    assert not [code for code in codes(result()) if code.endswith("_ignored")]
    for height, said in ((6, False), (7, True)):
        found = result(site={"shielding": {"height": height, "width": 20, "distance": 30}})
        assert ("interference_ignored" in codes(found)) == said
    for depth, said in ((80, 0), (81, 1), (200, 1)):
        found = result({"height": 10, "width": 20, "depth": depth / 2})
        assert [each.code for each in found.notices].count("friction_ignored") == said


def test_a_cyclone_region_allows_no_direction_factor():
    assert says(result(cyclone_factor=1.15, direction_factor=0.9), "outside_range", "Kd")
    assert not says(result(direction_factor=0.9), "outside_range", "Kd")


def test_the_along_wind_acceleration_of_a_linear_mode_is_the_drafts():
    """6 gR Ih sqrt(S E / beta) times the mean base moment, over m h²."""
    found = result(TOWER | {"width": 30, "depth": 30})
    g_r, size, energy, r = (traced(found, symbol, "along") for symbol in ("gR", "S", "E", "r"))
    mean = found.values["base_moment"] / found.values["gust_factor"]
    expected = 3 * g_r * r * math.sqrt(size * energy / 0.01) * mean / (192 * 900 * 182.88**2)
    assert found.values["along_peak_acceleration"] == pytest.approx(expected, rel=1e-4)
