"""Reading a force balance's records of base moments from a table."""

import os
import re
from collections.abc import Iterator
from typing import NamedTuple, get_args

import numpy as np

from windlex._base.arrays import Array
from windlex._base.errors import CaseError, quoted, refusal, unknown
from windlex._files.delimited import NUMBER, Table
from windlex._files.number_table import load_table
from windlex._model.force_record import MOMENT, MOST_SAMPLES, Direction
from windlex._model.results import Notice

_LARGEST_FILE = 100_000_000
_NAMES = (*get_args(Direction), "time")
_TIME_UNITS = {"s": 1.0, "sec": 1.0, "seconds": 1.0, "ms": 1e-3}
_HEADING = re.compile(r"([^\W_]*)(?:[-_ ]?wind)?[\s_/,:]*[(\[]?(.*?)[)\]]?", re.I)
_OTHER_UNIT = re.compile(r"\b(?:[km]N\W?m|N\W?[cm]m|lbf?s?|kgf)\b", re.I)
_NUMBER = re.compile(NUMBER)


class MomentRecords(NamedTuple):
    moments: dict[str, Array]
    """N·m, by direction."""
    sample_rate: float | None
    """Hz, if the file has times."""
    notices: tuple[Notice, ...]


class _Column(NamedTuple):
    position: int
    factor: float | None
    """To SI, if the header states a unit."""


def load_moments(path: str | os.PathLike[str]) -> MomentRecords:
    """Read a table with a row for each sample. Raises `CaseError`, which names the place."""
    try:
        # Twice the samples, since some programs leave a blank line after each.
        most = 2 * MOST_SAMPLES + 1000
        return _records(
            load_table(path, "a file of moments", _is_unit, "sample", most, _LARGEST_FILE)
        )
    except CaseError as error:
        raise CaseError(error.violations, file=os.fspath(path)) from None


def _records(table: Table) -> MomentRecords:
    columns = _columns(table)
    if columns.keys() <= {"time"}:
        raise refusal("", "no column is named along, across or torsion")
    _check_decimal_marks(table)
    values = {name: _numbers(table, name, column) for name, column in columns.items()}
    times = values.pop("time", None)
    if times is None:
        _check_no_gap(table)
    rate = None if times is None else _sample_rate(table, times)
    return MomentRecords(values, rate, tuple(_about_units(table, columns)))


def _factor(unit: str, factors: dict[str, float]) -> float | None:
    def plain(text: str) -> str:
        bare = re.sub(r"[-\s._*·⋅•]", "", text.lower())
        return re.sub(r"^(in|ft)lbf?$|^lb(in|ft)$", r"lbf\1\2", bare)

    return next((size for name, size in factors.items() if plain(name) == plain(unit)), None)


def _is_unit(word: str) -> bool:
    return _factor(word.strip("()[]"), MOMENT.factors | _TIME_UNITS) is not None


def _columns(table: Table) -> dict[str, _Column]:
    columns: dict[str, _Column] = {}
    for position, heading in enumerate(table.header):
        if not heading:
            if any(row.cells[position] for row in table.rows):
                cause = f"column {position + 1} has no name in a header. Valid: {', '.join(_NAMES)}"
                raise refusal("", cause)
            continue
        match = _HEADING.fullmatch(" ".join(heading.split()))
        if not match or (name := match[1].lower().removesuffix("wind")) not in _NAMES:
            raise refusal("", unknown("column", heading, _NAMES))
        if name in columns:
            raise refusal("", f"two columns are named {name}")
        factors = _TIME_UNITS if name == "time" else MOMENT.factors
        factor = _factor(match[2], factors)
        if match[2] and factor is None:
            raise refusal("", f"column {name}: {unknown('unit', match[2], factors)}")
        columns[name] = _Column(position, factor)
    return columns


def _check_decimal_marks(table: Table) -> None:
    cells = [cell for row in table.rows for cell in row.cells if _NUMBER.fullmatch(cell)]
    commas = [cell for cell in cells if "," in cell]
    if commas and (
        any("." in cell for cell in cells)
        or all(re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", cell) for cell in commas)
    ):
        raise refusal(
            "",
            f"the comma in {quoted(commas[0])} could mark decimals or thousands; write one kind "
            "of decimal mark and no thousands separator",
        )


def _numbers(table: Table, name: str, column: _Column) -> Array:
    numbers = []
    for row in table.rows:
        cell = row.cells[column.position]
        if not _NUMBER.fullmatch(cell):
            cause = f"expected a number, not {quoted(cell)}" if cell else "the sample is missing"
            raise refusal("", f"row {row.number}, column {name}: {cause}")
        numbers.append(float(cell.replace(",", ".")))
        if abs(numbers[-1]) > 1e15:
            raise refusal("", f"row {row.number}, column {name}: {quoted(cell)} is too large")
    return np.asarray(np.array(numbers) * (column.factor or 1))


def _check_no_gap(table: Table) -> None:
    """In a single column, an empty line is an empty cell."""
    steps = np.diff([row.number for row in table.rows])
    if len(table.header) == 1 and steps.size and steps.max() > steps.min():
        number = table.rows[int(steps.argmax())].number + 1
        raise refusal("", f"row {number}: the sample is missing")


def _sample_rate(table: Table, times: Array) -> float:
    if times[-1] <= times[0]:
        raise refusal("", "the times must rise")
    even, step = np.linspace(times[0], times[-1], len(times), retstep=True)
    # Times may be rounded, so long as that cannot hide a lost sample.
    digit = 10.0 ** np.floor(np.log10(0.45 * step))
    rounded = np.abs(times / digit - np.round(times / digit)).max() < 1e-3
    tolerance = 0.01 * step + digit * (1 if rounded else 0.1)
    jumps = np.abs(np.diff(times) - step)
    if max(jumps.max(), np.abs(times - even).max()) > tolerance:
        at = int(jumps.argmax())
        raise refusal(
            "",
            f"row {table.rows[at + 1].number}: the time steps are uneven, "
            f"{times[at + 1] - times[at]:.4g} s here and {step:.4g} s on average. If the times are "
            "only rounded, remove their column and give the sample rate",
        )
    return float(1 / step)


def _about_units(table: Table, columns: dict[str, _Column]) -> Iterator[Notice]:
    moments = {name: column.factor for name, column in columns.items() if name != "time"}
    if bare := ", ".join(name for name, factor in moments.items() if factor is None):
        if set(moments.values()) - {None, 1} or any(map(_OTHER_UNIT.search, table.prose)):
            cause = f"the file mentions a unit other than Nm, but the header gives none for {bare}"
            raise refusal("", f"{cause}; write it after each name, as in 'along (Nmm)'")
        message = f"The header states no unit for {bare}: Nm is assumed."
        yield Notice(code="assumed_unit", message=message)
    if "time" in columns and columns["time"].factor is None:
        message = "The header states no unit for time: seconds are assumed."
        yield Notice(code="assumed_unit", message=message)
