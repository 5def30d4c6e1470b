"""Tables of cases in every format, as their own libraries write them, and what is read of them."""

import csv

import openpyxl
import xlwt
from odf import opendocument, table, text

from windlex._batch import Job, as_array
from windlex._batch.reading import Hints, open_cases

WORKBOOKS = ("xlsx", "xls", "ods")


def pieces(path, size=100):
    with open_cases(path) as cases:
        return list(cases.pieces(size))


def inputs(piece):
    return {
        name: [None if cell != cell else cell for cell in as_array(column).tolist()]
        for name, column in piece.chunk.columns.items()
    }


def read(path, **hints):
    """The one piece of a small table, and the account of it."""
    with open_cases(path, Hints(**hints)) as cases:
        (piece,) = cases.pieces(100)
        return piece, "\n".join(cases.account(Job()))


def save(folder, kind, *sheets, merged=()):
    """A cell may be (number, its format, the text that it shows). `merged` has (top, left, bottom,
    right) from 0, for the first sheet."""
    path = folder / f"table.{kind}"
    {"csv": _csv, "xlsx": _xlsx, "xls": _xls, "ods": _ods}[kind](path, sheets, merged)
    return path


def _cells(rows):
    for y, row in enumerate(rows):
        for x, cell in enumerate(row):
            if cell is not None:
                yield y, x, *(cell if isinstance(cell, tuple) else (cell, "General", str(cell)))


def _csv(path, sheets, merged):
    width = max(map(len, sheets[0]))
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([*row, *[None] * (width - len(row))] for row in sheets[0])


def _xlsx(path, sheets, merged):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for index, rows in enumerate(sheets):
        sheet = book.create_sheet(f"S{index}")
        for y, x, value, code, _ in _cells(rows):
            sheet.cell(y + 1, x + 1, value).number_format = code
    for top, left, bottom, right in merged:
        book["S0"].merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
    book.save(path)


def _xls(path, sheets, merged):
    book = xlwt.Workbook()
    for index, rows in enumerate(sheets):
        sheet = book.add_sheet(f"S{index}", cell_overwrite_ok=True)
        for span in merged if index == 0 else ():
            sheet.merge(span[0], span[2], span[1], span[3])
        for y, x, value, code, _ in _cells(rows):
            sheet.write(y, x, value, xlwt.easyxf(num_format_str=code))
    book.save(path)


def _ods(path, sheets, merged):
    book = opendocument.OpenDocumentSpreadsheet()
    for index, rows in enumerate(sheets):
        sheet = table.Table(name=f"S{index}")
        spans = {(y, x): (end - y + 1, far - x + 1) for y, x, end, far in merged if index == 0}
        cells = {(y, x): rest for y, x, *rest in _cells(rows)}
        for y, row in enumerate(rows):
            sheet.addElement(line := table.TableRow())
            for x in range(len(row)):
                value, code, shown = cells.get((y, x), ("", "", ""))
                kind = "percentage" if "%" in code else "float"
                typed = {} if isinstance(value, str) else {"valuetype": kind, "value": value}
                height, width = spans.get((y, x), (1, 1))
                cell = table.TableCell(
                    numberrowsspanned=height, numbercolumnsspanned=width, **typed
                )
                cell.addElement(text.P(text=shown))
                line.addElement(cell)
        book.spreadsheet.addElement(sheet)
    book.save(str(path))
