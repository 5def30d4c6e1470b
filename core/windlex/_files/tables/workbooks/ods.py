"""The sheets of an .ods workbook. calamine gives neither its merged cells nor what a cell shows."""

import re
from collections.abc import Callable, Iterator
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from windlex._files.tables.cells import UNCALCULATED
from windlex._files.tables.workbooks.sheet import MOST_CELLS, Sheet, Span

_TABLE, _OFFICE, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "style")
)


def sheets(archive: ZipFile, is_unit: Callable[[str], bool]) -> Iterator[Sheet]:
    content = ElementTree.fromstring(archive.read("content.xml"))
    hidden = {
        style.get(f"{_STYLE}name")
        for style in content.iter(f"{_STYLE}style")
        if any(each.get(f"{_TABLE}display") == "false" for each in style)
    }
    for table in content.iterfind(f".//{_OFFICE}spreadsheet/{_TABLE}table"):
        name, style = table.get(f"{_TABLE}name", ""), table.get(f"{_TABLE}style-name", "")
        sheet, y = Sheet(name, style in hidden, is_unit), 0
        for row in table.iter(f"{_TABLE}table-row"):
            height, x = _count(row, "rows-repeated"), 0
            for cell in row:
                width = _count(cell, "columns-repeated")
                if cell.tag == f"{_TABLE}table-cell":
                    _put(sheet, cell, Span(y, x, y + height - 1, x + width - 1))
                x += width
            y += height
        yield sheet


def _count(element: Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", 1))


def _put(sheet: Sheet, cell: Element, places: Span) -> None:
    kind, formula = cell.get(f"{_OFFICE}value-type"), cell.get(f"{_TABLE}formula")
    shown = "\n".join(map(_text, cell.iterfind("{*}p")))
    if not (kind or shown.strip() or formula):
        return
    top, left, bottom, right = places
    if (bottom - top + 1) * (right - left + 1) > MOST_CELLS:
        raise OverflowError
    height, width = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
    number = cell.get(f"{_OFFICE}value", "").removesuffix(".0")
    is_error = shown.startswith(("#", "Err:")) and formula
    for y in range(top, bottom + 1):
        for x in range(left, right + 1):
            sheet.note_formula(y, x, formula or "")
            sheet.merged += [Span(y, x, y + height - 1, x + width - 1)] * (height * width > 1)
            if is_error:
                sheet.put(y, x, shown if shown.startswith("#") else "#VALUE!")
            elif number and kind == "percentage":
                sheet.put_number(y, x, number, 2, "%")
            elif number:
                sheet.put_number(y, x, number, *_shown(float(number), shown))
            else:
                value = cell.get(f"{_OFFICE}{kind}-value") if kind != "string" else None
                sheet.put(y, x, value or shown or ("" if kind else UNCALCULATED))


def _text(element: Element) -> str:
    inner = "".join(_text(each) + (each.tail or "") for each in element)
    is_space = element.tag.rpartition("}")[2] in ("s", "tab", "line-break")
    return " " if is_space else (element.text or "") + inner


def _shown(number: float, text: str) -> tuple[int, str]:
    """The power of ten by which the text scales the number, and the words after it."""
    found = re.fullmatch(r"\D*?(\d[\d.,\s]*(?:E[-+]\d+)?)(.*)", text, re.I | re.S)
    if not found:
        return 0, ""
    digits = re.sub(r"\D", "", re.sub(r"(?i)e.*", "", found[1]))
    # Whichever mark is the decimal one, a number that is not scaled shows all its whole digits.
    missing = len(f"{abs(number):.0f}") - len(re.sub(r"[.,]\d{1,2}\s*$|\D", "", found[1]))
    is_scaled = missing >= 2 and "e" not in found[1].lower() and digits
    return -3 * round(missing / 3) if is_scaled else 0, found[2].strip()
