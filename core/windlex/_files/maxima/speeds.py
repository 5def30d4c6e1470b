"""The speeds in a column: their unit, wherever the file states it, and the codes for a gap."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from windlex._base.arrays import Array
from windlex._base.errors import quoted, refusal, unknown
from windlex._base.units import SPEED
from windlex._files.maxima.columns import Column
from windlex._files.maxima.dates import Integers
from windlex._files.maxima.spellings import Unit, unit_named, units_in, without_units
from windlex._files.tables import (
    Cells,
    Mask,
    Notation,
    filled,
    is_gap_code,
    matching,
    numbers_of,
    pc,
    plain_cell,
)

_OTHER_UNIT = re.compile(
    r"\b0[.,]0*1\b|1/10|tenths|(?:\bx|[\xd7*]) ?10|10 ?(?:x\b|[\xd7*])|\b[cdm]m[/ ]?s\b|\bm/h"
    r"|\b(?:k?m|ft)/(?:min|day)|\b(?:bft|beaufort|[hk]?pa|psf)\b",
    re.I,
)
# The unit in "converted from mph" or in "design value 90 mph" is not that of the numbers.
_ASIDE = re.compile(
    r"(?<![a-z])(from|originally)[ _](in )?(0[.,]1 )?\S+|(?<![\d.,/])[1-9][\d.]+ ?[mkf]\S*[hnst]\b",
    re.I,
)
_SI = Unit("m/s")


class Speeds(NamedTuple):
    values: Array
    """m/s, or NaN at a gap."""
    written: Array
    unit: Unit
    """If the cells differ, m/s."""
    origin: str
    """What stated the unit. Empty if nothing did."""
    codes: list[str]
    """Those that were taken for gaps."""


def speeds_in(
    column: Column,
    columns: Sequence[Column],
    rows: Integers,
    prose: Sequence[str],
    given: Unit | None,
    gap: str | None,
) -> Speeds:
    numbers, words, codes = _numbers(column, rows, gap)
    stated, origin = _stated(column, given, numbers)
    in_cells = _cell_units(column, words, columns, rows, ~np.isnan(numbers), stated)
    if len(in_cells) and not stated:
        units = [list(SPEED.factors)[each] for each in np.unique(in_cells[in_cells >= 0])]
        sizes = np.array(list(SPEED.factors.values()))[in_cells]
        unit = Unit(units[0]) if len(units) == 1 else _SI
        return Speeds(numbers * sizes, numbers, unit, "the cells", codes)
    if not stated:
        _check_no_other_unit(column, [*prose, *(each.header for each in columns)], numbers)
    unit = stated or _SI
    # Dividing keeps 260 tenths exactly 26.
    values = numbers / round(1 / unit.scale) * SPEED.factors[unit.name]
    return Speeds(values, numbers, unit, origin, codes)


def _numbers(column: Column, rows: Integers, gap: str | None) -> tuple[Array, Cells, list[str]]:
    # A comma can only mark decimals: as a thousands separator it would give no speed.
    texts, faults = Notation(".,", "").read(column.written)
    numbers, words = numbers_of(texts)
    is_gap = is_gap_code(numbers)
    if gap is not None:
        code, _ = Notation(".,", "").read(pa.array([str(gap).strip()]))
        is_gap |= (numbers == numbers_of(code)[0]) | _is_in(texts, [str(gap).strip()])
    codes = texts.filter(pa.array(is_gap)).unique().to_pylist()
    others = [word for word in words.unique().drop_null().to_pylist() if not unit_named(word)]
    is_bad = ~is_gap & ((filled(texts) & ~np.isfinite(numbers)) | _is_in(words, others))
    # Among speeds, #N/A is a gap.
    is_bad[[y for y in faults if plain_cell(column.written[y].as_py())]] = True
    for y in np.flatnonzero(is_bad)[:1].tolist():
        cause = f"expected a speed, not {quoted(column.written[y].as_py())}"
        raise column.fault(rows[y], f"{cause}; if it marks a gap, give it as `gap`")
    return np.where(is_gap, np.nan, numbers), words, codes


def _is_in(cells: Cells, texts: Sequence[str]) -> Mask:
    found = pc.is_in(cells, pa.array(texts, pa.string()))
    return np.array(found.to_numpy(zero_copy_only=False))


def _stated(column: Column, given: Unit | None, numbers: Array) -> tuple[Unit | None, str]:
    """The unit of the whole column, and what states it."""
    header = _ASIDE.sub("", column.text)
    if other := _OTHER_UNIT.search(without_units(header).replace("_", " ")):
        if not (given and given.scale != 1):
            valid = ", ".join(SPEED.factors)
            cause = f"{quoted(other[0])} is not a unit to be read. Valid: {valid}, or tenths of one"
            raise column.fault(None, f"{cause}; give `unit`, as in '0.1 m/s'")
        return given, "the flag"
    units = units_in(header)
    if len(units) > 1 and given not in units:
        raise column.fault(None, f"the header names {' and '.join(map(str, units))}; give `unit`")
    about = _ASIDE.sub("", column.about)
    described = [] if _OTHER_UNIT.search(without_units(about)) else units_in(about)
    scaled = [each for each in (*units, *described) if each.scale != 1]
    if given and units and given.name not in (each.name for each in units):
        raise refusal("unit", f"{given} conflicts with the header {quoted(column.header)}")
    plain = given or next(iter(units), None)
    if plain and plain.scale != 1:
        if not given and not _could_be_tenths(numbers):
            cause = f"the header says {plain}, but the numbers are not like tenths; give `unit`"
            raise column.fault(None, cause)
        return plain, "the flag" if given else "the header"
    # A comment may have outlived a conversion, after which the numbers are not in tenths.
    if scaled and _could_be_tenths(numbers):
        if plain is None or plain.name == scaled[0].name:
            return scaled[0], "the header" if scaled[0] in units else "a comment"
        if given:
            raise refusal("unit", f"{given} conflicts with the file's {scaled[0]}")
    if plain:
        return plain, "the flag" if given else "the header"
    return (described[0], "a comment") if len(described) == 1 and not scaled else (None, "")


def _could_be_tenths(numbers: Array) -> bool:
    given = numbers[~np.isnan(numbers)]
    return bool((given % 1 == 0).all() and given.max(initial=0) >= 80)


def _cell_units(
    column: Column,
    words: Cells,
    columns: Sequence[Column],
    rows: Integers,
    has_speed: Mask,
    stated: Unit | None,
) -> Integers:
    """Each row's place in `SPEED`, if the cells or a column of units give any. Otherwise empty."""
    beside = [c for c in columns if c.says("unit units") or any(map(unit_named, c.cells))]
    beside = [c for c in beside if not c.numbers]
    if len(beside) > 1:
        beside = [c for c in beside if c.index == column.index + 1] or beside
    names = list(SPEED.factors)
    found = np.full(len(rows), names.index(stated.name) if stated else -1)
    for source, cells in [(column, words), *((each, each.written) for each in beside)]:
        for text in cells.filter(pa.array(has_speed)).unique().drop_null().to_pylist():
            here = np.flatnonzero(_is_in(cells, [text]) & has_speed)
            if not (word := plain_cell(text)):
                continue
            if not (unit := unit_named(word)) or unit.scale != 1:
                raise source.fault(rows[here[0]], unknown("unit", word, names))
            for y in here[(found[here] >= 0) & (found[here] != names.index(unit.name))][:1]:
                both = " and ".join(sorted((names[found[y]], unit.name)))
                raise column.fault(rows[y], f"the units {both} conflict")
            found[here] = names.index(unit.name)
    if not (found >= 0).any():
        return found[:0]
    for y in np.flatnonzero(has_speed & (found < 0))[:1]:
        raise column.fault(rows[y], "only some rows have a unit; put it in the header")
    return found


