"""Rows as the header's columns, and the rows that do not fit them."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from windlex._files.tables.account import Account
from windlex._files.tables.arrow import Cells, Row, Rows, filled
from windlex._files.tables.cells import used
from windlex._files.tables.source import Header
from windlex._files.tables.subject import Keys

_NOTE = re.compile(r"^#|:|\S\s+\S+\s+\S")
_QUOTE = "; a cell with a comma in it, or a decimal comma, needs quotes"


class Block(NamedTuple):
    columns: Sequence[Cells]
    """As they are written: texts, or Parquet's own types."""
    numbers: NDArray[np.int64]
    """Of each row, as the user sees it in the file."""
    faults: dict[int, str]
    """By position, why a row could not be read."""


class Columns:
    def __init__(
        self,
        header: Header,
        sample: Sequence[Row],
        delimiter: str,
        keys: Keys | None,
        account: Account,
    ) -> None:
        self._delimiter, self._is_keyed, self._account = delimiter, bool(keys), account
        # In text, a value beyond the last key or name is a fault of its row.
        names = header.names[: used(header.names)] if keys and delimiter else header.names
        self.width = len(names)
        self.inputs = [x for x, name in enumerate(names) if keys and keys.is_meant(name)]
        self._kept = [
            x
            for x, name in enumerate(names)
            if name or not keys or any(any(row.cells[x : x + 1]) for row in sample)
        ]
        self.names = [names[x] or (f"column {x + 1}" if keys else "") for x in self._kept]
        # One empty cell too many can be what a decimal comma pushed out, unless every row has it.
        shortest = min((len(row.cells) for row in sample), default=0)
        self._longest = max([shortest, *(len(row.cells) for row in header.rows)])

    def of(self, rows: Rows) -> Block:
        if self._is_keyed and self._delimiter and self.width > 1 and 0 not in self.inputs:
            rows = self._without_notes(rows)
        faults = self._miscounted(rows)
        for x in set(range(self.width)) - set(self._kept):
            for y in np.flatnonzero(filled(rows.column(x))).tolist():
                faults.setdefault(y, f"column {x + 1} has a value but no header")
        for y in np.flatnonzero(np.isin(rows.numbers, list(rows.faults))).tolist():
            faults[y] = rows.faults[rows.numbers[y]]
        return Block([rows.column(x) for x in self._kept], rows.numbers, faults)

    def _without_notes(self, rows: Rows) -> Rows:
        """A line of words that has no delimiter. It could be a row whose delimiters are wrong."""
        is_note = rows.lengths() == 1
        lines = (row.cells[0] for row in rows.only(is_note).listed())
        is_note[is_note] = [
            bool(_NOTE.search(s)) and not re.search(r"[,;\t|] ?\d", s) for s in lines
        ]
        self._account.leave_out("a heading or a note", rows.numbers[is_note])
        return rows.only(~is_note)

    def _miscounted(self, rows: Rows) -> dict[int, str]:
        lengths, is_wrong = rows.lengths(), rows.used() > self.width
        if self._is_keyed and self._delimiter:
            is_wrong |= lengths < self.width
            is_wrong |= (lengths > self._longest) & (self._delimiter == ",")
        faults = {}
        for y in np.flatnonzero(is_wrong).tolist():
            count = int(lengths[y])
            advice = _QUOTE if self._delimiter == "," and count > self.width else ""
            faults[y] = f"{count} cell{'s' * (count != 1)}, but the header has {self.width}{advice}"
        if self._delimiter == " " and not self._is_keyed:
            for y in np.flatnonzero((lengths > 1) & (lengths < self.width))[:1].tolist():
                faults[y] = "a cell is missing, and spaces do not show which; write NA there"
        return faults
