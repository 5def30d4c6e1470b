"""Notations of numbers, encodings, and the splitting of lines."""

import csv
import io
import random

import pytest

from tests.table_support import inputs, pieces, read
from windlex import CaseError


@pytest.fixture
def path(tmp_path):
    return tmp_path / "table.csv"


@pytest.mark.parametrize(
    ("text", "hints", "heights"),
    [
        ('other,building.height\n381.5,"1,250"\n2,950', {}, [1250, 950]),
        ('other,building.height\n381,"1,250"\n2,950', {}, [None, 950]),
        ('other,building.height\n381,"1,250"\n2,950', {"decimal": "."}, [1250, 950]),
        ('building.height,other\n"1,250.5",\n"1,050",', {}, [1250.5, 1050]),
        ("other;building.height\n1;1.250,5\n2;1.050", {}, [1250.5, 1050]),
        ("other;building.height\n1;1'250.5\n2;1\u202f050", {}, [1250.5, 1050]),
        ("other;building.height\n1.1;1.200\n1.2;600", {}, [None, 600]),
        ("other;building.height\n1;1.200\n2;600", {"decimal": ","}, [1200, 600]),
        ("other;building.height\n1;1.200\n2;60.5", {}, [1.2, 60.5]),
        ("other;building.height\n1;1.200\n2;60.5\n3;70,5", {}, [None, 60.5, 70.5]),
        # No building is 183 km tall.
        ("other;building.height\n1;182.880\n2;182,880", {}, [182.88, 182.88]),
    ],
)
def test_a_mark_before_three_digits(path, text, hints, heights):
    path.write_text(text, "utf-8")
    piece, _ = read(path, **hints)
    assert inputs(piece) == {"building.height": heights}
    assert ["--decimal" in cause for cause in piece.faults.values()] == [True] * heights.count(None)


def test_a_point_that_nothing_confirms_is_named_between_tabs(path):
    path.write_text("id\tbuilding.height [ft]\nA\t1.200\n")
    assert "'1.200' was read as a decimal" in read(path)[1]


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("gbk", "上海中心 东塔"),
        ("cp932", "東京タワー 本館 ポーラ"),
        ("cp949", "롯데타워 서울본관"),
        ("big5", "台北101 高雄八五大樓"),
        ("cp1251", "Башня Корпус"),
        ("cp1252", "Zürich Größe Süd\u2019s ÄÖ 20°C"),
    ],
)
def test_a_code_page_is_guessed_with_a_warning_or_given(path, encoding, names):
    """The second byte of ポ is that of a bar."""
    rows = "".join(f"{name}|100\n" for name in names.split())
    path.write_bytes(f"id|building.height\n{rows}".encode(encoding))
    for hints in ({}, {"encoding": encoding}):
        piece, account = read(path, **hints)
        assert piece.passed["id"].to_pylist() == names.split()
        assert ("give --encoding" in account) == (not hints)
    for wrong, cause in (("utf-8", "not valid UTF-8"), ("base64", "encoding: unknown encoding")):
        with pytest.raises(CaseError, match=cause):
            read(path, encoding=wrong)


@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
def test_cells_come_back_as_pythons_csv_wrote_them(path, quoting):
    """Over a megabyte, so that quoted cells meet the ends of blocks."""
    generator, text = random.Random(1), io.StringIO()
    words = ["a", "é", ",", '"', ";", "x\ny", " b" * 200]
    names = [f"<{''.join(generator.choices(words, k=4))}>" for _ in range(5000)]
    # With commas too, both of its lines can look like rows with stray quotation marks.
    names = [name.replace(",", "") if "\n" in name else name for name in names]
    rows = [["building.height", "id", "building.width"], *([n, s, n] for n, s in enumerate(names))]
    csv.writer(text, quoting=quoting, lineterminator="\n").writerows(rows)
    path.write_text(text.getvalue(), "utf-8")
    found = pieces(path, 1000)
    assert [name for piece in found for name in piece.passed["id"].to_pylist()] == names
    assert [x for piece in found for x in inputs(piece)["building.width"]] == list(range(5000))
    assert found[-1].numbers[-1] + names[-1].count("\n") == text.getvalue().count("\n")
