"""Headers of several rows, units wherever they stand, and the choice of a sheet."""

import zipfile

import openpyxl
import pytest

from tests.table_support import WORKBOOKS, inputs, read, save
from windlex import CaseError

SIZES = ["building.height", "building.width"]
FEET = {"building.height [ft]": [600], "building.width [ft]": [90]}
METRES = {"building.height": [600], "building.width": [90]}
ROW = ["A", 600, 90]


@pytest.mark.parametrize("kind", [*WORKBOOKS, "csv"])
@pytest.mark.parametrize(
    ("rows", "merged", "expected"),
    [
        (
            [["id", "wind.speed", "Sizes", None], [None, None, *SIZES], ["A", 60, 600, 90]],
            [(0, 0, 1, 0), (0, 1, 1, 1), (0, 2, 0, 3)],
            {"wind.speed": [60]} | METRES,
        ),
        (
            [["id", *SIZES, "Wind"], [None, None, None, "wind.speed"], [*ROW, 60]],
            [(0, 0, 1, 0), (0, 1, 1, 1), (0, 2, 1, 2)],
            METRES | {"wind.speed": [60]},
        ),
        (
            [["id", "Building", None], [None, "Height", "width"], [None, "ft", "ft"], ROW],
            [(0, 0, 2, 0), (0, 1, 0, 2)],
            FEET,
        ),
        (
            [
                ["id", "site", None],
                [None, "topography", None],
                [None, "height", "shape"],
                ["A", 50, "hill"],
            ],
            [(0, 1, 0, 2), (1, 1, 1, 2)],
            {"site.topography.height": [50], "site.topography.shape": ["hill"]},
        ),
        ([["id", "building.height, ft", "building.width in ft"], ROW], [], FEET),
        ([[None, "ft", "ft"], ["id", *SIZES], ROW], [], FEET),
        ([["id", *SIZES], ["Name", "To the roof", "Across"], [None, "ft", "ft"], ROW], [], FEET),
    ],
)
def test_a_header_of_several_rows(tmp_path, kind, rows, merged, expected):
    piece, account = read(save(tmp_path, kind, rows, merged=merged))
    assert (inputs(piece), piece.faults, piece.passed["id"].to_pylist()) == (expected, {}, ["A"])
    assert "Warning" not in account


@pytest.mark.parametrize(
    ("rows", "merged"),
    [
        ([["id", *SIZES], [None, "ft", None], ROW], [(1, 1, 1, 2)]),
        ([[None, "Sizes (ft)", None], ["id", *SIZES], ROW], [(0, 1, 0, 2)]),
    ],
)
def test_a_unit_merged_over_several_columns(tmp_path, rows, merged):
    for kind in WORKBOOKS:
        assert inputs(read(save(tmp_path, kind, rows, merged=merged))[0]) == FEET
    # Text does not show how far the cell reached.
    account = read(save(tmp_path, "csv", rows))[1]
    assert "mentions 'ft', but building.width has no unit" in account


@pytest.mark.parametrize("kind", WORKBOOKS)
def test_a_number_is_read_as_its_format_shows_it(tmp_path, kind):
    cells = {
        "building.height": ((600.4, '0 "ft"', "600 ft"), "600.4 ft"),
        "building.width": ((90, "0\\'", "90'"), "90 ft"),
        "building.damping [%]": ((0.015, "0.0%", "1.5%"), "1.5%"),
        "building.mass_per_height": ((180_000, '#,##0," t/m"', "180 t/m"), "180 t/m"),
        "wind.speed": ((1250.5, '#,##0.0\\ "km/h";[Red]-0', "1,250.5 km/h"), "1250.5 km/h"),
        "building.storeys": ((40, '0 "floors"', "40 floors"), 40),
    }
    piece, account = read(save(tmp_path, kind, [list(cells), [each for each, _ in cells.values()]]))
    assert inputs(piece) == {name: [text] for name, (_, text) in cells.items()}
    assert "format shows 'floors'" in account


