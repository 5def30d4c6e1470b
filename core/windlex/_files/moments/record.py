"""Reading records of base moments from a table."""

import os
import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from windlex._base.arrays import Array
from windlex._base.errors import printable, quoted, refusal, unknown
from windlex._files.moments.columns import TIME_UNITS, Column, chosen, is_unit, unit_among
from windlex._files.moments.timing import Samples, evenly, spikes, start_up
from windlex._files.tables import (
    Block,
    Hints,
    Subject,
    Table,
    about,
    filled,
    is_gap_code,
    listed,
    matching,
    numbers_of,
    open_table,
    rows_named,
)
from windlex._model.force_record import MOMENT
from windlex._model.results import Notice

_MOMENTS = Subject("sample", is_unit)
_NO_MOMENTS = re.compile(r"^force$|coefficients$|counts per", re.I)
_OTHER_UNIT = re.compile(r"\b(?:[km]N\W?m|N\W?[cm]m|lbf?s?|kgf)\b", re.I)


class MomentRecords(NamedTuple):
    moments: dict[str, Array]
    """N·m, by direction, at even steps."""
    sample_rate: float
    """Hz."""
    is_timed: bool
    """Whether the file's own times give that."""
    notices: tuple[Notice, ...]
    account: list[str]
    """What was read and what was not, as sentences."""


def load_moments(
    path: str | os.PathLike[str],
    wanted: Mapping[str, str] | None = None,
    *,
    unit: str | None = None,
    sample_rate: float | None = None,
    start: float | None = None,
    hints: Hints | None = None,
) -> MomentRecords:
    """Read a table with a row for each sample. Raises `CaseError`, which names the place.

    `wanted` names the columns of some directions, or of "time". `unit` is that of the moments, and
    `start` is the first time to be kept, in seconds.
    """
    if unit is not None and not unit_among(unit, MOMENT.factors):
        raise refusal("unit", unknown("unit", unit, MOMENT.factors))
    with open_table(path, _MOMENTS, hints or Hints()) as table, about(path):
        columns = chosen(table.names, wanted or {})
        block = table.whole()
        # A balance's clock times are too coarse to give the sample rate.
        clock = columns.get("time")
        if clock and sample_rate and matching(block.columns[clock.position], ":").all():
            del columns["time"]
        values, units = {}, {}
        for role, column in columns.items():
            given = None if role == "time" else unit
            values[role], units[role] = _numbers(table, block, role, column, given)
            for more in column.plus:
                values[role] += _numbers(table, block, role, more, given or units[role])[0]
        notices = list(_about_units(table, units))
        if (times := values.pop("time", None)) is None:
            if sample_rate is None:
                raise refusal("sample_rate", "missing, and the file has no column named time")
            _check_no_gap(block)
        whole = Samples(
            values,
            np.arange(len(block.numbers)) / (sample_rate or 1) if times is None else times,
            block.numbers,
        )
        samples = _from(whole, start, table)
        rate = sample_rate or 1
        if times is not None:
            samples, rate, about_times = evenly(samples)
            notices += about_times
            if sample_rate and abs(sample_rate / rate - 1) > 1e-3:
                raise refusal(
                    "sample_rate", f"{sample_rate:g} Hz, but the file's times give {rate:g} Hz"
                )
    notices[:0] = filter(None, [start_up(*samples) or spikes(samples)])
    read = (
        f"{role} from column {column.shown} in {units[role] or ('s' if role == 'time' else 'Nm')}"
        for role, column in columns.items()
    )
    used = {each.position for column in columns.values() for each in (column, *column.plus)}
    others = [
        printable(name) or str(x + 1)
        for x, name in enumerate(table.names)
        if x not in used and filled(block.columns[x]).any()
    ]
    account = [f"Read {listed(read)}.", *[f"Columns not used: {listed(others)}."] * bool(others)]
    account += table.account.lines()
    return MomentRecords(samples.moments, rate, times is not None, tuple(notices), account)


