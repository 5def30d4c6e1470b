"""Reading a record of annual maximum speeds from a table."""

import os
import re
import statistics
from collections.abc import Iterator, Sequence
from datetime import date, timedelta

from windlex._base.errors import CaseError, printable, quoted, refusal, unknown
from windlex._base.records import Record
from windlex._base.units import SPEED
from windlex._files.delimited import NUMBER, Row, Table
from windlex._files.maxima_columns import (
    MONTH_WORDS,
    Column,
    calendar_year,
    named_column,
    only_candidate,
    quantity_in,
    unit_named,
    units_in,
    year_column,
)
from windlex._files.number_table import load_table
from windlex._model.annual_maxima import parse_maxima, parse_maximum
from windlex._model.results import Notice

_OTHER_UNIT = re.compile(
    r"\b0[.,]0*1\b|1/10|tenths|(?:\bx|[\xd7*]) ?10|10 ?(?:x\b|[\xd7*])|\b[cdm]m[/ ]?s\b|\bm/h"
    r"|\b(?:k?m|ft)/(?:min|day)|\b(?:bft|beaufort|[hk]?pa|psf)\b",
    re.I,
)
_SUMMARY = re.compile(
    r"\b(mean|average|avg|median|max|maximum|min|minimum|largest|highest|lowest|total|sum|count|"
    r"std|stdev|sd|deviation|variance|mittel|mittelwert|summe|moyenne|media)\b",
    re.I,
)


class AnnualMaxima(Record):
    """A record as read from a file."""

    speeds: tuple[float, ...]
    """m/s, in the order of the file."""
    column: str
    """The column's header, or its position from 1 if it has none."""
    unit: str
    """The unit that the file's numbers were read in. If its cells differ, m/s."""
    notices: tuple[Notice, ...] = ()


def load_annual_maxima(
    path: str | os.PathLike[str], column: str | int | None = None, unit: str | None = None
) -> AnnualMaxima:
    """Read a table with a row for each year. Raises `CaseError`, which names the place and cause.

    `column` is the header of the speeds or their position from 1, and `unit` is theirs. Both are
    needed only if the file leaves them open.
    """
    given = None if unit is None else unit_named(str(unit))
    if unit is not None and given is None:
        raise refusal("unit", unknown("unit", str(unit), SPEED.factors))
    try:
        table = load_table(path, "a file of annual maxima", lambda word: bool(unit_named(word)))
        return _record(table, column, given)
    except CaseError as error:
        raise CaseError(error.violations, file=os.fspath(path)) from None


def _record(table: Table, wanted: str | int | None, given: str | None) -> AnnualMaxima:
    rows, summaries = _without_summaries(table.rows)
    if len(rows) == 1:
        raise refusal("", f"only row {rows[0].number} holds data; give one row for each year")
    columns = [
        Column(index, " ".join(name.split()), tuple(r.cells[index] for r in rows if r.cells[index]))
        for index, name in enumerate(table.header)
    ]
    years = year_column(columns)
    speeds = only_candidate(columns) if wanted is None else named_column(columns, str(wanted))
    if years:
        _check_years(rows, years, speeds)
    else:
        _check_without_years(rows, columns, speeds)
    if table.delimiter == ",":
        _check_not_split(columns, speeds)
    filled = [row for row in rows if row.cells[speeds.index]]
    stated = _stated_unit(speeds, given)
    written = _cell_units(filled, columns, speeds, stated)
    notices = []
    if filled and not stated and not written:
        _check_no_other_unit(table, speeds)
        message = "The file states no unit for the speeds: they are taken to be in m/s."
        notices.append(Notice(code="assumed_unit", message=message))
    units = written or [stated or "m/s"] * len(filled)
    values = [_speed(row, speeds, unit) for row, unit in zip(filled, units, strict=True)]
    try:
        maxima = parse_maxima(values)
    except ValueError as error:
        cause = re.sub(r"^item (\d+)", lambda m: f"row {filled[int(m[1]) - 1].number}", str(error))
        raise _fault(None, speeds, cause) from None
    ignored = sorted([*(row.number for row in summaries), *table.footnotes])
    notices += _about_omissions(rows, years, speeds, ignored)
    return AnnualMaxima(
        speeds=maxima,
        column=speeds.name,
        unit=units[0] if len(set(units)) == 1 else "m/s",
        notices=tuple(notices),
    )


