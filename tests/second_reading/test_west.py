"""ASCE 7-98 to 7-22, EN 1991-1-4 and NBC 2020 against a second, model-written reading."""

import math
import random
from dataclasses import asdict, dataclass

import pytest

import windlex
from tests.second_reading import walls
from tests.second_reading.editions import asce7_98_to_22, en1991_2005, nbcc_2020
from tests.second_reading.mechanics import Building

ASCE = [f"asce7-{year}" for year in ("98", "02", "05", "10", "16", "22")]
READINGS = dict.fromkeys(ASCE, asce7_98_to_22) | {
    "en1991-2005": en1991_2005,
    "nbcc-2020": nbcc_2020,
}
CATEGORIES = [(name, each) for name, module in READINGS.items() for each in module.terrains(name)]
CASES_PER_CATEGORY = dict.fromkeys(ASCE, 4) | {"en1991-2005": 10, "nbcc-2020": 20}
CLOSED_FORM, INTEGRATED = 1e-6, 1e-3


@dataclass(frozen=True)
class Sample:
    standard: str
    speed: float
    site: walls.Site
    building: Building
    options: dict
    heights: list[float]


def spread(rng, low, high):
    return math.exp(rng.uniform(math.log(low), math.log(high)))


def random_options(rng, standard):
    options = {}
    if standard in ASCE:
        year = ASCE.index(standard)
        options["direction_factor"] = rng.uniform(0.8, 1)
        options["rigid_gust_factor"] = "0.85"
        options["structure"] = rng.choice(["steel-frame", "concrete-frame"])
        if year >= ASCE.index("asce7-02"):
            options["mass_eccentricity"] = rng.uniform(0, 8)
        if year <= ASCE.index("asce7-05"):
            options["importance_factor"] = rng.uniform(0.77, 1.15)
        if year >= ASCE.index("asce7-16"):
            options["ground_elevation"] = rng.uniform(-100, 3000)
    elif standard == "en1991-2005":
        for name in ("altitude", "direction", "season", "turbulence"):
            options[f"{name}_factor"] = rng.uniform(0.8, 1.2)
        options |= {
            "aerodynamic_damping": False,
            "force_method": rng.choice(["walls", "coefficient"]),
            "least_structural_factor": 0.85,
            "peak_multiplier": 6,
            "probability_exponent": rng.uniform(0.4, 1),
            "probability_shape": rng.uniform(0.1, 0.3),
            "procedure": "C",
            "return_period": spread(rng, 2, 1000),
        }
    else:
        options["basic_pressure"] = rng.uniform(300, 1200)
        options["importance_factor"] = rng.uniform(0.75, 1.25)
        options["procedure"] = rng.choice(["static", "dynamic"])
    return {name: value for name, value in options.items() if rng.random() < 0.35}


def random_site(rng, standard, terrain, height):
    site = {}
    if rng.random() < 0.45:
        crest = spread(rng, 4, 400)
        length = crest / spread(rng, 0.08, 1.2)
        shape = rng.choice(["hill", "ridge", "escarpment"])
        distance = length * rng.choice([0, rng.uniform(-1, 1), rng.uniform(-4, 8)])
        site["hill"] = walls.Hill(shape, crest, length, distance, length * spread(rng, 0.5, 2))
    if rng.random() < 0.25:
        site["air_density"] = rng.uniform(1, 1.35)
    if terrain == "IV" and rng.random() < 0.5:
        site["displacement_height"] = min(rng.uniform(2, 20), 0.6 * height)
    if terrain == "rough" and rng.random() < 0.3:
        site["rough_fetch"] = spread(rng, 20, 1000)
    return walls.Site(terrain, **site)


