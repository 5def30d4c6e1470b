"""A table of cases from a file. It needs Arrow, which is slow to import."""

from windlex._batch.reading.cells import as_text
from windlex._batch.reading.table_file import Piece, open_table

__all__ = ["Piece", "as_text", "open_table"]