def _without_summaries(rows: Sequence[Row]) -> tuple[Sequence[Row], Sequence[Row]]:
    """The years, and the rows such as "Mean" below them."""

    def is_summary(row: Row) -> bool:
        label = next((cell for cell in row.cells if cell), "")
        dated = any(len(cell) == 4 and calendar_year(cell) for cell in row.cells)
        is_total = label.lower() in ("total", "sum")  # A total such as 1800 looks like a year.
        labelled = label[:1].isalpha() and bool(_SUMMARY.search(label))
        return (labelled and (is_total or not dated)) or (
            not dated and any(_SUMMARY.fullmatch(cell) for cell in row.cells)
        )

    if is_summary(rows[0]):
        return rows, ()
    end = len(rows)
    while is_summary(rows[end - 1]):
        end -= 1
    return rows[:end], rows[end:]


def _year(cell: str) -> int | None:
    """The year in a cell of the year column, which may also be short or a spreadsheet's day."""
    if re.fullmatch(r"\d{5}(\.\d+)?", cell):
        return (date(1899, 12, 30) + timedelta(int(cell[:5]))).year
    short = re.fullmatch(r"(\d{1,3})(?:[/-]\d\d)?|(?:\d\d?[-/. ])?\w+[-/. ](\d\d)(?: .*)?", cell)
    return calendar_year(cell) or (int(short[1] or short[2]) if short else None)


def _check_years(rows: Sequence[Row], years: Column, speeds: Column) -> None:
    seen: dict[int, int] = {}
    for row in rows:
        cell = row.cells[years.index]
        year = _year(cell)
        is_sound = not years.holds_years() or calendar_year(cell)
        if not cell and not row.cells[speeds.index]:
            continue
        if year is None or not is_sound:
            found = quoted(cell) if cell else "an empty cell"
            raise _fault(row, years, f"expected a year, not {found}; mend or remove the row")
        if re.match(r"\d{4}[\s,;|]+\d", cell) and not row.cells[speeds.index]:
            raise _fault(row, years, f"{quoted(cell)} is not separated like the other rows")
        if year in seen:
            raise _fault(
                row,
                years,
                f"the year {year} is also on row {seen[year]}; give one row for each year, with "
                "its largest speed, not monthly or daily values",
            )
        seen[year] = row.number


def _check_without_years(rows: Sequence[Row], columns: Sequence[Column], speeds: Column) -> None:
    for column in columns:
        if column.says(MONTH_WORDS) and not column.says_speed():
            raise _fault(None, column, "months without years; give one row for each year")
    # An unlabelled mean gives itself away by its value and its extra decimals.
    if len(speeds.numbers) == len(speeds.cells) > 2:
        *earlier, last = (len(re.sub(r"^[^.,]*[.,]?|\D", "", cell)) for cell in speeds.cells)
        gap = abs(speeds.numbers[-1] - statistics.fmean(speeds.numbers[:-1]))
        if last > max(earlier) and gap <= max(0.5 * 10.0**-last, 1e-9):
            row = [each for each in rows if each.cells[speeds.index]][-1]
            raise _fault(row, speeds, "this is the mean of the rows above, not a year; remove it")


def _check_not_split(columns: Sequence[Column], speeds: Column) -> None:
    """Unquoted decimal commas put the tenths into the next column, unseen if that is unused."""
    for after in columns[speeds.index + 1 : speeds.index + 2]:
        digits = all(len(cell) == 1 for cell in after.cells) and len(set(after.numbers)) > 3
        whole = all(cell.isdigit() for cell in speeds.cells)
        if digits and whole and not after.says(f"{MONTH_WORDS} flag quality count"):
            raise _fault(
                None,
                speeds,
                "the single digits in the next column look like tenths cut off by a decimal "
                "comma; write decimal points, or remove that column",
            )


