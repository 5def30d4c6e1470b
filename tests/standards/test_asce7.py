"""ASCE 7 against its clauses. Numbers are those of 7-22, and values are arithmetic from them."""

from math import exp, hypot

import pytest

import windlex
from tests.support import codes, plugin, says, traced
from windlex.plugin import AlongWindResponse, Terrain

FOOT, MPH, PSF = 0.3048, 0.44704, 47.880259
TOWER = {"height": 100, "width": 30, "depth": 30, "frequency": 0.35, "damping": 0.015}
HOUSE = {"height": 6, "width": 12, "depth": 12}


def case(building, options=None, standard="asce7-22", **site):
    return {
        "wind": {"speed": 50, "averaging": 3},
        "site": {"terrain": "open"} | site,
        "building": building,
        "standards": [standard],
        "options": {standard: options or {}},
    }


def run(*arguments, registry=None, **more):
    (result,) = windlex.compare(case(*arguments, **more), registry=registry).results
    assert result.error is None
    return result


def feet(height, width, depth):
    return {"height": height * FOOT, "width": width * FOOT, "depth": depth * FOOT}


def upwind(*changes):
    return [{"distance": distance, "terrain": ground} for distance, ground in changes]


def test_a_suburb_by_the_sea_is_exposure_d():
    """26.7.3. Kz = 2.41 (z / 589.8 m)^(2/11.5) gives 9,726 kN, against 6,551 in B."""
    result = run(TOWER, terrain="suburban", fetch=upwind((100, "sea")))
    assert result.terrain == "D"
    assert result.values["base_shear"] == pytest.approx(9726e3, abs=500)
    assert "fetch_ignored" not in codes(result)


# fmt: off
FETCHES = [
    # B needs 1,500 ft up to a height of 30 ft, and above it 2,600 ft and 20 h.
    ("22", 9.144, "suburban", [(458, "open")], "B"),
    ("22", 9.144, "suburban", [(456, "open")], "C"),
    ("22", 9.2,   "suburban", [(792, "open")], "C"),
    ("22", 9.2,   "suburban", [(793, "open")], "B"),
    ("22", 100,   "suburban", [(1999, "open")], "C"),
    ("22", 100,   "city",     [(300, "suburban"), (2001, "open")], "B"),
    ("22", 20,    "open",     [(50, "suburban")], "C"),
    # D reaches inland by 600 ft and 20 h.
    ("22", 6,     "open",     [(182, "sea")], "D"),
    ("22", 6,     "suburban", [(184, "sea")], "C"),
    ("22", 100,   "suburban", [(2000, "sea")], "D"),
    ("22", 100,   "suburban", [(2001, "sea")], "B"),
    # It needs 5,000 ft and 20 h of water, which a spit does not break and a pond does not begin.
    ("22", 20,    "sea",      [(1523, "open")], "C"),
    ("22", 20,    "open",     [(100, "sea"), (1625, "open")], "D"),
    ("22", 100,   "open",     [(100, "sea"), (2099, "open")], "C"),
    ("22", 6,     "sea",      [(1000, "open"), (1100, "sea")], "D"),
    ("22", 6,     "open",     [(100, "sea"), (150, "open"), (1500, "sea")], "C"),
    # 7-05 has the same distances (6.5.6.3), and 7-02 has 10 h.
    ("05", 100,   "suburban", [(1500, "sea")], "D"),
    ("02", 100,   "suburban", [(1500, "sea")], "B"),
    # 7-95: A needs half a mile and B 1,500 ft. D needs a mile, and reaches 1,500 ft inland.
    ("95", 20,    "city",     [(805, "open")], "A"),
    ("95", 20,    "city",     [(804, "open")], "B"),
    ("98", 20,    "city",     [(456, "open")], "C"),
    ("95", 20,    "city",     [(456, "sea")], "D"),
    ("95", 20,    "sea",      [(1600, "open")], "C"),
]
# fmt: on


