"""Comfort: each limit at its own return period and frequency, and never under a design input."""

import pytest

import windlex
from tests.support import ROOT, codes, plugin, says
from windlex.plugin import Option, hookimpl

SLAB = windlex.load_case(ROOT / "examples" / "slab.toml").model_dump(exclude_none=True)
AIJ = "aij-2015"
MILLI_G = 9.80665e-3
STANDARDS = {each.id: each for each in windlex.list_standards().standards}


def wind(years, speed):
    return {"return_period": years, "speed": speed, "averaging": 3}


def slab(**changes):
    """Tables are merged into the example's own, and None removes a key."""
    case = SLAB | {"both_directions": False, "building": SLAB["building"] | {"storeys": None}}
    return case | {
        name: case.get(name, {}) | change if isinstance(change, dict) else change
        for name, change in changes.items()
    }


def run(standard=AIJ, options=None, registry=None, **changes):
    case = slab(options={standard: options or {}}, **changes)
    result = windlex.compare(case, [standard], registry=registry).results[0]
    assert result.error is None
    return result


def checks(result, field):
    return {(each.criterion, each.direction): getattr(each, field) for each in result.comfort}


def news(result, reference):
    return [each for each in result.notices if each not in reference.notices]


def at_frequency(frequency, **service):
    keys = ("frequency", "across_frequency", "torsion_frequency")
    return run(building=dict.fromkeys(keys, frequency), service=service)


@pytest.mark.parametrize(
    ("frequency", "residential", "office"),
    [
        (0.06, 0.14, 0.21),
        (0.2, 0.082, 0.123),
        (1, 0.04, 0.06),
        (1.5, 0.04, 0.06),
        (2, 0.04, 0.06),
        (3, 0.06, 0.09),
        (5, 0.10, 0.15),
    ],
)
def test_iso_10137_follows_the_usual_reading_of_figure_d1(frequency, residential, office):
    for occupancy, limit in (("residential", residential), ("office", office)):
        result = at_frequency(frequency, occupancy=occupancy)
        assert checks(result, "limit")["iso10137", "along"] == pytest.approx(limit, abs=5e-4)
        assert says(result, "unconfirmed", "ISO 10137") == (frequency > 1)


@pytest.mark.parametrize("frequency", [0.059, 5.1])
def test_iso_10137_is_not_extrapolated(frequency):
    result = at_frequency(frequency)
    assert {each.criterion for each in result.comfort} == {"canadian", "chinese"}
    assert "comfort.iso10137" in result.not_provided


@pytest.mark.parametrize(
    ("occupancy", "material", "milli_g", "chinese"),
    [
        ("residential", "concrete", 15, 0.15),
        ("office", "concrete", 25, 0.25),
        ("residential", "steel", 15, 0.20),
        ("office", "steel", 25, 0.28),
        (None, None, 15, 0.15),
    ],
)
def test_ten_year_limits(occupancy, material, milli_g, chinese):
    """The Chinese are those of JGJ 3-2010, 3.7.6, and JGJ 99-2015, 3.5.5."""
    result = run(service={"occupancy": occupancy, "material": material})
    limits = checks(result, "limit")
    for direction in ("along", "across"):
        assert limits["canadian", direction] == pytest.approx(milli_g * MILLI_G)
        assert limits["chinese", direction] == chinese
    assert says(result, "unconfirmed", "Chinese")
    assert says(result, "assumed_default", "service.occupancy") == (occupancy is None)
    assert says(result, "assumed_default", "service.material") == (material is None)


@pytest.mark.parametrize(
    ("across", "x", "y"), [(0.26, (0.2, 0.26), (0.26, 0.2)), (None, (0.2, 0.2), (0.2, 0.2))]
)
def test_each_motion_is_judged_at_its_own_frequency(across, x, y):
    case = slab(both_directions=True, building={"across_frequency": across})
    for result, sway in zip(windlex.compare(case, [AIJ]).results, (x, y), strict=True):
        limits = [checks(result, "limit")["iso10137", d] for d in ("along", "across", "torsion")]
        assert limits == pytest.approx([0.06 * f**-0.445 for f in (*sway, 0.35)])


