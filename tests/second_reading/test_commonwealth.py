"""AS/NZS 1170.2, IS 875 and BS 6399 against a second, model-written reading, on a seeded sample."""

import math
import random
from dataclasses import asdict, replace
from functools import partial
from itertools import pairwise

import pytest

import windlex
from tests.second_reading.commonwealth import Hill, Neighbours, Site
from tests.second_reading.editions import asnzs1170, bs6399_1997, is875_2015
from tests.second_reading.mechanics import Building

READINGS = {
    "asnzs1170-2002": partial(asnzs1170.evaluate, 2002),
    "asnzs1170-2011": partial(asnzs1170.evaluate, 2011),
    "asnzs1170-2021": partial(asnzs1170.evaluate, 2021),
    "is875-2015": is875_2015.evaluate,
    "bs6399-1997": bs6399_1997.evaluate,
}
NUMBERED = {"1": "sea", "2": "open", "3": "suburban", "4": "city"}
BRITISH = {"sea": "sea", "country": "open", "town": "suburban"}
GROUNDS = NUMBERED | BRITISH
CLOSED_FORM, INTEGRATED = 1e-6, 1e-3
CASES = 6

FACTORS = {
    "asnzs1170-2002": ("direction", "combination"),
    "asnzs1170-2011": ("direction", "combination"),
    "asnzs1170-2021": ("direction", "combination", "climate"),
    "is875-2015": ("direction", "combination", "area", "risk", "cyclone"),
    "bs6399-1997": ("direction", "altitude", "season", "probability"),
}
CHOICES = {
    "asnzs1170-2021": {"region": ("other", "other", "A0")},
    "is875-2015": {"procedure": ("auto", "auto", "static", "dynamic")},
    "bs6399-1997": {
        "method": ("standard", "directional"),
        "wall_coefficients": ("1997", "2002"),
        "building_type_factor": (0.5, 1, 2, 4),
    },
}
FEATURES = [
    *((standard, feature) for standard in READINGS for feature in ("flat", "hill")),
    *((standard, "fetch") for standard in READINGS if standard != "is875-2015"),
    *((standard, "neighbours") for standard in READINGS if standard.startswith("asnzs")),
    ("asnzs1170-2002", "cyclone"),
    ("bs6399-1997", "displacement"),
]


def spread(rng, low, high):
    return math.exp(rng.uniform(math.log(low), math.log(high)))


def random_building(rng):
    height = spread(rng, 4, 320)
    plan, ratio = min(height / spread(rng, 0.25, 9), 200), spread(rng, 1 / 5, 5)
    frequency = 46 / height * spread(rng, 0.4, 1.6)
    return Building(
        height=height,
        width=plan / math.sqrt(ratio),
        depth=plan * math.sqrt(ratio),
        density=rng.uniform(100, 450),
        frequency=frequency,
        across_frequency=frequency * spread(rng, 0.6, 1.6),
        torsion_frequency=frequency * 1.5,
        damping=spread(rng, 0.005, 0.05),
        mode_exponent=rng.choice([1, rng.uniform(0.5, 2.3)]),
        drag_coefficient=rng.choice([None, None, rng.uniform(0.8, 2.2)]),
    )


def random_site(rng, feature, grounds, height):
    if feature == "hill":
        rise = spread(rng, 15, 300)
        half = rise / (2 * spread(rng, 0.04, 0.9))
        distance = half * rng.choice([0, rng.uniform(-0.5, 0.5), rng.uniform(-3, 6)])
        shape = rng.choice(["hill", "ridge", "escarpment"])
        lee = half if shape == "escarpment" else half * spread(rng, 0.5, 2)
        return Site(hill=Hill(shape, rise, half, distance, lee))
    if feature == "fetch":
        farthest = 60_000 if "town" in grounds else 6000
        distances = sorted(spread(rng, 80, farthest) for _ in range(rng.randint(1, 3)))
        return Site(fetch=tuple((x, rng.choice(grounds)) for x in distances))
    if feature == "neighbours":
        tall, wide = height * spread(rng, 1, 2), height * spread(rng, 0.3, 8)
        return Site(neighbours=Neighbours(tall, min(wide, 500), rng.randint(1, 20)))
    if feature == "displacement":
        return Site(displacement=rng.uniform(2, 25))
    return Site(cyclone=feature == "cyclone")


