"""What a cell holds: nothing, a code for a gap, or a number and its unit."""

import re
from collections.abc import Sequence

import numpy as np
import pyarrow as pa

from windlex._base.arrays import Array
from windlex._files.tables.arrow import Cells, Mask, pc

UNCALCULATED = "#UNCALCULATED!"
"""The text of a workbook's cell whose formula has no saved result."""
PLAIN = r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"

_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("\xa0\u2009\u202f\u3000", " ")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff\x1a", "")
    | {"\N{MINUS SIGN}": "-"}
    # Full-width forms. Unicode's own folding would also turn a footnote's ¹ into a digit.
    | {chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)}
)
_EMPTY = re.compile(r"[-\u2013\u2014.?]*|#?n/?a|n\.a\.|nan|null|none|missing|no data", re.I)
_NINES = [float(f"{'9' * whole}.{'9' * part}") for whole in range(1, 7) for part in range(4)]
_GAP_CODES = [*(-each for each in _NINES), *(each for each in _NINES if each > 100), 32766, 32767]


def typed_plainly(text: str) -> str:
    """With ordinary spaces, signs and digits, and nothing invisible."""
    return text.replace("\x1a", "") if text.isascii() else text.translate(_TYPOGRAPHY)


def plain_cell(cell: str) -> str:
    """Trimmed and typed plainly. One that says "n/a" or the like is empty."""
    # A spreadsheet keeps a number as text by writing ="42" or '42.
    cell = re.sub(r"""^="(.*)"$|^'([^']*)'?$""", r"\1\2", typed_plainly(cell).strip()).strip()
    return "" if _EMPTY.fullmatch(cell) else cell


def used(cells: Sequence[str]) -> int:
    """The count of cells up to the last that is filled."""
    return max((x + 1 for x, cell in enumerate(cells) if cell), default=0)


def numbers_of(texts: Cells) -> tuple[Array, Cells]:
    """Of texts with plain numbers: each one's number or NaN, and the words that follow it."""
    try:
        numbers, words = texts.cast(pa.float64()), pa.nulls(len(texts), pa.string())
    except pa.ArrowInvalid:
        parts = pc.extract_regex(texts, rf"^(?P<number>{PLAIN})\s*(?P<words>.*)$")
        numbers, words = (pc.struct_field(parts, x) for x in (0, 1))
        numbers, words = numbers.cast(pa.float64()), pc.if_else(pc.equal(words, ""), None, words)
    return np.array(numbers.to_numpy(zero_copy_only=False)), words


def is_gap_code(numbers: Array) -> Mask:
    """What stations and loggers write for a missing value, such as -99, -999.9 and 9999."""
    return np.isin(numbers, _GAP_CODES)