@pytest.mark.parametrize("kind", WORKBOOKS)
def test_the_sheet_with_the_table_is_found_or_named(tmp_path, kind):
    legend = [["Key", "Example"], [SIZES[0], 100], [SIZES[1], 30]]
    cases = [["id", *SIZES], ROW]
    piece, account = read(save(tmp_path, kind, legend, cases))
    assert inputs(piece) == METRES
    assert "Read the sheet 'S1', and not 'S0'" in account
    path = save(tmp_path, kind, [SIZES, [1, 2]], cases)
    assert inputs(read(path, sheet="s1")[0]) == METRES
    for hints, cause in (({}, "choose one .*'S0', 'S1'"), ({"sheet": "S2"}, "Valid: S0, S1")):
        with pytest.raises(CaseError, match=f"sheet: .*{cause}"):
            read(path, **hints)


def test_a_sheet_costs_only_its_filled_cells(tmp_path):
    """Its corners span 17,000 million cells."""
    path = save(tmp_path, "xlsx", [["id", *SIZES], ["A", (600, '0 "ft"', ""), "#REF!"]])
    book = openpyxl.load_workbook(path)
    book["S0"]["XFD1048576"], book["S0"]["B900000"], book["S0"]["Z77"] = "stray", 50, " "
    book.save(path)
    piece, _ = read(path)
    assert piece.numbers.tolist() == [2, 900_000, 1_048_576]
    assert inputs(piece)["building.height"] == ["600 ft", "50", ""]
    assert "#REF!" in piece.faults[0]


def test_a_repeated_cell_cannot_fill_the_memory(tmp_path):
    path = save(tmp_path, "ods", [SIZES, [600, 90]])
    with zipfile.ZipFile(path) as archive:
        content = archive.read("content.xml").decode()
    content = content.replace(
        "<table:table-row", '<table:table-row table:number-rows-repeated="99999999"'
    )
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("content.xml", content)
    with pytest.raises(CaseError, match="over 50,000,000 cells"):
        read(path)


@pytest.mark.parametrize(
    ("title", "warning"),
    [
        (["wind.speed", 45], "Row 1 names wind.speed outside the header"),
        (["wind.speed = 45"], "Row 1 names wind.speed outside the header"),
        (["All sizes in feet"], "mentions 'feet', but building.height and building.width have no"),
    ],
)
def test_an_input_in_a_title_is_not_passed_over_in_silence(tmp_path, title, warning):
    piece, account = read(save(tmp_path, "csv", [title, ["id", *SIZES], ROW]))
    assert inputs(piece) == METRES
    assert warning in account


def test_nor_is_one_in_a_note_or_another_column(tmp_path):
    rows = [["id", *SIZES, "Natural frequency", None, None], [*ROW, 0.2, "wind.speed", 50]]
    account = read(save(tmp_path, "xlsx", [*rows, ["单位 英尺"]], merged=[(2, 0, 2, 2)]))[1]
    for words in ("meant for building.frequency", "Row 2 names wind.speed", "mentions 'ft'"):
        assert words in account


def test_a_column_of_units(tmp_path):
    header = [*SIZES, "Unit", "wind.speed [mph]", None, "podium", None]
    rows = [[600, "30 m", "ft", 90, "mph", 20, "ft"], [100, 30, "m", 40, "m/s", 20, "ft"]]
    piece, account = read(save(tmp_path, "xlsx", [header, *rows]))
    assert list(inputs(piece).values())[:2] == [["600 ft", "100 m"], ["30 m", "30 m"]]
    assert piece.faults == {1: "wind.speed [mph]: the row's unit, 'm/s', is not that in the header"}
    assert "Units of each row: Unit and column 5." in account


@pytest.mark.parametrize("second", [["id", *reversed(SIZES)], [None, "ft", "ft"]])
def test_a_second_header_is_refused_unless_it_repeats_the_first(tmp_path, second):
    header = ["id", *SIZES]
    piece, account = read(save(tmp_path, "csv", [header, ROW, header, ROW]))
    assert (piece.numbers.tolist(), "row 3 (the header again)" in account) == ([2, 4], True)
    with pytest.raises(CaseError, match="row 3: a second header"):
        read(save(tmp_path, "csv", [header, ROW, second, ROW]))