def check_one_unit(
    column: Column,
    columns: Sequence[Column],
    rows: Integers,
    comments: Mapping[int, str],
    unit: Unit,
    origin: str,
) -> None:
    """A remark among the rows, such as "from 2008 in knots", says that the unit changes."""
    remarks = {number: text for number, text in comments.items() if number < rows[-1]}
    for other in (each for each in columns if each is not column):
        for y in np.flatnonzero(matching(other.written, r"(?i)\bin \S"))[:1000].tolist():
            remarks[rows[y]] = other.written[y].as_py()
    for number, text in sorted(remarks.items()) if origin != "the cells" else ():
        for found in re.finditer(r"(?i)\bin (.{2,25})", _ASIDE.sub("", text)):
            if changed := [each for each in units_in(found[1]) if each != unit]:
                cause = f"a remark says {changed[0]}, and the column is in {unit}"
                advice = "write each row's unit after its speed, or give `unit` if all are the same"
                raise column.fault(number, f"{cause}; {advice}")


def _check_no_other_unit(column: Column, texts: Sequence[str], numbers: Array) -> None:
    """Take bare numbers for m/s only if nothing in the file hints otherwise."""
    if brackets := re.search(r"[(\[]\s*([^\d\s][^)\]]*)", column.header):
        raise column.fault(None, f"{quoted(brackets[1])} is not a known unit; give `unit`")
    if (other := _OTHER_UNIT.search(without_units(column.about))) and _could_be_tenths(numbers):
        raise column.fault(None, f"a comment on it says {quoted(other[0])}; give `unit`")
    for text in texts:
        for unit in units_in(text):
            if unit.name != "m/s" or (unit.scale != 1 and _could_be_tenths(numbers)):
                cause = f"no unit is stated, but the file mentions {unit}; give `unit`"
                raise column.fault(None, cause)
