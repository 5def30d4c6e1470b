"""A table of numbers from a file: delimited text, a workbook or Parquet."""

import csv
import io
import os
from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import islice

from windlex._base.errors import quoted, refusal
from windlex._files.delimited import MOST_LINES, Row, Table, read_table
from windlex._files.text_file import LARGEST_FILE, decode, read_bytes

EXPECTED = "save the table as CSV, .xlsx or Parquet"


def is_workbook(start: bytes) -> bool:
    """From a file's first bytes: a zip archive (.xlsx, .ods), or the container of .xls."""
    return start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def is_parquet(start: bytes) -> bool:
    # The mark is followed by binary data, unlike a header such as "PAR1,PAR2".
    return start.startswith(b"PAR1") and start[4:5] not in b",;|\t \r\n0123456789_"


def load_table(
    path: str | os.PathLike[str],
    kind: str,
    is_unit: Callable[[str], bool],
    each: str = "year",
    most: int = MOST_LINES,
    largest: int = LARGEST_FILE,
) -> Table:
    """As `read_table`, for a file of at most `largest` bytes that `kind` names in a refusal."""
    content = read_bytes(path, kind, largest)
    if is_workbook(content):
        return read_table(_only_sheet(content), is_unit, each, most, "\t")
    if is_parquet(content):
        from windlex._files.parquet import Parquet  # slow to import

        text = _tabbed(islice(Parquet(io.BytesIO(content)).text_rows(), most + 1))
        table = read_table(text, is_unit, each, most, "\t")
        return replace(
            table,
            rows=tuple(Row(row.number - 1, row.cells) for row in table.rows),
            footnotes=tuple(number - 1 for number in table.footnotes),
        )
    return read_table(decode(content, EXPECTED), is_unit, each, most)


def _only_sheet(content: bytes) -> str:
    from windlex._files.workbook import read_sheets  # slow to import

    sheets = [sheet for sheet in read_sheets(io.BytesIO(content)) if any(map(any, sheet.rows()))]
    tables = [s for s in sheets if any(c[:1].isdigit() for row in s.rows() for c in row)] or sheets
    if len(tables) > 1:
        names = ", ".join(quoted(sheet.name) for sheet in tables)
        raise refusal("", f"several sheets could hold the table: {names}; keep one")
    if not tables:
        return ""
    left = tables[0].cells.start[1] if tables[0].cells.start else 0
    if any(any(row[:left]) for row in tables[0].rows()):
        left = 0
    return _tabbed(row[left:] for row in tables[0].rows())


def _tabbed(rows: Iterable[list[str]]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    writer.writerows([" ".join(cell.split()) for cell in row] if any(row) else [] for row in rows)
    return text.getvalue()
