"""Rows that are no buildings, and buildings that look like such rows."""

import openpyxl
import pytest

from tests.table_support import WORKBOOKS, pieces, read, save

TOWERS = [
    ["id", "building.height", "building.width"],
    ["A", 100, 30],
    ["B", 150, 30],
    ["C", 200, 40],
]


@pytest.mark.parametrize(
    ("row", "is_case", "said"),
    [
        (["TOTAL:", 999, None], False, "row 5 (a sum or an average)"),
        (["Summe", 450, 100], False, "row 5 (a sum"),
        (["合计", 450, 33.3], False, "row 5 (a sum"),
        (["Moyenne des tours", 150, 33], False, "row 5 (a sum"),
        (["Max", 200, 40], False, "row 5 (a sum"),
        (["Jumla kuu", 450, 100], False, "row 5 (a sum"),
        ([None, 150, 33.33], False, "row 5 (a sum"),
        (["Wastani", 150, 33.33], True, "Warning: Row 5 equals the mean"),
        (["D", 450, 100], True, "Warning: Row 5 equals the sum"),
        (["Max", 300, 40], True, "Warning: Row 5 is called 'Max'"),
        (["Total Tower", 60, 30], True, ""),
        (["Source: the client", None, None], True, "Warning: No input stands in row 5"),
    ],
)
def test_a_sum_is_left_out_and_a_doubtful_row_is_named(tmp_path, row, is_case, said):
    piece, account = read(save(tmp_path, "csv", [*TOWERS, row]))
    assert (piece.numbers.tolist(), piece.faults) == ([2, 3, 4, *[5] * is_case], {})
    assert said in account
    assert bool(said) == ("Warning" in account or "Left out" in account)


def test_a_row_with_a_terrain_is_a_case(tmp_path):
    rows = [[*row, "city"] for row in TOWERS[1:]]
    rows = [[*TOWERS[0], "site.terrain"], *rows, ["Max", 200, 40, "sea"]]
    assert read(save(tmp_path, "csv", rows))[0].numbers.tolist() == [2, 3, 4, 5]


def test_subtotals_across_pieces(tmp_path):
    rows = [*TOWERS, ["Zwischensumme", 450, 100], *TOWERS[1:3], ["Zwischensumme", 250, 60]]
    found = pieces(save(tmp_path, "csv", [*rows, ["Durchschnitt", 140, 32]]), 2)
    assert [n for piece in found for n in piece.numbers.tolist()] == [2, 3, 4, 6, 7]


def test_a_formula_over_its_own_column_marks_a_sum_in_any_language(tmp_path):
    path = save(tmp_path, "xlsx", [*TOWERS, ["x", "=AVERAGE(B2:B4)"], ["D", 90, 20]])
    assert read(path)[0].numbers.tolist() == [2, 3, 4, 6]
    book = openpyxl.load_workbook(path)
    book["S0"]["B5"] = "=SUM(C2:C4)"
    book.save(path)
    assert read(path)[0].numbers.tolist() == [2, 3, 4, 5, 6]


@pytest.mark.parametrize("kind", [*WORKBOOKS, "csv"])
def test_a_heading_across_the_table_is_left_out(tmp_path, kind):
    path = save(
        tmp_path,
        kind,
        [*TOWERS[:2], ["Phase 2: the east site"], *TOWERS[2:]],
        merged=[(2, 0, 2, 2)],
    )
    if kind == "csv":
        path.write_text(path.read_text().replace(",,", ""))
    piece, account = read(path)
    assert (piece.numbers.tolist(), piece.faults) == ([2, 4, 5], {})
    assert "row 3 (a heading or a note)" in account
