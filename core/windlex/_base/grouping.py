"""Finding the rows that are alike."""

from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from windlex._base.arrays import stretched

Positions: TypeAlias = NDArray[np.integer[Any]]

_DENSE = 2**16
_SAMPLE = 1024
"""So many rows often show every group."""


def groups_of(kinds: Iterable[NDArray[Any]], size: int) -> tuple[Positions, Positions]:
    """One row of each group, and each row's group. `kinds` are masks, or small counts from 0."""
    key: Positions = stretched(np.zeros(1, np.intp), (size,))
    if not size:
        return key, key
    span = 1
    for kind in kinds:
        count = int(kind.max()) + 1
        if span * count > 2**62:
            rows, key = _numbered(key, span)
            span = len(rows)
        if span > 1:
            key = key.astype(np.intp, copy=False) * count + kind
        else:  # one narrow kind stays narrow, for speed
            key = kind.astype(np.uint8 if kind.itemsize == 1 else np.intp, copy=False)
        span *= count
    return _numbered(key, span)


def _numbered(key: Positions, span: int) -> tuple[Positions, Positions]:
    if span == 1:
        return key[:1], key
    if span > _DENSE:
        _, rows, group = np.unique(key, return_index=True, return_inverse=True)
        return rows, group
    row_of = np.full(span, -1)
    for start in (max(len(key) - _SAMPLE, 0), 0):
        row_of[key[start:]] = np.arange(start, len(key))
        if (used := row_of >= 0).all():
            return row_of, key
    return row_of[used], (np.cumsum(used) - 1)[key]
