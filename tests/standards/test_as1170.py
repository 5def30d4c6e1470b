"""AS 1170.2 and AS/NZS 1170.2. Values are arithmetic from the clauses, unless a test says not."""

from math import log, pi, sqrt

import pytest

import windlex
from tests.support import codes, says, traced

CURRENT = "asnzs1170-2021"
JOINT = ["asnzs1170-2002", "asnzs1170-2011", CURRENT]
HOUSE = {"height": 5, "width": 12, "depth": 10}
TOWER = {"height": 100, "width": 30, "depth": 30, "frequency": 0.35, "damping": 0.015}


def run(building, standard=CURRENT, options=None, **site):
    """At a regional speed of 45 m/s, in category 3 unless the site says otherwise."""
    case = {
        "wind": {"speed": 40, "averaging": 3},
        "site": site if "roughness_length" in site else {"terrain": "suburban", **site},
        "building": building,
        "options": {standard: {"basic_speed": 45, **(options or {})}},
    }
    result = windlex.compare(case, [standard])[standard]
    assert result.error is None
    return result


def hill(height, half_length, distance=0, shape="hill"):
    return {"shape": shape, "height": height, "half_length": half_length, "distance": distance}


def test_all_water_is_category_1():
    """4.2.1(a), and Table 4.1 at 5 m."""
    result = run(HOUSE, terrain="sea")
    assert result.terrain == "1"
    assert result.values["top_gust_speed"] == pytest.approx(45 * 1.01)
    assert "withdrawn_category" not in codes(result)


@pytest.mark.parametrize("choice", [{"options": {"terrain": "1.5"}}, {"roughness_length": 0.005}])
def test_the_withdrawn_category_is_interpolated_with_a_notice(choice):
    result = run(HOUSE, **choice)
    assert result.values["top_gust_speed"] == pytest.approx(45 * (1.01 + 0.91) / 2)
    assert "withdrawn_category" in codes(result)
    assert "withdrawn_category" not in codes(run(HOUSE, "asnzs1170-2011", **choice))


@pytest.mark.parametrize("standard", JOINT[1:])
def test_the_turbulence_is_constant_up_to_5_m(standard):
    """Table 6.1."""
    result = run(HOUSE | {"height": 3}, standard, terrain="open")
    assert result.values["top_turbulence_intensity"] == pytest.approx(0.196)


def test_a_hill_below_10_m_is_ignored_without_amendment_2():
    """4.4.2. The load is 78.5 kN."""
    result = run(HOUSE, terrain="open", topography=hill(8, 15))
    assert result.values["base_shear"] == pytest.approx(0.6 * (45 * 0.91) ** 2 * 1.3 * 5 * 12)
    assert "topography_negligible" in codes(result)
    assert result.basis["topography"] == "text"
    assert "small_hills" not in result.basis
    assert result.notices[0].code == "small_hill_ignored"


@pytest.mark.parametrize(
    ("amendment", "roof", "rise", "counts"),
    [
        ("1", 5, 10, True),
        ("2", 5, 8, True),
        ("2", 5, 2, True),
        ("2", 5, 1.9, False),
        ("2", 20, 5, True),
        ("2", 20, 4.9, False),
    ],
)
def test_the_lowest_hill_that_counts(amendment, roof, rise, counts):
    """Eq. 4.4(3), from 10 m or, by Amendment 2, from the lesser of 0.4 h and 5 m."""
    options = {} if amendment == "1" else {"amendment": amendment}
    result = run(HOUSE | {"height": roof}, options=options, topography=hill(rise, 15))
    expected = 1 + counts * rise / (3.5 * (roof + 0.36 * 15))
    assert result.values["top_topographic_multiplier"] == pytest.approx(expected)
    assert says(result, "unconfirmed", "Amendment 2") == (amendment == "2")


def test_region_a0_has_half_the_speed_up():
    """Eqs 4.4(2) and (3)."""
    result = run(HOUSE, options={"region": "A0"}, topography=hill(50, 100))
    assert traced(result, "Mh") == pytest.approx(1 + 50 / (3.5 * 41))
    assert result.values["top_gust_speed"] == pytest.approx(45 * 0.91 * (1 + 25 / (3.5 * 41)))


