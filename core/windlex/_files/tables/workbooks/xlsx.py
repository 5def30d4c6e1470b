"""The sheets of an .xlsx workbook: values by calamine, and the rest from the sheet's own XML."""

import io
import posixpath
import re
from collections.abc import Callable, Iterator, Sequence
from xml.etree import ElementTree
from xml.parsers import expat
from zipfile import ZipFile

from python_calamine import CalamineWorkbook

from windlex._files.tables.cells import UNCALCULATED
from windlex._files.tables.workbooks.sheet import MOST_CELLS, Sheet, Span, column_index

_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}
_PLACE = re.compile(rb"""(<(?:\w+:)?(?:c|row)\s[^>]*?\br=["'])([A-Za-z]*)(\d+)""")
_SPARSE = 1_000_000


def sheets(archive: ZipFile, is_unit: Callable[[str], bool]) -> list[Sheet]:
    formats = _formats(archive)
    scans = {
        part: _Scan(Sheet(name, is_hidden, is_unit), formats).of(archive, part)
        for name, is_hidden, part in _parts(archive)
    }
    # calamine holds every cell between the corners, so it gets a copy without the empty space.
    copy = io.BytesIO()
    with ZipFile(copy, "w") as packed:
        for part in archive.namelist():
            if part.endswith((".xml", ".rels")):
                content = archive.read(part)
                packed.writestr(part, scans[part].packed(content) if part in scans else content)
    copy.seek(0)
    with CalamineWorkbook.from_filelike(copy) as book:
        for scan in scans.values():
            scan.fill(book.get_sheet_by_name(scan.sheet.name).to_python(skip_empty_area=False))
    return [scan.sheet for scan in scans.values()]


def _parts(archive: ZipFile) -> Iterator[tuple[str, bool, str]]:
    """Each worksheet's name, whether it is hidden, and the name of its file in the archive."""
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {
        link.attrib["Id"]: link.attrib["Target"]
        for link in links
        if link.get("Type", "").endswith("/worksheet")
    }
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        for key, link in sheet.attrib.items():
            if key.endswith("}id") and link in targets:
                part = posixpath.normpath(posixpath.join("xl", targets[link])).lstrip("/")
                yield sheet.attrib["name"], sheet.get("state", "visible") != "visible", part


def _formats(archive: ZipFile) -> dict[str, str]:
    """The number format of each style that has one."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    codes = _BUILT_IN_FORMATS | {
        each.attrib["numFmtId"]: each.get("formatCode", "")
        for each in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    used = enumerate(each.get("numFmtId") for each in styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(index): codes[key] for index, key in used if key in codes}


def _place(reference: str) -> tuple[int, int]:
    letters = reference.rstrip("0123456789")
    return int(reference[len(letters) :]) - 1, column_index(letters)


class _Scan:
    """What calamine hides: formats, formulas, errors and formulas without a result."""

    def __init__(self, sheet: Sheet, formats: dict[str, str]) -> None:
        self.sheet, self._formats = sheet, formats
        self._codes: dict[tuple[int, int], str] = {}
        self._rows: set[int] = set()
        self._columns: set[int] = set()
        self._y = self._x = -1
        self._cell: dict[str, str] = {}
        self._formula: dict[str, str] | None = None
        self._texts: dict[str, str] = {}
        self._tag = ""

    def of(self, archive: ZipFile, part: str) -> "_Scan":
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text
        with archive.open(part) as file:
            parser.ParseFile(file)
        if len(self._rows) * len(self._columns) > MOST_CELLS:
            raise OverflowError
        height, width = max(self._rows, default=0) + 1, max(self._columns, default=0) + 1
        self._is_sparse = height * width > _SPARSE + len(self._rows) * len(self._columns)
        self._ys = sorted(self._rows) if self._is_sparse else range(height)
        self._xs = sorted(self._columns) if self._is_sparse else range(width)
        return self

    def packed(self, content: bytes) -> bytes:
        """With the filled rows and columns side by side. Empty cells fall on the first."""
        if not self._is_sparse:
            return content
        rows = {y: place for place, y in enumerate(self._ys, 1)}
        columns = {x: _letters(place) for place, x in enumerate(self._xs)}

        def moved(match: re.Match[bytes]) -> bytes:
            letters = match[2] and columns.get(column_index(match[2].decode()), b"A")
            return match[1] + letters + b"%d" % rows.get(int(match[3]) - 1, 1)

        return _PLACE.sub(moved, content)

    def fill(self, values: Sequence[Sequence[object]]) -> None:
        for y, row in zip(self._ys, values, strict=False):
            for x, value in zip(self._xs, row, strict=False):
                if value != "":
                    self.sheet.put_value(y, x, value, self._codes.get((y, x), ""))

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._tag = tag = tag.rpartition(":")[2]
        if tag == "c":
            self._cell, self._formula, self._texts = attributes, None, {}
            place = attributes.get("r")
            self._y, self._x = _place(place) if place else (self._y, self._x + 1)
        elif tag == "row":
            self._x, self._y = -1, int(attributes.get("r", self._y + 2)) - 1
        elif tag == "f":
            self._formula = attributes
        elif tag == "is" or (tag == "v" and self._cell.get("t") == "str"):
            self._texts["v"] = " "
        elif tag == "mergeCell":
            first, _, last = attributes["ref"].partition(":")
            self.sheet.merged.append(Span(*_place(first), *_place(last or first)))

    def _text(self, text: str) -> None:
        if self._tag in ("v", "f"):
            self._texts[self._tag] = self._texts.get(self._tag, "") + text

    def _end(self, tag: str) -> None:
        self._tag = ""
        if tag.rpartition(":")[2] != "c":
            return
        y, x, value = self._y, self._x, self._texts.get("v")
        if self._formula is not None:
            self.sheet.note_formula(y, x, self._texts.get("f", ""))
        if self._cell.get("t") == "e":
            self.sheet.put(y, x, value or "#VALUE!")
        elif self._formula is not None and not value:
            self.sheet.put(y, x, UNCALCULATED)
        elif code := value and self._formats.get(self._cell.get("s", "0")):
            self._codes[y, x] = code
        if value or self._cell.get("t") == "e":
            self._rows.add(y)
            self._columns.add(x)


def _letters(index: int) -> bytes:
    return b"" if index < 0 else _letters(index // 26 - 1) + bytes([ord("A") + index % 26])
