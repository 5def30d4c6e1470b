"""Storey loads, load cases, both directions and low buildings, as the core handles them."""

import numpy as np
import pytest

import windlex
from tests.support import ROOT, codes, plugin, run, run_plugin, says, tower
from windlex.plugin import AlongWindResponse, LoadCase, Response, Terrain, Walls

CURRENT = [
    "aij-2015",
    "asce7-22",
    "asnzs1170-2021",
    "en1991-2005",
    "gb50009-2012",
    "is875-2015",
    "nbcc-2020",
]
BLOCK = {"height": 12, "width": 10, "depth": 20, "drag_coefficient": None}
LEVELS = np.array([0, 6, 9, 12])
SIMPLE = {
    "basic_averaging": 3,
    "air_density": 1.2,
    "terrains": {"any": Terrain()},
    "terrain_map": {"city": "any"},
}


def example(name):
    return windlex.load_case(ROOT / "examples" / f"{name}.toml")


def along_wind(building):
    """10 z Pa on the windward wall, and a suction of 50 Pa."""
    walls = Walls(lambda z: 10 * z, lambda z: 50.0)
    return AlongWindResponse(load=lambda z: building.width * walls.net(z), walls=walls)


def simple(**hooks):
    case = tower(building=BLOCK | {"storey_heights": [6, 3, 3]})
    result = run_plugin(SIMPLE, case, along_wind=along_wind, **hooks)
    assert result.error is None
    return result


def test_uneven_storeys_against_closed_forms():
    storeys, (lower, upper) = simple().storeys, (LEVELS[:-1], LEVELS[1:])
    middle = (lower + upper) / 2
    assert (storeys.bottom, storeys.top) == (pytest.approx(lower), pytest.approx(upper))
    assert storeys.windward_pressure == pytest.approx(10 * middle)
    assert storeys.leeward_pressure == pytest.approx([-50] * 3)
    assert storeys.net_pressure == pytest.approx(10 * middle + 50)
    assert storeys.force == pytest.approx(10 * (upper - lower) * (10 * middle + 50))
    assert storeys.shear == pytest.approx(50 * (144 - lower**2) + 500 * (12 - lower))
    arm = 12 - lower
    assert storeys.moment == pytest.approx(100 * arm**2 * (24 + lower) / 6 + 250 * arm**2)
    assert not storeys.across_force


def test_floor_forces_are_the_reactions_of_simply_supported_storeys():
    # A span L with w1 at its foot and w2 at its head puts L (w1 + 2 w2) / 6 on its head.
    load, spans = 100 * LEVELS + 500, np.diff(LEVELS)
    head, foot = spans * (load[:-1] + 2 * load[1:]) / 6, spans * (2 * load[:-1] + load[1:]) / 6
    assert simple().storeys.floor_force == pytest.approx(head + np.append(foot[1:], 0))


def test_a_load_case_combines_each_kind_of_load():
    cases = [
        LoadCase(name="diagonal", description="", along=0.5, perpendicular=2, across=3),
        LoadCase(name="eccentric", description="", along=0.5, eccentricity=2, torsion=3),
        LoadCase(name="partial", description="", along=1, windward=0.5, windward_eccentricity=4),
        LoadCase(name="sideways", description="", sideways=0.2),
        LoadCase(name="never", description="", where=False),
    ]
    result = simple(
        across_wind=lambda: Response(load=lambda z: 7.0),
        torsion=lambda: Response(load=lambda z: 11.0),
        load_cases=lambda: cases,
    )
    windward, leeward = 10 * 10 * 12**2 / 2, 10 * 50 * 12
    whole = windward + leeward
    assert {c.name: (c.along_shear, c.cross_shear, c.base_torque) for c in result.load_cases} == {
        "diagonal": pytest.approx((whole / 2, 2 * 2 * whole + 3 * 7 * 12, 0)),
        "eccentric": pytest.approx((whole / 2, 0, whole + 3 * 11 * 12)),
        "partial": pytest.approx((windward / 2 + leeward, 0, 2 * windward)),
        "sideways": pytest.approx((0, 0.2 * whole, 0)),
    }


def test_load_cases_carry_the_level_factor():
    """A uniform 100 Pa, whose factor rises from 1 at the base to 1.12 at the roof."""

    def uniform(building):
        return AlongWindResponse(
            load=lambda z: 100 * building.width, level_factor=lambda z: 1 + z / 100
        )

    both = LoadCase(name="a", description="", along=0.5, eccentricity=2, across=1, perpendicular=1)
    result = run_plugin(
        SIMPLE,
        tower(building=BLOCK | {"storey_heights": [6, 3, 3]}),
        along_wind=uniform,
        across_wind=lambda: Response(load=lambda z: 7.0),
        load_cases=lambda: [both],
    )
    storeys, (case,) = result.storeys, result.load_cases
    above, factor = np.array([12, 6, 3]), np.array([1, 1.06, 1.09])
    assert storeys.shear == pytest.approx(1000 * above)
    assert storeys.level_shear == pytest.approx(1000 * above * factor)
    assert storeys.level_moment == pytest.approx(500 * above**2 * factor)
    assert case.level_factor == pytest.approx(factor)
    assert case.along_force == pytest.approx([3000, 1500, 1500])
    assert case.along_level_shear == pytest.approx(500 * above * factor)
    assert case.along_level_moment == pytest.approx(250 * above**2 * factor)
    assert case.cross_level_shear == pytest.approx((2000 * factor + 7) * above)
    assert case.cross_level_moment == pytest.approx((2000 * factor + 7) * above**2 / 2)
    assert case.level_torque == pytest.approx(1000 * above * factor)