SHIELDED = HOUSE | {"height": 8}
NEIGHBOURS = {"count": 10, "height": 10, "width": 12}
MS = 0.8 + 0.1 * (8 * (10 / 10 + 5) / sqrt(10 * 12) - 3) / 3  # Eqs 4.3(1) and (2), and Table 4.2


@pytest.mark.parametrize("standard", JOINT)
def test_a_far_hill_leaves_the_shielding(standard):
    """Ms is 0.846, and the load 74.8 kN."""
    result = run(SHIELDED, standard, shielding=NEIGHBOURS, topography=hill(100, 100, 5000))
    assert result.values["base_shear"] == pytest.approx(0.6 * (45 * 0.83 * MS) ** 2 * 1.3 * 8 * 12)


@pytest.mark.parametrize(
    ("feature", "shielded"),
    [
        (hill(100, 100, -201), True),  # before the foot
        (hill(100, 100, -100), False),
        (hill(100, 250, -100), True),  # a slope of just 0.2
        (hill(100, 100, 90, "escarpment"), False),  # a fall of 35 m within 20 h
        (hill(100, 100, 100, "escarpment"), True),  # and of 30 m
        (hill(100, 500, 50) | {"downwind_half_length": 100}, False),  # a steep lee
    ],
)
def test_the_gradient_to_the_neighbours_decides_the_shielding(feature, shielded):
    """4.3.2."""
    result = run(SHIELDED, shielding=NEIGHBOURS, topography=feature)
    assert result.values["shielding_multiplier"] == pytest.approx(MS if shielded else 1)
    assert ("shielding_ignored" in codes(result)) != shielded


@pytest.mark.parametrize(("distance", "expected"), [(160, MS), (161, 1)])
def test_only_buildings_within_20_heights_shield(distance, expected):
    """4.3.2."""
    result = run(SHIELDED, shielding=NEIGHBOURS | {"distance": distance})
    assert result.values["shielding_multiplier"] == pytest.approx(expected)


SLENDER = {"height": 50, "width": 9, "depth": 9, "frequency": 1.05, "damping": 0.005, "storeys": 2}


@pytest.mark.parametrize("mode", ["across_frequency", "torsion_frequency"])
def test_any_mode_below_1_hz_makes_the_building_flexible(mode):
    """Eqs 6.2(1) to (6), with Mz,cat = 1.07 and I = 0.188."""
    mean, length = 45 * 1.07 / (1 + 3.4 * 0.188), 85 * 5**0.25
    background = 1 / (1 + sqrt(0.26 * 50**2 + 0.46 * 9**2) / length)
    size = 1 / ((1 + 3.5 * 1.05 * 50 / mean) * (1 + 4 * 1.05 * 9 / mean))
    reduced = 1.05 * length / mean
    energy = pi * reduced / (1 + 70.8 * reduced**2) ** (5 / 6)
    swing = sqrt(3.4**2 * background + (1.2 + 2 * log(630)) * size * energy / 0.005)
    result = run(SLENDER | {mode: 0.8})
    assert result.values["gust_factor"] == pytest.approx((1 + 0.376 * swing) / (1 + 0.376 * 3.4))
    assert result.values["gust_factor"] > 1.05
    assert [each.name for each in result.load_cases] == ["along", "along+across", "across+along"]
    assert "rigid_building" not in codes(result)

    stiff = run(SLENDER)
    assert stiff.values["gust_factor"] == 1
    assert [each.name for each in stiff.load_cases] == ["along"]


def test_a_lower_mode_never_lowers_the_load():
    broad = SLENDER | {"width": 80, "damping": 0.03}
    assert run(broad | {"frequency": 1}).values["gust_factor"] < 0.95
    assert run(broad | {"torsion_frequency": 0.8}).values["gust_factor"] == 1


def test_a_lower_mode_that_cannot_be_used_is_the_first_notice():
    result = run(SLENDER | {"damping": None, "torsion_frequency": 0.8})
    assert result.values["gust_factor"] == 1
    assert result.notices[0].code == "frequency_ignored"


def test_a_torsional_mode_below_0_2_hz_is_outside_the_range():
    assert says(run(TOWER | {"torsion_frequency": 0.19}), "outside_range", "0.2 Hz")


