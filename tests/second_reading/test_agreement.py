"""The plugins against a second, model-written reading of their sources, on a seeded sample."""

import math
import random
from dataclasses import asdict, replace
from functools import cache

import pytest

import windlex
from tests.second_reading.editions import aij_1993, as1170_1989, asce7_95, env1991_1995, nbcc_1995
from tests.second_reading.mechanics import Building

READINGS = {
    "aij-1993": aij_1993,
    "as1170-1989": as1170_1989,
    "asce7-95": asce7_95,
    "env1991-1995": env1991_1995,
    "nbcc-1995": nbcc_1995,
}
CATEGORIES = [(name, terrain) for name, module in READINGS.items() for terrain in module.TERRAINS]
CASES_PER_CATEGORY = 60
TOLERANCE = 1e-6

# The example of Kijewski and Kareem, recovered from their tables.
TOWER = Building(182.88, 30.48, 30.48, 192.03, 0.2, 0.2, 0.35, 0.01, 1.0, 1.3)


def random_building(rng):
    def spread(low, high):
        return math.exp(rng.uniform(math.log(low), math.log(high)))

    height = spread(3, 600)
    plan, ratio = min(height / spread(0.4, 10), 300), spread(1 / 6, 6)
    frequency = 46 / height * spread(0.4, 1.6)
    return Building(
        height=height,
        width=plan / math.sqrt(ratio),
        depth=plan * math.sqrt(ratio),
        density=rng.uniform(100, 450),
        frequency=frequency,
        across_frequency=frequency * spread(0.6, 1.6),
        torsion_frequency=frequency * spread(0.7, 2),
        damping=spread(0.005, 0.05),
        mode_exponent=rng.uniform(0.5, 2.5),
        drag_coefficient=rng.choice([None, rng.uniform(0.8, 2.2)]),
    )


def edge_buildings():
    """Cases that lie exactly on a limit, which a random draw never does."""
    for drag in (None, 1.3):
        tower = replace(TOWER, drag_coefficient=drag)
        yield tower
        for height in (3, 30, 60, 500, 600):
            yield replace(tower, height=height, width=30, depth=30)
        for depth in (6, 15, 60, 90, 150):
            yield replace(tower, width=30, depth=depth, across_frequency=0.5, torsion_frequency=0.7)


@cache
def sample(standard, terrain):
    """Triples of a basic speed, a building and what the second reading makes of them."""
    rng = random.Random(f"{standard} {terrain}")
    buildings = [*edge_buildings(), *(random_building(rng) for _ in range(CASES_PER_CATEGORY))]
    cases = [(rng.uniform(18, 60), building) for building in buildings]
    return [(v, each, READINGS[standard].evaluate(v, terrain, each)) for v, each in cases]


def whole_sample(standard):
    return [case for each in READINGS[standard].TERRAINS for case in sample(standard, each)]


def plugin_values(standard, terrain, speed, building):
    case = {
        "wind": {"speed": 30, "averaging": 3},
        "site": {"terrain": "open"},
        "building": asdict(building),
        "options": {standard: {"terrain": terrain, "basic_speed": speed}},
    }
    values = windlex.compare(case, [standard], trace=False).results[0].values
    # The gust loading factor is the core's, and in no standard.
    return {key: value for key, value in values.items() if key != "gust_loading_factor"}


@pytest.mark.parametrize(("standard", "terrain"), CATEGORIES)
def test_plugin_agrees_with_the_second_reading(standard, terrain):
    for speed, building, expected in sample(standard, terrain):
        agreeing = pytest.approx({"basic_speed": speed, **expected}, rel=TOLERANCE, abs=0)
        assert plugin_values(standard, terrain, speed, building) == agreeing, building


