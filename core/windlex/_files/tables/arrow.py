"""Rows and columns of texts, held in Arrow."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, Self, TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute
from numpy.typing import NDArray

from windlex._files.cell_text import cell_text

# Arrow makes its functions as it starts, and their stubs refuse much that they take.
pc: Any = pyarrow.compute
Cells: TypeAlias = Any
"""An Arrow array. An empty cell is null."""
Mask: TypeAlias = NDArray[np.bool_]


class Row(NamedTuple):
    number: int
    """As the user sees it in the file, from 1."""
    cells: Sequence[str]
    """Trimmed."""
    fault: str = ""


class Rows(NamedTuple):
    """Some rows of a file that are not empty. They may differ in length."""

    cells: Any
    """A list of texts for each."""
    numbers: NDArray[np.int64]
    faults: dict[int, str]
    """By number."""

    @classmethod
    def of(cls, rows: Sequence[Row]) -> Self:
        cells = pa.array([row.cells for row in rows], pa.list_(pa.string()))
        numbers = np.array([row.number for row in rows], np.int64)
        return cls(cells, numbers, {row.number: row.fault for row in rows if row.fault})

    @classmethod
    def joined(cls, parts: Sequence["Rows"]) -> Self:
        cells = pa.concat_arrays([part.cells for part in parts])
        numbers = np.concatenate([part.numbers for part in parts])
        faults = {n: fault for part in parts for n, fault in part.faults.items()}
        first = numbers[0] if len(numbers) else 0
        return cls(cells, numbers, {n: fault for n, fault in faults.items() if n >= first})

    def part(self, start: int, stop: int) -> Self:
        return self._replace(cells=self.cells[start:stop], numbers=self.numbers[start:stop])

    def listed(self) -> list[Row]:
        pairs = zip(self.numbers.tolist(), self.cells.to_pylist(), strict=True)
        return [Row(number, cells, self.faults.get(number, "")) for number, cells in pairs]

    def only(self, kept: Mask) -> Self:
        if kept.all():
            return self
        return self._replace(cells=self.cells.filter(pa.array(kept)), numbers=self.numbers[kept])

    def lengths(self) -> NDArray[np.int32]:
        return np.asarray(np.diff(self.cells.offsets.to_numpy()))

    def used(self) -> NDArray[np.int32]:
        """Each row's count of cells, up to the last that is filled."""
        starts = np.append(0, np.cumsum(self.lengths()))
        filled = np.flatnonzero(pc.binary_length(self.cells.flatten()).to_numpy())
        ends = np.append(0, filled + 1)[np.searchsorted(filled, starts[1:])]
        return np.asarray(np.maximum(ends - starts[:-1], 0))

    def column(self, x: int) -> Cells:
        places = pa.array(self.cells.offsets.to_numpy()[:-1] + x, mask=self.lengths() <= x)
        cells = self.cells.values.take(places)
        return pc.if_else(pc.equal(cells, ""), None, cells)


def matching(cells: Cells, pattern: str, ignore_case: bool = False) -> Mask:
    """The pattern is RE2's, which does not look ahead or behind."""
    found = pc.match_substring_regex(cells, pattern, ignore_case=ignore_case)
    return np.array(found.fill_null(False).to_numpy(zero_copy_only=False))


def filled(cells: Cells) -> Mask:
    return np.array(cells.is_valid().to_numpy(zero_copy_only=False))


def replaced(cells: Cells, where: Mask, texts: Iterable[str | None]) -> Cells:
    return pc.replace_with_mask(cells, pa.array(where), pa.array(list(texts), cells.type))


def as_text(cells: Cells) -> Cells:
    """Any column as it would be written in cells. Through text, a 32-bit 0.1 stays 0.1."""
    if not pa.types.is_nested(cells.type):
        try:
            return cells.cast(pa.string())
        except pa.ArrowException:
            return _each_as_text(cells)
    try:
        lists = cells.cast(pa.list_(pa.string()))
        if lists.flatten().null_count:
            return _each_as_text(cells)
    except pa.ArrowException:
        return _each_as_text(cells)
    codes = pc.binary_join(lists, "\0").fill_null("").dictionary_encode().indices.to_numpy()
    _, first, of_row = np.unique(codes, return_index=True, return_inverse=True)
    return _each_as_text(cells.take(first)).take(of_row)


def _each_as_text(cells: Cells) -> Cells:
    return pa.array([cell_text(value) or None for value in cells.to_pylist()], pa.string())
