"""A table of cases from a file. It needs Arrow, which is slow to import."""

from windlex._batch.reading.table_file import CaseTableFile, Piece, open_cases
from windlex._files.tables import Hints, as_text

__all__ = ["CaseTableFile", "Hints", "Piece", "as_text", "open_cases"]
