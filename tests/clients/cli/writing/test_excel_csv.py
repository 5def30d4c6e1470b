"""The flag --csv."""

import codecs
import csv

import pytest

from tests.support import EXAMPLE
from windlex_report._spreadsheets import CSV_FORMS


def rows_of(path, delimiter=","):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file, delimiter=delimiter))


@pytest.mark.parametrize(
    "line",
    [
        f"batch TABLE --base {EXAMPLE} --output",
        f"sweep {EXAMPLE} --vary building.damping=0.01,0.015 wind.speed=30:31:0.5 --output",
        "compare examples/slab.toml --storeys",
        "compare examples/slab.toml --load-cases",
    ],
)
def test_each_form_has_the_same_cells_with_its_own_marks(windlex_, tmp_path, line):
    def with_comma(cell):
        try:
            float(cell)
        except ValueError:
            return cell
        return cell.replace(".", ",")

    (table := tmp_path / "in.csv").write_text("id,building.height\n東京; St. 2,120.5\n", "utf-8")
    line = line.replace("TABLE", str(table))
    plain, excel, semicolon = (tmp_path / f"{name}.csv" for name in "abc")
    for rest in (plain, f"{excel} --csv excel", f"{semicolon} --csv excel-semicolon"):
        assert windlex_(f"{line} {rest} --standards asce7-22")[0] == 0
    marked = [each.read_bytes().startswith(codecs.BOM_UTF8) for each in (plain, excel, semicolon)]
    assert marked == [False, True, True]
    rows = rows_of(plain)
    assert rows_of(excel) == rows
    assert rows_of(semicolon, ";") == [list(map(with_comma, row)) for row in rows] != rows


def test_no_text_becomes_another_number_a_date_or_a_formula():
    """With decimal commas, a spreadsheet reads 182.880 as 182880, and 2.5 as the 2nd of May."""
    point, comma = (CSV_FORMS[name].for_excel for name in ("excel", "excel-semicolon"))
    assert [comma(each) for each in ("2.5", "-0.125", "1.5 %", "2.5e-3", "12")] == [
        *("2,5", "-0,125", "1,5 %", "2,5e-3", "12")
    ]
    assert [point(each) for each in ("120,5", "St. 2, Süd")] == ["120.5", "St. 2, Süd"]
    for text in ("182.880", "1,234", "1.234,5", "007", "12E3", "3-4", "1:2", "1" * 16, " =1+1"):
        assert point(text) == comma(text) == f"'{text}"


def test_the_flag_needs_a_csv_file(windlex_, tmp_path):
    status, _, errors = windlex_(
        f"compare examples/slab.toml --csv excel --storeys {tmp_path}/a.xlsx"
    )
    assert (status, errors.startswith("windlex: --csv: has no effect")) == (2, True)