def test_accelerations_are_those_of_each_service_wind_and_the_service_damping():
    judged = windlex.compare(slab(both_directions=True)).results
    plain = {
        years: windlex.compare(
            slab(both_directions=True, service=None, building={"damping": 0.015})
            | {"wind": {"speed": speed, "averaging": 3}},
        ).results
        for years, speed in ((1, 26), (10, 33))
    }
    assert sum(bool(each.comfort) for each in judged) >= 14
    for position, result in enumerate(judged):
        for check in result.comfort:
            assert check.return_period == (1 if check.criterion == "iso10137" else 10)
            values = plain[check.return_period][position].values
            expected = values[f"{check.direction}_peak_acceleration"]
            assert check.acceleration == pytest.approx(expected, rel=1e-12)
            assert check.margin == pytest.approx(1 - expected / check.limit)
    assert {check.margin < 0 for each in judged for check in each.comfort} == {True, False}


def test_service_leaves_the_design_results_alone():
    without = run(service=None)
    assert run().values == without.values
    assert not without.comfort


def test_design_wind_and_damping_do_not_reach_comfort():
    changed = run(wind={"speed": 60, "return_period": 10}, building={"damping": 0.05})
    assert changed.comfort == run().comfort


@pytest.mark.parametrize(
    ("years", "present", "absent"),
    [(1, {"iso10137"}, {"canadian", "chinese"}), (10, {"canadian", "chinese"}, {"iso10137"})],
)
def test_a_limit_is_not_checked_without_its_own_wind(years, present, absent):
    result = run(wind={"return_period": 11 - years}, service={"wind": [wind(years, 26)]})
    assert {each.criterion for each in result.comfort} == present
    assert all("return_period" in result.not_provided[f"comfort.{name}"] for name in absent)


def test_a_wind_of_another_period_is_not_used():
    result = run(service={"wind": [wind(50, 40)]})
    assert not result.comfort
    assert "service_wind_unused" in codes(result)


def test_a_motion_that_is_not_checked_is_named():
    (notice,) = (each for each in run("asce7-22").notices if each.code == "comfort_incomplete")
    assert "across the wind or in torsion" in notice.message
    assert "comfort_incomplete" not in codes(run())


def test_withheld_wind_gives_no_checks():
    result = run(site={"topography": {"shape": "ridge", "height": 50, "half_length": 100}})
    assert not result.comfort
    assert "comfort.iso10137" in result.not_provided


DESIGN_OPTIONS = {
    "basic_speed": 50,
    "basic_pressure": 1200,
    "importance_factor": 1.2,
    "return_period": 500,
    "return_period_factor": 1.2,
    "risk_factor": 1.2,
    "cyclone_factor": 1.2,
    "climate_factor": 1.2,
    "probability_factor": 1.2,
    "life_factor": 1.2,
    "combination_factor": 0.9,
    "area_factor": 0.8,
}


@pytest.mark.parametrize("standard", [s for s in STANDARDS if "along" in STANDARDS[s].provides])
def test_design_options_do_not_reach_comfort(standard):
    reference = run(standard).comfort
    given = {k: v for k, v in DESIGN_OPTIONS.items() if k in STANDARDS[standard].options}
    if "basic_pressure" in given:
        assert run(standard, {"basic_pressure": given.pop("basic_pressure")}).comfort == reference
    assert run(standard, given).comfort == reference


def test_options_that_rescale_the_return_period_are_design_only():
    """A plugin that extends such a standard with accelerations inherits them."""
    carried = [
        (standard.id, name)
        for standard in STANDARDS.values()
        for name in ("probability_factor", "life_factor", "risk_factor", "return_period_factor")
        if name in standard.options and not standard.options[name].design_only
    ]
    assert not carried