@pytest.mark.parametrize(("year", "height", "ground", "changes", "exposure"), FETCHES)
def test_the_ground_upwind_decides_the_exposure(year, height, ground, changes, exposure):
    building = TOWER | {"height": height}
    result = run(building, standard=f"asce7-{year}", terrain=ground, fetch=upwind(*changes))
    assert result.terrain == exposure


def test_each_case_of_a_batch_has_its_own_exposure():
    rows = [row[1:] for row in FETCHES if row[0] == "22"] + [(20, "suburban", [], "B")]
    heights, grounds, changes, exposures = zip(*rows, strict=True)
    table = {"building.height": heights, "site.terrain": grounds}
    table["site.fetch"] = [upwind(*each) or None for each in changes]
    answers = windlex.compare_many(table, ["asce7-22"], base=case(TOWER))["asce7-22"]
    assert tuple(answers.status(row).terrain for row in range(len(rows))) == exposures


def test_an_annex_may_remove_or_add_a_category():
    known = {each.id: each for each in windlex.list_standards().standards}
    forest = Terrain(constants=known["asce7-22"].terrains["B"].constants, minimum_height=5)
    changes = {"terrains": {"D": None, "F": forest}, "terrain_map": {"city": "F"}}
    registry = windlex.Registry([plugin({"id": "mine", "extends": "asce7-22"} | changes)])
    for ground, exposure in (("suburban", "C"), ("city", "F")):
        site = {"terrain": ground, "fetch": upwind((100, "open"))}
        assert run(TOWER, standard="mine", registry=registry, **site).terrain == exposure


def test_a_low_rise_steel_frame_is_rigid():
    """26.11.2, though 22.2 / 58^0.8 is 0.86 Hz. Eq. 26.11-6 then gives 1,007 kN."""
    options = {"basic_speed": 115 * MPH, "structure": "steel-frame"}
    result = run(feet(58, 100, 100), options)
    assert result.values["base_shear"] == pytest.approx(1007e3, abs=500)
    assert "assumed_rigid" in codes(result)
    for building in (feet(61, 100, 100), feet(58, 57, 100), feet(58, 100, 57)):
        assert "damping" in run(building, options).not_provided["base_shear"]


def test_a_low_rise_building_that_is_known_to_be_flexible_is_not_rigid():
    assert traced(run(feet(58, 100, 100) | {"frequency": 0.8, "damping": 0.01}), "Gf")


@pytest.mark.parametrize("key", ["across_frequency", "torsion_frequency"])
def test_the_lowest_frequency_decides_and_the_along_wind_one_resonates(key):
    """26.2 and Eq. 26.11-10, with gR = 4.201 at 1.05 Hz."""
    building = {"height": 58, "width": 20, "depth": 20, "frequency": 1.05}
    rigid = run(building | {"damping": 0.01})
    i, q, r = (traced(rigid, symbol) for symbol in ("Iz", "Q", "R"))
    g_f = 0.925 * (1 + 1.7 * i * hypot(3.4 * q, 4.201 * r)) / (1 + 1.7 * 3.4 * i)
    assert g_f > 1.03 * rigid.values["gust_factor"]
    for damping in (0.01, None):
        result = run(building | {key: 0.8, "damping": damping, "density": 200})
        assert result.values["gust_factor"] == pytest.approx(g_f, rel=1e-4)
        assert ("along_peak_acceleration" in result.values) == bool(damping)


@pytest.mark.parametrize(
    ("building", "structure", "frequency"),
    [
        (feet(300, 20, 76), "other", 0.25),
        (feet(100, 100, 100), "steel-frame", 0.5576),
        (feet(100, 100, 100), "concrete-frame", 0.6894),
        (feet(301, 100, 100), "other", None),
        (feet(200, 100, 50), "other", None),
    ],
)
def test_the_approximate_frequency_and_its_limits(building, structure, frequency):
    """26.11.3 and 26.11.2.1: up to 300 ft, and below 4 times the length along the wind."""
    result = run(building | {"damping": 0.02}, {"structure": structure})
    if frequency:
        assert traced(result, "na") == pytest.approx(frequency, abs=1e-4)
    else:
        assert "building.frequency" in result.not_provided["base_shear"]