def test_a_load_case_that_lacks_a_load_is_named_and_left_out():
    result = simple(load_cases=lambda: [LoadCase(name="both", description="", along=1, across=1)])
    assert not result.load_cases
    assert says(result, "load_case_omitted", "across-wind load")


@pytest.mark.parametrize("cases", ["all", [LoadCase(name="x", description="", along=np.nan)]])
def test_nonsense_for_load_cases_is_the_plugins_error(cases):
    case = tower(building=BLOCK | {"storeys": 3})
    assert run_plugin(SIMPLE, case, along_wind=along_wind, load_cases=lambda: cases).error


def test_a_drag_coefficient_on_the_pressure_at_each_height_gives_no_wall_pressures():
    result = run("asce7-95", building={"storeys": 5})
    assert result.storeys.net_pressure
    assert not result.storeys.windward_pressure
    assert "wall_pressures" in result.not_provided


def test_storeys_change_no_value():
    case = example("slab").model_dump()
    bare = case | {"building": case["building"] | {"storeys": None}}
    for one, other in zip(*(windlex.compare(each).results for each in (case, bare)), strict=True):
        assert one.values == pytest.approx(other.values, rel=1e-8)
        assert (other.storeys, other.load_cases) == (None, ())


@pytest.mark.parametrize(
    ("change", "field", "words"),
    [
        ({"storeys": 0}, "building.storeys", "between 1 and 300"),
        ({"storeys": 301}, "building.storeys", "between 1 and 300"),
        ({"storeys": 2.5}, "building.storeys", "whole number"),
        ({"storey_heights": []}, "building.storey_heights", "one or more"),
        ({"storey_heights": [6, -6]}, "building.storey_heights", "item 2"),
        ({"storey_heights": 3}, "building.storey_heights", "a list"),
        ({"storey_heights": [4, 4]}, "building", "add up to 8 m"),
        ({"storey_heights": [12], "storeys": 1}, "building", "not both"),
    ],
)
def test_bad_storeys(change, field, words):
    with pytest.raises(windlex.CaseError) as caught:
        windlex.parse_case(tower(building=BLOCK | change))
    ((found, cause),) = caught.value.violations
    assert found == field
    assert words in cause


def test_direction_y_is_the_building_entered_the_other_way_round():
    case = example("slab").model_dump()
    given = case["building"]
    swapped = {"width": given["depth"], "depth": given["width"]}
    swapped |= {"frequency": given["across_frequency"], "across_frequency": given["frequency"]}
    both = windlex.compare(case)
    alone = windlex.compare(case | {"both_directions": None, "building": given | swapped})
    assert [each.direction for each in both.results] == ["x"] * 7 + ["y"] * 7
    for expected in alone.results:
        found = both[expected.standard, "y"]
        assert both[expected.standard].direction == "x"
        for key in ("values", "storeys", "load_cases", "comfort"):
            assert getattr(found, key) == getattr(expected, key)
        assert "building_turned" in codes(found)


@pytest.mark.parametrize("name", ["tower", "slab", "office"])
def test_the_current_editions_give_loads_for_the_examples(name):
    comparison = windlex.compare(example(name))
    ids = {each.standard for each in comparison.results}
    assert ids == set(CURRENT)
    assert all(comparison[standard].values["base_moment"] > 0 for standard in CURRENT)


def test_a_low_office_of_unknown_frequency_gets_every_standards_load_and_no_acceleration():
    how = {"rigid_building", "assumed_rigid", "approximate_frequency"}
    standards = {each.id: each for each in windlex.list_standards().standards}
    for result in windlex.compare(example("office"), ["all"]).results:
        needs_data = result.standard in ("iso4354-1997", "force-balance")
        if "along" not in standards[result.standard].provides or needs_data:
            continue
        assert sum(result.storeys.force) == pytest.approx(result.values["base_shear"])
        assert not any(key.endswith("acceleration") for key in result.values)
        assert codes(result) & how or result.standard == "bs6399-1997", result.standard


def test_a_plugin_without_a_static_procedure_gets_an_estimate_only_for_a_low_building():
    def along(building):
        return AlongWindResponse(
            gust_factor=building.frequency, peak_acceleration=building.damping + 1
        )

    unknown = {"frequency": None, "across_frequency": None, "damping": None}
    registry = windlex.Registry([plugin(SIMPLE | {"id": "mine"}, along_wind=along)])
    low, tall = (
        windlex.compare(tower(building=unknown | shape), ["mine"], registry=registry)["mine"]
        for shape in (BLOCK, {})
    )
    assert low.values["gust_factor"] == pytest.approx(46 / 12)
    assert "building.frequency" in low.not_provided["along_peak_acceleration"]
    assert "building.frequency" in tall.not_provided["along"]


@pytest.mark.parametrize("standard", ["gb50009-2012", "nbcc-2020"])
@pytest.mark.parametrize("density", [None, 1.0])
def test_a_basic_pressure_stays_that_pressure(standard, density):
    site = {"terrain": "open", "air_density": density}
    result = run(standard, {"basic_pressure": "0.55 kPa"}, site=site)
    rho = density or {"gb50009-2012": 1.25, "nbcc-2020": 1.2929}[standard]
    assert rho / 2 * result.values["basic_speed"] ** 2 == pytest.approx(550)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"basic_pressure": 0.55}, "between 50"),
        ({"basic_pressure": 550, "basic_speed": 30}, "both"),
    ],
)
def test_a_doubtful_basic_pressure_is_refused(options, words):
    with pytest.raises(windlex.CaseError, match=words):
        run("gb50009-2012", options)
