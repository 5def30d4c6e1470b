"""A sheet of any format, which costs only as much as its filled cells."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from windlex._files.cell_text import cell_text

MOST_CELLS = 50_000_000
_MARKS = {"'": "ft", "\u2032": "ft", '"': "in", "\u2033": "in", "米": "m", "\u043c": "m"}
_LITERAL = re.compile(
    r'"([^"]*)"|\\(.)|\[\$([^-\]]*)[^\]]*\]|[_*].|\[[^\]]*\]|(general|e[-+])|(.)', re.I | re.S
)
_SUMMING = re.compile(
    r"(?:SUM|AVERAGE|MEDIAN|MAX|MIN|SUBTOTAL)\((?:\d+[,;])?\[?\.?\$?([A-Z]+)\$?\d+:\.?\$?\1\$?\d+\]?\)"
)


class Span(NamedTuple):
    """From 0, and with both ends."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Sheet:
    name: str
    is_hidden: bool
    is_unit: Callable[[str], bool]
    cells: dict[int, dict[int, str]] = field(default_factory=dict)
    """By row and column, from 0."""
    merged: list[Span] = field(default_factory=list)
    sums: dict[int, set[int]] = field(default_factory=dict)
    """By row, the columns in which a formula sums up that column."""
    words: dict[str, int] = field(default_factory=dict)
    """What number formats show that is no unit, and the first row of each."""
    _count: int = 0

    def put(self, y: int, x: int, text: str) -> None:
        if text := text.strip():
            self._count += 1
            if self._count > MOST_CELLS:
                raise OverflowError
            self.cells.setdefault(y, {})[x] = text

    def put_value(self, y: int, x: int, value: object, code: str = "") -> None:
        """`code` is the cell's number format."""
        if isinstance(value, datetime):
            self.put(y, x, value.isoformat(" "))
        elif code and type(value) in (int, float):
            self.put_number(y, x, cell_text(value), *_shown_by(code))
        else:
            self.put(y, x, cell_text(value))

    def put_number(self, y: int, x: int, number: str, power: int, words: str) -> None:
        """It is shown times ten to the `power`, with these words beside it."""
        unit = _MARKS.get(words) or words.strip(" .()[]")
        if unit == "%" or (unit and self.is_unit(unit)):
            scaled = f"{Decimal(number).scaleb(power).normalize():f}" if power else number
            number = f"{scaled}{'' if unit == '%' else ' '}{unit}"
        elif re.search(r"[^\W\d_]", words):
            self.words.setdefault(words, y + 1)
        self.put(y, x, number)

    def note_formula(self, y: int, x: int, formula: str) -> None:
        if (found := _SUMMING.search(formula)) and column_index(found[1]) == x:
            self.sums.setdefault(y, set()).add(x)


def column_index(letters: str) -> int:
    index = -1
    for letter in letters.upper():
        index = (index + 1) * 26 + ord(letter) - ord("A")
    return index


@lru_cache(maxsize=256)
def _shown_by(code: str) -> tuple[int, str]:
    """The power of ten by which a format scales a positive number, and its words."""
    digits, words = "", ""
    for *literals, name, sign in _LITERAL.findall(code):
        if sign == ";":
            break
        digits += "0" if name else sign
        words += "".join(literals) + ("" if sign in "0#?.,@" else sign)
    # A quoted % does not scale the number, and each comma after the digits divides by 1,000.
    commas = re.search(r"[0#?](,*)[^0#?]*$", digits)
    return 2 * ("%" in digits) - 3 * len(commas[1] if commas else ""), words.strip()