def test_an_approximate_frequency_of_exactly_1_hz_is_rigid():
    assert "rigid_building" in codes(run({"height": "75 ft", "width": 30, "depth": 30}))


def multiplier(shape, distance, standard="asce7-22", terrain="open", **more):
    hill = {"shape": shape, "height": 60, "half_length": 150, "distance": distance} | more
    result = run(HOUSE, standard=standard, terrain=terrain, topography=hill)
    return result.values["top_topographic_multiplier"]


@pytest.mark.parametrize("standard", ["asce7-10", "asce7-16", "asce7-22"])
def test_only_the_upper_half_of_a_ridge_speeds_the_wind_up(standard):
    """26.8.1, condition 1, and Figure 26.8-1."""
    at_crest = 1.45 * 0.4 * exp(-3 * 6 / 150)
    assert multiplier("ridge", -150, standard) == pytest.approx(1 + at_crest / 3)
    assert multiplier("ridge", -151, standard) == multiplier("hill", 151, standard) == 1
    gentle_lee = multiplier("ridge", 180, standard, downwind_half_length=200)
    assert gentle_lee == pytest.approx(1 + at_crest * 0.2)
    assert multiplier("escarpment", 450, standard) > 1


def test_a_feature_of_18_m_counts_in_exposure_b():
    """26.8.1, condition 3."""
    found = multiplier("ridge", 0, terrain="suburban", height=18, half_length=45)
    assert found == pytest.approx(1 + 1.30 * 0.4 * exp(-3 * 6 / 45))


@pytest.mark.parametrize(
    ("exposure", "printed"),
    [
        ("B", (0.57, 0.74, 0.95, 1.27, 1.46)),
        ("C", (0.85, 1.04, 1.26, 1.57, 1.74)),
        ("D", (1.03, 1.22, 1.43, 1.73, 1.89)),
    ],
)
def test_kz_as_table_26_10_1_prints_it(exposure, printed):
    """The table's column D lies up to 0.8 % below its own formula, which note 1 permits."""
    heights = (15, 40, 100, 300, 500)
    found = [
        traced(run(TOWER | {"height": z * FOOT}, {"terrain": exposure}), "Kz") for z in heights
    ]
    assert found == pytest.approx(printed, rel=0.01)


def test_kz_is_defined_above_the_gradient_height_up_to_1000_m():
    """Table 26.10-1, note 1."""
    within, beyond = (run(TOWER | {"height": h}, terrain="sea") for h in (700, 1001))
    assert traced(within, "Kz") == pytest.approx(2.41)
    assert "outside_range" in codes(beyond) - codes(within)


def test_ke_as_table_26_9_1_prints_it():
    flat = run(TOWER).values["base_shear"]
    found = [run(TOWER, {"ground_elevation": 1000 * k * FOOT}).values for k in range(1, 7)]
    printed = (0.96, 0.93, 0.90, 0.86, 0.83, 0.80)
    assert [each["base_shear"] / flat for each in found] == pytest.approx(printed, abs=0.0055)


def test_each_axis_of_load_case_4_has_its_own_eccentricity():
    """Eq. 27.3-4 and Figure 27.3-8, with Iz, Q, gR and R of each wind direction."""
    x = TOWER | {"width": 45, "across_frequency": 0.25, "storeys": 4}
    y = x | {"width": 30, "depth": 45, "frequency": 0.25, "across_frequency": 0.35}
    torque = 0
    for building in (x, y):
        result, e_q = run(building), 0.15 * building["width"]
        i, q, g_r, r = (traced(result, symbol) for symbol in ("Iz", "Q", "gR", "R"))
        e = e_q + 1.7 * i * hypot(3.4 * q * e_q, g_r * r * 9)
        e /= 1 + 1.7 * i * hypot(3.4 * q, g_r * r)
        torque += 0.563 * result.values["base_shear"] * e
    result = run(x, {"mass_eccentricity": 9})
    assert result.load_cases[3].base_torque == pytest.approx(torque)
    # A formula that does not give its value is dropped.
    formulas = {step.symbol: step.formula for step in result.trace}
    assert all("eR" in formulas[symbol] for symbol in ("e", "e_y"))


