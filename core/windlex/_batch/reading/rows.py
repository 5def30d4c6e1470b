"""The header and rows of a table of cases in a text file or a workbook."""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import BinaryIO, NamedTuple

from windlex._base.errors import quoted, refusal
from windlex._base.units import is_unit
from windlex._batch.keys import split_header
from windlex._files.delimited import plain_cell, typed_plainly
from windlex._files.number_table import EXPECTED
from windlex._files.text_file import decoded_lines

INPUT_HEADER = re.compile(r"(?:wind|site|building|options)\.[\w.-]+", re.I)
NO_HEADER = (
    "no header names an input; give the columns dotted keys such as wind.speed or building.height"
)

_DELIMITERS = ("\t", ";", "|", ",")
_BRACKETED = re.compile(r"[(\[](?!null|true|false)[^\W\d][^,]*[)\]]")
_NO_UNIT = re.compile(r"[(\[]?[-\u2013\u2014]*[)\]]?")
_TOTALS = {"total", "totals", "subtotal", "grand total", "sum"}
_TITLE_ROWS = 200
_SAMPLE_ROWS = 1000
_LINES_IN_A_ROW = 50


class Line(NamedTuple):
    number: int
    cells: list[str]
    fault: str = ""


class Rows(NamedTuple):
    names: tuple[str, ...]
    lines: Iterator[Line]
    """Each with a cell for each name."""
    total: int
    """At most."""
    sample: Sequence[Line]
    """The first rows, if they can show which decimal mark the file uses."""


def text_rows(file: BinaryIO) -> Rows:
    lines, count = decoded_lines(file, EXPECTED)
    head = list(islice(lines, _TITLE_ROWS + _LINES_IN_A_ROW))
    delimiters: Sequence[str] = _DELIMITERS
    if head and (declared := re.fullmatch(r'"?sep=([^"\n])"?[,;\s]*', head[0], re.I)):
        delimiters, head[0] = declared[1], "\n"
    headers = {each: found for each in delimiters if (found := _header(_split(head, each)))}
    if not headers:
        raise refusal("", NO_HEADER if "".join(head).strip() else "the file is empty")
    delimiter = max(headers, key=lambda each: _likeness(headers[each]))
    header = headers[delimiter]
    rest = chain(head[header.number - 1 :], lines)
    below = _split(rest, delimiter, header.number, _used(header.cells))
    names, body = _named(next(below), below)
    body = _totals_marked(body)
    sample = list(islice(body, _SAMPLE_ROWS))
    least = _used(names)
    kept = _kept(names[:least], sample)
    # One empty cell too many can be what a decimal comma pushed out, unless every row has it.
    most = max(len(header.cells), min((len(line.cells) for line in sample), default=0))

    def checked(line: Line) -> Line:
        count = len(line.cells)
        pushed = delimiter == "," and count > most
        if line.fault or not (count < least or _used(line.cells) > least or pushed):
            return _fitted(line, kept, least)
        fault = f"{count} cell{'s' * (count != 1)}, but the header has {least}"
        if delimiter == "," and count > least:
            fault += "; a cell with a comma in it needs quotes"
        return _fitted(line._replace(fault=fault), kept, least)

    first = [checked(line) for line in sample]
    total = len(first) if len(first) < _SAMPLE_ROWS else count - first[0].number + 1
    return Rows(_labels(names, kept), chain(first, map(checked, body)), total, first)


def workbook_rows(file: BinaryIO) -> Rows:
    from windlex._files.workbook import read_sheets  # slow to import

    def numbered(rows: Iterable[list[str]]) -> Iterator[Line]:
        lines = (Line(y, [cell.strip() for cell in row]) for y, row in enumerate(rows, 1))
        return (line for line in lines if any(line.cells))

    found = [(s, header) for s in read_sheets(file) if (header := _header(numbered(s.rows())))]
    if not found:
        raise refusal("", NO_HEADER)
    if len(found) > 1:
        sheets = ", ".join(quoted(sheet.name) for sheet, _ in found)
        raise refusal("", f"several sheets hold a table of cases: {sheets}; keep one")
    ((sheet, header),) = found
    names, below = _named(header, (x for x in numbered(sheet.rows()) if x.number > header.number))
    body = {line.number - 1: line for line in _totals_marked(below)}
    # A merged cell shows its value in every row that it spans, but stores it once.
    for (top, left), (bottom, right) in sheet.cells.merged_cell_ranges or ():
        if top in body and left < len(names):
            for y in filter(body.__contains__, range(top, bottom + 1)):
                for x in range(left, min(right + 1, len(names))):
                    body[y].cells[x] = body[top].cells[left]
    kept = _kept(names, list(body.values()))
    lines = (_fitted(line, kept, len(names)) for line in body.values())
    return Rows(_labels(names, kept), lines, len(body), ())


