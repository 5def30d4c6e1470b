import numpy as np
import pytest

import windlex
from tests.plugins.test_working import lacks
from tests.support import codes, run, says, tower, traced
from windlex._physics.boundary_layer import BoundaryLayer

GUST, TEN_MINUTES, HOURLY = "asce7-95", "aij-1993", "nbcc-1995"
MPH = 0.44704


def basic(standard, **wind):
    return run(standard, wind=wind).values["basic_speed"]


# Kijewski and Kareem, Table 1. Their ratios are 1.524 and 1.070; ours have three figures.
@pytest.mark.parametrize(
    ("gust", "ten_minutes", "hourly"),
    [(40.23, 28.25, 26.40), (35.76, 25.09, 23.45), (33.53, 23.52, 22.00), (31.29, 21.96, 20.52)],
)
def test_the_papers_table_of_speeds(gust, ten_minutes, hourly):
    assert basic(GUST, speed=gust) == gust
    assert basic(TEN_MINUTES, speed=gust) == pytest.approx(ten_minutes, rel=0.005)
    assert basic(HOURLY, speed=gust) == pytest.approx(hourly, rel=0.005)


def test_the_documented_ratios():
    assert basic(GUST, speed=10, averaging="1 h") == pytest.approx(15.2)
    assert basic(TEN_MINUTES, speed=10, averaging="1 h") == pytest.approx(10.7)


def test_fastest_mile():
    """A mile at 80 mph takes 45 s. Engineers read 62.5 and 95 mph from the ASCE 7 commentary."""
    wind = {"speed": "80 mph", "averaging": "fastest-mile"}
    assert traced(run(GUST, wind=wind), "t") == pytest.approx(45)
    assert basic(HOURLY, **wind) / MPH == pytest.approx(62.5, rel=0.015)
    assert basic(GUST, **wind) / MPH == pytest.approx(95, rel=0.015)


def test_a_gust_shorter_than_dursts_curve():
    """Holmes and Allsop, section 5.1: gust factors of 1.76 at 0.2 s and 1.60 at 3 s."""
    result = run(GUST, wind={"speed": 44, "averaging": 0.2})
    assert result.values["basic_speed"] == pytest.approx(44 * 1.60 / 1.76)
    assert "short_gust" in codes(result)


def test_the_same_speed_over_a_longer_time_is_a_stronger_storm():
    speeds = [basic(GUST, averaging=time) for time in np.geomspace(0.2, 3599, 30)]
    assert np.all(np.diff(speeds) > 0)


def test_a_conversion_is_shown_only_where_there_is_one():
    assert "speed_converted" in codes(run(HOURLY))
    assert traced(run(HOURLY), "D(t)") == 1.52
    assert not {"speed_converted", "speed_moved"} & codes(run(GUST))


def test_a_basic_speed_in_the_options_is_not_converted():
    result = run(HOURLY, {"basic_speed": "59 mph"})
    assert result.values["basic_speed"] == pytest.approx(59 * MPH)
    assert "basic_speed_given" in codes(result)
    assert "speed_converted" not in codes(result)


# A separate calculation of Deaves and Harris's model, for a gradient speed of 50 m/s.
@pytest.mark.parametrize(
    ("terrain", "z0", "speeds", "intensities"),
    [
        ("sea", 0.003, (25.08, 32.94), (0.135, 0.094)),
        ("open", 0.03, (20.73, 29.68), (0.178, 0.128)),
        ("suburban", 0.3, (14.78, 25.20), (0.270, 0.184)),
        ("city", 3, (6.22, 18.71), (0.680, 0.302)),
    ],
)
def test_a_mean_from_another_height_or_terrain(terrain, z0, speeds, intensities):
    layer = BoundaryLayer.through(np.array([50.0]), np.array([np.inf]), z0)
    heights = np.array([10.0, 100.0])
    assert layer.mean_speed(heights) == pytest.approx(speeds, abs=0.01)
    assert layer.turbulence_intensity(heights) == pytest.approx(intensities, abs=0.001)
    for height, speed in zip(heights, speeds, strict=True):
        moved = basic(HOURLY, speed=speed, averaging="1 h", height=height, terrain=terrain)
        assert moved == pytest.approx(20.73, rel=0.002)


@pytest.mark.parametrize(
    ("terrain", "height", "multiplier"),
    [("sea", 10, 1.12), ("suburban", 10, 0.83), ("open", 30, 1.12), ("suburban", 50, 1.07)],
)
def test_a_gust_from_elsewhere_agrees_with_a_table_built_on_the_same_model(
    terrain, height, multiplier
):
    """AS/NZS 1170.2:2002, Table 4.1. Its roughness lengths are two thirds of ours."""
    result = run(GUST, wind={"speed": 40 * multiplier, "height": height, "terrain": terrain})
    assert result.values["basic_speed"] == pytest.approx(40, rel=0.05)
    assert "speed_moved" in codes(result)


def test_no_step_at_the_reference_height():
    assert basic(GUST, speed=40, height=10.001) == pytest.approx(40, rel=1e-4)


@pytest.mark.parametrize("speed", [1, 200])
@pytest.mark.parametrize("averaging", [0.2, 3600])
@pytest.mark.parametrize(("height", "terrain"), [(1, "sea"), (9, "city"), (1000, "city")])
def test_the_corners_of_the_valid_range_convert(speed, averaging, height, terrain):
    wind = {"speed": speed, "averaging": averaging, "height": height, "terrain": terrain}
    slower = basic(GUST, **wind | {"speed": (1 + speed) / 2})
    assert 0 < slower <= basic(GUST, **wind) < np.inf


def test_a_speed_without_a_place_is_at_the_reference_with_a_notice():
    case = tower(wind={"height": None, "terrain": None})
    result = windlex.compare(case)[GUST]
    assert result.values == run(GUST).values
    assert says(result, "assumed_default", "wind.height")
    assert says(result, "assumed_default", "wind.terrain")


@pytest.mark.parametrize(
    ("wind", "solved"),
    [
        ({"height": 30, "terrain": "suburban"}, {"u*(in)", "u*(ref)"}),
        ({"height": 30, "averaging": "1 h"}, {"u*(in)"}),
        (
            {"height": 1000, "terrain": "sea", "speed": 5},  # above the layer
            {"u*(in)", "u*(ref)"},
        ),
        (
            {"height": 30, "averaging": 1200, "conversion": "spectral"},
            {"u*(in)", "s(t)", "nu(t)", "s(T)", "nu(T)"},
        ),
    ],
)
def test_the_working_of_a_move_confirms_what_was_solved(wind, solved):
    assert lacks("downburst", [tower(wind=wind)]) == []
    result = run("downburst", wind=wind)
    assert {s.symbol for s in result.trace if "numerically" in s.source} == solved
    assert traced(result, "U(in)") * traced(result, "D(t)") == pytest.approx(
        traced(result, "V_given")
    )
    if "u*(ref)" in solved:
        assert traced(result, "V_G(ref)") == pytest.approx(traced(result, "V_G(in)"))
