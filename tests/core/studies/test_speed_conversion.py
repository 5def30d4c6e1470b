"""A speed on another basis: on its own, and on the way into a comparison."""

import json
from math import log, pi, sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import gumbel_r

import windlex
from tests.support import codes, run, says, tower, traced

MPH = 0.44704
METHODS = ("durst", "spectral")
CUP = {"anemometer": "cup", "distance_constant": 6}
MAXIMA = [27.1, 31.4, 24.9, 29.3, 35.2, 26.0, 28.4, 33.0, 25.5, 30.1, 27.9, 38.6]

HOW = st.sampled_from(
    [{"averaging": each} for each in (0.2, 1, 3, 60, 600, 1800, 3600, "fastest-mile")]
    + [CUP, {"anemometer": "dines"}, {"anemometer": "dines-high-speed"}]
)
WHERE = st.fixed_dictionaries(
    {"height": st.floats(10, 300), "terrain": st.sampled_from(["sea", "open", "suburban", "city"])}
)
BASES = st.builds(dict.__or__, HOW, WHERE)


def convert(speed, source, target, method=None):
    return windlex.convert_speed({"speed": speed, "conversion": method} | source, target).speed


@pytest.mark.parametrize("method", METHODS)
@settings(max_examples=20)
@given(speed=st.floats(15, 25), first=BASES, second=BASES, third=BASES)
def test_a_speed_comes_back_by_way_of_two_other_bases(method, speed, first, second, third):
    there = convert(convert(speed, first, second, method), second, third, method)
    assert convert(there, third, first, method) == pytest.approx(speed, rel=1e-6)


@pytest.mark.parametrize(
    ("source", "target", "mph"),
    [(3600, 3, 122.4), (3600, 1, 125.6), ("fastest-mile", 3600, 62.5), ("fastest-mile", 3, 95.6)],
)
def test_answers_given_in_forums(source, target, mph):
    """Readings of Durst's curve for 80 mph, good to 1 %: eng-tips.com, thread 78530, and
    seaintarchive.org/mailarchive/1998b/msg00679.html."""
    found = convert("80 mph", {"averaging": source}, {"averaging": target})
    assert found / MPH == pytest.approx(mph, rel=0.01)


def test_a_fastest_mile_lasts_a_mile():
    found = windlex.convert_speed({"speed": 40, "averaging": 3}, {"averaging": "fastest-mile"})
    assert found.speed * found.averaging == pytest.approx(1609.344)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("place", [{}, {"terrain": "city"}, {"terrain": "sea", "height": 400}])
def test_a_longer_average_is_slower_down_to_the_hourly_mean(method, place):
    times = (0.2, 0.7, 3, 30, 200, 599, 601, 1800, 3600)
    found = [convert(20, {"averaging": 3600} | place, {"averaging": t}, method) for t in times]
    assert (np.diff(found) < 0).all()
    assert found[-1] == 20


@pytest.mark.parametrize(
    ("terrain", "at_10", "at_100"),
    [("sea", 25.08, 32.94), ("open", 20.73, 29.68), ("suburban", 14.78, 25.20)],
)
def test_hourly_means_under_one_gradient_speed(terrain, at_10, at_100):
    """Deaves and Harris's profile worked separately, for 50 m/s aloft and f = 1e-4."""
    source = {"averaging": 3600}
    found = [convert(20.73, source, {"terrain": terrain, "height": z}) for z in (10, 100)]
    assert found == pytest.approx([at_10, at_100], rel=1e-3)


def test_the_spectral_gust():
    """Holmes and Allsop's peak factor of 3.0, on Deaves and Harris's intensity of 0.178."""
    found = convert(20.73, {"averaging": 3600}, {"averaging": 3}, "spectral")
    assert found == pytest.approx(20.73 * (1 + 3.0 * 0.178), rel=0.01)


def test_what_the_target_leaves_out_stays():
    wind = {"speed": 30, "height": 40, "roughness_length": 0.1} | CUP
    same = windlex.convert_speed(wind, {"height": 40})
    assert (same.speed, same.height, same.roughness_length) == (30, 40, 0.1)


def test_a_height_above_the_boundary_layer_is_noticed():
    """At 8 m/s the layer is about 900 m deep, and the model has no gusts above it."""
    low, high = (
        windlex.convert_speed({"speed": 8, "averaging": 3600}, {"averaging": 3, "height": z})
        for z in (100, 1000)
    )
    assert codes(high) - codes(low)