def random_sample(rng, standard, terrain):
    height = spread(rng, 3, 200 if standard == "en1991-2005" else 600)
    plan, ratio = min(height / spread(rng, 0.2, 9), 300), spread(rng, 1 / 6, 6)
    frequency = 46 / height * spread(rng, 0.4, 1.6)
    across = frequency * spread(rng, 0.6, 1.6)
    width, depth = plan / math.sqrt(ratio), plan * math.sqrt(ratio)
    estimated = standard in ASCE and height < min(91, 4 * width, 4 * depth)
    if (estimated or (standard == "en1991-2005" and height > 50)) and rng.random() < 0.3:
        frequency = across = None
    building = Building(
        height=height,
        width=width,
        depth=depth,
        density=rng.uniform(100, 450),
        frequency=frequency,
        across_frequency=across,
        torsion_frequency=None,
        damping=spread(rng, 0.005, 0.05),
        mode_exponent=rng.uniform(0.5, 2.5),
        drag_coefficient=rng.uniform(0.8, 2.2) if rng.random() < 0.2 else None,
    )
    shares = [spread(rng, 1, 4) for _ in range(rng.randint(1, 5))]
    heights = [height * each / sum(shares) for each in shares]
    site, options = random_site(rng, standard, terrain, height), random_options(rng, standard)
    if site.hill is None and rng.random() < 0.15:
        options["topographic_multiplier"] = rng.uniform(1, 1.5)
    return Sample(standard, rng.uniform(18, 60), site, building, options, heights)


def run(standard, building, options=(), **site):
    case = {
        "wind": {"speed": 40, "averaging": 3},
        "site": {"terrain": "open", **site},
        "building": building,
        "options": {standard: dict(options)},
    }
    result = windlex.compare(case, [standard]).results[0]
    assert result.error is None
    return result


def plugin_result(sample):
    site = {"air_density": sample.site.air_density}
    if sample.site.hill:
        site["topography"] = asdict(sample.site.hill)
        if sample.site.hill.shape == "escarpment":
            del site["topography"]["downwind_half_length"]
    if sample.site.displacement_height:
        site["displacement_height"] = sample.site.displacement_height
    if sample.site.rough_fetch:
        site["terrain"] = "suburban"
        site["fetch"] = [{"distance": sample.site.rough_fetch, "terrain": "open"}]
    options = {"terrain": sample.site.terrain, **sample.options}
    if "basic_pressure" not in options:
        options["basic_speed"] = sample.speed
    building = asdict(sample.building) | {"storey_heights": sample.heights}
    return run(sample.standard, building, options, **site)


def pairs(sample):
    """Triples of a name, the plugin's numbers and the second reading's."""
    result, module = plugin_result(sample), READINGS[sample.standard]
    inputs = (sample.standard, sample.speed, sample.site, sample.building, sample.options)
    reading = module.evaluate(*inputs)
    for key, value in reading.values.items():
        yield key, result.values.get(key), value
    for key, value in reading.profile(sample.building.height).items():
        if key != "topographic_multiplier":
            yield f"top_{key}", result.values.get(f"top_{key}"), value
        column = [reading.profile(z)[key] for z in result.profile.height]
        yield f"profile.{key}", list(getattr(result.profile, key)), column
    if sample.standard == "en1991-2005" and sample.building.frequency:
        trace = {step.symbol: step.value for step in result.trace}
        for symbol, value in reading.working.items():
            yield symbol, trace.get(symbol), value

    table = walls.storeys(reading, sample.heights)
    yield "load.base_shear", result.values.get("base_shear"), table["shear"][0]
    yield "load.base_moment", result.values.get("base_moment"), table["moment"][0]
    for key, column in table.items():
        yield f"load.storeys.{key}", list(getattr(result.storeys, key)), column
    cases = module.load_cases(*inputs, sample.heights)
    yield "load cases", [each.name for each in result.load_cases], list(cases)
    for case in result.load_cases:
        for key, value in cases.get(case.name, {}).items():
            yield f"load.{case.name}.{key}", getattr(case, key), value


