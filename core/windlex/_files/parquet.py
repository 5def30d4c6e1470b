"""The rows of a Parquet file, a batch at a time."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO

import pyarrow as pa
import pyarrow.parquet as pq

from windlex._base.errors import refusal
from windlex._files.cell_text import cell_text


class Parquet:
    """Raises `CaseError` for a damaged file."""

    def __init__(self, file: BinaryIO) -> None:
        with _reading():
            self._file = pq.ParquetFile(file, buffer_size=1 << 16, pre_buffer=False)
            self.names = tuple(name.strip() for name in self._file.schema_arrow.names)
        self.structs = [f.name for f in self._file.schema_arrow if pa.types.is_struct(f.type)]
        self.total = self._file.metadata.num_rows

    def tables(self, size: int) -> Iterator[pa.Table]:
        with _reading():
            for batch in self._file.iter_batches(size, use_threads=False):
                batch.validate(full=True)
                yield pa.Table.from_batches([batch]).rename_columns(list(self.names))

    def text_rows(self) -> Iterator[list[str]]:
        """The header and then the rows, without the index that pandas adds."""
        kept = [i for i, name in enumerate(self.names) if not name.startswith("__index_level_")]
        yield [self.names[index] for index in kept]
        for table in self.tables(4096):
            columns = (table.column(index) for index in kept)
            # Through text, a 32-bit 0.1 stays 0.1.
            values = [c.cast(pa.string()) if c.type == pa.float32() else c for c in columns]
            for row in zip(*(column.to_pylist() for column in values), strict=True):
                yield [cell_text(value) or "NA" for value in row]


@contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except (pa.ArrowException, OSError, ValueError) as error:
        raise refusal("", f"not a readable Parquet file: {error}") from None