@pytest.mark.parametrize(
    ("wind", "to", "key", "words"),
    [
        ({"averaging": None}, {"averaging": 3}, "wind.averaging", "missing"),
        ({}, {"averaging": "2 h"}, "to.averaging", "3600"),
        ({}, {"anemometer": "cup"}, "to", "distance_constant"),
        ({}, {"anemometer": "dines", "averaging": 3}, "to", "anemometer"),
        ({}, {"terrain": "city", "height": 5}, "to", "obstacles"),
        ({"height": 2}, {"terrain": "city"}, "to", "obstacles"),
        ({}, {"hieght": 20}, "to.hieght", "height"),
        ({"conversion": "dust"}, {"averaging": 600}, "wind.conversion", "durst"),
    ],
)
def test_bad_input_names_key_and_cause(wind, to, key, words):
    with pytest.raises(windlex.CaseError) as caught:
        windlex.convert_speed({"speed": 30, "averaging": 3} | wind, to)
    ((field, cause),) = caught.value.violations
    assert field == key
    assert words in cause


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("how", [{}, {"averaging": None} | CUP, {"height": 60, "terrain": "city"}])
def test_a_comparison_converts_as_the_calculator_does(method, how):
    case = tower(wind={"conversion": method} | how, site={"latitude": 25})
    for result in windlex.compare(case, ["asce7-02", "en1991-2005", "nbcc-1995"]).results:
        basis = {"averaging": result.averaging["basic_speed"], "height": 10, "terrain": "open"}
        expected = windlex.convert_speed(case["wind"], basis, latitude=25)
        assert result.values["basic_speed"] == pytest.approx(expected.speed)


@pytest.mark.parametrize(("name", "seconds"), [("dines", 0.5), ("dines-high-speed", 0.3)])
def test_a_dines_anemometer_is_holmes_and_allsops_moving_average(name, seconds):
    result = run("asce7-02", wind={"averaging": None, "anemometer": name})
    assert result.values == run("asce7-02", wind={"averaging": seconds}).values
    assert "dines_duration" in codes(result)


def test_a_converted_cyclone_is_doubted():
    assert "storm_conversion" in codes(run("nbcc-1995", wind={"storm": "cyclone"}))
    assert "storm_conversion" not in codes(run("asce7-02", wind={"storm": "cyclone"}))


def from_maxima(maxima=MAXIMA, **more):
    return {"speed": None, "annual_maxima": maxima, "return_period": 50} | more


@pytest.mark.parametrize("fit", [None, "moments"])
def test_annual_maxima_give_the_speed(fit):
    scale = np.std(MAXIMA, ddof=1) * sqrt(6) / pi
    mode, scale = (np.mean(MAXIMA) - np.euler_gamma * scale, scale) if fit else gumbel_r.fit(MAXIMA)
    result = run("asce7-02", wind=from_maxima(fit=fit))
    assert result.values["basic_speed"] == pytest.approx(mode - scale * log(-log(0.98)), rel=1e-4)
    assert says(result, "speed_fitted", "50-year")


def test_a_return_period_that_would_count_twice_is_noticed():
    """The Eurocode's cprob takes the case's wind as the 50-year one."""
    usual, twice = (
        run("en1991-2005", {"return_period": 100}, wind=from_maxima(return_period=years))
        for years in (50, 100)
    )
    assert codes(twice) - codes(usual)


@pytest.mark.parametrize(
    ("wind", "words"),
    [
        (from_maxima(speed=30), "speed"),
        (from_maxima(return_period=None), "return_period"),
        (from_maxima(MAXIMA[:4]), "10"),
        (from_maxima([30] * 12), "no spread"),
        (from_maxima("maxima.csv"), "case file"),
        ({"fit": "moments"}, "annual_maxima"),
    ],
)
def test_bad_maxima(wind, words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_maxima(tmp_path)
    with pytest.raises(windlex.CaseError, match=words):
        windlex.compare(tower(wind=wind))


def write_maxima(folder, header="speed [km/h]"):
    rows = "".join(f"{1990 + n},{3.6 * speed:.2f}\n" for n, speed in enumerate(MAXIMA))
    (folder / "maxima.csv").write_text(f"year,{header}\n{rows}")


def load(folder, name="maxima.csv"):
    (folder / "case.json").write_text(json.dumps(tower(wind=from_maxima(name))))
    return windlex.load_case(folder / "case.json")


def test_a_case_file_names_a_table_beside_it(tmp_path):
    write_maxima(tmp_path)
    assert load(tmp_path).wind.annual_maxima == pytest.approx(MAXIMA)


@pytest.mark.parametrize(
    ("name", "words"),
    [("maxima.csv", "unit"), ("absent.csv", "absent.csv"), ("", "cannot be read"), ("a\0b", "")],
)
def test_a_table_that_cannot_be_used_is_blamed_on_its_key(tmp_path, name, words):
    write_maxima(tmp_path, header="speed")
    with pytest.raises(windlex.CaseError, match=rf"case\.json.*wind\.annual_maxima.*{words}"):
        load(tmp_path, name)


def test_a_building_smaller_than_the_gust():
    """Holmes and Allsop: 3 s is 3160 m² at 30 m/s and a length scale of 85 m, as at 10 m."""

    def result(width, standard="asce7-02"):
        building = {"height": 10, "width": width, "frequency": 3}
        options = {"basic_speed": 30 / 0.65}
        return run(standard, options, site={"terrain": "open"}, building=building)

    assert "smaller_than_gust" in codes(result(300))
    assert "smaller_than_gust" not in codes(result(330))
    assert traced(result(20), "A_gust") == pytest.approx(3160, rel=0.01)
    assert "smaller_than_gust" not in codes(result(20, "nbcc-1995"))  # whose loads use no gust