def disagreements(sample):
    # These put kinks in the wind, which the core integrates over in panels without finding them.
    uneven = sample.site.hill or sample.site.displacement_height or sample.site.rough_fetch
    for name, found, expected in pairs(sample):
        by_eq_b11 = sample.standard == "en1991-2005" and name.endswith("acceleration")
        integrated = uneven and (name.startswith("load.") or by_eq_b11)
        agreeing = pytest.approx(expected, rel=INTEGRATED if integrated else CLOSED_FORM)
        if found != (expected if name == "load cases" else agreeing):
            yield name, found, expected


@pytest.mark.parametrize(("standard", "terrain"), CATEGORIES)
def test_plugin_agrees_with_the_second_reading(standard, terrain):
    rng = random.Random(f"{standard} {terrain}")
    for _ in range(CASES_PER_CATEGORY[standard]):
        sample = random_sample(rng, standard, terrain)
        assert not list(disagreements(sample)), sample


def messages(result, code):
    return [each.message for each in result.notices if each.code == code]


def prism(height, width, depth, **more):
    return {"height": height, "width": width, "depth": depth, **more}


@pytest.mark.parametrize("standard", ["asce7-16", "asce7-22"])
def test_asce_warns_of_the_minimum_load_after_kd(standard):
    options = {"basic_speed": 38, "direction_factor": 0.85}
    result = run(standard, prism(6, 20, 20, storeys=2), options)
    assert max(result.storeys.net_pressure) < 766  # 16 psf
    assert messages(result, "minimum_load")


def test_asce_warns_if_altitude_counts_twice():
    result = run("asce7-22", prism(10, 20, 20), {"ground_elevation": 1600}, air_density=1.01)
    assert messages(result, "implausible_input")


def test_en_load_does_not_drop_unannounced_where_the_wall_table_ends():
    below, above = (
        run("en1991-2005", prism(height, 15, 30, frequency=0.5, damping=0.015), terrain="suburban")
        for height in (150, 150.1)
    )
    steady = above.values["base_shear"] > 0.95 * below.values["base_shear"]
    assert steady or any("force_method" in each.message for each in above.notices)


def test_en_checks_vortex_shedding_at_its_approximate_frequency():
    given = run("en1991-2005", prism(150, 15, 15, frequency=46 / 150))
    assert messages(given, "vortex_resonance")
    assert messages(run("en1991-2005", prism(150, 15, 15)), "vortex_resonance")


def test_en_mentions_friction_on_a_long_building():
    result = run("en1991-2005", prism(8, 20, 150))
    assert any("friction" in each.message.lower() for each in result.notices)


def test_nbc_low_building_takes_the_pressure_at_its_roof_throughout():
    result = run("nbcc-2020", prism(20, 40, 40), {"basic_pressure": 500})
    pressure = 500 * (20 / 10) ** 0.2 * 2.0 * 0.27 * (2.5 + 1.38)
    assert result.values["base_shear"] == pytest.approx(pressure * 20 * 40, rel=CLOSED_FORM)


def test_nbc_accelerations_take_the_dynamic_exposure_factor():
    building = prism(58, 30, 30, frequency=1.05, damping=0.015, density=176)
    static, dynamic = (run("nbcc-2020", building, {"procedure": p}) for p in ("auto", "dynamic"))
    for key in ("along_peak_acceleration", "across_peak_acceleration"):
        if key not in static.not_provided and "across" not in static.not_provided:
            assert static.values[key] == pytest.approx(dynamic.values[key], rel=CLOSED_FORM)


def test_nbc_does_not_assume_a_building_of_58_m_rigid():
    result = run("nbcc-2020", prism(58, 20, 20))
    assert not messages(result, "assumed_rigid")


def test_nbc_working_shows_the_gust_factor_used_on_a_hill():
    building = prism(120, 30, 36, frequency=0.35, damping=0.015)
    ridge = {"shape": "ridge", "height": 80, "half_length": 200}
    result = run("nbcc-2020", building, terrain="suburban", topography=ridge)
    shown = [step.value for step in result.trace if (step.symbol, step.part) == ("Cg", "along")]
    assert pytest.approx(result.values["gust_factor"]) in shown