@pytest.mark.parametrize(
    ("standard", "terrain", "speed", "key", "printed", "tolerance"),
    [
        ("asce7-95", "A", 40.23, "gust_factor", 1.05, 0.01),
        ("asce7-95", "A", 40.23, "along_rms_acceleration", 5.90, 0.02),
        ("asce7-95", "A", 40.23, "along_peak_acceleration", 22.30, 0.02),
        ("as1170-1989", "4", 40.23, "gust_factor", 2.95, 0.005),
        ("nbcc-1995", "C", 26.40, "gust_factor", 2.96, 0.005),
        ("nbcc-1995", "C", 26.40, "along_peak_acceleration", 28.80, 0.005),
        ("nbcc-1995", "C", 26.40, "across_peak_acceleration", 46.32, 0.005),
        ("aij-1993", "V", 28.25, "gust_factor", 2.20, 0.005),
        ("aij-1993", "V", 28.25, "along_rms_acceleration", 6.04, 0.025),
        ("aij-1993", "V", 28.25, "across_rms_acceleration", 11.01, 0.025),
        ("aij-1993", "V", 28.25, "torsion_rms_acceleration", 8.25, 0.025),
    ],
)
def test_second_reading_reproduces_the_paper(standard, terrain, speed, key, printed, tolerance):
    """The 90 mph rows of Tables 2-5, which give accelerations in milli-g."""
    unit = 9.80665e-3 if key.endswith("acceleration") else 1
    value = READINGS[standard].evaluate(speed, terrain, TOWER)[key]
    assert value / unit == pytest.approx(printed, rel=tolerance)


@pytest.mark.parametrize("standard", READINGS)
def test_sample_spans_the_inputs(standard):
    buildings = [building for _, building, _ in whole_sample(standard)]
    heights = [each.height for each in buildings]
    ratios = [each.depth / each.width for each in buildings]
    exponents = [each.mode_exponent for each in buildings]
    assert (min(heights), max(heights)) == (3, 600)
    assert min(ratios) < 1 / 5.5 < 5.5 < max(ratios)
    assert min(exponents) < 0.6 < 2.4 < max(exponents)
    kinds = {(each.drag_coefficient is None, each.height <= 2 * each.width) for each in buildings}
    assert len(kinds) == 4


def test_sample_reaches_every_aij_branch():
    reached = set()
    for _, building, values in whole_sample("aij-1993"):
        ratio = building.depth / building.width
        reached.add("H < B" if building.height < building.width else "H >= B")
        if not 0.2 <= ratio <= 5:
            reached.add("too wide" if ratio < 1 else "too deep")
            continue
        across, torsion = "across_base_moment" in values, "base_torque" in values
        reached.add((across, torsion))
        if across:
            reached.add("two peaks" if ratio >= 3 else "one peak")
        if torsion:
            u = values["top_mean_speed"]
            reduced = aij_1993.reduced_speed(u, building.torsion_frequency, building)
            reached.add("low U*" if reduced <= 4.5 else "high U*" if reduced >= 6 else "middle U*")
    assert reached == {
        *("H < B", "H >= B", "too wide", "too deep", "one peak", "two peaks"),
        *("low U*", "middle U*", "high U*"),
        *((across, torsion) for across in (True, False) for torsion in (True, False)),
    }


def test_sample_reaches_every_australian_spectrum():
    curves, withheld = set(), set()
    for terrain in as1170_1989.TERRAINS:
        for _, building, values in sample("as1170-1989", terrain):
            if "across_base_moment" not in values:
                reduced = values["top_mean_speed"] / (building.across_frequency * building.width)
                withheld.add("slow" if reduced < 2 else "fast")
                continue
            intensity = as1170_1989.turbulence_intensity(2 * building.height / 3, terrain)
            level = "low" if intensity <= 0.12 else "high" if intensity >= 0.20 else "between"
            weights = as1170_1989.shape_weights(building)
            curves |= {(shape, level) for shape, weight in weights.items() if weight > 0.25}
    shapes = ("3:1:1", "6:1:1", "6:2:1", "6:1:2")
    assert curves == {(shape, level) for shape in shapes for level in ("low", "between", "high")}
    assert withheld == {"slow", "fast"}
