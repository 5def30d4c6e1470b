"""A record of annual maxima from a table, with what was read and what was left out."""

import os
import re
import statistics
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from windlex._base.errors import printable, quoted, refusal, unknown
from windlex._base.units import RATIO, SPEED, to_si_within
from windlex._files.maxima import years as by_year
from windlex._files.maxima.columns import (
    MONTH_WORDS,
    Column,
    columns_of,
    named_column,
    only_candidate,
    year_column,
)
from windlex._files.maxima.dates import Integers, month_named
from windlex._files.maxima.speeds import Speeds, check_one_unit, speeds_in
from windlex._files.maxima.spellings import unit_named
from windlex._files.maxima.years import Year
from windlex._files.tables import Hints, Subject, about, listed, open_table, plain_cell, rows_named
from windlex._model.annual_maxima import FEWEST_YEARS, parse_maxima, parse_maximum
from windlex._model.results import Notice

_MAXIMA = Subject("year", lambda word: bool(unit_named(word)))
_COVERAGE = 0.9
"""So a year may lack one month of twelve."""


class Reading(NamedTuple):
    speeds: tuple[float, ...]
    column: str
    unit: str
    notices: tuple[Notice, ...]
    account: list[str]


def read_maxima(
    path: str | os.PathLike[str],
    column: str | int | None = None,
    unit: str | None = None,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    gap: str | float | None = None,
    year_start: str | int | None = None,
    coverage: str | float | None = None,
) -> Reading:
    """The arguments are those of `load_annual_maxima`."""
    given = None if unit is None else unit_named(str(unit))
    if unit is not None and given is None:
        raise refusal("unit", unknown("unit", str(unit), SPEED.factors))
    if not (start := month_named("1" if year_start is None else str(year_start).strip())):
        raise refusal(
            "year_start", f"expected a month, such as July or 7, not {quoted(year_start)}"
        )
    try:
        least = _COVERAGE if coverage is None else to_si_within(coverage, RATIO, 0, 1)
    except ValueError as error:
        raise refusal("coverage", str(error)) from None

    with open_table(path, _MAXIMA, Hints(sheet, encoding)) as table, about(path):
        block = table.whole()
        if len(rows := block.numbers) == 1:
            raise refusal("", f"only row {rows[0]} holds data; give one row for each year")
        columns = columns_of(table, block)
        if long := _months_in_rows(columns) if column is None else []:
            columns, rows = long, np.repeat(rows, 12)
            chosen = columns[-1]
        else:
            chosen = (
                only_candidate(columns) if column is None else named_column(columns, str(column))
            )
        if table.delimiter == ",":
            _check_not_split(columns, chosen)
        speeds = speeds_in(
            chosen, columns, rows, table.prose, given, None if gap is None else str(gap)
        )
        if given is None:
            check_one_unit(chosen, columns, rows, table.within, speeds.unit, speeds.origin)
        dates = year_column(columns)
        years, notices = _years(dates, columns, chosen, speeds, rows, start)
        kept = [each for each in years if each.row >= 0 and each.share >= least]
        if len(kept) < FEWEST_YEARS <= len(years) and any(each.share < 1 for each in years):
            raise chosen.fault(
                None,
                f"a fit needs at least {FEWEST_YEARS} years, and only {len(kept)} of {len(years)} "
                f"have {100 * least:g} % of their monthly or daily values. If the rows that are "
                "there hold every storm, give a lower `coverage`",
            )
        maxima = _checked(chosen, speeds, rows, [each.row for each in kept])

    if not speeds.origin:
        message = "The file states no unit for the speeds: they are taken to be in m/s."
        notices.insert(0, Notice(code="assumed_unit", message=message))
    notices += _about_omissions([each for each in years if each not in kept], speeds, maxima, least)
    if table.below:
        message = f"Left out as a summary or a note: {rows_named(table.below)}."
        notices.append(Notice(code="rows_ignored", message=message))
    unit_line = (
        f"as {speeds.origin} say{'s' * (speeds.origin != 'the cells')}"
        if speeds.origin
        else "which is assumed"
    )
    read = f"Read the speeds from column {chosen.shown} in {speeds.unit}, {unit_line}"
    read += f", and the years from column {dates.shown}." if dates else "."
    others = [
        printable(each.name)
        for each in columns
        if each not in (chosen, dates, *long) and each.cells
    ]
    account = [
        read,
        *[f"Other columns: {listed(others, most=12)}."] * bool(others),
        *table.account.lines(),
    ]
    if any(each.code == "maxima_from_series" for each in notices):
        size = SPEED.factors[speeds.unit.name]
        pairs = (f"{year.label}: {v / size:.4g}" for year, v in zip(kept, maxima, strict=True))
        account.append(f"Each year's largest, in {speeds.unit.name}: {', '.join(pairs)}.")
    return Reading(maxima, chosen.name, speeds.unit.name, tuple(notices), account)


def _months_in_rows(columns: Sequence[Column]) -> list[Column]:
    """A table that has only years, and a column for each month, with a row for each month."""
    years = year_column(columns)
    months = [each for each in columns if each is not years and each.cells]
    named = [month_named(each.header) for each in months]
    if not years or named != list(range(1, 13)):
        return []
    count = len(years.written)
    row, month = np.divmod(np.arange(12 * count), 12)
    speeds = pa.concat_arrays([each.written for each in months]).take(month * count + row)
    return [
        Column(0, years.header, years.written.take(row), ""),
        Column(1, "month", pa.array(month + 1).cast(pa.string()), ""),
        Column(2, f"{months[0].header} to {months[-1].header}", speeds, ""),
    ]


