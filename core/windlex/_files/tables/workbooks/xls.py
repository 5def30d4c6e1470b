"""The sheets of an .xls workbook. Unlike calamine, xlrd gives its number formats and errors."""

import io
from collections.abc import Callable, Iterator

import xlrd

from windlex._files.tables.workbooks.sheet import Sheet, Span


def sheets(content: bytes, is_unit: Callable[[str], bool]) -> Iterator[Sheet]:
    book = xlrd.open_workbook(
        file_contents=content, logfile=io.StringIO(), formatting_info=True, ragged_rows=True
    )
    for page in book.sheets():
        sheet = Sheet(page.name, page.visibility != 0, is_unit)
        sheet.merged += [Span(y, x, end - 1, far - 1) for y, end, x, far in page.merged_cells]
        for y in range(page.nrows):
            for x, cell in enumerate(page.row(y)):
                value: object = cell.value
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    value = xlrd.error_text_from_code[int(cell.value)]
                elif cell.ctype == xlrd.XL_CELL_BOOLEAN:
                    value = bool(value)
                elif cell.ctype == xlrd.XL_CELL_DATE:
                    value = xlrd.xldate_as_datetime(float(cell.value), book.datemode)
                style = book.format_map.get(book.xf_list[page.cell_xf_index(y, x)].format_key)
                sheet.put_value(y, x, value, (style and style.format_str) or "")
        yield sheet
