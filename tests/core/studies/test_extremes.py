import math
import statistics
import subprocess
import sys

import numpy as np
import pytest
from scipy import stats

from windlex import CaseError
from windlex._model.annual_maxima import parse_maxima
from windlex._model.maxima_doubts import record_notices
from windlex._physics import gumbel as _gumbel
from windlex._physics.gumbel import METHODS, design_speed
from windlex._studies.extremes import fit_extremes
from windlex_cli._text.extremes import extremes

MPH = 0.44704


def numbers(text):
    return [float(word) for word in text.split()]


# Fastest miles at 10 m over Great Falls, Montana, 1944-1977, in mph. A public worked example gives
# them with s = 6.41 mph and, by moments, 76 mph at 50 years and 91 mph at 1000. (It misprints the
# second period as 100 beside the speed, having named 50 and 1000 in the line above.)
GREAT_FALLS_MPH = numbers(
    "57 65 62 58 64 65 59 65 59 60 64 65 73 60 67 50 74 60 66 55 51 60 55 60 51 51 62 51 54 52 59 "
    "56 52 49"
)
GREAT_FALLS = [speed * MPH for speed in GREAT_FALLS_MPH]
# Annual maximum sea levels at Port Pirie in m, 1923-1987, as in the R package evd.
PORT_PIRIE = numbers(
    "4.03 3.83 3.65 3.88 4.01 4.08 4.18 3.8 4.36 3.96 3.98 4.69 3.85 3.96 3.85 3.93 3.75 3.63 3.57 "
    "4.25 3.97 4.05 4.24 4.22 3.73 4.37 4.06 3.71 3.96 4.06 4.55 3.79 3.89 4.11 3.85 3.86 3.86 "
    "4.21 4.01 4.11 4.24 3.96 4.21 3.74 3.85 3.88 3.66 4.11 3.71 4.18 3.9 3.78 3.91 3.72 4 3.66 "
    "3.62 4.33 4.55 3.75 4.08 3.9 3.88 3.94 4.33"
)


def fitted(method, *arguments, **keywords):
    (fit,) = (each for each in fit_extremes(*arguments, **keywords).fits if each.method == method)
    return fit


def codes(maxima, periods=(10,)):
    return [notice.code for notice in record_notices(maxima, periods)]


def test_moments_give_the_published_speeds_of_great_falls():
    answer = fit_extremes([f"{speed} mph" for speed in GREAT_FALLS_MPH], [50, 1000])
    assert (answer.years, answer.largest) == (34, pytest.approx(74 * MPH))
    assert round(answer.mean / MPH) == 59
    assert round(answer.standard_deviation / MPH, 2) == 6.41
    assert [round(each.speed / MPH) for each in answer.fits[1].speeds] == [76, 91]


def test_likelihood_gives_what_r_prints_for_port_pirie():
    # Both ismev's gum.fit and extRemes' fevd print 3.869 and 0.195.
    fit = fitted("likelihood", PORT_PIRIE)
    assert (round(fit.mode, 3), round(fit.scale, 3)) == (3.869, 0.195)


def test_regression_is_eq_5_as_the_standard_library_solves_it():
    ordinates = [math.log(-math.log((rank - 0.44) / 34.12)) for rank in range(1, 35)]
    slope, intercept = statistics.linear_regression(sorted(GREAT_FALLS), ordinates)
    fit = fitted("regression", GREAT_FALLS)
    assert (fit.log_alpha, fit.beta) == pytest.approx((intercept, -slope))


def test_moments_satisfy_eqs_7_and_8_to_their_printed_digits():
    fit = fitted("moments", GREAT_FALLS)
    assert round(statistics.fmean(GREAT_FALLS) * fit.beta - fit.log_alpha, 3) == 0.577
    # The paper cuts π/√6 = 1.28255 short.
    assert 1.282 <= statistics.stdev(GREAT_FALLS) * fit.beta < 1.283


