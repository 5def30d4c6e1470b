"""The Japanese and Chinese plugins against a second, model-written reading, on a seeded sample."""

import math
import random
from dataclasses import asdict, replace
from functools import cache
from itertools import accumulate

import pytest

import windlex
from tests.second_reading import east_loads
from tests.second_reading.east_loads import Hill
from tests.second_reading.editions import aij_2015, gb50009_2012, gbj9_1987
from tests.second_reading.mechanics import Building
from tests.support import codes

READINGS = {"aij-2015": aij_2015, "gb50009-2012": gb50009_2012, "gbj9-1987": gbj9_1987}
CATEGORIES = [(name, terrain) for name, module in READINGS.items() for terrain in module.TERRAINS]
CASES_PER_CATEGORY = 18
ON_FLAT_GROUND, ON_A_HILL = 1e-6, 1e-3


def spread(rng, low, high):
    return math.exp(rng.uniform(math.log(low), math.log(high)))


def random_building(rng):
    """Half are towers, since the across-wind methods cover little else."""
    if rng.random() < 0.5:
        height, slenderness, ratio = spread(rng, 60, 700), spread(rng, 3, 9), spread(rng, 0.4, 3)
    else:
        height, slenderness, ratio = spread(rng, 4, 600), spread(rng, 0.3, 9), spread(rng, 1 / 6, 6)
    plan, frequency = min(height / slenderness, 300), 46 / height * spread(rng, 0.5, 1.6)
    return Building(
        height=height,
        width=plan / math.sqrt(ratio),
        depth=plan * math.sqrt(ratio),
        density=rng.uniform(100, 450),
        frequency=frequency,
        across_frequency=frequency * spread(rng, 0.6, 1.6),
        torsion_frequency=frequency * spread(rng, 0.7, 2),
        damping=spread(rng, 0.005, 0.05),
        mode_exponent=rng.choice([1, rng.uniform(0.5, 2.5)]),
        drag_coefficient=rng.choice([None, None, rng.uniform(0.8, 2.2)]),
    )


def random_hill(rng, shapes):
    height = spread(rng, 10, 300)
    length = height * spread(rng, 0.6, 5)
    shape = rng.choice(shapes)
    lee = None if shape == "escarpment" else rng.choice([None, length * spread(rng, 0.5, 2)])
    return Hill(shape, height, length, length * rng.uniform(-2.2, 3), lee)


def random_case(rng, standard):
    options, hill = {"basic_speed": rng.uniform(18, 50)}, None

    def sometimes(name, low, high, chance=0.4):
        if rng.random() < chance:
            options[name] = rng.uniform(low, high)

    if standard == "aij-2015":
        for name in ("direction_factor", "season_factor", "return_period_factor"):
            sometimes(name, 0.85, 1.15)
        sometimes("correlation", 0, 1)
    else:
        sometimes("importance_factor", 0.9, 1.2)
        if rng.random() < 0.5:
            options = {"basic_pressure": rng.uniform(250, 1500), **options}
            del options["basic_speed"]
    if standard == "gbj9-1987":
        options["pulsation_factor"] = rng.uniform(0.3, 0.6)
    elif rng.random() < 0.35:
        if standard == "aij-2015":
            hill = random_hill(rng, ["ridge", "escarpment"])
            for i, bounds in enumerate([(0.8, 1.6), (0.5, 3), (-2, 0.5)], 1):
                options[f"topography_c{i}"] = rng.uniform(*bounds)
        else:
            hill = random_hill(rng, ["hill", "ridge", "escarpment"])
    else:
        sometimes("topographic_multiplier", 0.9, 1.4, chance=0.15)
    building = random_building(rng)
    if standard == "gb50009-2012" and rng.random() < 0.4:
        building = replace(building, mode_exponent=None)
    shares = [rng.uniform(0.5, 2) for _ in range(rng.randint(1, 5))]
    storeys = [building.height * share / sum(shares) for share in shares]
    return building, options, hill, rng.choice([None, None, rng.uniform(1, 1.35)]), storeys


def run(standard, terrain, building, options, hill=None, rho=None, storeys=None):
    case = {
        "wind": {"speed": 30, "averaging": 3},
        "site": {"terrain": "open", "air_density": rho, "topography": hill and asdict(hill)},
        "building": asdict(building) | {"storey_heights": storeys},
        "options": {standard: {"terrain": terrain, **options}},
    }
    result = windlex.compare(case, [standard], trace=False).results[0]
    assert result.error is None
    return result


@cache
def sample(standard, terrain):
    """Triples of a case, the plugin's result and the second reading."""
    rng = random.Random(f"{standard} {terrain}")
    cases = [random_case(rng, standard) for _ in range(CASES_PER_CATEGORY)]
    evaluate = READINGS[standard].evaluate
    return [(case, run(standard, terrain, *case), evaluate(terrain, *case[:4])) for case in cases]