def _split(lines: Iterable[str], delimiter: str, first: int = 1, width: int = 0) -> Iterator[Line]:
    """The rows that are not empty. A stray quotation mark spoils only its own line."""
    source = enumerate(lines, first)
    ahead: deque[tuple[int, str]] = deque()

    def continued(line: str) -> Iterator[str]:
        yield line
        for index in range(_LINES_IN_A_ROW):
            if index == len(ahead):
                ahead.extend(islice(source, 1))
            if index == len(ahead):
                break
            yield ahead[index][1]
        raise csv.Error("a quotation mark is not closed")

    while item := ahead.popleft() if ahead else next(source, None):
        number, line = item
        cells, fault = line.split(delimiter), ""
        if '"' in line:
            reader = csv.reader(
                continued(line), delimiter=delimiter, skipinitialspace=delimiter != " "
            )
            try:
                parsed = next(reader)
                if more := reader.line_num - 1:
                    ends = (line, ahead[more - 1][1])
                    are_rows = width and all(end.count(delimiter) + 1 >= width for end in ends)
                    if are_rows or len(parsed) < width or (not width and _swallows(parsed)):
                        raise csv.Error("a quotation mark is not closed")
                cells = parsed
                for _ in range(more):
                    ahead.popleft()
            except csv.Error as error:
                fault = str(error)
        cells = [cell.strip() for cell in cells]
        if any(cells) and cells != ["\x1a"]:
            yield Line(number, cells, fault)


def _swallows(cells: Sequence[str]) -> bool:
    """Whether a quotation mark in a title runs on into the header."""
    return any(INPUT_HEADER.search(cell.partition("\n")[2]) for cell in cells)


def _header(lines: Iterable[Line]) -> Line | None:
    """The row with the most keys above the first numbers, since a title may name a key too."""
    best = None
    for line in islice(lines, _TITLE_ROWS):
        has_number = any(cell[:1].isdigit() for cell in line.cells)
        if best and has_number and _likeness(best)[1] > 1:
            break
        if _likeness(line)[0] and (not best or _likeness(line) > _likeness(best)):
            best = line
    return best


def _likeness(line: Line) -> tuple[int, int]:
    keys = sum(bool(INPUT_HEADER.match(plain_cell(cell))) for cell in line.cells)
    return keys, sum(map(bool, line.cells))


def _named(header: Line, below: Iterator[Line]) -> tuple[list[str], Iterator[Line]]:
    """The names, with the units of the row below if it holds units, and the rows of data."""
    if header.fault:
        raise refusal("", f"row {header.number}: {header.fault}")
    names = [" ".join(typed_plainly(cell).split()) for cell in header.cells]
    if not (line := next(below, None)):
        return names, below
    if all(_NO_UNIT.fullmatch(cell) for cell in line.cells) and len(names) > 1:
        return names, below
    units = [plain_cell(re.sub(r"^[(\[](.*)[)\]]$", r"\1", cell)) for cell in line.cells]
    pairs = list(zip(names, [*units, *[""] * len(names)], strict=False))
    given = [unit for name, unit in pairs if unit and INPUT_HEADER.match(name)]
    unknown = [unit for unit in given if not _is_unit(unit)]
    # Brackets show a unit even if it is misspelt, so that its column is not taken to be in SI.
    marked = any(
        INPUT_HEADER.match(name) and _BRACKETED.fullmatch(cell)
        for name, cell in zip(names, line.cells, strict=False)
    )
    has_units = marked or len(unknown) < len(given)
    if not has_units or any(re.match(r"[-+.,]?\d", unit) for unit in unknown):
        return names, chain([line], below)
    if line.fault or _used(units) > len(names):
        raise refusal("", f"row {line.number}: the units do not line up with the header")
    return [
        _with_unit(name, unit, line.number)
        if name and unit and (INPUT_HEADER.match(name) or _is_unit(unit))
        else name
        for name, unit in pairs
    ], below


def _with_unit(name: str, unit: str, row: int) -> str:
    own = split_header(name)[1]
    if own.lower() == unit.lower():
        return name
    if own and INPUT_HEADER.match(name):
        cause = f"the unit {quoted(unit)} is not that in the header {quoted(name)}; keep one"
        raise refusal("", f"row {row}: {cause}")
    return f"{name} [{unit}]"


def _totals_marked(lines: Iterator[Line]) -> Iterator[Line]:
    """Summed sizes can pass for a building. A label that the first row has too marks no total."""
    first = None
    for line in lines:
        label = next(filter(None, line.cells), "")
        word = label.lower().rstrip(": ")
        first = word if first is None else first
        if word in _TOTALS and word != first:
            cause = f"{quoted(label)} marks a row of totals; remove it, or rename the case"
            line = line._replace(fault=line.fault or cause)
        yield line


def _is_unit(text: str) -> bool:
    # A lone capital is a category.
    return is_unit(text) and not (len(text) == 1 and text.isupper())


def _used(cells: Sequence[str]) -> int:
    """The count of cells up to the last that is filled."""
    count = len(cells)
    while count and not cells[count - 1]:
        count -= 1
    return count


def _kept(names: Sequence[str], lines: Sequence[Line]) -> list[int]:
    """The columns that have a name or content."""
    return [
        x for x, name in enumerate(names) if name or any(any(r.cells[x : x + 1]) for r in lines)
    ]


def _labels(names: Sequence[str], kept: Sequence[int]) -> tuple[str, ...]:
    return tuple(names[x] or f"column {x + 1}" for x in kept)


def _fitted(line: Line, kept: Sequence[int], width: int) -> Line:
    if len(line.cells) == len(kept) == width:
        return line
    cells, fault = line.cells + [""] * (width - len(line.cells)), line.fault
    if stray := [x for x in range(width) if cells[x] and x not in kept]:
        fault = fault or f"column {stray[0] + 1} has a value but no header"
    return Line(line.number, [cells[x] for x in kept], fault)