def test_a_drag_coefficient_keeps_the_leeward_wall_at_the_roof():
    """Figure 27.3-1: twice 0.8 + 0.5 is twice the load."""
    own, given = run(TOWER), run(TOWER | {"drag_coefficient": 2.6})
    assert given.values["base_shear"] == pytest.approx(2 * own.values["base_shear"])


@pytest.mark.parametrize(("mph", "noticed"), [(95, True), (125, False)])
def test_a_load_below_the_minimum_is_noticed(mph, noticed):
    """27.1.5: 16 psf on 25 by 50 ft is 89.0 kN."""
    options = {"terrain": "B", "basic_speed": mph * MPH, "direction_factor": 0.85}
    result = run(feet(25, 50, 200), options)
    assert (result.values["base_shear"] < 89.0e3) == noticed
    assert ("minimum_load" in codes(result)) == noticed


def test_the_minimum_is_noticed_above_the_ground_on_a_hill():
    ridge = {"shape": "ridge", "height": 15, "half_length": 30}
    building = {"height": 40, "width": 40, "depth": 40, "frequency": 2, "storeys": 10}
    result = run(building, {"basic_speed": 28}, topography=ridge)
    pressures = result.storeys.net_pressure
    assert min(pressures) < 16 * PSF < pressures[1]
    assert "minimum_load" in codes(result)


@pytest.mark.parametrize(
    ("change", "advised"),
    [
        ({}, False),
        ({"height": 121, "width": 40, "depth": 40}, True),
        ({"depth": 24, "frequency": 0.6}, True),
        ({"width": 90, "depth": 90, "torsion_frequency": 0.24}, True),
        ({"across_frequency": 0.28}, True),
    ],
)
def test_a_building_that_chapter_27_may_not_cover_is_noticed(change, advised):
    """27.1.2. The mean speed at 60 m is 43.7 m/s, which is 5 times 30 m times 0.29 Hz."""
    assert ("wind_tunnel_advised" in codes(run(TOWER | change))) == advised


def test_kd_reaches_the_load_of_an_annex_that_has_its_own():
    def along_wind():
        return AlongWindResponse(load=lambda z: 1e4 + 0 * z)

    annex = plugin({"id": "mine", "extends": "asce7-22"}, along_wind=along_wind)
    result = run(TOWER, {"direction_factor": 0.85}, "mine", registry=windlex.Registry([annex]))
    assert result.values["base_shear"] == pytest.approx(0.85e6)


def test_the_loads_of_7_22_rest_on_its_text_and_cite_no_other_edition():
    hill = {"shape": "hill", "height": 60, "half_length": 150}
    building = TOWER | {"height": 80, "frequency": None, "storeys": 3}
    result = run(building, topography=hill, fetch=upwind((100, "sea")))
    assert set(result.basis.values()) == {"text"}
    assert not [step for step in result.trace if "ASCE" in step.source or "Kareem" in step.source]


@pytest.mark.parametrize(
    ("length", "exposure"), [(0.009, "D"), (0.01, "C"), (0.14, "C"), (0.15, "B")]
)
def test_a_roughness_length_takes_the_commentarys_bounds(length, exposure):
    assert run(TOWER, terrain=None, roughness_length=length).terrain == exposure


def test_load_cases_that_lack_the_other_face_say_what_it_needs():
    result = run({"height": 15, "width": 30, "depth": 20, "across_frequency": 0.8, "storeys": 3})
    assert [each.name for each in result.load_cases] == ["1", "2"]
    assert says(result, "load_case_omitted", "other face: Needs building.damping")
