"""Tables of cases as people save them."""

import datetime
import subprocess
import sys

import numpy as np
import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from tests.table_support import inputs, pieces
from windlex import CaseError, load_annual_maxima
from windlex._batch.columns import Texts
from windlex._batch.reading import open_cases
from windlex._files.moments import load_moments

CLEAN = "id,wind.speed [mph],site.terrain,building.damping\n007,90.5,open,1.5 %\nZürich,100,,0.02\n"
NAMES = ("id", "wind.speed [mph]", "site.terrain", "building.damping")
INPUTS = {
    "wind.speed [mph]": [90.5, 100],
    "site.terrain": ["open", ""],
    "building.damping": ["1.5 %", "0.02"],
}


@pytest.fixture
def saved(tmp_path):
    def save(content):
        path = tmp_path / "cases.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save


@pytest.fixture
def workbook(tmp_path):
    def save(*sheets, edit=lambda sheet: None):
        book = openpyxl.Workbook()
        for index, rows in enumerate(sheets):
            sheet = book.create_sheet(f"S{index}")
            for row in rows:
                sheet.append(row)
            edit(sheet)
        book.save(tmp_path / "cases.xlsx")
        return tmp_path / "cases.xlsx"

    return save


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        *(CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n", ",\n", "\n\n,,,\n")),
        *(CLEAN.replace(",", mark) for mark in ("\t", "|", " , ")),
        CLEAN.replace(",", ";").replace(".5", ",5").replace("0.02", "0,02"),
        "sep=:\n" + CLEAN.replace(",", ":"),
        "Towers, 2024\nwind.speed is varied\n\n" + CLEAN,
        '"Towers\n' + CLEAN.replace("open", '"open"'),
        CLEAN.replace(" [mph]", "").replace("damping\n", "damping\n,(mph),-,\n"),
        CLEAN.replace("damping\n", "damping\n,-,,[-]\n"),
        CLEAN.replace(",,", ",n/a,").rstrip(),
        "".join(f",{line}\n" for line in CLEAN.splitlines()),
    ],
)
def test_a_table_as_people_save_it_reads_like_a_clean_one(saved, content):
    (piece,) = pieces(saved(content))
    assert tuple(piece.passed.column_names) == NAMES
    assert piece.passed["id"].to_pylist() == ["007", "Zürich"]
    assert (inputs(piece), piece.faults) == (INPUTS, {})


def test_rows_keep_their_numbers_and_one_schema_across_pieces(saved):
    path = saved('Title\nid,Wind.Speed\n"a\nb",40\n\nc,90 mph\n')
    first, second = pieces(path, 1)
    assert (first.numbers.tolist(), second.numbers.tolist()) == ([3], [6])
    assert first.passed["id"].to_pylist() == ["a\nb"]
    assert first.passed.schema == second.passed.schema
    assert first.chunk.columns["Wind.Speed"].dtype == np.float64
    assert isinstance(second.chunk.columns["Wind.Speed"], Texts)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("b,40", "2 cells, but the header has 3"),
        ("b,40,5,100", "4 cells, but the header has 3"),
        ("b,40,5,", "4 cells, but the header has 3"),
        ('"b,40,100', "quotation mark is not closed"),
        ('b,40,"1,234"', "building.height: '1,234' is ambiguous"),
        ('b,40,"1.23,5 ft"', "building.height: '1.23,5 ft' is not a number"),
        ("b,#N/A,100", "wind.speed: holds the error value #N/A"),
        ("b,2024-01-05,100", "wind.speed: holds the date"),
    ],
)
def test_a_bad_row_neither_stops_the_others_nor_vanishes(saved, row, cause):
    (piece,) = pieces(saved(f'id,wind.speed,building.height\na,30,50\n{row}\n"c",35,60\n'))
    assert piece.numbers.tolist() == [2, 3, 4]
    assert list(piece.faults) == [1]
    assert cause in piece.faults[1]
    assert inputs(piece)["wind.speed"][::2] == [30, 35]


@pytest.mark.parametrize(
    ("below", "name"), [("knots", " [knots]"), ("[mhp]", " [mhp]"), ("B", ""), ("[4]", "")]
)
def test_a_row_of_units_is_told_from_a_case(saved, below, name):
    with open_cases(saved(f"wind.speed\n{below}\n40\n")) as table:
        assert (table.names, table.rows) == ((f"wind.speed{name}",), 1 if name else 2)


def test_lists_and_infinities_stay_text(saved):
    (piece,) = pieces(saved('building.storey_heights,wind.speed\n"[4, 3.5]",1e999\n"[4,3]",4\n'))
    assert list(inputs(piece).values()) == [["[4, 3.5]", "[4,3]"], ["1e999", "4"]]


def test_a_late_accent_and_line_ends_across_blocks(saved):
    text = "id,wind.speed\r\n" + f"{'a' * 200},40\r\n" * 11_000 + "é,41\r\n"
    *_, last = pieces(saved(text.encode("cp1252")), 4096)
    assert (last.numbers[-1], last.passed["id"][-1].as_py()) == (11_002, "é")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "the file is empty"),
        ("a,b\n1,2\n", "no header names an input"),
        ("wind.speed,Wind.Speed\n1,2\n", "two columns are named 'Wind.Speed'"),
        (b"\x89PNG\0\0", "not a text file"),
        (b"PK\x03\x04\0", "not a readable .xlsx"),
        (b"PAR1\x15\0", "not a readable Parquet"),
    ],
)
def test_a_fault_of_the_whole_file_names_it(saved, content, cause):
    path = saved(content)
    with pytest.raises(CaseError, match=cause) as caught:
        pieces(path)
    assert caught.value.file == str(path)


