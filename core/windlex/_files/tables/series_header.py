"""The header of a series of numbers, which is whatever stands above them."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise, zip_longest
from typing import NamedTuple

from windlex._base.errors import refusal
from windlex._files.cell_text import NUMBER
from windlex._files.tables.arrow import Row
from windlex._files.tables.cells import plain_cell, used
from windlex._files.tables.source import TITLE_ROWS, Header, Source, row_fault
from windlex._files.tables.subject import Subject

_QUANTITY = re.compile(rf"{NUMBER}\s*(.*)")
_MISTYPED = re.compile(r"(?:\W|about|approx\.?|ca?\.)? ?\d[\d.,]*\S{0,2}|#[\w/]+[!?]|-?inf", re.I)
_DATE = re.compile(r"\d{4}-\d\d-\d\d\S*(?: [\d:]+)?|\d\d?[-/.]\w{1,3}[-/.]\d{4}(?: [\d:]+)?")
_LONGEST_CELL = 100


class Series(NamedTuple):
    subject: Subject

    def has_number(self, row: Row) -> bool:
        matches = (_QUANTITY.fullmatch(plain_cell(cell)) for cell in row.cells)
        return any(match and (not match[1] or self.subject.is_unit(match[1])) for match in matches)

    def is_data(self, row: Row) -> bool:
        if _has_months(row):
            return False
        # A mistyped number must be refused as one, not passed over as a name or a note.
        cells = (plain_cell(cell) for cell in row.cells if len(cell) < _LONGEST_CELL)
        is_dated = len(row.cells) > 1 and bool(_DATE.fullmatch(row.cells[0]))
        return is_dated or any(map(_MISTYPED.fullmatch, cells)) or self.has_number(row)

    def start(self, rows: Sequence[Row], spaced: bool) -> int:
        """The index of the first row of data."""
        data = [y for y, row in enumerate(rows[: 2 * TITLE_ROWS]) if self.is_data(row)]
        if not data:
            raise refusal("", f"no row holds a number; give one row for each {self.subject.each}")
        ((usual, _),) = Counter(_shape(rows[y]) for y in data[len(data) // 2 :]).most_common(1)
        start = data[0]
        # Rows such as "Height, 10" are facts about the station if a header follows them.
        labels = set()
        for y, following in pairwise(data):
            label, *rest = rows[y].cells
            is_fact = label[:1].isalpha() and (spaced or used(rest) == 1) and label not in labels
            is_unlike = _shape(rows[y]) != usual and any(
                re.search(r"[^\W\d_]{3}", c) for c in rows[y].cells
            )
            if not (is_fact or is_unlike or (label[:1].isalpha() and not usual[0])):
                break
            labels.add(label)
            if following > y + 1 and used(rows[following - 1].cells) >= min(2, usual[1]):
                start = following
        # A year without a value stays, but dashes right under the header stand for its units.
        while start and _cleaned(rows[start - 1].cells) == [""]:
            start -= 1
        return start

    def header(self, source: Source) -> Header:
        rows = source.head
        start = self.start(rows, source.delimiter == " ")
        sample = [row for row in rows[start : start + TITLE_ROWS] if row.cells[0][:1] != "#"]
        widths = (used(_cleaned(row.cells)) for row in sample if self.is_data(row))
        width = max(Counter(widths).most_common(1) or [(1, 0)])[0]
        first = rows[start].number
        above = [row for row in rows[:start] if any(_cleaned(row.cells))]
        comments = [row for row in source.comments if row.number < first]
        names, own = self._names(source, above, width)
        if not names:
            last = above[-1].number if above else 0
            near = [row for row in comments if row.cells and row.number > last]
            names, own = self._commented(source, near, width)
        names = names or [""] * max(width, used(_cleaned(rows[start].cells)))
        titles = sorted(row for row in (*above, *comments) if row not in own)
        return Header([" ".join(name.split()) for name in names], own, titles, first)

    def _names(
        self, source: Source, above: Sequence[Row], width: int
    ) -> tuple[Sequence[str], Sequence[Row]]:
        if not above:
            return (), ()
        names, own = self._stacked(source, above, width)
        if used(names) <= 1 < width:
            return (), ()
        if source.delimiter == " " and len(names) != width:
            raise row_fault(
                above[-1].number,
                f"{len(names)} words stand above {width} columns; separate the cells with commas, "
                "or start a title with #",
            )
        return names, own

    def _commented(
        self, source: Source, comments: Sequence[Row], width: int
    ) -> tuple[Sequence[str], Sequence[Row]]:
        """Names in the last comment above the data, as NumPy, solvers and stations write them."""
        if not comments or self.is_data(comments[-1]):
            return (), ()
        names, own = self._stacked(source, comments, width)
        is_one_word = bool(re.fullmatch(r"\S+(?: [(\[].*| \S*/\S*| mph)?", source.text(own[-1])))
        return (names, own) if len(names) == width and (width > 1 or is_one_word) else ((), ())

    def _stacked(
        self, source: Source, above: Sequence[Row], width: int
    ) -> tuple[Sequence[str], Sequence[Row]]:
        """The names of the last row, or those above a row of units, with those units."""
        rows = above[-3:]
        cells = [_cleaned(source.names(row, width)) for row in rows]
        # A logger puts a third row, such as "Max", below the units.
        for y in range(len(rows) - 1, 0, -1):
            is_aligned = len(cells[y - 1]) == len(cells[y]) and used(cells[y - 1]) >= min(2, width)
            if is_aligned and any(map(self.subject.is_unit, cells[y])):
                pairs = zip(cells[y - 1], cells[y], strict=True)
                return [_with_unit(*pair) for pair in pairs], rows[y - 1 :]
        names = cells[-1]
        # Rows that are filled only here and there qualify the names above them.
        for y in range(len(rows) - 2, -1, -1) if not names[0] and source.delimiter != " " else ():
            top = cells[y]
            is_whole = used(top) == width > 1 and all(top[:width]) and not self.is_data(rows[y])
            if is_whole and (len(set(top)) < len(top) or y < len(rows) - 2):
                columns = zip_longest(*cells[y:], fillvalue="")
                return [" ".join(filter(None, each)) for each in columns], rows[y:]
        if len(rows) > 1 and sum(map(bool, cells[-2])) > 1 and not self.is_data(rows[-2]):
            # Names that are missing or the same are completed by the row above.
            both = zip_longest(cells[-2][: len(names)], names, fillvalue="")
            whole = [f"{a} {b}".strip() if not b or names.count(b) > 1 else b for a, b in both]
            if whole != names and source.delimiter != " ":
                return whole, rows[-2:]
        return names, rows[-1:]


def _with_unit(name: str, unit: str) -> str:
    bare = unit.strip("()[]")
    is_there = name == unit or name.endswith((f"({bare})", f"[{bare}]"))
    return name if is_there else f"{name} {unit}".strip()


def _has_months(row: Row) -> bool:
    """Whether it names twelve columns 1 to 12, beside a word."""
    numbers = " ".join(cell.removesuffix("月") for cell in row.cells)
    return " 1 2 3 4 5 6 7 8 9 10 11 12" in numbers and not row.cells[0][:1].isdigit()


def _cleaned(cells: Sequence[str]) -> list[str]:
    return [plain_cell(cell) for cell in cells]


def _shape(row: Row) -> tuple[bool, int]:
    return row.cells[0][:1].isalpha(), used(row.cells)
