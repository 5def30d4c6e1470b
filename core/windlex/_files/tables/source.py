"""What text and workbooks both give: their first rows to find the header in, and then the rest."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple, Protocol

from windlex._base.errors import CaseError, refusal
from windlex._files.tables.arrow import Row, Rows

TITLE_ROWS = 200
"""The header is among so many rows."""
SAMPLE_ROWS = 1000
"""So many rows of data show how a file writes its numbers."""
COMMENT = re.compile(r'\s*"?#(?!n/a|\w+[/!?]\S*$)', re.I)


class Source(Protocol):
    delimiter: str
    """Empty for a sheet."""
    head: list[Row]
    """The first rows that are neither empty nor comments."""
    comments: list[Row]
    """Of a series, without their #."""
    last: int
    """The number of the last row."""

    def text(self, row: Row) -> str:
        """A row of the head, or a comment, as it is written."""

    def names(self, row: Row, width: int) -> Sequence[str]:
        """A row of the head, or a comment, as so many cells if spaces allow that."""

    def rows(self, first: int, width: int, inputs: Sequence[int]) -> Iterator[Rows]:
        """From the row with the number `first`. `inputs` are the columns that have keys."""


class Header(NamedTuple):
    names: Sequence[str]
    """One for each column, which is empty if the file gives none."""
    rows: Sequence[Row]
    """Those that the names and units came from."""
    titles: Sequence[Row]
    first: int
    """The number of the row at which the data begin."""


def row_fault(number: int, description: str) -> CaseError:
    return refusal("", f"row {number}: {description}")
