"""The rows of a Parquet file, a batch at a time."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO

import pyarrow as pa
import pyarrow.parquet as pq

from windlex._base.errors import refusal
from windlex._files.tables.arrow import Cells


class Parquet:
    """Raises `CaseError` for a damaged file."""

    def __init__(self, file: BinaryIO) -> None:
        with _reading():
            self._file = pq.ParquetFile(file, buffer_size=1 << 16, pre_buffer=False)
            self.names = tuple(name.strip() for name in self._file.schema_arrow.names)
        self.structs = [f.name for f in self._file.schema_arrow if pa.types.is_struct(f.type)]
        self.total = self._file.metadata.num_rows

    def columns(self, size: int) -> Iterator[list[Cells]]:
        with _reading():
            for batch in self._file.iter_batches(size, use_threads=False):
                batch.validate(full=True)
                yield batch.columns


@contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except (pa.ArrowException, OSError, ValueError) as error:
        raise refusal("", f"not a readable Parquet file: {error}") from None
