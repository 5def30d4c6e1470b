"""The sheets of an Excel workbook, with each cell as text."""

import posixpath
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from typing import BinaryIO
from xml.etree import ElementTree
from xml.parsers import expat

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from windlex._base.errors import refusal
from windlex._files.cell_text import cell_text
from windlex._files.text_file import UNCALCULATED

_MOST_CELLS = 50_000_000
_PERCENT = "%"

_Marks = dict[int, dict[int, str]]
"""By row and column from 0: an error value, or `_PERCENT`."""


@dataclass(frozen=True)
class Sheet:
    name: str
    cells: CalamineSheet
    marks: _Marks

    def rows(self) -> Iterator[list[str]]:
        """From cell A1, with the empty rows."""
        left = self.cells.start[1] if self.cells.start else 0
        right = self.cells.end[1] + 1 if self.cells.end else 0
        width = max([right, *(max(marks) + 1 for marks in self.marks.values())])
        values = self.cells.iter_rows() if self.cells.start else iter(())
        bottom = self.cells.end[0] if self.cells.end else -1
        for y in range(max([bottom, *self.marks]) + 1):
            row = next(values, [])
            row = [*[""] * min(left, right - len(row)), *row]
            row += [""] * (width - len(row))
            texts = [_text(value) for value in row]
            for x, mark in self.marks.get(y, {}).items():
                if mark != _PERCENT:
                    texts[x] = mark
                elif type(row[x]) in (int, float):
                    texts[x] = f"{Decimal(texts[x]).scaleb(2):f}%"
            yield texts


def read_sheets(file: BinaryIO) -> list[Sheet]:
    """The visible ones. Raises `CaseError`."""
    try:
        with zipfile.ZipFile(file) as archive:
            percents = _percent_styles(archive)
            marks = {name: _marks(archive, part, percents) for name, part in _parts(archive)}
        file.seek(0)
        with CalamineWorkbook.from_filelike(file) as book:
            return [
                Sheet(each.name, book.get_sheet_by_name(each.name), marks[each.name])
                for each in book.sheets_metadata
                if each.typ == SheetTypeEnum.WorkSheet and each.visible == SheetVisibleEnum.Visible
            ]
    except OverflowError as error:
        raise refusal("", f"{error}; save the sheet as CSV") from None
    # A damaged archive fails in zipfile, zlib, expat or calamine, which share no error class.
    except Exception:
        raise refusal("", "not a readable .xlsx workbook; save the sheet as CSV") from None


def _text(value: object) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return value.isoformat(" ") if isinstance(value, datetime) else cell_text(value)


def _parts(archive: zipfile.ZipFile) -> Iterator[tuple[str, str]]:
    """The name of each sheet, and that of its file in the archive."""
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.attrib["Id"]: link.attrib["Target"] for link in links}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        for key, link in sheet.attrib.items():
            if key.endswith("}id") and link in targets:
                part = posixpath.normpath(posixpath.join("xl", targets[link]))
                yield sheet.attrib["name"], part.lstrip("/")


def _percent_styles(archive: zipfile.ZipFile) -> set[str]:
    if "xl/styles.xml" not in archive.namelist():
        return set()
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    # Formats 9 and 10 are built in. A quoted or escaped % does not scale the number.
    formats = {"9", "10"} | {
        each.attrib["numFmtId"]
        for each in styles.iterfind("{*}numFmts/{*}numFmt")
        if "%" in re.sub(r'"[^"]*"|[\\_*].', "", each.get("formatCode", ""))
    }
    used = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(index) for index, style in used if style.get("numFmtId") in formats}


def _marks(archive: zipfile.ZipFile, part: str, percents: set[str]) -> _Marks:
    """What calamine hides: it gives an error or a formula without a result as an empty cell."""
    scan = _Scan(percents)
    parser = expat.ParserCreate()
    parser.StartElementHandler = scan.start
    parser.EndElementHandler = scan.end
    parser.CharacterDataHandler = scan.text
    with archive.open(part) as file:
        parser.ParseFile(file)
    return scan.marks


class _Scan:
    def __init__(self, percents: set[str]) -> None:
        self.marks: _Marks = {}
        self._percents = percents
        self._y = self._x = self._widest = -1
        self._cell: dict[str, str] = {}
        self._tag = self._value = ""
        self._has_formula = self._has_result = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self._tag = tag = tag.rpartition(":")[2]
        if tag == "c":
            self._cell, self._value = attributes, ""
            self._has_formula = self._has_result = False
            if place := attributes.get("r"):
                letters = place.rstrip("0123456789")
                self._x, self._y = -1, int(place[len(letters) :]) - 1
                for letter in letters.upper():
                    self._x = (self._x + 1) * 26 + ord(letter) - ord("A")
            else:
                self._x += 1
        elif tag == "row":
            self._x, self._y = -1, int(attributes.get("r", self._y + 2)) - 1
        elif tag == "f":
            self._has_formula = True
        elif tag == "is" or (tag == "v" and self._cell.get("t") == "str"):
            self._has_result = True

    def text(self, text: str) -> None:
        if self._tag == "v":
            self._value += text

    def end(self, tag: str) -> None:
        self._tag = ""
        if tag.rpartition(":")[2] != "c":
            return
        filled = self._has_result or bool(self._value)
        if filled or self._has_formula:
            self._widest = max(self._widest, self._x)
            if (self._widest + 1) * (self._y + 1) > _MOST_CELLS:
                raise OverflowError(f"a sheet spans over {_MOST_CELLS:,} cells")
        if self._cell.get("t") == "e":
            self._mark(self._value or "#VALUE!")
        elif self._has_formula and not filled:
            self._mark(UNCALCULATED)
        elif filled and self._cell.get("s", "0") in self._percents:
            self._mark(_PERCENT)

    def _mark(self, mark: str) -> None:
        self.marks.setdefault(self._y, {})[self._x] = mark
