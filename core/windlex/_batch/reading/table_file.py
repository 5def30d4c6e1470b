"""Reading a table of cases from a file, a piece at a time."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from itertools import islice
from typing import Any, BinaryIO, NamedTuple

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from windlex._base.errors import CaseError, printable, quoted, refusal
from windlex._batch.job import Chunk
from windlex._batch.reading.cells import decimal_marks, input_column
from windlex._batch.reading.rows import INPUT_HEADER, NO_HEADER, Rows, text_rows, workbook_rows
from windlex._files.number_table import is_parquet, is_workbook
from windlex._files.parquet import Parquet


class Piece(NamedTuple):
    chunk: Chunk
    """A cell that could not be read is empty."""
    passed: pa.Table
    """Every column as it was written."""
    numbers: NDArray[np.int64]
    """Of each row, as the user sees it in the file."""
    faults: dict[int, str]
    """By position in the piece, why a row's results must not be used."""


class TableFile:
    """Its rows can be read once."""

    def __init__(self, path: str, file: BinaryIO) -> None:
        self._path = path
        start = file.read(8)
        file.seek(0)
        self._source: Parquet | Rows
        if is_parquet(start):
            self._source = Parquet(file)
            for name in self._source.structs:
                if INPUT_HEADER.match(f"{name}.key"):
                    cause = "is nested; give each of its keys a column, such as wind.speed"
                    raise refusal("", f"column {quoted(name)} {cause}")
        else:
            self._source = workbook_rows(file) if is_workbook(start) else text_rows(file)
        self.names: tuple[str, ...] = self._source.names
        self.rows: int | None = self._source.total
        """In a text file of 1,000 rows or more, the count of lines, which may be too high."""
        _check_names(self.names)

    def pieces(self, is_input: Callable[[str], bool], size: int) -> Iterator[Piece]:
        """Of at most `size` rows."""
        inputs = {name: x for x, name in enumerate(self.names) if is_input(name)}
        sample = self._source.sample if isinstance(self._source, Rows) else ()
        marks = decimal_marks(r.cells[x] for r in sample if not r.fault for x in inputs.values())
        with _about(self._path):
            for passed, numbers, broken in self._tables(size):
                columns, faults = {}, dict(broken)
                for name, x in inputs.items():
                    cells: Any = passed.column(x).chunk(0)
                    if broken:
                        void = np.isin(np.arange(len(numbers)), list(broken))
                        cells = cells.take(pa.array(np.arange(len(numbers)), mask=void))
                    columns[name], causes = input_column(cells, marks)
                    for row, cause in causes.items():
                        earlier = f"{faults[row]} | " if row in faults else ""
                        faults[row] = f"{earlier}{printable(name)}: {cause}"
                yield Piece(Chunk(len(numbers), columns), passed, numbers, faults)

    def _tables(self, size: int) -> Iterator[tuple[pa.Table, NDArray[np.int64], dict[int, str]]]:
        if isinstance(self._source, Parquet):
            first = 1
            for table in self._source.tables(size):
                yield table, np.arange(first, first + len(table), dtype=np.int64), {}
                first += len(table)
            return
        while lines := list(islice(self._source.lines, size)):
            columns = zip(*(line.cells for line in lines), strict=True)
            arrays = [pa.array([cell or None for cell in each], pa.string()) for each in columns]
            yield (
                pa.Table.from_arrays(arrays, list(self.names)),
                np.array([line.number for line in lines], np.int64),
                {row: line.fault for row, line in enumerate(lines) if line.fault},
            )


@contextmanager
def open_table(path: str | os.PathLike[str]) -> Iterator[TableFile]:
    """Delimited text, a workbook or Parquet, told by content. Raises `CaseError`."""
    name = os.fspath(path)
    with ExitStack() as stack:
        with _about(name):
            table = TableFile(name, stack.enter_context(open(name, "rb")))
        yield table


@contextmanager
def _about(path: str) -> Iterator[None]:
    try:
        try:
            yield
        except OSError as error:
            raise refusal("", f"cannot be read: {error.strerror or error}") from None
    except CaseError as error:
        raise CaseError(error.violations, file=path) from None


def _check_names(names: Sequence[str]) -> None:
    if not any(map(INPUT_HEADER.match, names)):
        raise refusal("", NO_HEADER)
    seen = set()
    for name in names:
        key = name.lower() if INPUT_HEADER.match(name) else name
        if key in seen:
            raise refusal("", f"two columns are named {quoted(name)}")
        seen.add(key)