@pytest.mark.parametrize("method", METHODS)
def test_periods_are_exact_and_eq_6_is_their_limit(method):
    fit = fitted(method, GREAT_FALLS, [1.5, 10, 1000, 100_000])
    for each in fit.speeds:
        assert stats.gumbel_r.sf(each.speed, fit.mode, fit.scale) == pytest.approx(
            1 / each.return_period
        )
        # By its series, -1/ln(1 - 1/T) = T - 1/2 - 1/(12 T) - ...
        by_eq_6 = math.exp(fit.beta * each.speed - fit.log_alpha)
        assert by_eq_6 == pytest.approx(each.return_period - 0.5, abs=0.2 / each.return_period)


@pytest.mark.parametrize("years", [10, 60])
def test_the_simulation_fits_as_scipy_does(years):
    records = _gumbel.standard_records(years)
    modes, scales = _gumbel._simulated_fits(years, "likelihood")
    for row in (0, 1, scales.argmin(), scales.argmax()):
        assert (modes[row], scales[row]) == pytest.approx(
            stats.gumbel_r.fit(records[row]), abs=1e-6
        )


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("years", [10, 25, 60])
def test_bounds_cover_the_true_speed(years, method):
    count = 20_000
    records = np.sort(np.random.default_rng(years).gumbel(25, 3, (count, years)))
    modes, scales = _gumbel._FITS[method](records)
    first = _gumbel.fit(records[0], method)
    for period, confidence in ((2, 0.95), (50, 0.95), (1000, 0.95), (50, 0.8), (50, 0.99)):
        truth = stats.gumbel_r.isf(1 / period, 25, 3)
        # Bounds move and stretch with the record (the next test), so one fit places them all.
        _, lower, upper = (np.array(first.speed(period, confidence)) - first.mode) / first.scale
        tail = (1 - confidence) / 2
        # Four standard errors, of this simulation and the product's together.
        expected = pytest.approx(tail, abs=4 * math.sqrt(2 * tail * (1 - tail) / count))
        assert np.mean(truth < modes + scales * lower) == expected
        assert np.mean(truth > modes + scales * upper) == expected


@pytest.mark.parametrize("method", METHODS)
def test_a_fit_moves_and_stretches_with_the_record_in_any_order(method):
    changed = [7 + 1.5 * speed for speed in reversed(GREAT_FALLS)]
    expected = [7 + 1.5 * speed for speed in design_speed(GREAT_FALLS, 50, method)]
    assert design_speed(changed, 50, method) == pytest.approx(expected)


@pytest.mark.parametrize("method", METHODS)
def test_the_reverse_question_agrees(method):
    speed, lower, upper = design_speed(GREAT_FALLS, 50, method)
    fit = fitted(method, GREAT_FALLS, [50], [speed, lower, upper])
    assert (fit.speeds[0].speed, fit.speeds[0].lower, fit.speeds[0].upper) == (speed, lower, upper)
    middle, low, high = fit.return_periods
    assert (middle.return_period, low.upper, high.lower) == pytest.approx((50, 50, 50), rel=1e-3)


