"""The header and rows of a table of numbers, from delimited text as people save it."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from windlex._base.errors import CaseError, quoted, refusal

NUMBER = r"[-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?\d+)?"

# A comma ranks below the others, and then a space, since both also occur inside cells.
_DELIMITERS = ("\t", ";", "|", ",", " ")
_ONE_COLUMN = "\0"
_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("\xa0\u2009\u202f\u3000", " ")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff\x1a", "")
    | {"\N{MINUS SIGN}": "-"}
    # Full-width forms. Unicode's own folding would also turn a footnote's ¹ into a digit.
    | {chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)}
)
_EMPTY = re.compile(r"[-\u2013\u2014.?]*|#?n/?a|n\.a\.|nan|null|none|missing|no data", re.I)
_COMMENT = re.compile(r'\s*"?#(?!n/a|\w+[/!?]\S*$)', re.I)
_RULE = re.compile(r"(?=.*[-=_]{3})[-=_+|:\s]*|```\w*")
_MISTYPED = re.compile(r"(?:\W|about|approx\.?|ca?\.)? ?\d[\d.,]*\S{0,2}|#[\w/]+[!?]|-?inf", re.I)
_LONGEST_LINE = 2000
MOST_LINES = 5000

_IsUnit = Callable[[str], bool]


class Row(NamedTuple):
    number: int
    """The line of the file, from 1."""
    cells: tuple[str, ...]
    """Trimmed. One that says "n/a" or the like is empty."""


@dataclass(frozen=True)
class Table:
    delimiter: str
    header: tuple[str, ...]
    """A name for each column, which is empty if the file gives none."""
    rows: tuple[Row, ...]
    """Each as long as the header."""
    prose: tuple[str, ...]
    """Titles, comments and footnotes."""
    footnotes: tuple[int, ...]
    """The lines below the table that hold only words."""


def read_table(
    text: str,
    is_unit: _IsUnit,
    each: str = "year",
    most: int = MOST_LINES,
    delimiter: str | None = None,
) -> Table:
    """Raises `CaseError`. `is_unit` tells the words that belong to the number or name before.

    A row stands for one `each`, and the text has at most `most` lines.
    """
    lines = _lines(text, each, most)
    if declared := re.fullmatch(r'"?sep=(.)"?[,;\s]*', lines[0], re.I):
        delimiter, lines[0] = declared[1], ""
    comments = {number: line for number, line in enumerate(lines, 1) if _COMMENT.match(line)}
    lines = ["" if _COMMENT.match(line) or _RULE.fullmatch(line) else line for line in lines]
    delimiter = delimiter or _Reader(lines[:MOST_LINES], is_unit, each).delimiter()
    return _Reader(lines, is_unit, each).table(delimiter, comments)


def _lines(text: str, each: str, most: int) -> list[str]:
    lines = typed_plainly(text).split("\n")
    if not any(line.strip() for line in lines):
        raise refusal("", "the file is empty")
    while not lines[-1].strip(",;\t ") and len(lines) > 1:
        lines.pop()
    if len(lines) > most:
        raise refusal("", f"over {most:,} rows; give one row for each {each}")
    for number, line in enumerate(lines, 1):
        if len(line) > _LONGEST_LINE:
            raise _fault(number, f"longer than {_LONGEST_LINE:,} characters")
    return [re.sub(r'^(\s*\d[^"#]*) # [^"]*$', r"\1", line) for line in lines]


@dataclass(frozen=True)
class _Reader:
    lines: Sequence[str]
    is_unit: _IsUnit
    each: str

    def delimiter(self) -> str:
        """The first that splits most of the rows that hold numbers."""
        counts = {
            delimiter: sum(
                self._has_number(row) and (len(row.cells) > 1 or delimiter == _ONE_COLUMN)
                for row in self._rows(delimiter)
            )
            for delimiter in (*_DELIMITERS, _ONE_COLUMN)
        }
        most = max(counts.values())
        found = next((each for each, count in counts.items() if 2 * count > most), _ONE_COLUMN)
        return self._comma_or_decimal() if found == "," else found

    def table(self, delimiter: str, comments: dict[int, str]) -> Table:
        rows = list(self._rows(delimiter))
        self._check_quotes(rows)
        start = self._start(rows, delimiter)
        end = len(rows)
        while self._is_prose(rows[end - 1]):
            end -= 1
        above, body, below = rows[:start], rows[start:end], rows[end:]
        ((width, _),) = Counter(len(_trimmed(row.cells)) for row in body).most_common(1)
        header, titles = self._header(above, width, delimiter)
        header = header or self._commented_header(comments, body[0].number, width, delimiter)
        if not header:
            header = ("",) * max(width, len(_trimmed(body[0].cells)))
        return Table(
            delimiter=delimiter,
            header=header,
            rows=tuple(_fitted(row, len(header), delimiter) for row in body),
            prose=(*comments.values(), *(" ".join(row.cells) for row in (*titles, *below))),
            footnotes=tuple(row.number for row in below),
        )

    def _rows(self, delimiter: str) -> Iterator[Row]:
        spaced = delimiter == " "
        lines = (f"{' '.join(line.split()) if spaced else line}\n" for line in self.lines)
        try:
            reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=not spaced)
            number = 1
            for written in reader:
                cells = tuple(map(_cleaned, self._joined(written) if spaced else written))
                if any(cell.strip() for cell in written):
                    yield Row(number, cells)
                number = reader.line_num + 1
        except (csv.Error, ValueError) as error:
            raise refusal("", f"not valid delimited text: {error}") from None

    def _joined(self, words: Sequence[str]) -> list[str]:
        """Words as cells: a unit, or anything in brackets, stays with the word before it."""
        cells: list[str] = []
        for word in words:
            is_open = bool(cells) and re.search(r"[(\[][^)\]]*$", cells[-1])
            if cells and (is_open or word.startswith(("(", "[")) or self.is_unit(word)):
                cells[-1] += f" {word}"
            else:
                cells.append(word)
        return cells

    def _has_number(self, row: Row) -> bool:
        matches = (re.fullmatch(rf"{NUMBER}\s*(.*)", cell) for cell in row.cells)
        return any(match and (not match[1] or self.is_unit(match[1])) for match in matches)

    def _is_data(self, row: Row) -> bool:
        # A mistyped number must be refused as one, not passed over as a name or a note.
        return any(map(_MISTYPED.fullmatch, row.cells)) or self._has_number(row)

    def _is_prose(self, row: Row) -> bool:
        text = "".join(row.cells)
        return bool(text) and not text[0].isdigit() and not self._is_data(row)

    def _comma_or_decimal(self) -> str:
        """Tell commas between cells from the decimal commas of a file that has none between."""
        rows = list(self._rows(","))
        start = self._start(rows, ",")
        body = [row for row in rows[start:] if self._has_number(row)]
        lines = [self.lines[row.number - 1].strip() for row in body]
        if 2 * sum(bool(re.match(r"[\d/-]+ +\d+,\d|\d+,\d+ +\d", s)) for s in lines) > len(lines):
            return " "
        body = [row for row, line in zip(body, lines, strict=True) if line[0].isdigit()]
        pairs = [re.fullmatch(r"(\d{1,3})(?:,(\d+)[^\d,]*|[^\d,]*)", s) for s in lines]
        found = [pair for pair in pairs if pair]
        if not found or len(found) < len(body):
            return ","
        wholes = [int(pair[1]) for pair in found]
        if wholes == list(range(wholes[0], wholes[0] + len(wholes))):
            return ","
        names = _trimmed(rows[start - 1].cells) if start else ()
        tenths = all(len(pair[2] or "") < 2 for pair in found)
        if len(names) == 1 or (names and self.is_unit(names[-1])) or (tenths and not names):
            return _ONE_COLUMN
        if len(names) == 2 and not tenths:
            return ","
        raise _fault(
            body[0].number,
            f"the comma in {quoted(found[0][0])} could mark decimals or a second column; put a "
            "header above it with one name for each column",
        )

    def _check_quotes(self, rows: Sequence[Row]) -> None:
        for row in rows:
            if any(re.search(r"\n\s*[\d.]+\s*([,;|\t\n]|\d|$)|\n.*\n.*\n", c) for c in row.cells):
                raise _fault(row.number, "a quotation mark is not closed on this row")

    def _start(self, rows: Sequence[Row], delimiter: str) -> int:
        """The index of the first row of data."""
        data = [index for index, row in enumerate(rows) if self._is_data(row)]
        if not data:
            raise refusal("", f"no row holds a number; give one row for each {self.each}")
        start = data[0]
        # Rows such as "Height, 10" are facts about the station if a header follows them.
        labels = set()
        for index, following in pairwise(data[:20]):
            label, *rest = rows[index].cells
            is_fact = label[:1].isalpha() and (delimiter == " " or len(_trimmed(rest)) == 1)
            if not is_fact or label in labels:
                break
            labels.add(label)
            if following > index + 1 and len(_trimmed(rows[following - 1].cells)) > 1:
                start = following
        # A year without a value stays, but dashes right under the header stand for its units.
        while start and rows[start - 1].cells == ("",):
            start -= 1
        return start

    def _header(
        self, above: Sequence[Row], width: int, delimiter: str
    ) -> tuple[tuple[str, ...], Sequence[Row]]:
        """The names, if there are any, and the rows above them."""
        above = [row for row in above if any(row.cells)]
        if not above:
            return (), ()
        *titles, last = above
        names = _trimmed(last.cells)
        if delimiter == " " and len(names) != width:
            names = self._spaced_names(last, width)
        if titles and any(map(self.is_unit, names)) and len(titles[-1].cells) == len(last.cells):
            upper = titles.pop().cells
            return tuple(f"{a} {b}".strip() for a, b in zip(upper, last.cells, strict=True)), titles
        if len(names) <= 1 < width:
            return (), above
        return (names if delimiter == " " else last.cells), titles

    def _spaced_names(self, row: Row, width: int) -> tuple[str, ...]:
        aligned = tuple(re.split(r"\s{2,}", self.lines[row.number - 1].strip()))
        if len(aligned) == width:
            return aligned
        if width == 2 and row.cells[0].lower() in ("year", "date"):
            return row.cells[0], " ".join(row.cells[1:])
        raise _fault(
            row.number,
            f"{len(row.cells)} words stand above {width} columns; separate the cells with commas, "
            "or start a title with #",
        )

    def _commented_header(
        self, comments: dict[int, str], first: int, width: int, delimiter: str
    ) -> tuple[str, ...]:
        """Names in the comment just above the data, as NumPy and gnuplot write them."""
        line = comments.get(first - 1, "").strip().lstrip("#")
        row = next(_Reader([line], self.is_unit, self.each)._rows(delimiter), Row(0, ()))
        is_header = len(row.cells) == width and (width > 1 or len(self._joined(line.split())) == 1)
        return row.cells if is_header and not self._is_data(row) else ()


def typed_plainly(text: str) -> str:
    """With ordinary spaces, signs and digits, and nothing invisible."""
    return text.translate(_TYPOGRAPHY)


def plain_cell(cell: str) -> str:
    """Trimmed and typed plainly. One that says "n/a" or the like is empty."""
    return _cleaned(typed_plainly(cell))


def _cleaned(cell: str) -> str:
    # A spreadsheet keeps a number as text by writing ="42" or '42.
    cell = re.sub(r"""^="(.*)"$|^'([^']*)'?$""", r"\1\2", cell.strip()).strip()
    return "" if _EMPTY.fullmatch(cell) else cell


def _trimmed(cells: Sequence[str]) -> tuple[str, ...]:
    filled = [index for index, cell in enumerate(cells) if cell]
    return tuple(cells[: filled[-1] + 1]) if filled else ()


def _fitted(row: Row, width: int, delimiter: str) -> Row:
    count = len(_trimmed(row.cells))
    if count > width:
        hint = "; a number with a decimal comma needs quotes" if delimiter == "," else ""
        raise _fault(row.number, f"{count} cells, but the table has {width} columns{hint}")
    if delimiter == " " and 1 < len(row.cells) < width and row.cells[0][:1].isdigit():
        raise _fault(row.number, "a cell is missing, and spaces do not show which; write NA there")
    return Row(row.number, (*row.cells, *("",) * width)[:width])


def _fault(number: int, description: str) -> CaseError:
    return refusal("", f"row {number}: {description}")