def test_options_that_describe_the_site_do_reach_comfort():
    assert run(options={"terrain": "I"}).comfort == run(site={"terrain": "sea"}).comfort


@pytest.mark.parametrize("standard", [AIJ, "asnzs1170-2021", "en1991-2005"])
def test_a_direction_factor_does_not_lower_the_service_wind_in_silence(standard):
    reference, result = run(standard), run(standard, {"direction_factor": 0.85})
    assert result.comfort == reference.comfort or news(result, reference)


def house_rules(**flags):
    @hookimpl(wrapper=True)
    def profile(options):
        return (yield) * options["life_factor"]

    options = {"life_factor": Option.factor("On speed, for the design life.", **flags)}
    description = {"id": "mine", "extends": AIJ, "options": options}
    return windlex.Registry([plugin(description, profile=profile)])


def test_a_third_partys_design_only_option_is_left_behind():
    registry = house_rules(design_only=True)
    assert run("mine", {"life_factor": 0.8}, registry).comfort == run().comfort


def test_a_third_partys_unmarked_factor_does_not_reach_comfort_in_silence():
    registry = house_rules()
    reference, result = run("mine", {}, registry), run("mine", {"life_factor": 0.8}, registry)
    assert result.comfort == reference.comfort or news(result, reference)


@pytest.mark.parametrize("options", [{}, {"basic_speed": 38}, {"basic_pressure": 900}])
def test_the_design_wind_given_as_a_service_wind_is_doubted(options):
    result = run("gb50009-2012", options, service={"wind": [wind(1, SLAB["wind"]["speed"])]})
    assert "implausible_input" in codes(result)


def test_a_one_year_wind_above_the_ten_year_wind_is_doubted():
    assert "implausible_input" in codes(run(service={"wind": [wind(1, 33), wind(10, 26)]}))


def test_service_damping_above_the_design_damping_is_doubted():
    assert "implausible_input" in codes(run(service={"damping": 0.05}))


def test_service_damping_beyond_any_building_is_doubted():
    assert says(run(service={"damping": 0.15}), "implausible_input", "service wind")


def test_a_service_wind_says_that_it_does_not_share_the_design_winds_terrain():
    assert says(run(wind={"terrain": "suburban"}), "assumed_default", "terrain is not given")


def test_a_missing_mass_is_given_as_the_reason():
    assert "density" in run(building={"density": None}).not_provided["comfort.iso10137"]


@pytest.mark.parametrize(
    ("change", "path"),
    [
        ({"wind": None}, "service.wind"),
        ({"wind": []}, "service.wind"),
        ({"wind": 26}, "service.wind"),
        ({"wind": [26]}, "service.wind"),
        ({"wind": [wind(None, 26)]}, "service.wind"),
        ({"wind": [wind(1, 26), wind(1, 27)]}, "service.wind"),
        ({"wind": [wind(years, 26) for years in range(1, 6)]}, "service.wind"),
        ({"wind": [wind(0, 26)]}, "return_period"),
        ({"wind": [wind(1, -26)]}, "speed"),
        ({"wind": [wind(1, float("nan"))]}, "speed"),
        ({"wind": [{"return_period": 1, "speed": 26}]}, "averaging"),
        ({"wind": [wind(1, None) | {"annual_maxima": list(range(20, 32))}]}, "service.wind"),
        ({"damping": None}, "service.damping"),
        ({"damping": 0}, "service.damping"),
        ({"damping": 1.5}, "service.damping"),
        ({"occupancy": "hotel"}, "service.occupancy"),
        ({"material": "timber"}, "service.material"),
        ({"dampng": 0.01}, "dampng"),
    ],
)
def test_bad_service_is_refused_by_key(change, path):
    with pytest.raises(windlex.CaseError, match=path) as caught:
        run(service=change)
    assert "service" in str(caught.value)