def test_the_level_factor_gives_cdyn_at_the_roof():
    """1.1693 is from the program windActionsGantries, which takes s = h."""
    result = run(TOWER | {"storey_heights": [99.9, 0.1]})
    at_each_level = [result.values["gust_factor"] * each for each in result.storeys.level_factor]
    assert at_each_level == pytest.approx([result.values["gust_factor"], 1.1693], abs=5e-4)


@pytest.mark.parametrize("standard", ["as1170-1989", *JOINT])
def test_the_mode_shape_acts_only_across_the_wind_and_the_result_says_so(standard):
    """Eq. 6.3(3): the moment goes with (0.76 + 0.24 k) / (k + 2)."""
    linear, curved = (run(TOWER | {"mode_exponent": k}, standard) for k in (1, 1.5))
    assert curved.values["base_moment"] == linear.values["base_moment"]
    ratio = curved.values["across_base_moment"] / linear.values["across_base_moment"]
    assert ratio == pytest.approx(1.12 * 3 / 3.5)
    assert curved.notices[0].code == "mode_shape_ignored"
    assert "mode_shape_ignored" not in codes(linear)


def test_the_result_says_that_cfs_is_that_of_2002():
    fitted, given = run(TOWER), run(TOWER, options={"cross_wind_spectrum": 0.003})
    assert says(fitted, "unconfirmed", "curves of 2002")
    assert fitted.basis["spectrum"] == "recall"
    assert "spectrum" not in given.basis


def test_a_reduced_speed_above_8_is_for_preliminary_design():
    assert not says(run(TOWER), "outside_range", "preliminary")
    narrow = run(TOWER | {"width": 17, "across_frequency": 0.24})
    assert 8 < traced(narrow, "Vn") < 8.5
    assert says(narrow, "outside_range", "preliminary")


@pytest.mark.parametrize("standard", JOINT[1:])
@pytest.mark.parametrize(("height", "offset"), [(70, 0), (71, 0.2 * 30)])
def test_the_load_is_off_centre_above_70_m(standard, height, offset):
    """2.5.4."""
    result = run(TOWER | {"height": height, "storeys": 4}, standard)
    assert result.load_cases[0].base_torque == pytest.approx(offset * result.values["base_shear"])


@pytest.mark.parametrize(("depth", "told"), [(45, False), (46, True)])
def test_the_torsion_of_a_deep_plan_is_not_covered(depth, told):
    assert says(run(TOWER | {"depth": depth, "storeys": 4}), "outside_range", "torsion") == told


@pytest.mark.parametrize("standard", JOINT)
@pytest.mark.parametrize(("speed", "told"), [(39, True), (40, False)])
def test_the_least_design_speed_is_noticed_anywhere_on_the_wall(standard, speed, told):
    """2.3. In category 4 the multiplier is 0.75 up to 20 m, and 1.03 at the roof."""
    result = run(TOWER, standard, {"basic_speed": speed}, terrain="city")
    assert ("minimum_load" in codes(result)) == told


@pytest.mark.parametrize(("depth", "notices"), [(20, 0), (30, 1), (60, 1)])
def test_friction_is_noticed_once_wherever_the_clause_applies(depth, notices):
    """5.5: beyond 4 heights."""
    result = run({"height": 5, "width": 100, "depth": depth})
    assert [each.code for each in result.notices].count("friction_ignored") == notices


def test_a_combination_factor_below_0_8_is_outside_the_range():
    assert says(run(HOUSE, options={"combination_factor": 0.7}), "outside_range", "Kc")
    assert "outside_range" not in codes(run(HOUSE, options={"combination_factor": 0.8}))


def test_a_hill_lowers_the_roughness_factor_of_1989():
    """Kijewski and Kareem, Eqs 3 and 5, at 100 m in category 3."""
    result = run(TOWER, "as1170-1989", {"topographic_multiplier": 1.3})
    assert result.values["top_mean_speed"] == pytest.approx(45 * 0.72 * 1.3)
    assert traced(result, "r") == pytest.approx(2 * 0.166 / 1.3)
    second_order = 3.7 * 2 * 0.166 / 1.3 * traced(result, "B") ** 0.5 / 4  # Eq. 7
    assert traced(result, "w", "along") == pytest.approx(second_order)