def _stated_unit(speeds: Column, given: str | None) -> str | None:
    """The unit of the whole column, from its header or the caller."""
    if other := _OTHER_UNIT.search(speeds.text.replace("_", " ")):
        valid = ", ".join(SPEED.factors)
        raise _fault(None, speeds, f"{quoted(other[0])} is not a unit to be read. Valid: {valid}")
    # The unit in "converted from mph" is the one that the numbers are not in.
    units = units_in(re.sub(r"(?i)(?<![a-z])(from|originally)[ _](in )?\S+", "", speeds.text))
    if len(units) > 1 and given not in units:
        raise _fault(None, speeds, f"the header names {' and '.join(units)}; give `unit`")
    if given and units and given not in units:
        raise refusal("unit", f"{given} conflicts with the header {quoted(speeds.header)}")
    return given or next(iter(units), None)


def _cell_units(
    rows: Sequence[Row], columns: Sequence[Column], speeds: Column, stated: str | None
) -> list[str]:
    """Each row's unit, if the cells or a column of units give it and `stated` does not."""
    beside = [c for c in columns if c.says("unit units") or any(map(unit_named, c.cells))]
    beside = [c for c in beside if not c.numbers]
    if len(beside) > 1:
        beside = [c for c in beside if c.index == speeds.index + 1] or beside
    units = []
    for row in rows:
        cell = row.cells[speeds.index]
        quantity = quantity_in(cell)
        if not quantity:
            raise _fault(row, speeds, f"expected a speed, not {quoted(cell)}")
        named = {quantity[1], stated}
        for column in beside:
            word = row.cells[column.index]
            if word and not unit_named(word):
                raise _fault(row, column, unknown("unit", word, SPEED.factors))
            named.add(unit_named(word))
        found = sorted(unit for unit in named if unit)
        if len(found) > 1:
            raise _fault(row, speeds, f"the units {' and '.join(found)} conflict")
        units += found
        if 0 < len(units) <= rows.index(row):
            raise _fault(row, speeds, "only some rows have a unit; put it in the header")
    return [] if stated else units


def _check_no_other_unit(table: Table, speeds: Column) -> None:
    """Take bare numbers for m/s only if nothing in the file hints otherwise."""
    if brackets := re.search(r"[(\[]\s*([^\d\s][^)\]]*)", speeds.header):
        raise _fault(None, speeds, f"{quoted(brackets[1])} is not a known unit; give `unit`")
    for text in (*table.prose, *table.header):
        for unit in units_in(text):
            if unit != "m/s":
                raise _fault(
                    None, speeds, f"no unit is stated, but the file mentions {unit}; give `unit`"
                )


def _speed(row: Row, speeds: Column, unit: str) -> float:
    cell = row.cells[speeds.index]
    number = re.sub(rf"({NUMBER}).*", r"\1", cell).replace(",", ".")
    try:
        return parse_maximum(f"{number} {unit}")
    except ValueError as error:
        raise _fault(row, speeds, str(error)) from None


def _about_omissions(
    rows: Sequence[Row], years: Column | None, speeds: Column, ignored: Sequence[int]
) -> Iterator[Notice]:
    empty = [
        printable(row.cells[years.index])
        if years and row.cells[years.index]
        else f"row {row.number}"
        for row in rows
        if not row.cells[speeds.index]
    ]
    if empty:
        yield Notice(
            code="years_skipped",
            message=f"Left out for want of a speed: {', '.join(empty)}. If a storm caused a gap, "
            "the fit is too low.",
        )
    if ignored:
        numbers = ", ".join(f"row {number}" for number in ignored)
        yield Notice(code="rows_ignored", message=f"Left out as a summary or a note: {numbers}.")


def _fault(row: Row | None, column: Column, description: str) -> CaseError:
    place = f"row {row.number}, " if row else ""
    name = quoted(column.header) if column.header else column.name
    return refusal("", f"{place}column {name}: {description}")
