"""What must hold for every installed standard, on seeded random cases."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import windlex
from tests.strategies import ANY_VALID, ORDINARY, STANDARDS
from windlex._engine.cases.case_table import CaseTable
from windlex._engine.evaluation import evaluate
from windlex._registry.discovery import editions, installed

LOADS = ("top_mean_speed", "top_peak_pressure", "base_shear", "base_moment")
RESULTANTS = {
    "base_shear": lambda storeys: sum(storeys.force),
    "base_moment": lambda storeys: np.dot(storeys.floor_force, storeys.top),
    "across_base_moment": lambda storeys: np.dot(storeys.across_floor_force, storeys.top),
    "base_torque": lambda storeys: sum(storeys.torque),
}


def values(case, **changes):
    changed = case | {table: case[table] | change for table, change in changes.items()}
    return {each.standard: each.values for each in windlex.compare(changed, ["all"]).results}


@settings(max_examples=40)
@given(ANY_VALID)
def test_any_valid_case_gets_finite_numbers_whose_storeys_add_up(case):
    """A result cannot hold a number that is not finite: the plugin would have an error."""
    for result in windlex.compare(case, ["all"]).results:
        assert result.error is None
        speeds = [result.values.get(f"top_{kind}_speed") for kind in ("mean", "gust")]
        assert any(speeds) or {"profile", "gust"} <= result.not_provided.keys()
        loaded = RESULTANTS.keys() & result.values.keys()
        assert bool(result.storeys) == bool(loaded and case["building"]["storeys"])
        for key in loaded if result.storeys else ():
            expected = pytest.approx(result.values[key], rel=1e-9)
            assert RESULTANTS[key](result.storeys) == expected


@settings(max_examples=10)
@given(st.lists(ANY_VALID | ORDINARY, min_size=2, max_size=6))
def test_many_cases_at_once_equal_each_alone(cases):
    table = CaseTable.of([windlex.parse_case(case) for case in cases], STANDARDS)
    heights = np.arange(1, 11)[:, np.newaxis] / 10 * table.buildings.height
    singles = [windlex.compare(case, ["all"]) for case in cases]
    for name, edition in editions(installed()).items():
        outcome = evaluate(edition, table, heights, loads=True, tracing=False)
        assert not outcome.steps
        for row, single in enumerate(singles):
            together, alone = outcome.result(row), single[name]
            assert together.values == pytest.approx(alone.values, rel=1e-11)
            assert together.profile.gust_speed == pytest.approx(alone.profile.gust_speed, rel=1e-11)
            assert set(together.notices) == set(alone.notices)
            assert (together.storeys is None) == (alone.storeys is None)
            for key, column in alone.storeys or ():
                assert getattr(together.storeys, key) == pytest.approx(column, rel=1e-9)
            torques = ([case.base_torque for case in each.load_cases] for each in (together, alone))
            assert next(torques) == pytest.approx(next(torques), rel=1e-9)
            assert (together.terrain, together.not_provided) == (alone.terrain, alone.not_provided)


@settings(max_examples=15)
@given(ORDINARY)
def test_loads_rise_with_speed(case):
    faster = values(case, wind={"speed": 1.05 * case["wind"]["speed"]})
    for standard, slower in values(case).items():
        keys = [key for key in LOADS if key in slower]
        assert keys
        assert all(faster[standard][key] > slower[key] for key in keys)


@settings(max_examples=15)
@given(ORDINARY)
def test_more_damping_never_raises_an_acceleration(case):
    damped = values(case, building={"damping": 1.5 * case["building"]["damping"]})
    for standard, lively in values(case).items():
        accelerations = [key for key in lively if key.endswith("acceleration")]
        assert (
            accelerations
            or standard == "force-balance"
            or "along_rms_acceleration" in STANDARDS[standard].not_provided
            or ("along" not in STANDARDS[standard].provides)
        )
        assert all(damped[standard][key] <= lively[key] for key in accelerations)


@settings(max_examples=15)
@given(ORDINARY)
def test_the_resultant_acts_between_half_and_two_thirds_of_the_height(case):
    """So it must for any load that does not fall with height, nor rise faster than linearly."""
    for each in filter(lambda found: "base_moment" in found, values(case).values()):
        arm = each["base_moment"] / each["base_shear"] / case["building"]["height"]
        assert 0.5 - 1e-9 < arm < 2 / 3


@settings(max_examples=15)
@given(ORDINARY)
def test_us_and_si_input_agree(case):
    building = case["building"]
    feet = {key: f"{building[key] / 0.3048!r} ft" for key in ("height", "width", "depth")}
    us = values(case, building=feet, wind={"speed": f"{case['wind']['speed'] / 0.44704!r} mph"})
    for standard, si in values(case).items():
        assert us[standard] == pytest.approx(si, rel=1e-9)