def _from(samples: Samples, start: float | None, table: Table) -> Samples:
    if start is not None:
        # A time that was printed with fewer digits still keeps its own row.
        kept = samples.times >= start - 1e-8 * abs(start)
        if kept.sum() < 2:
            raise refusal("start", f"the record ends at {samples.times.max():g} s")
        table.account.leave_out("before --start", samples.rows[~kept])
        samples = samples.only(kept)
    if len(samples.rows) < 3:
        raise refusal("", f"only {rows_named(samples.rows.tolist())} can hold samples")
    return samples


def _numbers(
    table: Table, block: Block, role: str, column: Column, given: str | None
) -> tuple[Array, str | None]:
    """In SI, with the unit that the file or the user states."""
    written = block.columns[column.position]
    texts, faults = table.notation.read(written)
    numbers, words = numbers_of(texts)
    factors = TIME_UNITS if role == "time" else MOMENT.factors
    in_cells = words.unique().drop_null().to_pylist()
    is_bad = ~(np.abs(numbers) <= 1e15)
    if len(in_cells) > 1 or not all(unit_among(each, factors) for each in in_cells):
        is_bad |= filled(words)
    elif in_cells:
        is_bad |= ~filled(words)
    if role != "time" and (is_code := is_gap_code(numbers)).any() and not is_bad.any():
        # A moment of 999 Nmm is only a code if it stands far from the others.
        sound = numbers[~is_code]
        if len(sound):
            is_bad |= is_code & (np.abs(numbers - sound.mean()) > 3 * np.ptp(sound))
    for y in np.flatnonzero(is_bad)[:1].tolist():
        cell = texts[y].as_py()
        cause = f"expected a number, not {quoted(cell)}" if cell else "the sample is missing"
        cause = f"{cell} marks a missing sample" if is_gap_code(numbers[y]) else cause
        raise refusal("", f"row {block.numbers[y]}, column {role}: {faults.get(y, cause)}")

    stated = [each for each in (column.unit, given, *in_cells) if each]
    for each in stated:
        if not unit_among(each, factors):
            # To suggest the nearest would turn mNm into Nm.
            cause = f"unknown unit {quoted(each)}. Convert the numbers to {listed(factors, 'or')}"
            raise refusal("", f"column {role}: {cause}")
    if len(units := {unit_among(each, factors) or "" for each in stated}) > 1:
        raise refusal("", f"column {role}: the units {listed(sorted(units))} conflict")
    unit = next(iter(units), None)
    return numbers * (factors[unit] if unit else 1), unit


def _check_no_gap(block: Block) -> None:
    """In a single column, an empty line is an empty cell."""
    steps = np.diff(block.numbers)
    if len(block.columns) == 1 and steps.size and steps.max() > steps.min():
        raise refusal("", f"row {block.numbers[steps.argmax()] + 1}: the sample is missing")


def _about_units(table: Table, units: Mapping[str, str | None]) -> Iterator[Notice]:
    moments = {role: unit for role, unit in units.items() if role != "time"}
    if bare := ", ".join(role for role, unit in moments.items() if unit is None):
        if set(moments.values()) - {None, "Nm"} or any(map(_OTHER_UNIT.search, table.prose)):
            cause = f"the file mentions a unit other than Nm, but the header gives none for {bare}"
            raise refusal("", f"{cause}; give --unit, or write it as in 'along (Nmm)'")
        # OpenFOAM's file of forces has the same columns as its file of moments.
        for found in filter(None, map(_NO_MOMENTS.search, table.prose)):
            cause = f"a title says {quoted(found[0])}, so it seems to hold no moments"
            raise refusal("", f"{cause}; give the file of moments, or else --unit")
        message = f"The header states no unit for {bare}: Nm is assumed."
        yield Notice(code="assumed_unit", message=message)
    if units.get("time", "") is None:
        message = "The header states no unit for time: seconds are assumed."
        yield Notice(code="assumed_unit", message=message)