def random_options(rng, standard, feature):
    options = {f"{name}_factor": rng.uniform(0.75, 1.1) for name in FACTORS[standard]}
    options = {name: value for name, value in options.items() if rng.random() < 0.6}
    options |= {name: rng.choice(values) for name, values in CHOICES.get(standard, {}).items()}
    if standard != "bs6399-1997" and rng.random() < 0.25:
        options["cross_wind_spectrum"] = spread(rng, 5e-4, 0.05)
    if feature == "flat" and rng.random() < 0.2:
        options["topographic_multiplier"] = rng.uniform(1, 1.35)
    return options


def sample(standard, feature):
    rng = random.Random(f"{standard} {feature}")
    grounds = list(BRITISH if standard == "bs6399-1997" else NUMBERED)
    between = standard in ("asnzs1170-2011", "asnzs1170-2021") and feature != "fetch"
    terrains = [*grounds, "1.5", "2.5"] if between else grounds
    for index in range(CASES):
        building = random_building(rng)
        shares = [rng.uniform(0.6, 1.6) for _ in range(rng.randint(1, 5))]
        floors = [building.height * sum(shares[:i]) / sum(shares) for i in range(len(shares))]
        yield (
            rng.uniform(22, 60),
            terrains[index % len(terrains)],
            building,
            random_site(rng, feature, grounds, building.height),
            [*floors, building.height],
            random_options(rng, standard, feature),
        )


def plugin_result(standard, speed, terrain, building, site, levels, options):
    place = {"terrain": GROUNDS.get(terrain, "open")}
    if site.hill:
        place["topography"] = asdict(site.hill)
        if site.hill.shape == "escarpment":
            del place["topography"]["downwind_half_length"]
    if site.fetch:
        place["fetch"] = [{"distance": x, "terrain": GROUNDS[each]} for x, each in site.fetch]
    if site.neighbours:
        place["shielding"] = asdict(site.neighbours)
    if site.displacement:
        place["displacement_height"] = site.displacement
    case = {
        "wind": {"speed": 30, "averaging": 3, "storm": "cyclone" if site.cyclone else "synoptic"},
        "site": place,
        "building": asdict(building) | {"storey_heights": [b - a for a, b in pairwise(levels)]},
        "options": {standard: {"terrain": terrain, "basic_speed": speed, **options}},
    }
    result = windlex.compare(case, [standard], trace=False).results[0]
    assert result.error is None
    return result


def pairs(reading, result):
    """Each quantity's name, the plugin's numbers and the reading's."""
    inputs = {"basic_speed", "top_topographic_multiplier", "shielding_multiplier"}
    for name in sorted({*reading.values, *result.values} - inputs - {"gust_loading_factor"}):
        yield name, result.values.get(name), reading.values.get(name)
    for name, function in reading.profile.items():
        yield name, list(getattr(result.profile, name)), [*map(function, result.profile.height)]
    for name, column in reading.storeys.items():
        found = list(getattr(result.storeys, name) or ())
        yield name, found or ([1.0] * len(column) if name == "level_factor" else None), column
    cases = {each.name: each for each in result.load_cases}
    for name in sorted({*cases, *reading.load_cases}):
        found, expected = cases.get(name), reading.load_cases.get(name)
        yield (
            f"load case {name}",
            found and [*found.along_force, *found.cross_force, *found.torque],
            expected and [value for column in expected for value in column],
        )


def tolerance(name, site):
    """On uneven ground the loads are integrated over kinks whose heights the core does not know."""
    at_a_point = name.startswith("top_") or name.endswith(("speed", "intensity", "coefficient"))
    at_a_point |= name in ("peak_pressure", "gust_factor", "level_factor")
    at_a_point |= name.startswith("across_")
    uneven = site.hill or site.fetch or site.displacement
    return INTEGRATED if uneven and not at_a_point else CLOSED_FORM