def _years(
    dates: Column | None,
    columns: Sequence[Column],
    chosen: Column,
    speeds: Speeds,
    rows: Integers,
    start: int,
) -> tuple[list[Year], list[Notice]]:
    has_speed = ~np.isnan(speeds.values)
    if not dates:
        _check_without_years(columns, chosen, rows[has_speed])
        return [
            Year(f"row {n}", y if has_speed[y] else -1) for y, n in enumerate(rows.tolist())
        ], []
    found = by_year.dated(dates, columns, rows, has_speed)
    if first := by_year.start_of_years(found):
        labels = [plain_cell(each or "") for each in dates.written.to_pylist()]
        years = [
            Year(printable(label) or f"row {rows[y]}", y if has_speed[y] else -1)
            for y, label in enumerate(labels)
        ]
        message = (
            "Some calendar years have two rows, but years from "
            f"{_span(first)} have one each. Each row is taken as such a year's largest speed."
        )
        return years, [Notice(code="wind_years", message=message)] * (first > 1)
    by_year.check_series(dates, columns, found, rows)
    _check_no_hidden_code(chosen, speeds, rows)
    period = by_year.period_of(found)
    message = (
        f"The speeds are the largest of each year, from {_span(start)}, among "
        f"{has_speed.sum():,} {period} values. If those are means, so are the fitted speeds: "
        "take the column of gusts or maxima."
    )
    years = list(by_year.years_of_series(found, speeds.values, start))
    return years, [Notice(code="maxima_from_series", message=message)]


def _span(start: int) -> str:
    names = "January February March April May June July August September October November December"
    return f"{names.split()[start - 1]} to {names.split()[start - 2]}"


def _checked(
    chosen: Column, speeds: Speeds, rows: Integers, places: Sequence[int]
) -> tuple[float, ...]:
    for y in places:
        try:
            parse_maximum(speeds.values[y].item())
        except ValueError:
            try:
                parse_maximum(f"{speeds.written[y] * speeds.unit.scale:.10g} {speeds.unit.name}")
            except ValueError as error:
                is_large = (
                    speeds.unit.scale == 1 and "between" in str(error) and speeds.values[y] > 1
                )
                advice = f". If the numbers are tenths, give `unit` as '0.1 {speeds.unit}'"
                raise chosen.fault(rows[y], f"{error}{advice * bool(is_large)}") from None
    try:
        return parse_maxima(speeds.values[list(places)])
    except ValueError as error:
        cause = re.sub(r"^item (\d+)", lambda m: f"row {rows[places[int(m[1]) - 1]]}", str(error))
        raise chosen.fault(None, cause) from None


def _check_no_hidden_code(chosen: Column, speeds: Speeds, rows: Integers) -> None:
    """99.9 knots can be a storm, but not again and again."""
    largest = np.nanmax(speeds.written, initial=0)
    places = np.flatnonzero(speeds.written == largest)
    if largest in (99, 99.9, 99.99) and len(places) > 2:
        cause = f"{largest:g} is the largest value, and stands in {len(places):,} rows"
        raise chosen.fault(rows[places[0]], f"{cause}; if it marks a gap, give it as `gap`")


def _check_without_years(columns: Sequence[Column], speeds: Column, rows: Integers) -> None:
    for column in columns:
        if column.says(MONTH_WORDS) and not column.says_speed():
            raise column.fault(None, "months without years; give one row for each year")
    # An unlabelled mean gives itself away by its value and its extra decimals.
    if len(speeds.numbers) == len(speeds.cells) > 2:
        *earlier, last = (len(re.sub(r"^[^.,]*[.,]?|\D", "", cell)) for cell in speeds.cells)
        gap = abs(speeds.numbers[-1] - statistics.fmean(speeds.numbers[:-1]))
        if last > max(earlier) and gap <= max(0.5 * 10.0**-last, 1e-9):
            raise speeds.fault(
                rows[-1], "this is the mean of the rows above, not a year; remove it"
            )


def _check_not_split(columns: Sequence[Column], speeds: Column) -> None:
    """Unquoted decimal commas put the tenths into the next column, unseen if that is unused."""
    for after in columns[speeds.index + 1 : speeds.index + 2]:
        digits = all(len(cell) == 1 for cell in after.cells) and len(set(after.numbers)) > 3
        whole = all(cell.isdigit() for cell in speeds.cells)
        is_named = after.about or after.says(f"{MONTH_WORDS} flag quality count ind indicator qn")
        if digits and whole and not is_named:
            raise speeds.fault(
                None,
                "the single digits in the next column look like tenths cut off by a decimal "
                "comma; write decimal points, or remove that column",
            )


def _about_omissions(
    left: Sequence[Year], speeds: Speeds, maxima: Sequence[float], least: float
) -> Iterator[Notice]:
    def described(year: Year) -> str:
        largest = speeds.values[year.row] / SPEED.factors[speeds.unit.name]
        return f"{year.label} ({int(100 * year.share)} %, largest {largest:.4g} {speeds.unit.name})"

    causes = []
    if empty := [each.label for each in left if each.row < 0]:
        codes = f" ({listed(speeds.codes)} marks a gap)" if speeds.codes else ""
        causes.append(f"for want of a speed{codes}: {', '.join(empty)}")
    if partial := [each for each in left if each.row >= 0]:
        years = ", ".join(map(described, partial))
        causes.append(f"for having under {100 * least:g} % of their values: {years}")
    if causes:
        advice = "If a storm caused a gap, the fit is too low."
        if any(speeds.values[each.row] > max(maxima) for each in partial):
            advice = "One of them holds the largest speed of all, so the fit is likely too low."
        yield Notice(code="years_skipped", message=f"Left out {'; and '.join(causes)}. {advice}")
