"""Which year each row belongs to, and each year's largest speed."""

import calendar
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from windlex._base.arrays import Array
from windlex._base.errors import quoted
from windlex._files.maxima.columns import DATE_WORDS, DAY_WORDS, HOUR_WORDS, MONTH_WORDS, Column
from windlex._files.maxima.dates import (
    NO_YEAR,
    Integers,
    dates_of,
    day_named,
    distinct,
    month_named,
)
from windlex._files.tables import Mask, filled, pc, plain_cell

_ONE_ROW = "give one row for each year, or a date on every row of monthly or daily values"


class Dated(NamedTuple):
    """For each row. A month or a day that is not given is 0."""

    years: Integers
    months: Integers
    days: Integers

    def years_from(self, month: int) -> Integers:
        return np.asarray(self.years - (self.months < month) if month > 1 else self.years)


class Year(NamedTuple):
    label: str
    row: int
    """The position of its largest speed."""
    share: float = 1
    """Of its readings, those that the table has."""


def dated(
    column: Column,
    columns: Sequence[Column],
    rows: Integers,
    has_speed: Mask,
) -> Dated:
    """From the column of years or dates, with those of months and days if it needs them."""
    try:
        years, months, days = dates_of(column.written, column.holds_years())
        for other in (each for each in columns if each is not column and not each.says_speed()):
            if other.says_only(MONTH_WORDS) and not months.any():
                texts, places = distinct(other.written)
                months = np.array([month_named(each) for each in texts])[places]
            elif (
                other.says_only(DAY_WORDS)
                and not days.any()
                and max(other.numbers, default=99) < 32
            ):
                texts, places = distinct(other.written)
                days = np.array([day_named(each) for each in texts])[places]
            elif not months.any() and (other.holds_years() or other.says(DATE_WORDS)):
                _, months, days = dates_of(other.written, other.holds_years())
    except ValueError as error:
        raise column.fault(None, str(error)) from None
    for y in np.flatnonzero(~has_speed | (years == NO_YEAR))[:10_000].tolist():
        cell = plain_cell(column.written[y].as_py() or "")
        if years[y] == NO_YEAR and (cell or has_speed[y]):
            found = quoted(cell) if cell else "an empty cell"
            raise column.fault(rows[y], f"expected a year, not {found}; mend or remove the row")
        if re.fullmatch(r"\d{4}[\s,;|]+\d.*", cell) and not months[y]:
            raise column.fault(rows[y], f"{quoted(cell)} is not separated like the other rows")
    for y in np.flatnonzero(has_speed & (years == NO_YEAR))[:1]:
        raise column.fault(rows[y], "expected a year; mend or remove the row")
    return Dated(years, months, days)


def start_of_years(dates: Dated) -> int | None:
    """The month from which each year has one row, if there is any. Wind years begin in summer."""
    known = Dated(*(each[dates.years != NO_YEAR] for each in dates))
    starts = (1, 7, 8, 9, 10, 6, 5, 4, 11, 12, 3, 2) if known.months.all() else (1,)
    return next(
        (m for m in starts if len(np.unique(known.years_from(m))) == len(known.years)), None
    )


def check_series(column: Column, columns: Sequence[Column], dates: Dated, rows: Integers) -> None:
    """Rows that share a year must be one station's months, days or hours."""
    if not dates.months[dates.years != NO_YEAR].all():
        seen: dict[int, int] = {}
        for year, number in zip(dates.years.tolist(), rows.tolist(), strict=True):
            if year != NO_YEAR and seen.setdefault(year, number) != number:
                break
        if dates.months.any():
            number = int(rows[(dates.months == 0) & (dates.years != NO_YEAR)][0])
            raise column.fault(number, f"the month is not known; {_ONE_ROW}")
        raise column.fault(number, f"the year {year} is also on row {seen[year]}; {_ONE_ROW}")
    words = f"{DATE_WORDS} {MONTH_WORDS} {DAY_WORDS} {HOUR_WORDS}"
    stamps = [c.written for c in columns if c is column or c.says_only(words) or c.holds_years()]
    joined = pc.binary_join_element_wise(*stamps, "|", null_handling="replace")
    places = joined.dictionary_encode().indices.to_numpy()
    _, first = np.unique(places, return_index=True)
    is_repeat = (first[places] != np.arange(len(places))) & filled(column.written)
    # Clocks go back once a year, and files that were joined overlap.
    if is_repeat.mean() > 0.02:
        y = int(is_repeat.argmax())
        raise column.fault(
            rows[y],
            f"the date is also on row {rows[first[places[y]]]}; give one station's record, with "
            "one row for each month, day or time",
        )


def period_of(dates: Dated) -> str:
    """What a row of a series stands for."""
    known = dates.years != NO_YEAR
    months = (dates.years * 12 + dates.months)[known]
    if len(np.unique(months)) > 0.9 * len(months) or not dates.days.any():
        return "monthly"
    days = months * 32 + dates.days[known]
    return "daily" if len(np.unique(days)) > 0.9 * len(days) else "timed"


def years_of_series(dates: Dated, speeds: Array, start: int) -> Iterator[Year]:
    """Each year from the first to the last that has a row, or -1 as its row if it has no speed."""
    years, known = dates.years_from(start), dates.years != NO_YEAR
    usable = known & ~np.isnan(speeds)
    is_monthly = period_of(dates) == "monthly"
    slots = dates.months if is_monthly else dates.months * 32 + dates.days
    _, counts = np.unique((years * 1000 + slots)[usable], return_counts=True)
    usual = np.median(counts) if len(counts) else 1
    for year in np.unique(years[known]).tolist():
        places = np.flatnonzero(usable & (years == year))
        _, counts = np.unique(slots[places], return_counts=True)
        whole = 12 if is_monthly else 365 + calendar.isleap(year + (start > 2))
        share = min(float(np.minimum(counts / usual, 1).sum()) / whole, 1)
        label = f"{year}/{(year + 1) % 100:02}" if start > 1 else str(year)
        yield Year(label, int(places[speeds[places].argmax()]) if len(places) else -1, share)