def test_a_workbook_reads_like_text(workbook):
    rows = [
        [],
        [None, "Towers"],
        [None, "id", "wind.speed", *NAMES[2:]],
        [None, None, "mph"],
        [None, "007", 90.5, "open", "1,5 %"],
        [None, "Zürich", 100, None, 0.02],
    ]
    (piece,) = pieces(workbook([["Notes"]], rows))
    assert tuple(piece.passed.column_names) == NAMES
    assert (inputs(piece), piece.numbers.tolist()) == (INPUTS, [5, 6])
    assert piece.passed["wind.speed [mph]"].to_pylist() == ["90.5", "100"]


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("#DIV/0!", "error value #DIV/0!"),
        ("#N/A", "error value #N/A"),
        ("=2*20", "no saved result"),
        (datetime.date(2024, 5, 1), "date"),
    ],
)
def test_a_workbooks_bad_cell_is_not_taken_for_an_empty_one(workbook, cell, cause):
    (piece,) = pieces(workbook([["id", "wind.speed"], [cell, 40], [None, cell]]))
    assert list(piece.faults) == [1]
    assert cause in piece.faults[1]


def test_merged_cells_and_percentages_are_read_as_they_are_shown(workbook):
    def edit(sheet):
        sheet.merge_cells("A2:A3")
        sheet["B2"].number_format = "0.0%"

    rows = [["wind.speed", "building.damping [%]"], [40, 0.015], [None, 2]]
    (piece,) = pieces(workbook(rows, edit=edit))
    assert list(inputs(piece).values()) == [[40, 40], ["1.5%", "2"]]


def test_several_sheets_of_cases_are_refused(workbook):
    with pytest.raises(CaseError, match="'S0', 'S1'"):
        pieces(workbook(*[[["wind.speed"], [40]]] * 2))


def test_parquet_keeps_its_types(tmp_path):
    table = pa.table(
        {
            "id": [7, 8, 9],
            "wind.speed": pa.array([40.1, None, float("nan")], pa.float32()),
            "site.terrain": pa.array(["open", None, " open "]).dictionary_encode(),
            "building.storey_heights": [[4, 3.5], None, [4, 3.5]],
            "options.a.b": [True, False, None],
            "building.width": pa.nulls(3),
            "building.height": [None, None, datetime.date(2024, 1, 1)],
        }
    )
    pq.write_table(table, tmp_path / "a.parquet")
    (piece,) = pieces(tmp_path / "a.parquet")
    assert piece.passed.schema.types == table.schema.types
    assert list(inputs(piece).values())[:5] == [
        [40.1, None, None],
        ["open", "", "open"],
        ["[4.0, 3.5]", "", "[4.0, 3.5]"],
        ["true", "false", ""],
        [None] * 3,
    ]
    assert list(piece.faults) == [2]
    assert [p.numbers.tolist() for p in pieces(tmp_path / "a.parquet", 2)] == [[1, 2], [3]]


def test_nested_inputs_in_parquet_are_not_passed_over(tmp_path):
    table = pa.table({"wind": [{"speed": 40}], "building.height": [80]})
    pq.write_table(table, tmp_path / "a.parquet")
    with pytest.raises(CaseError, match="'wind' is nested"):
        pieces(tmp_path / "a.parquet")


def test_maxima_and_moments_come_from_any_format(saved, workbook, tmp_path):
    def each_format(columns):
        rows = [list(columns), *map(list, zip(*columns.values(), strict=True))]
        pq.write_table(pa.table(columns), tmp_path / "a.parquet")
        text = "".join(",".join(map(str, row)) + "\n" for row in rows)
        return saved(text), workbook(rows), tmp_path / "a.parquet"

    speeds = [20.5 + (7 * index) % 11 for index in range(20)]
    for path in each_format({"year": list(range(1990, 2010)), "speed (m/s)": speeds}):
        assert list(load_annual_maxima(path).speeds) == speeds
    for path in each_format({"time (s)": [0, 0.5, 1], "along (kNm)": [1.5, -2, 3]}):
        records = load_moments(path)
        assert (records.moments["along"].tolist(), records.sample_rate) == ([1500, -2000, 3000], 2)


def test_an_error_value_among_maxima_is_refused(workbook):
    rows = [["year", "speed"], *([1990 + index, 20 + index] for index in range(20))]
    rows[4][1] = "#REF!"
    with pytest.raises(CaseError, match=r"row 5.*#REF!"):
        load_annual_maxima(workbook(rows))


def test_no_table_library_is_loaded_at_the_start():
    code = "import sys, windlex._files, windlex_cli._main as _;"
    code += "print({'pyarrow', 'python_calamine', 'xlrd', 'xlsxwriter'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_a_label_that_the_first_row_has_too_marks_no_total(saved):
    (piece,) = pieces(saved("load,building.height\n,m\ntotal,90\ntotal,60\n"))
    assert (inputs(piece), piece.faults) == ({"building.height [m]": [90, 60]}, {})


def test_a_row_of_units_may_repeat_the_headers_but_not_contradict_them(saved):
    text = "wind.speed [mph],building.height\n{},ft\n90,300\n"
    (piece,) = pieces(saved(text.format("MPH")))
    assert inputs(piece) == {"wind.speed [mph]": [90], "building.height [ft]": [300]}
    with pytest.raises(CaseError, match=r"row 2: the unit 'm/s' is not that in the header 'wind"):
        pieces(saved(text.format("m/s")))
