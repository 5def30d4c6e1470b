"""Why to doubt a fit to a record of annual maxima: its unit, its shape and its length."""

import statistics
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from windlex._base.arrays import Array
from windlex._model.results import Notice
from windlex._physics import gumbel

_SHORT_RECORD = 20
_FAR_PAST_THE_RECORD = 4
_USUAL_MEDIAN = (8, 40)
_OUTLIER_LEVEL = 0.01
_POOR_FIT_LEVEL = 0.05


def record_notices(maxima: Sequence[float], return_periods: Iterable[float]) -> tuple[Notice, ...]:
    """Why to doubt the fit, at these periods, of a record that has passed `parse_maxima`."""
    doubts = (
        *_about_the_unit(maxima),
        *_about_the_shape(maxima),
        *_about_the_length(len(maxima), return_periods),
    )
    return tuple(Notice(code=code, message=message) for code, message in doubts)


def _about_the_unit(maxima: Sequence[float]) -> Iterator[tuple[str, str]]:
    median = statistics.median(maxima)
    least, most = _USUAL_MEDIAN
    if median > most:
        yield (
            "implausible_input",
            f"The median annual maximum is {median:.3g} m/s, which few sites reach. A bare number "
            "is in m/s: state the unit if the record is in km/h, mph or knots.",
        )
    if median < least:
        yield (
            "implausible_input",
            f"The median annual maximum is only {median:.3g} m/s. Check the unit, and that these "
            "are maxima, not means.",
        )


def _about_the_shape(maxima: Sequence[float]) -> Iterator[tuple[str, str]]:
    record = np.sort(np.array(maxima, dtype=float))
    highest, lowest, correlation = _shape(record)
    highests, lowests, correlations = _shape(gumbel.standard_records(len(record)))
    if np.mean(highests >= highest) < _OUTLIER_LEVEL:
        yield (
            "outlier",
            f"The largest speed, {record[-1]:.4g} m/s, lies far above the rest. If it is no error, "
            "it may be another kind of storm, and then these fits can be too low at long periods.",
        )
    if np.mean(lowests <= lowest) < _OUTLIER_LEVEL:
        yield (
            "outlier",
            f"The smallest speed, {record[0]:.4g} m/s, lies far below the rest. Check that its "
            "year is complete and in the same unit.",
        )
    if np.mean(correlations <= correlation) < _POOR_FIT_LEVEL:
        yield (
            "poor_fit",
            f"The record is less straight on Gumbel paper (correlation {correlation:.3f}) than "
            f"{100 * (1 - _POOR_FIT_LEVEL):g} % of Gumbel records of its length. The bounds do not "
            "cover a wrong distribution, mixed kinds of storm or a change of instrument.",
        )


def _shape(records: Array) -> tuple[Array, Array, Array]:
    """Of sorted records: both ends in standard deviations, and the plot's correlation."""
    scores = (records - records.mean(axis=-1, keepdims=True)) / records.std(axis=-1, keepdims=True)
    variates = gumbel.plotted_variates(records.shape[-1])
    return scores[..., -1], scores[..., 0], (scores * variates).mean(axis=-1) / variates.std()


def _about_the_length(years: int, return_periods: Iterable[float]) -> Iterator[tuple[str, str]]:
    if years < _SHORT_RECORD:
        yield (
            "short_record",
            f"The record has only {years} years. With fewer than {_SHORT_RECORD}, one more storm "
            "can move the speeds a long way: read the bounds.",
        )
    reach = _FAR_PAST_THE_RECORD * years
    if any(period > reach for period in return_periods):
        yield (
            "extrapolation",
            f"Return periods above {reach} years are over {_FAR_PAST_THE_RECORD} times the "
            "record's length. They rest on Gumbel's tail, which the record cannot confirm.",
        )