def pairs(result, reading, storeys):
    """Each name, with what the plugin and the second reading give for it."""
    the_cores = ("top_topographic_multiplier", "gust_loading_factor")
    values = {k: v for k, v in result.values.items() if k not in the_cores}
    yield "keys", sorted(values), sorted(reading.values)
    for key in values.keys() & reading.values.keys():
        yield key, values[key], reading.values[key]
    for name, function in reading.profile.items():
        if column := list(getattr(result.profile, name)):
            yield name, column, [function(z) for z in result.profile.height]
    columns = east_loads.storeys(reading, [0, *accumulate(storeys)])
    given = {name: list(column) for name, column in result.storeys if column}
    yield "columns", sorted(given), sorted(columns)
    for name in given.keys() & columns.keys():
        yield name, given[name], columns[name]
    for each in result.load_cases:
        if each.name in reading.cases:
            for name, value in east_loads.load_case(columns, *reading.cases[each.name]).items():
                yield f"case {each.name}: {name}", getattr(each, name), value


def whole_sample(standard):
    return [case for each in READINGS[standard].TERRAINS for case in sample(standard, each)]


def assert_agreement(case, result, reading, only=lambda name: True):
    tolerance = ON_A_HILL if case[2] else ON_FLAT_GROUND
    for name, given, expected in pairs(result, reading, case[4]):
        if name in ("keys", "columns"):
            assert given == expected, case
        elif only(name):
            assert given == pytest.approx(expected, rel=tolerance, abs=0), (name, case)


def uses_kz_on_a_hill(standard, case):
    return standard == "aij-2015" and case[2] and case[0].drag_coefficient is None


@pytest.mark.parametrize(("standard", "terrain"), CATEGORIES)
def test_plugin_agrees_with_the_second_reading(standard, terrain):
    for case, result, reading in sample(standard, terrain):
        if not uses_kz_on_a_hill(standard, case):
            assert_agreement(case, result, reading)


def test_aij_wind_and_wake_agree_on_a_hill():
    words = ("speed", "multiplier", "gust_factor", "leeward", "across_", "torque", "torsion_")
    for case, result, reading in whole_sample("aij-2015"):
        if uses_kz_on_a_hill("aij-2015", case):
            assert_agreement(case, result, reading, lambda name: any(w in name for w in words))


def test_aij_windward_wall_feels_a_hill_only_through_the_pressure_at_the_roof():
    """WD = qH CD GD A, and kZ is a power of Z/H whatever the ground."""
    for case, result, reading in whole_sample("aij-2015"):
        if uses_kz_on_a_hill("aij-2015", case):
            assert_agreement(case, result, reading)


@pytest.mark.parametrize("standard", READINGS)
def test_every_load_that_is_given_has_its_load_case(standard):
    for case, result, reading in whole_sample(standard):
        assert [each.name for each in result.load_cases] == list(reading.cases), case


def test_sample_reaches_every_branch():
    for standard, names in (
        ("aij-2015", {"squat", "along", "across", "torsion"}),
        ("gb50009-2012", {"1", "2", "3"}),
    ):
        drawn = whole_sample(standard)
        assert {name for *_, reading in drawn for name in reading.cases} == names
        on_hills = [reading for case, _, reading in drawn if case[2]]
        assert {part for each in on_hills for part in each.loads} == {"along", "across", "torsion"}
    reduced = [
        reading.values["top_mean_speed"] / (b.torsion_frequency * math.sqrt(b.width * b.depth))
        for (b, *_), _, reading in whole_sample("aij-2015")
        if "torsion" in reading.loads
    ]
    assert {(each > 4.5) + (each >= 6) for each in reduced} == {0, 1, 2}


@pytest.mark.parametrize(
    ("standard", "width", "period", "w0", "mode", "mu_z", "beta_z"),
    [
        ("gb50009-2012", 25, 1.8, 550, None, 1.87, 1.442),
        ("gbj9-1987", 40, 2, 500, 1, 1.95, 1.30),
    ],
)
def test_examination_questions(standard, width, period, w0, mode, mu_z, beta_z):
    """At 80 m on a 100 m building, as printed for China's professional examination.

    app.ixiawen.com/question/48781489 and /55672181. The second is for the edition of 2001.
    """
    building = Building(100, width, width, 300, 1 / period, 1, 1, 0.05, mode, 1)
    options = {"basic_pressure": w0} | ({} if mode else {"mode_shape": "table"})
    result = run(standard, "B", building, options, storeys=[79.95, 0.1, 19.95])
    assert result.storeys.net_pressure[1] == pytest.approx(beta_z * mu_z * w0, rel=0.005)


TOWER = Building(180, 30, 45, 250, 0.25, 0.25, 0.4, 0.02)


def test_chinese_formulas_for_one_mode_shape_say_so_of_another():
    """Appendix H fixes the mode shape, and k and a1 of Table 8.4.5-1 are fitted to one."""
    usual, curved = (
        run("gb50009-2012", "B", replace(TOWER, mode_exponent=k), {"basic_pressure": 500})
        for k in (1, 2)
    )
    assert curved.values["across_base_moment"] == usual.values["across_base_moment"]
    assert set(curved.notices) - set(usual.notices)


def test_aij_direction_factor_below_its_floor_is_outside_the_range():
    def said(factor):
        return codes(run("aij-2015", "II", TOWER, {"basic_speed": 30, "direction_factor": factor}))

    assert "outside_range" not in said(0.85)
    assert "outside_range" in said(0.7)


def test_least_chinese_pressure_is_judged_before_the_importance_factor():
    options = {"basic_pressure": 280, "importance_factor": 1.1}
    assert "minimum_load" in codes(run("gb50009-2012", "B", TOWER, options))
