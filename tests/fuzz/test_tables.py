"""A damaged table is read or refused: never another error, a hang or a blow-up."""

import io
import zipfile

import pytest

from tests.fuzz.mutations import damaged_bytes, damaged_text, fuzz
from tests.table_support import pieces, save
from windlex import load_annual_maxima
from windlex._files.moments import load_moments

CASES = "Towers\nid,wind.speed,building,\n,,height,width\n,mph,ft,ft\n"
CASES += '"A, B",90,"1,250.5",30\nSum,1,2,3\n'
MONTHS = "# FX = gust (in 0.1 m/s)\n# STN,DATE,FX\n" + "".join(
    f"7,{2000 + n // 12}{n % 12 + 1:02}01,{100 + 37 * n % 211}\n" for n in range(130)
)
YEARS = "Station 5\nyear speed_mph\n" + "".join(
    f"{1990 + n} {40 + n * 7 % 19},5\n" for n in range(12)
)
MOMENTS = "# Time\t(along across)\n" + "".join(
    f"{n * 0.01:g}\t({n % 7} {n % 5})\n" for n in range(40)
)


@pytest.mark.parametrize(
    ("text", "read"),
    [
        (CASES, pieces),
        (MONTHS, load_annual_maxima),
        (YEARS, load_annual_maxima),
        (MOMENTS, load_moments),
    ],
    ids=["cases", "months", "years", "moments"],
)
def test_text(tmp_path, text, read):
    def attempt(damaged):
        (tmp_path / "table").write_bytes(damaged.encode(errors="replace"))
        read(tmp_path / "table")

    import scipy.interpolate  # noqa: F401  (before the cap)

    fuzz(attempt, damaged_text, [text], 40)


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_workbooks(tmp_path, kind):
    rows = [
        ["id", "building.height", "building.width"],
        [None, "ft"],
        ["A", (6, '0 "m"', "6 m"), 9],
    ]
    path = save(tmp_path, kind, rows, merged=[(1, 1, 1, 2)])
    whole = path.read_bytes()

    def damaged(whole, draw):
        if kind == "xls":
            return damaged_bytes(whole, draw)
        with (
            zipfile.ZipFile(io.BytesIO(whole)) as old,
            zipfile.ZipFile(copy := io.BytesIO(), "w") as new,
        ):
            for name in old.namelist():
                text = old.read(name).decode()
                if name.endswith(("sheet1.xml", "content.xml")):
                    head, mark, rest = text.partition(
                        "<sheetData" if kind == "xlsx" else "<table:table "
                    )
                    text = head + mark + damaged_text(rest, draw)
                new.writestr(name, text.encode(errors="replace"))
        return copy.getvalue()

    def attempt(content):
        path.write_bytes(content)
        pieces(path)

    fuzz(attempt, damaged, [whole], 40)