def assert_agreement(standard, case, skip=()):
    reading, result = READINGS[standard](*case), plugin_result(standard, *case)
    for name, found, expected in pairs(reading, result):
        if name not in skip:
            assert expected is not None, (name, case)
            assert found == pytest.approx(expected, rel=tolerance(name, case[3])), (name, case)


@pytest.mark.parametrize(("standard", "feature"), FEATURES)
def test_plugin_agrees_with_the_second_reading(standard, feature):
    skip = ("level_factor",) if standard == "bs6399-1997" else ()  # it has a test of its own
    for case in sample(standard, feature):
        assert_agreement(standard, case, skip)


TOWER = Building(100, 25, 25, 200, 0.4, 0.4, 0.6, 0.02)
BLOCK = Building(20, 20, 20, 200, 2, 2, 3, 0.02)


@pytest.mark.parametrize("standard", READINGS)
def test_agreement_exactly_on_the_limits(standard):
    skip = ("level_factor",) if standard == "bs6399-1997" else ()
    terrain = "town" if standard == "bs6399-1997" else "3"
    for height in (10, 30, 70, 120, 200):
        for depth, frequency in ((20, 1), (30, 0.5)):
            building = Building(height, 20, depth, 200, frequency, frequency, 2, 0.02)
            case = (45, terrain, building, Site(), [0, height / 3, height], {})
            assert_agreement(standard, case, skip)


def test_bs6399_size_effect_above_the_base_is_that_of_the_face_above():
    assert_agreement("bs6399-1997", (25, "town", TOWER, Site(), [0, 50, 96, 100], {}))


def test_asnzs1170_load_is_integrated_up_to_the_top_of_the_separation_zone():
    site = Site(hill=Hill("hill", 71, 35.5, 0, 35.5))
    assert_agreement("asnzs1170-2021", (45, "2", BLOCK, site, [0, 4, 8, 12, 16, 20], {}))


def test_is875_hill_ends_at_two_and_a_half_effective_lengths():
    site = Site(hill=Hill("escarpment", 100, 200, 3 * 400, 200))
    assert_agreement("is875-2015", (44, "2", BLOCK, site, [0, 20], {}))


def test_is875_ignores_slopes_up_to_three_degrees():
    site = Site(hill=Hill("hill", 51, 500, 0, 500))
    assert_agreement("is875-2015", (44, "2", BLOCK, site, [0, 20], {}))


def result_for(standard, building, site=None, **options):
    case = {
        "wind": {"speed": 40, "averaging": 3},
        "site": site or {"terrain": "suburban"},
        "building": building,
        "options": {standard: options},
    }
    return windlex.compare(case, [standard], trace=False).results[0]


def said(result, *codes):
    return " ".join(each.message for each in result.notices if not codes or each.code in codes)


def test_is875_says_when_the_dynamic_load_is_below_the_static():
    building = asdict(replace(BLOCK, frequency=0.95))
    auto, static = (
        result_for("is875-2015", building, {"terrain": "city"}, procedure=each)
        for each in ("auto", "static")
    )
    assert auto.values["base_shear"] >= static.values["base_shear"] or "static" in said(auto)


def test_is875_estimates_the_frequency_of_both_sway_modes_for_clause_9_1():
    slab = {"height": 45, "width": 10, "depth": 40, "damping": 0.02}
    assert is875_2015.approximate_frequency(45, 10) < 1 < is875_2015.approximate_frequency(45, 40)
    result = result_for("is875-2015", slab)
    assert not said(result, "rigid_building") or "static" in said(result, "outside_range")


def test_bs6399_standard_method_says_that_a_hill_raises_the_gust_too():
    hill = {"shape": "hill", "height": 100, "half_length": 160}
    flat, raised = (
        result_for("bs6399-1997", asdict(BLOCK), {"terrain": "open", **site})
        for site in ({}, {"topography": hill})
    )
    ratio = raised.values["top_gust_speed"] / flat.values["top_gust_speed"]
    assert ratio == pytest.approx(raised.values["top_topographic_multiplier"])
    assert any("raises the gust as much" in each.message for each in raised.notices)


def test_cp3_warns_of_resonance_for_a_tower_without_a_frequency():
    result = result_for("cp3-1972", {"height": 150, "width": 30, "depth": 30})
    assert "resonance" in said(result)
