"""The forms of CSV: one for programs, and those that Excel opens with a double click."""

import re
from typing import NamedTuple

FORMULA_STARTS = ("=", "+", "-", "@")

_NUMBER = re.compile(r"[-+]?(?!0\d|\d{16})(?:\d*[.,]\d+(?:e[-+]?\d+)?|\d+(?:e[-+]\d+)?) ?%?", re.I)
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3} ?%?")
# Excel would make a number, a date or a time of 007, 12E3, 3-4 or 1:2.
_NUMERALS = re.compile(r"[\s.,(]*\d[\d\s.,:/%)eE+-]*")


class CsvForm(NamedTuple):
    start: bytes = b""
    """Without a byte-order mark, Excel reads a file in the system's code page."""
    delimiter: str = ","
    decimal_mark: str = "."

    def for_excel(self, text: str) -> str:
        """A number with this form's mark, and an apostrophe before what Excel would change."""
        bare = text.strip()
        if _NUMBER.fullmatch(bare) and not _THOUSANDS.fullmatch(bare):
            return re.sub("[.,]", self.decimal_mark, bare)
        return f"'{text}" if bare.startswith(FORMULA_STARTS) or _NUMERALS.fullmatch(bare) else text


PLAIN = CsvForm()
# A first line "sep=;" would suit every region, but Excel then ignores the byte-order mark.
CSV_FORMS = {
    "plain": PLAIN,
    "excel": CsvForm(b"\xef\xbb\xbf"),
    "excel-semicolon": CsvForm(b"\xef\xbb\xbf", ";", ","),
}
