"""Reading a table of two variables."""

from collections.abc import Sequence

import numpy as np

from windlex._base.arrays import Array


def interpolate(
    table: Sequence[Sequence[float]],
    rows: Sequence[float],
    columns: Sequence[float],
    row: Array,
    column: Array,
) -> Array:
    """Read a table linearly between its rising headings. Beyond them its edges are held."""
    cells = np.array(table)
    x = np.interp(row, rows, np.arange(len(rows)))
    y = np.interp(column, columns, np.arange(len(columns)))
    i, j = (
        np.fmin(each, size - 2).astype(np.intp)
        for each, size in zip((x, y), cells.shape, strict=True)
    )
    if y.ndim == 1 and x.shape[-1:] == y.shape:  # each case's own column serves all its heights
        left, right = cells.T.take(j, axis=0), cells.T.take(j + 1, axis=0)
        own = (left + (y - j)[:, np.newaxis] * (right - left)).ravel()
        cell = i + len(rows) * np.arange(len(y))
        lower, upper = own.take(cell), own[1:].take(cell)
    else:
        lower, upper = (cells[k, j] + (y - j) * (cells[k, j + 1] - cells[k, j]) for k in (i, i + 1))
    return np.asarray(lower + (x - i) * (upper - lower))