def test_bounds_are_the_same_in_another_process_and_scipy_is_loaded_late():
    code = (
        "import sys, windlex._files.maxima_file, windlex._physics.gumbel as g;"
        f"print(g.design_speed({GREAT_FALLS}, 50, 'moments'), 'scipy' in sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert done.stdout.strip() == f"{design_speed(GREAT_FALLS, 50, 'moments')} False"


@pytest.mark.parametrize(
    "maxima",
    [[25] * 9 + [26], [25] + [26] * 9, [150] * 9 + [150.2], [1] * 9 + [200], [1, 200] * 5],
)
@pytest.mark.parametrize("confidence", [0.5, 0.99])
def test_odd_records_and_extreme_questions_give_ordered_finite_answers(maxima, confidence):
    answer = fit_extremes(maxima, [1 + 1e-12, 2, 1e6], [1, 26, 200], confidence)
    for fit in answer.fits:
        assert all(0 <= each.lower <= each.speed <= each.upper for each in fit.speeds)
        assert all(
            1 <= each.lower <= each.return_period <= each.upper <= 1e6
            for each in fit.return_periods
        )


def test_a_huge_speed_is_capped_with_a_notice():
    answer = fit_extremes(GREAT_FALLS, [], [200])
    assert answer.fits[0].return_periods[0].return_period == 1e6
    assert [each.code for each in answer.notices] == ["extrapolation", "return_period_capped"]
    assert ">1e6" in extremes(answer, "m/s", 80)


@pytest.mark.parametrize(
    ("maxima", "words"),
    [
        (GREAT_FALLS[:9], "at least 10 years, not 9"),
        (GREAT_FALLS * 6, "at most 200"),
        ([25] * 12, "no spread"),
        (range(1961, 1991), "item 1: 1961 looks like a year"),
        (range(61, 91), "equal steps"),
        ([f"{row} mph" for row in range(5, 30)], "equal steps"),
        ([3, 1, 2, *range(4, 20)], "row numbers"),
        *(([*GREAT_FALLS, gap], "item 35: .* marks a gap") for gap in (0, -9, -999, 999, 99.9)),
        ([*GREAT_FALLS, "999 km/h"], "marks a gap"),
        ([*GREAT_FALLS, 250], "between 1 and 200 m/s"),
        ([*GREAT_FALLS, math.nan], "finite"),
        ([*GREAT_FALLS, None], "item 35: expected a number"),
        ([*GREAT_FALLS, True], "item 35: expected a number"),
        ([*GREAT_FALLS, "25 kg"], "not a unit of speed"),
        *((each, "expected a list") for each in ("25 26", 25, None, {1961: 25}, {25, 26})),
        (np.ones((12, 2)), "expected a list"),
    ],
)
def test_a_bad_record_is_refused(maxima, words):
    with pytest.raises(CaseError, match=f"^annual_maxima: .*{words}"):
        fit_extremes(maxima)
    with pytest.raises(ValueError, match=words):
        parse_maxima(maxima)


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("return_periods", [50, 1], "item 2: must be above 1"),
        ("return_periods", [1e7], "at most 1,000,000"),
        ("return_periods", ["long"], "number of years"),
        ("return_periods", 50, "expected a list"),
        ("return_periods", [50] * 101, "at most 100"),
        ("speeds", [0], "between 1 and 200"),
        ("speeds", [1e308], "between 1 and 200"),
        ("speeds", [30] * 101, "at most 100"),
        ("confidence", 95, "between 0.5 and 0.99"),
        ("confidence", 0, "between 0.5 and 0.99"),
    ],
)
def test_a_bad_question_is_refused(name, value, words):
    with pytest.raises(CaseError, match=f"^{name}: .*{words}"):
        fit_extremes(GREAT_FALLS, **{name: value})


def test_an_unknown_method_is_refused():
    with pytest.raises(ValueError, match="did you mean 'moments'"):
        design_speed(GREAT_FALLS, 50, "moment")


def test_defaults_and_arrays():
    answer = fit_extremes(np.array(GREAT_FALLS))
    assert answer == fit_extremes(GREAT_FALLS, ["10", 20, 50, 100, 500, 1000], [], 0.95)


def test_notices():
    assert codes(GREAT_FALLS, [136]) == []
    assert codes(GREAT_FALLS, [137]) == ["extrapolation"]
    assert "short_record" in codes(GREAT_FALLS[:19])
    assert codes(GREAT_FALLS_MPH) == ["implausible_input"]
    assert codes([speed * 3.6 for speed in GREAT_FALLS]) == ["implausible_input"]
    assert codes([speed / 3.6 for speed in GREAT_FALLS]) == ["implausible_input"]
    assert "outlier" in codes([*GREAT_FALLS[1:], 60])
    assert "outlier" in codes([*GREAT_FALLS[1:], 8])
    assert "poor_fit" in codes([*GREAT_FALLS[:17], *(speed + 20 for speed in GREAT_FALLS[17:])])


@pytest.mark.parametrize("width", [40, 80])
def test_the_text_is_in_the_unit_named_and_fits(width):
    text = extremes(fit_extremes(GREAT_FALLS, [50], ["80 mph"]), "mph", width)
    assert max(map(len, text.splitlines())) <= width
    assert all(words in text for words in ("Regression", "Moments", "Likelihood", "80 mph"))
    speed, lower, upper = (each / MPH for each in design_speed(GREAT_FALLS, 50, "moments"))
    assert f"{speed:.1f} ({lower:.1f}-{upper:.1f})" in text
    # Eq. 8, with the published 6.41 mph: beta = 1.282/6.41 = 0.200.
    assert " 0.200" in text
