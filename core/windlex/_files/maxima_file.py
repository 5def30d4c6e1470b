"""Reading a record of annual maximum speeds. The work is in `maxima`, which is slow to import."""

import os

from windlex._base.records import Record
from windlex._model.results import Notice


class AnnualMaxima(Record):
    """A record as read from a file."""

    speeds: tuple[float, ...]
    """m/s, in the order of the file."""
    column: str
    """The column's header, or its position from 1 if it has none."""
    unit: str
    """The unit that the file's numbers were read in, or tenths of. If its cells differ, m/s."""
    notices: tuple[Notice, ...] = ()


def load_annual_maxima(
    path: str | os.PathLike[str],
    column: str | int | None = None,
    unit: str | None = None,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    gap: str | float | None = None,
    year_start: str | int | None = None,
    coverage: str | float | None = None,
) -> AnnualMaxima:
    """Read a table with a row for each year, month, day or hour. Raises `CaseError`.

    `column` is the header of the speeds or their position from 1, `unit` is theirs, and `gap` is
    a code for a missing one. These, `sheet` and `encoding` are needed only if the file leaves
    them open. Of shorter periods than years, `year_start` is the month in which a year begins,
    and `coverage` the share of its values that a year needs: by default January and 0.9.
    """
    from windlex._files.maxima import read_maxima

    read = read_maxima(
        path,
        column,
        unit,
        sheet=sheet,
        encoding=encoding,
        gap=gap,
        year_start=year_start,
        coverage=coverage,
    )
    return AnnualMaxima(
        speeds=read.speeds, column=read.column, unit=read.unit, notices=read.notices
    )
